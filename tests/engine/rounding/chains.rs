//! Results as operands: in memory, and through each kind of file.

use sectrix::Operation::{Difference, Intersection, Union, Xor};
use sectrix::{Operation, Outline, Page, Pieces, Region, Rounding, Scene, Transform, boolean, svg};

use super::properties::through_json;
use super::valid;

const PAIRS: [[&str; 2]; 4] = [
    ["polygon (0, 0) (9, 1) (4, 7)", "polygon (3.1, -1) (8.3, 5.7) (0.2, 3.3)"],
    ["path M0 0 C3 -2 9 1 8 5 Q3 9 0 0", "path M4.1 -3 C12 2 5 3 6.7 8 C1 6 2 1 4.1 -3"],
    ["path M0 0 H7 V5 H0 Z", "path M3.3 4.1 A2.9 2.9 0 0 1 9.1 4.1 A2.9 2.9 0 0 1 3.3 4.1"],
    ["path M0.1 0.2 Q9 -1 7 6 Q1 8 0.1 0.2", "x^4 + (y - 1)^4 < 30"],
];

fn of(operation: Operation, a: &Region, b: &Region) -> Outline {
    boolean(operation, &[a.clone(), b.clone()]).unwrap()
}

fn in_memory(outline: &Outline) -> Region {
    outline.to_region().unwrap()
}

fn as_scene(outline: &Outline) -> Region {
    outline.to_curve().unwrap().to_string().parse().unwrap()
}

fn as_json(outline: &Outline) -> Region {
    through_json(&outline.round(&Rounding::new().with_tolerance(Some(1e-5))).unwrap()).unwrap()
}

fn as_svg(outline: &Outline) -> Region {
    let rounded =
        outline.round(&Rounding::new().with_tolerance(Some(1e-5)).with_pieces(Pieces::ArcsAndCubics)).unwrap();
    Scene::from_svg(&svg::region(&rounded.contours, &Page::default(), 1e-5).unwrap()).unwrap().region().unwrap()
}

fn pairs() -> impl Iterator<Item = [Region; 2]> {
    PAIRS.into_iter().map(|pair| pair.map(|text| text.parse().unwrap()))
}

fn piece_count(outline: &Outline) -> usize {
    outline.contours(1e-5).unwrap().iter().map(Vec::len).sum()
}

#[test]
fn exact_results_keep_the_identities_with_nothing_to_close() {
    for ([a, b], store) in pairs().flat_map(|pair| [in_memory, as_scene].map(|store| (pair.clone(), store))) {
        let (cut, common) = (store(&of(Difference, &a, &b)), store(&of(Intersection, &a, &b)));
        assert_eq!(of(Intersection, &cut, &b).bounding_box(), None);
        assert_eq!(of(Xor, &cut, &store(&of(Xor, &a, &common))).bounding_box(), None);
        assert_eq!(of(Xor, &a, &store(&of(Union, &cut, &common))).bounding_box(), None);
    }
}

#[test]
fn rounded_files_keep_the_identities() {
    for ([a, b], store) in pairs().flat_map(|pair| [as_json, as_svg].map(|store| (pair.clone(), store))) {
        let cut = of(Difference, &a, &b);
        assert_eq!(piece_count(&of(Intersection, &store(&cut), &b)), 0);
        let other_way =
            of(Difference, &store(&of(Union, &a, &b)), &b).round(&Rounding::new().with_tolerance(Some(1e-5)));
        valid::check(other_way.as_ref().unwrap()).unwrap();
        assert_eq!(other_way.unwrap().contours.len(), cut.contours(1e-5).unwrap().len());
    }
}

#[test]
fn a_repeated_cut_adds_no_piece() {
    for ([a, b], store) in pairs().take(3).flat_map(|pair| [as_json, as_svg].map(|store| (pair.clone(), store))) {
        let first = of(Difference, &a, &b);
        let last = (0..10).fold(first.clone(), |cut, _| of(Difference, &store(&cut), &b));
        assert!(piece_count(&last) <= piece_count(&first));
        assert!((last.area().unwrap() - first.area().unwrap()).abs() < 1e-11);
    }
}

#[test]
fn a_long_chain_is_as_large_as_its_result() {
    let bite: Region = "path M0 -1 Q2 0 0 1 Q-2 0 0 -1".parse().unwrap();
    let at = |k: i32| bite.transformed(&Transform::translation(f64::from(k) / 64.0, 0).unwrap()).unwrap();
    // Each step covers what the one before has cut, and cuts elsewhere.
    let plate: Region = "polygon (-3, 0.3) (5, 0.1) (5, 4) (-3, 4)".parse().unwrap();
    let step = |part: &Region, k: i32| of(Difference, &in_memory(&of(Union, part, &plate)), &at(k));
    let last = (1..50).fold(step(&plate, 0), |part, k| step(&in_memory(&part), k));
    let size = |outline: &Outline| outline.to_curve().unwrap().to_string().len();
    assert_eq!(of(Xor, &in_memory(&last), &in_memory(&step(&plate, 49))).bounding_box(), None);
    assert!(size(&last) < 2 * size(&step(&plate, 49)), "{}", last.to_curve().unwrap());
}

#[test]
fn numbers_of_curves_pass_through_a_chain() {
    let [plate, hole, notch] =
        [("polygon (0, 0) (9, 0) (9, 9) (0, 9)", 10), ("(x-3)^2 + (y-3)^2 < 2", 20), ("x + y > 16", 30)]
            .map(|(text, number)| text.parse::<Region>().unwrap().numbered(number));
    let part = of(Difference, &in_memory(&of(Difference, &plate, &hole)), &notch).round(&Rounding::new()).unwrap();
    let mut names: Vec<_> = part.sources.iter().flatten().map(|source| (source.operand, source.curve)).collect();
    names.sort();
    names.dedup();
    assert_eq!(names, [(0, 10), (0, 20), (1, 30)]);
}
