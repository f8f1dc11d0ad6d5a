//! Records in a flat list, named by four-byte positions.
//!
//! The mesh is mostly links, and a large one is as fast as it is small. So only the identifiers that a user holds carry
//! a version.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// The position of a record. The default is null, which names none.
pub(crate) trait Slot: Copy + Default + Eq {
    fn at(position: usize) -> Self;
    fn position(self) -> usize;

    #[inline]
    fn is_null(self) -> bool {
        self == Self::default()
    }
}

macro_rules! slot_types {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(u32);

        impl Default for $name {
            fn default() -> Self {
                Self(u32::MAX)
            }
        }

        impl Slot for $name {
            #[inline]
            fn at(position: usize) -> Self {
                Self(position as u32)
            }

            #[inline]
            fn position(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
slot_types!(ArcId, NodeId, SubedgeId, CycleId);

/// The slot of a removed record stays empty until [`recycle`](Self::recycle), so for the rest of one change a stale
/// link is known as such.
#[derive(Clone)]
pub(crate) struct Arena<K, T> {
    slots: Vec<Option<T>>,
    free: Vec<u32>,
    retired: Vec<u32>,
    key: PhantomData<K>,
}

impl<K, T> Default for Arena<K, T> {
    fn default() -> Self {
        Self { slots: Vec::new(), free: Vec::new(), retired: Vec::new(), key: PhantomData }
    }
}

impl<K: Slot, T> Arena<K, T> {
    pub(crate) fn len(&self) -> usize {
        self.slots.len() - self.free.len() - self.retired.len()
    }

    /// More than the position of any record.
    pub(crate) fn extent(&self) -> usize {
        self.slots.len()
    }

    pub(crate) fn reserve(&mut self, more: usize) {
        self.slots.reserve(more.saturating_sub(self.free.len()));
    }

    #[inline]
    pub(crate) fn insert(&mut self, record: T) -> K {
        if let Some(position) = self.free.pop() {
            self.slots[position as usize] = Some(record);
            return K::at(position as usize);
        }
        // A half needs one more bit than its subedge.
        assert!(self.slots.len() < i32::MAX as usize, "a mesh has fewer than 2^31 records of a kind");
        self.slots.push(Some(record));
        K::at(self.slots.len() - 1)
    }

    pub(crate) fn remove(&mut self, key: K) -> Option<T> {
        let record = self.vacate(key)?;
        self.retire(key);
        Some(record)
    }

    /// Takes a record out. Its slot is to be refilled or retired.
    pub(crate) fn vacate(&mut self, key: K) -> Option<T> {
        self.slots.get_mut(key.position())?.take()
    }

    pub(crate) fn refill(&mut self, vacant: K, record: T) {
        self.slots[vacant.position()] = Some(record);
    }

    pub(crate) fn retire(&mut self, vacant: K) {
        self.retired.push(vacant.position() as u32);
    }

    /// Lets new records have the slots of the removed ones, to which no link may be left.
    pub(crate) fn recycle(&mut self) {
        self.free.append(&mut self.retired);
    }

    #[inline]
    pub(crate) fn get(&self, key: K) -> Option<&T> {
        self.slots.get(key.position())?.as_ref()
    }

    pub(crate) fn get_mut(&mut self, key: K) -> Option<&mut T> {
        self.slots.get_mut(key.position())?.as_mut()
    }

    #[inline]
    pub(crate) fn contains_key(&self, key: K) -> bool {
        self.get(key).is_some()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (K, &T)> + Clone {
        self.slots.iter().enumerate().filter_map(|(position, slot)| Some((K::at(position), slot.as_ref()?)))
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = K> + Clone {
        self.iter().map(|(key, _)| key)
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &T> + Clone {
        self.slots.iter().flatten()
    }
}

impl<K: Slot, T> Index<K> for Arena<K, T> {
    type Output = T;

    #[inline]
    fn index(&self, key: K) -> &T {
        self.slots[key.position()].as_ref().expect("a link names a live record")
    }
}

impl<K: Slot, T> IndexMut<K> for Arena<K, T> {
    #[inline]
    fn index_mut(&mut self, key: K) -> &mut T {
        self.slots[key.position()].as_mut().expect("a link names a live record")
    }
}
