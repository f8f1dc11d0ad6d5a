//! Spans that lie wholly within reach of another contour, and are taken as copies of that part of it.

use std::collections::HashMap;
use std::ops::Range;

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::contact::Contacts;
use super::exact::{Place, locate, part, point_at};
use super::net::Net;
use super::sketch::{Sketch, distance, nearest};
use crate::control::{checkpoint, par_map};
use crate::curve::{Joint, Piece};

/// A span, and the way along the original from its start to its end.
pub(super) struct NearCopy {
    pub(super) span: usize,
    /// The pieces that are passed, in [`Net::sketches`] and in the order of the original.
    route: Vec<usize>,
    is_forward: bool,
    /// The greatest distance between the two that was seen.
    pub(super) deviation: f64,
    /// Whether each end is a node of the original too.
    pub(super) is_tied: [bool; 2],
}

/// Where a node is beside a contour.
#[derive(Clone, Copy)]
struct Beside {
    contour: usize,
    /// The index of the sketch, plus the parameter on it.
    along: f64,
    is_tied: bool,
}

/// The nearest place on each contour within reach, sorted by contour.
fn beside(net: &Net, contacts: &Contacts, node: usize) -> SmallVec<[Beside; 4]> {
    let tied = net.ends_at(node).iter().map(|end| {
        let span = &net.spans[end.span];
        Beside {
            contour: span.contour,
            along: [span.sketches.start, span.sketches.end][end.side] as f64,
            is_tied: true,
        }
    });
    let near = contacts.of(node).iter().map(|contact| Beside {
        contour: net.spans[contact.span].contour,
        along: contact.sketch as f64 + contact.foot.parameter,
        is_tied: false,
    });
    let mut all: SmallVec<[Beside; 4]> = tied.chain(near).collect();
    all.sort_by_key(|beside| beside.contour);
    all.dedup_by_key(|beside| beside.contour);
    all
}

/// The copies, sorted by span. No original is a copy itself, so nothing is handed on beyond the reach.
pub(super) fn find_copies(net: &Net, contacts: &Contacts, reach: f64) -> Vec<NearCopy> {
    let besides = par_map(&(0..net.nodes.len()).collect::<Vec<_>>(), 4096, |node| beside(net, contacts, *node));
    let originals = |span: usize| {
        let (own, [starts, ends]) = (net.spans[span].contour, net.spans[span].nodes.map(|node| &besides[node][..]));
        let find = |list: &[Beside], contour| Some(list[list.binary_search_by_key(&contour, |it| it.contour).ok()?]);
        let others = if starts.len() <= ends.len() { starts } else { ends }.iter().filter(move |it| it.contour != own);
        others.filter_map(move |it| Some([find(starts, it.contour)?, find(ends, it.contour)?]))
    };
    // A span that is hardly longer than the reach is near any curve that it touches.
    let is_suspect =
        |span: &usize| originals(*span).next().is_some() && Net::diagonal(net.sketches_of(*span)) > 2.0 * reach;
    let mut suspects: Vec<usize> = (0..net.spans.len()).filter(is_suspect).collect();
    let involved = suspects.iter().flat_map(|span| {
        checkpoint();
        originals(*span).map(|[start, _]| start.contour).chain([net.spans[*span].contour])
    });
    let mut ranks = HashMap::new();
    involved.for_each(|contour| _ = ranks.entry(contour).or_insert_with(|| rank(net, contour)));
    suspects.sort_by_key(|span| {
        let [a, b] = net.spans[*span].nodes;
        (ranks[&net.spans[*span].contour], a.min(b), a.max(b))
    });
    let (mut is_copy, mut is_original) = (vec![false; net.sketches.len()], vec![false; net.sketches.len()]);
    let mut copies = Vec::new();
    // The longer of two contours is the original, unless only it has a span that lies along the other.
    for follows_longer in [true, false] {
        for &span in &suspects {
            checkpoint();
            let (own, rank) = (net.spans[span].sketches.clone(), ranks[&net.spans[span].contour]);
            if own.clone().any(|sketch| is_copy[sketch] || is_original[sketch]) {
                continue;
            }
            let mut choices: Vec<_> = originals(span).map(|places| (ranks[&places[0].contour], places)).collect();
            choices.retain(|(other, _)| (*other < rank) == follows_longer);
            choices.sort_by_key(|(other, _)| *other);
            let ways = choices.iter().flat_map(|(_, places)| [true, false].map(|is_forward| (*places, is_forward)));
            let mut found = ways.filter_map(|(places, is_forward)| follow(net, span, places, is_forward, reach));
            if let Some(copy) = found.find(|copy| copy.route.iter().all(|sketch| !is_copy[*sketch])) {
                is_copy[own].fill(true);
                copy.route.iter().for_each(|sketch| is_original[*sketch] = true);
                copies.push(copy);
            }
        }
    }
    copies.sort_by_key(|copy| copy.span);
    copies
}

