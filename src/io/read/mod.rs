//! Reading scenes, SVG, DXF and lists of points, with every number kept exactly as it is written.

mod cursor;
mod decode;
mod dxf;
mod number;
mod path_data;
mod points;
mod scene;
mod svg;
mod text;

pub use points::read_points;
pub use scene::Scene;
