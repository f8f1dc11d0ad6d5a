//! Small scenes of every kind of curve on a coarse grid, where coincidences are the rule.

use libfuzzer_sys::arbitrary::{Result, Unstructured};

/// The text of a scene of up to five lines.
pub fn scene(bytes: &[u8]) -> String {
    let mut bytes = Unstructured::new(bytes);
    let lines: Vec<String> = (0..5).map_while(|_| line(Some(&mut bytes).filter(|b| !b.is_empty())?).ok()).collect();
    crate::shown(lines.join("\n"))
}

fn points(bytes: &mut Unstructured, count: usize, heaviest: u8) -> Result<String> {
    let point = |_| {
        let (x, y) = (bytes.int_in_range(-3..=3i8)?, bytes.int_in_range(-3..=3i8)?);
        Ok(if heaviest > 1 {
            format!(" ({x}, {y}, {})", bytes.int_in_range(1..=heaviest)?)
        } else {
            format!(" ({x}, {y})")
        })
    };
    (0..count).map(point).collect()
}

fn polynomial(bytes: &mut Unstructured) -> Result<String> {
    let (a, b) = (bytes.int_in_range(-1..=1i8)?, bytes.int_in_range(-1..=1i8)?);
    let mut text = String::from("0");
    for _ in 0..bytes.int_in_range(1..=4)? {
        let (factor, i) = (bytes.int_in_range(-3..=3i8)?, bytes.int_in_range(0..=4u8)?);
        text += &format!(" + ({factor})*(x + ({a}))^{i}*(y + ({b}))^{}", bytes.int_in_range(0..=4 - i)?);
    }
    Ok(text)
}

fn rows(bytes: &mut Unstructured, lengths: impl IntoIterator<Item = usize>) -> Result<String> {
    let row = |length| (0..length).map(|_| Ok(format!(" {}", bytes.int_in_range(-2..=2i8)?))).collect();
    Ok(lengths.into_iter().map(row).collect::<Result<Vec<String>>>()?.join(";"))
}

/// An edge of a curve that is made to pass both its ends.
fn edge(bytes: &mut Unstructured) -> Result<String> {
    let mut whole = || bytes.int_in_range(-2..=2i8);
    let [a, b, c, d] = [whole()?, whole()?, whole()?, whole()?];
    let (chord, circle) = (
        format!("(x - ({a}))*(y - ({d})) - (x - ({c}))*(y - ({b}))"),
        format!("(x - ({a}))*(x - ({c})) + (y - ({b}))*(y - ({d}))"),
    );
    let curve = format!("({chord})*({}) + ({circle})*({})", polynomial(bytes)?, polynomial(bytes)?);
    Ok(format!("edge {curve} from ({a}, {b}) toward{} to ({c}, {d})", points(bytes, 1, 1)?))
}

fn line(bytes: &mut Unstructured) -> Result<String> {
    let count = bytes.int_in_range(2..=5)?;
    Ok(match bytes.int_in_range(0..=13)? {
        0 => polynomial(bytes)?,
        1 => format!("({})*({})", polynomial(bytes)?, polynomial(bytes)?),
        2 => format!("point{}", points(bytes, 1, 1)?),
        3 => format!("polyline{}", points(bytes, count, 1)?),
        4 => format!("bezier{}", points(bytes, count, 1)?),
        5 => format!("bezier{}", points(bytes, count, 3)?),
        6 => format!("box{}", points(bytes, 2, 1)?),
        7 => format!("({})/({}) = 1", polynomial(bytes)?, polynomial(bytes)?),
        8 => format!("arc{}", points(bytes, 3, 1)?),
        9 => format!("ellipse{} {} {count}", points(bytes, 1, 1)?, bytes.int_in_range(1..=3u8)?),
        10 => format!("bezier{} from 1/{count} to root(2t^2 - 1, 0, 1)", points(bytes, count, 1)?),
        11 => format!("bernstein box{} [{}]", points(bytes, 2, 1)?, rows(bytes, [count - 1; 3])?),
        12 => format!("bernstein triangle{} [{}]", points(bytes, 3, 1)?, rows(bytes, (1..count).rev())?),
        _ => edge(bytes)?,
    })
}
