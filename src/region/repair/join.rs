//! Moving the loose ends: first to the ends that they miss, and then onto the curves. The copies follow.

use std::collections::HashMap;

use super::bend::bend;
use super::cluster::{Cluster, clusters};
use super::contact::nearest_first;
use super::exact::{foot, gap};
use super::graze::clear_of_sliver;
use super::horn::Horns;
use super::net::Net;
use super::report::Repair;
use super::survey::Survey;
use crate::control::{checkpoint, par_map};
use crate::curve::{Coordinates, Piece, to_point};

pub(super) struct Joined {
    /// The new pieces of each span that has changed.
    pub(super) spans: Vec<Option<Vec<Piece>>>,
    pub(super) repairs: Vec<Repair>,
    /// The loose nodes that found nothing.
    pub(super) left: Vec<usize>,
}

pub(super) fn join_ends(survey: &Survey) -> Joined {
    let (net, clusters) = (survey.net, clusters(survey));
    // What touches a span exactly and stays where it is must touch it still when the span is bent.
    let mut pins: HashMap<usize, Vec<&Coordinates>> = HashMap::new();
    for node in (0..net.nodes.len()).filter(|node| !survey.is_loose[*node]) {
        for contact in survey.contacts.of(node).iter().filter(|contact| contact.may_touch) {
            pins.entry(contact.span()).or_default().push(net.point(node));
        }
    }
    let mut targets: Vec<Option<&Coordinates>> = vec![None; net.nodes.len()];
    for cluster in &clusters {
        cluster[1..].iter().for_each(|node| targets[*node] = Some(net.point(cluster[0])));
    }
    let mut spans = vec![None; net.spans.len()];
    bend_all(survey, &mut spans, &targets, &pins, false);

    let mut landings = par_map(&clusters, 256, |cluster| landing(survey, &spans, cluster).map(Box::new));
    avoid_slivers(survey, &spans, &clusters, &mut landings);
    let mut left = Vec::new();
    for (cluster, landing) in clusters.iter().zip(&landings) {
        if let Some((span, point)) = landing.as_deref() {
            pins.entry(*span).or_default().push(point);
            cluster.iter().for_each(|node| targets[*node] = Some(point));
        } else if let [node] = cluster[..] {
            left.push(node);
        }
    }
    if landings.iter().any(Option::is_some) {
        bend_all(survey, &mut spans, &targets, &pins, false);
    }
    let mut repairs = lay_copies(survey, &mut spans, &targets);
    bend_all(survey, &mut spans, &targets, &pins, true);
    let cuts = Horns { survey, spans: &mut spans }.cut_back(|span| pins.get(&span).map_or(&[], |pins| pins));
    cuts.iter().for_each(|(node, point)| targets[*node] = Some(point));

    let moves = targets.iter().enumerate().filter_map(|(node, target)| Some((net.point(node), (*target)?)));
    let moves = moves.filter(|(from, to)| from != to);
    repairs.reserve(targets.iter().flatten().count());
    repairs.extend(moves.map(|(from, to)| Repair { position: to_point(to), gap: gap(from, to) }));
    Joined { spans, repairs, left }
}

fn new_ends<'a>(net: &'a Net, targets: &[Option<&'a Coordinates>], span: usize) -> [&'a Coordinates; 2] {
    net.spans[span].nodes.map(|node| targets[node].unwrap_or_else(|| net.point(node)))
}

fn lay_copies(survey: &Survey, spans: &mut [Option<Vec<Piece>>], targets: &[Option<&Coordinates>]) -> Vec<Repair> {
    let (net, mut repairs) = (survey.net, Vec::new());
    let laid = par_map(&survey.copies, 64, |copy| {
        copy.laid(net, new_ends(net, targets, copy.span), |span| net.current(spans, span))
    });
    for (copy, pieces) in survey.copies.iter().zip(laid).filter(|(_, pieces)| pieces.is_some()) {
        let sketch = &net.sketches_of(copy.span)[0];
        // The moves of its ends tell all about a line.
        if !sketch.is_line() || net.spans[copy.span].nodes.iter().all(|node| targets[*node].is_none()) {
            repairs.push(Repair { position: sketch.at(0.5), gap: copy.deviation });
        }
        spans[copy.span] = pieces;
    }
    repairs
}

