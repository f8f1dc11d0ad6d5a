//! A limit on the memory of the process.

use std::sync::{Mutex, OnceLock};
use std::time::Duration;

use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

use super::clock::Instant;
use crate::error::{Error, Result};

/// Asking the system takes some tens of microseconds.
const BETWEEN_READINGS: Duration = Duration::from_millis(5);

#[derive(Debug)]
pub(super) struct MemoryLimit {
    /// The machine's is found at the first reading, which a short call never comes to.
    bytes: OnceLock<u64>,
    next_reading: Mutex<Instant>,
}

impl MemoryLimit {
    pub(super) fn new(bytes: Option<u64>) -> Self {
        let wait = if bytes.is_some() { Duration::ZERO } else { BETWEEN_READINGS };
        Self {
            bytes: bytes.map_or_else(OnceLock::new, OnceLock::from),
            next_reading: Mutex::new(Instant::now() + wait),
        }
    }

    pub(super) fn check(&self, now: Instant) -> Result<()> {
        let Some(mut next) = self.next_reading.try_lock().ok().filter(|next| now >= **next) else { return Ok(()) };
        let limit = *self.bytes.get_or_init(share_of_machine);
        if resident_bytes().is_some_and(|bytes| bytes > limit) {
            let megabytes = limit / 1_000_000;
            let cause =
                format!("this needs more than the {megabytes} MB of memory allowed; allow more, or split the work");
            return Err(Error::limit(cause));
        }
        *next = now + BETWEEN_READINGS;
        Ok(())
    }
}

fn resident_bytes() -> Option<u64> {
    let (mut system, own) = (System::new(), sysinfo::get_current_pid().ok()?);
    let memory_only = ProcessRefreshKind::nothing().without_tasks().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, memory_only);
    system.process(own).map(sysinfo::Process::memory)
}

fn share_of_machine() -> u64 {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let installed = Some(system.total_memory()).filter(|bytes| *bytes > 0);
    let container = installed.and_then(|_| system.cgroup_limits()).map(|limits| limits.total_memory);
    let physical = [installed, container].into_iter().flatten().map(|bytes| bytes / 4 * 3);
    // A full list that doubles takes three times its size in addresses at once.
    physical.chain(address_space().map(|bytes| bytes / 3)).min().unwrap_or(u64::MAX)
}

fn address_space() -> Option<u64> {
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    limits.lines().find_map(|line| line.strip_prefix("Max address space"))?.split_whitespace().next()?.parse().ok()
}
