//! The primal-dual hybrid gradient method (Chambolle and Pock) on the tour's programme.
//!
//! Scaled so that a triangle's load is at most 1, the programme maximises the potentials at the ends subject to
//!
//! | Constraint | For each | Its multiplier |
//! |---|---|---|
//! | Σ \|slope of φ\| + share ≤ 1 | triangle and direction | `traffic`, which bounds each node's `flow` |
//! | rent ≤ share | triangle and corner | `stay` |
//! | 0 ≤ φ ≤ demand × airtime × rent | vertex and node | none: φ and rent are projected onto it |
//!
//! The multipliers are a fractional flight: a unit flows from the ends to wherever each node is served. Nothing here
//! needs to converge for the bound to be true.

use super::lanes::{LANES, Lanes, Table, add_scaled, sum};
use super::programme::{DIRECTIONS, Programme};
use wide::CmpGt;

/// The most that a potential may be for each unit of rent. More would only make the projection ill-conditioned.
const MOST_PER_RENT: f32 = 1e4;
/// The squared norm of the map from potentials to slopes is under this.
const SLOPE_NORM: f32 = 8.4 * DIRECTIONS as f32;
/// The product of the two step lengths and that norm. The method converges below 4/3.
const STABLE: f32 = 1.25;
/// The steps of the traffic and of a loop's ends, beside that of the flows.
const TRAFFIC_STEP: f32 = 25.0;
const END_STEP: f32 = 4.0;
/// How much of its last rise the mean of each potential keeps.
const MOMENTUM: f32 = 0.9;
/// The weight of the latest potentials in their moving average.
const AVERAGING: f32 = 0.05;
/// Below this a potential has been pressed to nothing, as the end's must be, and its average follows at once.
const VANISHED: f32 = 1e-12;
/// The most triangles that meet at a vertex.
const VALENCE: f32 = 8.0;
/// How many Newton steps a projection may take. Each starts from its last answer.
const NEWTON_STEPS: usize = 24;

/// Step lengths, which keep the method stable for any positive `potential`.
#[derive(Clone, Copy)]
struct Steps {
    potential: f32,
    share: f32,
    rent: f32,
    flow: f32,
    traffic: f32,
    stay: f32,
    end: f32,
}

impl Steps {
    fn new(potential: f32, lanes: usize) -> Self {
        let flow = STABLE / (SLOPE_NORM * potential);
        let traffic = flow * TRAFFIC_STEP;
        // Half of what a share can bear goes to its directions, and half to its three corners.
        let share = 0.5 / (DIRECTIONS as f32 * traffic);
        let stay = 0.5 / (2.0 * 3.0 * share);
        let rent = 1.0 / (2.0 * VALENCE * stay);
        Self { potential, share, rent, flow, traffic, stay, end: flow * END_STEP / lanes as f32 }
    }
}

/// The variables of one triangle, but for its flows.
#[derive(Clone, Copy, Default)]
struct Patch {
    /// The part of its load that is kept for serving nodes, and that extrapolated by a step.
    share: f32,
    leading_share: f32,
    traffic: [f32; DIRECTIONS],
    stay: [f32; 3],
}

/// The method's iterate.
pub(super) struct Solver {
    pub programme: Programme,
    potentials: Table,
    /// Their moving average, which swings less.
    pub average: Table,
    /// The potentials extrapolated by a step.
    leading: Table,
    /// By vertex: the highest load that serving a node there may bring, and that extrapolated by a step.
    rents: Vec<[f32; 2]>,
    patches: Vec<Patch>,
    /// By triangle and direction.
    flows: Table,
    /// By vertex: how much of the flight's ends lies there.
    ends: Vec<f32>,
    /// By vertex: the Lagrangian's slope in the potentials, and the time that the flight stays there.
    surplus: Table,
    stays: Vec<f32>,
    /// What is added to each potential everywhere in the next step: momentum on its mean, which is slow to move.
    lifts: Vec<Lanes>,
}

impl Solver {
    pub fn new(programme: Programme) -> Self {
        let (vertices, triangles) = (programme.mesh.vertices(), programme.mesh.triangles.len());
        let table = Table::zeros(vertices, programme.airtimes.width);
        let mut ends = vec![0.0; vertices];
        programme.ends.iter().for_each(|&(vertex, weight)| ends[vertex] += weight);
        Self {
            potentials: table.clone(),
            lifts: vec![Lanes::ZERO; table.width],
            average: table.clone(),
            leading: table.clone(),
            rents: vec![[0.0; 2]; vertices],
            patches: vec![Patch::default(); triangles],
            flows: Table::zeros(triangles * DIRECTIONS, table.width),
            ends,
            surplus: table,
            stays: vec![0.0; vertices],
            programme,
        }
    }

