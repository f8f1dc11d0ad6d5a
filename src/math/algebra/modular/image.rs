//! Polynomials in x and y modulo a prime.

use super::Field;
use crate::math::algebra::Poly2;
use crate::math::algebra::integer::pace;

/// The residues of a [`Poly2`], in its shape: leading coefficients that vanish keep their places.
pub(crate) struct Image2<'a> {
    field: Field,
    source: &'a Poly2,
    /// The rows, end to end.
    residues: Vec<u64>,
}

impl<'a> Image2<'a> {
    pub(crate) fn new(field: &Field, source: &'a Poly2) -> Self {
        let mut residues = Vec::with_capacity(source.rows().iter().map(|row| row.coefficients().len()).sum());
        let mut weights = Vec::new();
        for (j, row) in source.rows().iter().enumerate() {
            pace(j);
            field.push_residues(row.coefficients(), &mut weights, &mut residues);
        }
        Self { field: *field, source, residues }
    }

    fn rows(&self) -> impl Iterator<Item = &[u64]> {
        let mut rest = &self.residues[..];
        self.source.rows().iter().map(move |row| {
            let (head, tail) = rest.split_at(row.coefficients().len());
            rest = tail;
            head
        })
    }

    /// Writes the polynomial in y at the x whose `powers`, up to the degree in x, are given.
    pub(crate) fn restrict_x(&self, powers: &[u64], fibre: &mut Vec<u64>) {
        fibre.clear();
        fibre.extend(self.rows().map(|row| self.field.dot(row, powers)));
    }

    /// The polynomials in y and in x, in that order, on two fixed lines far from the small numbers of real inputs.
    pub(crate) fn sample_fibres(&self) -> [Vec<u64>; 2] {
        const PLACE: [u64; 2] = [0x09e3_779b_97f4_a7c1, 0x06a0_9e66_7f3b_cc91];
        let field = &self.field;
        let width = self.rows().map(<[u64]>::len).max().unwrap_or(0);
        let (mut powers, mut along_y) = (vec![0; width], Vec::new());
        field.fill_powers(PLACE[0], &mut powers);
        self.restrict_x(&powers, &mut along_y);

        let (mut along_x, mut power) = (vec![0; width], field.one());
        for row in self.rows() {
            along_x.iter_mut().zip(row).for_each(|(sum, &c)| *sum = field.add(*sum, field.mul(c, power)));
            power = field.mul(power, PLACE[1]);
        }
        [along_y, along_x]
    }
}
