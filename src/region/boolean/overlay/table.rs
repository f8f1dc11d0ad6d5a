//! An open hash table of indices.

use super::figure::NONE;

pub(super) struct Table {
    slots: Vec<u32>,
    shift: u32,
}

impl Table {
    pub(super) fn new(count: usize) -> Self {
        let slots = (2 * count).next_power_of_two().max(64);
        Self { slots: vec![NONE; slots], shift: 64 - slots.trailing_zeros() }
    }

    /// The entry under these keys that `is_it` accepts. Without one, `new` is entered.
    #[inline]
    pub(super) fn find_or_enter(&mut self, keys: [u64; 2], new: u32, is_it: impl Fn(u32) -> bool) -> Option<u32> {
        // Short numbers differ only in their high bits, so those are folded down before each product.
        let mix = |hash: u64, key: u64| (hash ^ key ^ (hash ^ key) >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut slot = (keys.into_iter().fold(0, mix) >> self.shift) as usize;
        while self.slots[slot] != NONE {
            if is_it(self.slots[slot]) {
                return Some(self.slots[slot]);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = new;
        None
    }
}
