//! What the flight between the nodes must cost at least. It takes milliseconds, even for a thousand nodes.
//!
//! At the hover bound's prices, serving a node from overhead is worth the most, and any other instant loses something.
//! To get from one node to the next the UAV must cross every distance up to half the gap twice, and a spanning tree
//! counts those crossings. It may cut a visit short, but then serves that node from farther off for all its airtime.

use super::goal::Claim;
use super::relaxation::Relaxation;
use crate::geometry::Vec2;

/// How many distances from a node are told apart.
const RADII: usize = 128;
/// Up to this many nodes, a service at each power is counted by itself.
const FEW: usize = 30;
/// The least distance that they span, in metres.
const LEAST_SPAN: f64 = 1e-3;
/// The values that are tried for each field of a [`Split`].
const STEEPEST: [f64; 5] = [1.0, 0.3, 0.1, 0.03, 0.01];
const FORGONE: [f64; 5] = [0.0, 0.02, 0.07, 0.17, 0.35];
const DETERRENCE: [f64; 4] = [0.8, 1.0, 1.4, 1e3];

/// How each instant's loss is split between the count by airtime and that by crossings.
///
/// Airtime takes just enough that a typical node gains nothing by a visit that is cut short.
#[derive(Clone, Copy)]
struct Split {
    /// The most that airtime takes of any further loss.
    steepest: f64,
    /// What short visits may save unanswered, as a share of the peak.
    forgone: f64,
    /// How many times over airtime answers the rest.
    deterrence: f64,
}

/// What holds at one distance from the nearest node.
struct Radius {
    /// The least loss there.
    loss: f64,
    /// The metres that a crossing from here to the next radius counts for.
    metres: f64,
    /// The airtime that all nodes need from there, per unit of rate.
    airtime: f64,
}

/// One way to serve a node that the UAV comes only so near to.
struct Service {
    radius: usize,
    /// The last radius whose loss is no more than this service's, and by how much it exceeds the loss of them all.
    level: usize,
    beyond: f64,
    /// Its airtime per unit of rate.
    airtime: f64,
}

/// The losses of one scenario.
pub(super) struct Travel {
    /// The most that an instant can be worth, and what the budgets add.
    peak: f64,
    budgets: f64,
    radii: Vec<Radius>,
    /// By node.
    services: Vec<Vec<Service>>,
    /// The radius up to which each node is cut off from the tree's root.
    moats: Vec<usize>,
    /// The radius of each end from the nearest node.
    approaches: Vec<usize>,
}

impl Travel {
    pub fn new(relaxation: &Relaxation) -> Self {
        let Relaxation { world, profiles, prices, .. } = relaxation;
        let points: Vec<_> = world.nodes.iter().map(|node| node.position.xy()).collect();
        let ends: Vec<_> = world.scenario.uav.ends().iter().flat_map(|ends| [ends.0.xy(), ends.1.xy()]).collect();
        let apart = |point: &Vec2, others: &[Vec2]| {
            others.iter().map(|other| (other - point).norm()).fold(f64::INFINITY, f64::min)
        };

        // A node's moat is half of its edge in a spanning tree, which is rooted at the node nearest to an end.
        let root = (0..points.len()).min_by(|&a, &b| apart(&points[a], &ends).total_cmp(&apart(&points[b], &ends)));
        let gaps = spanning_tree(&points, root.unwrap_or(0));
        let approaches: Vec<_> = ends.iter().map(|end| apart(end, &points)).collect();
        let span = gaps.iter().map(|gap| gap / 2.0).chain(approaches.iter().copied()).fold(LEAST_SPAN, f64::max);
        let spacing = span / RADII as f64;
        let radius_of = |distance: f64| ((distance / spacing) as usize).min(RADII);
        let mut moats: Vec<_> = gaps.iter().map(|gap| radius_of(gap / 2.0)).collect();
        moats[root.unwrap_or(0)] = RADII;

        // What serving a node is worth at each power, and its airtime per unit of rate.
        let offers = |node: usize, radius: usize| {
            let (profile, (data, energy)) = (profiles.of(node), prices.of(world, node));
            let ring = profiles.rings.of(radius as f64 * spacing);
            let rates = profile.best.iter().map(move |rates| f64::from(rates[ring]));
            rates
                .zip(&profile.rungs)
                .map(move |(rate, rung)| (data * rate - energy * rung.cost, world.nodes[node].weight / rate))
        };
        let best_offer = |node, radius| offers(node, radius).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        let best = |radius: usize| (0..points.len()).map(|node| best_offer(node, radius).0).fold(0.0, f64::max);

        // The count by crossings.
        let peak = best(0);
        let radius = |radius: usize| {
            // A loop through c groups of nodes makes 2c crossings where an open flight makes 2(c − 1), unless c is 1.
            let groups = moats.iter().filter(|&&moat| moat > radius).count() as f64;
            let closing = if ends.is_empty() && groups > 1.0 { groups / (groups - 1.0) } else { 1.0 };
            let airtime = (0..points.len()).map(|node| best_offer(node, radius).1).sum();
            Radius { loss: peak - best(radius), metres: spacing * closing, airtime }
        };
        let radii: Vec<_> = (0..RADII).map(radius).collect();

        // The count by airtime. The UAV comes at least as near to a node as it is at either end.
        let services = |node: usize| {
            let mut services = Vec::new();
            for radius in 0..=radius_of(apart(&points[node], &ends)).min(moats[node]) {
                let service = |(worth, airtime): (f64, f64)| {
                    let level = radii.partition_point(|other| other.loss <= peak - worth).max(1) - 1;
                    Service { radius, level, beyond: (peak - worth - radii[RADII - 1].loss).max(0.0), airtime }
                };
                if points.len() <= FEW {
                    services.extend(offers(node, radius).map(service));
                } else {
                    services.extend(offers(node, radius).reduce(|a, b| (a.0.max(b.0), a.1.min(b.1))).map(service));
                }
            }
            services
        };
        Self {
            peak,
            budgets: prices.energy.iter().sum(),
            services: (0..points.len()).map(services).collect(),
            approaches: approaches.into_iter().map(radius_of).collect(),
            radii,
            moats,
        }
    }

