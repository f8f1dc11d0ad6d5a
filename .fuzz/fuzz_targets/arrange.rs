//! Small scenes on a coarse grid, built at once, curve by curve, and turned.
#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use sectrix::{Arrangement, Error, Scene, Transform};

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

fn counts(map: &Arrangement) -> [usize; 3] {
    [map.vertices().count(), map.edges().len(), map.faces().len()]
}

fn check(scene: &Scene) -> sectrix::Result<()> {
    let empty = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
    let (mut at_once, mut in_turn) = (empty.clone(), empty);
    let ids = at_once.insert_all(scene.curves().iter().cloned())?;
    at_once.validate()?;
    for curve in scene.curves().iter().rev() {
        in_turn.insert(curve.clone())?;
    }
    assert_eq!(counts(&in_turn), counts(&at_once));
    // A turn by a rational angle, with a stretch and a shift. It would not keep a box upright.
    if scene.window().is_none() {
        let (map, mut turned) = (Transform::new([3, 4, -4, 3, 1000, 1])?, Arrangement::new());
        let images = scene.curves().iter().map(|curve| curve.transformed(&map)).collect::<sectrix::Result<Vec<_>>>()?;
        turned.insert_all(images).inspect_err(|error| assert!(!matches!(error, Error::Input { .. }), "{error}"))?;
        assert_eq!(counts(&turned), counts(&at_once));
    }
    for id in ids {
        at_once.remove(id)?;
        at_once.validate()?;
    }
    assert_eq!(counts(&at_once), [0, 0, 1]);
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = Unstructured::new(bytes);
    let lines: Vec<String> = (0..5).map_while(|_| line(Some(&mut bytes).filter(|b| !b.is_empty())?).ok()).collect();
    let text = lines.join("\n");
    if std::env::var_os("SECTRIX_SHOW").is_some() {
        eprintln!("{text}");
    }
    sectrix_fuzz::briefly(|| check(&Scene::parse(&text)?));
});
