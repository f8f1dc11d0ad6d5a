//! Clipping converges quadratically on a simple zero, as in Table 1 of Sederberg's paper.

use dashu_ratio::RBig;

use super::cell::Cell;
use super::clipping::short_margins;
use super::{Equation, System};
use crate::math::algebra::Poly2;
use crate::math::bernstein::Clip;

#[test]
fn each_clip_squares_the_size_of_the_triangle() {
    // 3x² + 4y² = 1 and 7xy + 9x - 8y = 1 cross once in the lower triangle of the unit square.
    let conic =
        |terms: &[([usize; 2], i32)]| Equation::new(Poly2::from_terms(terms.iter().map(|(at, c)| (*at, (*c).into()))));
    let system = System::new([
        conic(&[([2, 0], 3), ([0, 2], 4), ([0, 0], -1)]),
        conic(&[([1, 1], 7), ([1, 0], 9), ([0, 1], -8), ([0, 0], -1)]),
    ]);
    let unit = [Some(RBig::ZERO), Some(RBig::ONE)];
    let mut cell = Cell::covering(&system, &[unit.clone(), unit]).swap_remove(0);
    let mut sizes = vec![1.0];
    while sizes[sizes.len() - 1] > 1e-9 {
        let Clip::Within(margins) = cell.forms.clip() else { panic!("the zero is lost") };
        let (margins, share) = short_margins(margins);
        cell.forms.shrink(margins);
        sizes.push(sizes[sizes.len() - 1] * share);
        assert!(sizes.len() <= 10, "{sizes:?}");
    }
    let small: Vec<f64> = sizes.iter().copied().filter(|size| *size < 0.1).collect();
    assert!(small.len() >= 3, "{sizes:?}");
    assert!(small.windows(2).all(|pair| pair[1] <= (4.0 * pair[0] * pair[0]).max(1e-12)), "{sizes:?}");
}
