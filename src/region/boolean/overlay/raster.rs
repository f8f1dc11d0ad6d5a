//! The cells of a grid that closed contours are proven to cover, and those that they may reach.

use std::collections::HashMap;
use std::ops::Range;

use kurbo::{Point, Rect};

use super::figure::Figure;
use super::span::{DEPTH, Span};

/// The rows of a tile, each of which is one word of 64 cells.
const ROWS: usize = 16;

type Tile = [u64; ROWS];

#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// Cells to a unit of length.
    scale: f64,
    reach: f64,
}

/// A set of cells within a box of whole tiles.
pub(super) struct Raster {
    tiles: [Range<i32>; 2],
    words: Vec<u64>,
}

/// A set of cells anywhere.
#[derive(Default)]
pub(super) struct Covered(HashMap<[i32; 2], Tile>);

impl Grid {
    /// Its cells are so wide. The error in placing them is far below the reach. `None` if that is too fine for the figure.
    pub(super) fn new(figure: &Figure, width: f64) -> Option<Self> {
        (width > 5e3 * figure.reach).then(|| Self { scale: 1.0 / width, reach: figure.reach })
    }

    pub(super) fn cell_count(self, bounds: Rect) -> f64 {
        (bounds.width() * self.scale + 64.0) * (bounds.height() * self.scale + ROWS as f64)
    }

    fn line(self, coordinate: f64) -> i32 {
        (coordinate * self.scale).floor() as i32
    }

    /// The columns and the rows of the cells that are within reach of a box.
    fn cells(self, bounds: Rect) -> [Range<i32>; 2] {
        [[bounds.x0, bounds.x1], [bounds.y0, bounds.y1]]
            .map(|[low, high]| self.line(low - self.reach)..self.line(high + self.reach) + 1)
    }

    fn around(self, bounds: Rect) -> Raster {
        let [columns, rows] = self.cells(bounds.inflate(self.reach, self.reach));
        let tiles = [(columns, 64), (rows, ROWS as i32)]
            .map(|(cells, side)| cells.start.div_euclid(side)..(cells.end - 1).div_euclid(side) + 1);
        Raster { words: vec![0; tiles[0].len() * tiles[1].len() * ROWS], tiles }
    }

    pub(super) fn of_box(self, bounds: Rect) -> Raster {
        let (mut raster, [columns, rows]) = (self.around(bounds), self.cells(bounds));
        rows.for_each(|row| raster.fill(row, &columns));
        raster
    }

    /// The cells that are wholly inside closed contours in a box, and those that may be so in part.
    ///
    /// The edges are cut into spans of about a cell. A cell that is out of reach of their boxes has the same winding
    /// number for them as for their chords, which is counted along the bottom of its row.
    pub(super) fn of_contours(
        self,
        figure: &Figure,
        edges: Range<usize>,
        bounds: Rect,
        fills: impl Fn(i32) -> bool,
    ) -> [Raster; 2] {
        let (mut touched, mut inside) = (self.around(bounds), self.around(bounds));
        let (mut spans, mut crossings) = (Vec::new(), Vec::new());
        for edge in edges {
            spans.push(Span::new(figure, edge as u32, Point::ZERO));
            while let Some(span) = spans.pop() {
                let bounds = span.bounds();
                if bounds.size().min_side() * self.scale > 1.0 && span.depth < DEPTH {
                    spans.extend(span.halves());
                    continue;
                }
                let [columns, rows] = self.cells(bounds);
                rows.for_each(|row| touched.fill(row, &columns));
                let [from, to] = [0, 1].map(|end| self.line(span.end(end).y));
                crossings
                    .extend((from.min(to) + 1..=from.max(to)).map(|row| (row, columns.start, (from - to).signum())));
            }
        }
        crossings.sort_unstable();
        // The count is back at zero at the end of each row.
        let mut winding = 0;
        for pair in crossings.windows(2) {
            winding += pair[0].2;
            if fills(winding) && pair[0].1 < pair[1].1 {
                inside.fill(pair[0].0, &(pair[0].1..pair[1].1));
            }
        }
        for (inside, touched) in inside.words.iter_mut().zip(&mut touched.words) {
            (*inside, *touched) = (*inside & !*touched, *inside | *touched);
        }
        [inside, touched]
    }
}

impl Raster {
    #[inline]
    fn fill(&mut self, row: i32, columns: &Range<i32>) {
        let (height, row) = (self.tiles[1].len() * ROWS, (row - self.tiles[1].start * ROWS as i32) as usize);
        for word in columns.start >> 6..=(columns.end - 1) >> 6 {
            let (first, last) = ((columns.start - 64 * word).max(0), (columns.end - 1 - 64 * word).min(63));
            self.words[(word - self.tiles[0].start) as usize * height + row] |=
                u64::MAX << first & u64::MAX >> (63 - last);
        }
    }

    /// The tiles that are not empty, with their places.
    fn tiles(&self) -> impl Iterator<Item = ([i32; 2], &Tile)> {
        let places = self.tiles[0].clone().flat_map(|across| self.tiles[1].clone().map(move |up| [across, up]));
        places.zip(self.words.as_chunks().0).filter(|(_, tile)| **tile != [0; ROWS])
    }
}

impl Covered {
    pub(super) fn holds(&self, raster: &Raster) -> bool {
        raster.tiles().all(|(place, tile)| {
            self.0.get(&place).is_some_and(|own| own.iter().zip(tile).all(|(own, other)| other & !own == 0))
        })
    }

    pub(super) fn add(&mut self, raster: &Raster) {
        for (place, tile) in raster.tiles() {
            self.0.entry(place).or_default().iter_mut().zip(tile).for_each(|(own, other)| *own |= other);
        }
    }
}
