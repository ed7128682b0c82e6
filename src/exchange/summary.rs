//! What an import tells its user.

use serde::Serialize;
use std::fmt;

/// What an import read, assumed and skipped, a sentence at a time.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Summary {
    /// What the files held.
    pub read: Vec<String>,
    /// What they left open, and what was chosen.
    pub assumed: Vec<String>,
    /// What they held that the scenario does not.
    pub skipped: Vec<String>,
    /// What could make the flight unsafe, and should be checked.
    pub warnings: Vec<String>,
}

impl Summary {
    /// Adds the sentences about one file, each under its name.
    pub(super) fn add_file(&mut self, name: &str, file: Self) {
        let named = |lines: Vec<String>| lines.into_iter().map(|line| format!("{name}: {line}"));
        self.read.extend(named(file.read));
        self.assumed.extend(named(file.assumed));
        self.skipped.extend(named(file.skipped));
        self.warnings.extend(named(file.warnings));
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (heading, lines) in [("Read", &self.read), ("Assumed", &self.assumed), ("Skipped", &self.skipped)] {
            writeln!(f, "{heading}:{}", if lines.is_empty() { " nothing" } else { "" })?;
            lines.iter().try_for_each(|line| writeln!(f, "  {line}"))?;
        }
        self.warnings.iter().try_for_each(|line| writeln!(f, "Warning: {line}"))
    }
}

/// "1 node" or "3 nodes".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of `items`, and how many more there are.
pub(super) fn listed(items: &[String]) -> String {
    let shown = items[..items.len().min(5)].join(", ");
    if items.len() > 5 { format!("{shown} and {} more", items.len() - 5) } else { shown }
}

/// The start of a user's text, in quotes.
pub(super) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\"{start}{}\"", if text.chars().nth(40).is_some() { "…" } else { "" })
}

/// Counts things of which the same is to be said, so that a thousand of them make one sentence.
#[derive(Default)]
pub(super) struct Tally(Vec<(&'static str, &'static str, usize)>);

impl Tally {
    pub fn add(&mut self, noun: &'static str, remark: &'static str) {
        match self.0.iter_mut().find(|entry| (entry.0, entry.1) == (noun, remark)) {
            Some(entry) => entry.2 += 1,
            None => self.0.push((noun, remark, 1)),
        }
    }

    pub fn lines(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(noun, remark, count)| format!("{} {remark}", counted(count, noun)).trim_end().into())
    }
}
