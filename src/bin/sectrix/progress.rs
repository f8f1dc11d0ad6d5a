//! A sign of life on the terminal, for work that takes more than a second.
//!
//! How much is left cannot be known: one cell may cost more than all the others. So it shows the stage and the time.

use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);
const BAR: usize = 16;
const RUNNER: &str = "===";

pub struct Indicator {
    /// `None` while there is nothing to show.
    stage: Option<&'static str>,
    /// How many columns of the line are in use.
    width: usize,
}

static INDICATOR: Mutex<Indicator> = Mutex::new(Indicator { stage: None, width: 0 });

/// Starts a thread only if someone is watching.
pub fn start() {
    if !std::io::stderr().is_terminal() {
        return;
    }
    let start = Instant::now();
    _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(PATIENCE);
        for frame in 0.. {
            let mut indicator = lock();
            if let Some(stage) = indicator.stage {
                indicator.show(&line(stage, frame, start.elapsed()));
            }
            drop(indicator);
            std::thread::sleep(FRAME);
        }
    });
}

/// Names the work from now on; `None` hides the indicator.
pub fn stage(stage: Option<&'static str>) {
    erase().stage = stage;
}

/// Clears the line, and keeps it clear while the guard lives.
pub fn erase() -> MutexGuard<'static, Indicator> {
    let mut indicator = lock();
    if indicator.width > 0 {
        indicator.show("");
    }
    indicator
}

fn lock() -> MutexGuard<'static, Indicator> {
    INDICATOR.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Indicator {
    /// Overwrites with spaces, since not every terminal knows the escape codes.
    fn show(&mut self, line: &str) {
        _ = std::io::stderr().write_all(format!("\r{line:0$}\r", self.width).as_bytes());
        self.width = line.len();
    }
}

fn line(stage: &str, frame: usize, elapsed: Duration) -> String {
    let room = BAR - RUNNER.len();
    let runner = " ".repeat(room.abs_diff(frame % (2 * room))) + RUNNER;
    format!("[{runner:BAR$}] {stage}, {} s", elapsed.as_secs())
}

#[test]
fn the_runner_goes_to_and_fro() {
    let at = |frame| line("working", frame, Duration::from_millis(2500));
    assert_eq!(at(0), "[             ===] working, 2 s");
    assert_eq!(at(13), "[===             ] working, 2 s");
    assert_eq!(at(14), at(12));
}
