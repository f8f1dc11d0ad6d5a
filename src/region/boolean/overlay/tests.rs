//! Attacks on the error bounds with exact arithmetic, and the partition against the boxes.

use std::borrow::Cow;
use std::collections::BTreeSet;

use dashu_base::Abs;
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::figure::Figure;
use super::load::Loader;
use super::meetings::{Meetings, mark};
use super::partition::Partition;
use super::points::size;
use super::slopes::Slopes;
use super::span::{DEPTH, Span};
use super::tangles::{curve_of, exact_crossing};
use super::tree::Tree;
use super::{Formula, Operation, Overlay, Role, circles, contacts};
use crate::curve::{Coordinates, Joint, Piece, to_point};
use crate::math::number::UNIT;
use crate::region::draft::Proof;
use crate::region::{FillRule, Source};

fn exact(number: f64) -> RBig {
    number.try_into().unwrap()
}

/// Each piece is a boundary of its own.
fn figure(pieces: &[Piece]) -> Option<Figure<'_>> {
    let (mut loader, mut formula) = (Loader::new(2 * pieces.len())?, Formula::new(Operation::Union, 1));
    for piece in pieces {
        loader.add_pieces(std::slice::from_ref(piece))?;
        formula.roles.push(Role { rule: FillRule::NonZero, gate: 0 });
    }
    loader.finish(&formula)
}

fn meetings(figure: &Figure) -> Meetings {
    contacts::by_boxes(figure, &Tree::new(figure)).unwrap()
}

/// With a divisor of three, `f64` holds few of the numbers.
fn piece(points: impl IntoIterator<Item = [f64; 2]>, weights: Option<&[f64]>, divisor: u8) -> Piece {
    let divided = |number: f64| exact(number) / RBig::from(divisor);
    let points: Vec<Coordinates> = points.into_iter().map(|point| point.map(divided)).collect();
    let weights = weights.map(|weights| weights[..points.len()].iter().copied().map(divided).collect());
    Piece { joint: Joint::Start, ..Piece::new(points, weights) }
}

/// A piece of degree two or three.
fn bow() -> impl Strategy<Value = Piece> {
    let weights = proptest::option::of(vec(0.36..2.8f64, 4));
    (vec([-1.0..1.0f64, -1.0..1.0f64], 3..=4), weights, select(&[1, 3][..]))
        .prop_map(|(points, weights, divisor)| piece(points, weights.as_deref(), divisor))
}

/// The blossom at the parameters.
fn blossom(piece: &Piece, parameters: &[RBig]) -> Coordinates {
    let weight = |k: usize| piece.weights.as_ref().map_or(RBig::ONE, |weights| weights[k].clone());
    let mut net: Vec<_> = (0..piece.points.len())
        .map(|k| [&piece.points[k][0] * weight(k), &piece.points[k][1] * weight(k), weight(k)])
        .collect();
    for t in parameters {
        net = net.windows(2).map(|pair| [0, 1, 2].map(|k| &pair[0][k] + (&pair[1][k] - &pair[0][k]) * t)).collect();
    }
    [0, 1].map(|axis| &net[0][axis] / &net[0][2])
}

fn is_within(found: [RBig; 2], expected: &Coordinates, error: f64) -> bool {
    (0..2).all(|axis| (&found[axis] - &expected[axis]).abs() <= exact(error))
}

/// In `f64` the cross product of these is zero.
#[test]
fn segments_that_round_to_parallel_cross_at_a_finite_point() {
    let step = 1.0 + f64::EPSILON;
    let pieces =
        [piece([[-1.0, -step], [1.0, step]], None, 1), piece([[-step, -step * step], [step, step * step]], None, 1)];
    let figure = figure(&pieces).unwrap();
    let found: Vec<_> = meetings(&figure).crossings.iter().map(|crossing| crossing.position(&figure)).collect();
    assert_eq!(found, [kurbo::Point::ZERO]);
}

/// The weights of a result start with one. A conic that is entered at a weight of three is moved by that division, so
/// it may cross a neighbour that it only touched.
#[test]
fn a_conic_whose_weights_round_when_it_is_reversed_is_not_proven() {
    let proof = |weights: [f64; 3], is_clockwise: bool| {
        let mut tip = [[0.0, 0.0], [4.0, 4.0], [8.0, 0.0]];
        if !is_clockwise {
            tip.reverse();
        }
        let ring = |mut pieces: Vec<Piece>| {
            pieces[1..].iter_mut().for_each(|piece| piece.joint = Joint::Corner);
            pieces
        };
        let conic = ring(vec![piece(tip, Some(&weights), 1), piece([tip[2], tip[0]], None, 1)]);
        // One corner is a hair from the end of the conic.
        let corners = [[-1e-15, 0.0], [-4.0, 1.0], [-4.0, -1.0]];
        let triangle = ring((0..3).map(|k| piece([corners[k], corners[(k + 1) % 3]], None, 1)).collect());
        let mut formula = Formula::new(Operation::Union, 1);
        formula.roles.extend([(); 2].map(|()| Role { rule: FillRule::NonZero, gate: 0 }));
        let overlay = Overlay::load(Cow::Owned(formula), 8, |loader, _| {
            loader.add_pieces(&conic).and(loader.add_pieces(&triangle))
        })
        .unwrap();
        let draft = overlay.draft(|_, _| Source::default()).unwrap().unwrap();
        draft.iter().flatten().find(|piece| piece.bezier.degree == 2).unwrap().proof
    };
    assert_eq!(proof([1.0, 1.0, 3.0], false), Proof::Valid);
    assert_eq!(proof([1.0, 1.0, 4.0], true), Proof::Valid);
    assert_eq!(proof([1.0, 1.0, 3.0], true), Proof::None);
}

