//! The viewer: its page, and the engine that answers it, behind the command's server or in a WebAssembly worker.

mod drawing;
mod engine;
mod files;
mod layers;
mod lines;
mod mirror;
mod page;
mod region;
mod stage;

pub use engine::{Engine, Route};
pub use files::Upload;
pub use page::{finished_page, served_page};
