//! Spans that lie wholly within reach of another contour, and are taken as copies of that part of it.

use std::collections::HashMap;
use std::ops::Range;

use dashu_ratio::RBig;

use super::contact::{Contacts, nearest_first};
use super::exact::{Place, locate, part, point_at, reversed};
use super::net::{Net, Span};
use super::sketch::{Sketch, distance, nearest};
use crate::control::{checkpoint, par_map};
use crate::curve::{Coordinates, Piece, rounded};

/// A span, and the way along the original from its start to its end.
pub(super) struct NearCopy {
    pub(super) span: usize,
    /// The pieces that are passed, in [`Net::sketches`] and in the order of the original.
    route: Vec<usize>,
    /// Where it starts on the first of them, and ends on the last.
    parameters: [f64; 2],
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
    /// The index of the piece in the contour, plus the parameter on it.
    along: f64,
    is_tied: bool,
}

/// The nearest place on each contour within reach, sorted by contour.
fn beside(net: &Net, contacts: &Contacts, node: usize) -> Vec<Beside> {
    let first = |span: usize| sketches_of(net, net.spans[span].contour).start;
    let tied = net.ends_at(node).iter().map(|end| {
        let span = &net.spans[end.span];
        Beside {
            contour: span.contour,
            along: ([span.sketches.start, span.sketches.end][end.side] - first(end.span)) as f64,
            is_tied: true,
        }
    });
    let near = nearest_first(net, node, contacts.spans(node)).into_iter().map(|span| {
        let (piece, foot) = net.foot(span, node);
        let along = (net.spans[span].sketches.start + piece - first(span)) as f64 + foot.parameter;
        Beside { contour: net.spans[span].contour, along, is_tied: false }
    });
    let mut all: Vec<Beside> = tied.chain(near).collect();
    all.sort_by_key(|beside| beside.contour);
    all.dedup_by_key(|beside| beside.contour);
    all
}

/// A quick test that nearly all spans fail: whether another contour may be within reach of both ends.
fn may_be_copy(net: &Net, contacts: &Contacts, span: &Span) -> bool {
    let contours = |node: usize| {
        let spans = net.ends_at(node).iter().map(|end| end.span).chain(contacts.spans(node));
        spans.map(|other| net.spans[other].contour)
    };
    let is_hub = |node: usize| net.ends_at(node).len() + contacts.of(node).len() > 16;
    let is_shared = |contour: usize| contour != span.contour && contours(span.nodes[1]).any(|other| other == contour);
    span.nodes.into_iter().any(is_hub) || contours(span.nodes[0]).any(is_shared)
}

/// The copies, sorted by span. No original is a copy itself, so nothing is handed on beyond the reach.
pub(super) fn find_copies(net: &Net, contacts: &Contacts, reach: f64) -> Vec<NearCopy> {
    let passes = par_map(&net.spans, 4096, |span| may_be_copy(net, contacts, span));
    let mut suspects: Vec<usize> = (0..net.spans.len()).filter(|span| passes[*span]).collect();
    let mut nodes: Vec<usize> = suspects.iter().flat_map(|span| net.spans[*span].nodes).collect();
    nodes.sort_unstable();
    nodes.dedup();
    let besides = par_map(&nodes, 4096, |node| beside(net, contacts, *node));
    let besides = |node: usize| &besides[nodes.partition_point(|other| *other < node)][..];
    let originals = |span: usize| {
        let (own, [starts, ends]) = (net.spans[span].contour, net.spans[span].nodes.map(besides));
        let find = |list: &[Beside], contour| Some(list[list.binary_search_by_key(&contour, |it| it.contour).ok()?]);
        let others = if starts.len() <= ends.len() { starts } else { ends }.iter().filter(move |it| it.contour != own);
        others.filter_map(move |it| Some([find(starts, it.contour)?, find(ends, it.contour)?]))
    };
    // A span that is hardly longer than the reach is near any curve that it touches.
    let is_suspect =
        |span: &usize| originals(*span).next().is_some() && Net::diagonal(net.sketches_of(*span)) > 2.0 * reach;
    suspects.retain(is_suspect);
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
fn rank(net: &Net, contour: usize) -> (u64, [usize; 3], usize) {
    let length = |it: &Sketch| distance(it.at(0.0), it.at(0.5)) + distance(it.at(0.5), it.at(1.0));
    let length: f64 = net.sketches[sketches_of(net, contour)].iter().map(length).sum();
    let nodes = net.spans[net.contours[contour].clone()].iter().flat_map(|span| span.nodes);
    (
        !length.to_bits(),
        [nodes.clone().min(), nodes.clone().max(), nodes.clone().next()].map(Option::unwrap_or_default),
        contour,
    )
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
        let sketch = all.start + index % all.len();
        let steps = net.sketches[sketch].steps().max(own[0].steps());
        for point in net.sketches[sketch].samples(range, steps) {
            deviation = Some(nearest(own, point).1.distance).filter(|distance| *distance <= reach)?.max(deviation);
        }
        route.push(sketch);
    }
    // Between the ends of a span that nearly closes, a short route is within its reach too.
    let is_passed = |point| route.iter().any(|sketch: &usize| net.sketches[*sketch].foot(point).distance <= reach);
    let (is_tied, parameters) = ([start.is_tied, end.is_tied], [low.fract(), high + 1.0 - high.ceil()]);
    own.iter().all(|sketch| is_passed(sketch.at(0.5))).then_some(NearCopy {
        span,
        route,
        parameters,
        is_forward,
        deviation,
        is_tied,
    })
}

