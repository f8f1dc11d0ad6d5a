//! The scenes in `data/`, against answers that were computed by other means.

use std::collections::HashMap;
use std::path::Path;

use sectrix::kurbo::Point;
use sectrix::{Arrangement, ExactPoint, Location, Scene, boolean};
use serde_json::Value;

use crate::booleans::{OPERATIONS, is_kept};
use crate::measure::Samples;
use crate::scene::watched;
use crate::topology::{count_parts, degree, numbered_ends};

fn read(folder: &str, name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(folder).join(name)).unwrap()
}

fn cases(folder: &str) -> serde_json::Map<String, Value> {
    serde_json::from_slice(&read(folder, "expected.json")).unwrap()
}

fn rows(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn point(row: &Value) -> Point {
    Point::new(row[0].as_f64().unwrap(), row[1].as_f64().unwrap())
}

/// The validated arrangement of a scene file.
pub fn arrange(file: &[u8]) -> Arrangement {
    let scene = Scene::read(file).unwrap();
    let mut map = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
    watched(|| map.insert_all(scene.into_curves()));
    watched(|| map.validate());
    map
}

fn check_counts(name: &str, map: &Arrangement, case: &Value) {
    let (outside, ends) = (map.vertices().count(), numbered_ends(map));
    let inner = ends.iter().copied().filter(|pair| !pair.contains(&outside));
    let components = count_parts(outside, inner) + ends.iter().filter(|pair| **pair == [outside; 2]).count();
    assert_eq!(case["faces"], map.faces().len(), "{name}: faces");
    assert_eq!(case["components"], components, "{name}: components");
    assert_eq!(case["ends"], ends.iter().flatten().filter(|end| **end == outside).count(), "{name}: ends");
}

fn check_vertices(name: &str, map: &Arrangement, case: &Value) {
    let expected = rows(&case["vertices"]);
    let largest = expected.iter().map(point).fold(1.0, |size, point| point.x.abs().max(point.y.abs()).max(size));
    let reach = 1e-12 * case["scale"].as_f64().unwrap_or(largest);
    let mut found: Vec<_> = map.vertices().map(|vertex| (vertex.position(), degree(vertex))).collect();
    found.retain(|(_, degree)| *degree != 2);
    assert_eq!(found.len(), expected.len(), "{name}: vertices");
    for row in expected {
        let place = found.iter().position(|(here, degree)| row[2] == *degree && (*here - point(row)).hypot() <= reach);
        found.swap_remove(place.unwrap_or_else(|| panic!("{name}: no vertex {row}")));
    }
}

fn check_probes(name: &str, map: &Arrangement, case: &Value) {
    let (mut labels, mut faces) = (HashMap::new(), HashMap::new());
    for row in rows(&case["probes"]) {
        let probe: ExactPoint = [0, 1].map(|k| row[k].as_str().unwrap()).join(" ").parse().unwrap();
        let Ok(Location::Face(face)) = map.locate(probe) else { panic!("{name}: {row} is in no face") };
        assert_eq!(*labels.entry(face).or_insert(&row[2]), &row[2], "{name}: {row}");
        assert_eq!(*faces.entry(&row[2]).or_insert(face), face, "{name}: {row}");
    }
}

macro_rules! suites {
    ($($folder:ident),*) => {$(
        #[test]
        fn $folder() {
            for (name, case) in cases(stringify!($folder)) {
                let map = arrange(&read(stringify!($folder), &format!("{name}.curves")));
                check_counts(&name, &map, &case);
                check_vertices(&name, &map, &case);
                check_probes(&name, &map, &case);
            }
        }
    )*};
}
suites!(papers, generic, singular, contact, traps, reports, modeler);

#[test]
fn booleans_that_broke_other_tools() {
    for (name, case) in cases("boolean") {
        let regions = ["a", "b"].map(|side| Scene::read(&read("boolean", &format!("{name}.{side}.svg")))?.region());
        let regions = regions.map(Result::unwrap);
        for operation in OPERATIONS {
            let (outline, word) = (watched(|| boolean(*operation, &regions)), format!("{operation:?}").to_lowercase());
            let [area, scale] = [&word, "union"].map(|key| case["areas"][key].as_f64().unwrap());
            assert!(
                (outline.area().unwrap() - area).abs() <= 2e-5 * scale,
                "{name}: {word} has the area {}",
                outline.area().unwrap()
            );
            let samples = Samples::of_contours(&outline.contours(1e-3).unwrap());
            for row in rows(&case["probes"]) {
                let is_inside = is_kept(*operation, &[row[2] == true, row[3] == true]);
                assert_eq!(samples.winding(point(row)), i32::from(is_inside), "{name}: {word} at {row}");
            }
        }
    }
}
