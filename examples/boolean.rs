//! Cuts one path out of another, and prints the result as an SVG picture.
//!
//! `cargo run --example boolean > heart.svg`

use sectrix::kurbo::BezPath;
use sectrix::{FillRule, Operation, boolean_paths};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let heart = BezPath::from_svg("M50 90C-30 35 25-10 50 28C75-10 130 35 50 90Z")?;
    let bolt = BezPath::from_svg("M62 5L36 52H50L42 95L68 44H54Z")?;

    // The heart's cubics come out as parts of themselves: nothing is flattened or fitted.
    let broken = boolean_paths(Operation::Difference, [&heart, &bolt], FillRule::NonZero)?;

    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">"#);
    println!(r#"<path fill="crimson" d="{}"/>"#, broken.to_svg());
    println!("</svg>");
    Ok(())
}