impl NearCopy {
    /// The spans of the original that it lies along, in their order; around a loop the first may come again.
    pub(super) fn originals(&self, net: &Net) -> Vec<usize> {
        let runs = self.route.chunk_by(|a, b| a + 1 == *b && net.span_of(*a) == net.span_of(*b));
        runs.map(|run| net.span_of(run[0])).collect()
    }

    /// The exact part of the original between the copy's new ends. `current` gives the pieces that a span has now.
    ///
    /// `None` if the copy is that already, or if its ends are not on the original.
    pub(super) fn laid<'a>(
        &self,
        net: &Net,
        ends: [&Coordinates; 2],
        current: impl Fn(usize) -> &'a [Piece],
    ) -> Option<Vec<Piece>> {
        let (own, spans) = (&net.spans[self.span], self.originals(net));
        let originals: Vec<Piece> = spans.iter().flat_map(|span| current(*span)).cloned().collect();
        if ends == [own.point(0), own.point(1)] && self.lies_on(net, &originals) {
            return None;
        }
        // A closed original passes a point twice, so each end is looked for where the route had it.
        let find = |point, ordinal: usize, along: f64| {
            let sketches = &net.spans[spans[ordinal]].sketches;
            let expected = ordinal as f64 + (along - sketches.start as f64) / sketches.len() as f64;
            let mut places = Vec::new();
            for near in ordinal.saturating_sub(1)..spans.len().min(ordinal + 2) {
                let (pieces, before) =
                    (current(spans[near]), spans[..near].iter().map(|span| current(*span).len()).sum::<usize>());
                for Place { piece, parameter } in locate(pieces, point) {
                    let found = near as f64 + (piece as f64 + rounded(&parameter)) / pieces.len() as f64;
                    places.push(((found - expected).abs(), Place { piece: before + piece, parameter }));
                }
            }
            places.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
        };
        let [from, to] = if self.is_forward { ends } else { [ends[1], ends[0]] };
        let from = find(from, 0, self.route[0] as f64 + self.parameters[0])?;
        let to = find(to, spans.len() - 1, self.route[self.route.len() - 1] as f64 + self.parameters[1])?;
        let pieces = part(&originals, &from, &to);
        (!pieces.is_empty()).then(|| if self.is_forward { pieces } else { reversed(&pieces) })
    }

    fn lies_on(&self, net: &Net, originals: &[Piece]) -> bool {
        let half = RBig::from_parts(1.into(), 2u8.into());
        let is_along = |piece: &Piece| {
            originals.iter().any(|other| other.points == piece.points && other.weights == piece.weights)
                || locate(originals, &point_at(piece, &half)).next().is_some()
        };
        self.deviation <= net.sketches_of(self.span)[0].noise() && net.spans[self.span].pieces.iter().all(is_along)
    }
}
