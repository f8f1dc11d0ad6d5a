//! What a reader skips or assumes.

/// Each message once, in the order of first use.
#[derive(Default)]
pub(super) struct Warnings(pub(super) Vec<String>);

impl Warnings {
    /// More would not be read.
    const MOST: usize = 32;

    pub(super) fn add(&mut self, message: &str) {
        if self.0.len() < Self::MOST && !self.0.iter().any(|known| known == message) {
            self.0.push(message.into());
        }
    }
}
