//! Reading and writing scenes, SVG, DXF, JSON and lists of points. Every number is read exactly as it is written.

mod copies;
mod cursor;
mod decode;
mod detect;
pub mod dxf;
mod findings;
#[cfg(feature = "json")]
pub mod json;
mod layers;
mod number;
mod numbering;
mod open;
mod page;
mod page_text;
mod paint;
mod path_data;
mod points;
mod range;
mod reader;
mod scene;
pub mod svg;
mod text;
mod units;
mod warnings;

pub use findings::Findings;
pub use numbering::Numbering;
pub use page::Page;
pub use points::read_points;
pub use reader::Reader;
pub use scene::Scene;
