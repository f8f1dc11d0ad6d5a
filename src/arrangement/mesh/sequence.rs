//! The status of a sweep: an ordered list of small integers.
//!
//! The order is geometric and changes as the sweep moves, so the list never compares items. It finds each by its name.

/// A block is cut in two when it has more items.
const BLOCK: usize = 128;

pub(in crate::arrangement) struct Sequence {
    blocks: Vec<Block>,
    /// The blocks that have items, in order.
    order: Vec<usize>,
    /// The block of each item.
    homes: Vec<u32>,
}

struct Block {
    items: Vec<u32>,
    /// Its place in the order.
    rank: usize,
}

impl Sequence {
    /// An empty list for items that are less than `extent`.
    pub(in crate::arrangement) fn new(extent: usize) -> Self {
        Self { blocks: Vec::new(), order: Vec::new(), homes: vec![0; extent] }
    }

    /// The first item that is not `is_before`. Those that are must all come first.
    pub(in crate::arrangement) fn search(&self, mut is_before: impl FnMut(u32) -> bool) -> Option<u32> {
        let rank = self.order.partition_point(|block| self.blocks[*block].items.last().is_some_and(|k| is_before(*k)));
        let items = self.items_at(rank)?;
        Some(items[items[..items.len() - 1].partition_point(|item| is_before(*item))])
    }

    pub(in crate::arrangement) fn after(&self, item: u32) -> Option<u32> {
        let (block, place) = self.find(item);
        let Block { items, rank } = &self.blocks[block];
        items.get(place + 1).or_else(|| self.items_at(rank + 1)?.first()).copied()
    }

    /// The item before another, or the last of all.
    pub(in crate::arrangement) fn before(&self, item: Option<u32>) -> Option<u32> {
        let rank = match item.map(|item| self.find(item)) {
            Some((block, 0)) => self.blocks[block].rank,
            Some((block, place)) => return Some(self.blocks[block].items[place - 1]),
            None => self.order.len(),
        };
        self.items_at(rank.checked_sub(1)?)?.last().copied()
    }

    /// Puts an item before `next`, or last.
    pub(in crate::arrangement) fn insert(&mut self, item: u32, next: Option<u32>) {
        let (block, place) = match (next, self.order.last()) {
            (Some(next), _) => self.find(next),
            (None, Some(last)) => (*last, self.blocks[*last].items.len()),
            (None, None) => (self.add_block(0, Vec::new()), 0),
        };
        self.homes[item as usize] = block as u32;
        let Block { items, rank } = &mut self.blocks[block];
        items.insert(place, item);
        if items.len() > BLOCK {
            let (rank, upper) = (*rank + 1, items.split_off(BLOCK / 2));
            self.add_block(rank, upper);
        }
    }

    pub(in crate::arrangement) fn remove(&mut self, item: u32) {
        let (block, place) = self.find(item);
        let Block { items, rank } = &mut self.blocks[block];
        items.remove(place);
        if items.is_empty() {
            let rank = *rank;
            *items = Vec::new();
            self.order.remove(rank);
            self.renumber_from(rank);
        }
    }

    fn items_at(&self, rank: usize) -> Option<&[u32]> {
        self.order.get(rank).map(|block| &self.blocks[*block].items[..])
    }

    /// The block of an item, and its place there.
    fn find(&self, item: u32) -> (usize, usize) {
        let block = self.homes[item as usize] as usize;
        (block, self.blocks[block].items.iter().position(|other| *other == item).expect("the item is in the list"))
    }

    fn add_block(&mut self, rank: usize, items: Vec<u32>) -> usize {
        let block = self.blocks.len();
        items.iter().for_each(|item| self.homes[*item as usize] = block as u32);
        self.blocks.push(Block { items, rank });
        self.order.insert(rank, block);
        self.renumber_from(rank);
        block
    }

    fn renumber_from(&mut self, first: usize) {
        for (rank, block) in self.order.iter().enumerate().skip(first) {
            self.blocks[*block].rank = rank;
        }
    }
}
