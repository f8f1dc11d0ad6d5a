//! Polynomials in x and y modulo a prime.

use super::{Arithmetic, Field, Spread};
use crate::math::algebra::{Poly, Poly2, X};

/// A [`Poly2`] that is ready to give its images.
pub(crate) struct Spread2<'a> {
    source: &'a Poly2,
    coefficients: Spread,
}

impl<'a> Spread2<'a> {
    pub(crate) fn new(source: &'a Poly2) -> Self {
        Self { source, coefficients: Spread::new(source.rows().iter().flat_map(Poly::coefficients)) }
    }

    pub(crate) fn modulo(&self, field: &Field) -> Image2<'a> {
        Image2 { field: *field, source: self.source, residues: self.coefficients.modulo(field) }
    }
}

/// The residues of a [`Poly2`], in its shape: leading coefficients that vanish keep their places.
pub(crate) struct Image2<'a> {
    field: Field,
    source: &'a Poly2,
    /// The rows, end to end.
    residues: Vec<u64>,
}

impl Image2<'_> {
    #[inline(always)]
    fn rows(&self) -> impl Iterator<Item = &[u64]> {
        let mut rest = &self.residues[..];
        self.source.rows().iter().map(move |row| {
            let (head, tail) = rest.split_at(row.coefficients().len());
            rest = tail;
            head
        })
    }

    /// Writes the polynomials in y at the values of x whose `powers`, up to the degree in x, are given.
    #[inline(always)]
    pub(crate) fn restrict_x<A: Arithmetic>(&self, field: A, powers: &[A::Value], fibres: &mut Vec<A::Value>) {
        fibres.clear();
        for row in self.rows() {
            fibres.push(field.combine(powers, row));
        }
    }

    /// The polynomial in y at one x.
    pub(crate) fn fibre(&self, x: u64) -> Vec<u64> {
        let (mut powers, mut fibre) = (vec![0; self.source.degree_in(X) + 1], Vec::new());
        self.field.fill_powers(x, &mut powers);
        self.restrict_x(self.field, &powers, &mut fibre);
        fibre
    }

    /// The polynomials in y and in x, in that order, on two fixed lines far from the small numbers of real inputs.
    pub(crate) fn sample_fibres(&self) -> [Vec<u64>; 2] {
        const PLACE: [u64; 2] = [0x278d_de6e, 0x1a82_7999];
        let field = &self.field;
        let (mut along_x, mut power) = (vec![0; self.rows().map(<[u64]>::len).max().unwrap_or(0)], field.one());
        for row in self.rows() {
            along_x.iter_mut().zip(row).for_each(|(sum, &c)| *sum = field.add(*sum, field.mul(c, power)));
            power = field.mul(power, PLACE[1]);
        }
        [self.fibre(PLACE[0]), along_x]
    }
}
