//! Removes half-written files when a signal ends the program.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The files to remove. Hold it while creating one, so that no signal falls in between.
pub(super) fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    static WATCH: Once = Once::new();
    // Without the watcher a signal leaves a temporary file, which harms none of the user's.
    WATCH.call_once(|| drop(watch()));
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
fn watch() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use std::io::IsTerminal;

    // `nohup` moves standard error off the terminal, and then a hang-up must stay ignored.
    let hang_up = std::io::stderr().is_terminal().then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hang_up))?;
    let wait = move || {
        // A caught SIGXFSZ makes the write fail, which is reported like a full disk.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            let paths = PATHS.lock().unwrap_or_else(PoisonError::into_inner);
            paths.iter().for_each(|path| drop(std::fs::remove_file(path)));
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
}

#[cfg(not(unix))]
fn watch() -> std::io::Result<()> {
    Ok(())
}
