//! Booleans of paths on a coarse grid, by the overlay and by the general arrangement.
#![no_main]

#[path = "../../tests/overlay/agreement.rs"]
mod agreement;
#[path = "../../tests/overlay/scenes.rs"]
mod scenes;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter();
    let job = scenes::Maker::new(|count| bytes.next().map_or(0, |byte| usize::from(*byte) % count)).job();
    sectrix_fuzz::shown(format_args!("{:?} {:?}", job.operation, job.rule));
    for (operand, curves) in job.operands.iter().enumerate() {
        curves.iter().for_each(|curve| _ = sectrix_fuzz::shown(format_args!("{operand}: {curve}")));
    }
    sectrix_fuzz::briefly(|| agreement::check(&job));
});
