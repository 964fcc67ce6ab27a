//! Work that runs off the drawing thread, of which only the newest counts.

use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::terminal;
use crate::base::control::{Cancelled, Control, Progress};

type Work<T> = Box<dyn FnOnce(&Worker<T>) -> Result<T, Cancelled> + Send>;

/// A value that is computed from a key, in the background. Asking for another key cancels the
/// work on the one before, and so does dropping the task.
pub(super) struct Task<K, T> {
    name: &'static str,
    key: Option<K>,
    state: State<T>,
    value: Option<T>,
    /// Whether `value` belongs to `key`.
    fresh: bool,
}

enum State<T> {
    Done,
    /// The thread starts with the next `advance`, so that a burst of keys starts only one.
    Wanted(Work<T>),
    Running(Job<T>),
    Stopped,
}

struct Job<T> {
    worker: Arc<Worker<T>>,
    started: Instant,
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.worker.control.cancel();
    }
}

/// What the work sees of its task.
pub(super) struct Worker<T> {
    pub(super) control: Control,
    mail: Mutex<Mail<T>>,
}

struct Mail<T> {
    value: Option<T>,
    finished: bool,
}

impl<T> Worker<T> {
    /// Hands over a value to show until there is a better one.
    pub(super) fn offer(&self, value: T) {
        self.mail.lock().unwrap_or_else(PoisonError::into_inner).value = Some(value);
    }

    fn finish(&self, value: Option<T>) {
        *self.mail.lock().unwrap_or_else(PoisonError::into_inner) = Mail { value, finished: true };
        terminal::wake();
    }
}

/// Work that is under way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Activity {
    /// In the user's words: "searching".
    pub(super) name: &'static str,
    pub(super) started: Instant,
    pub(super) progress: Option<Progress>,
}

impl Activity {
    /// Whether it has lasted long enough for the user to wonder.
    pub(super) fn is_noticeable(&self) -> bool {
        self.started.elapsed() >= Duration::from_millis(200)
    }

    /// `reading 40%`, or `searching 3 s` when the size of the work is unknown.
    pub(super) fn describe(&self) -> String {
        let stage = self.progress.map_or(self.name, |progress| progress.stage);
        match (self.progress.and_then(|progress| progress.fraction), self.started.elapsed().as_secs()) {
            (Some(fraction), _) => format!("{stage} {:.0}%", fraction * 100.0),
            (None, 0) => format!("{stage}…"),
            (None, seconds) => format!("{stage} {seconds} s"),
        }
    }
}

/// A task, whatever it computes.
pub(super) trait Background {
    /// Starts wanted work and takes in its results. Tells whether there was one.
    fn advance(&mut self) -> bool;

    fn activity(&self) -> Option<Activity>;

    /// Cancels the work, and keeps whatever it has offered.
    fn stop(&mut self);
}

impl<K: PartialEq, T: Send + 'static> Task<K, T> {
    pub(super) fn new(name: &'static str) -> Self {
        Self { name, key: None, state: State::Done, value: None, fresh: false }
    }

    /// Has `work` run, unless `key` is what was last asked for.
    pub(super) fn want(&mut self, key: K, work: impl FnOnce(&Worker<T>) -> Result<T, Cancelled> + Send + 'static) {
        if !self.is_for(&key) {
            (self.key, self.state, self.fresh) = (Some(key), State::Wanted(Box::new(work)), false);
        }
    }

    /// Takes a value that is known already.
    pub(super) fn provide(&mut self, key: K, value: T) {
        (self.key, self.state) = (Some(key), State::Done);
        self.accept(value);
    }

    /// Cancels the work and forgets the key. The value is still the latest.
    pub(super) fn abandon(&mut self) {
        (self.key, self.state, self.fresh) = (None, State::Done, false);
    }

    /// Forgets the value too.
    pub(super) fn clear(&mut self) {
        self.abandon();
        self.value.take().into_iter().for_each(discard);
    }

    pub(super) fn key(&self) -> Option<&K> {
        self.key.as_ref()
    }

    pub(super) fn is_for(&self, key: &K) -> bool {
        self.key.as_ref() == Some(key)
    }

    /// The value for the newest key: the result, or the best so far.
    pub(super) fn current(&self) -> Option<&T> {
        self.value.as_ref().filter(|_| self.fresh)
    }

    /// The newest value, which may belong to an earlier key.
    pub(super) fn latest(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// Moves the value out. The work is not repeated for the same key.
    pub(super) fn take(&mut self) -> Option<T> {
        self.value.take().filter(|_| self.fresh)
    }

    pub(super) fn is_stopped(&self) -> bool {
        matches!(self.state, State::Stopped)
    }

    pub(super) fn is_busy(&self) -> bool {
        matches!(self.state, State::Wanted(_) | State::Running(_))
    }

    fn accept(&mut self, value: T) {
        self.value.replace(value).into_iter().for_each(discard);
        self.fresh = true;
    }

    fn start(&self, work: Work<T>) -> State<T> {
        let mail = Mutex::new(Mail { value: None, finished: false });
        let worker = Arc::new(Worker { control: Control::default(), mail });
        let job = Job { worker: worker.clone(), started: Instant::now() };
        let spawned = thread::Builder::new().name(self.name.to_owned()).spawn(move || {
            terminal::rehearse_panic();
            worker.finish(work(&worker).ok());
        });
        if spawned.is_ok() { State::Running(job) } else { State::Stopped }
    }
}

