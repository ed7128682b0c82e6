//! Averages over the seeds.

use super::{Run, Verdict, model::Study};
use serde::Serialize;

/// A mean over seeds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Mean {
    /// The mean.
    pub mean: f64,
    /// Its standard error. One run has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<f64>,
}

/// One method at one value. Its means are over the runs that gave a plan, valid or not; with none, they are absent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StudyPoint {
    /// Of the swept field.
    pub value: f64,
    /// As the study names it.
    pub method: String,
    /// How many runs have been made.
    pub runs: usize,
    /// How many of them gave a plan.
    pub planned: usize,
    /// How many of those the checker passes.
    pub valid: usize,
    /// As flown, in bit/s/Hz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate: Option<Mean>,
    /// Under the method's own model, in bit/s/Hz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimated_rate: Option<Mean>,
    /// Of the mission, in seconds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duration: Option<Mean>,
    /// The share of the plans that break a constraint.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub violations: Option<Mean>,
    /// The time taken to solve.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<Mean>,
    /// The note of the first run that has one.
    pub note: String,
}

fn mean_of(samples: &[f64]) -> Option<Mean> {
    let count = samples.len() as f64;
    let mean = samples.iter().sum::<f64>() / count;
    let variance = samples.iter().map(|sample| (sample - mean).powi(2)).sum::<f64>() / (count - 1.0);
    (count > 0.0).then(|| Mean { mean, error: (count > 1.0).then(|| (variance / count).sqrt()) })
}

/// A point for each value and method that has a run, in the study's order.
pub(crate) fn summarise(study: &Study, runs: &[Run]) -> Vec<StudyPoint> {
    let mut groups = vec![Vec::new(); study.sweep.values.len() * study.methods.len()];
    for run in runs {
        let row = study.sweep.values.iter().position(|&value| value == run.value);
        if let Some((row, column)) = row.zip(study.methods.iter().position(|method| *method == run.method)) {
            groups[row * study.methods.len() + column].push(run);
        }
    }
    groups.iter().filter_map(|group| point_of(group)).collect()
}

fn point_of(runs: &[&Run]) -> Option<StudyPoint> {
    let count = |verdict: Verdict| runs.iter().filter(|run| run.verdict == verdict).count();
    let mean = |of: fn(&Run) -> Option<f64>| mean_of(&runs.iter().filter_map(|run| of(run)).collect::<Vec<_>>());
    Some(StudyPoint {
        value: runs.first()?.value,
        method: runs.first()?.method.clone(),
        runs: runs.len(),
        planned: runs.len() - count(Verdict::NoPlan),
        valid: count(Verdict::Valid),
        rate: mean(|run| run.rate),
        estimated_rate: mean(|run| run.estimated_rate),
        duration: mean(|run| run.duration),
        violations: mean(|run| (run.verdict != Verdict::NoPlan).then(|| f64::from(run.verdict == Verdict::Invalid))),
        seconds: mean(|run| run.seconds),
        note: runs.iter().map(|run| &run.note).find(|note| !note.is_empty()).cloned().unwrap_or_default(),
    })
}
