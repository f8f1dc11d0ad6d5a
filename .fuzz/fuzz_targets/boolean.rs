//! Booleans of paths on a coarse grid, by the overlay and by the general arrangement.
#![no_main]

#[path = "../../tests/overlay/agreement.rs"]
mod agreement;
#[path = "../../tests/overlay/scenes.rs"]
mod scenes;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter();
    let job = scenes::Maker::new(|count| bytes.next().map_or(0, |byte| usize::from(*byte) % count)).job();
    if std::env::var_os("SECTRIX_SHOW").is_some() {
        eprintln!("{:?} {:?}", job.operation, job.rule);
        job.operands.iter().enumerate().for_each(|(k, curves)| curves.iter().for_each(|curve| eprintln!("{k}: {curve}")));
    }
    sectrix_fuzz::briefly(|| agreement::check(&job));
});
