//! Offsets beside cavalier_contours, and strokes beside kurbo with linesweeper, in one process and on one thread.
//!
//! Give an SVG file of glyphs, and optionally a word that the rows to run contain. Each time is the best of several,
//! from a library's own input type to its rounded contours.

use std::error::Error;
use std::f64::consts::TAU;
use std::time::Instant;

use cavalier_contours::polyline::{PlineSource, PlineSourceMut, Polyline};
use sectrix::kurbo::{self, BezPath, PathEl, Point, Shape, Vec2};
use sectrix::{Curve, Join, Outline, Pen, Region};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Each corner has the bulge of the piece that leaves it: the tangent of a quarter of its turn.
type Corners = Vec<(Point, f64)>;

/// A row of the table: the seconds, the contours and the area, of Sectrix and of its peer.
struct Row {
    seconds: [f64; 2],
    contours: [usize; 2],
    areas: [f64; 2],
}

/// The best times of two jobs that take turns, and their results.
fn race<A, B>(ours: impl Fn() -> Outcome<A>, theirs: impl Fn() -> Outcome<B>) -> Outcome<([f64; 2], A, B)> {
    let (mut best, begin) = ([f64::INFINITY; 2], Instant::now());
    for round in 1.. {
        let start = Instant::now();
        let a = ours()?;
        let between = Instant::now();
        let b = theirs()?;
        best = [best[0].min((between - start).as_secs_f64()), best[1].min(between.elapsed().as_secs_f64())];
        if round >= 3 && begin.elapsed().as_secs_f64() > 0.5 {
            return Ok((best, a, b));
        }
    }
    unreachable!("the loop has no end")
}

fn rounded(outline: Outline) -> Outcome<(usize, Outline)> {
    Ok((outline.contours(1e-3)?.len(), outline))
}

/// A wheel whose teeth are 4 apart, with straight flanks, round tips and round roots.
fn gear(pieces: usize) -> Corners {
    let (teeth, shape) = (pieces / 4, [(0.0, 0.0, 0.0), (0.15, 3.0, 0.6), (0.5, 3.0, 0.0), (0.65, 0.0, -0.6)]);
    let corner = |k: usize| {
        let (phase, height, bulge) = shape[k % 4];
        let ray = Vec2::from_angle(((k / 4) as f64 + phase) * TAU / teeth as f64);
        ((ray * (4.0 * teeth as f64 / TAU + height)).to_point(), bulge)
    };
    (0..4 * teeth).map(corner).collect()
}

/// A ragged loop with corners about 1 apart. Every other piece is an arc.
fn coast(pieces: usize) -> Corners {
    let noise = |k: usize, salt: f64| ((k as f64 * salt).sin() * 43_758.545).fract();
    let corner = |k: usize| {
        let radius = pieces as f64 / TAU + 2.0 * (k as f64 * TAU / 20.0).sin() + 0.4 * noise(k, 12.99);
        let bulge = if k.is_multiple_of(2) { 0.25 * noise(k, 78.23) } else { 0.0 };
        ((Vec2::from_angle(k as f64 * TAU / pieces as f64) * radius).to_point(), bulge)
    };
    (0..pieces).map(corner).collect()
}

fn region(corners: &Corners) -> Outcome<Region> {
    let mut text = format!("path M {} {}", corners[0].0.x, corners[0].0.y);
    for (&(from, bulge), (to, _)) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let radius = from.distance(*to) * (1.0 + bulge * bulge) / (4.0 * bulge.abs());
        let command = if bulge == 0.0 { "L".into() } else { format!("A {radius} {radius} 0 0 {}", u8::from(bulge > 0.0)) };
        text += &format!(" {command} {} {}", to.x, to.y);
    }
    Ok(text.parse()?)
}

fn offset(corners: &Corners, distance: f64) -> Outcome<Row> {
    let (region, mut polyline) = (region(corners)?, Polyline::new_closed());
    corners.iter().for_each(|(point, bulge)| polyline.add(point.x, point.y, *bulge));
    let (seconds, (contours, ours), theirs) = race(
        || rounded(sectrix::offset(&region, distance, Join::Round, None)?),
        || Ok(polyline.parallel_offset(-distance)),
    )?;
    Ok(Row { seconds, contours: [contours, theirs.len()], areas: [ours.area()?, theirs.iter().map(Polyline::area).sum()] })
}

fn stroke(path: &BezPath, width: f64, tolerance: f64) -> Outcome<Row> {
    let (seconds, (contours, ours), theirs) = race(
        || rounded(sectrix::stroke(&[Curve::try_from(path)?], None, &Pen::new(width), Some(tolerance))?),
        || {
            let raw = kurbo::stroke(path, &kurbo::Stroke::new(width), &kurbo::StrokeOpts::default(), tolerance);
            let (rule, union) = (linesweeper::FillRule::NonZero, linesweeper::BinaryOp::Union);
            Ok(linesweeper::binary_op(&raw, &BezPath::new(), rule, union)?)
        },
    )?;
    let area: f64 = theirs.contours().map(|contour| contour.path.area()).sum();
    Ok(Row { seconds, contours: [contours, theirs.contours().count()], areas: [ours.area()?, area.abs()] })
}

/// The paths of an SVG file.
fn read_path(file: &str) -> Outcome<BezPath> {
    let text = std::fs::read_to_string(file)?;
    let data: Vec<&str> = text.split(" d=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    Ok(BezPath::from_svg(&data.join(" "))?)
}

fn first_tenth(path: &BezPath) -> BezPath {
    let elements = path.elements();
    let last = (elements.len() / 10..elements.len()).find(|k| elements[*k] == PathEl::ClosePath);
    elements[..last.map_or(0, |last| last + 1)].iter().copied().collect()
}

fn main() -> Outcome<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let mut arguments = std::env::args().skip(1);
    let page = read_path(&arguments.next().ok_or("give an SVG file of glyphs")?)?;
    let filter = arguments.next().unwrap_or_default();
    let report = |name: String, row: &dyn Fn() -> Outcome<Row>| -> Outcome<()> {
        if name.contains(&filter) {
            let Row { seconds: [ours, theirs], contours: [own, other], areas } = row()?;
            let times = format!("{:.2} ms | {:.2} ms | {:.2}x", ours * 1e3, theirs * 1e3, theirs / ours);
            println!("| {name} | {times} | {own} and {other} | {:.0e} |", (areas[1] / areas[0] - 1.0).abs());
        }
        Ok(())
    };
    println!("| work | pieces | Sectrix | peer | ratio | contours | areas differ by |\n|---|--:|--:|--:|--:|--:|--:|");
    for (name, shape) in [("gear", gear as fn(usize) -> Corners), ("coast", coast)] {
        for distance in [0.1, -0.5, 2.0] {
            for pieces in [100, 1000, 10_000] {
                report(format!("{name} by {distance} | {pieces}"), &|| offset(&shape(pieces), distance))?;
            }
        }
    }
    for width in [40.0, 160.0] {
        for path in [&first_tenth(&page), &page] {
            report(format!("glyphs, {width} wide | {}", path.segments().count()), &|| stroke(path, width, 0.1))?;
        }
    }
    Ok(())
}
