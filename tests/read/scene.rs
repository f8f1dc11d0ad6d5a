//! Scene text: what it means, and what is refused.

use sectrix::kurbo::{Affine, Arc, Point, Rect, SvgArc, Vec2};
use sectrix::{Control, Curve, Error, ExactPoint, FillRule, Region, Scene, SpaceCurve};

fn curve(line: &str) -> Curve {
    line.parse().unwrap_or_else(|error| panic!("{line}: {error}"))
}

#[track_caller]
fn assert_reads(line: &str, written: &str) {
    assert_eq!(curve(line).to_string(), written);
    assert_eq!(curve(written), curve(line));
}

#[test]
fn equations_are_read_as_people_type_them() {
    for line in [
        "2*x^2*y - 3*y + 1/2",
        "2x^2y + 0.5 = 3y",
        "2*x**2*y - 3*y + Rational(1, 2) == 0;",
        "Eq(2*x**2*y + 5e-1, 3*y)",
        "2 X²Y − 3·y\u{a0}+\t½",
        r"$2x^{2}y + \frac{1}{2} = 3 \cdot \left( y \right)$",
        "2 x^2 y + 5.*^-1 == 3 y",
        "y[2xx - 3] + 2^-1",
        "2y(x - 1)(x + 1) - --y + 2⁻¹ # a comment: with a colon",
    ] {
        assert_reads(line, "4*x^2*y - 6*y + 1 = 0");
    }
}

#[test]
fn operators_bind_as_in_print() {
    assert_reads("-x^2 + 2^3^2", "-x^2 + 512 = 0");
    assert_reads("1/2x = y/3/2", "3*x - y = 0");
    assert_reads("(x/2 - y)^3", "x^3 - 6*x^2*y + 12*x*y^2 - 8*y^3 = 0");
    assert_reads("x¹⁰ = (-1)^(10^30) + (x + y)^0", "x^10 - 2 = 0");
    assert_reads("x + 1/10^20", "100000000000000000000*x + 1 = 0");
}

#[test]
fn numbers_are_exact() {
    assert_reads("point (0.1, -1/3)", "point (0.1, -1/3)");
    assert_reads("point (+.5e1, 12.500E-2)", "point (5, 0.125)");
    assert_reads("point (18446744073709551616, 0e999999999)", "point (18446744073709551616, 0)");
    assert_reads("point (1e-20, (1 + 2)^2/4)", "point (1/100000000000000000000, 2.25)");
    assert_eq!(curve("point (1e99999, 0)"), curve("point (10^99999, 0)"));
}

#[test]
fn paths_of_every_kind() {
    assert_reads("Side: SEGMENT(0,0),(1,2)", "Side: segment (0, 0) (1, 2)");
    assert_reads("polygon (0, 0) (1, 0) (1, 1)", "polyline (0, 0) (1, 0) (1, 1) (0, 0)");
    assert_reads("Bézier (1, 0) (1, 1) (0, 1, 2)", "bezier (1, 0, 1) (1, 1, 1) (0, 1, 2)");
    assert_reads("bezier (0, 0, 3) (1, 1, 3)", "segment (0, 0) (1, 1)");
    assert_reads(
        "path m1 1 1 0v1H0z l.1.2",
        "polyline (1, 1) (2, 1) (2, 2) (0, 2) (1, 1) and segment (1, 1) (1.1, 1.2)",
    );
    assert_reads("path M0 0 L1 0 0 0 Z M5 5 M6 6 Z", "polyline (0, 0) (1, 0) (0, 0)");
    assert_reads("path M 3 4", "path M 0 0");
    assert_reads(
        "path M0 0Q1 1 2 0T4 0S5 1 6 0s1-1 2 0",
        "bezier (0, 0) (1, 1) (2, 0) then bezier (2, 0) (3, -1) (4, 0) then bezier (4, 0) (4, 0) (5, 1) (6, 0) \
         then bezier (6, 0) (7, -1) (7, -1) (8, 0)",
    );
}

#[test]
fn half_and_quarter_turns_of_an_arc_are_exact() {
    assert_reads("path M1 0A1 1 0 010 1", "bezier (1, 0, 1) (1, 1, 1) (0, 1, 2)");
    let half = "bezier (2, 0, 1) (2, 1, 1) (0, 1, 2) then bezier (0, 1, 1) (-2, 1, 1) (-2, 0, 2)";
    assert_reads("path M2 0A2 1 0 0 1 -2 0", half);
    assert_reads("path M2 0A.1 .2 90 1 1 -2 0", half);
    assert_reads("path M0 0A0 1 0 0 1 2 0 a1 1 0 0 0 0 0", "segment (0, 0) (2, 0)");
}

