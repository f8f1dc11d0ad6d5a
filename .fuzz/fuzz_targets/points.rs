//! Any bytes as a list of points.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    sectrix_fuzz::read(|| sectrix::read_points(bytes));
});
