//! B-splines as Bézier pieces, by exact knot insertion.

use dashu_ratio::RBig;

use super::limits::{Budget, PARAMETRIC_DEGREE, check_degree};
use super::{Coordinates, Curve, Joint, Kind, Piece, check_weights, rounded};
use crate::control::checkpoint;
use crate::error::{Error, Result};

/// A control point as (x·w, y·w, w).
type Homogeneous = [RBig; 3];

impl Curve {
    pub(crate) fn exact_nurbs(
        degree: usize,
        knots: &[RBig],
        points: &[Coordinates],
        weights: Option<&[RBig]>,
        budget: &Budget,
    ) -> Result<Self> {
        check_degree(degree, PARAMETRIC_DEGREE)?;
        check_weights(weights, points.len())?;
        check_knots(degree, knots, points.len())?;
        let lift = |index: usize| {
            let weight = weights.map_or(RBig::ONE, |weights| weights[index].clone());
            [&points[index][0] * &weight, &points[index][1] * &weight, weight]
        };
        let mut pieces: Vec<Piece> = Vec::new();
        for span in (degree..points.len()).filter(|&span| knots[span] < knots[span + 1]) {
            checkpoint();
            let mut local: Vec<_> = (span - degree..=span).map(lift).collect();
            clamp(&mut local, &knots[span - degree..=span + degree], budget)?;
            let mut piece = Piece::from_homogeneous(local.into_iter());
            budget.admit_all(piece.points.as_flattened())?;
            piece.range = [rounded(&knots[span]), rounded(&knots[span + 1])];
            // A knot that is repeated more often than the degree can break the curve.
            if pieces.last().is_none_or(|last| last.end() != piece.start()) {
                piece.joint = Joint::Start;
            }
            pieces.push(piece);
        }
        Ok(Self::new(Kind::Path(pieces.into())))
    }
}

fn check_knots(degree: usize, knots: &[RBig], points: usize) -> Result<()> {
    let cause = if degree == 0 || points <= degree {
        format!("a spline of degree {degree} has {points} points; it needs a degree from 1, and more points than that")
    } else if knots.len() != points + degree + 1 {
        format!(
            "a spline of degree {degree} with {points} points needs {} knots, not {}",
            points + degree + 1,
            knots.len()
        )
    } else if !knots.is_sorted() {
        "the knots of a spline must be in ascending order".into()
    } else if knots[degree] == knots[points] {
        "the knots leave the spline no range; its first and last knots must differ".into()
    } else {
        return Ok(());
    };
    Err(Error::input(cause))
}

/// Turns the de Boor points of one span into its Bézier points, by inserting both its ends to full multiplicity.
///
/// Point `i` comes in as the blossom at `knots[i + 1..=i + degree]`; the span starts at `knots[degree]`.
fn clamp(points: &mut [Homogeneous], knots: &[RBig], budget: &Budget) -> Result<()> {
    let degree = points.len() - 1;
    let (start, end) = (&knots[degree], &knots[degree + 1]);
    let blend = |pair: &[Homogeneous], low: &RBig, at: &RBig, high: &RBig| -> Result<Homogeneous> {
        let share = (at - low) / (high - low);
        let point = [0, 1, 2].map(|axis| &pair[0][axis] + (&pair[1][axis] - &pair[0][axis]) * &share);
        budget.admit_all(&point)?;
        Ok(point)
    };
    for round in 1..degree {
        for i in 0..degree - round {
            points[i] = blend(&points[i..], &knots[i + round], start, &knots[i + degree + 1])?;
        }
    }
    for round in 1..degree {
        for i in (round + 1..=degree).rev() {
            points[i] = blend(&points[i - 1..], start, end, &knots[degree + i - round + 1])?;
        }
    }
    Ok(())
}
