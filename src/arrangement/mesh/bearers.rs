//! The arcs along a subedge.

use std::ops::Deref;

use smallvec::{SmallVec, smallvec};

use super::arena::ArcId;

/// A list that nearly always has one arc, in two thirds of the room of a small vector.
#[derive(Clone)]
pub(crate) enum Bearers {
    One(ArcId),
    Several(Box<SmallVec<[ArcId; 4]>>),
}

impl Bearers {
    pub(in crate::arrangement) fn to_mut(&mut self) -> &mut SmallVec<[ArcId; 4]> {
        match self {
            Self::Several(arcs) => arcs,
            Self::One(arc) => {
                *self = Self::Several(Box::new(smallvec![*arc]));
                self.to_mut()
            }
        }
    }
}

impl Deref for Bearers {
    type Target = [ArcId];

    #[inline]
    fn deref(&self) -> &[ArcId] {
        match self {
            Self::One(arc) => std::slice::from_ref(arc),
            Self::Several(arcs) => arcs,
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
