//! What `Display` writes reads back as an equal value.

use sectrix::kurbo::{Circle, Ellipse, Rect};
use sectrix::{Arrangement, Curve, Scene, Window};

#[track_caller]
fn comes_back(curve: &Curve) -> Curve {
    let line = curve.to_string();
    let scene = Scene::read(line.as_bytes()).unwrap_or_else(|error| panic!("{line}: {error}"));
    assert_eq!(scene.curves(), std::slice::from_ref(curve), "{line}");
    scene.into_curves().remove(0)
}

#[test]
fn a_circle_gets_no_vertices_between_its_quarters() {
    let mut map = Arrangement::new();
    map.insert(comes_back(&Circle::new((0.1, 0.0), 2.0).try_into().unwrap())).unwrap();
    assert_eq!((map.vertices().count(), map.edges().len()), (1, 1));
}

#[test]
fn hidden_joints_of_every_origin_come_back() {
    for radii in [(3.0, 0.7), (1e30, 1e29), (0.0, 2.0)] {
        comes_back(&Ellipse::new((1.0, 2.0), radii, 0.4).try_into().unwrap());
    }
    for line in [
        "parametric ((1 - t^2)/(1 + t^2), 2t/(1 + t^2)) from -30 to 7/3",
        // These stand still at the joint.
        "parametric (t^2/(1 + t^2), t^3/(1 + t^2)) from -9 to 9",
        "parametric (t^3/(1 + t^4), t^4/(1 + t^4)) from -9 to 9",
        "parametric (t^30, 1/((3t - 1)^2 + 1e-20)) from 0 to 1",
        "point (0, 0) and parametric (t, 1/(1 + t^2)) from -3 to 3 then segment (3, 0.1) (0, 0)",
    ] {
        assert!(comes_back(&line.parse().unwrap()).to_string().contains(" onward "), "{line}");
    }
    let svg = "<svg><g transform='rotate(20) skewX(5)'><ellipse rx='2' ry='1'/><rect width='4' height='3' rx='1'/>
        <path d='M0 0A3 2 25 1 0 1.7 .9Z'/></g></svg>";
    let dxf = "0 SECTION 2 ENTITIES 0 ARC 40 5 50 30 51 341 0 ELLIPSE 11 1 21 2 40 0 41 1 42 6
        0 LWPOLYLINE 70 1 10 0 20 0 42 -7.3 10 1 20 0.1 42 2 0 ENDSEC";
    let dxf = dxf.split_whitespace().collect::<Vec<_>>().join("\n");
    for file in [svg.as_bytes(), dxf.as_bytes(), include_bytes!("../fixtures/sketch.dxf")] {
        Scene::read(file).unwrap().curves().iter().for_each(|curve| _ = comes_back(curve));
    }
}

#[test]
fn parameters_come_back() {
    let points = [(0.0, 0.0), (1.0, 2.0), (3.0, 2.0), (4.0, 0.0)];
    comes_back(&Curve::nurbs(1, &[0.0, 0.0, 1.0, 2.0, 2.1, 2.1], points, None).unwrap());
    comes_back(&Curve::nurbs(2, &[-1e300, -1e20, -5e-324, 0.1, 100.0, 1e16, 1e300], points, None).unwrap());
    for range in ["-1/3 to 10", "-1e400 to 1e400", "1 to 1 + 1e-30"] {
        comes_back(&format!("parametric (t, t^2) from {range}").parse().unwrap());
    }
}

#[test]
fn any_name_comes_back_and_cannot_break_the_line() {
    let named = |name| Curve::point((1.0, 2.0)).unwrap().named(name);
    assert_eq!(named("a:b#c\nd").to_string(), r"a\u{3a}b\u{23}c\u{a}d: point (1, 2)");
    assert_eq!(named(r"côté \alpha <1>").to_string(), r"côté \alpha <1>: point (1, 2)");
    for name in ["a:b#c\r\nd", " ", "\u{feff} a\u{200b}", "<svg>", r"\u{23}", r"\\u{\u{", "90°", "\0"] {
        comes_back(&named(name));
    }
    assert_eq!(r"\u{d800}\u{}\u{41}: x".parse::<Curve>().unwrap().name(), Some(r"\u{d800}\u{}A"));
}

#[test]
fn a_window_comes_back() {
    let window = Window::new(Rect::new(0.1, -1e-300, 0.5, 1e300)).unwrap();
    assert_eq!(Scene::parse(&window.to_string()).unwrap().window(), Some(&window));
}
