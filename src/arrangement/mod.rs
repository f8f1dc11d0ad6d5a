//! The arrangement: a half-edge structure that curves enter and leave locally.
//!
//! Inside, the plane is cut at every end of a monotone arc, into *nodes* and *subedges*. What a user sees are the nodes
//! that matter, the *vertices*, and the chains of subedges between them, the *edges*.

mod build;
mod handles;
mod mesh;
mod query;
mod validate;

use std::sync::OnceLock;

pub use build::faces::FaceChange;
pub use handles::{Boundary, Edge, EdgeCurve, Face, HalfEdge, Vertex};
pub(crate) use mesh::arena::{ArcId, NodeId, Slot, SubedgeId};
pub use mesh::{CurveId, EdgeId, FaceId, VertexId};
pub(crate) use mesh::{Half, Mesh, Role};
pub use query::locate::{Contents, Location};
pub use query::nearest::Nearest;
use slotmap::SlotMap;
use smallvec::SmallVec;

use self::build::batch::{Batch, expected_arcs};
use crate::control::{Phase, guarded, shielded, stoppable_change, timed};
use crate::curve::{Curve, Window};
use crate::error::{Error, Result};
use crate::trace::Frame;

/// The vertices, edges and faces into which some curves cut the plane, or a box.
///
/// Its topology is exact. A call that fails or is cancelled leaves it as it was.
///
/// ```
/// use sectrix::{Arrangement, Curve, Location};
///
/// let mut map = Arrangement::new();
/// let circle = map.insert("x^2 + y^2 = 1".parse::<Curve>()?)?;
/// let arch = sectrix::kurbo::QuadBez::new((-2.0, 0.0), (0.0, 1.0), (2.0, 0.0));
/// map.insert(Curve::try_from(arch)?)?;
///
/// assert_eq!(map.faces().count(), 3);
/// assert!(matches!(map.locate((0.0, 0.75))?, Location::Face(_)));
///
/// map.remove(circle)?;
/// assert_eq!(map.faces().count(), 1);
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone)]
pub struct Arrangement {
    window: Option<Window>,
    curves: SlotMap<CurveId, Entry>,
    pub(crate) mesh: Mesh,
    changes: Vec<FaceChange>,
    view: OnceLock<kurbo::Rect>,
    drawn: query::drawn::Drawn,
}

#[derive(Clone)]
struct Entry {
    curve: Curve,
    arcs: SmallVec<[ArcId; 4]>,
}

impl Default for Arrangement {
    fn default() -> Self {
        Self::new()
    }
}

impl Arrangement {
    /// The whole plane, as one face.
    pub fn new() -> Self {
        Self::over(None)
    }

    /// The inside of a box, as one face. No work is done on what lies outside it.
    pub fn within(window: Window) -> Self {
        Self::over(Some(window))
    }

    pub(crate) fn over(window: Option<Window>) -> Self {
        let mesh = Mesh::new(Frame::new(window.as_ref()));
        Self {
            window,
            curves: SlotMap::with_key(),
            mesh,
            changes: Vec::new(),
            view: OnceLock::new(),
            drawn: Default::default(),
        }
    }

    /// The box, if there is one.
    pub fn window(&self) -> Option<&Window> {
        self.window.as_ref()
    }

    /// Adds a curve. The work depends on what the curve meets, not on the size of the arrangement.
    pub fn insert(&mut self, curve: Curve) -> Result<CurveId> {
        Ok(self.insert_all([curve])?[0])
    }

    /// Adds many curves at once, in parallel. This is much faster than adding them one by one.
    pub fn insert_all(&mut self, curves: impl IntoIterator<Item = Curve>) -> Result<Vec<CurveId>> {
        let curves: Vec<Curve> = curves.into_iter().collect();
        stoppable_change(self, move |map| map.insert_batch(curves))
    }

