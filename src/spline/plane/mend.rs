//! Changes conics until they have the topology of the curves.
//!
//! Splitting cures two branches that are merely close. Where branches touch it does not, since each split leaves the
//! same picture at a smaller scale. There the tangents are first fanned out by a few ulps, so that rounding cannot
//! swap them, and then each conic is made to lean away from its neighbour.

use std::collections::{BTreeMap, HashMap};

use super::compare::{Fault, PieceId, faults};
use super::knot_span::{KnotSpan, Shape};
use super::walk::Ways;
use crate::arrangement::{Arrangement, Half, Mesh};
use crate::control::checkpoint;
use crate::error::Result;
use crate::trace::first_gap;
use crate::trace::fit::vector::{distance, length, magnitude, moved, unit};
use crate::trace::fit::{Conic, Fitted};

/// Tangents that differ by less than this angle are at risk from rounding.
const SAME_TANGENT: f64 = 1e-11;
/// What is not mended after so many comparisons is reported as unresolved.
const ROUNDS: usize = 40;

/// A span, and its start (0) or its end (1).
type End = (usize, usize);

/// Stretches that leave one knot in one direction, counter-clockwise.
struct Contact {
    ends: Vec<End>,
    is_fanned: bool,
}

#[derive(Clone, Copy)]
enum Cure {
    /// Swell toward the middle control point by so many times the error.
    Lean(f64),
    Split,
}

struct Mender<'a> {
    spans: Vec<KnotSpan<'a>>,
    contacts: Vec<Contact>,
    /// The contact that an end is in, and its place there.
    places: HashMap<End, (usize, usize)>,
}

/// The conics of each span, and the places where their topology is not proven.
pub(super) type Mended = (Vec<Vec<Conic>>, Vec<[f64; 2]>);

pub(super) fn mend(map: &Arrangement, ways: &Ways, spans: Vec<KnotSpan>) -> Result<Mended> {
    let mut mender = Mender { spans, contacts: Vec::new(), places: HashMap::new() };
    mender.find_contacts(&map.mesh, ways);
    let (mut best, mut budget): (Option<Mended>, _) = (None, None);
    for _ in 0..ROUNDS {
        let conics = mender.conics();
        let faults = faults(map, &mender.spans, &conics)?;
        let count: usize = conics.iter().map(Vec::len).sum();
        let budget: &mut usize = budget.get_or_insert(12 * count + 12_000);
        *budget = budget.saturating_sub(count + faults.len());
        if best.as_ref().is_none_or(|best| faults.len() < best.1.len()) {
            best = Some((conics, faults.iter().map(|fault| fault.place).collect()));
        }
        if faults.is_empty() || *budget == 0 || !mender.cure(&faults) {
            break;
        }
    }
    Ok(best.unwrap_or_default())
}

/// What rounding alone can do to a conic.
fn noise(conic: &Conic) -> f64 {
    8.0 * f64::EPSILON * magnitude(conic.points.map(magnitude))
}

