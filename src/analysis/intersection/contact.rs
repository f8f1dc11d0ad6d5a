//! The multiplicity of a meeting, for each pairing of kinds of curve.

use std::collections::HashMap;
use std::sync::Arc;

use super::Intersection;
use super::passes::Passes;
use crate::arrangement::{ArcId, Mesh};
use crate::control::checkpoint;
use crate::math::algebra::{Poly, X, Y, without_common_factor};
use crate::math::number::{Approx, Enclosure};
use crate::math::real::{Point, Real};
use crate::solve::{Equation, Multiplicities, SignTest};
use crate::trace::{Bezier, BezierArc, Shape};

/// What a curve is made of at a point. Multiplicities add over these.
enum Germ<'a> {
    Implicit(&'a Arc<Equation>),
    Branch(ArcId, &'a BezierArc),
}

/// The meetings of one pair of curves, which share their algebra.
struct Contacts<'a> {
    mesh: &'a Mesh,
    /// By the addresses of two equations: their common factor, and the system of the rest.
    systems: HashMap<[*const Equation; 2], (SignTest, Multiplicities)>,
}

pub(super) fn describe(mesh: &Mesh, meetings: &[[Passes; 2]]) -> Vec<Intersection> {
    let mut contacts = Contacts { mesh, systems: HashMap::new() };
    let mut describe = |pair: &[Passes; 2]| {
        let exact = mesh.point(pair[0].node).clone();
        Intersection {
            curves: pair.each_ref().map(|passes| passes.curve),
            position: exact.position(),
            multiplicity: contacts.multiplicity(pair),
            crosses: pair[0].crosses(&pair[1]),
            parameters: pair.each_ref().map(|passes| passes.parameters(mesh)),
            exact,
        }
    };
    let mut points: Vec<Intersection> = meetings.iter().map(&mut describe).collect();
    points.sort_by(|a, b| a.position.x.total_cmp(&b.position.x).then(a.position.y.total_cmp(&b.position.y)));
    points
}

impl<'a> Contacts<'a> {
    /// `None` at a corner or a lone point.
    fn germs(&self, passes: &Passes) -> Option<Vec<Germ<'a>>> {
        let mesh = self.mesh;
        let on_beziers = passes.branches.iter().filter_map(|arc| Some(Germ::Branch(*arc, mesh.bezier_arc(*arc)?)));
        let mut germs: Vec<Germ> = on_beziers.collect();
        if passes.visits.iter().any(|visit| mesh.bezier_arc(visit[0]).is_none()) {
            for arc in &passes.arcs {
                let equation = match &mesh.arcs[*arc].arc.shape {
                    Shape::Implicit(branch) => &branch.curve.equation,
                    Shape::Dot(witness) => witness.as_ref()?,
                    Shape::Bezier(_) | Shape::Border => return None,
                };
                if !germs.iter().any(|germ| matches!(germ, Germ::Implicit(known) if Arc::ptr_eq(known, equation))) {
                    germs.push(Germ::Implicit(equation));
                }
            }
        }
        (!passes.has_corner(mesh)).then_some(germs)
    }

    fn multiplicity(&mut self, [a, b]: &[Passes; 2]) -> Option<usize> {
        let (own, theirs, point) = (self.germs(a)?, self.germs(b)?, self.mesh.point(a.node));
        let mut sum = 0;
        for pair in own.iter().flat_map(|p| theirs.iter().map(move |q| (p, q))) {
            checkpoint();
            sum += match pair {
                (Germ::Branch(_, p), Germ::Branch(_, q)) if p.bezier.shares_support_with(&q.bezier) => None,
                (p, q) if self.are_transversal([p, q], a) => Some(1),
                (Germ::Implicit(f), Germ::Implicit(g)) => self.of_implicits([f, g], point),
                (Germ::Implicit(f), Germ::Branch(_, part)) | (Germ::Branch(_, part), Germ::Implicit(f)) => {
                    let (t, along) = parameter(part, f, point)?;
                    Some(order(&along, &t) / covering(&part.bezier, &t))
                }
                (Germ::Branch(_, p), Germ::Branch(_, q)) => of_branches([p, q], point),
            }?;
        }
        Some(sum)
    }

    /// Whether `f64` shows two smooth germs with different tangents.
    fn are_transversal(&self, germs: [&Germ; 2], at: &Passes) -> bool {
        let point = self.mesh.point(at.node);
        let [u, v] = germs.map(|germ| match germ {
            Germ::Implicit(f) => Some(f.jet(&point.bounds().map(Approx::from)).gradient).map(|[x, y]| [-y, x]),
            Germ::Branch(arc, part) => {
                let cut =
                    self.mesh.end_of(*arc, at.node).map(|end| part.cut_bounds(end ^ usize::from(part.is_reversed)));
                Some(part.bezier.jet(cut.or_else(|| part.parameter_bounds(point))?.into()).map(|jet| jet[1]))
            }
        });
        u.zip(v).is_some_and(|(u, v)| (u[X] * v[Y] - u[Y] * v[X]).sign().is_some())
    }

    fn of_implicits(&mut self, equations: [&Arc<Equation>; 2], point: &Point) -> Option<usize> {
        let (common, rest) = self.systems.entry(equations.map(Arc::as_ptr)).or_insert_with(|| {
            let (common, rest) = without_common_factor(equations.map(|equation| equation.polynomial()));
            (SignTest::new(Equation::new(common), equations[0].clone()), Multiplicities::new(rest.map(Equation::new)))
        });
        common.sign(point).is_ne().then(|| rest.at(point))
    }
}

