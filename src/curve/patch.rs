//! The zeros of a polynomial in Bernstein form on a closed box or triangle.

use std::sync::{Arc, OnceLock};

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::limits::{BITS, Budget, IMPLICIT_DEGREE, check_degree, too_many_digits};
use super::rational::{cleared, common_denominator, homogeneous};
use super::{Affine, Coordinates, minus, plus};
use crate::control::checkpoint;
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::math::real::cached;

#[derive(Clone, Debug)]
pub(crate) struct Patch {
    pub(super) domain: Domain,
    /// Takes the unit square or triangle to the patch. It is invertible.
    pub(super) placement: Affine,
    /// The coefficients as they are written. Not all are zero.
    pub(super) rows: Arc<[Vec<RBig>]>,
    /// Their common denominator.
    denominator: RBig,
    /// Whether the curve is the whole boundary of the area where the form is positive, in place of the zeros.
    pub(crate) is_outline: bool,
    polynomial: OnceLock<Arc<Poly2>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    /// A box, or the parallelogram that an affine map makes of one.
    Box,
    Triangle,
}

/// The most that the multiplied-out form may take.
const EXPANDED_BITS: usize = 1 << 30;

impl Patch {
    /// On the box with these opposite corners.
    pub(crate) fn on_box([first, last]: [Coordinates; 2], rows: Vec<Vec<RBig>>, budget: &Budget) -> Result<Self> {
        let ([x0, y0], [x1, y1]) = (first.clone(), last);
        Self::new(Domain::Box, [first, [x1, y0], [x0, y1]], rows, budget)
    }

    /// The corners are those of the first coefficient, of the last in its row, and of the first in the last row.
    pub(crate) fn new(
        domain: Domain,
        [origin, along, across]: [Coordinates; 3],
        rows: Vec<Vec<RBig>>,
        budget: &Budget,
    ) -> Result<Self> {
        let placement = Affine([minus(&along, &origin), minus(&across, &origin), origin]);
        if placement.is_singular() {
            return Err(Error::input("the patch has no area; give corners that span a box or a triangle"));
        }
        let width = rows.first().map_or(0, Vec::len);
        let wanted = |k: usize| if domain == Domain::Box { width } else { rows.len() - k };
        if let Some(k) = (0..rows.len()).find(|&k| rows[k].len() != wanted(k)) {
            let (found, wanted) = (rows[k].len(), wanted(k));
            return Err(Error::input(match domain {
                Domain::Box => format!("row {} has {found} coefficients; give {wanted}, as in the first", k + 1),
                Domain::Triangle => {
                    format!("row {} has {found} coefficients; give {wanted}, so that the rows shrink to one", k + 1)
                }
            }));
        }
        if rows.iter().flatten().all(RBig::is_zero) {
            return Err(Error::input("the form is zero everywhere, which is not a curve; check its coefficients"));
        }
        let denominator = common_denominator(rows.iter().flatten(), |common| budget.admit(common))?;
        let rows = rows.into();
        Self { domain, placement, rows, denominator, is_outline: false, polynomial: OnceLock::new() }.checked()
    }

    /// Refuses a form whose expansion would pass the limits.
    fn checked(self) -> Result<Self> {
        let degree = self.degree();
        check_degree(degree, IMPLICIT_DEGREE)?;
        let longest = self.rows.iter().flatten().map(|c| c.numerator().bit_len()).max().unwrap_or(0);
        let corners = homogeneous(self.placement.numbers()).iter().map(BitTest::bit_len).max().unwrap_or(0);
        let bits = longest + self.denominator.numerator().bit_len() + degree * (2 * corners + 4);
        if bits > BITS || bits * (degree + 1) * (degree + 2) / 2 > EXPANDED_BITS {
            return Err(too_many_digits());
        }
        Ok(self)
    }

    /// The total degree as it is written.
    pub(crate) fn degree(&self) -> usize {
        self.rows[0].len() - 1 + if self.domain == Domain::Box { self.rows.len() - 1 } else { 0 }
    }

    /// In their order around it.
    pub(crate) fn corners(&self) -> Vec<Coordinates> {
        let Affine([along, across, origin]) = &self.placement;
        let far = (self.domain == Domain::Box).then(|| plus(&plus(origin, along), across));
        [origin.clone(), plus(origin, along)].into_iter().chain(far).chain([plus(origin, across)]).collect()
    }

    /// Whether the coefficients have one strict sign, which proves that there is no zero.
    pub(crate) fn has_one_sign(&self) -> bool {
        self.rows.iter().flatten().all(|c| !c.is_zero() && c.sign() == self.rows[0][0].sign())
    }

    /// A positive multiple of the form, in x and y. It may be a constant.
    pub(crate) fn polynomial(&self) -> &Arc<Poly2> {
        cached(&self.polynomial, || Arc::new(self.placement.image_of_polynomial(&self.power_form())))
    }

    /// The form on the unit square or triangle. Its coefficients are multiples of the forward differences at the origin.
    fn power_form(&self) -> Poly2 {
        let integers = |row: &Vec<RBig>| differences(row.iter().map(|c| cleared(c, &self.denominator)).collect());
        let rows: Vec<Vec<IBig>> = self.rows.iter().map(integers).collect();
        let terms = binomials(rows[0].len() - 1).enumerate().flat_map(|(i, factor)| {
            let column = differences(rows.iter().filter_map(|row| row.get(i).cloned()).collect());
            let factors = binomials(column.len() - 1);
            column.into_iter().zip(factors).enumerate().map(move |(j, (c, own))| ([i, j], c * own * &factor))
        });
        Poly2::from_terms(terms)
    }

    /// The boundary of the area where the form is positive, or else negative.
    pub(crate) fn outline(&self, is_positive: bool) -> Self {
        let signed = |row: &Vec<RBig>| row.iter().map(|c| if is_positive { c.clone() } else { -c }).collect();
        let rows = self.rows.iter().map(signed).collect();
        Self { rows, is_outline: true, polynomial: OnceLock::new(), ..self.clone() }
    }

    /// The image under an invertible map.
    pub(crate) fn mapped(&self, map: &Affine) -> Result<Self> {
        Self { placement: map.after(&self.placement), polynomial: OnceLock::new(), ..self.clone() }.checked()
    }
}

impl PartialEq for Patch {
    fn eq(&self, other: &Self) -> bool {
        (self.domain, &self.placement, &self.rows, self.is_outline)
            == (other.domain, &other.placement, &other.rows, other.is_outline)
    }
}

/// The forward differences of every order at the first entry.
fn differences(mut values: Vec<IBig>) -> Vec<IBig> {
    checkpoint();
    for order in 1..values.len() {
        for k in (order..values.len()).rev() {
            values[k] = &values[k] - &values[k - 1];
        }
    }
    values
}

fn binomials(n: usize) -> impl Iterator<Item = UBig> {
    (0..=n).scan(UBig::ONE, move |next, k| {
        let this = next.clone();
        *next = &this * (n - k) / (k + 1);
        Some(this)
    })
}
