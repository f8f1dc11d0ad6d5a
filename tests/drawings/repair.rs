//! Closing gaps.

use sectrix::{Curve, Error, Reader, Repaired, Scene, repair};

use crate::{counts, dxf, read};

fn repaired(lines: &str, snap: f64) -> Repaired {
    repair(Scene::parse(&lines.replace(';', "\n")).unwrap().curves(), snap).unwrap()
}

fn texts(repaired: &Repaired) -> Vec<String> {
    repaired.curves.iter().map(Curve::to_string).collect()
}

#[test]
fn a_line_gives_way_to_an_arc_and_a_long_number_to_a_short_one() {
    let result =
        repaired("segment (0, -0.001) (1, 0); bezier (1.002, 0) (1.002, 1) (0, 1, 2); segment (0, 1) (0, 0)", 0.01);
    assert_eq!(texts(&result)[0], "segment (0, 0) (1.002, 0)");
    let found: Vec<_> =
        result.repairs.iter().map(|it| (it.position.x, it.position.y, (it.gap * 1e3).round())).collect();
    assert_eq!(found, [(0.0, 0.0, 1.0), (1.002, 0.0, 2.0)]);
}

#[test]
fn an_end_is_put_exactly_on_each_kind_of_curve() {
    for host in [
        "polygon (-1, -1) (1.1, -1) (0.9, 1) (-1, 1)",
        "bezier (0, -1) (1, -1) (1, 0, 2) onward bezier (1, 0) (1, 1) (0, 1, 2) then polyline (0, 1) (-1, 1) (-1, -1) (0, -1)",
        "path M -1 -1 H 0 C 1.3 -1 1.37 1 0 1 H -1 Z",
    ] {
        for end in ["0.997, 0.01", "1.004, 0.01"] {
            let result = repaired(&format!("{host}; segment (-1, 0.3) ({end})"), 0.01);
            assert_eq!((counts(&result.curves), result.repairs.len()), ([2, 0], 1), "{host} {end}");
            assert_eq!(result.curves[0], host.parse().unwrap());
        }
    }
}

#[test]
fn an_end_that_arrives_along_a_tangent_leaves_no_sliver() {
    for step in 1..16 {
        let degrees = 23.7 * f64::from(step);
        let at = |code: u8, x: f64, y: f64| {
            let (sin, cos) = degrees.to_radians().sin_cos();
            format!("{code} {:.6} {} {:.6}", x * cos - y * sin, code + 10, x * sin + y * cos)
        };
        let line = |y: f64, from: f64| format!("0 LINE {} {}", at(10, from, y), at(11, 20.0 - from, y));
        let belt = format!("0 CIRCLE 40 5 0 CIRCLE {} 40 5 {} {}", at(10, 20.0, 0.0), line(5.0, 0.0), line(-5.0, 0.0));
        assert_eq!(counts(read(Reader::new(), &dxf("", &belt)).curves()), [3, 0], "{belt}");
        let fillet = format!("{} 0 ARC 40 5 50 {degrees} 51 {}", line(5.0, -9.0), degrees + 90.0);
        assert_eq!(counts(read(Reader::new(), &dxf("", &fillet)).curves()), [0, 3], "{fillet}");
    }
}

#[test]
fn tangents_at_both_ends_of_an_arc_or_at_a_cusp_leave_no_sliver() {
    for degrees in (1..12).map(|k| 31.7 * f64::from(k)) {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let at = |code: u8, [x, y]: [f64; 2]| {
            format!("{code} {:.9} {} {:.9}", x * cos - y * sin, code + 10, x * sin + y * cos)
        };
        let line = |from, to| format!("0 LINE {} {} ", at(10, from), at(11, to));
        let circle = |centre, radius: f64| format!("0 CIRCLE {} 40 {radius} ", at(10, centre));
        let arc = |centre, radius: f64, [from, to]: [f64; 2]| {
            format!("0 ARC {} 40 {radius} 50 {:.9} 51 {:.9} ", at(10, centre), from + degrees, to + degrees)
        };
        let (fillet, half) = (arc([0.0, 0.0], 5.0, [0.0, 90.0]), arc([0.0, 0.0], 5.0, [90.0, 270.0]));
        let corner = |length: f64| line([5.0, 5.0], [5.0, 5.0 - length]) + &line([5.0, 5.0], [5.0 - length, 5.0]);
        let sides = line([0.0, 5.0], [20.0, 5.0]) + &line([0.0, -5.0], [20.0, -5.0]);
        for (entities, expected) in [
            (corner(20.0) + &fillet, [1, 2]),
            (corner(20.0) + &fillet + &fillet, [1, 2]),
            (corner(5.0) + &fillet, [1, 0]),
            (circle([8.0, 0.0], 3.0) + &circle([0.0, 8.0], 3.0) + &fillet, [2, 0]),
            (circle([0.0, 0.0], 5.0) + &half + &sides, [1, 2]),
        ] {
            assert_eq!(counts(read(Reader::new(), &dxf("", &entities)).curves()), expected, "{entities}");
        }
    }
}

