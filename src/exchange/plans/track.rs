//! Where the UAV is in each row of a table, in the scenario's metres.

use super::{NO_PATH, clock};
use crate::error::{Error, Result};
use crate::exchange::geodesy::Frame;
use crate::exchange::summary::counted;
use crate::exchange::table::{Role, Row, Table, words};
use crate::geometry::{Vec2, Vec3};
use crate::model::Origin;
use crate::plan::MAX_WAYPOINTS;
use crate::world::World;

/// The columns that may give the altitude, best first.
pub(super) const ALTITUDES: [Role; 6] =
    [Role::Z, Role::Down, Role::AboveGround, Role::Height, Role::Altitude, Role::Elevation];
/// How far above the highest altitude, in metres, a whole log must lie to be taken as above the sea.
const FAR_ABOVE: f64 = 50.0;

/// A table's flight.
pub(super) struct Track {
    pub waypoints: Vec<[f64; 4]>,
    /// The columns that were used.
    pub columns: Vec<usize>,
    /// Whether the table gave the times. If not, it has equal slots.
    pub is_timed: bool,
    /// Whether a vehicle recorded it, so that its other columns are readings.
    pub is_log: bool,
}

pub(super) fn has_times(table: &Table) -> bool {
    table.first(Role::Time).or(table.first(Role::Slot)).is_some()
}

/// Reads the flight, and drops the rows that are no part of it.
pub(super) fn read(world: &World, table: &mut Table, notes: &mut Vec<String>) -> Result<Track> {
    let in_metres = table.pair(Role::X, Role::Y)?;
    let position = match in_metres {
        Some(columns) => columns,
        None => table.pair(Role::Latitude, Role::Longitude)?.ok_or_else(|| Error::input("", NO_PATH))?,
    };
    let (time, height) =
        (table.first(Role::Time).or(table.first(Role::Slot)), ALTITUDES.into_iter().find_map(|role| table.first(role)));
    let mut columns: Vec<_> = position.into_iter().chain(time).chain(height).collect();
    notes.extend(table.keep_data(&columns)?.map(|rows| format!("skipped {rows}")));
    if in_metres.is_none() {
        let count = table.rows.len();
        table.rows.retain(|row| position.iter().any(|&column| row.cell(column).parse() != Ok(0.0)));
        let dropped = count - table.rows.len();
        notes.extend((dropped > 0).then(|| format!("skipped {} at 0°, 0°, with no GPS fix", counted(dropped, "row"))));
    }
    let stamps = time.map(|column| clock::read(table, column, notes)).transpose()?;
    if !(2..=MAX_WAYPOINTS).contains(&table.rows.len()) {
        return Err(Error::input("waypoints", format!("give 2 to {MAX_WAYPOINTS} waypoints, each a row of t,x,y,z")));
    }

    let level = if height.is_none() { level_altitude(world, notes) } else { 0.0 };
    let frame = if in_metres.is_none() { Some(frame(world)?) } else { None };
    let point = |row: &Row| {
        let ground = match &frame {
            Some(frame) => frame.local(table.place(row, position)?),
            None => Vec2::new(table.number(row, position[0])?, table.number(row, position[1])?),
        };
        Ok(ground.push(height.map_or(Ok(level), |column| table.number(row, column))?))
    };
    let mut points: Vec<_> = table.rows.iter().map(point).collect::<Result<_>>()?;
    if let Some(column) = height {
        turn_upright(table, position[0], column, &mut points, notes);
        lower_to_ground(world, table, column, in_metres.is_none(), &mut points, notes)?;
    }
    if in_metres.is_some() {
        shift_to_reference(world, table, &mut points, notes);
    }
    let is_log = in_metres.is_none() || stamps.as_ref().is_some_and(|stamps| stamps.is_a_clock);
    let (waypoints, is_timed) = clock::waypoints(world, stamps, &points, notes)?;
    columns.extend([Role::Latitude, Role::Longitude].into_iter().filter_map(|role| table.first(role)));
    Ok(Track { waypoints, columns, is_timed, is_log })
}

fn frame(world: &World) -> Result<Frame> {
    let cure = "the flight is in degrees, so the scenario needs an origin; add one";
    world.scenario.origin.map(Frame::new).ok_or_else(|| Error::input("origin", cure))
}

