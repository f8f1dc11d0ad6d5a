//! Arcs of circles and ellipses that are given by angles.

use std::f64::consts::TAU;

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::record::Record;
use crate::curve::{Affine, Coordinates, Curve, PathBuilder, cos_sin, exact, rounded};
use crate::error::{Error, Result};

/// How far a sweep may be from a whole turn and mean one, in radians, however many digits it has. Some programs
/// compute in single precision.
const WHOLE_TURN_NOISE: f64 = 1e-6;

pub(super) fn whole_turn() -> [RBig; 2] {
    [RBig::ZERO, RBig::from(360u16)]
}

/// The anticlockwise arc of a record's centre and radius.
pub(super) fn circular(record: &Record, degrees: [RBig; 2]) -> Result<Curve> {
    let radius = record.number(40)?;
    if radius < RBig::ZERO {
        return Err(Error::input("a radius cannot be negative"));
    }
    arc(record, &Affine([[radius.clone(), RBig::ZERO], [RBig::ZERO, radius], record.point(10)?]), degrees)
}

/// The parameters of an ELLIPSE, in degrees.
pub(super) fn ellipse_range(entity: &Record) -> Result<[RBig; 2]> {
    let [from, to] = [entity.number(41)?, entity.number_or(42, exact(TAU)?)?].map(|radians| rounded(&radians));
    // No decimal is 2π, so one that agrees with it as far as it is written stands for it.
    let places = entity.decimals(42).min(15) as i32;
    let is_whole = from == to || (places >= 2 && ((to - from).abs() - TAU).abs() <= 10f64.powi(-places));
    Ok(if is_whole { [degrees(from)?, degrees(from)? + RBig::from(360u16)] } else { [degrees(from)?, degrees(to)?] })
}

/// An angle that agrees with a multiple of π/2 to nine places stands for it.
pub(super) fn degrees(radians: f64) -> Result<RBig> {
    let degrees = radians.to_degrees();
    let right = (degrees / 90.0).round() * 90.0;
    exact(if (degrees - right).abs() < 1e-9f64.to_degrees() { right } else { degrees })
}

/// The image of an anticlockwise arc of the unit circle.
pub(super) fn arc(record: &Record, map: &Affine, [from, to]: [RBig; 2]) -> Result<Curve> {
    let (start, sweep) = (on_unit_circle(&from)?, (&to - from).abs());
    let is_whole = (rounded(&sweep).to_radians() - TAU).abs() <= WHOLE_TURN_NOISE;
    let end = if is_whole { start.clone() } else { on_unit_circle(&to)? };
    if map.0[0].iter().all(RBig::is_zero) || (start == end && sweep <= RBig::from(180u8)) {
        return Curve::exact_polyline(vec![map.apply(&start)]);
    }
    let mut path = PathBuilder::starting_at(start);
    path.circular_arc_to(&Coordinates::default(), &end, true);
    map.apply_to_path(path.finish(), record.source.budget)
}

/// A point exactly on the circle, at an angle that is exact for right angles and otherwise rounded.
fn on_unit_circle(degrees: &RBig) -> Result<Coordinates> {
    let [cos, sin] = cos_sin(degrees)?;
    // Working in the first octant keeps mirror images and quarter turns of an arc exact.
    let (along, across) = (rounded(&cos).abs(), rounded(&sin).abs());
    // The simplest fraction that rounds to the tangent has half the digits of the `f64`.
    let half_tangent = RBig::simplest_from_f64(along.min(across) / (1.0 + along.max(across))).unwrap_or_default();
    let scale = RBig::ONE + half_tangent.sqr();
    let (long, short) = ((RBig::ONE - half_tangent.sqr()) / &scale, (&half_tangent + &half_tangent) / scale);
    let (x, y) = if across > along { (short, long) } else { (long, short) };
    Ok([x * cos.sign(), y * sin.sign()])
}
