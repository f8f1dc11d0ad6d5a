//! The `serde` feature.
#![cfg(feature = "serde")]

use std::fmt::Debug;

use sectrix::kurbo::{Circle, Rect};
use sectrix::{Arrangement, Curve, ExactPoint, Location, Result, Scene, Window};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_value, json, to_value};

fn comes_back<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) -> T {
    let copy = from_value(to_value(value).unwrap()).unwrap();
    assert_eq!(copy, *value);
    copy
}

#[test]
fn exact_values_are_scene_text() -> Result<()> {
    let scene = Scene::parse("disc: x^2 + y^2 = 1\nbezier (0, 0, 1) (1/3, 0.1, 2) (2, 0, 1)\nbox (-1, 0) (1/3, 2)")?;
    let curves = json!(["disc: x^2 + y^2 - 1 = 0", "bezier (0, 0, 1) (1/3, 0.1, 2) (2, 0, 1)"]);
    assert_eq!(to_value(comes_back(&scene.curves().to_vec())).unwrap(), curves);
    assert_eq!(to_value(comes_back(scene.window().unwrap())).unwrap(), "box (-1, 0) (1/3, 2)");
    assert_eq!(to_value(comes_back(&"-1/3, 0.1".parse::<ExactPoint>()?)).unwrap(), "-1/3, 1/10");
    comes_back(&Window::new(Rect::new(0.1, 1e-300, 0.7, 1e300))?);
    Ok(())
}

#[test]
fn hidden_joints_parameters_and_names_are_kept() -> Result<()> {
    comes_back(&Curve::try_from(Circle::new((0.1, 0.0), 2.0))?.named("layer:1 #2"));
    comes_back(&"parametric (t, 1/(1 + t^2)) from -3 to 7/3".parse::<Curve>()?);
    Ok(())
}

#[test]
fn bad_text_is_refused_with_its_place() {
    assert!(from_value::<Curve>(json!("x^2 + * y")).unwrap_err().to_string().starts_with("1:7: "));
    assert!(from_value::<Window>(json!("x = 1")).unwrap_err().to_string().contains("expected a box"));
}

#[test]
fn results_come_back_and_their_identifiers_still_work() -> Result<()> {
    let mut map = Arrangement::new();
    let triangle = map.insert("polygon (0, 0) (2, 0) (0, 2)".parse()?)?;
    let Location::Face(inside) = comes_back(&map.locate((0.5, 0.5))?) else { panic!("the point is on no curve") };
    assert_eq!(map.face(inside).unwrap().area().unwrap(), 2.0);
    comes_back(&map.changes().to_vec());
    comes_back(&map.contents(&Window::new(Rect::new(-1.0, -1.0, 1.0, 1.0))?)?);
    comes_back(&map.outline([inside])?.contours(1e-3).unwrap());
    assert!(map.remove(comes_back(&triangle)).is_ok());
    Ok(())
}
