//! What the flight between the nodes must cost. Unlike the search, this stays sharp with many nodes.
//!
//! At the hover bound's prices, serving a node from overhead is worth the most, and any other instant loses something.
//! To get from one node to the next the UAV must cross every distance up to half the gap twice, and a spanning tree
//! counts those crossings. It may cut a visit short, but then serves that node from farther off for all its airtime.

use super::limits::end_slack;
use super::prices::Prices;
use super::profile::Profiles;
use crate::geometry::Vec2;
use crate::world::World;

/// How many distances from a node are told apart.
const RADII: usize = 128;

/// The losses of one scenario.
pub(super) struct Travel {
    /// The most that an instant can be worth, budgets included.
    top: f64,
    /// The least loss per second, integrated over distance from the nearest node: from 0 to each of the radii.
    climb: Vec<f64>,
    /// For each node, by the radius that the UAV comes within: its loss per second, times its airtime per unit of rate.
    afar: Vec<Vec<f64>>,
    /// The radius up to which each node is cut off from the tree's root.
    moats: Vec<usize>,
    /// What the way from the start and to the end adds to `climb`, less one node's crossings: the flight may begin there.
    ends: f64,
}

impl Travel {
    pub fn new(world: &World, profiles: &Profiles, prices: &Prices) -> Self {
        let points: Vec<_> = world.nodes.iter().map(|node| node.position.xy()).collect();
        let ends: Vec<_> = world.scenario.uav.ends().iter().flat_map(|ends| [ends.0.xy(), ends.1.xy()]).collect();
        let apart = |point: &Vec2, others: &[Vec2]| {
            others.iter().map(|other| (other - point).norm()).fold(f64::INFINITY, f64::min)
        };
        let root = (0..points.len()).min_by(|&a, &b| apart(&points[a], &ends).total_cmp(&apart(&points[b], &ends)));
        let gaps = spanning_tree(&points, root.unwrap_or(0));
        let approaches: Vec<_> = ends.iter().map(|end| (apart(end, &points) - end_slack(world)).max(0.0)).collect();
        let farthest = gaps.iter().map(|gap| gap / 2.0).chain(approaches.iter().copied()).fold(1e-3, f64::max);
        let spacing = farthest / RADII as f64;
        let mut moats: Vec<_> = gaps.iter().map(|gap| ((gap / 2.0 / spacing) as usize).min(RADII)).collect();
        moats[root.unwrap_or(0)] = RADII;
        let rings: Vec<_> = (0..=RADII).map(|radius| profiles.rings.of(radius as f64 * spacing)).collect();
        let worths: Vec<Vec<f64>> = (0..world.nodes.len())
            .map(|node| {
                let (profile, (data, energy)) = (&profiles.all[profiles.of_node[node]], prices.of(world, node));
                let curves = || profile.rungs.iter().zip(&profile.rates[profiles.layers - 1]);
                let worth = |&ring: &usize| {
                    curves().map(|(rung, rates)| data * f64::from(rates[ring]) - energy * rung.cost).fold(0.0, f64::max)
                };
                rings.iter().map(worth).collect()
            })
            .collect();
        let best = |radius: usize| worths.iter().map(|worth| worth[radius]).fold(0.0, f64::max);
        let (peak, mut climb) = (best(0), vec![0.0]);
        for radius in 0..RADII {
            // A loop through c groups of nodes makes 2c crossings where an open flight makes 2(c − 1), unless c is 1.
            let groups = moats.iter().filter(|&&moat| moat > radius).count() as f64;
            let closing = if ends.is_empty() && groups > 1.0 { groups / (groups - 1.0) } else { 1.0 };
            climb.push(climb[radius] + (peak - best(radius)) * spacing * closing);
        }
        let afar = |(node, worth): (usize, &Vec<f64>)| {
            let airtime = |ring: usize| world.nodes[node].weight / f64::from(profiles.best(node)[ring]);
            // The UAV comes at least as near as it is at either end.
            let within = ((apart(&points[node], &ends) + end_slack(world)) / spacing).min(moats[node] as f64) as usize;
            worth[..=within].iter().zip(&rings).map(|(worth, &ring)| (peak - worth) * airtime(ring)).collect()
        };
        let to_ends: f64 = approaches.iter().map(|approach| climb[((approach / spacing) as usize).min(RADII)]).sum();
        Self {
            top: peak + prices.energy.iter().sum::<f64>(),
            afar: worths.iter().enumerate().map(afar).collect(),
            ends: to_ends - 2.0 * climb[RADII],
            climb,
            moats,
        }
    }

    /// Whether no flight of `reach` metres can give every node `rate`.
    pub fn refutes(&self, reach: f64, rate: f64) -> bool {
        // The two accounts of the loss count the same seconds, so each gets only a share.
        [0.003, 0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5].into_iter().any(|share| {
            let per_metre = (1.0 - share) / reach;
            let loss_at = |(afar, &moat): (&Vec<f64>, &usize)| {
                let crossings = |radius: usize| 2.0 * (self.climb[moat] - self.climb[moat.min(radius + 1)]);
                let losses =
                    afar.iter().enumerate().map(|(radius, afar)| share * rate * afar + per_metre * crossings(radius));
                losses.fold(f64::INFINITY, f64::min)
            };
            self.top - self.afar.iter().zip(&self.moats).map(loss_at).sum::<f64>() - per_metre * self.ends < rate
        })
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