#[test]
fn an_arc_follows_its_ellipse() {
    let (from, to, radii) = (Point::new(0.1, 0.2), Point::new(1.7, 0.9), Vec2::new(3.0, 1.25));
    for (large_arc, sweep) in [(false, false), (false, true), (true, false), (true, true)] {
        let arc =
            Arc::from_svg_arc(&SvgArc { from, to, radii, x_rotation: 115f64.to_radians(), large_arc, sweep }).unwrap();
        let to_circle = Affine::scale_non_uniform(1.0 / radii.x, 1.0 / radii.y) * Affine::rotate(-arc.x_rotation);
        let written =
            curve(&format!("path M.1 .2A3 1.25 115 {} {} 1.7 .9", u8::from(large_arc), u8::from(sweep))).to_string();
        let mut turned = 0.0;
        for piece in written.split("then") {
            let [(a, u), (b, v), (c, w)] = [1, 2, 3].map(|index| {
                let tuple = piece.split(['(', ')']).nth(2 * index - 1).unwrap();
                let (point, weight) = tuple.rsplit_once(',').unwrap();
                let number = |text: &str| text.parse::<ExactPoint>().unwrap().to_point();
                ((to_circle * (number(point) - arc.center).to_point()).to_vec2(), number(&format!("{weight} 0")).x)
            });
            let middle = (a * u + b * 2.0 * v + c * w) / (u + 2.0 * v + w);
            assert!([a, middle, c].iter().all(|point| (point.hypot() - 1.0).abs() < 1e-14) && a.dot(c) >= 0.0);
            turned += a.cross(c).atan2(a.dot(c));
        }
        assert!((turned - arc.sweep_angle).abs() < 1e-13);
    }
}

#[test]
fn an_arc_and_its_reverse_round_alike() {
    let control_points = |line: &str| -> Vec<String> {
        let text = curve(line).to_string();
        text.split('(').skip(1).map(|tuple| tuple.split(')').next().unwrap().to_owned()).collect()
    };
    let mut forward = control_points("path M.1 .2A3 2 25 1 0 1.7 .9");
    forward.reverse();
    assert_eq!(forward.len(), 12);
    assert_eq!(forward, control_points("path M1.7 .9A3 2 25 1 1 .1 .2"));
}

#[test]
fn parametric_curves_are_reduced_and_get_positive_weights() {
    assert_reads("parametric (t, t^2) from -1 to 1", "bezier (-1, 1) (0, -1) (1, 1) over -1 to 1");
    assert_reads("parametric ((t^2 - 1)/(t - 1), 2) from 0 to 2", "segment (1, 2) (3, 2) over 0 to 2");
    assert_reads(
        "parametric (t, t^-1) from -2 to -1",
        "bezier (-2, -0.5, 1) (-4/3, -2/3, 0.75) (-1, -1, 0.5) over -2 to -1",
    );
    assert_reads("parametric (1, t - t) from 0 to 1", "point (1, 0)");
    assert_reads(
        "parametric ((1 - t^2)/(1 + t^2), 2t/(1 + t^2)) from -1 to 1",
        "bezier (0, -1, 1) (1, -1, 0.5) (1, 0, 0.5) over -1 to 0 onward bezier (1, 0, 1) (1, 1, 1) (0, 1, 2) over 0 to 1",
    );
    assert!(curve("parametric (t, 1/((3t - 1)^2 + 1e-40)) from 0 to 1").to_string().contains("onward"));
}

#[test]
fn an_edge_keeps_its_walk() {
    assert_reads(
        "edge y = x^2 from (0, 0) toward (1, 0) to (1/3, 1/9)",
        "edge -x^2 + y = 0 from (0, 0) toward (1, 0) to (1/3, 1/9)",
    );
}

