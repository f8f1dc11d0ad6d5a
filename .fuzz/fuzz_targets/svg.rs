//! Any text as an SVG picture.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| sectrix_fuzz::check_scene(|| sectrix::Scene::from_svg(text)));
