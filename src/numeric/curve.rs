//! A smooth function of one variable, tabulated.

/// A piecewise cubic through even samples, with continuous slope.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub from: f64,
    pub to: f64,
    per_unit: f64,
    cubics: Vec<[f64; 4]>,
}

impl Curve {
    /// Tabulates `function` in `steps` even steps. It is also called two steps beyond each end, to find the slopes.
    pub fn sample(from: f64, to: f64, steps: usize, function: impl FnMut(f64) -> f64) -> Self {
        let step = (to - from) / steps as f64;
        let values: Vec<_> = (0..steps + 5).map(|index| from + (index as f64 - 2.0) * step).map(function).collect();
        let slope = |around: &[f64]| (around[0] - 8.0 * around[1] + 8.0 * around[3] - around[4]) / 12.0;
        let cubic = |around: &[f64]| {
            let (rise, first, last) = (around[3] - around[2], slope(around), slope(&around[1..]));
            [around[2], first, 3.0 * rise - 2.0 * first - last, first + last - 2.0 * rise]
        };
        Self { from, to, per_unit: 1.0 / step, cubics: values.windows(6).map(cubic).collect() }
    }

    /// The value and its first two derivatives. `x` should lie within the table.
    #[inline]
    pub fn at(&self, x: f64) -> [f64; 3] {
        let place = (x - self.from) * self.per_unit;
        let index = (place as usize).min(self.cubics.len() - 1);
        let ([a, b, c, d], t) = (self.cubics[index], place - index as f64);
        [
            a + t * (b + t * (c + t * d)),
            (b + t * (2.0 * c + 3.0 * t * d)) * self.per_unit,
            (2.0 * c + 6.0 * t * d) * self.per_unit * self.per_unit,
        ]
    }
}
