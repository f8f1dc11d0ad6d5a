//! Any bytes as a DXF drawing.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sectrix_fuzz::check_scene(|| sectrix::Scene::from_dxf(bytes)));
