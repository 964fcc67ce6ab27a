//! A progress line on standard error, for work that takes long enough to wonder about.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::base::control::Control;

const PATIENCE: Duration = Duration::from_millis(400);
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `work`, which must print nothing itself, and shows what it reports if standard error is
/// a terminal. The line is gone when this returns.
pub(super) fn watch<T>(work: impl FnOnce(&Control) -> T) -> T {
    let control = Control::default();
    if !io::stderr().is_terminal() {
        return work(&control);
    }
    let (working, done) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let control = &control;
        scope.spawn(move || {
            let started = Instant::now();
            let mut shown = 0;
            while done.recv_timeout(if shown == 0 { PATIENCE } else { REFRESH }) == Err(RecvTimeoutError::Timeout) {
                let stage = control.progress().map_or("working".to_owned(), |progress| match progress.fraction {
                    Some(fraction) => format!("{} {:.0}%", progress.stage, fraction * 100.0),
                    None => progress.stage.to_owned(),
                });
                let line = format!("{stage} ({:.1} s)", started.elapsed().as_secs_f64());
                shown = line.len().max(shown);
                let _ = write!(io::stderr(), "\r{line:shown$}");
            }
            if shown > 0 {
                let _ = write!(io::stderr(), "\r{:shown$}\r", "");
            }
        });
        let _working = working;
        work(control)
    })
}
