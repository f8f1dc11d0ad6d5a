//! A piece in exact polynomials, made on first use.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Bezier, Exact};
use crate::curve::Piece;
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::bernstein::binomials;
use crate::math::real::{Real, cached};

impl Bezier {
    /// The polynomials X, Y and W in t.
    pub(crate) fn path(&self) -> &[Poly; 3] {
        cached(&self.exact().path, || exact_path(self.piece()))
    }

    pub(super) fn exact(&self) -> &Exact {
        cached(&self.exact, Box::default).as_ref()
    }

    /// A positive multiple of the derivative of one coordinate.
    pub(crate) fn exact_velocity(&self, axis: usize) -> Poly {
        let (top, bottom) = (&self.path()[axis], &self.path()[2]);
        &(&top.derivative() * bottom) - &(top * &bottom.derivative())
    }

    /// A polynomial in t whose roots are where a coordinate has the value.
    pub(crate) fn level(&self, axis: usize, value: &RBig) -> Poly {
        &self.path()[axis].scaled(value.denominator().as_ibig()) - &self.path()[2].scaled(value.numerator())
    }

    /// Two polynomials that vanish where this curve at the parameter x is the other at the parameter y.
    pub(crate) fn differences(&self, other: &Self) -> [Poly2; 2] {
        let [p, q] =
            [(self, X), (other, Y)].map(|(curve, axis)| curve.path().each_ref().map(|p| Poly2::univariate(p, axis)));
        [X, Y].map(|axis| &(&p[axis] * &q[2]) - &(&q[axis] * &p[2]))
    }

    pub(crate) fn exact_point(&self, t: &Real) -> [Real; 2] {
        [X, Y].map(|axis| t.image(&self.path()[axis], &self.path()[2]))
    }
}

fn exact_path(piece: &Piece) -> [Poly; 3] {
    let weighted = |k: usize, c: &RBig| piece.weights.as_ref().map_or_else(|| c.clone(), |weights| c * &weights[k]);
    let rows: Vec<[RBig; 3]> =
        piece.points.iter().enumerate().map(|(k, [x, y])| [x, y, &RBig::ONE].map(|c| weighted(k, c))).collect();
    let scale = rows.iter().flatten().fold(UBig::ONE, |all, c| &all / (&all).gcd(c.denominator()) * c.denominator());
    let binomials = binomials(rows.len() - 1);
    let path = [0, 1, 2].map(|axis| {
        // The coefficient of tᵏ is a binomial times the k-th forward difference.
        let mut c: Vec<IBig> =
            rows.iter().map(|row| row[axis].numerator() * (&scale / row[axis].denominator())).collect();
        for done in 1..c.len() {
            for k in (done..c.len()).rev() {
                c[k] = &c[k] - &c[k - 1];
            }
        }
        Poly::new(c.into_iter().zip(&binomials).map(|(c, binomial)| c * binomial).collect())
    });
    if path[2].degree() == 0 {
        return path;
    }
    let common = path[2].gcd(&path[X]).gcd(&path[Y]);
    let common = if common.sign_at(&RBig::ZERO).is_lt() { -&common } else { common };
    path.map(|p| p.divide_exact(&common).expect("a gcd divides"))
}