/// The exact parameter of a point of the arc that is on another curve, and that curve's polynomial along the piece;
/// `None` if the piece lies in that curve.
fn parameter(part: &BezierArc, other: &Equation, point: &Point) -> Option<(Real, Poly)> {
    let along = Some(other.polynomial().compose(part.bezier.path())).filter(|along| !along.is_zero())?;
    let (t, _) = part.roots(&along).into_iter().find(|(t, _)| part.bezier.point_at(t).equals(point))?;
    Some((t, along))
}

/// The multiplicity of `t` as a root.
fn order(polynomial: &Poly, t: &Real) -> usize {
    polynomial
        .square_free_factors()
        .into_iter()
        .find(|(factor, _)| t.sign_of(factor).is_eq())
        .map_or(0, |(_, order)| order)
}

/// How many times the parameters near `t` cover their branch: more than once where a piece stops or doubles back.
fn covering(bezier: &Bezier, t: &Real) -> usize {
    if [X, Y].into_iter().any(|axis| t.sign_of(&bezier.exact_velocity(axis)).is_ne()) {
        return 1;
    }
    let [f, g] = bezier.differences(bezier);
    let identity = Poly::new(vec![0.into(), 1.into()]);
    let diagonal = [identity.clone(), identity, Poly::constant(1.into())];
    let derivatives = std::iter::successors(Some(f.gcd(&g)), |p| Some(p.derivative(Y)));
    derivatives.take_while(|p| t.sign_of(&p.compose(&diagonal)).is_eq()).count()
}

/// The multiplicity of two branches is that of the equations which say that their points are equal.
fn of_branches(parts: [&BezierArc; 2], point: &Point) -> Option<usize> {
    let [s, t] = [0, 1].map(|k| parameter(parts[k], parts[1 - k].bezier.support(), point).map(|(t, _)| t));
    let (s, t) = (s?, t?);
    let coverings = covering(&parts[0].bezier, &s) * covering(&parts[1].bezier, &t);
    let (_, equations) = without_common_factor(parts[0].bezier.differences(&parts[1].bezier).each_ref());
    Some(Multiplicities::new(equations.map(Equation::new)).at(&Point::new([s, t])) / coverings)
}
