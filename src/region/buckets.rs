//! A counting sort.

/// Sorts items by a small key in two passes. `each` is called twice, and gives the same items both times. Returns them,
/// and where those of each key start.
#[inline]
pub(super) fn grouped<T: Copy>(keys: usize, filler: T, each: impl Fn(&mut Buckets<T>)) -> (Vec<T>, Vec<u32>) {
    let mut buckets = Buckets { items: Vec::new(), starts: vec![0; keys + 2] };
    each(&mut buckets);
    let mut total = 0;
    for start in &mut buckets.starts {
        total += *start;
        *start = total;
    }
    buckets.items = vec![filler; total as usize];
    each(&mut buckets);
    buckets.starts.pop();
    (buckets.items, buckets.starts)
}

pub(super) struct Buckets<T> {
    /// Empty while they are counted.
    items: Vec<T>,
    starts: Vec<u32>,
}

impl<T> Buckets<T> {
    #[inline(always)]
    pub(super) fn add(&mut self, key: u32, item: impl FnOnce() -> T) {
        if self.items.is_empty() {
            self.starts[key as usize + 2] += 1;
        } else {
            let next = &mut self.starts[key as usize + 1];
            self.items[*next as usize] = item();
            *next += 1;
        }
    }
}