proptest! {
    #[test]
    fn a_point_of_a_span_is_within_its_noise(piece in bow(), t in 0.0..=1.0f64) {
        let pieces = [piece];
        let figure = figure(&pieces).unwrap();
        let origin = Span::origin(&figure, 0);
        let span = Span::new(&figure, 0, origin);
        let (point, expected) = (span.jet(t).0, blossom(&pieces[0], &vec![exact(t); span.degree()]));
        let given = figure.controls(0).iter().map(|control| figure.points.rounding(*control)).fold(0.0, f64::max);
        let found = [exact(point.x) + exact(origin.x), exact(point.y) + exact(origin.y)];
        prop_assert!(is_within(found, &expected, span.noise() + given));
    }

    #[test]
    fn the_deepest_span_is_within_a_tenth_of_the_reach(piece in bow(), cuts in vec((0.01..0.99f64, 0..2usize), usize::from(DEPTH))) {
        let pieces = [piece];
        let figure = figure(&pieces).unwrap();
        let (mut span, mut range) = (Span::new(&figure, 0, kurbo::Point::ZERO), [RBig::ZERO, RBig::ONE]);
        for (t, side) in cuts {
            span = span.split_at(t)[side];
            range[1 - side] = &range[0] + (&range[1] - &range[0]) * exact(t);
        }
        for k in 0..=span.degree() {
            let parameters: Vec<_> = (0..span.degree()).map(|place| range[usize::from(place < k)].clone()).collect();
            let found = [span.points[k].x, span.points[k].y].map(exact);
            prop_assert!(is_within(found, &blossom(&pieces[0], &parameters), figure.reach / 10.0));
        }
    }

    #[test]
    fn a_span_is_between_its_circles(
        points in vec([-1.0..1.0f64, -1.0..1.0f64], 2..=4),
        weights in vec(0.36..2.8f64, 4),
        (x, y) in (-30.0..30.0f64, -30.0..30.0f64),
        t in prop_oneof![Just(0.0), Just(1.0), 0.0..1.0f64],
    ) {
        let pieces = [piece(points, Some(&weights), 3)];
        let figure = figure(&pieces).unwrap();
        let [low, high] = circles::distances(&Span::new(&figure, 0, kurbo::Point::ZERO), (x, y).into());
        let [u, v] = blossom(&pieces[0], &vec![exact(t); pieces[0].points.len() - 1]);
        let (square, error) = ((u - exact(x)).sqr() + (v - exact(y)).sqr(), exact(20.0 * UNIT * (x.abs() + y.abs() + 1.0).powi(2)));
        prop_assert!(exact(low) - &error <= square && square <= exact(high) + error);
    }

    /// The second is the first, bent by so much that they cross at every angle down to the least that is settled.
    #[test]
    fn curves_cross_where_they_are_said_to(own in bow(), bends in vec([-1.0..1.0f64, -1.0..1.0f64], 4), exponent in 0..7i32) {
        let mut other = own.clone();
        for (point, bend) in other.points.iter_mut().zip(bends) {
            *point = [0, 1].map(|axis| &point[axis] + exact(bend[axis] * 0.2f64.powi(exponent)));
        }
        let pieces = [own, other];
        let figure = figure(&pieces).unwrap();
        for crossing in meetings(&figure).crossings {
            let (point, _) = exact_crossing(crossing.edges.map(|edge| curve_of(&figure, edge)), crossing.at).unwrap();
            let expected = point.enclose(100).map(|ball| ball.middle().to_rational());
            let found = crossing.position(&figure);
            let allowed = if crossing.is_accurate { 1e-13 * figure.points.all().iter().map(|point| size(point.to_vec2())).fold(0.0, f64::max) } else { 1e-6 };
            prop_assert!(is_within([found.x, found.y].map(exact), &expected, allowed));
            for k in 0..2 {
                let span = Span::new(&figure, crossing.edges[k], to_point(&expected));
                let [before, after] = [-1.0, 1.0].map(|side| span.jet(crossing.at[k] + side * f64::from(crossing.slack[k])).0);
                prop_assert!(before.dot(after) < 0.0, "the true point is not between the ends of the slack");
            }
        }
    }

    /// The ends of the second are near the line of the first, on both sides of the margin.
    #[test]
    fn segments_meet_as_rationals_say(
        ends in [[-1.0..1.0f64, -1.0..1.0f64], [-1.0..1.0f64, -1.0..1.0f64]],
        places in [(-0.5..1.5f64, -1.0..1.0f64, 0..18i32), (-0.5..1.5f64, -1.0..1.0f64, 0..18i32)],
        shift in select(&[0.0, 1e3][..]),
        divisor in select(&[1, 3][..]),
    ) {
        let [from, to] = ends.map(|end| end.map(|c| c + shift));
        let near = |(t, off, exponent): (f64, f64, i32)| [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1]) + off * 0.1f64.powi(exponent)];
        let pieces = [piece([from, to], None, divisor), piece(places.map(near), None, divisor)];
        let figure = figure(&pieces).unwrap();
        let area = |k: usize, point: &Coordinates| {
            let (a, b) = (pieces[k].start(), pieces[k].end());
            (&b[0] - &a[0]) * (&point[1] - &a[1]) - (&b[1] - &a[1]) * (&point[0] - &a[0])
        };
        let areas = [0, 1].map(|k| [pieces[k].start(), pieces[k].end()].map(|end| area(1 - k, end)));
        let crossings = meetings(&figure).crossings;
        prop_assert_eq!(crossings.len(), usize::from(areas.iter().all(|[a, b]| a * b < RBig::ZERO)));
        for crossing in crossings {
            let at = crossing.edges.map(|edge| &areas[edge as usize]).map(|[a, b]| a / (a - b));
            prop_assert!((0..2).all(|k| (&at[k] - exact(crossing.at[k])).abs() <= exact(crossing.slack[k].into())));
            prop_assert_eq!(crossing.turns_left, areas[crossing.edges[1] as usize][1] > RBig::ZERO);
            let (found, expected) = (crossing.position(&figure), blossom(&pieces[crossing.edges[0] as usize], &at[..1]));
            prop_assert!(is_within([found.x, found.y].map(exact), &expected, 7e-14 * size(found.to_vec2())));
        }
    }

    /// The steps are about the reach, or far above it.
    #[test]
    fn edges_that_slopes_part_have_nothing_to_find(
        steps in vec(vec([-1..=3i32, -2..=2i32], 1..=3), 2..7),
        unit in select(&[1.0, 0.1, 4e-12, 1e-11][..]),
    ) {
        let mut pen = [1.0, 1.0];
        let mut onward = |steps: &Vec<[i32; 2]>| {
            let mut points = vec![pen];
            for step in steps {
                pen = [0, 1].map(|axis| pen[axis] + unit * f64::from(step[axis]));
                points.push(pen);
            }
            piece(points, None, 1)
        };
        let pieces: Vec<Piece> = steps.iter().map(&mut onward).collect();
        let figure = figure(&pieces).unwrap();
        let (slopes, count) = (Slopes::new(&figure), figure.edges.len() as u32);
        for [a, b] in (0..count).flat_map(|b| (0..b).map(move |a| [a, b])).filter(|pair| slopes.part(*pair)) {
            let mut map = crate::Arrangement::new();
            map.insert_all([a, b].map(|edge| curve_of(&figure, edge))).unwrap();
            prop_assert_eq!((map.vertices().count(), map.edges().count()), (if b == a + 1 { 3 } else { 4 }, 2));
        }
    }

    /// Half of the pieces start at one vertex. A factor of a tenth turns coincidences into near misses.
    #[test]
    fn cells_find_what_boxes_do(
        nets in vec((vec([-4..=4i32, -4..=4i32], 2..=3), [-12..=12i32, -12..=12i32], any::<bool>()), 60..110),
        factor in select(&[1.0, 0.1][..]),
    ) {
        let placed = |(net, shift, is_spoke): &(Vec<[i32; 2]>, [i32; 2], bool)| {
            let point = |k: usize| [0, 1].map(|axis| if *is_spoke && k == 0 { 0.0 } else { factor * f64::from(net[k][axis] + shift[axis]) });
            piece((0..net.len()).map(point), None, 1)
        };
        let pieces: Vec<Piece> = nets.iter().map(placed).collect();
        let figure = figure(&pieces).unwrap();
        let found = [meetings(&figure), contacts::by_cells(&figure, &Partition::new(&figure)).unwrap()];
        let sorted = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
        // Which pairs are in doubt may depend on the order in the pair.
        let doubts: BTreeSet<_> = found.iter().flat_map(|found| &found.doubts).copied().map(sorted).collect();
        let [by_boxes, by_cells] = found.each_ref().map(|found| {
            let crossings = found.crossings.iter().map(|crossing| sorted(crossing.edges));
            let mut crossings: Vec<_> = crossings.filter(|pair| !doubts.contains(pair)).collect();
            crossings.sort_unstable();
            let touches: BTreeSet<_> = found.touches.iter().map(|touch| [touch.segment, touch.vertex]).collect();
            let overlaps = found.marks.iter().filter(|(_, bits)| *bits == mark::OVERLAP);
            (crossings, touches, overlaps.map(|(edges, _)| sorted(*edges)).collect::<BTreeSet<_>>())
        });
        prop_assert_eq!(by_boxes, by_cells);
    }
}
