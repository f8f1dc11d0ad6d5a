//! The options that every command takes.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use rayon::{ThreadBuilder, ThreadPoolBuildError, ThreadPoolBuilder};
use sectrix::{Control, Error, ExactPoint};

use crate::failure::Failure;
use crate::output::{note, stop_writing};
use crate::progress;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// Print one JSON object instead of a summary
    #[arg(long, global = true)]
    pub json: bool,
    /// Write the result to FILE, in the format that its extension names
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print coordinates to N significant digits, correctly rounded
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub digits: Option<u32>,
    /// Use N threads [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Give up after this long, with exit status 3
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Give up with exit status 3 above this much memory, such as 500M or 8G [default: three quarters of the machine's]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    memory: Option<u64>,
    /// Say on standard error which methods took the decisions, and where the time went
    #[arg(long, global = true)]
    stats: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let value = text.parse().ok().and_then(|value| Duration::try_from_secs_f64(value).ok());
    value.ok_or("give a number of seconds, such as 2.5")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(['K', 'M', 'G', 'T', 'B']).unwrap_or(text.len()));
    let (prefix, base) =
        unit.strip_suffix("IB").map_or((unit.trim_end_matches('B'), 1000.0), |prefix| (prefix, 1024.0));
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == prefix);
    let size =
        number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * f64::powi(base, power as i32));
    // No process is smaller, so a bare number below this was meant in some unit.
    size.filter(|size| *size >= 1e6).map(|size| size as u64).ok_or("give a size of at least 1M, such as 500M or 8G")
}

/// Ends the process once it is past a limit. This also covers the work outside the library: waiting for input, and
/// formatting the result.
///
/// It also starts the workers, unless the command is over sooner than they would be of use. The work is done however
/// many of them start.
fn watch(limits: Control, workers: Vec<ThreadBuilder>) {
    _ = std::thread::Builder::new().spawn(move || {
        if !workers.is_empty() {
            std::thread::sleep(Duration::from_millis(1));
            workers.into_iter().for_each(|worker| _ = std::thread::Builder::new().spawn(|| worker.run()));
        }
        loop {
            std::thread::sleep(Duration::from_millis(5));
            if let Err(error) = limits.check() {
                let _no_file_is_half_written = stop_writing();
                match error {
                    Error::Limit { cause, .. } => Failure::limit(format!("{cause} (--memory sets the limit)")),
                    other => other.into(),
                }
                .exit();
            }
        }
    });
}

fn cannot_start(error: ThreadPoolBuildError) -> Failure {
    Failure::io("cannot start threads", &error)
}

impl Options {
    fn limits(&self) -> Control {
        let control =
            self.memory.map_or_else(|| Control::new().with_machine_memory(), |most| Control::new().with_memory(most));
        self.timeout.into_iter().fold(control, Control::with_timeout)
    }

    fn pool(&self) -> ThreadPoolBuilder {
        ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from))
    }

    pub fn start_threads(&self) -> Result<(), Failure> {
        self.pool().build_global().map_err(cannot_start)
    }

    /// Runs a command with these threads and these limits, and shows its progress.
    pub fn supervise(&self, command: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
        let mut workers = Vec::new();
        let pool = self.pool().use_current_thread().spawn_handler(|worker| {
            workers.push(worker);
            Ok(())
        });
        // Unlike the global pool, this one does not wait for its threads. It serves this thread, which is one of them.
        std::mem::forget(pool.build().map_err(cannot_start)?);
        progress::start();
        watch(self.limits(), workers);
        if !self.stats {
            return command();
        }
        let (control, start) = (Control::new(), Instant::now());
        let outcome = control.run(command);
        let stats = control.stats();
        let phases = stats.phases.iter().copied().chain([("total", start.elapsed())]);
        let phases: Vec<String> =
            phases.map(|(name, time)| format!("{name} {:.3}", time.as_secs_f64() * 1e3)).collect();
        note(&format!("decisions: {} in f64, {} refined, {} exact", stats.filtered, stats.refined, stats.exact));
        note(&format!("resultants: {}\nmilliseconds: {}", stats.resultants, phases.join(", ")));
        outcome
    }
}

pub fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_normal() && *value > 0.0)
        .ok_or("give a positive number, such as 1e-3")
}

pub fn pair(text: &str) -> Result<ExactPoint, &'static str> {
    text.parse().map_err(|_| "give two numbers, such as 1/2,-3")
}
