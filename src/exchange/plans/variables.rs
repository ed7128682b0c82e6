//! Which of a workspace's matrices are the path, its times and altitudes, and the schedule.

use super::layout;
use super::schedule::{ROUNDING, names_shares};
use crate::error::{Error, Result};
use crate::exchange::file::Matrix;
use crate::exchange::summary::{listed, quoted};
use crate::exchange::table::{Table, is_among, words};
use crate::world::World;
use serde_json::Value;

/// What authors call each variable.
const PATHS: &str = "q traj trajectory path pos position positions waypoints xyz xy";
const TIMES: &str = "t time times";
const ALTITUDES: &str = "z h alt altitude height qz";
const SLOT_LENGTHS: &str = "delta deltat dt slot slotlength";
const SCHEDULES: &str = "scheduling assoc association served talker alloc allocation";
/// Words that leave a variable's meaning as it is.
const FILLER: &str = "opt optimal star best final new sol result uav";

/// A JSON number, list of numbers or list of such lists.
pub(super) fn from_json(name: &str, value: &Value) -> Option<Result<Matrix>> {
    let number = |value: &Value| value.as_f64().or(value.is_null().then_some(f64::NAN));
    let row = |value: &Value| {
        value.as_array().map_or_else(|| Some(vec![number(value)?]), |cells| cells.iter().map(number).collect())
    };
    let rows: Option<Vec<_>> =
        value.as_array().map_or_else(|| Some(vec![vec![value.as_f64()?]]), |rows| rows.iter().map(row).collect());
    Some(Matrix::from_rows(name.into(), &rows.filter(|rows| !rows.is_empty())?))
}

/// A variable's name without its structure, its case and its filler.
fn core(matrix: &Matrix) -> String {
    let mut words = words(matrix.name.rsplit('.').next().unwrap_or_default());
    words.retain(|word| !is_among(word, FILLER));
    words.concat()
}

fn names_a_schedule(matrix: &Matrix) -> bool {
    names_shares(&core(matrix)) || is_among(&core(matrix), SCHEDULES)
}

pub(super) fn are_shares(mut values: impl Iterator<Item = f64>) -> bool {
    values.all(|share| share.is_nan() || (-ROUNDING..=1.0 + ROUNDING).contains(&share))
}

/// Whether a matrix has nothing but shares of slots.
pub(super) fn is_shares(matrix: &Matrix) -> bool {
    matrix.values.len() > 1 && are_shares(matrix.values.iter().copied())
}

fn several(what: &str, matrices: &[&Matrix]) -> Error {
    let names: Vec<_> = matrices.iter().map(|matrix| quoted(&matrix.name)).collect();
    Error::input("", format!("any of {} could be the {what}; save only the one that you mean", listed(&names)))
}

/// Takes out the variable that has one of `names` and one column, whose length `fits`.
fn take(matrices: &mut Vec<Matrix>, names: &str, fits: impl Fn(usize) -> bool) -> Option<Matrix> {
    let is_wanted = |matrix: &Matrix| matrix.columns == 1 && fits(matrix.rows) && is_among(&core(matrix), names);
    Some(matrices.remove(matrices.iter().position(is_wanted)?))
}

