//! The way of each curve through the arrangement, and the nodes at which its conics must end.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kurbo::Vec2;

use crate::arrangement::{ArcId, Arrangement, CurveId, Half, Mesh, NodeId, Role};
use crate::control::{checkpoint, par_map};
use crate::curve::Kind;
use crate::math::real::Real;
use crate::solve::germ::{Germs, other_half};
use crate::trace::{Implicit, Shape, implicit_tangent};

/// Below this sine, a crossing is too flat to be left inside two conics: rounding would move it far.
const FLAT_CROSSING: f64 = 1e-2;

/// Halves of one curve that follow each other on a branch.
pub(super) struct Walk {
    pub(super) curve: usize,
    /// The first starts at a knot.
    pub(super) halves: Vec<Half>,
    pub(super) is_closed: bool,
}

pub(super) struct Ways {
    pub(super) walks: Vec<Walk>,
    /// The nodes that no conic may have inside.
    pub(super) knots: HashSet<NodeId>,
    /// The unit tangents of the halves that leave singular points.
    pub(super) singular_tangents: HashMap<Half, Vec2>,
}

/// For a half that leaves a node, the other one of its branch.
type Partners = HashMap<Half, Half>;

impl Ways {
    pub(super) fn new(map: &Arrangement) -> Self {
        let (mesh, curves) = (&map.mesh, map.curves().enumerate().collect::<Vec<_>>());
        let found = par_map(&curves, 1 + curves.len() / 64, |(index, (id, curve))| {
            let (mut route, mut tangents) = (map.route_of(*id).collect::<Vec<_>>(), Vec::new());
            let partners = match curve.kind {
                Kind::Path(_) => along_path(mesh, &route),
                Kind::Implicit(_) | Kind::Patch(_) => along_branches(mesh, *id, &route, &mut tangents),
                Kind::Trimmed(_) => {
                    orient(mesh, &mut route);
                    along_path(mesh, &route)
                }
            };
            (walks(mesh, *index, &route, partners), tangents)
        });
        let (walks, tangents): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        let singular_tangents = tangents.into_iter().flatten().collect();
        let mut ways = Self { walks: walks.into_iter().flatten().collect(), knots: HashSet::new(), singular_tangents };
        ways.find_knots(mesh);
        ways
    }

    /// The unit tangent with which a half leaves its node.
    pub(super) fn tangent(&self, mesh: &Mesh, half: Half) -> Vec2 {
        let (id, node) = (mesh.subedges[half.subedge()].arcs[0], mesh.tail(half));
        let arc = &mesh.arcs[id].arc;
        let is_smooth = |curve: &Implicit| {
            !is_corner(mesh, id, node) || !Germs::new(curve.equation.clone()).is_singular(mesh.point(node))
        };
        let along = match (self.singular_tangents.get(&half), &arc.shape) {
            (Some(tangent), _) => *tangent,
            (_, Shape::Bezier(part)) if arc.flat_axis().is_none() => {
                part.bezier.tangent(&Real::float(mesh.parameter(id, node)))
            }
            (_, Shape::Implicit(branch)) if arc.flat_axis().is_none() && is_smooth(&branch.curve) => {
                implicit_tangent(&branch.curve.equation, mesh.point(node))
            }
            _ => arc.heading(half.is_backward()),
        };
        arc.oriented(along, half.is_backward())
    }

    /// Conics pass only hidden nodes, and points where two smooth branches cross at a clear angle.
    fn find_knots(&mut self, mesh: &Mesh) {
        let is_crossing = |node: NodeId| {
            let is_plain = |arc: ArcId| match &mesh.arcs[arc].arc.shape {
                Shape::Implicit(_) => {
                    !is_corner(mesh, arc, node) || self.singular_tangents.contains_key(&mesh.nodes[node].star[0])
                }
                Shape::Bezier(_) => !is_corner(mesh, arc, node),
                _ => false,
            };
            let star = &mesh.nodes[node].star;
            star.len() == 4
                && mesh.arcs_at(node).all(is_plain)
                && self.tangent(mesh, star[0]).cross(self.tangent(mesh, star[1])).abs() > FLAT_CROSSING
        };
        let nodes: Vec<_> =
            mesh.nodes.iter().filter(|(_, node)| !matches!(node.role, Role::Hidden | Role::Anchor)).collect();
        let knots = par_map(&nodes, 256, |(node, _)| (!is_crossing(*node)).then_some(*node));
        self.knots = knots.into_iter().flatten().collect();
        for walk in &self.walks {
            let ends = [mesh.tail(walk.halves[0]), mesh.head(walk.halves[walk.halves.len() - 1])];
            self.knots.extend(ends.into_iter().filter(|_| !walk.is_closed));
            let following = walk.halves[1..].iter().chain(walk.is_closed.then(|| &walk.halves[0]));
            for (before, after) in walk.halves.iter().zip(following) {
                let star = &mesh.nodes[mesh.tail(*after)].star;
                let place = |half: Half| star.iter().position(|other| *other == half).unwrap_or(0);
                if 2 * place(before.twin()).abs_diff(place(*after)) != star.len() {
                    self.knots.insert(mesh.tail(*after));
                }
            }
        }
        for walk in &mut self.walks {
            let start = walk.halves.iter().position(|half| self.knots.contains(&mesh.tail(*half)));
            walk.halves.rotate_left(start.unwrap_or(0));
            self.knots.insert(mesh.tail(walk.halves[0]));
        }
    }

