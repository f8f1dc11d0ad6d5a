//! What line work encloses.

use sectrix::{Operation, Reader, Region, Scene, boolean};

use crate::{area, assert_near, dxf, read};

const PLATE: &str = "polygon (0, 0) (6, 0) (6, 4) (0, 4)";
const HOLE: &str = "polygon (1, 1) (2, 1) (2, 2) (1, 2)";

#[test]
fn copies_count_once_and_stray_lines_not_at_all() {
    let squares = (0..9).map(|k| format!("path M{} {}h1v1h-1z", k % 3, k / 3)).collect::<Vec<_>>().join(";");
    for (lines, wanted) in [
        (format!("{PLATE}; {HOLE}; {HOLE}; polygon (2, 2) (2, 1) (1, 1) (1, 2)"), 23.0),
        (format!("{PLATE}; {HOLE}; polyline (1, 1) (2, 1) (2, 1.5); polyline (1, 1) (1, 2) (2, 2) (2, 1.5)"), 23.0),
        (format!("{PLATE}; path M1 1H2V2; path M2 2H1V1; path M2 1V2H1; path M1 2V1H2"), 23.0),
        (format!("{PLATE}; path M1 1H2V2H1V1H2V2H1Z"), 23.0),
        (format!("{PLATE}; {HOLE}; segment (-1, 1.5) (7, 1.5); point (3, 3)"), 23.0),
        (format!("{PLATE}; polyline (6, 0) (8, 0) (8, 4) (6, 4)"), 32.0),
        (format!("{PLATE}; polygon (1, 0) (2, 0) (2, 1) (1, 1); segment (3, 3) (4, 3)"), 23.0),
        (format!("{PLATE}; polygon (5, 3) (7, 3) (7, 5) (5, 5)"), 26.0),
        ("path M-1 0H4V3; path M4 3L0 0".into(), 6.0),
        (squares, 9.0),
    ] {
        let region = Region::enclosed(Scene::parse(&lines.replace(';', "\n")).unwrap().curves()).unwrap();
        assert_near(boolean(Operation::Union, &[region]).unwrap().area().unwrap(), wanted, &lines);
    }
}

#[test]
fn stray_lines_are_named_and_an_empty_drawing_is_refused() {
    let corner = "0 LINE 10 0 20 0 11 4 21 0  0 LINE 10 4 20 0 11 4 21 3";
    let scene = read(Reader::new(), &dxf("", &format!("{corner} 0 CIRCLE 10 9 40 1")));
    assert!(scene.region_and_warnings(None).unwrap().1[0].starts_with("stray lines end at (0, 0), (4, 3)"));
    assert!(read(Reader::new(), &dxf("", corner)).region().unwrap_err().to_string().contains("enclose nothing"));
    let (region, warnings) =
        read(Reader::new(), "<svg><path d='M0 0H4' stroke='red'/></svg>").region_and_warnings(None).unwrap();
    assert!(region == Region::default() && warnings[0].contains("--strokes"), "{warnings:?}");
}

#[test]
fn hatches_add_nothing_to_the_lines_that_they_follow() {
    let hatch =
        |x: u8| format!("0 HATCH 91 1 92 2 72 0 73 1 93 4 10 {x} 20 0 10 3 20 0 10 3 20 4 10 {x} 20 4 97 0 75 0");
    let outline = "0 LWPOLYLINE 70 1 10 0 20 0 10 6 20 0 10 6 20 4 10 0 20 4  0 LINE 10 3 20 0 11 3 21 4";
    for entities in [format!("{} {}", hatch(0), hatch(6)), format!("{} {} {outline}", hatch(0), hatch(6))] {
        assert_near(area(&read(Reader::new(), &dxf("", &entities))), 24.0, &entities);
    }
}