/// Takes the path out of `matrices`, as a table with its times and altitudes.
pub(super) fn path(world: &World, matrices: &mut Vec<Matrix>, notes: &mut Vec<String>) -> Result<Table> {
    let mut columns = match take_coordinates(matrices) {
        Some(columns) => columns,
        None => take_matrix(world, matrices, notes)?,
    };
    let count = columns[0].1.len();
    let mut add = |heading: &str, variable: &str, values: Vec<f64>, columns: &mut Vec<(String, Vec<f64>)>| {
        notes.push(format!("{} gave its {heading}", quoted(variable)));
        columns.push((heading.into(), values));
    };
    let lacks = |columns: &[(String, _)], heading: &str| columns.iter().all(|column| column.0 != heading);
    if lacks(&columns, "z")
        && let Some(z) =
            take(matrices, ALTITUDES, |rows| rows == count).or_else(|| take(matrices, ALTITUDES, |rows| rows == 1))
    {
        add("z", &z.name, z.values.iter().copied().cycle().take(count).collect(), &mut columns);
    }
    if lacks(&columns, "t") {
        // A mission of fixed duration says how long equal slots are. Any other needs the author's word.
        let is_open = world.scenario.mission.duration().is_none();
        let cumulative = |lengths: &[f64]| {
            let ends = lengths.iter().cycle().scan(0.0, |time, length| Some(std::mem::replace(time, *time + length)));
            ends.take(count).collect()
        };
        if let Some(times) = take(matrices, TIMES, |rows| rows == count) {
            add("t", &times.name, times.values, &mut columns);
        } else if let Some(slots) = take(matrices, SLOT_LENGTHS, |rows| {
            (rows == 1 && is_open) || (rows > 1 && (count - 1..=count).contains(&rows))
        }) {
            add("t", &slots.name, cumulative(&slots.values), &mut columns);
        } else if let Some(total) = take(matrices, "t duration", |rows| rows == 1 && is_open) {
            add("t", &total.name, cumulative(&[total.values[0] / (count - 1) as f64]), &mut columns);
        }
    }
    let (names, values): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    Ok(Table::of_numbers(&names, (0..count).map(|row| values.iter().map(|column| column[row]).collect())))
}

/// The vectors x and y, if there are both. Beside a path's matrix they are something else, such as the nodes.
fn take_coordinates(matrices: &mut Vec<Matrix>) -> Option<Vec<(String, Vec<f64>)>> {
    let length = |names| {
        matrices.iter().find(|matrix| matrix.columns == 1 && is_among(&core(matrix), names)).map(|matrix| matrix.rows)
    };
    let has_a_matrix = matrices.iter().any(|matrix| matrix.columns > 1 && is_among(&core(matrix), PATHS));
    let count = length("x qx").filter(|&count| count > 1 && length("y qy") == Some(count) && !has_a_matrix)?;
    let mut column = |heading: &str, names| Some((heading.into(), take(matrices, names, |rows| rows == count)?.values));
    Some(vec![column("x", "x qx")?, column("y", "y qy")?])
}

/// The one matrix that can be read as a path, or else the one that is named like it.
fn take_matrix(world: &World, matrices: &mut Vec<Matrix>, notes: &mut Vec<String>) -> Result<Vec<(String, Vec<f64>)>> {
    let is_alone = matrices.len() == 1;
    let is_possible = |matrix: &&Matrix| is_alone || (!is_shares(matrix) && !lists_the_nodes(world, matrix));
    let readable: Vec<_> =
        matrices.iter().filter(is_possible).filter(|matrix| layout::best(world, matrix).is_some()).collect();
    let named: Vec<_> = readable.iter().copied().filter(|matrix| is_among(&core(matrix), PATHS)).collect();
    let candidates = if named.is_empty() { readable } else { named };
    let chosen = match candidates[..] {
        [only] => matrices.iter().position(|matrix| std::ptr::eq(matrix, only)),
        [] => None,
        _ => return Err(several("path", &candidates)),
    };
    let Some(layout) = chosen.and_then(|index| layout::best(world, &matrices.remove(index))) else {
        let shape = |matrix: &Matrix| match matrix.rows {
            0 => format!("{} is no matrix of numbers", quoted(&matrix.name)),
            rows => format!("{} is {rows} × {}", quoted(&matrix.name), matrix.columns),
        };
        let shapes = listed(&matrices.iter().map(shape).collect::<Vec<_>>());
        return Err(Error::input(
            "",
            format!("there is no path ({shapes}); give 2 to 200000 waypoints as a matrix of x,y or x,y,z or t,x,y,z"),
        ));
    };
    let (name, lines) = (&layout.matrix.name, if layout.is_transposed { "rows" } else { "columns" });
    let whose = if name.is_empty() || is_alone {
        "it has no header, so its".into()
    } else {
        format!("the path is {}, whose", quoted(name))
    };
    notes.push(format!("{whose} {lines} were read as {}", listed(&layout.names)));
    Ok(layout
        .names
        .into_iter()
        .enumerate()
        .map(|(column, name)| (name, layout.matrix.column(column).collect()))
        .collect())
}

