//! Files, and the curves that a call takes.

use std::sync::Arc;

use sectrix::{Curve, Page, Reader, Repair, Scene, SpaceCurve, Transform, Window, repair};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::argument::{Argument, Bytes};
use crate::fault::{Fault, Result};
use crate::value::{Value, answers, classes, list, record};

classes!(Scene => "Scene", Page => "Page");

calls! {
    Long "Scene.new" (
        contents: Bytes, snap: Option<f64>, layers: Option<Vec<String>>, strokes: Option<bool>, page: Option<Arc<Page>>
    ) => Reader::new()
        .with_snap(snap)
        .with_layers(layers.unwrap_or_default())
        .with_strokes(strokes.unwrap_or(false))
        .with_page(page.map(Arc::unwrap_or_clone).unwrap_or_default())
        .read(&contents.0)?;
    Brief "Scene.curves" (scene: Arc<Scene>) => scene.curves().to_vec();
    Brief "Scene.box" (scene: Arc<Scene>) => scene.window().map(Window::rect);
    Brief "Scene.page" (scene: Arc<Scene>) => scene.page().clone();
    Brief "Scene.warnings" (scene: Arc<Scene>) => scene.warnings().to_vec();
    Brief "Scene.layers" (scene: Arc<Scene>) => scene.layers().to_vec();
    Brief "Scene.repairs" (scene: Arc<Scene>) => scene.repairs().to_vec();

    Brief "Page.new" (is_y_down: Option<bool>) => Page::plain(is_y_down.unwrap_or(false));
    Brief "Page.is_y_down" (page: Arc<Page>) => page.is_y_down();
    Brief "Page.save" (page: Arc<Page>) => save(&*page)?;
    Brief "Page.restore" (saved: String) => restore::<Page>(&saved)?;

    Long "repair" (curves: Curves, snap: f64) => {
        let repaired = repair(&curves.plane()?.list, snap)?;
        record!(Repaired { curves: repaired.curves, repairs: repaired.repairs, widest_gap: repaired.widest_gap })
    };
}

answers! {
    repair: Repair => record!(Repair { x: repair.position.x, y: repair.position.y, gap: repair.gap });
    repairs: &[Repair] => list(repairs.iter().cloned());
}

/// What a result keeps of the files that it comes from.
#[derive(Clone, Default)]
pub struct Origin {
    pub page: Page,
    pub repairs: Vec<Repair>,
    pub warnings: Vec<String>,
}

impl Origin {
    pub fn of(scene: &Scene) -> Self {
        Self { page: scene.page().clone(), repairs: scene.repairs().into(), warnings: scene.warnings().into() }
    }

    /// `None` if nothing moves.
    pub fn map_from(&self, page: &Page) -> Option<Transform> {
        (*page != self.page).then(|| page.map_to(&self.page)).filter(|map| *map != Transform::IDENTITY)
    }

    /// The first drawing sets the page.
    pub fn add(&mut self, other: &Self) {
        if self.page == Page::default() {
            self.page = other.page.clone();
        }
        self.repairs.extend_from_slice(&other.repairs);
        self.warnings.extend_from_slice(&other.warnings);
    }
}

/// A curve, a text of any number of them, a scene, or lists of those.
#[derive(Default)]
pub struct Curves {
    pub list: Vec<Curve>,
    /// The first among the scenes.
    pub window: Option<Window>,
    pub space_curve: Option<SpaceCurve>,
    pub origin: Origin,
}

impl Curves {
    pub fn plane(self) -> Result<Self> {
        match self.space_curve {
            Some(_) => Err(Fault::input("this is a space curve, which only `approximate` takes")),
            None => Ok(self),
        }
    }

    /// The box of a call takes the place of the scene's.
    pub fn within(self, window: Option<Window>) -> Result<Self> {
        Self { window: window.or(self.window), ..self }.plane()
    }

    fn add(&mut self, value: Value) -> Result<()> {
        match value {
            Value::Nothing => {}
            Value::Text(text) => self.add_scene(&Scene::read(text.as_bytes())?)?,
            Value::Object(object) if object.class == "Scene" => {
                self.add_scene(&*Value::Object(object).to::<Arc<_>>()?)?
            }
            Value::List(items) => {
                for (index, item) in items.into_iter().enumerate() {
                    self.add(item).map_err(|fault| fault.in_item(index))?;
                }
            }
            curve => self.list.push(curve.to()?),
        }
        Ok(())
    }

    fn add_scene(&mut self, scene: &Scene) -> Result<()> {
        self.origin.add(&Origin::of(scene));
        let map = self.origin.map_from(scene.page());
        for curve in scene.curves() {
            self.list.push(map.as_ref().map_or_else(|| Ok(curve.clone()), |map| curve.transformed(map))?);
        }
        self.window = self.window.take().or_else(|| scene.window().cloned());
        self.space_curve = self.space_curve.take().or_else(|| scene.space_curve().cloned());
        Ok(())
    }
}

impl Argument for Curves {
    fn from_value(value: Value) -> Result<Self> {
        let mut curves = Self::default();
        curves.add(value).map(|()| curves)
    }
}

/// For pickling.
pub fn save(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(Fault::bug)
}

pub fn restore<T: DeserializeOwned>(saved: &str) -> Result<T> {
    serde_json::from_str(saved).map_err(|error| Fault::input(format_args!("the saved value is damaged: {error}")))
}
