//! The page as one HTML text that holds its styles, its scripts and its first data.
//!
//! `assets/page.html` is the same page as it is served from static files, where it links to them instead.

use std::collections::BTreeMap;

use serde::Serialize;

use super::drawing::{Drawing, Overview, Sheet};
use super::files::Upload;
use super::layers::{Layer, Mark};
use super::lines::Meaning;
use crate::arrangement::Arrangement;
use crate::error::Result;
use crate::format::json::Writer;
use crate::format::{Numbering, Page};

macro_rules! assets {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("assets/", $name)))),*] };
}

const ASSETS: &[(&str, &str)] = assets! {
    "page.css" "address.js" "axes.js" "camera.js" "dom.js" "editor.js" "engine.js" "files.js" "gestures.js" "handles.js"
    "inspect.js" "layers.js" "main.js" "paint.js" "picture.js" "pump.js" "region.js" "rows.js" "viewer.js"
};
const START_TAG: &str = r#"<script type="application/json" id="start">"#;

/// Gives a page without an engine sharp curves up to some hundred times its first size.
const TOLERANCE: f64 = 3e-6;

/// What the scripts start from. `assets/types.js` describes it for them.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Start<'a> {
    title: &'a str,
    lines: &'a [String],
    is_y_down: bool,
    is_served: bool,
    files: &'a [Upload],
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

/// A page that needs no engine. It names the curves by the lines that were `typed`, if those are all of them.
pub fn finished_page(title: &str, mut typed: Vec<String>, map: &Arrangement, page: &Page) -> Result<String> {
    let numbers = Numbering::new(map).curves;
    let sheet = Sheet::new(map, &numbers, TOLERANCE * map.view().size().max_side())?;
    let drawing = Drawing::new(&sheet, &sheet)?;
    let (mut layers, mut omitted) = (BTreeMap::new(), BTreeMap::new());
    for layer in Layer::ALL {
        match layer.saved_marks(&sheet) {
            Ok(marks) => _ = layers.insert(layer, marks),
            Err(reason) => _ = omitted.insert(layer, reason),
        }
    }
    let finished = Some(Finished { overview: Overview::new(map), drawing, layers, omitted });
    typed.retain(|line| matches!(Meaning::of(line), Ok(Meaning::Curve(_))));
    let lines =
        &if typed.len() == numbers.len() { typed } else { map.curves().map(|(_, curve)| curve.to_string()).collect() };
    html(&Start { title, lines, is_y_down: page.is_y_down(), finished, ..Start::default() })
}

/// A page that asks its server for every picture. It starts with some drawings, and some lines after them.
pub fn served_page(title: &str, files: &[Upload], lines: &[String]) -> Result<String> {
    html(&Start { title, lines, files, is_served: true, ..Start::default() })
}

fn html(start: &Start) -> Result<String> {
    // All user text is in this JSON, which cannot end its element without a `<`.
    let data = Writer::new().document(start)?.replace('<', "\\u003c");
    let inline = |line: &str| match ASSETS.iter().find(|(name, _)| line.contains(&format!("=\"{name}\""))) {
        Some(("page.css", style)) => format!("<style>\n{style}</style>\n"),
        Some((_, script)) => format!("<script>\n{script}</script>\n"),
        None if line.starts_with(START_TAG) => format!("{START_TAG}{data}</script>\n"),
        None => format!("{line}\n"),
    };
    Ok(include_str!("assets/page.html").lines().map(inline).collect())
}