#[test]
fn ends_that_are_not_loose_stay() {
    for lines in [
        "polygon (0, 0) (1, 0) (1, 1); polygon (1.001, 0) (2, -1) (2, 1)",
        "segment (0, 0) (4, 0); segment (1, 0) (1, 1); segment (1.001, 0) (2, 1)",
        "bezier (0, 0) (1, 3) (2, -3) (3, 0); segment (1, 2/3) (1, 5)",
        "y = 0; segment (1, 0) (1, 1); segment (1.001, 0) (2, 1)",
        "polyline (0, 0) (0.001, 0) (0.002, 0.001) (1, 1); segment (5, 5) (5.001, 5)",
    ] {
        let result = repaired(lines, 0.01);
        assert!(result.repairs.is_empty() && result.widest_gap.is_none(), "{lines}: {result:?}");
    }
}

#[test]
fn what_rests_on_a_line_still_does_when_that_is_moved() {
    let ribs = "segment (1, 0) (1, 3); polygon (2, 0) (2.5, 3) (3, 3)";
    let result =
        repaired(&format!("segment (0, 0) (4.001, 0); polyline (4, 0.002) (4, 3) (0, 3) (0, 0); {ribs}"), 0.01);
    assert_eq!(counts(&result.curves), [4, 0]);
    // Each of these ends on the next, so there is no order in which they could simply be moved.
    let wheel = "segment (0, -0.001) (0.003, 3); segment (-0.001, 1) (3, 1.002); \
                 segment (1, 1.002) (1.001, -3); segment (1.002, 0) (-3, -0.004)";
    assert_eq!(counts(&repaired(wheel, 0.01).curves), [1, 4]);
}

#[test]
fn gaps_do_not_chain_beyond_the_snap() {
    let comb: Vec<String> = (0..40).map(|k| format!("segment ({}, 0) ({k}, 50)", 0.007 * f64::from(k))).collect();
    let result = repaired(&comb.join(";"), 0.01);
    assert!(
        result.repairs.len() >= 20 && result.repairs.iter().all(|repair| repair.gap <= 0.01),
        "{:?}",
        result.repairs
    );
}

#[test]
fn an_arc_that_nearly_closes_does_so_on_its_own_circle() {
    let scene = read(Reader::new().with_snap(Some(0.01)), &dxf("", "0 ARC 40 5 50 10 51 9.95"));
    assert_eq!(counts(scene.curves()), [1, 0]);
    crate::assert_near(crate::area(&scene), 25.0 * std::f64::consts::PI, "the disc");
}

#[test]
fn near_copies_are_laid_on_their_originals() {
    let plate = "0 LWPOLYLINE 70 1 10 0 20 0 10 60 20 0 10 60 20 40 10 0 20 40";
    for (entities, faces) in [
        ("0 CIRCLE 10 30 20 20 40 5 0 CIRCLE 10 30.000001 20 19.999998 40 5.000002", 2),
        ("0 CIRCLE 10 30 20 20 40 5 0 ARC 10 30.000001 20 20 40 5 50 300 51 250", 2),
        ("0 CIRCLE 10 30 20 20 40 5 0 LWPOLYLINE 70 1 10 30 20 25.000001 42 -1 10 30 20 15 42 -1", 2),
        ("0 LINE 10 0 20 1e-7 11 60 21 -2e-7 0 LINE 10 10 20 40.0000001 11 30 21 39.9999999", 1),
        ("0 LWPOLYLINE 70 1 10 60 20 40.000001 10 60.000001 20 0 10 1e-6 20 1e-6 10 0 20 40", 1),
        ("0 LWPOLYLINE 70 1 10 20 20 1e-6 10 30 20 -1e-6 10 30 20 8 10 20 20 8", 2),
    ] {
        let scene = read(Reader::new(), &dxf("", &format!("{plate} {entities}")));
        assert_eq!(counts(scene.curves()), [faces, 0], "{entities}");
        assert!(!scene.repairs().is_empty() && scene.warnings()[0].starts_with("repaired"), "{entities}");
    }
}

#[test]
fn the_advice_names_the_widest_gap_and_a_snap_that_closes_it() {
    let file = "<svg fill='none' stroke='red'><path d='M0 0H60V40M60 40.004H0V.03'/></svg>";
    let scene = read(Reader::new(), file);
    assert_eq!(counts(scene.curves()), [0, 4]);
    assert_eq!(
        scene.warnings(),
        ["loose ends miss their neighbours, by up to 0.03 at (0, 0); --snap 0.05 closes these gaps"]
    );
    assert_eq!(counts(read(Reader::new().with_snap(Some(0.05)), file).curves()), [1, 0]);
}

#[test]
fn a_snap_that_makes_no_sense_is_refused() {
    let star: Vec<Curve> =
        (0..2500).map(|k| Curve::polyline([(f64::from(k), 0.0), (0.5, f64::from(k + 1))]).unwrap()).collect();
    assert!(matches!(repair(&star, 1e6), Err(Error::Limit { .. })));
    assert!(
        [-1.0, f64::NAN, f64::INFINITY].iter().all(|snap| matches!(repair(&star, *snap), Err(Error::Input { .. })))
    );
}
