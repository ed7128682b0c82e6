//! The experiments of the five papers, as studies.

use super::model::Study;
use serde::Serialize;

/// A study that ships with Skyharvest.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReadyStudy {
    /// Its name in links and on the command line. It starts with the ID of its paper's method.
    pub id: &'static str,
    /// The study.
    pub study: Study,
}

macro_rules! files {
    ($($id:literal),* $(,)?) => { [$(($id, include_str!(concat!("../../studies/", $id, ".json")))),*] };
}

/// Every ready study, paper by paper.
pub fn ready_studies() -> Vec<ReadyStudy> {
    let files = files![
        "rician-duration",
        "rician-vertical-speed",
        "rician-outage",
        "rician-k-max",
        "hybrid-duration-offline",
        "hybrid-duration-online",
        "hybrid-nodes",
        "no-fly-radius",
        "no-fly-count",
        "blockage-duration",
        "blockage-power",
        "blockage-nlos-exponent",
        "expected-rate-required",
        "expected-rate-speed",
        "expected-rate-k",
        "expected-rate-margin",
        "expected-rate-estimate",
    ];
    let read = |(id, text)| ReadyStudy { id, study: Study::read(text).expect("the tests read every ready study") };
    files.map(read).into()
}
