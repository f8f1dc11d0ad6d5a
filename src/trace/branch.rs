//! Links the arcs of an implicit curve along its analytic branches.

use kurbo::Vec2;

use super::{Frame, MonotoneArc, Shape, Traced, implicit};
use crate::control::par_map;
use crate::math::algebra::{Poly2, Y};
use crate::math::real::Point;
use crate::solve::germ::{Germ, Germs, other_half};

/// An arc on the way along a curve. Its pairs are in the order of the arc's own ends.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) arc: MonotoneArc,
    /// Whether the way leads from the arc's second end to its first.
    pub(crate) is_reversed: bool,
    /// The place of an end in [`Branches::singular`].
    pub(crate) singular: [Option<usize>; 2],
    /// A vector along the tangent, at an end where the gradient gives none.
    pub(crate) tangents: [Option<Vec2>; 2],
}

/// A way that ends only at the frame, at an end of the curve, or where it began.
pub(crate) struct Branch {
    pub(crate) steps: Vec<Step>,
    pub(crate) is_closed: bool,
}

#[derive(Default)]
pub(crate) struct Branches {
    pub(crate) branches: Vec<Branch>,
    /// Singular points strictly inside the frame, with their germs where those are known.
    pub(crate) singular: Vec<(Point, Option<Germ>)>,
    /// The places in `singular` of the points that no branch passes.
    pub(crate) isolated: Vec<usize>,
}

/// An arc and one of its ends.
type End = (usize, usize);

/// Every arc, once. Lines along the axes are left whole, and count in no germ.
pub(crate) fn branches(polynomial: &Poly2, frame: &Frame) -> Branches {
    let mut traced = Traced::default();
    implicit::trace(&mut traced, polynomial, frame);
    let mut stars: Vec<Vec<End>> = vec![Vec::new(); traced.points.len()];
    // The arcs come from the bottom up, so this is counter-clockwise.
    let arcs = || traced.arcs.iter().enumerate().filter(|(_, (arc, _))| !arc.is_dot());
    arcs().for_each(|(k, (_, ends))| stars[ends[0]].push((k, 0)));
    arcs().rev().for_each(|(k, (_, ends))| stars[ends[1]].push((k, 1)));

    let mut singular: Vec<usize> = traced
        .arcs
        .iter()
        .flat_map(|(arc, ends)| [0, 1].map(|k| arc.corners[k].then_some(ends[k])))
        .flatten()
        .collect();
    singular.sort_unstable();
    singular.dedup();
    let curve = traced.arcs.iter().rev().find_map(|(arc, _)| match &arc.shape {
        Shape::Dot(curve) => curve.clone(),
        _ => arc.graph().map(|graph| graph.support().clone()),
    });
    let Some(germs) = curve.map(Germs::new) else { return Branches::default() };
    let is_inside = |point: usize| frame.locate(&traced.points[point]).is_lt();
    let found = par_map(&singular, 1, |&point| match is_inside(point) {
        true => germs.at(&traced.points[point], stars[point].len() / 2),
        false => within_frame(&germs, &traced.points[point], &stars[point], frame),
    });

    let step = |(arc, _): &(MonotoneArc, _)| Step::new(arc.clone(), false);
    let mut steps: Vec<Option<Step>> = traced.arcs.iter().map(|arc| (!arc.0.is_dot()).then(|| step(arc))).collect();
    let mut partners: Vec<[Option<End>; 2]> = vec![[None; 2]; steps.len()];
    let mut result = Branches::default();
    let mut found = singular.into_iter().zip(found).peekable();
    for (point, star) in stars.iter().enumerate() {
        let germ = found.next_if(|germ| germ.0 == point).map(|germ| germ.1);
        let branches = germ.as_ref().map_or(&[0, 0][..star.len().min(2)], |germ| &germ.around);
        let is_inside = is_inside(point);
        assert!(!is_inside || branches.len() == star.len(), "the sweep and the germ count the same halves");
        for (place, (&(arc, end), branch)) in star.iter().zip(branches).enumerate() {
            partners[arc][end] = other_half(branches, place).filter(|_| is_inside).map(|other| star[other]);
            if let Some((step, germ)) = steps[arc].as_mut().zip(germ.as_ref()) {
                step.tangents[end] = Some(germ.tangents[*branch]);
                step.singular[end] = is_inside.then_some(result.singular.len());
            }
        }
        if germ.is_some() && is_inside {
            result.isolated.extend(star.is_empty().then_some(result.singular.len()));
            result.singular.push((traced.points[point].clone(), germ));
        }
    }
    let all = || (0..partners.len()).flat_map(|arc| [(arc, 0), (arc, 1)]);
    let loose = all().filter(|(arc, end)| partners[*arc][*end].is_none());
    result.branches.extend(loose.chain(all()).filter_map(|start| follow(start, &mut steps, &partners)));
    result
}

impl Step {
    pub(crate) fn new(arc: MonotoneArc, is_reversed: bool) -> Self {
        Self { arc, is_reversed, singular: [None; 2], tangents: [None; 2] }
    }
}

/// The germ at a point of the frame, with only the halves that are inside.
fn within_frame(germs: &Germs, point: &Point, star: &[End], frame: &Frame) -> Germ {
    let (mut germ, rightward) = germs.expanded(point);
    let (right, left) = germ.around.split_at(rightward);
    let forward = star.iter().filter(|(_, end)| *end == 0).count();
    let backward = star.len() - forward;
    let is_at_bottom = frame.side_at(point, Y) == Some(2);
    germ.around = match is_at_bottom {
        true => [&right[right.len() - forward..], &left[..backward]].concat(),
        false => [&right[..forward], &left[left.len() - backward..]].concat(),
    };
    germ
}

/// Takes the steps from an end on, unless they are taken already.
fn follow(start: End, steps: &mut [Option<Step>], partners: &[[Option<End>; 2]]) -> Option<Branch> {
    let (mut taken, mut next) = (Vec::new(), Some(start));
    while let Some((arc, end)) = next
        && let Some(step) = steps[arc].take()
    {
        taken.push(Step { is_reversed: end == 1, ..step });
        next = partners[arc][1 - end];
    }
    (!taken.is_empty()).then_some(Branch { steps: taken, is_closed: next.is_some() })
}
