//! The operands of one operation, as a list of boundaries.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Operation;
use super::tally::{Formula, Role};
use crate::curve::{Curve, Kind};
use crate::math::algebra::{Poly2, X};
use crate::region::{FillRule, Label, Part, Region};

pub(super) struct Operands {
    /// In an order that depends only on their curves.
    pub(super) conditions: Vec<Condition>,
    /// Its roles are those of the conditions.
    pub(super) formula: Formula,
}

/// One boundary, and the side of it that a part is on.
pub(super) struct Condition {
    pub(super) curve: Curve,
    /// The polynomial that is to be positive, if the boundary is implicit.
    pub(super) positive: Option<Arc<Poly2>>,
    pub(super) operand: usize,
    pub(super) label: Label,
}

impl Operands {
    pub(super) fn new(operation: Operation, regions: &[Region]) -> Self {
        let (mut found, mut formula) = (Vec::new(), Formula::new(operation, regions.len()));
        for (gate, region) in regions.iter().enumerate() {
            for (place, part) in region.parts.iter().enumerate() {
                add_conditions(&mut found, &mut formula, part, gate, (gate, &Label::Curve(place)));
            }
        }
        // Rounding is monotone, so the first abscissa settles most comparisons without any rational.
        let start =
            |curve: &Curve| curve.pieces().first().map_or(f64::INFINITY, |piece| piece.points.nearest(0)[X] + 0.0);
        let mut keyed: Vec<_> =
            found.into_iter().map(|(condition, role)| (start(&condition.curve), condition, role)).collect();
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0).then_with(|| canonical_order(&a.1.curve, &b.1.curve)));
        let conditions;
        (conditions, formula.roles) = keyed.into_iter().map(|(_, condition, role)| (condition, role)).unzip();
        Self { conditions, formula }
    }
}

/// Adds the boundaries of a part that is an input of the gate, and has this operand and label.
fn add_conditions(
    found: &mut Vec<(Condition, Role)>,
    formula: &mut Formula,
    part: &Part,
    gate: usize,
    (operand, label): (usize, &Label),
) {
    let condition = |curve, positive| Condition { curve, positive, operand, label: label.clone() };
    match part {
        Part::Filled(curve, rule) => found.push((condition(curve.clone(), None), Role { rule: *rule, gate })),
        Part::Positive(polynomials) => {
            let role = Role { rule: FillRule::EvenOdd, gate: formula.add_gate(polynomials.len(), gate) };
            found.extend(polynomials.iter().map(|polynomial| {
                let curve = Curve::new(Kind::Implicit(Arc::new(polynomial.odd_part().primitive())));
                (condition(curve, Some(polynomial.clone())), role)
            }));
        }
        Part::Common(parts) | Part::Any(parts) => {
            let inner = formula.add_gate(if matches!(part, Part::Any(_)) { 1 } else { parts.len() }, gate);
            parts.iter().for_each(|part| add_conditions(found, formula, part, inner, (operand, label)));
        }
        Part::Labelled(part, label) => add_conditions(found, formula, part, gate, (operand, label)),
    }
}

/// An order on curves that depends only on what they are, so that the order of the operands leaves no trace.
fn canonical_order(a: &Curve, b: &Curve) -> Ordering {
    let pieces = |curve| Curve::pieces(curve).iter().map(|piece| (&*piece.points, &piece.weights));
    match (&a.kind, &b.kind) {
        (Kind::Implicit(f), Kind::Implicit(g)) => f.terms().cmp(g.terms()),
        (Kind::Implicit(_), _) => Ordering::Greater,
        (_, Kind::Implicit(_)) => Ordering::Less,
        (Kind::Path(_), Kind::Path(_)) => pieces(a).cmp(pieces(b)),
        (Kind::Path(_), _) => Ordering::Less,
        (_, Kind::Path(_)) => Ordering::Greater,
        // Telling these apart would take algebra, so they stay in the order of the operands.
        _ => Ordering::Equal,
    }
}
