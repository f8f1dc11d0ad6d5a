//! Taylor shifts.

use dashu_int::IBig;

use super::Poly;
use crate::control::checkpoint;

impl Poly {
    /// The polynomial p(x + `offset`).
    pub(crate) fn shifted(&self, offset: &IBig) -> Self {
        let (mut c, n) = (self.coefficients().to_vec(), self.degree());
        for done in (0..n).take_while(|_| !offset.is_zero()) {
            if n - done > 16 {
                checkpoint();
            }
            for i in (done..n).rev() {
                let carried = &c[i + 1] * offset;
                c[i] += carried;
            }
        }
        Self::new(c)
    }
}
