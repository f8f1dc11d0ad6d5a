use std::cmp::Ordering;

use super::{Decomposition, Transition};
use crate::Scene;
use crate::trace::Frame;

fn decompose(text: &str) -> Decomposition {
    let scene = Scene::read(text.as_bytes()).unwrap();
    let decomposition = Decomposition::convex(&scene.curves()[0], &Frame::new(scene.window())).unwrap();
    for segment in decomposition.segments().filter(|segment| segment.ends.iter().all(|end| end.is_finite())) {
        // The chord is between the tangents, on the side to which the segment turns.
        let chord = (segment.ends[1].position() - segment.ends[0].position()).normalize();
        for turn in [segment.tangents[0].cross(chord), chord.cross(segment.tangents[1])] {
            let sign = if turn.abs() < 1e-12 { Ordering::Equal } else { turn.total_cmp(&0.0) };
            assert_eq!(sign, segment.bend, "{text}: {:?} {:?}", segment.ends, segment.tangents);
        }
    }
    for [before, after] in decomposition.chains.iter().flat_map(|chain| chain.pairs()) {
        assert!(before.ends[1].equals(&after.ends[0]));
        assert!(
            before.transition == Transition::Corner || before.tangents[1].cross(after.tangents[0]).abs() < 1e-9,
            "{text}"
        );
    }
    decomposition
}

/// For each chain, whether it is closed, and its numbers of passes, cusps and flexes.
fn summary(text: &str) -> Vec<(bool, [usize; 3])> {
    let count = |chain: &super::Chain| {
        [Transition::Pass, Transition::Cusp, Transition::Flex]
            .map(|transition| chain.segments.iter().filter(|s| s.transition == transition).count())
    };
    let mut chains: Vec<_> = decompose(text).chains.iter().map(|chain| (chain.is_closed, count(chain))).collect();
    chains.sort_unstable();
    chains
}

#[test]
fn implicit_chains_follow_their_branches() {
    assert_eq!(summary("x^2 + y^2 = 1"), [(true, [0, 0, 0])]);
    assert_eq!(summary("y = x^3"), [(false, [0, 0, 1])]);
    assert_eq!(summary("y = x^4 + x"), [(false, [0, 0, 0])]);
    assert_eq!(summary("y^2 = x^3"), [(false, [0, 1, 0])]);
    assert_eq!(summary("y^3 = x^4"), [(false, [1, 0, 0])]);
    assert_eq!(summary("x^3 + y^3 = 15xy"), [(false, [2, 0, 0])]);
    assert_eq!(summary("(x^2 + y^2)^2 = 2xy"), [(true, [2, 0, 0])]);
    assert_eq!(summary("(x^2 + y^2)^2 = -2xy"), [(true, [2, 0, 0])]);
    assert_eq!(summary("(x^2 + y^2)^3 = 4x^2y^2"), [(true, [4, 0, 0])]);
    assert_eq!(summary("(x^2 + y^2 - 2x)(x^2 + y^2 - 4x)"), [(true, [1, 0, 0]); 2]);
    assert_eq!(
        summary("x y (x - y)(x^2 + y^2 - 1)"),
        [[(false, [3, 0, 0]); 3].as_slice(), &[(true, [6, 0, 0])]].concat()
    );
}

#[test]
fn irrational_contacts_are_paired_by_their_order() {
    // The graphs touch at x = ±√2. They swap sides there if the power is odd, and each has its own flexes.
    for power in 2..5 {
        let text = format!("(y - x)(y - x - (x^2 - 2)^{power})");
        let decomposition = decompose(&text);
        let straight = |chain: &super::Chain| chain.segments.iter().filter(|segment| segment.bend.is_eq()).count();
        let mut counts: Vec<usize> = decomposition.chains.iter().map(straight).collect();
        counts.sort_unstable();
        assert_eq!(counts, [0, 3], "{text}");
    }
}

#[test]
fn a_box_ends_chains() {
    assert_eq!(summary("x^2 + y^2 = 1\nbox (-1, -2) (1, 2)"), [(false, [0, 0, 0]); 2]);
    assert_eq!(summary("y^2 = x^2(x + 1)\nbox (-2, 0) (1, 2)"), [(false, [0, 0, 0]); 2]);
    assert_eq!(summary("polygon (0, 0) (2, 0) (0, 1)\nbox (-1, -1) (1, 2)"), [(false, [0, 0, 0])]);
}

#[test]
fn paths_keep_their_order() {
    assert_eq!(summary("bezier (0, 0) (1, 2) (2, -1) (3, 0)"), [(false, [0, 0, 1])]);
    assert_eq!(summary("bezier (0, 0) (1, 1) (0, 1) (1, 0)"), [(false, [0, 1, 0])]);
    assert_eq!(summary("bezier (0, 0) (3, 2) (-2, 2) (1, 0)"), [(false, [2, 0, 0])]);
    assert_eq!(summary("polygon (0, 0) (1, 1) (1, 0) (0, 1)"), [(true, [2, 0, 0])]);
}

#[test]
fn a_point_on_a_line_is_not_isolated() {
    assert_eq!(decompose("y^2 = x^2(x - 1)").isolated_points().count(), 1);
    assert_eq!(decompose("x(x^2 + y^2)").isolated_points().count(), 0);
    assert_eq!(summary("x(x^2 + y^2)"), [(false, [1, 0, 0])]);
}