    /// Carries the iterate over to a finer mesh.
    pub fn refined(self, programme: Programme) -> Self {
        let mut finer = Self::new(programme);
        let (coarse, mesh) = (&self.programme.mesh, &finer.programme.mesh);
        // Potentials are counted in cells, and a flow is shared among more of them.
        let ratio = (coarse.side / mesh.side) as f32;
        for vertex in 0..mesh.vertices() {
            for (corner, weight) in coarse.locate(mesh.place(vertex)).1 {
                add_scaled(finer.potentials.row_mut(vertex), weight * ratio, self.average.row(corner));
                finer.rents[vertex] = finer.rents[vertex].map(|rent| rent + weight * self.rents[corner][0]);
                if finer.programme.ends.is_empty() {
                    finer.ends[vertex] += weight * self.ends[corner] / ratio.powi(2);
                }
            }
        }
        (finer.leading, finer.average) = (finer.potentials.clone(), finer.potentials.clone());
        for (index, triangle) in mesh.triangles.iter().enumerate() {
            let centre = triangle.corners.map(|vertex| mesh.place(vertex) / 3.0);
            let Some(parent) = coarse.locate(centre[0] + centre[1] + centre[2]).0 else { continue };
            let patch = self.patches[parent];
            let (traffic, stay) =
                (patch.traffic.map(|traffic| traffic / ratio), patch.stay.iter().sum::<f32>() / ratio);
            finer.patches[index] = Patch { traffic, stay: [stay / 3.0; 3], ..patch };
            for direction in 0..DIRECTIONS {
                let inherited = self.flows.row(parent * DIRECTIONS + direction);
                add_scaled(finer.flows.row_mut(index * DIRECTIONS + direction), 1.0 / ratio, inherited);
            }
        }
        finer
    }

    /// Takes `count` steps, and returns the share of the directions that carried traffic in them.
    ///
    /// `demand` is the claim's rate times its reach over two cells. A shorter `step` favours feasible potentials.
    pub fn iterate(&mut self, count: usize, demand: f32, step: f32) -> f64 {
        let (steps, mut busy) = (Steps::new(step, self.potentials.width * LANES), 0);
        for _ in 0..count {
            if self.programme.ends.is_empty() {
                self.move_ends(steps);
            }
            busy += self.move_flight(steps);
            self.move_potentials(steps, demand);
            for (average, &latest) in self.average.values.iter_mut().zip(&self.potentials.values) {
                let mixed = *average + (latest - *average) * AVERAGING;
                *average = latest.cmp_gt(Lanes::splat(VANISHED)).blend(mixed, latest);
            }
        }
        busy as f64 / (count * self.patches.len() * DIRECTIONS) as f64
    }

    /// The dual step on where a loop begins: towards the vertices of least total potential, then onto the simplex.
    fn move_ends(&mut self, steps: Steps) {
        for (vertex, end) in self.ends.iter_mut().enumerate() {
            *end =
                if self.programme.is_open[vertex] { *end - steps.end * self.leading.total(vertex) } else { f32::MIN };
        }
        // Michelot's method finds the level above which they sum to 1.
        let mut level = self.ends.iter().copied().fold(f32::MIN, f32::max) - 1.0;
        for _ in 0..NEWTON_STEPS {
            let above = self.ends.iter().filter(|&&end| end > level);
            let (total, count) = above.fold((0.0, 0.0_f32), |(total, count), end| (total + (end - level), count + 1.0));
            level += (total - 1.0) / count.max(1.0);
        }
        self.ends.iter_mut().for_each(|end| *end = (*end - level).max(0.0));
    }

    /// The dual step on every triangle, and the primal step on its share. Returns how many directions carry traffic.
    fn move_flight(&mut self, steps: Steps) -> usize {
        let Self { programme, leading, rents, patches, flows, surplus, stays, .. } = self;
        let mut gradients = vec![[Lanes::ZERO; 2]; leading.width];
        let (mut net_flows, mut busy) = (gradients.clone(), 0);
        let coupling = steps.traffic / steps.flow;
        for (index, (triangle, patch)) in programme.mesh.triangles.iter().zip(patches).enumerate() {
            programme.gradients(leading, triangle, &mut gradients);
            let (room, busy_before) = (1.0 - patch.leading_share, busy);
            let slopes = programme.total_slopes(&gradients);
            for (way, (&direction, traffic)) in programme.directions.iter().zip(&mut patch.traffic).enumerate() {
                // Most directions are idle, and stay so while their constraint holds.
                if *traffic == 0.0 && slopes[way] <= room {
                    continue;
                }
                busy += 1;
                let flow = flows.row_mut(index * DIRECTIONS + way);
                for (flow, &[east, north]) in flow.iter_mut().zip(&gradients) {
                    let [x, y] = direction.map(|part| part * steps.flow);
                    *flow += east * x + north * y;
                }
                // The projection onto the cone |flow| ≤ traffic raises the traffic for each flow that it cuts.
                let (wanted, mut last_count) = (*traffic - steps.traffic * room, -1.0);
                for _ in 0..NEWTON_STEPS {
                    let (total, count) = overflow(flow, *traffic);
                    if std::mem::replace(&mut last_count, count) == count {
                        break;
                    }
                    *traffic = ((wanted + coupling * total) / (1.0 + coupling * count)).max(0.0);
                }
                let limit = Lanes::splat(*traffic);
                for (flow, [east, north]) in flow.iter_mut().zip(&mut net_flows) {
                    *flow = flow.fast_min(limit).fast_max(-limit);
                    *east += *flow * direction[0];
                    *north += *flow * direction[1];
                }
            }
            // The transpose of the gradient carries the flows to the corners.
            if busy > busy_before {
                for (group, net_flow) in net_flows.iter_mut().enumerate() {
                    let [east, north] = std::mem::take(net_flow);
                    let (east, north) = (east * triangle.signs[0], north * triangle.signs[1]);
                    for (corner, flow) in triangle.corners.into_iter().zip([east + north, -east, -north]) {
                        surplus.values[corner * surplus.width + group] += flow;
                    }
                }
            }
            for (stay, corner) in patch.stay.iter_mut().zip(triangle.corners) {
                *stay = (*stay + steps.stay * (rents[corner][1] - patch.leading_share)).max(0.0);
                stays[corner] += *stay;
            }
            // The share rises where the flight stays for longer than it takes to pass through.
            let lingering = patch.stay.iter().sum::<f32>() - patch.traffic.iter().sum::<f32>();
            let share = (patch.share + steps.share * lingering).clamp(0.0, 1.0);
            (patch.share, patch.leading_share) = (share, 2.0 * share - patch.share);
        }
        busy
    }