/// Brings either the copies or the other spans to the targets of their nodes.
fn bend_all(
    survey: &Survey,
    spans: &mut [Option<Vec<Piece>>],
    targets: &[Option<&Coordinates>],
    pins: &HashMap<usize, Vec<&Coordinates>>,
    are_copies: bool,
) {
    let net = survey.net;
    let ends = |span: usize| new_ends(net, targets, span);
    let is_astray = |span: &usize| {
        let pieces = net.current(spans, *span);
        net.spans[*span].nodes.iter().any(|node| targets[*node].is_some())
            && ends(*span) != [pieces[0].start(), pieces[pieces.len() - 1].end()]
    };
    let astray: Vec<usize> =
        (0..spans.len()).filter(|span| survey.is_copy[*span] == are_copies).filter(is_astray).collect();
    let bent = par_map(&astray, 256, |&span| {
        let [start, end] = ends(span);
        let pieces = match start == end && Net::diagonal(net.sketches_of(span)) <= 2.0 * survey.reach {
            true => Vec::new(),
            false => bend(net.current(spans, span), [start, end], pins.get(&span).map_or(&[], |it| it), survey.reach),
        };
        if pieces.is_empty() { vec![Piece::new([start.clone(), end.clone()], None)] } else { pieces }
    });
    astray.into_iter().zip(bent).for_each(|(span, pieces)| spans[span] = Some(pieces));
}

/// The nearest span that a cluster of loose ends can be put on, and the point of it.
fn landing(survey: &Survey, spans: &[Option<Vec<Piece>>], cluster: &Cluster) -> Option<(usize, Coordinates)> {
    let (net, anchor) = (survey.net, cluster[0]);
    let is_apart =
        |span: &usize| !survey.is_copy[*span] && !net.spans[*span].nodes.iter().any(|it| cluster.contains(it));
    let hosts =
        survey.is_loose[anchor].then(|| nearest_first(net, anchor, survey.contacts.spans(anchor).filter(is_apart)));
    let hosts = hosts.filter(|hosts| !hosts.is_empty())?.into_iter();
    let tails: Vec<_> = cluster.iter().map(|node| survey.tail(*node, survey.reach)).collect();
    hosts.filter(|span| tails.iter().all(|tail| tail.spans.binary_search(span).is_err())).find_map(|span| {
        let pieces = net.current(spans, span);
        let point = foot(pieces, net.point(anchor));
        // Ends that have found each other were already refused by the ends around them.
        let is_end = [pieces[0].start(), pieces[pieces.len() - 1].end()].contains(&&point);
        let is_near = cluster.iter().all(|node| gap(net.point(*node), &point) <= survey.reach);
        (is_near && (cluster.len() == 1 || !is_end)).then_some((span, point))
    })
}

/// Goes from end to end, since the best place for one depends on where the other end of its span is.
fn avoid_slivers(
    survey: &Survey,
    spans: &[Option<Vec<Piece>>],
    clusters: &[Cluster],
    landings: &mut [Option<Box<(usize, Coordinates)>>],
) {
    let net = survey.net;
    // Two lines meet only once.
    let is_curved = |span: usize| !net.sketches_of(span)[0].is_line();
    let may_graze =
        |cluster: &Cluster, host: usize| is_curved(host) || survey.ends_at(cluster[0]).any(|end| is_curved(end.span));
    if !clusters.iter().zip(&*landings).any(|(cluster, it)| it.as_ref().is_some_and(|it| may_graze(cluster, it.0))) {
        return;
    }
    let mut positions: Vec<_> = net.nodes.iter().map(|node| node.position).collect();
    for (cluster, landing) in clusters.iter().zip(&*landings) {
        let position = landing.as_deref().map_or(positions[cluster[0]], |(_, point)| to_point(point));
        cluster.iter().for_each(|node| positions[*node] = position);
    }
    for (cluster, landing) in clusters.iter().zip(landings) {
        let (&[node], Some((host, point))) = (&cluster[..], landing.as_deref_mut()) else { continue };
        let Some(end) = survey.ends_at(node).next().filter(|_| may_graze(cluster, *host)) else { continue };
        checkpoint();
        let ends = [positions[node], positions[net.across(end)]];
        if let Some(better) = clear_of_sliver(net, end, ends, net.current(spans, *host), survey.reach) {
            (positions[node], *point) = (to_point(&better), better);
        }
    }
}
