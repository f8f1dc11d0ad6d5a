//! DXF drawings.

use sectrix::kurbo::Circle;
use sectrix::{Curve, Error, FillRule, Region, Scene};

const SKETCH: &[u8] = include_bytes!("../fixtures/sketch.dxf");

/// A file from groups that are separated by spaces.
fn file(blocks: &str, entities: &str) -> String {
    let groups = format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    groups.split_whitespace().collect::<Vec<_>>().join("\n")
}

fn read(blocks: &str, entities: &str) -> sectrix::Result<Scene> {
    Scene::from_dxf(file(blocks, entities).as_bytes())
}

#[test]
fn a_sketch_written_by_ezdxf() {
    let scene = Scene::read(SKETCH).unwrap();
    let circle = Curve::try_from(Circle::new((1.0, 0.0), 2.0)).unwrap().to_string();
    assert_eq!(
        scene.curves().iter().map(Curve::to_string).collect::<Vec<_>>(),
        [
            "segment (0.1, 0) (4, 0.5)",
            "point (1, 2)",
            &circle,
            "bezier (0, -0.3, 1) (0.3, -0.3, 1) (0.3, 0, 2)",
            "bezier (-6, 0, 1) (-6, 1, 1) (-5, 1, 2)",
            "bezier (0, 4, 1) (-2, 4, 1) (-2, 0, 2)",
            "segment (0, 0) (2, 0) then bezier (2, 0, 1) (3, 0, 1) (3, 1, 2) onward bezier (3, 1, 1) (3, 2, 1) (2, 2, 2) \
             then segment (2, 2) (0, 0)",
            "bezier (0, 0, 1) (1, 8/15, 1) (2, 0, 289/225)",
            "bezier (1, 0, 1) (1, 1, 1) (0, 1, 2)",
            "segment (10, 0) (10, 3)",
            "segment (10, 5) (10, 8)",
        ]
    );
    assert_eq!(scene.warnings(), ["`TEXT` entities are skipped"]);
    assert!(!scene.is_y_down());
}

#[test]
fn an_arc_at_any_angle_lies_exactly_on_its_circle() {
    let scene = read("", "0 ARC 10 0 20 0 40 5 50 30 51 100").unwrap();
    let written = scene.curves()[0].to_string();
    let tuples: Vec<Vec<&str>> = written.split('(').skip(1).map(|tuple| tuple.split(", ").collect()).collect();
    for (end, degrees) in [(&tuples[0], 30f64), (&tuples[2], 100.0)] {
        let (x, y) = (end[0], end[1]);
        assert_eq!(format!("point (({x})^2 + ({y})^2, 0)").parse(), Curve::point((25.0, 0.0)));
        let point = format!("{x} {y}").parse::<sectrix::ExactPoint>().unwrap().to_point();
        assert!((point.to_vec2().atan2() - degrees.to_radians()).abs() < 1e-15);
    }
}

#[test]
fn loose_entities_outline_a_region() {
    let sides = "0 LINE 10 0 20 0 11 1 21 0   0 LINE 10 0 20 0 11 0 21 1";
    let region = read("", &format!("{sides} 0 ARC 10 0 20 0 40 1 50 0 51 90")).unwrap().region();
    let outline = "segment (0, 0) (1, 0) then bezier (1, 0) (1, 1) (0, 1, 2) then segment (0, 1) (0, 0)";
    assert_eq!(region, Region::filled(outline.parse().unwrap(), FillRule::EvenOdd));
    assert!(read("", sides).unwrap().region().unwrap_err().to_string().contains("loose end at (1, 0)"));
}

#[test]
fn faults_have_their_line() {
    for (blocks, entities, line, cause) in [
        ("", "0 LINE 10 1,5", 14, "decimal point"),
        ("", "0 LINE ten 1", 13, "group code"),
        ("", "0 CIRCLE 40 -1", 12, "negative"),
        ("", "0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 1", 12, "4 knots"),
        ("", "0 INSERT 2 a", 12, "`A` is not in this file"),
        ("0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 a", 10, "contains itself"),
    ] {
        let error = read(blocks, entities).unwrap_err();
        assert!(matches!(&error, Error::Input { place: Some(place), .. } if place.line == line), "{entities}: {error}");
        assert!(error.to_string().contains(cause), "{entities}: {error}");
    }
    assert!(Scene::read(&SKETCH[..SKETCH.len() / 2]).is_err());
    assert!(Scene::read(b"AutoCAD Binary DXF\r\n\x1a\0").unwrap_err().to_string().contains("ASCII DXF"));
}

#[test]
fn blocks_that_multiply_are_refused() {
    let chain = |length: usize, copies: usize| -> String {
        let block = |i| format!("0 BLOCK 2 b{i} {} 0 ENDBLK ", format!("0 INSERT 2 b{} ", i - 1).repeat(copies));
        format!("0 BLOCK 2 b0 0 POINT 0 ENDBLK {}", (1..=length).map(block).collect::<String>())
    };
    assert_eq!(read(&chain(254, 1), "0 INSERT 2 b254").unwrap().curves().len(), 1);
    for (blocks, entities) in [
        (chain(40, 2), "0 INSERT 2 b40"),
        (chain(5000, 1), "0 INSERT 2 b5000"),
        (chain(0, 0), "0 INSERT 2 b0 70 30000 71 30000"),
        ("0 BLOCK 2 a 0 CIRCLE 40 1 0 ENDBLK".into(), "0 INSERT 2 a 70 400 71 400"),
    ] {
        assert!(matches!(read(&blocks, entities), Err(Error::Limit { place: Some(_), .. })), "{entities}");
    }
}
