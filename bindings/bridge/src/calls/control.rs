//! Time limits, cancellation and statistics.

use std::sync::Arc;
use std::time::Duration;

use sectrix::{Control, Stats};

use crate::fault::{Fault, Result};
use crate::value::{answers, classes, list, record};

classes!(Control => "Control");

calls! {
    Brief "Control.new" (seconds: Option<f64>, memory: Option<usize>) => new(seconds, memory)?;
    Brief "Control.cancel" (control: Arc<Control>) => control.cancel();
    Brief "Control.stats" (control: Arc<Control>) => control.stats();
}

answers! {
    stats: Stats => record!(Stats {
        filtered: stats.filtered,
        refined: stats.refined,
        exact: stats.exact,
        resultants: stats.resultants,
        phases: list(stats.phases.iter().map(|(name, time)| record!(Phase { name: *name, seconds: time.as_secs_f64() }))),
    });
}

fn new(seconds: Option<f64>, memory: Option<usize>) -> Result<Control> {
    let control = match memory {
        Some(bytes) => Control::new().with_memory(bytes as u64),
        None => Control::new().with_machine_memory(),
    };
    match seconds {
        None => Ok(control),
        // What is too long for a `Duration` is no limit.
        Some(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).into_iter().fold(control, Control::with_timeout))
        }
        Some(_) => Err(Fault::input("a time-out must be a number that is not negative")),
    }
}
