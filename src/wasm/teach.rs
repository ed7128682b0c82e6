//! The one export behind the lessons' figures.

use super::boundary::{from_js, to_js, world_of};
use crate::teach::{
    ascent, averages, buildings, fading, link, online, penalty, planes, power, rays, sharing, sketch, stall, zones,
};
use crate::{Error, Result, World};
use serde::de::DeserializeOwned;
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// The largest size of any number among a figure's controls.
const LARGEST: f64 = 1e12;

/// The TypeScript type of each kind of control. Rust infers its own from the figure's function.
macro_rules! typescript {
    (number) => {
        "number"
    };
    (optional) => {
        "number | null"
    };
    (flag) => {
        "boolean"
    };
    (pair) => {
        "[number, number]"
    };
    (pairs) => {
        "[[number, number], [number, number]]"
    };
    (point) => {
        "[number, number, number]"
    };
    (numbers) => {
        "number[]"
    };
    (environment) => {
        "Environment"
    };
    (scenario) => {
        "Scenario"
    };
    (plan) => {
        "Plan"
    };
    (points) => {
        "[number, number, number][]"
    };
}

/// Makes the dispatch and its TypeScript types from one list, so that they cannot drift apart.
macro_rules! figures {
    ($($module:ident::$figure:ident($($control:ident: $kind:ident),*) -> $answer:ident;)*) => {
        #[wasm_bindgen(typescript_custom_section)]
        const FIGURES: &str = concat!(
            "/** For each of the lessons' figures, its controls and its answer. */\nexport interface Figures {\n",
            $(
                "    ", stringify!($figure), ": [{ ", $(stringify!($control), ": ", typescript!($kind), "; ",)* "}, ",
                stringify!($answer), "];\n",
            )*
            "}",
        );

        fn answer(figure: &str, world: &World, controls: &Value) -> Result<JsValue> {
            match figure {
                $(stringify!($figure) => {
                    let sums: $module::$answer =
                        $module::$figure(world, $(control(controls, stringify!($control))?),*)?;
                    to_js(&sums)
                })*
                _ => Err(Error::input("figure", concat!("is unknown; name one of:", $(" ", stringify!($figure)),*))),
            }
        }
    };
}

figures! {
    link::budget() -> BudgetFigure;
    link::sweep(uav: point, upwards: flag, range: pair) -> SweepFigure;
    sharing::share(x: number, share: number) -> ShareFigure;
    sharing::schedule(handovers: numbers) -> ScheduleFigure;
    sketch::sketch(points: points) -> SketchFigure;
    ascent::tangent(at: number, range: pair) -> TangentFigure;
    ascent::sca(at: number, range: pair) -> AscentFigure;
    ascent::ratio(at: number, idle: number, range: pair) -> RatioFigure;
    stall::stall(start: pair, range: pair) -> StallFigure;
    fading::fades(uav: point) -> FadesFigure;
    fading::outage(elevation: number, range: pair) -> OutageFigure;
    fading::fit() -> FitFigure;
    fading::path_step(uav: point, upwards: flag, range: pair) -> PathStepFigure;
    zones::segment(ends: pairs, held: number, slot: number, expand: flag) -> SegmentFigure;
    zones::detour(slots: number, free: flag) -> DetourFigure;
    planes::zone_tangent(at: pair, slot: number, furthest: number) -> ZoneTangentFigure;
    planes::plane(at: pair, slot: number) -> PlaneFigure;
    power::water() -> WaterFigure;
    penalty::whole(penalty: number) -> WholeFigure;
    penalty::slack(penalty: number, longest: number) -> SlackFigure;
    buildings::sight(uav: point) -> SightFigure;
    rays::samples(uav: point, pieces: number, expand: flag) -> SamplesFigure;
    rays::switches(uav: point, big_m: optional) -> SwitchesFigure;
    rays::indicator(uav: point, range: pair, sharpness: optional) -> IndicatorFigure;
    averages::jensen(spread: number, snr_db: number) -> JensenFigure;
    averages::expectation(distance: number, height: number, furthest: number) -> ExpectationFigure;
    averages::staircase(distance: number, height: number, steps: number, clear: optional) -> StaircaseFigure;
    online::town(environment: environment) -> TownFigure;
    online::decision(forecast: scenario, plan: plan, flown: plan, waypoint: number, flipped: numbers) -> DecisionFigure;
}

fn is_moderate(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().all(is_moderate),
        _ => value.as_f64().is_none_or(|number| number.abs() <= LARGEST),
    }
}

fn control<T: DeserializeOwned>(controls: &Value, name: &str) -> Result<T> {
    match &controls[name] {
        value if is_moderate(value) => {
            serde_json::from_value(value.clone()).map_err(|error| Error::input(name, error.to_string()))
        }
        _ => Err(Error::input(name, "has a number beyond 10¹²; use local metres")),
    }
}

/// The sums behind one of the lessons' figures. `Figures` has the types of each one's controls and answer. The
/// figures follow the lessons, and may change with them in any release.
#[wasm_bindgen(unchecked_return_type = "Figures[keyof Figures][1]")]
pub fn teach(
    #[wasm_bindgen(unchecked_param_type = "keyof Figures")] figure: &str,
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Figures[keyof Figures][0]")] controls: JsValue,
) -> Result<JsValue> {
    answer(figure, &*world_of(&scenario)?, &from_js("controls", &controls)?)
}
