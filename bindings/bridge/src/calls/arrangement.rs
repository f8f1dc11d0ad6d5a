//! Building, changing, querying and writing arrangements.

use std::ops::Deref;
use std::sync::{Arc, Mutex, MutexGuard};

use sectrix::json::Writer;
use sectrix::{Arrangement, Control, Curve, CurveId, ExactPoint, FaceChange, FaceId, Page, Window, dxf, svg, viewer};

use super::point::{Points, with_points};
use super::region::Area;
use super::scene::{Curves, Origin, restore, save};
use crate::argument::Argument;
use crate::fault::{Fault, Result};
use crate::value::{Answer, Value, answers, classes, items_of, list, record};

classes!(Plan => "Arrangement");

calls! {
    Long "Arrangement.new" (curves: Curves, r#box: Option<Window>) => {
        let Curves { list, window, origin, .. } = curves.within(r#box)?;
        Plan::build(list, window, origin)?
    };
    Brief "Arrangement.copy" (map: Map) => Plan { map: Mutex::new(map.map), origin: map.plan.origin.clone() };
    Long "Arrangement.insert" (plan: Arc<Plan>, curve: Curve) => plan.change(|map| map.insert(curve))?;
    Long "Arrangement.insert_all" (plan: Arc<Plan>, curves: Curves) => {
        let curves = curves.plane()?.list;
        plan.change(|map| map.insert_all(curves))?
    };
    Long "Arrangement.remove" (plan: Arc<Plan>, curve: CurveId) => plan.change(|map| map.remove(curve))?;

    Brief "Arrangement.changes" (map: Map) => list(map.changes());
    Brief "Arrangement.curves" (map: Map) =>
        list(map.curves().map(|(id, curve)| Value::Tuple(vec![id.into_value(), curve.clone().into_value()])));
    Brief "Arrangement.vertices" (map: Map) => list(map.vertices());
    Brief "Arrangement.edges" (map: Map) => list(map.edges());
    Brief "Arrangement.faces" (map: Map) => list(map.faces());
    Brief "Arrangement.box" (map: Map) => map.window().map(Window::rect);
    Brief "Arrangement.view" (map: Map) => map.view();
    Brief "Arrangement.page" (map: Map) => map.page().clone();
    Brief "Arrangement.repairs" (map: Map) => &map.plan.origin.repairs[..];

    Long "Arrangement.locate" (map: Map, point: ExactPoint) => map.locate(point)?;
    Long "Arrangement.locate_all" (map: Map, points: Points) =>
        items_of(with_points!(points => points.into_iter().map(|point| map.locate(point)).collect::<sectrix::Result<_>>())?);
    Long "Arrangement.nearest" (map: Map, point: ExactPoint) => map.nearest(point)?.map(|nearest| record!(Nearest {
        x: nearest.point.x,
        y: nearest.point.y,
        distance: nearest.distance,
        curve: nearest.curve,
        location: nearest.location,
    }));
    Long "Arrangement.contents" (map: Map, r#box: Window) => {
        let contents = map.contents(&r#box)?;
        record!(Contents { vertices: contents.vertices, edges: contents.edges, faces: contents.faces })
    };
    Long "Arrangement.validate" (map: Map) => map.validate()?;
    Long "Arrangement.region" (map: Map, faces: Vec<FaceId>) => Area::outlined(map.outline(faces)?, &map.plan.origin);
    Long "Arrangement.face_regions" (map: Map) =>
        list(map.face_outlines()?.into_iter().map(|outline| Area::outlined(outline, &map.plan.origin)));

    Long "Arrangement.to_svg" (map: Map) => svg::faces(&map, map.page())?;
    Long "Arrangement.to_dxf" (map: Map, tolerance: Option<f64>) => dxf::edges(&map, map.page(), tolerance)?;
    Long "Arrangement.to_html" (map: Map, title: String) => viewer::finished_page(&title, Vec::new(), &map, map.page())?;
    Long "Arrangement.to_json" (map: Map, digits: Option<usize>) =>
        Writer::new().with_digits(digits).with_repairs(&map.plan.origin.repairs).arrangement(&map)?;
    Long "Arrangement.save" (map: Map) =>
        save(&(map.curves().map(|(_, curve)| curve).collect::<Vec<_>>(), map.window(), map.page()))?;
    Long "Arrangement.restore" (saved: String) => {
        let (curves, window, page) = restore(&saved)?;
        Plan::build(curves, window, Origin { page, ..Origin::default() })?
    };
}

answers! {
    change: &FaceChange => match change.clone() {
        FaceChange::Split { face, made } => record!(FaceChange { face: face, made: made, destroyed: Value::List(Vec::new()) }),
        FaceChange::Merged { face, destroyed } => record!(FaceChange { face: face, made: Value::List(Vec::new()), destroyed: destroyed }),
        _ => Value::Nothing,
    };
}

/// An arrangement that several threads may read and change. A reader keeps the state that it began with.
pub struct Plan {
    map: Mutex<Arc<Arrangement>>,
    origin: Origin,
}

impl Plan {
    fn build(curves: Vec<Curve>, window: Option<Window>, origin: Origin) -> Result<Self> {
        let mut map = window.map_or_else(Arrangement::new, Arrangement::within);
        map.insert_all(curves)?;
        Ok(Self { map: Mutex::new(map.into()), origin })
    }

    fn lock(&self) -> Result<MutexGuard<'_, Arc<Arrangement>>> {
        // With one thread, only a call that never came back can be holding the lock.
        let guard = if cfg!(target_family = "wasm") { self.map.try_lock().ok() } else { self.map.lock().ok() };
        guard.ok_or_else(|| Fault::bug("an earlier call has damaged this arrangement"))
    }

    fn change<T>(&self, change: impl FnOnce(&mut Arrangement) -> sectrix::Result<T>) -> Result<T> {
        if cfg!(panic = "unwind") || Control::current().is_none() {
            return Ok(change(Arc::make_mut(&mut *self.lock()?))?);
        }
        // A time-out would leave the lock taken.
        let mut copy = Arrangement::clone(&*self.lock()?);
        let answer = change(&mut copy)?;
        *self.lock()? = copy.into();
        Ok(answer)
    }
}

/// An arrangement as it is when a call begins.
pub struct Map {
    map: Arc<Arrangement>,
    plan: Arc<Plan>,
}

impl Map {
    fn page(&self) -> &Page {
        &self.plan.origin.page
    }
}

impl Deref for Map {
    type Target = Arrangement;

    fn deref(&self) -> &Arrangement {
        &self.map
    }
}

impl Argument for Map {
    fn from_value(value: Value) -> Result<Self> {
        let plan: Arc<Plan> = value.to()?;
        let map = plan.lock()?.clone();
        Ok(Self { map, plan })
    }
}
