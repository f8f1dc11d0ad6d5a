//! Any bytes as a file, in any encoding.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sectrix_fuzz::check_scene(|| sectrix::Scene::read(bytes)));
