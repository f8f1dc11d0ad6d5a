//! Areas as the user gives them.

use std::sync::Arc;

use super::source::Label;
use crate::curve::{Curve, Kind, PathBuilder, Window};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;

/// Which points a closed path fills.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum FillRule {
    /// Those that it winds around.
    #[default]
    NonZero,
    /// Those that it winds around an odd number of times.
    EvenOdd,
}

/// An area of the plane: a union of filled paths and of solutions of polynomial inequalities.
///
/// It is parsed from the text of a scene or made by [`Region::filled`]. Collecting regions gives their union, and
/// the default is empty.
///
/// ```
/// use sectrix::{Curve, FillRule, Region, kurbo::Rect};
///
/// let half_disc: Region = "x^2 + y^2 < 1 and y > 0".parse()?;
/// let bar = Region::filled(Curve::try_from(Rect::new(-2.0, 0.0, 2.0, 0.5))?, FillRule::NonZero)?;
/// let hat: Region = [half_disc, bar].into_iter().collect();
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Region {
    /// The region is their union.
    pub(crate) parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(crate) enum Part {
    /// A path with every contour closed.
    Filled(Curve, FillRule),
    /// Where all of these are above zero; none is constant.
    Positive(Vec<Arc<Poly2>>),
    /// What these have in common.
    Common(Vec<Part>),
    /// What is in any of these.
    Any(Vec<Part>),
    /// The same area, under a label that holds for all its boundaries which have none of their own.
    Labelled(Box<Part>, Label),
}

impl Part {
    #[must_use]
    pub(crate) fn labelled(self, label: Label) -> Self {
        Self::Labelled(Box::new(self), label)
    }

    fn without_labels(self) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(Self::without_labels).collect();
        match self {
            Self::Labelled(part, _) => part.without_labels(),
            Self::Common(parts) => Self::Common(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Filled(..) | Self::Positive(_) => self,
        }
    }
}

/// Labels do not count.
impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Labelled(part, _), other) | (other, Self::Labelled(part, _)) => **part == *other,
            (Self::Filled(a, own), Self::Filled(b, theirs)) => a == b && own == theirs,
            (Self::Positive(a), Self::Positive(b)) => a == b,
            (Self::Common(a), Self::Common(b)) | (Self::Any(a), Self::Any(b)) => a == b,
            _ => false,
        }
    }
}

impl Region {
    /// What a path fills, after each open contour is closed with a segment.
    ///
    /// Fails for an implicit curve, which has no inside; parse an inequality instead.
    pub fn filled(path: Curve, rule: FillRule) -> Result<Self> {
        if !matches!(path.kind, Kind::Path(_)) && !path.is_closed_path() {
            return Err(Error::input("an implicit curve has no inside; write an inequality, such as `x^2 + y^2 < 1`"));
        }
        Ok(Self { parts: vec![Part::Filled(path.closed(), rule)] })
    }

    /// What is in both regions. Unlike [`boolean`](super::boolean()), this computes nothing, and may be unbounded.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        let numbered = |region: Self| {
            let parts = region.parts.into_iter().enumerate();
            Part::Any(parts.map(|(place, part)| part.labelled(Label::Curve(place))).collect())
        };
        Self { parts: vec![Part::Common(vec![numbered(self), numbered(other)])] }
    }

    /// The same region, with this number as the `curve` in the [`Source`](super::Source) of all that it bounds.
    ///
    /// Otherwise a curve has its number in its file, or its position among the regions that were collected.
    #[must_use]
    pub fn numbered(self, curve: usize) -> Self {
        Self { parts: self.parts.into_iter().map(|part| part.without_labels().labelled(Label::Curve(curve))).collect() }
    }

    /// The part that is inside a box.
    pub(crate) fn within(self, Window { low, high }: &Window) -> Self {
        let mut border = PathBuilder::starting_at(low.clone());
        for [x, y] in [[high, low], [high, high], [low, high], [low, low]] {
            border.line_to([x[0].clone(), y[1].clone()]);
        }
        let inside = Part::Filled(border.finish(), FillRule::NonZero);
        Self { parts: self.parts.into_iter().map(|part| Part::Common(vec![part, inside.clone()])).collect() }
    }
}

impl FromIterator<Region> for Region {
    fn from_iter<I: IntoIterator<Item = Region>>(regions: I) -> Self {
        Self { parts: regions.into_iter().flat_map(|region| region.parts).collect() }
    }
}
