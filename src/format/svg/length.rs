//! Lengths with units, and the viewports that percentages refer to.

use dashu_ratio::RBig;
use roxmltree::Node;
use svgtypes::{Align, AspectRatio};

use super::values::Values;
use super::xml::attribute;
use crate::curve::{Affine, Coordinates, exact, rounded};
use crate::error::Result;
use crate::format::cursor::Cursor;

/// Each unit as a fraction of pixels.
const UNITS: [(&str, u16, u16); 8] = [
    ("px", 1, 1),
    ("in", 96, 1),
    ("cm", 9600, 254),
    ("mm", 960, 254),
    ("q", 240, 254),
    ("pt", 96, 72),
    ("pc", 16, 1),
    ("rem", 16, 1),
];

/// What relative lengths refer to.
#[derive(Clone)]
pub(super) struct Measures {
    /// The width and height of the nearest viewport.
    pub(super) viewport: Coordinates,
    pub(super) font_size: RBig,
}

impl Measures {
    pub(super) fn new(viewport: Coordinates) -> Self {
        Self { viewport, font_size: 16u8.into() }
    }

    /// Reads a length in pixels. With no axis, a percentage is of the viewport's mean side.
    pub(super) fn length(&self, cursor: &mut Cursor, axis: Option<usize>) -> Result<RBig> {
        let mean = || exact((self.viewport.iter().map(|side| rounded(side).powi(2)).sum::<f64>() / 2.0).sqrt());
        self.share_of(cursor, || axis.map_or_else(mean, |axis| Ok(self.viewport[axis].clone())))
    }

    pub(super) fn lengths(&self, cursor: &mut Cursor) -> Result<Vec<RBig>> {
        let next = || cursor.peek().map(|_| self.length(cursor, None).inspect(|_| _ = cursor.eat(',')));
        std::iter::from_fn(next).collect()
    }

    /// Reads a length in pixels. `whole` gives what 100% is.
    pub(super) fn share_of(&self, cursor: &mut Cursor, whole: impl FnOnce() -> Result<RBig>) -> Result<RBig> {
        let number = cursor.number()?;
        let unit = if cursor.eat('%') {
            whole()? / RBig::from(100u8)
        } else if cursor.word().is_empty() {
            return Ok(number);
        } else if cursor.eat_word("em") {
            self.font_size.clone()
        } else if cursor.eat_word("ex") || cursor.eat_word("ch") {
            &self.font_size / RBig::from(2u8)
        } else {
            let known = UNITS.iter().find(|(name, ..)| cursor.eat_word(name));
            let &(_, above, below) = known.ok_or_else(|| cursor.expected("a unit such as px, mm, in or %"))?;
            RBig::from_parts(above.into(), below.into())
        };
        let length = number * unit;
        cursor.source.budget.admit(&length).map(|()| length)
    }
}

/// The geometric attributes of one element.
#[derive(Clone, Copy)]
pub(super) struct Lengths<'m, 'a> {
    pub(super) node: Node<'a, 'a>,
    pub(super) values: &'m Values<'a>,
    pub(super) measures: &'m Measures,
}

impl Lengths<'_, '_> {
    pub(super) fn get(&self, name: &str) -> Result<Option<RBig>> {
        let axis = (name != "r").then(|| usize::from(!name.contains('x') && name != "width"));
        self.values.read(attribute(self.node, name), |cursor| {
            let (mark, length) = (cursor.mark(), self.measures.length(cursor, axis)?);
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
        let view = self.values.read(attribute(self.node, "viewBox"), |cursor| Ok([pair(cursor)?, pair(cursor)?]))?;
        Ok(view.filter(|[_, size]| size.iter().all(|side| *side > RBig::ZERO)))
    }

    /// The map that fits a `viewBox` into a viewport, as `preserveAspectRatio` says.
    pub(super) fn fit(&self, [corner, view]: &[Coordinates; 2], size: &Coordinates) -> Affine {
        use Align::*;
        let how = self.values.parse(attribute(self.node, "preserveAspectRatio"), |text| text.parse().ok());
        let AspectRatio { align, slice, .. } = how.unwrap_or_default();
        let mut scale = [0, 1].map(|axis| &size[axis] / &view[axis]);
        if align != None {
            scale.sort();
            let uniform = scale[usize::from(slice)].clone();
            scale.fill(uniform);
        }
        let grid = [XMinYMin, XMidYMin, XMaxYMin, XMinYMid, XMidYMid, XMaxYMid, XMinYMax, XMidYMax, XMaxYMax];
        let cell = grid.iter().position(|other| *other == align).unwrap_or(0);
        let shift = [(0, cell % 3), (1, cell / 3)].map(|(axis, halves)| {
            let spare = &size[axis] - &view[axis] * &scale[axis];
            spare * RBig::from_parts(halves.into(), 2u8.into()) - &corner[axis] * &scale[axis]
        });
        Affine::translation(shift).after(&Affine::scale(scale))
    }
}