#[test]
fn a_quotient_stands_for_its_numerator_in_lowest_terms() {
    let same =
        |a: &str, b: &str| assert!([curve(b), curve(&format!("-({b})"))].contains(&curve(a)), "{a}: {}", curve(a));
    same("y = 1/x", "x y - 1");
    same("y = (x^2 - 1)/(x - 1)", "y - x - 1");
    same("1/x + 1/y = 1/2", "2x + 2y - x y");
    same("y/x = x^-2", "x y - 1");
    same("y = 1/(1 + 1/(1 + 1/x))", "y(2x + 1) - x - 1");
    let holds = |x: f64, y: f64| {
        let region: Region = "y > 1/x".parse().unwrap();
        !sectrix::clip(&Curve::polyline([(x, y), (x + 0.01, y)]).unwrap(), &region).unwrap().is_empty()
    };
    assert_eq!([holds(1.0, 2.0), holds(1.0, 0.0), holds(-1.0, 0.0), holds(-1.0, -2.0)], [true, false, true, false]);
}

#[test]
fn circles_arcs_and_ellipses_are_exact() {
    assert_reads("arc (1, 0) (3/5, 4/5) (0, 1)", "bezier (1, 0, 1) (1, 1, 1) (0, 1, 2)");
    assert_reads("arc (1, 1) radius 2 from 90 to 0", "bezier (1, 3, 1) (3, 3, 1) (3, 1, 2)");
    assert_eq!(curve("circle (1, 2) 1/2"), curve("ellipse (1, 2) 0.5 2^-1"));
    assert_eq!(curve("circle (1, 2), r = 3"), curve("arc (1, 2) 3 from 0 to 360"));
    for (line, equation) in [
        ("arc (1, 0) 3 from 17 to 200.5", "(x - 1)^2 + y^2 = 9"),
        ("ellipse (0, 0) (2, 1) turned 90", "4x^2 + y^2 = 4"),
        ("ellipse (0, 0) 2 2 turned 33", "x^2 + y^2 = 4"),
    ] {
        let found = sectrix::intersect(&[curve(line), curve(equation)], None).unwrap();
        assert_eq!((found.points.len(), found.overlaps[0].ranges[0].len()), (0, 1), "{line}");
    }
}

#[test]
fn a_patch_keeps_its_coefficients() {
    assert_reads(
        "Bernstein Box (2, 1) (0, 0) [1 -2 1/2; 1 - 2, 2^3, .5;] = 0",
        "bernstein box (2, 1) (0, 0) [1, -2, 0.5; -1, 8, 0.5]",
    );
    assert_reads(
        "bernstein triangle (0, 0) (1, 0) (0, 1) [1, -1; 2] <= 0",
        "bernstein triangle (0, 0) (1, 0) (0, 1) [1, -1; 2]",
    );
}

#[test]
fn inequalities_keep_their_signs() {
    let region = |text: &str| text.parse::<Region>().unwrap();
    assert_reads("0 < x ≤ 1", "-x^2 + x = 0");
    assert_eq!(region("0 < x < 1"), region("x >= 0 and 1 > x"));
    assert_eq!(region("0 < x < 1"), region(r"-x \le 0 && x - 1 < 0"));
    assert_ne!(region("x < 1"), region("x > 1"));
    let triangle = Region::filled(curve("polyline (0, 0) (1, 0) (1, 1)"), FillRule::NonZero).unwrap();
    assert_eq!(region("y > 2\npath M0 0H1V1Z"), [region("2 < y"), triangle].into_iter().collect());

    for text in ["x < 1\n  x = 2", "x < 1\n  segment (0, 0) (1, 1)"] {
        let error = text.parse::<Region>().unwrap_err().to_string();
        assert!(error.starts_with("2:3: ") && error.contains("no inside"), "{error}");
    }
}

#[test]
fn boxes_and_space_curves() {
    let scene = Scene::parse("box (2, -1) (-2, 1)\nx = y").unwrap();
    assert_eq!(scene.window().unwrap().rect(), Rect::new(-2.0, -1.0, 2.0, 1.0));
    assert_eq!(scene.into_curves(), [curve("x - y")]);

    let scene = Scene::parse("x^2 + y^2 = 1\nz = x\nbox (0, 0, 0) (1, 1, 1)").unwrap();
    let same: SpaceCurve = "box (1, 0, 1) (0, 1, 0)\ny^2 + x^2 - 1\nz - x".parse().unwrap();
    assert_eq!(scene.space_curve(), Some(&same));
    assert!(scene.curves().is_empty() && scene.window().is_none());
}

