//! SVG path data, with the digits as written.

use dashu_ratio::RBig;

use super::cursor::Cursor;
use crate::control::checkpoint;
use crate::curve::{Coordinates, Curve, EndpointArc, PathBuilder};
use crate::error::Result;

/// Reads all that is left.
pub(super) fn read_path(cursor: &mut Cursor) -> Result<Curve> {
    let mut pen = Pen { cursor, path: PathBuilder::default(), relative: false, handle: None };
    let mut command = None;
    while let Some(next) = pen.cursor.peek() {
        checkpoint();
        let mark = pen.cursor.mark();
        let letter = match (next.to_ascii_uppercase(), command) {
            (letter @ 'M', _) | (letter @ ('L' | 'H' | 'V' | 'C' | 'S' | 'Q' | 'T' | 'A' | 'Z'), Some(_)) => {
                pen.cursor.advance(1);
                pen.relative = next.is_ascii_lowercase();
                letter
            }
            (_, None) => return Err(pen.cursor.expected("`M`, with which a path starts")),
            ('A'..='Z', _) | (_, Some('Z')) => return Err(pen.cursor.expected("a path command, one of MLHVCSQTAZ")),
            (_, Some('M')) => 'L',
            (_, Some(repeated)) => repeated,
        };
        pen.cursor.source.at(mark, pen.draw(letter))?;
        command = Some(letter);
    }
    Ok(pen.path.finish())
}

struct Pen<'c, 'a> {
    cursor: &'c mut Cursor<'a>,
    path: PathBuilder,
    relative: bool,
    /// The degree and the last control point of the previous piece, if a smooth command may mirror it.
    handle: Option<(usize, Coordinates)>,
}

impl Pen<'_, '_> {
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
