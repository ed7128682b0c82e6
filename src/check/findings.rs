//! Collects breaches, joining those of one constraint that follow each other.

use super::INSTANT;
use crate::error::rounded;
use crate::geometry::Vec3;
use crate::plan::{Plan, Violation};

/// A report lists at most this many stretches; a constraint's further ones extend its last.
const MOST_LISTED: usize = 200;

/// A constraint, and how to tell of breaking it.
pub(super) struct Rule {
    pub constraint: String,
    /// What happens, to be followed by "by" and the amount.
    pub deed: String,
    pub unit: &'static str,
}

impl Rule {
    pub fn new(constraint: impl Into<String>, deed: impl Into<String>, unit: &'static str) -> Self {
        Self { constraint: constraint.into(), deed: deed.into(), unit }
    }
}

struct Breach {
    rule: Rule,
    during: (f64, f64),
    position: Vec3,
    amount: f64,
}

pub(super) struct Findings<'a> {
    plan: &'a Plan,
    breaches: Vec<Breach>,
    latest: std::collections::BTreeMap<String, usize>,
}

impl<'a> Findings<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self { plan, breaches: Vec::new(), latest: Default::default() }
    }

    /// Records that `rule` is broken between two times, at worst by `amount` at `position`.
    pub fn add_at(&mut self, rule: Rule, during: (f64, f64), position: Vec3, amount: f64) {
        let is_full = self.breaches.len() >= MOST_LISTED;
        let latest = self.latest.get(&rule.constraint).map(|&index| &mut self.breaches[index]);
        if let Some(breach) = latest.filter(|breach| is_full || during.0 <= breach.during.1 + INSTANT) {
            breach.during = (breach.during.0.min(during.0), breach.during.1.max(during.1));
            if amount > breach.amount {
                (breach.rule, breach.position, breach.amount) = (rule, position, amount);
            }
        } else {
            self.latest.insert(rule.constraint.clone(), self.breaches.len());
            self.breaches.push(Breach { rule, during, position, amount });
        }
    }

    /// Records a breach at wherever the UAV is when it begins.
    pub fn add(&mut self, rule: Rule, during: (f64, f64), amount: f64) {
        self.add_at(rule, during, self.plan.position_at(during.0), amount);
    }

    /// Records a breach whose amount is a total, so that it cannot be joined with others.
    pub fn add_apart(&mut self, rule: Rule, during: (f64, f64), amount: f64) {
        self.breaches.push(Breach { rule, during, position: self.plan.position_at(during.0), amount });
    }

    pub fn into_violations(self) -> Vec<Violation> {
        let violation = |Breach { rule, during: (start, end), position, amount }| {
            let when = match (rounded(start), rounded(end)) {
                (start, end) if start == end => format!("at {start} s"),
                (start, end) => format!("from {start} to {end} s"),
            };
            let [x, y, z]: [f64; 3] = Vec3::into(position);
            let message =
                format!("{} by {} {}, {when}, at ({x:.1}, {y:.1}, {z:.1})", rule.deed, rounded(amount), rule.unit);
            Violation {
                constraint: rule.constraint,
                message,
                start,
                end,
                position: [x, y, z],
                amount,
                unit: rule.unit.into(),
            }
        };
        let mut violations: Vec<_> = self.breaches.into_iter().map(violation).collect();
        violations.sort_by(|a, b| a.start.total_cmp(&b.start).then_with(|| a.constraint.cmp(&b.constraint)));
        violations
    }
}
