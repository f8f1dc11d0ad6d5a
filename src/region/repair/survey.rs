//! What is wrong with a drawing: its copies and its loose ends.

use std::collections::{HashMap, HashSet};

use kurbo::Point;
use smallvec::SmallVec;

use super::contact::{Contact, Contacts};
use super::copies::{NearCopy, find_copies};
use super::exact::is_on;
use super::net::{End, Net};
use super::report::Repair;
use super::sketch::distance;
use crate::control::par_map;
use crate::curve::{Curve, Kind};

pub(super) struct Survey<'a> {
    pub(super) net: &'a Net<'a>,
    pub(super) reach: f64,
    pub(super) contacts: Contacts,
    pub(super) copies: Vec<NearCopy>,
    /// For each span. A copy holds nothing in place, and nothing is joined to it.
    pub(super) is_copy: Vec<bool>,
    /// For each node.
    pub(super) is_loose: Vec<bool>,
}

/// What a node is near only because it is on the way there.
#[derive(Default)]
pub(super) struct Tail {
    pub(super) spans: SmallVec<[usize; 2]>,
    pub(super) nodes: SmallVec<[usize; 2]>,
}

impl<'a> Survey<'a> {
    /// `None` if far too much is within reach of everything.
    pub(super) fn new(net: &'a Net<'a>, reach: f64) -> Option<Self> {
        let contacts = Contacts::find(net, &net.tree, reach)?;
        let copies = find_copies(net, &contacts, reach);
        let mut is_copy = vec![false; net.spans.len()];
        // An end of a copy must come onto its original, whatever else it is on.
        let mut strays: HashMap<usize, Vec<usize>> = HashMap::new();
        for copy in &copies {
            is_copy[copy.span] = true;
            let untied = (0..2).filter(|side| !copy.is_tied[*side]).map(|side| net.spans[copy.span].nodes[side]);
            untied.for_each(|node| strays.entry(node).or_default().extend(copy.originals(net)));
        }
        let mut survey = Self { net, reach, contacts, copies, is_copy, is_loose: Vec::new() };
        let equations = net.curves.iter().filter_map(|curve| match &curve.kind {
            Kind::Implicit(polynomial) => Some(polynomial),
            _ => None,
        });
        let equations: Vec<_> = equations.collect();
        survey.is_loose = par_map(&(0..net.nodes.len()).collect::<Vec<_>>(), 1024, |&node| {
            let (originals, mut contacts) = (strays.get(&node), survey.contacts.of(node).iter());
            (originals.is_some() || survey.ends_at(node).nth(1).is_none())
                && !contacts
                    .any(|it| originals.is_none_or(|spans| spans.contains(&it.span())) && survey.holds(node, *it))
                && equations.iter().all(|equation| equation.sign_at(net.point(node)).is_ne())
        });
        Some(survey)
    }

    /// Without those of copies.
    pub(super) fn ends_at(&self, node: usize) -> impl Iterator<Item = End> {
        self.net.ends_at(node).iter().copied().filter(|end| !self.is_copy[end.span])
    }

    pub(super) fn position(&self, node: usize) -> Point {
        self.net.nodes[node].position
    }