    /// Undoes itself if it fails.
    fn insert_batch(&mut self, curves: Vec<Curve>) -> Result<Vec<CurveId>> {
        // A copy to fall back on lets a large batch be cancelled at any stage. A small one is soon over once planned.
        let (mut sizes, mut arcs) = (curves.iter().map(expected_arcs), 0);
        let is_large = sizes.any(|size| {
            arcs += size;
            arcs >= self.mesh.arcs.len()
        });
        let mut backup = is_large.then(|| self.mesh.clone());
        self.curves.reserve(curves.len());
        let ids: Vec<CurveId> =
            curves.into_iter().map(|curve| self.curves.insert(Entry { curve, arcs: SmallVec::new() })).collect();
        let (mut batch, curves) = (Batch::default(), ids.iter().map(|id| (*id, &self.curves[*id].curve)).collect());
        let staged = guarded(|| timed(Phase::Trace, || self.mesh.stage(curves, &mut batch)));
        for (arc, _) in &batch.arcs {
            self.curves[self.mesh.arcs[*arc].curve].arcs.push(*arc);
        }
        let outcome = guarded(|| {
            staged?;
            let plan = self.mesh.plan(batch);
            if backup.is_none() && plan.candidates.len() >= self.mesh.nodes.len() {
                backup = Some(self.mesh.clone());
            }
            self.changes = if backup.is_some() { self.mesh.link(plan) } else { shielded(|| self.mesh.link(plan)) };
            (self.view, self.drawn) = Default::default();
            Ok(())
        });
        if outcome.is_err() {
            backup.into_iter().for_each(|mesh| self.mesh = mesh);
            for arc in ids.iter().filter_map(|id| self.curves.remove(*id)).flat_map(|entry| entry.arcs) {
                self.mesh.arcs.remove(arc);
            }
            self.mesh.recycle();
        }
        outcome.map(|()| ids)
    }

    /// Takes a curve out, with the vertices that only it caused, and returns it.
    pub fn remove(&mut self, curve: CurveId) -> Result<Curve> {
        guarded(|| {
            let entry = self.curves.remove(curve).ok_or(Error::UnknownCurve)?;
            self.changes = shielded(|| self.mesh.remove(&entry.arcs));
            (self.view, self.drawn) = Default::default();
            Ok(entry.curve)
        })
    }

    /// What the last insertion or removal did to the faces, for a caller that keeps data on them.
    ///
    /// ```
    /// use sectrix::{Arrangement, FaceChange};
    ///
    /// let mut map = Arrangement::new();
    /// let plane = map.faces().next().unwrap().id();
    /// map.insert("x^2 + y^2 = 1".parse()?)?;
    /// let [FaceChange::Split { face, made }] = map.changes() else { panic!() };
    /// assert_eq!((*face, made.len()), (plane, 1));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn changes(&self) -> &[FaceChange] {
        &self.changes
    }

    /// Every curve, with its identifier.
    pub fn curves(&self) -> impl Iterator<Item = (CurveId, &Curve)> {
        self.curves.iter().map(|(id, entry)| (id, &entry.curve))
    }

    /// The curve with this identifier, while it is in the arrangement.
    pub fn curve(&self, id: CurveId) -> Option<&Curve> {
        self.curves.get(id).map(|entry| &entry.curve)
    }

    /// The halves of a curve with their arcs; for a path, in its own order and direction.
    pub(crate) fn route_of(&self, curve: CurveId) -> impl Iterator<Item = (ArcId, Half)> {
        self.curves[curve].arcs.iter().flat_map(|arc| {
            let is_reversed = self.mesh.bezier_arc(*arc).is_some_and(|part| part.is_reversed);
            let mut halves = self.mesh.halves_of(*arc);
            std::iter::from_fn(move || if is_reversed { halves.next_back().map(Half::twin) } else { halves.next() })
                .map(|half| (*arc, half))
        })
    }

    /// The leaves of each implicit curve's quadtree that the curve may meet, cut off at [`view`](Self::view), and
    /// whether arcs may end in each. They are computed anew, for pictures.
    pub fn cells(&self) -> Result<Vec<(kurbo::BezPath, bool)>> {
        guarded(|| Ok(self.mesh.cells(self.view())))
    }
}

impl std::fmt::Debug for Arrangement {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Arrangement")
            .field("curves", &self.curves.len())
            .field("vertices", &self.vertices().count())
            .field("edges", &self.edges().count())
            .field("faces", &self.faces().count())
            .finish()
    }
}
