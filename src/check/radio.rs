//! The constraints on the schedule, the power and the data.

use super::findings::{Findings, Rule};
use super::{INSTANT, SLACK};
use crate::model::Db;
use crate::plan::{Plan, Transmission};
use crate::world::World;

/// Overlaps too short to count by themselves may add up to this share of the mission.
const TOTAL_OVERLAP: f64 = 1e-6;

pub(super) fn check(world: &World, plan: &Plan, rates: &[f64], findings: &mut Findings) {
    let whole = (0.0, plan.duration());
    let mut sends = plan.transmissions.clone();
    sends.sort_by(|a, b| a.start.total_cmp(&b.start).then(a.end.total_cmp(&b.end)));
    turns(&sends, whole, findings);
    power(world, &sends, whole, findings);
    demand(world, rates, whole, findings);
}

/// One node talks at a time, and only during the flight. `sends` are in order.
fn turns(sends: &[Transmission], whole: (f64, f64), findings: &mut Findings) {
    const CONSTRAINT: &str = "transmissions overlap";
    let (mut free_from, mut gained) = (0.0, 0.0);
    for sent in sends {
        let shared_until = sent.end.min(free_from);
        let faults = [
            ("a transmission starts before the channel is free", sent.start, shared_until),
            ("a transmission ends before it starts", sent.end, sent.start),
            ("a transmission outlasts the flight", whole.1, sent.end),
        ];
        for (deed, start, end) in faults {
            if end - start > INSTANT {
                findings.add(Rule::new(CONSTRAINT, deed, "s"), (start, end), end - start);
            } else if end > start {
                gained += end - start;
            }
        }
        free_from = sent.end.max(free_from);
    }
    if gained > TOTAL_OVERLAP * whole.1 {
        let rule = Rule::new(CONSTRAINT, "transmissions overlap in many short instants, in all", "s");
        findings.add_apart(rule, whole, gained);
    }
}

fn power(world: &World, sends: &[Transmission], whole: (f64, f64), findings: &mut Findings) {
    let mut spent = vec![0.0; world.budget_count()];
    for sent in sends {
        let power_ratio = world.power_ratio_of(sent.node, sent.power_dbm);
        let excess = Db::from_linear(power_ratio / world.nodes[sent.node].peak_ratio).0;
        if excess > SLACK {
            let deed = format!("{} exceeds its peak power", world.scenario.describe_node(sent.node));
            findings.add(Rule::new("peak power", deed, "dB"), (sent.start, sent.end), excess);
        }
        if let Some(budget) = world.budget_of(sent.node) {
            // A transmission that ends before it starts gives no energy back.
            spent[budget] += power_ratio * ((sent.end - sent.start).max(0.0) / whole.1);
        }
    }
    for (budget, &used) in spent.iter().enumerate().filter(|budget| *budget.1 > 1.0 + SLACK) {
        let who = if spent.len() > 1 { world.scenario.describe_node(budget) } else { "the radio".into() };
        let rule = Rule::new("average power", format!("{who} exceeds its average power"), "dB");
        findings.add(rule, whole, Db::from_linear(used).0);
    }
}

/// Names every node that falls short, the worst first.
fn demand(world: &World, rates: &[f64], whole: (f64, f64), findings: &mut Findings) {
    let Some(demand) = world.demand() else { return };
    let mut weighted: Vec<_> =
        rates.iter().zip(&world.nodes).map(|(rate, node)| rate / node.weight).enumerate().collect();
    weighted.sort_by(|a, b| a.1.total_cmp(&b.1));
    let megabits = world.scenario.radio.bandwidth_hz.unwrap_or(0.0) / 1e6;
    for (node, rate) in weighted {
        let needs = [
            ("min_rate", "rate", demand.rate, rate, "bit/s/Hz"),
            ("min_data_mbit", "data", demand.data * megabits, rate * whole.1 * megabits, "Mbit"),
        ];
        for (constraint, what, needed, got, unit) in needs {
            if got < needed * (1.0 - SLACK) {
                let deed = format!("{} falls short of its {what}", world.scenario.describe_node(node));
                findings.add_apart(Rule::new(constraint, deed, unit), whole, (needed - got) * world.nodes[node].weight);
            }
        }
    }
}