/// Whether a matrix is the nodes' own positions.
fn lists_the_nodes(world: &World, matrix: &Matrix) -> bool {
    let lists = |matrix: &Matrix| {
        let is_at = |((x, y), node): ((f64, f64), &crate::model::Node)| (x - node.x).hypot(y - node.y) < 0.01;
        matrix.rows == world.nodes.len()
            && matrix.columns >= 2
            && matrix.column(0).zip(matrix.column(1)).zip(&world.scenario.nodes).all(is_at)
    };
    lists(matrix) || lists(&matrix.transposed())
}

/// The schedule among the `matrices` that are left, for a path of so many `points`, as a table.
pub(super) fn schedule(
    world: &World,
    matrices: &[Matrix],
    points: usize,
    notes: &mut Vec<String>,
) -> Result<Option<Table>> {
    let count = world.nodes.len();
    let is_node = |&number: &f64| number.is_nan() || (number.fract() == 0.0 && (-1.0..=count as f64).contains(&number));
    let is_slots = |rows: usize| (points.saturating_sub(2).max(2)..=points).contains(&rows);
    let has_a_side_of_nodes = |matrix: &Matrix| matrix.columns == count || (matrix.columns > 1 && matrix.rows == count);
    let looks_like_one = |matrix: &&Matrix| match matrix.columns {
        1 if matrix.values.iter().all(is_node) => is_slots(matrix.rows),
        _ => has_a_side_of_nodes(matrix) && is_shares(matrix),
    };
    // A variable that is only named like one must be more than a few constants, such as a channel's a and b.
    let is_named = |matrix: &&Matrix| {
        let could_be =
            looks_like_one(matrix) || (matrix.columns > 1 && (is_slots(matrix.rows) || is_slots(matrix.columns)));
        names_a_schedule(matrix) && (could_be || matrix.rows == 0 || (matrix.columns > 1 && is_shares(matrix)))
    };
    let named: Vec<_> = matrices.iter().filter(is_named).collect();
    let candidates = if named.is_empty() { matrices.iter().filter(looks_like_one).collect() } else { named };
    let left = matrices
        .iter()
        .filter(|matrix| matrix.values.len() != 1 && !candidates.iter().any(|one| std::ptr::eq(*one, *matrix)));
    let left: Vec<_> = left.map(|matrix| quoted(&matrix.name)).collect();
    notes.extend((!left.is_empty()).then(|| format!("skipped the variables {}", listed(&left))));
    let matrix = match candidates[..] {
        [] => return Ok(None),
        [only] => only,
        _ => return Err(several("schedule", &candidates)),
    };
    let name = quoted(&matrix.name);
    // A square matrix is taken with its slots along whichever side its shares do not add up to more than 1.
    let is_sound =
        |slots: &Matrix| slots.values.chunks(count).all(|slot| slot.iter().sum::<f64>() <= 1.0 + 2.0 * ROUNDING);
    let sides = [matrix.clone(), matrix.transposed()].into_iter().filter(|side| side.columns == count);
    let by_slot = sides.rev().max_by_key(|side| (is_slots(side.rows), is_sound(side)));
    let (names, by_slot) = match by_slot {
        _ if matrix.columns == 1 && matrix.values.iter().all(is_node) => (vec!["node".into()], matrix.clone()),
        Some(by_slot) => ((1..=count).map(|node| format!("a{node}")).collect::<Vec<_>>(), by_slot),
        None => {
            let cure = format!(
                "save it as a plain matrix, with a row for each slot and a column for each of the {count} nodes"
            );
            return Err(Error::input(
                "",
                format!("{name} is named like a schedule, but cannot be read as one; {cure}"),
            ));
        }
    };
    notes.extend((!matrix.name.is_empty()).then(|| format!("the schedule is {name}")));
    Ok(Some(Table::of_numbers(&names, by_slot.values.chunks(by_slot.columns).map(<[f64]>::to_vec))))
}
