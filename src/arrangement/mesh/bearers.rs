//! The arcs along a subedge.

use std::ops::Deref;

use super::arena::ArcId;

/// A list that nearly always has one arc, in two thirds of the room of a small vector.
#[derive(Clone)]
pub(crate) enum Bearers {
    One(ArcId),
    Other(Box<[ArcId]>),
}

impl FromIterator<ArcId> for Bearers {
    fn from_iter<I: IntoIterator<Item = ArcId>>(arcs: I) -> Self {
        let arcs: Box<[ArcId]> = arcs.into_iter().collect();
        if let [arc] = *arcs { Self::One(arc) } else { Self::Other(arcs) }
    }
}

impl Deref for Bearers {
    type Target = [ArcId];

    #[inline]
    fn deref(&self) -> &[ArcId] {
        match self {
            Self::One(arc) => std::slice::from_ref(arc),
            Self::Other(arcs) => arcs,
        }
    }
}

impl<'a> IntoIterator for &'a Bearers {
    type Item = &'a ArcId;
    type IntoIter = std::slice::Iter<'a, ArcId>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
