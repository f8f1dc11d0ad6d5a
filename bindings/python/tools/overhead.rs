//! The Rust half of `overhead.py`: for each name on its input, it makes that call once and prints the seconds taken.

use std::hint::black_box;
use std::time::Instant;

use sectrix::kurbo::Point;
use sectrix::{
    Arrangement, Curve, FillRule, Join, Operation, PreparedCurve, Region, Result, boolean, intersect, offset,
};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn seconds<T>(call: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    let answer = black_box(call()?);
    let taken = start.elapsed();
    drop(answer);
    Ok(taken.as_secs_f64())
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).ok_or("usage: overhead POINTS")?;
    let points: Vec<Point> = sectrix::read_points(&std::fs::read(file)?)?.iter().map(|it| it.to_point()).collect();
    let rings: Vec<&[Point]> = points.chunks(points.len() / 2).collect();
    let filled = |ring: &&[Point]| Region::filled(Curve::polygon(ring.iter().copied())?, FillRule::NonZero);
    let segment = |k: usize| Curve::polyline([points[k], points[(k + 3) % points.len()]]);
    let segments: Vec<Curve> = (0..points.len()).map(segment).collect::<Result<_>>()?;
    let regions: Vec<Region> = rings.iter().map(filled).collect::<Result<_>>()?;
    let arranged = || {
        let mut map = Arrangement::new();
        map.insert_all(segments.iter().cloned()).map(|_| map)
    };
    let (map, circle) = (arranged()?, PreparedCurve::new(&"x^2 + y^2 = 1000000".parse()?, None)?);
    let union = || boolean(Operation::Union, &regions);
    for name in std::io::stdin().lines() {
        let taken = match name?.as_str() {
            "arrange" => seconds(arranged),
            "locate" => {
                seconds(|| points.iter().map(|point| map.locate((point.x + 0.25, point.y))).collect::<Result<Vec<_>>>())
            }
            "intersect" => seconds(|| intersect(&segments, None)),
            "sort" => seconds(|| circle.sort(&points, None)),
            "union" => seconds(union),
            "union from arrays" => {
                seconds(|| boolean(Operation::Union, &rings.iter().map(filled).collect::<Result<Vec<_>>>()?))
            }
            "union and contours" | "union, and every piece read" => {
                seconds(|| union()?.round(&sectrix::Rounding::new()))
            }
            "offset" => seconds(|| offset(&regions[0], 0.5, Join::Round, None)),
            _ => return Err("no such call".into()),
        };
        println!("{}", taken?);
    }
    Ok(())
}
