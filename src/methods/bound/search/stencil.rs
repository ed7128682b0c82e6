//! The cells that one step can lead to, and the dilation of a field by them.

use super::field::{Block, Cell, DEAD, Field, raise};

/// How many cells long a step may be. These gain the least by rounding, and their sums of shifts leave no holes, which
/// a test shows: that is not so for every radius.
pub(super) const RADII: [i32; 8] = [5, 7, 12, 17, 25, 41, 64, 100];

/// The moves of one step: within a disc over the ground, and up or down by at most one layer.
pub(super) struct Stencil {
    /// How many columns, rows and layers a step can cross.
    pub extent: Cell,
    /// How many columns a step can cross, by how many rows it crosses.
    chords: Vec<i32>,
    /// Every move over the ground is the disc's south-western corner plus some of these. None points south.
    shifts: Vec<[i32; 2]>,
}

impl Stencil {
    /// The moves of a UAV that flies less than `length` cells in a step, which is no more than the last of [`RADII`].
    pub fn new(length: i32) -> Self {
        let radius = (1..RADII[0]).chain(RADII).find(|&radius| radius >= length).unwrap_or(length);
        // Two points whose cells are n columns apart are more than n − 1 cells apart.
        let fits = |across: i32, up: i32| (across - 1).max(0).pow(2) + (up - 1).max(0).pow(2) < radius.pow(2);
        let chords: Vec<_> =
            (0..=radius).map(|up| (0..=radius).rfind(|&across| fits(across, up)).unwrap_or(0)).collect();

        // A polygon that is symmetric about its centre is the Minkowski sum of half of its sides. These are found by
        // wrapping a quarter of the disc, from one lattice point to the next, and mirroring it.
        let (mut sides, mut row) = (vec![[1, 0]; 2 * chords[radius as usize] as usize], 0);
        while row < radius {
            let to = |next: i32| [chords[next as usize] - chords[row as usize], next - row];
            let outermost =
                |best: [i32; 2], side: [i32; 2]| if side[0] * best[1] > best[0] * side[1] { side } else { best };
            let side = (row + 2..=radius).map(to).fold(to(row + 1), outermost);
            sides.extend([side, [-side[0], side[1]]]);
            row += side[1];
        }
        // Steep sides go first, since they leave the fewest rows to the rest. Runs of equal sides are summed by doubling.
        sides.sort_by_key(|side| (-side[1], side[0]));
        let mut shifts = Vec::new();
        for run in sides.chunk_by(|a, b| a == b) {
            let (count, mut covered) = (run.len() as i32, 0);
            while covered < count {
                let length = (covered + 1).min(count - covered);
                shifts.push(run[0].map(|part| part * length));
                covered += length;
            }
        }
        Self { extent: [radius, radius, 1], chords, shifts }
    }

    /// Whether the UAV can get from some point of one cell to some point of the other in a step.
    pub fn joins(&self, a: Cell, b: Cell) -> bool {
        let chord = self.chords.get(a[1].abs_diff(b[1]) as usize);
        chord.is_some_and(|&chord| (a[0] - b[0]).abs() <= chord) && (a[2] - b[2]).abs() <= 1
    }

    /// About the effort of a dilation onto `target`, and of the passes over it that go with one.
    pub fn effort(&self, target: Block) -> u64 {
        /// How many cells one pass handles for a unit of effort, and what each row and each pass costs besides.
        const CELLS_PER_UNIT: u64 = 18;
        const OVERHEAD: u64 = 20;
        let (radius, passes) = (self.extent[0] as u64, self.shifts.len() as u64);
        let [columns, rows, layers] = [0, 1, 2].map(|axis| target.side(axis) as u64);
        let cells = (columns + 2 * radius) * (rows + radius / 2);
        layers * (cells * (passes + 8) / CELLS_PER_UNIT + OVERHEAD * (rows + passes)) + OVERHEAD * 20
    }

    /// For each cell of `target`, the highest value of `field` within a step of it, among the cells of `source`.
    pub fn dilate(&self, field: &Field, source: Block, target: Block) -> Field {
        let (mut dilated, padded) = (Field::filled(target, DEAD), target.grown(self.extent));
        let source = source.within(padded);
        if source.is_empty() {
            return dilated;
        }
        // Rows are padded to one stride, so that each pass is one long loop.
        let stride = padded.side(0);
        let index = |x: i32, y: i32| (y - padded.low[1]) as usize * stride + (x - padded.low[0]) as usize;
        let (mut values, mut next) = (vec![DEAD; stride * padded.side(1)], vec![DEAD; stride * padded.side(1)]);
        let corner = index(target.low[0] - self.chords[self.extent[0] as usize], padded.low[1]);
        let past_source = index(source.high[0], source.high[1]) + 1;
        for (z, layer) in dilated.layers_mut() {
            values[..past_source].fill(DEAD);
            next[..past_source].fill(DEAD);
            for z in source.along(2).filter(|other| (other - z).abs() <= 1) {
                for y in source.along(1) {
                    raise(&mut values[index(source.low[0], y)..], field.row((y, z), &source));
                }
            }
            // Values move only towards the front, so each pass starts earlier and needs less at the back.
            let (mut first, mut needed) = (index(source.low[0], source.low[1]), values.len());
            for shift in &self.shifts {
                let offset = (shift[1] * stride as i32 + shift[0]) as usize;
                (first, needed) = (first.saturating_sub(offset), needed - offset);
                let part = first.min(needed)..needed.min(past_source);
                let pairs = values[part.clone()].iter().zip(&values[part.start + offset..]);
                next[part].iter_mut().zip(pairs).for_each(|(next, (&near, &far))| *next = near.max(far));
                std::mem::swap(&mut values, &mut next);
            }
            for (row, values) in layer.chunks_exact_mut(target.side(0)).zip(values[corner..].chunks(stride)) {
                row.copy_from_slice(&values[..row.len()]);
            }
        }
        dilated
    }
}
