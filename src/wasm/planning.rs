//! Scenarios, planning and checking.

use super::boundary::{from_js, plan_of, scenario_of, to_js, world_of};
use crate::model::{self, Scenario};
use crate::{PlanOptions, Result};
use js_sys::Function;
use std::ops::ControlFlow;
use wasm_bindgen::prelude::*;

/// The ready scenarios.
#[wasm_bindgen(unchecked_return_type = "Preset[]")]
pub fn presets() -> Result<JsValue> {
    to_js(&model::presets())
}

/// Ready channels for the four standard environments.
#[wasm_bindgen(js_name = channelPresets, unchecked_return_type = "ChannelPreset[]")]
pub fn channel_presets() -> Result<JsValue> {
    to_js(&model::channel_presets())
}

/// Every method.
#[wasm_bindgen(unchecked_return_type = "MethodInfo[]")]
pub fn methods() -> Result<JsValue> {
    to_js(&crate::methods())
}

/// The JSON Schema of a scenario.
#[wasm_bindgen(js_name = scenarioSchema, unchecked_return_type = "Record<string, unknown>")]
pub fn scenario_schema() -> Result<JsValue> {
    to_js(Scenario::schema())
}

/// Reads a scenario file, checking each field by itself; `validate` checks them together.
#[wasm_bindgen(js_name = readScenario, unchecked_return_type = "Scenario")]
pub fn read_scenario(bytes: &[u8]) -> Result<JsValue> {
    to_js(&Scenario::read(bytes)?)
}

/// What is wrong with a scenario, or makes its mission plainly impossible. Empty when it is fine.
#[wasm_bindgen(unchecked_return_type = "Problem[]")]
pub fn validate(#[wasm_bindgen(unchecked_param_type = "unknown")] scenario: JsValue) -> Result<JsValue> {
    problems(world_of(&scenario).and_then(|world| world.check_feasible()))
}

/// Why a method cannot plan a scenario. Empty when it can.
#[wasm_bindgen(unchecked_return_type = "Problem[]")]
pub fn supports(#[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue, method: &str) -> Result<JsValue> {
    problems(world_of(&scenario).and_then(|world| crate::supports(&world, method)))
}

fn problems(verdict: Result<()>) -> Result<JsValue> {
    to_js(&verdict.err().map_or_else(Vec::new, |error| error.problems))
}

/// The same scenario with `count` nodes drawn at random.
#[wasm_bindgen(js_name = randomLayout, unchecked_return_type = "Scenario")]
pub fn random_layout(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    count: usize,
    seed: u32,
) -> Result<JsValue> {
    to_js(&scenario_of(&scenario)?.with_random_nodes(count, seed.into())?)
}

/// Plans a flight and scores it. `onStep` sees each step, and may return `false` to stop at that step's plan.
#[wasm_bindgen(unchecked_return_type = "Plan")]
pub fn plan(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "PlanOptions")] options: JsValue,
    #[wasm_bindgen(js_name = onStep, unchecked_optional_param_type = "(step: Step) => unknown")] on_step: Option<
        Function,
    >,
) -> std::result::Result<JsValue, JsValue> {
    let options = from_js::<Option<PlanOptions>>("options", &options)?.unwrap_or_default();
    let mut thrown = None;
    let plan = crate::plan_with(&*world_of(&scenario)?, &options, |step| {
        let Some(on_step) = &on_step else { return ControlFlow::Continue(()) };
        match to_js(step).map_err(JsValue::from).and_then(|step| on_step.call1(&JsValue::NULL, &step)) {
            Ok(answer) if answer != JsValue::FALSE => ControlFlow::Continue(()),
            answer => {
                thrown = answer.err();
                ControlFlow::Break(())
            }
        }
    });
    thrown.map_or_else(|| Ok(to_js(&plan?)?), Err)
}

/// Scores any plan as flown.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn check(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: JsValue,
) -> Result<JsValue> {
    to_js(&crate::check(&*world_of(&scenario)?, &plan_of(&plan)?)?)
}

/// Flies a plan `draws` times over drawn channels.
#[wasm_bindgen(js_name = monteCarlo, unchecked_return_type = "MonteCarlo")]
pub fn monte_carlo(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: JsValue,
    draws: usize,
    seed: u32,
) -> Result<JsValue> {
    to_js(&crate::monte_carlo(&*world_of(&scenario)?, &plan_of(&plan)?, draws, seed.into())?)
}

/// The flight of `plan` with the best schedule for it, scored.
#[wasm_bindgen(unchecked_return_type = "Plan")]
pub fn schedule(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: JsValue,
) -> Result<JsValue> {
    let world = world_of(&scenario)?;
    let mut plan = crate::best_schedule(&world, &plan_of(&plan)?)?;
    plan.report = Some(crate::check(&world, &plan)?);
    to_js(&plan)
}

/// A rate that no plan can exceed or, under `min_time`, a time that none can undercut. A good plan speeds it up.
#[wasm_bindgen]
pub fn bound(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Plan")] plan: JsValue,
) -> Result<f64> {
    let hint = (!plan.is_null_or_undefined()).then(|| plan_of(&plan)).transpose()?;
    crate::bound(&*world_of(&scenario)?, hint.as_ref())
}
