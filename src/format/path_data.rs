//! SVG path data, with the digits as written.

use dashu_ratio::RBig;

use super::cursor::Cursor;
use crate::control::checkpoint;
use crate::curve::{Coordinates, Curve, EndpointArc, PathBuilder};
use crate::error::Result;

/// Reads all that is left.
pub(super) fn read_path(cursor: &mut Cursor) -> Result<Curve> {
    let mut reader = PathReader::new(cursor, false);
    reader.read().map(|()| reader.finish().0)
}

pub(super) struct PathReader<'c, 'a> {
    cursor: &'c mut Cursor<'a>,
    path: PathBuilder,
    /// The finished subpaths, if they are kept apart, and whether `Z` has closed each.
    subpaths: Option<Vec<(Curve, bool)>>,
    relative: bool,
    /// The degree and the last control point of the previous piece, if a smooth command may mirror it.
    handle: Option<(usize, Coordinates)>,
}

impl<'c, 'a> PathReader<'c, 'a> {
    pub(super) fn new(cursor: &'c mut Cursor<'a>, in_subpaths: bool) -> Self {
        Self {
            cursor,
            path: PathBuilder::default(),
            subpaths: in_subpaths.then(Vec::new),
            relative: false,
            handle: None,
        }
    }

    /// What comes before a fault stays drawn.
    pub(super) fn read(&mut self) -> Result<()> {
        let mut command = None;
        while let Some(next) = self.cursor.peek() {
            checkpoint();
            let mark = self.cursor.mark();
            let letter = match (next.to_ascii_uppercase(), command) {
                (letter @ 'M', _) | (letter @ ('L' | 'H' | 'V' | 'C' | 'S' | 'Q' | 'T' | 'A' | 'Z'), Some(_)) => {
                    self.cursor.advance(1);
                    self.relative = next.is_ascii_lowercase();
                    letter
                }
                (_, None) => return Err(self.cursor.expected("`M`, with which a path starts")),
                ('A'..='Z', _) | (_, Some('Z')) => {
                    return Err(self.cursor.expected("a path command, one of MLHVCSQTAZ"));
                }
                (_, Some('M')) => 'L',
                (_, Some(repeated)) => repeated,
            };
            self.cursor.source.at(mark, self.draw(letter))?;
            if matches!(letter, 'M' | 'Z') && command != Some(letter) {
                self.end_subpath(letter == 'Z');
            }
            command = Some(letter);
        }
        Ok(())
    }

    /// The whole path, or the subpaths if they were asked for.
    pub(super) fn finish(mut self) -> (Curve, Vec<(Curve, bool)>) {
        self.end_subpath(false);
        (self.path.finish(), self.subpaths.unwrap_or_default())
    }

    fn end_subpath(&mut self, is_closed: bool) {
        let Some(subpaths) = &mut self.subpaths else { return };
        let here = self.path.position().clone();
        let drawn = std::mem::replace(&mut self.path, PathBuilder::starting_at(here.clone())).finish();
        if !drawn.pieces().is_empty() {
            subpaths.push((drawn, is_closed));
        } else if is_closed {
            // A pen makes a dot of a subpath that is closed at once.
            subpaths.extend(Curve::exact_polyline(vec![here]).map(|dot| (dot, false)));
        }
    }

    fn draw(&mut self, command: char) -> Result<()> {
        let handle = self.handle.take();
        match command {
            'M' => self.point().map(|to| self.path.move_to(to))?,
            'L' => self.point().map(|to| self.path.line_to(to))?,
            'H' | 'V' => {
                let (axis, mut to) = (usize::from(command == 'V'), self.path.position().clone());
                to[axis] = self.coordinate(axis)?;
                self.path.line_to(to);
            }
            'C' | 'S' => {
                let first = if command == 'C' { self.point()? } else { self.mirrored(handle, 3)? };
                let (second, to) = (self.point()?, self.point()?);
                self.handle = Some((3, second.clone()));
                self.path.curve_to([first, second, to]);
            }
            'Q' | 'T' => {
                let control = if command == 'Q' { self.point()? } else { self.mirrored(handle, 2)? };
                let to = self.point()?;
                self.handle = Some((2, control.clone()));
                self.path.curve_to([control, to]);
            }
            'A' => {
                let radii = [self.cursor.listed_number()?, self.cursor.listed_number()?];
                let (degrees, large, sweep) = (self.cursor.listed_number()?, self.flag()?, self.flag()?);
                let arc = EndpointArc { radii, degrees, large, sweep, end: self.point()? };
                self.cursor.source.budget.admit_arc(arc.radii.iter().chain(&arc.end).chain(self.path.position()))?;
                arc.draw(&mut self.path)?;
            }
            _ => self.path.close(),
        }
        // Each piece holds a copy of the position, even if no number was written for it.
        self.cursor.source.budget.admit_all(self.path.position())
    }

    fn coordinate(&mut self, axis: usize) -> Result<RBig> {
        let written = self.cursor.listed_number()?;
        if !self.relative {
            return Ok(written);
        }
        let sum = written + &self.path.position()[axis];
        self.cursor.source.budget.admit(&sum).map(|()| sum)
    }

    fn point(&mut self) -> Result<Coordinates> {
        Ok([self.coordinate(0)?, self.coordinate(1)?])
    }

    fn mirrored(&self, handle: Option<(usize, Coordinates)>, degree: usize) -> Result<Coordinates> {
        let here = self.path.position();
        let Some((_, handle)) = handle.filter(|(last, _)| *last == degree) else { return Ok(here.clone()) };
        let mirrored = [0, 1].map(|axis| &here[axis] + &here[axis] - &handle[axis]);
        self.cursor.source.budget.admit_all(&mirrored).map(|()| mirrored)
    }

    /// A flag is one character, and needs no space after it.
    fn flag(&mut self) -> Result<bool> {
        let set = self.cursor.eat('1');
        if !set && !self.cursor.eat('0') {
            return Err(self.cursor.expected("an arc flag, 0 or 1"));
        }
        self.cursor.eat(',');
        Ok(set)
    }
}
