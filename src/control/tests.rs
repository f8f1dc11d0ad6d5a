use std::sync::{Barrier, mpsc};
use std::time::Duration;

use rayon::ThreadPoolBuilder;

use super::stoppable::on_own_threads;
use super::{Control, checkpoint, guarded, join, par_map};
use crate::error::{Error, Result};

/// One thread finishes its half and waits, while the other holds its own half until a stranger's job has run. Only the
/// waiting thread is free to run that job.
#[test]
fn a_job_that_is_taken_up_while_waiting_is_not_watched() {
    type Half<'a> = &'a (dyn Fn(bool) + Sync);
    let calls: [fn(Half); 2] =
        [|half| _ = join(true, || half(false), || half(true)), |half| _ = par_map(&[false, true], 1, |k| half(*k))];
    for call in calls {
        let pool = ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let (both_started, seen) = (Barrier::new(2), std::sync::OnceLock::new());
        let half = |is_second: bool| {
            assert!(Control::current().is_some());
            both_started.wait();
            if is_second {
                let (tell, told) = mpsc::channel();
                pool.spawn(move || tell.send(Control::current().is_some()).unwrap());
                seen.set(told.recv().unwrap()).unwrap();
            }
        };
        let watched = || {
            guarded(|| {
                call(&half);
                Ok(())
            })
        };
        pool.install(|| Control::new().run(watched)).unwrap();
        assert_eq!(seen.get(), Some(&false));
    }
}

fn endless() -> Result<()> {
    par_map(&[(); 4], 1, |()| std::iter::repeat_with(checkpoint).count());
    Ok(())
}

#[test]
fn work_on_threads_of_its_own_is_abandoned_and_later_work_goes_on() {
    let brief = Control::new().with_timeout(Duration::from_millis(20));
    assert_eq!(on_own_threads(brief, || guarded(endless)), Err(Error::TimedOut));
    for _ in 0..2 {
        assert_eq!(on_own_threads(Control::new(), || Ok(par_map(&[1, 2, 3], 1, |k| k * k))), Ok(vec![1, 4, 9]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_memory_limit_stops_only_a_process_that_is_above_it() {
    let outcome = Control::new().with_memory(1000).run(|| guarded(endless));
    assert!(matches!(outcome, Err(Error::Limit { .. })), "{outcome:?}");
    let roomy = Control::new().with_machine_memory().with_timeout(Duration::from_millis(30));
    assert_eq!(roomy.run(|| guarded(endless)), Err(Error::TimedOut));
}
