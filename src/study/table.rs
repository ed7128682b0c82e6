//! A study's results as CSV. A figure that does not exist is an empty cell.

use super::summary::{Mean, summarise};
use super::variant::as_json;
use super::{Run, model::Runner};
use crate::spreadsheet::{number, text};

const MEANS: [&str; 5] = ["rate", "estimated_rate", "duration", "violations", "seconds"];

impl Run {
    /// The run as a line under [`Runner::csv_header`].
    pub fn to_csv(&self) -> String {
        let figures = [self.rate, self.estimated_rate, self.duration, self.seconds].map(number).join(",");
        let verdict = as_json(&self.verdict);
        let (method, verdict, note) = (text(&self.method), verdict.as_str().unwrap_or_default(), text(&self.note));
        format!("{},{method},{},{verdict},{figures},{note}\n", self.value, self.seed)
    }
}

impl Runner {
    /// The first line of the table of runs.
    pub fn csv_header(&self) -> String {
        format!("{},method,seed,verdict,rate,estimated_rate,duration,seconds,note\n", text(&self.study.sweep.field))
    }

    /// The table of means and standard errors over the seeds, with a line for each value and method in `runs`.
    pub fn summary_csv(&self, runs: &[Run]) -> String {
        let columns = MEANS.map(|name| format!("{name},{name}_error")).join(",");
        let mut table = format!("{},method,runs,planned,valid,{columns},note\n", text(&self.study.sweep.field));
        let cells = |of: Option<Mean>| [of.map(|of| of.mean), of.and_then(|of| of.error)].map(number).join(",");
        for point in summarise(&self.study, runs) {
            let means = [point.rate, point.estimated_rate, point.duration, point.violations, point.seconds].map(cells);
            let counts = format!("{},{},{}", point.runs, point.planned, point.valid);
            table += &format!("{},{},{counts},{},{}\n", point.value, point.method, means.join(","), text(&point.note));
        }
        table
    }
}
