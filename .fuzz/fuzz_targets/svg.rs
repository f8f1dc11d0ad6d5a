//! Any text as an SVG picture, read for its fills and for its strokes too.
#![no_main]

use sectrix::{Reader, Scene};
use sectrix_fuzz::check_scene;

libfuzzer_sys::fuzz_target!(|text: &str| {
    check_scene(|| Scene::from_svg(text));
    if text.starts_with('<') {
        check_scene(|| Reader::new().with_strokes(true).with_snap(Some(0.01)).with_layers(["*"]).read(text.as_bytes()));
    }
});
