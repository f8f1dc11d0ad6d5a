//! Numerical integration, for areas. Nothing topological depends on it.

use std::f64::consts::PI;

/// The integral over [0, 1] by the tanh-sinh rule, which is not slowed by the infinite slopes at the ends of an arc.
pub(crate) fn integrate(function: impl Fn(f64) -> f64) -> f64 {
    let pair = |u: f64| {
        let near = 1.0 / (1.0 + (PI * u.sinh()).exp());
        (function(near) + function(1.0 - near)) * PI * u.cosh() * near * (1.0 - near)
    };
    let (mut step, mut sum) = (0.5, pair(0.0) / 2.0 + (1..=6).map(|k| pair(f64::from(k) / 2.0)).sum::<f64>());
    for level in 1..=8 {
        let before = sum * step;
        step /= 2.0;
        sum += (0..3 << level).map(|k| pair(f64::from(2 * k + 1) * step)).sum::<f64>();
        // Each level about squares the error, so a small change means a tiny remainder.
        if level > 1 && (sum * step - before).abs() <= 1e-10 * before.abs() {
            break;
        }
    }
    sum * step
}
