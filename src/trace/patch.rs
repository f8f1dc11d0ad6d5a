//! The arcs of a patch: those of its polynomial in a slightly larger box, cut at the border.
//!
//! In that box the border is nothing special, so a curve may touch it, run along it or be singular on it.

use dashu_ratio::RBig;

use super::patch_border::{PatchBorder, sides_of, without_sides};
use super::{Branch, Branches, Frame, MonotoneArc, Step, Traced, branches, implicit, trimmed_steps};
use crate::curve::{Patch, Window};
use crate::error::Result;
use crate::math::algebra::{X, Y};
use crate::math::number::bit_length;
use crate::solve::germ::Germ;

/// The margin of the larger box is between this power of two of the patch's size and a few times as much.
const MARGIN: isize = -8;

pub(super) fn trace(traced: &mut Traced, patch: &Patch, frame: &Frame) -> Result<()> {
    let Some(own) = patch_frame(patch, frame).filter(|_| patch.is_outline || !patch.has_one_sign()) else {
        return Ok(());
    };
    let sides = sides_of(patch);
    let signed = patch.is_outline.then(|| without_sides(patch.polynomial().odd_part(), &sides));
    let border = PatchBorder::new(signed.as_ref().unwrap_or(patch.polynomial()), sides);

    let mut whole = Traced::default();
    if border.curve.degree() > 0 && !patch.has_one_sign() {
        implicit::trace(&mut whole, border.curve.polynomial(), &own);
    }
    let (mut dots, arcs): (Vec<_>, Vec<_>) = whole.arcs.into_iter().map(|(arc, _)| arc).partition(MonotoneArc::is_dot);
    let branches =
        arcs.into_iter().map(|arc| Branch { steps: vec![Step::new(arc, false)], is_closed: false }).collect();
    let mut found = Branches { branches, ..Branches::default() };
    border.cut(&mut found);
    let found = border.inside(found).within(frame);
    let mut arcs: Vec<MonotoneArc> = found.steps().map(|step| step.arc.clone()).collect();

    dots.retain(|dot| !patch.is_outline && border.locate(&dot.ends[0]).is_le());
    for point in &border.points {
        // The multiplicities of a point add over the equations of its arcs, so the dot takes one of those.
        let mut support = None;
        for arc in arcs.iter_mut() {
            if let Some(end) = arc.ends.iter().position(|end| end.is(point)) {
                arc.corners[end] = true;
                support = arc.graph().map(|graph| graph.support().clone());
            }
        }
        let is_alone = || !patch.is_outline && !dots.iter().any(|dot| dot.ends[0].equals(point));
        let witness = support.or_else(|| is_alone().then(|| border.curve.clone()));
        dots.extend(witness.map(|witness| MonotoneArc::dot(point, true, &witness)));
    }
    dots.retain(|dot| frame.locate(&dot.ends[0]).is_lt());
    if let Some(signed) = &signed {
        arcs.extend(trimmed_steps(&border.positive_parts(signed), frame)?.into_iter().map(|step| step.arc));
    }
    traced.add_cut_arcs(arcs.into_iter().chain(dots));
    Ok(())
}

/// The analytic branches of the zeros of a patch inside the frame. Where a smooth branch only touches the patch from
/// outside, it leaves an isolated point of multiplicity one.
pub(crate) fn patch_branches(patch: &Patch, frame: &Frame) -> Branches {
    let Some(own) = patch_frame(patch, frame).filter(|_| !patch.has_one_sign()) else { return Branches::default() };
    let border = PatchBorder::new(patch.polynomial(), sides_of(patch));
    let mut found = branches(border.curve.polynomial(), &own);
    found.cut_at_lines(&border.curve, &own);
    border.cut(&mut found);
    for point in &border.points {
        if !found.steps().any(|step| step.arc.ends.iter().any(|end| end.is(point)) && border.holds(&step.arc)) {
            let place = found.singular.iter().position(|(singular, _)| singular.equals(point)).unwrap_or_else(|| {
                let smooth =
                    Germ { multiplicity: 1, is_ordinary: Some(true), tangents: Vec::new(), around: Vec::new() };
                found.singular.push((point.clone(), Some(smooth)));
                found.singular.len() - 1
            });
            found.isolated.extend((!found.isolated.contains(&place)).then_some(place));
        }
    }
    border.inside(found).within(frame)
}

/// A box with short corners that has strictly inside it all that the patch and the frame share, unless that is nothing.
pub(crate) fn patch_frame(patch: &Patch, frame: &Frame) -> Option<Frame> {
    let corners = patch.corners();
    let range = |axis: usize| {
        let (values, [low, high]) = (|| corners.iter().map(|corner| &corner[axis]), &frame.domain[axis]);
        let (low, high) = (low.iter().chain(values().min()).max()?, high.iter().chain(values().max()).min()?);
        let size = Some(high - low).filter(|size| *size > RBig::ZERO)?;
        let magnitude = bit_length(size.numerator()) - bit_length(size.denominator().as_ibig());
        let unit = RBig::from(2u8).pow(magnitude + MARGIN);
        Some([(low / &unit).floor() - 1, (high / &unit).ceil() + 2].map(|units| units * &unit))
    };
    let ([x0, x1], [y0, y1]) = (range(X)?, range(Y)?);
    Some(Frame::new(Some(&Window { low: [x0, y0], high: [x1, y1] })))
}