/// The altitude of a path that is given in the plane.
fn level_altitude(world: &World, notes: &mut Vec<String>) -> f64 {
    let uav = &world.scenario.uav;
    let (altitude, whose) =
        uav.start.map_or((uav.min_altitude, "the lowest altitude"), |start| (start[2], "that of the start"));
    notes.push(format!("it has no altitudes, so it was flown at {altitude} m, {whose}"));
    altitude
}

fn median_altitude(points: &[Vec3]) -> f64 {
    let mut altitudes: Vec<_> = points.iter().map(|point| point.z).collect();
    *altitudes.select_nth_unstable_by(points.len() / 2, f64::total_cmp).1
}

/// Turns north-east-down, which autopilots log as x, y and z, into east-north-up.
fn turn_upright(table: &Table, across: usize, height: usize, points: &mut [Vec3], notes: &mut Vec<String>) {
    let role = |column| table.heading(column).map(|heading| heading.role);
    // A log may spend most of its rows on the ground, so it is the farther extreme that tells.
    let (low, high) = points.iter().fold((0.0f64, 0.0f64), |(low, high), point| (low.min(point.z), high.max(point.z)));
    let is_down = role(height) == Some(Role::Down) || (role(height) == Some(Role::Z) && -low > 2.0 * high.max(1.0));
    if is_down && role(across) == Some(Role::X) {
        let x_is_north = !table.name(across).to_lowercase().contains("east");
        points
            .iter_mut()
            .for_each(|at| *at = if x_is_north { Vec3::new(at.y, at.x, -at.z) } else { at.xy().push(-at.z) });
        notes.push(format!("{} points down, so the axes were read as north-east-down", table.title(height)));
    }
}

/// Makes altitudes above the sea ones above the ground, or refuses them where the ground's is not known.
fn lower_to_ground(
    world: &World,
    table: &Table,
    column: usize,
    is_on_earth: bool,
    points: &mut [Vec3],
    notes: &mut Vec<String>,
) -> Result<()> {
    let (uav, median) = (&world.scenario.uav, median_altitude(points));
    let ground = world.scenario.origin.and_then(|origin| origin.elevation);
    let is_in_band = |altitude: f64| (uav.min_altitude - FAR_ABOVE..=uav.max_altitude).contains(&altitude);
    let is_above_sea = match table.heading(column).map(|heading| heading.role) {
        Some(Role::Elevation) => true,
        Some(Role::AboveGround) => false,
        _ if !is_on_earth || median <= uav.max_altitude => false,
        _ => ground.map_or(points.iter().all(|point| point.z > uav.max_altitude + FAR_ABOVE), |ground| {
            is_in_band(median - ground)
        }),
    };
    let title = table.title(column);
    match ground {
        _ if !is_above_sea => {}
        Some(ground) => {
            points.iter_mut().for_each(|point| point.z -= ground);
            notes.push(format!("{title} was read as above the sea, with the ground at the origin's {ground} m"));
        }
        None => {
            let cure = "give the scenario an origin.elevation or, if it is above the ground, name the column agl";
            return Err(Error::input(format!("column {title}"), format!("seems to be above the sea; {cure}")));
        }
    }
    Ok(())
}

/// PX4 counts its local position from the place in `ref_lat` and `ref_lon`.
fn shift_to_reference(world: &World, table: &Table, points: &mut [Vec3], notes: &mut Vec<String>) {
    let column = |name: [&str; 2]| (0..table.width()).find(|&column| words(table.name(column)) == name);
    let degrees = |name| table.rows.last()?.cell(column(name)?).parse().ok();
    let reference = degrees(["ref", "lat"]).zip(degrees(["ref", "lon"])).filter(|&place| place != (0.0, 0.0));
    if let Some((place, origin)) =
        reference.and_then(|(north, east)| Origin::checked(north, east)).zip(world.scenario.origin)
    {
        let offset = Frame::new(origin).local(place);
        points.iter_mut().for_each(|point| *point += offset.push(0.0));
        notes.push(format!("its x = y = 0 is its ref_lat and ref_lon, at x = {:.1}, y = {:.1}", offset.x, offset.y));
    }
}