    pub fn refutes(&self, claim: Claim) -> bool {
        let is_refuted = |split| self.peak + self.budgets - self.least_loss(claim, split) < claim.rate;
        let splits = STEEPEST.map(|steepest| {
            FORGONE.map(|forgone| DETERRENCE.map(|deterrence| Split { steepest, forgone, deterrence }))
        });
        splits.as_flattened().as_flattened().iter().copied().any(is_refuted)
    }

    /// The least mean loss of a flight that bears out `claim`.
    fn least_loss(&self, claim: Claim, split: Split) -> f64 {
        // By radius: the part of its loss that counts by airtime, and what the rest comes to on a crossing from there to
        // the node. The two counts cover the same seconds, and each part must rise with the loss.
        let (mut by_airtime, mut inwards) = (Vec::with_capacity(RADII), vec![0.0]);
        let (mut part, mut last_loss) = (0.0, 0.0);
        for (index, radius) in self.radii.iter().enumerate() {
            let crossing = |part: f64| inwards[index] + (radius.loss - part) * radius.metres / claim.reach;
            let saved = 2.0 * self.moats.len() as f64 * crossing(part) - split.forgone * self.peak;
            let wanted = split.deterrence * saved / (radius.airtime * claim.rate);
            part = wanted.max(part).min(part + split.steepest * (radius.loss - last_loss));
            last_loss = radius.loss;
            by_airtime.push(part);
            inwards.push(crossing(part));
        }
        // Each node's nearest approach is the one that loses least.
        let visit = |(services, &moat): (&Vec<Service>, &usize)| {
            let loss = |&Service { radius, level, beyond, airtime }: &Service| {
                let crossings = 2.0 * (inwards[moat] - inwards[moat.min(radius + 1)]);
                (by_airtime[level] + beyond) * airtime * claim.rate + crossings
            };
            services.iter().map(loss).fold(f64::INFINITY, f64::min)
        };
        // The root's crossings are taken back, since the flight may begin there.
        let ends = self.approaches.iter().map(|&radius| inwards[radius]).sum::<f64>() - 2.0 * inwards[RADII];
        self.services.iter().zip(&self.moats).map(visit).sum::<f64>() + ends
    }
}

/// The length of the edge from each point towards `root`, in a minimum spanning tree (Prim).
fn spanning_tree(points: &[Vec2], root: usize) -> Vec<f64> {
    let (mut gaps, mut waiting) = (vec![f64::INFINITY; points.len()], (0..points.len()).collect::<Vec<_>>());
    let mut newest = waiting.swap_remove(root);
    gaps[root] = 0.0;
    loop {
        waiting.iter().for_each(|&point| gaps[point] = gaps[point].min((points[point] - points[newest]).norm()));
        let nearest = (0..waiting.len()).min_by(|&a, &b| gaps[waiting[a]].total_cmp(&gaps[waiting[b]]));
        let Some(place) = nearest else { return gaps };
        newest = waiting.swap_remove(place);
    }
}
