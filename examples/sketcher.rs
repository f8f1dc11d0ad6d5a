//! Finds the closed profiles among the loose curves of a sketch, as a CAD sketcher does before it extrudes one.
//!
//! `cargo run --example sketcher`

use sectrix::kurbo::{Line, QuadBez};
use sectrix::{Arrangement, Curve, Location, Result, Transform};

fn list_profiles(sketch: &Arrangement) -> Result<()> {
    for face in sketch.faces().filter(|face| face.is_bounded()) {
        println!("  area {:.4}, holes: {}", face.area()?, face.holes().count());
    }
    Ok(())
}

fn main() -> Result<()> {
    // The strokes overshoot each other, and nothing says which of them belong together.
    let mut sketch = Arrangement::new();
    let strokes = sketch.insert_all([
        Curve::try_from(Line::new((-1.0, 0.0), (9.0, 0.0)))?,
        Curve::try_from(Line::new((0.0, -1.0), (0.0, 6.0)))?,
        Curve::try_from(Line::new((8.0, -1.0), (8.0, 6.0)))?,
        Curve::try_from(QuadBez::new((-1.0, 3.0), (4.0, 8.0), (9.0, 3.0)))?,
        Curve::circle((2.0, 2.0), 1)?,
    ])?;
    println!("A plate with a hole:");
    list_profiles(&sketch)?;

    // This line only touches the circle. That is decided exactly, so the plate falls into two and the disc stays whole.
    let cut = sketch.insert("x = 3".parse()?)?;
    println!("Cut along a tangent of the hole:");
    list_profiles(&sketch)?;

    sketch.remove(cut)?;

    // Trim the arch to its part between the walls. The vertices go back in exactly, so the profile stays closed.
    let arch = sketch.curve(strokes[3]).expect("it was inserted");
    let crossings =
        sketch.vertices().filter(|vertex| vertex.curves().len() > 1 && vertex.curves().contains(&strokes[3]));
    let trimmed = arch.split(crossings)?.remove(1);
    sketch.remove(strokes[3])?;
    println!("The trimmed arch:\n  {trimmed}");
    sketch.insert(trimmed)?;

    // Mirror the hole in the line x = 4.
    let mirror = Transform::scale(-1, 1)?.then(&Transform::translation(8, 0)?);
    sketch.insert(sketch.curve(strokes[4]).expect("it was inserted").transformed(&mirror)?)?;
    println!("With a mirrored hole:");
    list_profiles(&sketch)?;

    if let Location::Face(clicked) = sketch.locate((4.0, 2.0))? {
        println!("The profile under the pointer:\n  {}", sketch.outline([clicked])?.to_path(1e-2)?.to_svg());
    }
    Ok(())
}
