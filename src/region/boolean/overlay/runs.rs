//! The halves of the border, joined into as few pieces as the input allows.

use std::cmp::Reverse;

use super::border::Border;

/// One piece of the result.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    /// The halves in the rings that it runs along.
    pub(super) halves: &'a [u32],
    /// The first and the last half of the edge that it is a part of, or of the first and last edges of a straight run.
    pub(super) along: [u32; 2],
    pub(super) is_straight: bool,
}

impl Border<'_> {
    /// Whether one edge runs along both halves.
    pub(super) fn is_inside_piece(&self, (first, second): (u32, u32)) -> bool {
        self.graph.bundle(first).any(|member| self.goes_on(member, second).is_some())
    }

    /// The half after `member` on its edge, if it runs along `next`.
    #[inline]
    fn goes_on(&self, member: u32, next: u32) -> Option<u32> {
        self.graph.onward(member).filter(|onward| self.graph.bundle(next).any(|other| other == *onward))
    }

    /// Whether the second half goes on along the line of the first, at a point that is not a joint of the input.
    pub(super) fn is_needless(&self, (first, second): (u32, u32)) -> bool {
        let (graph, figure) = (self.graph, self.graph.figure);
        let lines =
            |half: u32| graph.bundle(half).filter_map(|member| Some((member, figure.line(graph.edge(member))?)));
        let (Some((_, own)), Some((_, other))) = (lines(first).next(), lines(second).next()) else { return false };
        let boundaries = |half: u32| figure.passes(graph.edge(half)).map(|pass| pass.boundary);
        let is_joint = |a: u32, b: u32| {
            graph.onward(a).is_none()
                && graph.onward(b ^ 1).is_none()
                && boundaries(a).any(|own| boundaries(b).any(|other| own == other))
        };
        (own == other || figure.points.turn(own, other).is_eq())
            && !lines(first).any(|(a, _)| lines(second).any(|(b, _)| is_joint(a, b)))
    }

    /// The pieces along some halves of a loop.
    pub(super) fn runs<'h>(&self, mut halves: &'h [u32]) -> impl Iterator<Item = Run<'h>> {
        std::iter::from_fn(move || self.take_run(&mut halves))
    }

    /// Takes the first piece off some halves of a loop.
    #[inline(always)]
    pub(super) fn take_run<'h>(&self, halves: &mut &'h [u32]) -> Option<Run<'h>> {
        if halves.is_empty() {
            return None;
        }
        let run = self.run(halves);
        *halves = &halves[run.halves.len()..];
        Some(run)
    }

    /// A run, cut at the nodes where another contour touches it.
    pub(super) fn between_touches<'h>(&self, run: Run<'h>) -> impl Iterator<Item = Run<'h>> {
        let (mut next, step) = (run.along[0], if run.along[0] & 1 == 0 { 2 } else { -2 });
        run.halves.chunk_by(|first, second| !self.is_touched(*first, *second)).map(move |halves| {
            let (first, last) = (next, next.wrapping_add_signed(step * (halves.len() as i32 - 1)));
            next = last.wrapping_add_signed(step);
            Run {
                halves,
                along: if run.is_straight { [halves[0], halves[halves.len() - 1]] } else { [first, last] },
                ..run
            }
        })
    }

    /// Whether a run is all of one edge.
    #[inline(always)]
    pub(super) fn is_whole(&self, Run { along: [first, last], .. }: &Run) -> bool {
        self.graph.edge(*first) == self.graph.edge(*last)
            && self.graph.onward(first ^ 1).is_none()
            && self.graph.onward(*last).is_none()
    }

    /// Whether rounding leaves a run as it is.
    pub(super) fn is_exact(&self, run: &Run) -> bool {
        let (graph, figure) = (self.graph, self.graph.figure);
        [run.along[0], run.along[1] ^ 1].iter().all(|half| figure.points.is_exact_vertex(graph.tail(*half)))
            && (run.is_straight
                || self.is_whole(run)
                    && figure.bow(graph.edge(run.along[0])).is_some_and(|bow| bow.stays_exact(run.along[0] & 1 == 1)))
    }

    /// The longest piece that starts with the first half, of the lowest degree among equals.
    #[inline(always)]
    fn run<'h>(&self, halves: &'h [u32]) -> Run<'h> {
        let (graph, first) = (self.graph, halves[0]);
        if graph.is_alone(first) && halves.get(1).is_none_or(|second| self.is_plain_joint(first, *second)) {
            let is_straight = graph.figure.is_segment(graph.edge(first));
            return Run { halves: &halves[..1], along: [first; 2], is_straight };
        }
        self.longest_run(halves)
    }

    /// Proves, where that is quick, that no piece goes on from a half that is alone to the next.
    #[inline(always)]
    fn is_plain_joint(&self, first: u32, second: u32) -> bool {
        let (graph, figure) = (self.graph, self.graph.figure);
        let (own, other) = (graph.edge(first), graph.edge(second));
        graph.is_alone(second)
            && own != other
            && match (figure.bow(own), figure.bow(other)) {
                (None, None) => figure.points.turn(figure.edge(own).ends, figure.edge(other).ends).is_ne(),
                (own, other) => own.is_some_and(|bow| bow.is_bent) || other.is_some_and(|bow| bow.is_bent),
            }
    }

    fn longest_run<'h>(&self, halves: &'h [u32]) -> Run<'h> {
        let (graph, figure) = (self.graph, self.graph.figure);
        let along_edge = |member: u32| {
            let (mut last, mut count) = (member, 1);
            while let Some(next) = halves.get(count).and_then(|next| self.goes_on(last, *next)) {
                (last, count) = (next, count + 1);
            }
            Run { halves: &halves[..count], along: [member, last], is_straight: figure.is_segment(graph.edge(member)) }
        };
        let merit = |run: &Run| (Reverse(run.halves.len()), figure.controls(graph.edge(run.along[0])).len());
        let best = graph.bundle(halves[0]).map(along_edge).min_by_key(merit).expect("a half is in its bundle");
        let straight = 1 + halves.windows(2).take_while(|pair| self.is_needless((pair[0], pair[1]))).count();
        if straight > best.halves.len() {
            return Run {
                halves: &halves[..straight],
                along: [best.along[0], halves[straight - 1]],
                is_straight: true,
            };
        }
        best
    }
}
