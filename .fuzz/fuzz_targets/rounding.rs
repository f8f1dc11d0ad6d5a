//! Results that are hard to round, in `f64` and on grids.
#![no_main]

#[path = "../../tests/engine/rounding/properties.rs"]
mod properties;
#[path = "../../tests/engine/rounding/scenes.rs"]
mod scenes;
#[path = "../../tests/engine/rounding/valid.rs"]
mod valid;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter();
    let job = scenes::Maker(|count| bytes.next().map_or(0, |byte| usize::from(*byte) % count)).job();
    sectrix_fuzz::shown(&job);
    // These scenes are within every limit, so rounding has no excuse to give up.
    let check = || properties::check(&job).and_then(|()| properties::check_cut(&job));
    sectrix_fuzz::briefly(|| check().inspect_err(|error| assert_eq!(*error, sectrix::Error::TimedOut)));
});