#[test]
fn files_as_editors_save_them() {
    let text = "# Größe\r\ncafé: x² = y\r\n\r\npoint (1, 2)\rpoint (3, 4)";
    let wide =
        |unit: fn(u16) -> [u8; 2], mark: &str| mark.encode_utf16().chain(text.encode_utf16()).flat_map(unit).collect();
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let expected = [curve("café: x^2 - y"), curve("point (1, 2)"), curve("point (3, 4)")];
    for bytes in
        [format!("\u{feff}{text}").into_bytes(), wide(u16::to_le_bytes, "\u{feff}"), wide(u16::to_be_bytes, "")]
    {
        let scene = Scene::read(&bytes).unwrap();
        assert_eq!((scene.curves(), scene.warnings().len()), (&expected[..], 0));
    }
    let scene = Scene::read(&latin).unwrap();
    assert_eq!((scene.curves(), scene.warnings().len()), (&expected[..], 1));
    assert!(Scene::read(b"x = y # \xe9").unwrap().warnings().is_empty());
}

#[test]
fn a_long_file_keeps_its_order_and_its_line_numbers() {
    let mut text: String = (0..30_000).map(|i| format!("point ({i}, 0.5)\r\n")).collect();
    text += "point (1e99999, 1e-99999)\nx = 1e99999\n";
    let scene = Scene::parse(&text).unwrap();
    assert!((0..30_000).all(|i| scene.curves()[i] == Curve::point((i as f64, 0.5)).unwrap()));
    assert!(Scene::parse(&(text + "x = ?")).unwrap_err().to_string().starts_with("30003:5: "));
}

#[test]
fn what_is_not_a_curve_is_refused_with_its_place() {
    for (text, place, cause) in [
        ("0 = 0", "1:1", "not a curve"),
        ("x = y\n a: x + 1 = x", "2:5", "not a curve"),
        ("y = sin(x)", "1:5", "`sin` is not a polynomial"),
        ("y = sqrt(x)", "1:5", "square both sides"),
        ("y = abs(x)", "1:5", "`polyline"),
        ("y = |x|", "1:5", "each sign"),
        ("parametric (cos(t), t) from 0 to 1", "1:13", "`circle`"),
        ("y = 1/(x - x)", "1:7", "division by zero"),
        ("circle (0, 0)", "1:14", "a radius"),
        ("circle (0, 0) -1", "1:1", "positive"),
        ("arc (0, 0) (1, 1) (2, 2)", "1:1", "one line"),
        ("arc (0, 0) 1 from 0 to 361", "1:1", "degrees"),
        ("bernstein disc", "1:11", "`box` or `triangle`"),
        ("bernstein box (0, 0) (1, 0) [1]", "1:1", "no area"),
        ("bernstein box (0, 0) (1, 1) [0, 0]", "1:1", "zero everywhere"),
        ("bernstein box (0, 0) (1, 1) [1, 2; 3]", "1:1", "row 2 has 1"),
        ("bernstein box (0, 0) (1, 1) [1, 2] > 1", "1:38", "compared with 0"),
        ("bernstein triangle (0, 0) (1, 0) (0, 1) [1, 2]", "1:1", "row 1 has 2"),
        ("segment (0, 0) (1, 0) from 0 to root(t^2 - 2, 0, 1)", "1:33", "0 roots"),
        ("x^0.5", "1:3", "whole number"),
        ("2^x", "1:3", "whole number"),
        ("x² + w", "1:6", "unknown name `w`"),
        ("x2 + y2 = 1", "1:1", "x^2"),
        ("x = 1 000", "1:7", "two numbers"),
        ("x = 0,5", "1:6", "decimal"),
        ("x/(1 - 1)", "1:3", "division by zero"),
        ("z = 1/x", "1:7", "multiply both sides"),
        ("(x + 1", "1:7", "expected `)`"),
        ("x = 1 = y", "1:7", "line of its own"),
        ("x < 1 and y = 2", "1:13", "only inequalities"),
        ("point (NaN, 0)", "1:8", "finite"),
        ("segment (0, 0)", "1:15", "a point"),
        ("bezier (0, 0) (1, 1, -1)", "1:15", "positive"),
        ("point (0, 0) then point (1, 1)", "1:19", "does not start"),
        ("bezier (0, 0) (1, 0) (2, 1) onward bezier (2, 1) (3, 2) (4, 5)", "1:36", "`then`"),
        ("bezier (0, 0) (1, 0) (2, 1) onward bezier (2, 1) (1, 0) (0, 0)", "1:36", "`then`"),
        ("bezier (0, 0) (1, 0) (2, 1) onward bezier (2, 1) (2, 1) (2, 1)", "1:36", "`then`"),
        ("bezier (0, 0) (1, 0) (2, 1) onward segment (2, 1) (3, 2)", "1:36", "`then`"),
        ("segment (0, 0) (1, 0) over 1 to 0", "1:23", "backwards"),
        ("polygon (0, 0) (1, 0) (1, 1) over 0 to 1", "1:30", "one piece"),
        ("path L 1 1", "1:6", "`M`"),
        ("path M 0 0 L 1", "1:15", "a number"),
        ("path M 0 0 A 1e999 1e999 0 1 0 1 1", "1:12", "too large"),
        ("parametric (t, 1/t) from 0 to 1", "1:1", "pole at t = 0;"),
        ("parametric (t, 1/(t^2 - 2)^2) from 0 to 2", "1:1", "pole at t = 1.41421"),
        ("parametric (t, x) from 0 to 1", "1:16", "is t"),
        ("parametric (t, t) from 1 to 0", "1:1", "empty"),
        ("edge x from (0, 0) toward (0, 0) to (0, 1)", "1:1", "zero"),
        ("box (0, 0) (1, 0)", "1:1", "empty"),
        ("box (0, 0) (1, 1)\nbox (0, 0) (2, 2)", "2:1", "one box"),
        ("x = z", "1:1", "two equations"),
        ("x = z\ny = z\nbox (0, 0) (1, 1)", "3:1", "three numbers"),
    ] {
        let error = Scene::parse(text).unwrap_err();
        let message = error.to_string();
        assert!(matches!(error, Error::Input { .. }), "{text}: {error:?}");
        assert!(message.starts_with(&format!("{place}: ")) && message.contains(cause), "{text}: {message}");
    }
}

