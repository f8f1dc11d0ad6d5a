//! DXF drawings.

use sectrix::kurbo::Circle;
use sectrix::{Curve, Error, Scene};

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
    assert_eq!(scene.warnings()[0], "`TEXT` entities are skipped");
    assert!(!scene.is_y_down());
}

#[test]
fn a_solid_is_its_outline_and_a_multiline_its_lines() {
    let text = |entity: &str| read("", entity).unwrap().curves()[0].to_string();
    assert_eq!(text("0 SOLID 10 0 20 0 11 2 21 0 12 0 22 1 13 2 23 1"), "polyline (0, 0) (2, 0) (2, 1) (0, 1) (0, 0)");
    assert_eq!(text("0 TRACE 10 0 20 0 11 2 21 0 12 0 22 1 13 0 23 1"), "polyline (0, 0) (2, 0) (0, 1) (0, 0)");
    assert_eq!(text("0 3DFACE 10 0 20 0 11 2 21 0 12 2 22 1 13 0 23 1"), "polyline (0, 0) (2, 0) (2, 1) (0, 1) (0, 0)");
    let vertex = |x: u8| format!("11 {x} 21 0 12 1 22 0 13 0 23 1 74 2 41 0.5 41 0 75 0 74 2 41 -1 41 0 75 0");
    let wall = format!("0 MLINE 71 1 72 2 73 2 10 0 20 0 {} {}", vertex(0), vertex(4));
    assert_eq!(text(&wall), "segment (0, 0.5) (4, 0.5) and segment (0, -1) (4, -1)");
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

#[track_caller]
fn assert_draws(entities: &str, lines: &[&str]) {
    assert_eq!(read("", entities).unwrap().curves().iter().map(Curve::to_string).collect::<Vec<_>>(), lines);
}

#[test]
fn numbers_as_programs_write_them() {
    assert_draws("0 LWPOLYLINE 70 0.0 10 1,5 20 -2,5E+1 10 3. 20 +.5", &["segment (1.5, -25) (3, 0.5)"]);
}

#[test]
fn rounded_angles_still_make_whole_turns() {
    let whole = |entity: &str| read("", &format!("0 {entity}")).unwrap().into_curves();
    for end in ["6.28", "6.2832", "6.283185", "6.2831854820251465", "0"] {
        assert_eq!(whole(&format!("ELLIPSE 11 2 40 0.5 41 0 42 {end}")), whole("ELLIPSE 11 2 40 0.5"), "{end}");
    }
    assert_ne!(whole("ELLIPSE 11 2 40 0.5 41 0 42 6.280"), whole("ELLIPSE 11 2 40 0.5"));
    assert_eq!(whole("ARC 40 1 50 0 51 360.0000001"), whole("CIRCLE 40 1"));
}

#[test]
fn a_tilted_entity_is_seen_from_above() {
    assert_draws("0 LWPOLYLINE 38 2 10 1 20 5 10 3 20 7 210 1 220 0 230 0", &["segment (2, 1) (2, 3)"]);
}

#[test]
fn splines_through_fit_points() {
    let points = "11 0 21 0  11 3 21 4  11 6 21 0";
    let handles = |groups: &str| {
        let pieces = read("", &format!("0 SPLINE 71 3 {groups}")).unwrap().curves()[0].to_beziers();
        pieces
            .iter()
            .flat_map(|piece| &piece.points[1..3])
            .map(|at| [at.x, at.y].map(|c| (c * 1e9).round() / 1e9))
            .collect::<Vec<_>>()
    };
    assert_eq!(handles(points), [[1.0, 2.0], [2.0, 4.0], [4.0, 4.0], [5.0, 2.0]]);
    assert_eq!(handles(&format!("12 0 22 9 {points}"))[0], [0.0, 1.666666667]);
    assert_eq!(handles("70 1  11 0 21 0  11 4 21 0  11 4 21 4  11 0 21 4")[..2], [[1.0, -1.0], [3.0, -1.0]]);
}

#[test]
fn the_edges_of_a_hatch() {
    let edges = "72 1 10 0 20 0 11 0 21 2  72 2 10 0 20 0 40 2 50 270 51 360 73 0  72 3 10 1 20 0 11 1 21 0 40 0.5 50 0 51 90 73 1
        72 4 94 1 73 0 74 0 95 4 96 2 40 0 40 0 40 1 40 1 10 1 20 0.5 10 0 20 0 97 0";
    assert_draws(
        &format!("0 HATCH 10 9 20 9 91 1 92 1 93 4 {edges} 97 0 75 0 76 1 98 1 10 7 20 7"),
        &[
            "segment (0, 0) (0, 2) then bezier (0, 2, 2) (2, 2, 1) (2, 0, 1) then bezier (2, 0, 1) (2, 0.5, 1) (1, 0.5, 2) \
           then segment (1, 0.5) (0, 0)",
        ],
    );
}

#[test]
fn binary_files_of_both_vintages() {
    for width in [1, 2] {
        let group = |code: u16, value: &[u8]| [&code.to_le_bytes()[..width], value].concat();
        let head = [group(0, b"SECTION\0"), group(2, b"ENTITIES\0"), group(0, b"LINE\0"), group(8, b"a\nb\0")];
        let body = [
            group(62, &7i16.to_le_bytes()),
            group(11, &0.1f64.to_le_bytes()),
            group(0, b"ENDSEC\0"),
            group(0, b"EOF\0"),
        ];
        let file = [b"AutoCAD Binary DXF\r\n\x1a\0".to_vec(), head.concat(), body.concat()].concat();
        assert_eq!(Scene::read(&file).unwrap().curves(), ["segment (0, 0) (0.1, 0)".parse().unwrap()]);
        assert!(Scene::read(&file[..file.len() - 20]).unwrap_err().to_string().contains("cut off"));
    }
}

#[test]
fn layer_names_are_read_in_the_code_page_of_the_file() {
    let head =
        "0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\nANSI_1251\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nPOINT\n8\n";
    assert_eq!(Scene::read(&[head.as_bytes(), b"\xd0\xe5\xe7\n0\nENDSEC"].concat()).unwrap().layers(), ["Рез"]);
}

#[test]
fn what_is_left_out_is_named() {
    let scene = read("", "0 INSERT 2 a  0 LWPOLYLINE 43 2 10 0 20 0 10 1 20 0  0 REGION  0 LINE 67 1").unwrap();
    assert_eq!(scene.warnings().len(), 4);
    for (warning, word) in scene.warnings().iter().zip(["`a` is not in", "width", "`REGION`", "paper"]) {
        assert!(warning.contains(word), "{warning}");
    }
}

#[test]
fn faults_have_their_line() {
    for (blocks, entities, line, cause) in [
        ("", "0 LINE 10 1,5,2", 14, "the end of the number"),
        ("", "0 LINE ten 1", 13, "group code"),
        ("", "0 CIRCLE 40 -1", 12, "negative"),
        ("", "0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 1", 12, "4 knots"),
        ("0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 a", 10, "contains itself"),
    ] {
        let error = read(blocks, entities).unwrap_err();
        assert!(matches!(&error, Error::Input { place: Some(place), .. } if place.line == line), "{entities}: {error}");
        assert!(error.to_string().contains(cause), "{entities}: {error}");
    }
    assert!(Scene::read(&SKETCH[..SKETCH.len() / 2]).is_err());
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