fn sketches_of(net: &Net, contour: usize) -> Range<usize> {
    let spans = &net.spans[net.contours[contour].clone()];
    spans[0].sketches.start..spans[spans.len() - 1].sketches.end
}

/// Long contours come first.
fn rank(net: &Net, contour: usize) -> (u64, [usize; 2], usize) {
    let length = |it: &Sketch| distance(it.at(0.0), it.at(0.5)) + distance(it.at(0.5), it.at(1.0));
    let length: f64 = net.sketches[sketches_of(net, contour)].iter().map(length).sum();
    let nodes = net.spans[net.contours[contour].clone()].iter().flat_map(|span| span.nodes);
    (!length.to_bits(), [nodes.clone().min(), nodes.max()].map(Option::unwrap_or_default), contour)
}

/// Walks along a contour between the places beside a span's ends, as long as it stays within reach of the span.
fn follow(net: &Net, span: usize, [start, end]: [Beside; 2], is_forward: bool, reach: f64) -> Option<NearCopy> {
    let (all, spans) = (sketches_of(net, start.contour), &net.spans[net.contours[start.contour].clone()]);
    let [low, mut high] = if is_forward { [start.along, end.along] } else { [end.along, start.along] };
    if high <= low {
        let is_closed = spans[0].nodes[0] == spans[spans.len() - 1].nodes[1];
        high = is_closed.then_some(high + all.len() as f64)?;
    }
    let own = net.sketches_of(span);
    let reach = reach.max(own[0].noise());
    let (mut route, mut deviation) = (Vec::new(), 0.0f64);
    for index in low as usize..high.ceil() as usize {
        let range = [low, high].map(|along| (along - index as f64).clamp(0.0, 1.0));
        let sketch = all.start + (index - all.start) % all.len();
        let steps = net.sketches[sketch].steps().max(own[0].steps());
        for point in net.sketches[sketch].samples(range, steps) {
            deviation = Some(nearest(own, point).1.distance).filter(|distance| *distance <= reach)?.max(deviation);
        }
        route.push(sketch);
    }
    // Between the ends of a span that nearly closes, a short route is within its reach too.
    let is_passed = |point| route.iter().any(|sketch: &usize| net.sketches[*sketch].foot(point).distance <= reach);
    let is_tied = [start.is_tied, end.is_tied];
    own.iter().all(|sketch| is_passed(sketch.at(0.5))).then_some(NearCopy {
        span,
        route,
        is_forward,
        deviation,
        is_tied,
    })
}

impl NearCopy {
    /// The exact part of the original; `None` if the copy is that already, or if its ends are not on it.
    pub(super) fn pieces(&self, net: &Net) -> Option<Vec<Piece>> {
        let (own, last) = (&net.spans[self.span], self.route.len() - 1);
        let originals: Vec<Piece> = self.route.iter().map(|sketch| net.piece(*sketch).clone()).collect();
        let is_same = |a: &Piece, b: &Piece| a.points == b.points && a.weights == b.weights;
        if originals.len() == own.pieces.len() && originals.iter().zip(own.pieces).all(|(a, b)| is_same(a, b)) {
            return None;
        }
        let half = RBig::from_parts(1.into(), 2u8.into());
        let is_along = |piece| locate(&originals, &point_at(piece, &half)).is_some();
        if own
            .pieces
            .iter()
            .zip(net.sketches_of(self.span))
            .all(|(piece, it)| self.deviation <= it.noise() && is_along(piece))
        {
            return None;
        }
        let [from, to] = if self.is_forward { [0, 1] } else { [1, 0] }.map(|side| own.point(side));
        let (from, to) = (locate(&originals[..1], from)?, Place { piece: last, ..locate(&originals[last..], to)? });
        let mut pieces = part(&originals, &from, &to);
        if !self.is_forward {
            pieces.reverse();
            let mut joint = Joint::Corner;
            for piece in &mut pieces {
                *piece = piece.clone().reversed();
                std::mem::swap(&mut piece.joint, &mut joint);
            }
        }
        pieces.first_mut()?.joint = Joint::Corner;
        Some(pieces)
    }
}
