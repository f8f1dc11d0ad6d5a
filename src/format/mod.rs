//! Reading scenes, SVG, DXF and lists of points, with every number kept exactly as it is written.

mod copies;
mod cursor;
mod decode;
mod dxf;
mod number;
mod path_data;
mod points;
mod scene;
mod svg;
mod text;
mod warnings;

pub use points::read_points;
pub use scene::Scene;