    /// The primal step on every vertex.
    fn move_potentials(&mut self, steps: Steps, demand: f32) {
        let coupling = steps.rent / steps.potential;
        let mut limits = vec![Lanes::ZERO; self.potentials.width];
        let mut rises = limits.clone();
        for vertex in (0..self.rents.len()).filter(|&vertex| self.programme.is_open[vertex]) {
            let (potentials, wanted) = (self.potentials.row_mut(vertex), self.surplus.row_mut(vertex));
            let (end, last_rent) = (self.ends[vertex], self.rents[vertex][0]);
            for ((wanted, &potential), &lift) in wanted.iter_mut().zip(&*potentials).zip(&self.lifts) {
                *wanted = potential + lift + (*wanted + end) * steps.potential;
            }
            for (limit, &airtime) in limits.iter_mut().zip(self.programme.airtimes.row(vertex)) {
                *limit = (airtime * demand).fast_min(Lanes::splat(MOST_PER_RENT));
            }
            // The projection onto potential ≤ limit × rent raises the rent for each potential that it cuts.
            let wanted_rent = last_rent - steps.rent * std::mem::take(&mut self.stays[vertex]);
            let mut rent = last_rent;
            for _ in 0..NEWTON_STEPS {
                let (pull, stiffness) = overshoot(wanted, &limits, rent);
                let next = ((wanted_rent + coupling * pull) / (1.0 + coupling * stiffness)).max(0.0);
                if std::mem::replace(&mut rent, next) == next {
                    break;
                }
            }
            self.rents[vertex] = [rent, 2.0 * rent - last_rent];
            let rows = potentials.iter_mut().zip(self.leading.row_mut(vertex)).zip(wanted.iter_mut().zip(&limits));
            for (((potential, leading), (wanted, &limit)), rise) in rows.zip(&mut rises) {
                let next = std::mem::take(wanted).fast_min(limit * rent).fast_max(Lanes::ZERO);
                *rise += next - *potential;
                (*potential, *leading) = (next, next + next - *potential);
            }
        }
        // With few nodes the mean is quick enough, and momentum would set it swinging.
        let momentum = if rises.len() > 1 { MOMENTUM } else { 0.0 } / self.rents.len() as f32;
        self.lifts = rises.into_iter().map(|rise| rise * momentum).collect();
    }
}

/// Over the flows that exceed `traffic`: the sum of their sizes, and their number.
#[inline]
fn overflow(flows: &[Lanes], traffic: f32) -> (f32, f32) {
    let (mut total, mut count) = (Lanes::ZERO, Lanes::ZERO);
    for size in flows.iter().map(|flow| flow.abs()) {
        let exceeds = size.cmp_gt(Lanes::splat(traffic));
        total += exceeds & size;
        count += exceeds & Lanes::ONE;
    }
    (sum(total), sum(count))
}

/// Over the potentials that exceed their limit times `rent`: the sums of limit × potential, and of limit².
#[inline]
fn overshoot(potentials: &[Lanes], limits: &[Lanes], rent: f32) -> (f32, f32) {
    let (mut pull, mut stiffness) = (Lanes::ZERO, Lanes::ZERO);
    for (&potential, &limit) in potentials.iter().zip(limits) {
        let binding = potential.cmp_gt(limit * rent) & limit;
        pull += binding * potential;
        stiffness += binding * limit;
    }
    (sum(pull), sum(stiffness))
}