fn bracketed(depth: usize, opener: &str, inner: &str) -> String {
    format!("{}{inner}{}", opener.repeat(depth), ")".repeat(depth))
}

#[test]
fn input_at_the_limits_is_read() {
    assert_eq!(curve(&bracketed(256, "(", "x^2")), curve("x^2"));
    assert_eq!(curve(&bracketed(256, "0 - 1*(", "x + 0*y")), curve("x"));
    assert_eq!(curve(&format!("{}x", "-".repeat(200_000))), curve("x"));
    assert_eq!(curve("(x + y)^100 (x - y)^100"), curve("(x^2 - y^2)^100"));
    assert_eq!(curve("parametric (t^64, (1 + t)^64) from 0 to 1").to_string().matches('(').count(), 65);
    assert_eq!(curve(&format!("x = {}", "9".repeat(100_000))), curve("x = 9*10^99999 + (10^99999 - 1)"));
}

#[test]
fn input_past_the_limits_is_refused() {
    for (text, cause) in [
        ("x^1000000000".into(), "degree"),
        ("x^100 y^101".into(), "degree"),
        ("((x+y+1)^150)^150".into(), "degree"),
        ("parametric ((1 + t)^40 (1 - t)^40, t) from 0 to 1".into(), "degree"),
        (format!("bezier {}", "(0, 0)".repeat(66)), "degree"),
        ("x = 10^(10^10)".into(), "digits"),
        ("x = 10^100000".into(), "digits"),
        ("x = 1e999999999".into(), "digits"),
        ("x = 1e-99999999999999999999999".into(), "digits"),
        ("(1e999 x + y)^200".into(), "digits"),
        ("parametric (t^64, t) from 0 to 1e9999".into(), "number"),
        (format!("x = {}", "1".repeat(100_001)), "digits"),
        (bracketed(200_000, "(", "x"), "nested"),
        (format!("x{}", "^1".repeat(200_000)), "nested"),
        ("(x + y + z + 1e9)^200".into(), "expansion"),
        ("(1e400 x + 1e400 y + 1)^200".into(), "expansion"),
        ("(x + y + 1)^200\n".repeat(1000), "expansion"),
        ("point (1e99999, 1e99999)\n".repeat(100_000), "work"),
        (format!("path M 1e99999 0 {}", "v1".repeat(100_000)), "work"),
    ] {
        let error = Scene::parse(&text).unwrap_err();
        let start: String = text.chars().take(50).collect();
        assert!(matches!(error, Error::Limit { place: Some(_), .. }), "{start}: {error:?}");
        assert!(error.to_string().contains(cause), "{start}: {error}");
    }
}

#[test]
fn reading_can_be_cancelled() {
    let control = Control::new();
    control.cancel();
    assert_eq!(control.run(|| "x = y".parse::<Curve>()), Err(Error::Cancelled));
}
