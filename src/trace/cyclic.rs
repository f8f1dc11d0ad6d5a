//! Lists whose last item may lead into the first.

/// The place of the first item that is not joined to the one before it, taking the last to be before the first.
/// Rotating that item to the front keeps each run in one piece.
pub(crate) fn first_gap<T>(items: &[T], is_joined: impl Fn(&T, &T) -> bool) -> Option<usize> {
    items.last().into_iter().chain(items).zip(items).position(|(before, after)| !is_joined(before, after))
}