    /// The halves from each knot to the next. Curves that overlap share them. The sides of a box come last.
    pub(super) fn spans(&self, mesh: &Mesh) -> Vec<Vec<Half>> {
        let mut seen = HashSet::new();
        let parts =
            self.walks.iter().flat_map(|walk| walk.halves.chunk_by(|a, _| !self.knots.contains(&mesh.head(*a))));
        let parts = parts.filter(|halves| halves.iter().filter(|half| seen.insert(half.subedge())).count() > 0);
        let sides = mesh.subedges.keys().filter(|subedge| mesh.frame.is_bounded() && mesh.side_of(*subedge).is_some());
        parts.map(<[Half]>::to_vec).chain(sides.map(|subedge| vec![Half::forward(subedge)])).collect()
    }
}

fn is_corner(mesh: &Mesh, arc: ArcId, node: NodeId) -> bool {
    mesh.end_of(arc, node).is_some_and(|end| mesh.arcs[arc].arc.corners[end])
}

/// The implicit arcs of a trimmed curve come in its order, but each from left to right. This turns those that it passes
/// the other way.
fn orient(mesh: &Mesh, route: &mut [(ArcId, Half)]) {
    for steps in route.chunk_by_mut(|a, b| a.0 == b.0) {
        if steps[0].1.is_backward() != mesh.arcs[steps[0].0].arc.is_reversed() {
            steps.reverse();
            steps.iter_mut().for_each(|step| step.1 = step.1.twin());
        }
    }
}

/// A path goes its own way, but passes nothing twice.
fn along_path(mesh: &Mesh, route: &[(ArcId, Half)]) -> Partners {
    let (mut seen, mut partners) = (HashSet::new(), Partners::new());
    let fresh: Vec<Half> = route.iter().map(|step| step.1).filter(|half| seen.insert(half.subedge())).collect();
    for contour in fresh.chunk_by(|a, b| mesh.head(*a) == mesh.tail(*b)) {
        let joints =
            contour.iter().zip(contour.iter().cycle().skip(1)).filter(|(a, b)| mesh.head(**a) == mesh.tail(**b));
        partners.extend(joints.flat_map(|(a, b)| [(a.twin(), *b), (*b, a.twin())]));
    }
    partners
}

/// Pairs the halves of each separately traced factor: by its germ at a singular point, and elsewhere as the two there are.
fn along_branches(mesh: &Mesh, curve: CurveId, route: &[(ArcId, Half)], tangents: &mut Vec<(Half, Vec2)>) -> Partners {
    let factor_of = |arc: ArcId| match &mesh.arcs[arc].arc.shape {
        Shape::Implicit(branch) if mesh.arcs[arc].curve == curve => Some(&branch.curve),
        _ => None,
    };
    let (mut partners, mut seen) = (Partners::new(), HashSet::new());
    let mut germs: HashMap<*const Implicit, Germs> = HashMap::new();
    for (arc, node) in route.iter().flat_map(|(arc, half)| [(*arc, mesh.tail(*half)), (*arc, mesh.head(*half))]) {
        checkpoint();
        let Some(factor) = factor_of(arc).filter(|factor| seen.insert((node, Arc::as_ptr(factor)))) else { continue };
        let is_own = |other: &ArcId| factor_of(*other).is_some_and(|other| Arc::ptr_eq(other, factor));
        let star = mesh.nodes[node].star.iter().copied();
        let star: Vec<Half> = star.filter(|half| mesh.subedges[half.subedge()].arcs.iter().any(is_own)).collect();
        let mut branches = if star.len() == 2 { vec![0; 2] } else { Vec::new() };
        // At the border of a patch, which has a dot there, only some halves of a germ are left.
        let is_dot = |other: ArcId| mesh.arcs[other].curve == curve && mesh.arcs[other].arc.is_dot();
        let is_cut =
            mesh.nodes[node].role == Role::Frame || mesh.arcs[arc].arc.is_trimmed() && mesh.arcs_at(node).any(is_dot);
        if is_corner(mesh, arc, node) && !is_cut {
            let germs = germs.entry(Arc::as_ptr(factor)).or_insert_with(|| Germs::new(factor.equation.clone()));
            let germ = germs.at(mesh.point(node), star.len() / 2);
            tangents.extend(star.iter().zip(&germ.around).map(|(half, branch)| (*half, germ.tangents[*branch])));
            branches = germ.around;
        }
        let pair = |place: usize| Some((*star.get(place)?, *star.get(other_half(&branches, place)?)?));
        partners.extend((0..branches.len()).filter_map(pair));
    }
    partners
}

/// Follows the partners. The box is open, so nothing goes on at its border.
fn walks(mesh: &Mesh, curve: usize, route: &[(ArcId, Half)], mut partners: Partners) -> Vec<Walk> {
    partners.retain(|half, _| mesh.nodes[mesh.tail(*half)].role != Role::Frame);
    let next = |half: &Half| partners.get(&half.twin()).copied();
    let (mut walks, mut seen) = (Vec::new(), HashSet::new());
    for (_, seed) in route {
        if seen.contains(&seed.subedge()) {
            continue;
        }
        let from =
            |start: Half| std::iter::successors(Some(start), move |half| next(half).filter(|half| *half != start));
        let last_back = from(seed.twin()).last().unwrap_or(seed.twin());
        let is_closed = next(&last_back).is_some();
        let halves: Vec<Half> = from(if is_closed { *seed } else { last_back.twin() }).collect();
        seen.extend(halves.iter().map(|half| half.subedge()));
        walks.push(Walk { curve, halves, is_closed });
    }
    walks
}

pub(super) fn position(mesh: &Mesh, node: NodeId) -> [f64; 2] {
    let point = mesh.point(node).position();
    [point.x, point.y]
}
