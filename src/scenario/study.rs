//! What [`study`](crate::study) first released with a frozen type in it.

use super::Scenario;
use super::convert::{narrow, widen};
use crate::error::{Error, Result};
use crate::study::{Draw, Measure, Run, Sweep, model};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What to sweep, over which methods, and what to average over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Study {
    /// The format's version, which is 1.
    #[schemars(range(min = 1, max = 1))]
    pub version: u32,
    /// A title, as free text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    #[schemars(length(max = 200))]
    pub name: String,
    /// What to look for, as free text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    #[schemars(length(max = 2000))]
    pub about: String,
    /// The name of the preset to start from. Give this or a scenario.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub preset: Option<String>,
    /// The scenario to start from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scenario: Option<Scenario>,
    /// The field to vary, and its values.
    pub sweep: Sweep,
    /// Method IDs. In a drawn city each may end in a policy: +none, +acs, +ja or +clairvoyant.
    #[schemars(length(min = 1, max = 24))]
    pub methods: Vec<String>,
    /// What each seed draws at random.
    #[serde(default, skip_serializing_if = "Draw::is_empty")]
    pub draw: Draw,
    /// How many seeds to average over. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1, max = 1e9))]
    pub seeds: Option<u32>,
    /// The seed to count up from. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = 1e9))]
    pub first_seed: Option<u32>,
    /// While a plan falls short of the mission's rate as flown, ask its method for this much more, in bit/s/Hz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1e-4, max = 100))]
    pub margin_step: Option<f64>,
    /// What the page charts first. The default is the mission's goal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measure: Option<Measure>,
}

impl Study {
    /// Reads a study file, checking each field by itself. [`Runner::new`] checks them together.
    ///
    /// A file with a field that this type lacks is refused: [`model::Study::read`] takes it.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self> {
        model::Study::read(bytes)?.try_into()
    }

    /// A study of `field` in `scenario`, with nothing drawn at random.
    pub fn new(scenario: Scenario, field: String, values: Vec<f64>, methods: Vec<String>) -> Self {
        Self {
            version: 1,
            name: String::new(),
            about: String::new(),
            preset: None,
            scenario: Some(scenario),
            sweep: Sweep { field, values, in_proportion: Vec::new() },
            methods,
            draw: Draw::default(),
            seeds: None,
            first_seed: None,
            margin_step: None,
            measure: None,
        }
    }
}

impl TryFrom<Study> for model::Study {
    type Error = Error;

    fn try_from(study: Study) -> Result<Self> {
        widen(&study)
    }
}

impl TryFrom<model::Study> for Study {
    type Error = Error;

    fn try_from(study: model::Study) -> Result<Self> {
        narrow(&study)
    }
}

/// A study that ships with Skyharvest.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReadyStudy {
    /// Its name in links and on the command line. It starts with the ID of its paper's method.
    pub id: &'static str,
    /// The study.
    pub study: Study,
}

/// Every ready study that this type can hold. [`model::ready_studies`] has them all.
pub fn ready_studies() -> Vec<ReadyStudy> {
    let frozen = |ready: model::ReadyStudy| Some(ReadyStudy { id: ready.id, study: ready.study.try_into().ok()? });
    model::ready_studies().into_iter().filter_map(frozen).collect()
}

/// A [`model::Runner`] of a frozen study.
#[derive(Debug)]
pub struct Runner {
    study: Study,
    runner: model::Runner,
}

impl Runner {
    /// Validates `study`, naming the field that is wrong and its cure.
    pub fn new(study: Study) -> Result<Self> {
        Ok(Self { runner: model::Runner::new(widen(&study)?)?, study })
    }

    /// The study that it was made from.
    pub fn study(&self) -> &Study {
        &self.study
    }

    /// See [`model::Runner::count`].
    pub fn count(&self) -> usize {
        self.runner.count()
    }

    /// See [`model::Runner::gap`].
    pub fn gap(&self, index: usize, note: String) -> Run {
        self.runner.gap(index, note)
    }

    /// See [`model::Runner::run`].
    pub fn run(&self, index: usize, clock: impl Fn() -> f64) -> Run {
        self.runner.run(index, clock)
    }

    /// See [`model::Runner::csv_header`].
    pub fn csv_header(&self) -> String {
        self.runner.csv_header()
    }

    /// See [`model::Runner::summary_csv`].
    pub fn summary_csv(&self, runs: &[Run]) -> String {
        self.runner.summary_csv(runs)
    }
}
