//! The flight and its schedule as CSV, which reads back as the same plan.

use crate::exchange::geodesy::Frame;
use crate::plan::Plan;
use crate::world::World;

/// A row at each waypoint and wherever the talker changes. Its node talks until the next row.
pub(super) fn write(world: &World, plan: &Plan, frame: Option<&Frame>) -> String {
    let mut sent = plan.transmissions.clone();
    sent.retain(|sent| sent.start < sent.end);
    sent.sort_unstable_by(|a, b| a.start.total_cmp(&b.start));
    let flight = plan.waypoints[0][0]..=plan.duration();
    let changes = sent.iter().flat_map(|sent| [sent.start, sent.end]).filter(|time| flight.contains(time));
    let mut times: Vec<_> = plan.waypoints.iter().map(|waypoint| waypoint[0]).chain(changes).collect();
    times.sort_unstable_by(f64::total_cmp);
    times.dedup();

    let mut text =
        format!("t,x,y,z,{}node,node_name,power_dbm\n", if frame.is_some() { "latitude,longitude," } else { "" });
    for time in times {
        let at = plan.position_at(time);
        let mut cells = [time, at.x, at.y, at.z].map(|number| number.to_string()).to_vec();
        if let Some(place) = frame.map(|frame| frame.place(at.xy()).rounded(9)) {
            cells.extend([place.latitude.to_string(), place.longitude.to_string()]);
        }
        let begun = &sent[..sent.partition_point(|sent| sent.start <= time)];
        cells.extend(begun.last().filter(|sent| time < sent.end).map_or_else(Default::default, |sent| {
            let name = world.scenario.nodes[sent.node].name.as_deref().map(as_text).unwrap_or_default();
            [sent.node.to_string(), name, sent.power_dbm.map(|power| power.0.to_string()).unwrap_or_default()]
        }));
        text += &(cells.join(",") + "\n");
    }
    text
}

/// A cell that no spreadsheet runs as a formula, even one that splits the line at semicolons.
fn as_text(name: &str) -> String {
    let mut cell = String::from('"');
    let mut may_start_a_cell = true;
    for letter in name.chars().map(|letter| if letter.is_control() { ' ' } else { letter }) {
        if may_start_a_cell && "=+-@＝＋－＠".contains(letter) {
            cell.push('\'');
        }
        may_start_a_cell = letter == ';' || (may_start_a_cell && (letter.is_whitespace() || letter == '"'));
        cell.extend(std::iter::repeat_n(letter, if letter == '"' { 2 } else { 1 }));
    }
    cell + "\""
}