    pub(super) fn loose_nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.net.nodes.len()).filter(|node| self.is_loose[*node])
    }

    /// Whether the node is on the span, and meant to be.
    fn holds(&self, node: usize, contact: Contact) -> bool {
        if !contact.may_touch || self.is_copy[contact.span()] {
            return false;
        }
        let (net, span) = (self.net, &self.net.spans[contact.span()]);
        let piece = if span.pieces.len() == 1 { 0 } else { net.foot(contact.span(), node).0 };
        // Two ends that overlap a little are each on the other's span, and yet they are not joined.
        let misses = |other: usize| {
            let apart = distance(self.position(node), self.position(other));
            let is_back = |back: &Contact| back.may_touch && net.spans[back.span()].nodes.contains(&node);
            apart <= net.sketches_of(contact.span())[piece].noise()
                || (apart <= self.reach && self.contacts.of(other).iter().any(is_back))
        };
        !span.nodes.into_iter().any(misses) && is_on(&span.pieces[piece], net.point(node))
    }

    /// The line that ends at a node, up to where it branches or first goes out of reach.
    pub(super) fn tail(&self, node: usize, reach: f64) -> Tail {
        let (mut tail, centre) = (Tail::default(), self.position(node));
        let mut next = self.ends_at(node).next();
        while let Some(end) = next.filter(|end| tail.spans.first() != Some(&end.span)) {
            tail.spans.push(end.span);
            let (far, is_beyond) = (self.net.across(end), |point| distance(point, centre) > reach);
            let strays = || self.net.sketches_of(end.span).iter().any(|sketch| sketch.hull().any(is_beyond));
            if is_beyond(self.position(far)) || strays() || self.ends_at(far).nth(2).is_some() {
                break;
            }
            tail.nodes.push(far);
            next = self.ends_at(far).find(|onward| onward.span != end.span);
        }
        tail.spans.sort_unstable();
        tail.nodes.sort_unstable();
        tail
    }

    /// Among the loose ends that miss something by less than `limit`, the one that misses by most.
    pub(super) fn widest_gap(&self, limit: f64) -> Option<Repair> {
        self.widest_gap_among(&self.loose_nodes().collect::<Vec<_>>(), limit)
    }

    /// The [`widest_gap`](Self::widest_gap) of the repaired curves, in which only the nodes `left` are still loose.
    /// It surveys just what is around those.
    pub(super) fn widest_gap_left(&self, repaired: &[Curve], left: &[usize], limit: f64) -> Option<Repair> {
        left.first()?;
        let mut is_around = vec![true; repaired.len()];
        if let Some(contacts) = Contacts::of_nodes(self.net, left, limit + self.reach) {
            is_around.fill(false);
            let around = |&node: &usize| contacts.spans(node).chain(self.net.ends_at(node).iter().map(|end| end.span));
            left.iter().flat_map(around).for_each(|span| is_around[self.net.spans[span].curve] = true);
        }
        let curves: Vec<Curve> = repaired.iter().zip(is_around).filter(|it| it.1).map(|it| it.0.clone()).collect();
        let (net, points) = (Net::new(&curves), left.iter().map(|node| self.net.point(*node)).collect::<HashSet<_>>());
        let local = Survey::new(&net, 0.0)?;
        let loose: Vec<usize> = local.loose_nodes().filter(|node| points.contains(net.point(*node))).collect();
        local.widest_gap_among(&loose, limit)
    }

    fn widest_gap_among(&self, loose: &[usize], limit: f64) -> Option<Repair> {
        loose.first()?;
        // In a crowded drawing, only the narrower gaps can be told from its details.
        let mut limits = std::iter::successors(Some(limit), |limit| Some(limit / 32.0)).take(4);
        let (contacts, limit) = limits.find_map(|limit| Some((Contacts::of_nodes(self.net, loose, limit)?, limit)))?;
        let gaps = par_map(loose, 1024, |&node| {
            let (tail, position) = (self.tail(node, limit), self.position(node));
            let is_foreign = |span: &usize| !self.is_copy[*span] && tail.spans.binary_search(span).is_err();
            let to_curves = contacts.spans(node).filter(is_foreign).map(|span| self.net.foot(span, node).1.distance);
            let own_ends = tail.spans.iter().flat_map(|span| self.net.spans[*span].nodes);
            let own_ends = own_ends.filter(|other| *other != node && tail.nodes.binary_search(other).is_err());
            let gaps = own_ends.map(|other| distance(position, self.position(other))).chain(to_curves);
            gaps.reduce(f64::min).filter(|gap| *gap < limit).map(|gap| Repair { position, gap })
        });
        gaps.into_iter().flatten().max_by(|a, b| a.gap.total_cmp(&b.gap))
    }
}
