//! How long work is stopped and watched from another thread.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

/// The work was stopped before it had a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub(crate) struct Cancelled;

/// What a piece of work is doing now.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Progress {
    /// In the user's words, such as "reading".
    pub(crate) stage: &'static str,
    /// From 0 to 1, when the work knows its size.
    pub(crate) fraction: Option<f64>,
}

/// Shared between a piece of work and whoever waits for it.
#[derive(Debug, Default)]
pub(crate) struct Control {
    cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
}

impl Control {
    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// One relaxed load: cheap enough to call for every node of a search.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        if self.cancelled.load(Ordering::Relaxed) { Err(Cancelled) } else { Ok(()) }
    }

    /// Publishes progress, and checks for cancellation. A `total` of 0 means an unknown size.
    /// This takes a lock, so call it every few thousand steps.
    pub(crate) fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<(), Cancelled> {
        let fraction = (total > 0).then(|| (done as f64 / total as f64).min(1.0));
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = Some(Progress { stage, fraction });
        self.check()
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
