//! The constraints on the schedule, the power and the data.

use super::findings::{Findings, Rule};
use super::{SLACK, least_rate};
use crate::model::Db;
use crate::plan::Plan;
use crate::world::World;

pub(super) fn check(world: &World, plan: &Plan, rates: &[f64], findings: &mut Findings) {
    let whole = (0.0, plan.duration());
    let mut sends = plan.transmissions.clone();
    sends.sort_by(|a, b| a.start.total_cmp(&b.start).then(a.end.total_cmp(&b.end)));
    let (mut free_from, mut spent) = (0.0, vec![0.0; world.budget_count()]);
    for sent in sends {
        let shared_until = sent.end.min(free_from);
        let faults = [
            ("a transmission starts before the channel is free", sent.start, shared_until, shared_until - sent.start),
            ("a transmission ends before it starts", sent.end, sent.start, sent.start - sent.end),
            ("a transmission outlasts the flight", whole.1, sent.end, sent.end - whole.1),
        ];
        for (deed, start, end, amount) in faults.into_iter().filter(|fault| fault.3 > 1e-9) {
            findings.add(Rule::new("transmissions overlap", deed, "s"), (start, end), amount);
        }
        free_from = sent.end.max(free_from);
        let gain = world.gain_of(sent.node, sent.power_dbm);
        let excess = Db::from_linear(gain / world.nodes[sent.node].peak_gain).0;
        if excess > SLACK {
            let deed = format!("{} exceeds its peak power", world.scenario.describe_node(sent.node));
            findings.add(Rule::new("peak power", deed, "dB"), (sent.start, sent.end), excess);
        }
        if let Some(budget) = world.budget_of(sent.node) {
            spent[budget] += gain * (sent.end - sent.start) / whole.1;
        }
    }
    for (budget, &used) in spent.iter().enumerate().filter(|budget| *budget.1 > 1.0 + SLACK) {
        let who = if spent.len() > 1 { world.scenario.describe_node(budget) } else { "the radio".into() };
        let rule = Rule::new("average power", format!("{who} exceeds its average power"), "dB");
        findings.add(rule, whole, Db::from_linear(used).0);
    }
    let Some(demand) = world.demand() else { return };
    let (node, rate) = least_rate(world, rates);
    let megabits = world.scenario.radio.bandwidth_hz.unwrap_or(0.0) / 1e6;
    let needs = [
        ("min_rate", "rate", demand.rate, rate, "bit/s/Hz"),
        ("min_data_mbit", "data", demand.data * megabits, rate * whole.1 * megabits, "Mbit"),
    ];
    for (constraint, what, needed, got, unit) in needs {
        if got < needed * (1.0 - SLACK) {
            let deed = format!("{} falls short of its {what}", world.scenario.describe_node(node));
            findings.add(Rule::new(constraint, deed, unit), whole, (needed - got) * world.nodes[node].weight);
        }
    }
}
