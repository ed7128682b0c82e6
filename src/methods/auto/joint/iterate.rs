//! A course with its totals, and the augmented Lagrangian's penalty on each of them.

use crate::methods::auto::course::Course;

/// The penalty parameter: missing a total by 1% raises its price by this many per cent.
const STEEPNESS: f64 = 20.0;

/// A course with what the merit needs of it.
#[derive(Clone)]
pub(super) struct Iterate {
    pub course: Course,
    /// The epigraph variable of the max-min objective: the logarithm of the data that every node should get.
    pub epigraph: f64,
    /// Each node's data over its weight, the time, and each budget's energy.
    pub totals: Vec<f64>,
    /// The penalty parameter of the time.
    pub time_steepness: f64,
    pub barrier: f64,
    pub nodes: usize,
}

impl Iterate {
    /// It means nothing until it has been measured.
    pub fn new(course: Course) -> Self {
        Self {
            totals: vec![0.0; course.prices.len()],
            time_steepness: STEEPNESS,
            course,
            epigraph: 0.0,
            barrier: 0.0,
            nodes: 0,
        }
    }

    /// Each node's data over its weight.
    pub fn data(&self) -> &[f64] {
        &self.totals[..self.nodes]
    }

    pub fn time(&self) -> f64 {
        self.totals[self.nodes]
    }

    /// The logarithm of the data that every node would get, were time traded among them at the present prices.
    pub fn balanced_log_data(&self) -> f64 {
        let prices = &self.course.prices[..self.nodes];
        prices.iter().zip(self.data()).map(|(price, data)| price * data.ln()).sum::<f64>() / prices.iter().sum::<f64>()
    }

    /// The same, were the time and the energy also brought to what `duration` allows.
    pub fn log_data_within(&self, duration: f64) -> f64 {
        let budgets = self.course.prices.iter().zip(&self.totals).skip(self.nodes);
        self.balanced_log_data() + budgets.map(|(price, used)| price * (duration / used).ln()).sum::<f64>()
    }

    /// By how much a total is better than it must be, as a logarithm.
    pub fn surplus(&self, total: usize) -> f64 {
        if total < self.nodes {
            self.totals[total].ln() - self.epigraph
        } else {
            (self.course.duration / self.totals[total]).ln()
        }
    }

    /// Polyak's modified barrier on a total's surplus, continued as a parabola where the total is missed.
    pub fn penalty(&self, total: usize) -> Penalty {
        let (surplus, price) = (self.surplus(total), self.course.prices[total]);
        let steepness = if total == self.nodes { self.time_steepness } else { STEEPNESS };
        let rise = steepness * surplus;
        let (value, slope, curvature) = if surplus < 0.0 {
            (surplus * (rise / 2.0 - 1.0), 1.0 - rise, steepness)
        } else {
            (-rise.ln_1p() / steepness, 1.0 / (1.0 + rise), steepness / ((1.0 + rise) * (1.0 + rise)))
        };
        Penalty { value: price * value, multiplier: price * slope, curvature: price * curvature }
    }
}

/// A total's term in the merit.
pub(super) struct Penalty {
    pub value: f64,
    /// How fast the term falls with the total's surplus: the next estimate of its price.
    pub multiplier: f64,
    /// How fast that multiplier falls in turn.
    pub curvature: f64,
}