impl<K: PartialEq, T: Send + 'static> Background for Task<K, T> {
    fn advance(&mut self) -> bool {
        self.state = match std::mem::replace(&mut self.state, State::Done) {
            State::Wanted(work) => self.start(work),
            other => other,
        };
        let State::Running(job) = &self.state else { return false };
        let (value, finished) = {
            let mut mail = job.worker.mail.lock().unwrap_or_else(PoisonError::into_inner);
            (mail.value.take(), mail.finished)
        };
        let changed = finished || value.is_some();
        if finished {
            self.state = if value.is_some() { State::Done } else { State::Stopped };
        }
        value.into_iter().for_each(|value| self.accept(value));
        changed
    }

    fn activity(&self) -> Option<Activity> {
        let (started, progress) = match &self.state {
            State::Wanted(_) => (Instant::now(), None),
            State::Running(job) => (job.started, job.worker.control.progress()),
            State::Done | State::Stopped => return None,
        };
        Some(Activity { name: self.name, started, progress })
    }

    fn stop(&mut self) {
        if self.is_busy() {
            self.state = State::Stopped;
        }
    }
}

/// Drops a value on another thread: freeing a table of a million rows takes longer than a frame.
fn discard(value: impl Send + 'static) {
    static BIN: LazyLock<Sender<Box<dyn Send>>> = LazyLock::new(|| {
        let (sender, receiver) = mpsc::channel();
        // Without the thread, sending fails and the sender drops the value itself.
        let _ = thread::Builder::new().spawn(move || receiver.into_iter().for_each(drop));
        sender
    });
    let _ = BIN.send(Box::new(value));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn until(task: &mut Task<u8, u8>, done: impl Fn(&Task<u8, u8>) -> bool) {
        while !done(task) {
            task.advance();
            thread::yield_now();
        }
    }

    #[test]
    fn an_old_value_is_never_current() {
        let mut task = Task::new("test");
        task.want(1, |_| Ok(10));
        until(&mut task, |task| !task.is_busy());
        task.want(1, |_| Ok(11));
        assert_eq!(task.current(), Some(&10));
        task.want(2, |_| Ok(20));
        assert_eq!((task.current(), task.latest()), (None, Some(&10)));
    }

    #[test]
    fn stopping_ends_the_thread_and_keeps_the_best_so_far() {
        let (alive, ended) = mpsc::channel::<()>();
        let mut task = Task::new("test");
        task.want(1, move |worker| {
            let _alive = alive;
            worker.offer(5);
            loop {
                worker.control.check()?;
                thread::yield_now();
            }
        });
        until(&mut task, |task| task.current().is_some());
        task.stop();
        assert_eq!(ended.recv_timeout(Duration::from_secs(30)), Err(mpsc::RecvTimeoutError::Disconnected));
        assert!(task.is_stopped() && task.current() == Some(&5));
    }
}
