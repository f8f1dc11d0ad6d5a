//! The frame of a drawing: its page, its units and the direction of its y axis.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::units::Units;
use crate::curve::{Affine, Transform, rounded};

/// Where a drawing's coordinates lie on paper: its page, its units and the direction of its y axis.
///
/// The writers take one, so that a result is shown the same way up, at the same size and at the same place as its
/// source. The default is that of a scene, which has no units and has y pointing up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page(pub(super) Medium);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Medium {
    /// No units and no edges: it takes any other frame as it is.
    Plain { is_y_down: bool },
    /// A plane with units, in which y points up.
    Cad(Units),
    /// The page of an SVG file.
    Paper(Arc<Paper>),
}

impl Default for Medium {
    fn default() -> Self {
        Self::Plain { is_y_down: false }
    }
}

#[derive(Debug, PartialEq)]
pub(super) struct Paper {
    /// Those of the root element that make the page, as they were written.
    pub(super) attributes: Vec<(&'static str, String)>,
    /// From the drawing's coordinates to millimetres right of and below the top left corner.
    pub(super) to_corner: Affine,
    /// In millimetres; zero if the file does not say.
    pub(super) height: RBig,
}

impl Paper {
    /// Each attribute after a space.
    pub(super) fn attribute_text(&self) -> String {
        let escaped = |text: &str| {
            text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;").replace(char::is_control, " ")
        };
        self.attributes.iter().map(|(name, value)| format!(" {name}=\"{}\"", escaped(value))).collect()
    }
}

impl Page {
    /// A frame with no units, for coordinates that come from no file.
    pub fn plain(is_y_down: bool) -> Self {
        Self(Medium::Plain { is_y_down })
    }

    /// Whether the y axis points down, as it does in SVG.
    pub fn is_y_down(&self) -> bool {
        matches!(self.0, Medium::Plain { is_y_down: true } | Medium::Paper(_))
    }

    /// Whether this is the frame of a DXF drawing that states no units. Where a size is needed, they are millimetres.
    pub fn lacks_units(&self) -> bool {
        self.0 == Medium::Cad(Units::UNSTATED)
    }

    pub(super) fn paper(&self) -> Option<&Paper> {
        if let Medium::Paper(paper) = &self.0 { Some(paper) } else { None }
    }

    /// A word that tells all of a frame that is no paper.
    pub(super) fn name(&self) -> String {
        match self.0 {
            Medium::Cad(units) => format!("dxf-{}", units.code()),
            _ => if self.is_y_down() { "y-down" } else { "y-up" }.into(),
        }
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        match name {
            "y-up" | "y-down" => Some(Self::plain(name == "y-down")),
            _ => Units::from_code(name.strip_prefix("dxf-")?.parse().ok()?).map(|units| Self(Medium::Cad(units))),
        }
    }

    /// Whether bringing one frame to the other takes a drawing with no units for one in millimetres.
    pub(super) fn needs_units_beside(&self, other: &Self) -> bool {
        (self.lacks_units() && other.paper().is_some()) || (other.lacks_units() && self.paper().is_some())
    }

    pub(super) fn is_plain(&self) -> bool {
        matches!(self.0, Medium::Plain { .. })
    }

    /// To millimetres with y pointing up. The origin of a paper is its bottom left corner.
    fn to_millimetres(&self) -> Affine {
        match &self.0 {
            Medium::Plain { is_y_down } => {
                if *is_y_down {
                    flip()
                } else {
                    Affine::IDENTITY
                }
            }
            Medium::Cad(units) => Affine::scale([units.millimetres(), units.millimetres()]),
            Medium::Paper(paper) => {
                Affine::translation([RBig::ZERO, paper.height.clone()]).after(&flip()).after(&paper.to_corner)
            }
        }
    }

    /// From these coordinates to those of another frame, by the pages, the units and the directions of y.
    ///
    /// A frame with no units takes any other as it is.
    pub fn map_to(&self, other: &Self) -> Transform {
        Transform(self.affine_to(other))
    }

    pub(super) fn affine_to(&self, other: &Self) -> Affine {
        match (&self.0, &other.0) {
            (Medium::Plain { .. }, _) | (_, Medium::Plain { .. }) => Affine::IDENTITY,
            (Medium::Cad(Units::UNSTATED), Medium::Cad(_)) | (Medium::Cad(_), Medium::Cad(Units::UNSTATED)) => {
                Affine::IDENTITY
            }
            (Medium::Paper(from), Medium::Paper(to)) => undone(&to.to_corner).after(&from.to_corner),
            _ => undone(&other.to_millimetres()).after(&self.to_millimetres()),
        }
    }

    /// The units of a DXF file that shows this frame, and the map to its coordinates.
    pub(super) fn in_cad(&self) -> (Units, kurbo::Affine) {
        let (units, map) = match &self.0 {
            Medium::Plain { .. } => (Units::UNSTATED, self.to_millimetres()),
            Medium::Cad(units) => (*units, Affine::IDENTITY),
            Medium::Paper(_) => (Units::MILLIMETRES, self.to_millimetres()),
        };
        (units, kurbo::Affine::new(std::array::from_fn(|k| rounded(&map.numbers()[k]))))
    }
}

/// Turns the y axis over.
pub(super) fn flip() -> Affine {
    Affine::scale([RBig::ONE, RBig::NEG_ONE])
}

/// The inverse of a map that only scales each axis and shifts.
fn undone(Affine([[width, _], [_, height], shift]): &Affine) -> Affine {
    Affine::scale([RBig::ONE / width, RBig::ONE / height]).after(&Affine::translation(shift.clone().map(|c| -c)))
}
