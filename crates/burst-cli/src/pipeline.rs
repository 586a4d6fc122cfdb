//! Reads jobs in order, works on them in parallel, and finishes them in order.
//!
//! Each thread takes its own job through all three stages, so the bytes stay in its cache.

use anyhow::Result;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

/// About how many bytes a job should read.
pub(crate) const JOB_BYTES: usize = 1 << 19;
/// Threads are added only while their input buffers fit in this.
const INPUT_BUDGET: usize = 8 << 20;

/// What a stage wants after this job.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    More,
    Stop,
}

impl Next {
    pub(crate) fn more_if(condition: bool) -> Self {
        if condition { Self::More } else { Self::Stop }
    }
}

struct Turns<F> {
    finish: F,
    turn: u64,
    /// Set once no further job may be finished.
    end: Option<Result<()>>,
}

/// Ends the run if a thread panics, which would otherwise leave the others waiting for its turn.
struct Bail<'a, F>(&'a Mutex<Turns<F>>, &'a Condvar);

impl<F> Drop for Bail<'_, F> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.lock().unwrap_or_else(PoisonError::into_inner).end.get_or_insert(Ok(()));
            self.1.notify_all();
        }
    }
}

/// `read` and `work` get the number of the job. The job on which `read` says to stop still runs.
pub(crate) fn run<Job: Default>(
    job_bytes: usize,
    read: impl FnMut(&mut Job) -> Result<Next> + Send,
    work: impl Fn(&mut Job, u64) -> Result<()> + Sync,
    finish: impl FnMut(&mut Job) -> Result<Next> + Send,
) -> Result<()> {
    let source = Mutex::new((read, 0_u64, Next::More));
    let (turns, changed) = (Mutex::new(Turns { finish, turn: 0, end: None }), Condvar::new());
    let worker = || -> Option<()> {
        let (mut job, _bail) = (Job::default(), Bail(&turns, &changed));
        loop {
            let (number, filled) = {
                let (read, count, next) =
                    &mut *source.lock().ok().filter(|source| source.2 == Next::More)?;
                let filled = read(&mut job);
                *next = *filled.as_ref().unwrap_or(&Next::Stop);
                (std::mem::replace(count, *count + 1), filled)
            };
            let worked = filled.and_then(|_| work(&mut job, number));
            let must_wait = |turns: &mut Turns<_>| turns.turn != number && turns.end.is_none();
            let mut turns = changed
                .wait_while(turns.lock().ok()?, must_wait)
                .ok()
                .filter(|t| t.end.is_none())?;
            turns.end = match worked.and_then(|()| (turns.finish)(&mut job)) {
                Ok(Next::More) => None,
                ended => Some(ended.map(drop)),
            };
            turns.turn += 1;
            changed.notify_all();
            turns.end.is_none().then_some(())?;
        }
    };
    let threads = thread::available_parallelism()
        .map_or(1, usize::from)
        .min(INPUT_BUDGET / job_bytes.max(JOB_BYTES));
    thread::scope(|scope| {
        for _ in 1..threads {
            // A thread that cannot start only costs speed.
            let _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    turns.into_inner().unwrap_or_else(PoisonError::into_inner).end.unwrap_or(Ok(()))
}
