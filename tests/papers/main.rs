//! The five published methods and their baselines, judged as flown.

mod awkward;
mod blockage;
mod expected_rate;
mod hybrid;
mod layouts;
mod no_fly;
mod rician;
mod stopping;
mod support;
