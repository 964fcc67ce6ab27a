//! Processor time, for the experiment and for the time that the index takes to build.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// Measures the processor time of the thread that started it. On a busy machine the wall clock
/// would not do: one pause of the thread can outlast ten thousand queries of the index.
#[derive(Debug)]
pub(super) struct Stopwatch(Duration);

impl Stopwatch {
    pub(super) fn start() -> Self {
        Self(now())
    }

    pub(super) fn elapsed(&self) -> Duration {
        now().saturating_sub(self.0)
    }
}

fn now() -> Duration {
    static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);
    thread_time().unwrap_or_else(|| EPOCH.elapsed())
}

#[cfg(unix)]
fn thread_time() -> Option<Duration> {
    let mut time = std::mem::MaybeUninit::<libc::timespec>::uninit();
    // SAFETY: the pointer is valid for one `timespec`, which is read only if the call has filled it in.
    let time = unsafe {
        (libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, time.as_mut_ptr()) == 0).then(|| time.assume_init())
    }?;
    Some(Duration::new(time.tv_sec as u64, time.tv_nsec as u32))
}

#[cfg(not(unix))]
fn thread_time() -> Option<Duration> {
    None
}