impl Mender<'_> {
    fn find_contacts(&mut self, mesh: &Mesh, ways: &Ways) {
        let all = (0..self.spans.len()).flat_map(|k| [(k, 0), (k, 1)]);
        let ends: HashMap<Half, End> = all.map(|(k, end)| (self.spans[k].leaving(end), (k, end))).collect();
        for (_, node) in mesh.nodes.iter().filter(|(id, _)| ways.knots.contains(id)) {
            let mut star: Vec<End> = node.star.iter().filter_map(|half| ends.get(half)).copied().collect();
            let is_tangent = |a: &End, b: &End| distance(self.direction(*a), self.direction(*b)) < SAME_TANGENT;
            let first = first_gap(&star, is_tangent).unwrap_or_else(|| self.first_of_one_direction(mesh, &star));
            star.rotate_left(first);
            let groups: Vec<_> =
                star.chunk_by(is_tangent).filter(|group| group.len() > 1).map(<[End]>::to_vec).collect();
            for ends in groups {
                self.places.extend(ends.iter().enumerate().map(|(place, end)| (*end, (self.contacts.len(), place))));
                self.contacts.push(Contact { ends, is_fanned: false });
            }
        }
    }

    /// Where a star starts if all of it leaves in one direction. It is listed from straight down, so that matters only
    /// for a cusp that points that way: then the halves that go left come first.
    fn first_of_one_direction(&self, mesh: &Mesh, star: &[End]) -> usize {
        let goes_left = |(k, end): &End| self.spans[*k].leaving(*end).is_backward();
        let is_down =
            |end: &End| self.direction(*end)[1] < 0.0 && mesh.side_of(self.spans[end.0].halves[0].subedge()).is_none();
        star.iter().position(|end| goes_left(end) && is_down(end)).unwrap_or(0)
    }

    fn direction(&self, (k, end): End) -> [f64; 2] {
        match &self.spans[k].shape {
            Shape::Straight(conic) => unit(conic.leg(end)),
            Shape::Curved(track, _) => track.leaving(end),
        }
    }

    fn conic_at(&self, (k, end): End) -> Conic {
        match &self.spans[k].shape {
            Shape::Straight(conic) => *conic,
            Shape::Curved(_, pieces) => pieces[end * (pieces.len() - 1)].conic,
        }
    }

    /// The place in a contact of a straight piece, which cannot give way.
    fn rigid(&self, contact: &Contact) -> Option<usize> {
        contact.ends.iter().position(|end| self.conic_at(*end).is_straight())
    }

    /// The direction of an end in a fanned contact: turned from its neighbour's by just more than rounding can undo.
    fn fanned(&self, end: End) -> Option<[f64; 2]> {
        let (contact, place) = self.places.get(&end).map(|(contact, place)| (&self.contacts[*contact], *place))?;
        let blur = |end: &End| noise(&self.conic_at(*end)) / length(self.conic_at(*end).leg(end.1));
        let base = self.rigid(contact).unwrap_or(0);
        let angle = (place as f64 - base as f64) * contact.ends.iter().map(blur).fold(0.0, f64::max);
        let [x, y] = unit(self.conic_at(contact.ends[base]).leg(contact.ends[base].1));
        contact.is_fanned.then(|| moved([x, y], [-y, x], angle))
    }

    fn conics(&self) -> Vec<Vec<Conic>> {
        let mut conics: Vec<Vec<Conic>> = self.spans.iter().map(KnotSpan::conics).collect();
        for (k, end) in self.contacts.iter().filter(|contact| contact.is_fanned).flat_map(|contact| &contact.ends) {
            let Shape::Curved(track, pieces) = &self.spans[*k].shape else { continue };
            let index = end * (pieces.len() - 1);
            let piece = &pieces[index];
            let leaving = [0, 1].map(|end| {
                let is_outer = index == end * (pieces.len() - 1);
                is_outer.then(|| self.fanned((*k, end))).flatten().unwrap_or(piece.conic.leg(end))
            });
            let turned = piece.turned(leaving).filter(|turned| !piece.conic.is_straight() && track.certifies(turned));
            conics[*k][index] = turned.map_or(piece.conic, |turned| turned.conic);
        }
        conics
    }

    fn piece(&self, (k, index): PieceId) -> Option<&Fitted<2>> {
        if let Shape::Curved(_, pieces) = &self.spans[k].shape { pieces.get(index) } else { None }
    }

    /// The ends of a piece that are in contacts, each with the contact and its place there.
    fn contacts_of(&self, (k, index): PieceId) -> impl Iterator<Item = (usize, usize, usize)> {
        let is_outer =
            move |end: &usize| self.piece((k, if *end == 0 { index.wrapping_sub(1) } else { index + 1 })).is_none();
        (0..2).filter(is_outer).filter_map(move |end| self.places.get(&(k, end)).map(|found| (end, found.0, found.1)))
    }

    /// The pieces that may be on the wrong side of a point.
    fn suspects(&self, place: [f64; 2]) -> Vec<PieceId> {
        let is_near = |piece: &Fitted<2>| {
            let reach = 8.0 * piece.error;
            (0..2).all(|axis| {
                let values = piece.conic.points.map(|point| point[axis] - place[axis]);
                values.iter().any(|value| *value <= reach) && values.iter().any(|value| *value >= -reach)
            })
        };
        let all = (0..self.spans.len())
            .flat_map(|k| (0..).map_while(move |index| Some(((k, index), self.piece((k, index))?))));
        all.filter(|(_, piece)| is_near(piece)).map(|(id, _)| id).collect()
    }

    /// How a piece at a contact can give way, if it has not yet.
    fn leaning(&self, id: PieceId) -> Option<Cure> {
        let conic = self.piece(id).filter(|piece| !piece.is_leaning)?.conic;
        self.contacts_of(id).find_map(|(end, contact, place)| {
            let contact = &self.contacts[contact];
            let middle = self.rigid(contact).map_or((contact.ends.len() - 1) as f64 / 2.0, |base| base as f64);
            // A conic that turns to the left has its middle control point on the right.
            let turn = -cross(unit(conic.leg(end)), unit(conic.leg(1 - end))).signum();
            (place as f64 != middle && !conic.is_straight())
                .then_some(Cure::Lean(-12.0 * turn * (place as f64 - middle)))
        })
    }

    /// Whether anything was left to try.
    fn cure(&mut self, faults: &[Fault]) -> bool {
        let (mut fans, mut cures) = (Vec::new(), BTreeMap::new());
        for fault in faults {
            checkpoint();
            let pieces = if fault.pieces.is_empty() { self.suspects(fault.place) } else { fault.pieces.clone() };
            let contacts = pieces.iter().flat_map(|id| self.contacts_of(*id)).map(|found| found.1);
            let unfanned: Vec<usize> = contacts.filter(|contact| !self.contacts[*contact].is_fanned).collect();
            if !unfanned.is_empty() {
                fans.extend(unfanned);
                continue;
            }
            // A piece that leans is clear of its own curve, so it is split only if nothing else can be at fault.
            let error = |id: &PieceId| {
                let piece = self.piece(*id).filter(|piece| piece.error > noise(&piece.conic));
                piece.map_or(0.0, |piece| piece.error * if piece.is_leaning { 1e-9 } else { 1.0 })
            };
            let worst = pieces.iter().map(error).fold(0.0, f64::max);
            for id in pieces.iter().filter(|id| 4.0 * error(id) >= worst) {
                cures.extend(self.leaning(*id).or((worst > 0.0).then_some(Cure::Split)).map(|cure| (*id, cure)));
            }
        }
        fans.iter().for_each(|contact| self.contacts[*contact].is_fanned = true);
        // From the back, so that a split moves no piece that is still to be cured.
        let mut done = None;
        for ((k, index), cure) in cures.into_iter().rev() {
            if done.is_none_or(|done| (k, index) < done) {
                done = self.apply((k, index), cure).map(|first| (k, first)).or(done);
            }
        }
        done.is_some() || !fans.is_empty()
    }

    /// Returns the place of the first piece that changed, if any did.
    fn apply(&mut self, (k, index): PieceId, cure: Cure) -> Option<usize> {
        let Shape::Curved(track, pieces) = &mut self.spans[k].shape else { return None };
        if let Cure::Lean(times) = cure {
            let mut piece = pieces[index];
            (piece.conic, piece.is_leaning) = (piece.conic.swollen(times * (piece.error + noise(&piece.conic))), true);
            if !track.has_pins(&piece) && track.certifies(&piece) {
                pieces[index] = piece;
                return Some(index);
            }
        }
        track.split(pieces, index)
    }
}

pub(super) fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
