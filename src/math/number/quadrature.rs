//! Numerical integration, for areas. Nothing topological depends on it.

use std::f64::consts::PI;

/// The integral over [0, 1] by the tanh-sinh rule, which is not slowed by the infinite slopes at the ends of an arc.
pub(crate) fn integrate(function: impl Fn(f64) -> f64) -> f64 {
    let mut parts = vec![Part::new(&function, 0.0, 1.0)];
    let allowed = 1e-12 * parts[0].magnitude;
    // The rule is slow on a sharp bend inside its range, so the worst part is halved. Noise never settles, hence the cap.
    for _ in 0..24 {
        parts.sort_by(|a, b| a.doubt.total_cmp(&b.doubt));
        let Some(Part { start, width, .. }) = parts.pop_if(|part| part.doubt > allowed) else { break };
        parts.extend([start, start + width / 2.0].map(|start| Part::new(&function, start, width / 2.0)));
    }
    parts.iter().map(|part| part.value).sum()
}

struct Part {
    start: f64,
    width: f64,
    value: f64,
    /// The integral of the absolute value, roughly.
    magnitude: f64,
    /// The change that the last level made.
    doubt: f64,
}

impl Part {
    fn new(function: &impl Fn(f64) -> f64, start: f64, width: f64) -> Self {
        let pair = |u: f64| {
            let near = 1.0 / (1.0 + (PI * u.sinh()).exp());
            let weight = PI * u.cosh() * near * (1.0 - near) * width;
            [near, 1.0 - near].map(|t| function(start + width * t) * weight)
        };
        let first: Vec<f64> = (1..=6).flat_map(|k| pair(f64::from(k) / 2.0)).chain([pair(0.0)[0]]).collect();
        let (mut step, mut sum, mut doubt) = (0.5, first.iter().sum::<f64>(), f64::INFINITY);
        let magnitude = first.iter().map(|term| term.abs()).sum::<f64>() * step;
        for level in 1..=4 {
            let before = sum * step;
            step /= 2.0;
            sum += (0..3 << level).flat_map(|k| pair(f64::from(2 * k + 1) * step)).sum::<f64>();
            doubt = (sum * step - before).abs();
            if level > 1 && doubt <= 1e-12 * magnitude {
                break;
            }
        }
        Self { start, width, value: sum * step, magnitude, doubt }
    }
}
