//! Offsets and strokes of small paths on a coarse grid, where cusps and exact contacts are the rule.
#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use sectrix::kurbo::Point;
use sectrix::{Cap, Curve, FillRule, Join, Outline, Pen, Region, offset, stroke};

const TOLERANCE: f64 = 1e-3;

fn points(bytes: &mut Unstructured, count: usize) -> Result<String> {
    (0..2 * count).map(|_| Ok(format!(" {}", bytes.int_in_range(-3..=3i8)?))).collect()
}

fn command(bytes: &mut Unstructured) -> Result<String> {
    Ok(match bytes.int_in_range(0..=5)? {
        0 => format!(" M{}", points(bytes, 1)?),
        1 => format!(" L{}", points(bytes, 1)?),
        2 => format!(" Q{}", points(bytes, 2)?),
        3 => format!(" C{}", points(bytes, 3)?),
        4 => {
            let shape = bytes.choose(&["1 1 0", "2 2 0", "2.5 2.5 0", "1 3 0", "2 1 45"])?;
            format!(" A {shape} {}{}", bytes.choose(&["0 0", "0 1", "1 0", "1 1"])?, points(bytes, 1)?)
        }
        _ => " Z".into(),
    })
}

fn style(bytes: &mut Unstructured) -> Result<(f64, Join, Pen)> {
    let radius = f64::from(bytes.int_in_range(1..=16u8)?) / 4.0;
    let join = *bytes.choose(&[Join::Round, Join::Bevel, Join::Miter(1.5), Join::Miter(10.0)])?;
    let cap = *bytes.choose(&[Cap::Round, Cap::Butt, Cap::Square])?;
    let dashes: &[f64] = bytes.choose::<&[f64]>(&[&[], &[], &[1.0], &[0.0, 2.0]])?;
    Ok((radius, join, Pen::new(2.0 * radius).with_join(join).with_cap(cap).with_dashes(0.0, dashes.to_vec())))
}

/// The area, after a check that the contours are closed and finite.
fn area(outline: &Outline) -> sectrix::Result<f64> {
    for pieces in outline.contours(TOLERANCE)? {
        for (piece, next) in pieces.iter().zip(pieces.iter().cycle().skip(1)) {
            assert!(piece.points.iter().copied().all(Point::is_finite));
            assert_eq!(piece.points.last(), next.points.first());
        }
    }
    outline.area()
}

/// The areas are in order: a bevel moves a border less than a round join, and no join moves it the wrong way.
fn check(path: Curve, radius: f64, join: Join, pen: &Pen) -> sectrix::Result<()> {
    area(&stroke(std::slice::from_ref(&path), None, pen, Some(TOLERANCE))?)?;
    let region = Region::filled(path, FillRule::NonZero)?;
    let by = |distance: f64, join: Join| area(&offset(&region, distance, join, Some(TOLERANCE))?);
    let areas = [
        by(-radius, Join::Round)?,
        by(-radius, Join::Bevel)?,
        by(0.0, join)?,
        by(radius, Join::Bevel)?,
        by(radius, Join::Round)?,
    ];
    assert!(areas.is_sorted_by(|less, more| *less <= more + 200.0 * TOLERANCE), "{areas:?}");
    assert!(by(-radius, join)? <= areas[2] && areas[2] <= by(radius, join)?);
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = Unstructured::new(bytes);
    let Ok((radius, join, pen)) = style(&mut bytes) else { return };
    let data: String = (0..6).map_while(|_| command(Some(&mut bytes).filter(|b| !b.is_empty())?).ok()).collect();
    let text = format!("path M 0 0{data}");
    sectrix_fuzz::shown(format_args!("{text}\n{pen:?}"));
    sectrix_fuzz::briefly(|| check(text.parse()?, radius, join, &pen));
});
