//! Lengths with units, and the viewports that percentages refer to.

use dashu_ratio::RBig;
use roxmltree::Node;

use super::xml::{attribute, read_value};
use crate::curve::{Affine, Coordinates, exact, rounded};
use crate::error::Result;
use crate::format::cursor::{Cursor, Source};

/// Each unit as a fraction of pixels. Those of fonts assume the default size of 16 pixels.
const UNITS: [(&str, u16, u16); 10] = [
    ("px", 1, 1),
    ("in", 96, 1),
    ("cm", 9600, 254),
    ("mm", 960, 254),
    ("q", 240, 254),
    ("pt", 96, 72),
    ("pc", 16, 1),
    ("em", 16, 1),
    ("rem", 16, 1),
    ("ex", 8, 1),
];

/// Reads a length in pixels. `whole` gives what 100% is.
pub(super) fn read_length(cursor: &mut Cursor, whole: impl FnOnce() -> Result<RBig>) -> Result<RBig> {
    let number = cursor.number()?;
    let unit = if cursor.eat('%') {
        whole()? / RBig::from(100u8)
    } else if cursor.word().is_empty() {
        return Ok(number);
    } else {
        let known = UNITS.iter().find(|(name, ..)| cursor.eat_word(name));
        let &(_, above, below) = known.ok_or_else(|| cursor.expected("a unit such as px, mm, in or %"))?;
        RBig::from_parts(above.into(), below.into())
    };
    let length = number * unit;
    cursor.source.budget.admit(&length).map(|()| length)
}

/// The geometric attributes of one element.
#[derive(Clone, Copy)]
pub(super) struct Lengths<'a> {
    pub(super) node: Node<'a, 'a>,
    pub(super) source: Source<'a>,
    /// The width and height of the nearest viewport.
    pub(super) viewport: &'a Coordinates,
}

impl Lengths<'_> {
    pub(super) fn get(&self, name: &str) -> Result<Option<RBig>> {
        let [width, height] = self.viewport;
        let whole = || match name {
            "r" => exact(((rounded(width).powi(2) + rounded(height).powi(2)) / 2.0).sqrt()),
            _ => Ok(if name.contains('x') || name == "width" { width } else { height }.clone()),
        };
        read_value(attribute(self.node, name), self.source, |cursor| {
            let (mark, length) = (cursor.mark(), read_length(cursor, whole)?);
            if length < RBig::ZERO && matches!(name, "r" | "rx" | "ry" | "width" | "height") {
                return Err(cursor.source.error(mark, format!("`{name}` cannot be negative")));
            }
            Ok(length)
        })
    }

    /// Zero where an attribute is missing.
    pub(super) fn pair(&self, names: [&str; 2]) -> Result<Coordinates> {
        self.pair_or(names, &Coordinates::default())
    }

    pub(super) fn pair_or(&self, [x, y]: [&str; 2], default: &Coordinates) -> Result<Coordinates> {
        Ok([self.get(x)?.unwrap_or_else(|| default[0].clone()), self.get(y)?.unwrap_or_else(|| default[1].clone())])
    }

    /// The corner and the size of the `viewBox`, if it has an area.
    pub(super) fn view_box(&self) -> Result<Option<[Coordinates; 2]>> {
        let pair = |cursor: &mut Cursor| -> Result<_> { Ok([cursor.listed_number()?, cursor.listed_number()?]) };
        let view =
            read_value(attribute(self.node, "viewBox"), self.source, |cursor| Ok([pair(cursor)?, pair(cursor)?]))?;
        Ok(view.filter(|[_, size]| size.iter().all(|side| *side > RBig::ZERO)))
    }

    /// The map that fits a `viewBox` into a viewport, as `preserveAspectRatio` says.
    pub(super) fn fit(&self, [corner, view]: &[Coordinates; 2], size: &Coordinates) -> Affine {
        let how = attribute(self.node, "preserveAspectRatio").unwrap_or_default();
        let mut scale = [0, 1].map(|axis| &size[axis] / &view[axis]);
        if !how.contains("none") {
            scale.sort();
            let uniform = scale[usize::from(how.contains("slice"))].clone();
            scale.fill(uniform);
        }
        let shift = [(0, ["xMin", "xMax"]), (1, ["YMin", "YMax"])].map(|(axis, [low, high])| {
            let halves = 1 + u8::from(how.contains(high)) - u8::from(how.contains(low));
            let spare = &size[axis] - &view[axis] * &scale[axis];
            spare * RBig::from_parts(halves.into(), 2u8.into()) - &corner[axis] * &scale[axis]
        });
        Affine::translation(shift).after(&Affine::scale(scale))
    }
}
