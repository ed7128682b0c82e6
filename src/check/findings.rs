//! Collects breaches, joining those of one constraint that follow each other.

use super::INSTANT;
use super::rounding::Precision;
use crate::error::rounded;
use crate::geometry::Vec3;
use crate::plan::{Plan, Violation};
use std::cell::OnceCell;
use std::collections::BTreeMap;

/// A report lists at most this many stretches; a constraint's further ones extend its last.
const MOST_LISTED: usize = 200;
/// From this many breaches of one constraint that rounding explains, they are told as one.
const MANY_ROUNDED: usize = 3;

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
    /// How many breaches it stands for, if rounding explains every one.
    rounded: Option<usize>,
}

impl Breach {
    /// Takes in another breach of the same constraint.
    fn join(&mut self, other: Self) {
        self.during = (self.during.0.min(other.during.0), self.during.1.max(other.during.1));
        self.rounded = self.rounded.zip(other.rounded).map(|(count, more)| count + more);
        if other.amount > self.amount {
            (self.rule, self.position, self.amount) = (other.rule, other.position, other.amount);
        }
    }
}

pub(super) struct Findings<'a> {
    plan: &'a Plan,
    breaches: Vec<Breach>,
    latest: BTreeMap<String, usize>,
    precision: OnceCell<Option<Precision>>,
}

impl<'a> Findings<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self { plan, breaches: Vec::new(), latest: BTreeMap::new(), precision: OnceCell::new() }
    }

    /// Records that `rule` is broken between two times, at worst by `amount` at `position`.
    pub fn add_at(&mut self, rule: Rule, during: (f64, f64), position: Vec3, amount: f64) {
        let rounded = self.is_rounding(&rule, during, amount).then_some(1);
        let (new, is_full) = (Breach { rule, during, position, amount, rounded }, self.breaches.len() >= MOST_LISTED);
        let latest = self.latest.get(&new.rule.constraint).map(|&index| &mut self.breaches[index]);
        if let Some(breach) = latest.filter(|breach| is_full || during.0 <= breach.during.1 + INSTANT) {
            breach.join(new);
        } else {
            self.latest.insert(new.rule.constraint.clone(), self.breaches.len());
            self.breaches.push(new);
        }
    }

    fn is_rounding(&self, rule: &Rule, (start, end): (f64, f64), amount: f64) -> bool {
        let Some(precision) = self.precision.get_or_init(|| Precision::of(self.plan)) else { return false };
        let speed = (self.plan.position_at(end) - self.plan.position_at(start)).norm() / (end - start).max(INSTANT);
        precision.explains(amount, rule.unit, end - start, speed)
    }

    /// Records a breach at wherever the UAV is when it begins.
    pub fn add(&mut self, rule: Rule, during: (f64, f64), amount: f64) {
        self.add_at(rule, during, self.plan.position_at(during.0), amount);
    }

    /// Records a breach whose amount is a total, so that it cannot be joined with others.
    pub fn add_apart(&mut self, rule: Rule, during: (f64, f64), amount: f64) {
        self.breaches.push(Breach { rule, during, position: self.plan.position_at(during.0), amount, rounded: None });
    }

    /// The breaches, with the many small ones of a constraint that rounding explains as one.
    fn folded(breaches: Vec<Breach>) -> Vec<Breach> {
        let mut counts = BTreeMap::<_, usize>::new();
        for breach in &breaches {
            *counts.entry(breach.rule.constraint.clone()).or_default() += breach.rounded.unwrap_or(0);
        }
        let (mut listed, mut folds) = (Vec::new(), BTreeMap::<_, Breach>::new());
        for breach in breaches {
            if breach.rounded.is_none() || counts[&breach.rule.constraint] < MANY_ROUNDED {
                listed.push(Breach { rounded: None, ..breach });
            } else if let Some(fold) = folds.get_mut(&breach.rule.constraint) {
                fold.join(breach);
            } else {
                folds.insert(breach.rule.constraint.clone(), breach);
            }
        }
        listed.into_iter().chain(folds.into_values()).collect()
    }

    pub fn into_violations(self) -> Vec<Violation> {
        let blame = self.precision.into_inner().flatten().map(|precision| precision.blame());
        let violation = |Breach { rule, during: (start, end), position, amount, rounded: count }| {
            let when = match (rounded(start), rounded(end)) {
                (start, end) if start == end => format!("at {start} s"),
                (start, end) => format!("from {start} to {end} s"),
            };
            let [x, y, z]: [f64; 3] = Vec3::into(position);
            let (deed, size) = (rule.deed, format!("{} {}", rounded(amount), rule.unit));
            let message = match count.zip(blame.as_ref()) {
                Some((count, blame)) => format!("{deed} by {size} or less, {count} times {when}: {blame}"),
                None => format!("{deed} by {size}, {when}, at ({x:.1}, {y:.1}, {z:.1})"),
            };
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
        let mut violations: Vec<_> = Self::folded(self.breaches).into_iter().map(violation).collect();
        violations.sort_by(|a, b| a.start.total_cmp(&b.start).then_with(|| a.constraint.cmp(&b.constraint)));
        violations
    }
}
