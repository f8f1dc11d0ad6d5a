//! From drawings as people save them to regions, and on to files that other programs open.

mod disturbed;
mod layers;
mod line_work;
mod painting;
mod repair;
mod writing;

use sectrix::{Operation, Reader, Scene, boolean};

/// A DXF file from groups that are separated by spaces.
fn dxf(sections: &str, entities: &str) -> String {
    let groups = format!("{sections} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    groups.split_whitespace().collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn read(reader: Reader, file: &str) -> Scene {
    reader.clone().read(file.as_bytes()).unwrap_or_else(|error| panic!("{file}: {error}"))
}

#[track_caller]
fn area(scene: &Scene) -> f64 {
    boolean(Operation::Union, &[scene.region().unwrap()]).unwrap().area().unwrap()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, what: &str) {
    assert!((found - wanted).abs() <= 1e-9 * wanted.abs().max(1.0), "{what}: {found}, not {wanted}");
}

/// The bounded faces and the loose ends.
fn counts(curves: &[sectrix::Curve]) -> [usize; 2] {
    let mut map = sectrix::Arrangement::new();
    map.insert_all(curves.iter().cloned()).unwrap();
    [map.faces().len() - 1, map.vertices().filter(|vertex| vertex.half_edges().count() == 1).count()]
}
