//! Stops a long computation from another thread, and goes on with the arrangement as it was.
//!
//! This works in a program built with `panic = "abort"` too.

use std::time::Duration;

use sectrix::{Arrangement, Control, Curve, Error};

/// Its singular points need resultants of degree 20,000.
const ENDLESS: &str = "((x + 2y + 1)^71 + x^70 - 3y^69)^2 + ((3x - y + 1)^70 + 5y^67 + x)^2";

fn main() -> Result<(), Error> {
    let endless: Curve = ENDLESS.parse()?;
    let mut map = Arrangement::new();
    map.insert("x^2 + y^2 = 1".parse()?)?;

    let control = Control::new();
    let button = control.clone();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(200));
        button.cancel();
    });
    assert_eq!(control.run(|| map.insert(endless.clone())), Err(Error::Cancelled));

    let brief = Control::new().with_timeout(Duration::from_millis(200));
    assert_eq!(brief.run(|| endless.singular_points(None)).err(), Some(Error::TimedOut));

    map.insert("y = x^3".parse()?)?;
    assert_eq!(map.faces().count(), 4);
    println!("stopped twice, and went on to {} faces", map.faces().count());
    Ok(())
}
