//! Reads jobs in order, works on them in parallel, and finishes them in order.
//!
//! Each thread takes its own job through all three stages, so the bytes stay in its cache.

use crate::Error;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

/// About how many bytes a job should read: with its output, it fits in a second-level cache.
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

/// The first stage, which one thread runs at a time.
struct Intake<Read> {
    read: Read,
    jobs: u64,
    next: Next,
}

/// The last stage, which the threads run in the order of their jobs.
struct Outlet<Finish> {
    finish: Finish,
    turn: u64,
    /// Set once no further job may be finished.
    end: Option<Result<(), Error>>,
}

/// `work` gets the number of the job. The job on which `read` says to stop still runs.
pub(crate) fn run<Job: Default>(
    job_bytes: usize,
    read: impl FnMut(&mut Job) -> Result<Next, Error> + Send,
    work: impl Fn(&mut Job, u64) -> Result<(), Error> + Sync,
    finish: impl FnMut(&mut Job) -> Result<Next, Error> + Send,
) -> Result<(), Error> {
    let intake = Mutex::new(Intake { read, jobs: 0, next: Next::More });
    let outlet = Mutex::new(Outlet { finish, turn: 0, end: None });
    let turn_changed = Condvar::new();

    // It gives `None` if the run ended before this job could.
    let run_job = |job: &mut Job| {
        let mut intake = intake.lock().ok().filter(|intake| intake.next == Next::More)?;
        let number = intake.jobs;
        let filled = (intake.read)(job);
        intake.jobs += 1;
        intake.next = *filled.as_ref().unwrap_or(&Next::Stop);
        drop(intake);

        let worked = filled.and_then(|_| work(job, number));

        let must_wait = |outlet: &mut Outlet<_>| outlet.turn != number && outlet.end.is_none();
        let outlet = turn_changed.wait_while(outlet.lock().ok()?, must_wait);
        let mut outlet = outlet.ok().filter(|outlet| outlet.end.is_none())?;
        outlet.end = match worked.and_then(|()| (outlet.finish)(job)) {
            Ok(Next::More) => None,
            ended => Some(ended.map(drop)),
        };
        outlet.turn += 1;
        turn_changed.notify_all();
        Some(Next::more_if(outlet.end.is_none()))
    };
    let worker = || {
        let mut job = Job::default();
        let run_jobs = || while run_job(&mut job) == Some(Next::More) {};
        // A thread that panics would otherwise leave the others waiting for its turn.
        if let Err(cause) = panic::catch_unwind(AssertUnwindSafe(run_jobs)) {
            outlet.lock().unwrap_or_else(PoisonError::into_inner).end.get_or_insert(Ok(()));
            turn_changed.notify_all();
            panic::resume_unwind(cause);
        }
    };

    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        for _ in 1..cores.min(INPUT_BUDGET / job_bytes.max(JOB_BYTES)) {
            // A thread that cannot start only costs speed.
            let _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    outlet.into_inner().unwrap_or_else(PoisonError::into_inner).end.unwrap_or(Ok(()))
}
