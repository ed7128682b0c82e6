use super::{field, rate};
use crate::teach::{penalty, power};
use approx::assert_abs_diff_eq;
use serde_json::json;

#[test]
fn the_power_block_fills_to_one_water_level() {
    for (node, peak_db) in [(300.0, 6.0), (100.0, 3.0), (900.0, 1.0)] {
        let control = json!({ "peak_dbm": 20.0 + peak_db, "budget": "shared" });
        let radio = json!({ "power_dbm": 20, "noise_dbm": -70, "power_control": control });
        let mission = json!({ "goal": "max_min_rate", "duration": 60, "slots": 10 });
        let figure = power::water(&field(&[node], json!({ "radio": radio, "mission": mission }))).unwrap();

        // The level at which the powers average 1, by bisection.
        let floors: Vec<_> = (1..=10).map(|slot| ((60.0 * f64::from(slot) - node).powi(2) + 2500.0) / 1e4).collect();
        let peak = 10_f64.powf(peak_db / 10.0);
        let poured = |level: f64| floors.iter().map(|floor| (level - floor).clamp(0.0, peak)).collect::<Vec<_>>();
        let (mut low, mut high) = (0.0, 100.0);
        for _ in 0..50 {
            let level = (low + high) / 2.0;
            *(if poured(level).iter().sum::<f64>() < 10.0 { &mut low } else { &mut high }) = level;
        }
        assert_abs_diff_eq!(figure.floors[..], floors[..], epsilon = 1e-9);
        assert_abs_diff_eq!(figure.powers[..], poured(low)[..], epsilon = 5e-3);
        assert_abs_diff_eq!(figure.level.unwrap(), low, epsilon = 5e-3);
        assert!(figure.after > figure.before);
    }
}

#[test]
fn a_finite_penalty_closes_the_slack() {
    let world = field(&[300.0], json!({ "mission": { "goal": "min_time", "min_rate": 4 } }));
    // The mean rate is r − A/T, so the cost T + μ(4 − r + A/T) is least at √(μA), until the slack is gone.
    let behind = 30.0 * rate(0.0) - (0..6000).map(|x| rate(f64::from(x) / 10.0 - 299.95)).sum::<f64>() / 200.0;
    let needed = behind / (rate(0.0) - 4.0);
    for weight in [0.0, 5.0, 20.0, 30.0, 50.0, 1e3] {
        let figure = penalty::slack(&world, weight, 100.0).unwrap();
        let time = (weight * behind).sqrt().clamp(30.0, needed);
        assert_abs_diff_eq!([figure.best[0], figure.needed][..], [time, needed][..], epsilon = 5e-3);
        assert_abs_diff_eq!(figure.slack, behind / time - behind / needed, epsilon = 1e-3);
    }
}

#[test]
fn a_split_slot_turns_whole_once_the_penalty_outweighs_its_rate() {
    let mission = json!({ "goal": "max_min_rate", "duration": 60, "slots": 3 });
    let world = field(&[200.0, 550.0], json!({ "mission": mission }));
    // The waypoints are at 200, 400 and 600 m, and the middle one is split.
    let share = (rate(50.0) + rate(150.0) - rate(0.0)) / (rate(200.0) + rate(150.0));
    let threshold = rate(200.0) / 3.0 / (2.0 * (1.0 - 2.0 * share));
    let [cheap, dear] = [0.9, 1.1].map(|factor| penalty::whole(&world, factor * threshold).unwrap());
    assert_eq!(cheap.slot, 1);
    assert_abs_diff_eq!([cheap.before[0], cheap.after[0], dear.after[0]][..], [share, share, 0.0][..], epsilon = 1e-4);
    assert_abs_diff_eq!(dear.after[2], rate(0.0) / 3.0, epsilon = 1e-4);
    for figure in [cheap, dear] {
        assert!(figure.objective.iter().all(|point| point[1] <= figure.reached + 1e-4));
    }
}

#[test]
fn they_name_what_they_cannot_use() {
    let world = field(&[0.0], json!({}));
    assert_eq!(power::water(&world).unwrap_err().problems[0].field, "radio.power_control");
    assert_eq!(penalty::slack(&world, 1.0, 100.0).unwrap_err().problems[0].field, "mission.min_rate");
    assert_eq!(penalty::whole(&world, 1.0).unwrap_err().problems[0].field, "nodes");
    assert_eq!(penalty::whole(&world, -1.0).unwrap_err().problems[0].field, "penalty");
}
