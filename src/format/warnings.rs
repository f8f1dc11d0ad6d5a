//! What a reader skips, assumes or changes.

use kurbo::Point;

use crate::region::Repair;

/// Each message once, in the order of first use.
#[derive(Default)]
pub(super) struct Warnings(pub(super) Vec<String>);

impl Warnings {
    /// More would not be read.
    const MOST: usize = 32;

    pub(super) fn add(&mut self, message: &str) {
        if self.0.len() < Self::MOST && !self.0.iter().any(|known| known == message) {
            self.0.push(message.into());
        }
    }
}

/// With enough digits to be found in the drawing.
fn place(point: Point) -> String {
    let short = |value: f64| format!("{value:.8e}").parse::<f64>().unwrap_or(value);
    let noise = 1e-13 * point.x.abs().max(point.y.abs());
    let [x, y] = [point.x, point.y].map(|value| if value.abs() <= noise { 0.0 } else { short(value) });
    format!("({x}, {y})")
}

/// With two digits, and an exponent only if it is far from 1.
fn length(value: f64) -> String {
    let short = format!("{value:.1e}").parse::<f64>().unwrap_or(value);
    if (1e-4..1e6).contains(&short) { format!("{short}") } else { format!("{short:e}") }
}

pub(super) fn repairs_note(repairs: &[Repair]) -> Option<String> {
    let Repair { position, gap } = *repairs.iter().max_by(|a, b| a.gap.total_cmp(&b.gap))?;
    let count = if repairs.len() == 1 { "1 gap, of".into() } else { format!("{} gaps, the widest of", repairs.len()) };
    Some(format!("repaired {count} {} at {}", length(gap), place(position)))
}

pub(super) fn gap_advice(Repair { position, gap }: Repair) -> String {
    // The next of 1, 2 and 5 times a power of ten, with room for the rounding of the distances.
    let least = 1.01 * gap.max(f64::EPSILON * position.to_vec2().hypot()).max(1e-300);
    let decade = 10f64.powf(least.log10().floor());
    let snap = [2.0, 5.0].map(|digit| digit * decade).into_iter().find(|snap| *snap >= least).unwrap_or(10.0 * decade);
    format!(
        "loose ends miss their neighbours, by up to {} at {}; --snap {} closes these gaps",
        length(gap),
        place(position),
        length(snap)
    )
}

/// Names the places at which line work does not close up.
pub(super) fn stray_lines(ends: &[Point]) -> String {
    const SHOWN: usize = 6;
    let shown: Vec<String> = ends.iter().take(SHOWN).map(|end| place(*end)).collect();
    let more = if ends.len() > SHOWN { format!(" and {} more places", ends.len() - SHOWN) } else { String::new() };
    format!("stray lines end at {}{more}", shown.join(", "))
}
