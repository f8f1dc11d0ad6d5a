//! The viewer's page: one HTML text that holds its styles, its scripts and its first data.

pub mod drawing;
pub mod layers;
pub mod lines;

use std::collections::BTreeMap;

use sectrix::{Arrangement, Scene};
use serde::Serialize;

use self::drawing::{Drawing, Overview, Sheet};
use self::layers::{Layer, Mark};
use crate::failure::Failure;
use crate::input::Text;
use crate::numbering::Numbering;
use crate::write::json::document;

/// The scripts share one scope, and only the last does anything as it loads.
const SCRIPTS: [&str; 13] = [
    include_str!("assets/dom.js"),
    include_str!("assets/camera.js"),
    include_str!("assets/picture.js"),
    include_str!("assets/paint.js"),
    include_str!("assets/inspect.js"),
    include_str!("assets/handles.js"),
    include_str!("assets/rows.js"),
    include_str!("assets/layers.js"),
    include_str!("assets/gestures.js"),
    include_str!("assets/viewer.js"),
    include_str!("assets/client.js"),
    include_str!("assets/editor.js"),
    include_str!("assets/main.js"),
];

/// Gives a page without a server sharp curves up to some hundred times its first size.
const TOLERANCE: f64 = 3e-6;

/// What the scripts start from. `assets/types.js` describes it for them.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Start<'a> {
    title: &'a str,
    is_y_down: bool,
    lines: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    finished: Option<Finished>,
}

#[derive(Serialize)]
struct Finished {
    overview: Overview,
    drawing: Drawing,
    layers: BTreeMap<Layer, Vec<Mark>>,
    /// Why each of the other layers is left out.
    omitted: BTreeMap<Layer, String>,
}

/// A page that needs no server.
pub fn finished(text: &Text, scene: &Scene, map: &Arrangement) -> Result<String, Failure> {
    let lines = Numbering::new(map).curves;
    let sheet = Sheet::new(map, &lines, TOLERANCE * map.view().size().max_side())?;
    let drawing = Drawing::new(&sheet, &sheet)?;
    let (mut layers, mut omitted) = (BTreeMap::new(), BTreeMap::new());
    for layer in Layer::ALL {
        match layer.saved_marks(&sheet) {
            Ok(marks) => _ = layers.insert(layer, marks),
            Err(reason) => _ = omitted.insert(layer, reason),
        }
    }
    let finished = Finished { overview: Overview::new(map), drawing, layers, omitted };
    let lines = &lines::of_curves(text, scene)?;
    html(&Start { title: &text.title(), is_y_down: scene.is_y_down(), lines, finished: Some(finished) })
}

/// A page that asks its server for every picture.
pub fn editable(title: &str, lines: &[String], is_y_down: bool) -> Result<String, Failure> {
    html(&Start { title, is_y_down, lines, finished: None })
}

fn html(start: &Start) -> Result<String, Failure> {
    // All user text is in this JSON, which cannot end its element without a `<`.
    let data = document(start)?.replace('<', "\\u003c");
    Ok(format!(
        include_str!("assets/page.html"),
        style = include_str!("assets/page.css"),
        scripts = SCRIPTS.join("\n"),
        data = data
    ))
}
