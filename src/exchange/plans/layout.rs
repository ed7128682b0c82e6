//! What the rows and columns of a bare matrix are, judged by how well each reading fits the scenario.

use super::variables::are_shares;
use crate::exchange::file::Matrix;
use crate::geometry::Vec2;
use crate::world::World;

/// The columns of a path, likeliest first. A schedule may follow them.
const PATHS: [&str; 5] = ["txyz", "xyz", "xy", "txy", "xyzt"];
/// How near the start and the end a path must come to speak for a reading, in metres.
const NEAR: f64 = 1.0;

/// A reading of a matrix.
pub(super) struct Layout {
    /// With a row for each point.
    pub matrix: Matrix,
    /// The heading of each column.
    pub names: Vec<String>,
    pub is_transposed: bool,
    score: i32,
}

/// The likeliest reading of `matrix` as a path, if there is any.
pub(super) fn best(world: &World, matrix: &Matrix) -> Option<Layout> {
    let mut best: Option<Layout> = None;
    for (is_transposed, matrix) in [(false, matrix.clone()), (true, matrix.transposed())] {
        for path in PATHS.into_iter().filter(|path| path.len() <= matrix.columns && matrix.rows >= 2) {
            let Some((schedule, score)) = schedule_names(world, &matrix, path.len()).zip(score(world, &matrix, path))
            else {
                continue;
            };
            if best.as_ref().is_none_or(|best| score > best.score) {
                let names = path.chars().map(String::from).chain(schedule).collect();
                best = Some(Layout { matrix: matrix.clone(), names, is_transposed, score });
            }
        }
    }
    best
}

/// The headings of the columns after the `first`, if they can be a schedule or there are none.
fn schedule_names(world: &World, matrix: &Matrix, first: usize) -> Option<Vec<String>> {
    let count = world.nodes.len();
    let is_a_node = |number: f64| number.is_nan() || (number.fract() == 0.0 && (-1.0..=count as f64).contains(&number));
    match matrix.columns - first {
        0 => Some(Vec::new()),
        1 if matrix.column(first).all(is_a_node) => Some(vec!["node".into()]),
        more if more == count && (first..matrix.columns).all(|column| are_shares(matrix.column(column))) => {
            Some((1..=count).map(|node| format!("a{node}")).collect())
        }
        _ => None,
    }
}

/// How much speaks for reading the first columns as `path`, unless something rules it out.
fn score(world: &World, matrix: &Matrix, path: &str) -> Option<i32> {
    let column = |letter: char| path.find(letter).map(|column| matrix.column(column).collect::<Vec<_>>());
    let (uav, last) = (&world.scenario.uav, matrix.rows - 1);
    let (x, y) = (column('x')?, column('y')?);
    let mut score = i32::from(matrix.rows > matrix.columns);
    if let Some(times) = column('t') {
        // Four columns are nearly always t, x, y, z, and a time out of order there deserves its own message.
        let is_rising = times.is_sorted_by(|earlier, later| earlier < later);
        if !is_rising && path != "txyz" {
            return None;
        }
        let spans = |duration: f64| {
            [times[last], times[last] - times[0]].iter().any(|span| (span - duration).abs() < 1e-3 * duration)
        };
        let counts = times.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
        score +=
            if !is_rising { -3 } else { 2 * i32::from(counts || world.scenario.mission.duration().is_some_and(spans)) };
    }
    if let Some(altitudes) = column('z') {
        let is_in_band = |&&z: &&f64| (uav.min_altitude - NEAR..=uav.max_altitude + NEAR).contains(&z);
        score += if 2 * altitudes.iter().filter(is_in_band).count() > altitudes.len() { 3 } else { -1 };
    }
    let (first, last) = (Vec2::new(x[0], y[0]), Vec2::new(x[last], y[last]));
    let (start, end) = uav.ends().map_or((last, first), |(start, end)| (start.xy(), end.xy()));
    Some(score + 2 * i32::from((first - start).norm() < NEAR) + 2 * i32::from((last - end).norm() < NEAR))
}
