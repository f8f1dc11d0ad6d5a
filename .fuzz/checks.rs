//! What the fuzz targets demand, beyond the absence of panics.

mod scenes;

use std::fmt::Display;
use std::time::Duration;

use sectrix::{Control, Curve, Error, Result, Scene};

pub use scenes::scene;

/// Prints what was made of the fuzzer's bytes, if `SECTRIX_SHOW` is set.
pub fn shown<T: Display>(input: T) -> T {
    if std::env::var_os("SECTRIX_SHOW").is_some() {
        eprintln!("{input}");
    }
    input
}

/// Runs `work` under a time limit, so that libFuzzer's own time-out shows only loops that cannot be cancelled.
pub fn briefly<T>(work: impl FnOnce() -> Result<T>) -> Option<T> {
    match Control::new().with_timeout(Duration::from_millis(500)).run(work) {
        Ok(answer) => Some(answer),
        Err(Error::Input { .. } | Error::Limit { .. } | Error::TimedOut) => None,
        Err(error) => panic!("{error}"),
    }
}

/// Like [`briefly`], for a reader: a refusal must say where the fault is.
pub fn read<T>(reader: impl FnOnce() -> Result<T>) -> Option<T> {
    briefly(|| {
        reader().inspect_err(|error| assert!(*error == Error::TimedOut || error.place().is_some(), "no place: {error}"))
    })
}

/// Every curve that is read can be written as a line, which reads back as a curve that is written the same.
pub fn check_scene(reader: impl FnOnce() -> Result<Scene>) {
    let Some(scene) = read(reader) else { return };
    briefly(|| scene.region());
    for curve in scene.curves().iter().take(8) {
        let line = curve.clone().named("").to_string();
        match line.parse::<Curve>() {
            Ok(again) => assert_eq!(again.to_string(), line),
            Err(error) => assert!(matches!(error, Error::Limit { .. }), "{line}: {error}"),
        }
    }
}
