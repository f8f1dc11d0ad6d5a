//! Cuts a contour into dashes, as SVG does.

use super::element::{Contour, Element};
use super::precision::Precision;
use crate::control::checkpoint;
use crate::error::{Error, Result};

/// The most dashes of one curve.
const MOST_DASHES: f64 = 1e6;

/// Lengths that are drawn and skipped in turn.
pub(super) struct Dashes {
    /// An even number, with a positive sum.
    lengths: Vec<f64>,
    period: f64,
    /// How far into the pattern a contour starts.
    phase: f64,
}

impl Dashes {
    /// `None` for a solid stroke.
    pub(super) fn new(pattern: &[f64], offset: f64) -> Result<Option<Self>> {
        let lengths = pattern.repeat(1 + pattern.len() % 2);
        let period: f64 = lengths.iter().sum();
        if !(period + offset).is_finite() || lengths.iter().any(|length| *length < 0.0) {
            return Err(Error::input("a dash or a gap is negative or not finite; give lengths of 0 or more"));
        }
        let has_gaps = lengths.iter().skip(1).step_by(2).any(|gap| *gap > 0.0);
        Ok(has_gaps.then(|| Self { phase: offset.rem_euclid(period), lengths, period }))
    }

    /// The stretches that are drawn along a contour of this length, in order. One may have no length.
    fn stretches(&self, total: f64) -> impl Iterator<Item = [f64; 2]> {
        let starts = (0u32..).map(|round| f64::from(round) * self.period - self.phase);
        let all = starts.flat_map(|start| {
            self.lengths.chunks(2).scan(start, |next, pair| {
                let from = std::mem::replace(next, *next + pair[0] + pair[1]);
                Some([from, from + pair[0]])
            })
        });
        let within = all.skip_while(|[from, to]| *from < 0.0 && *to <= 0.0);
        let within = within.take_while(move |[from, _]| *from < total || *from <= 0.0);
        within.map(move |[from, to]| [from.max(0.0), to.min(total)])
    }

    pub(super) fn cut(&self, contours: Vec<Contour>, precision: &Precision) -> Result<Vec<Contour>> {
        let (mut dashes, mut count) = (Vec::new(), 0.0);
        for contour in contours {
            let lengths: Vec<f64> = contour.elements.iter().map(Element::length).collect();
            let total: f64 = lengths.iter().sum();
            count += total / self.period * self.lengths.len() as f64 / 2.0;
            if count > MOST_DASHES {
                return Err(Error::limit(
                    "a stroke has more than a million dashes, which is the limit; make them longer",
                ));
            }
            let stretches: Vec<[f64; 2]> = self.stretches(total).collect();
            if stretches == [[0.0, total]] {
                dashes.push(contour);
                continue;
            }
            let mut ruler = Ruler { elements: &contour.elements, lengths: &lengths, start: 0.0, precision };
            let mut own: Vec<Vec<Element>> = stretches.iter().map(|stretch| ruler.between(*stretch)).collect();
            if contour.is_closed && matches!(stretches[..], [[0.0, end], .., [_, last]] if end > 0.0 && last == total) {
                let first = own.remove(0);
                own.last_mut().into_iter().for_each(|last| last.extend_from_slice(&first));
            }
            dashes.extend(own.into_iter().map(|elements| Contour { elements, is_closed: false }));
        }
        Ok(dashes)
    }
}

/// The elements of a contour that are not yet passed; at least one.
struct Ruler<'a> {
    elements: &'a [Element],
    lengths: &'a [f64],
    /// The length of those before them.
    start: f64,
    precision: &'a Precision,
}

impl Ruler<'_> {
    /// Moves to the next element, if there is one and this one ends before the length.
    fn advance_before(&mut self, length: f64) -> bool {
        let advances = self.elements.len() > 1 && self.start + self.lengths[0] < length;
        if advances {
            self.start += self.lengths[0];
            (self.elements, self.lengths) = (&self.elements[1..], &self.lengths[1..]);
        }
        advances
    }

    fn parameter_at(&self, length: f64) -> f64 {
        self.elements[0].parameter_at(length - self.start, self.lengths[0])
    }

    /// The elements of a dash. One without length is a dot that faces along the contour.
    fn between(&mut self, [from, to]: [f64; 2]) -> Vec<Element> {
        checkpoint();
        while self.advance_before(from) {}
        let (point, tangent) = self.elements[0].at(self.parameter_at(from));
        let mut dash = Vec::new();
        loop {
            dash.extend(self.elements[0].part([from, to].map(|length| self.parameter_at(length)), self.precision));
            if !self.advance_before(to) {
                break;
            }
        }
        if dash.is_empty() {
            dash.push(Element::dot(point, tangent, self.elements[0].curve));
        }
        dash
    }
}
