//! Unites the paths of two SVG files with Sectrix and with linesweeper, in one process and on one thread.
//!
//! Prints a table row for each: the best time of several, and the number of contours. Linesweeper leaves some that have
//! no area, which are not counted.

use std::error::Error;
use std::time::Instant;

use sectrix::kurbo::{BezPath, PathEl, Shape};

fn read_path(file: &str) -> Result<BezPath, Box<dyn Error>> {
    let text = std::fs::read_to_string(file)?;
    let data: Vec<&str> = text.split(" d=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    Ok(BezPath::from_svg(&data.join(" "))?)
}

fn main() -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let paths = std::env::args().skip(1).map(|file| read_path(&file)).collect::<Result<Vec<_>, _>>()?;
    let [a, b] = &paths[..] else { return Err("give two SVG files".into()) };
    let (mut seconds, mut contours) = ([f64::INFINITY; 2], [0; 2]);
    for _ in 0..7 {
        let start = Instant::now();
        let ours = sectrix::boolean_paths(sectrix::Operation::Union, [a, b], sectrix::FillRule::NonZero)?;
        let between = Instant::now();
        let theirs = linesweeper::binary_op(a, b, linesweeper::FillRule::NonZero, linesweeper::BinaryOp::Union)?;
        seconds = [seconds[0].min((between - start).as_secs_f64()), seconds[1].min(between.elapsed().as_secs_f64())];
        contours = [ours.iter().filter(|element| *element == PathEl::ClosePath).count(), theirs.contours().filter(|contour| contour.path.area() != 0.0).count()];
    }
    println!("| pieces | Sectrix | linesweeper | ratio | contours |\n|--:|--:|--:|--:|--:|");
    let (pieces, [ours, theirs]) = (a.segments().count() + b.segments().count(), seconds.map(|time| time * 1e3));
    println!("| {pieces} | {ours:.1} ms | {theirs:.0} ms | {:.2}x | {} and {} |", theirs / ours, contours[0], contours[1]);
    Ok(())
}
