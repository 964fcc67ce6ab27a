//! Work counted in steps, so that every budget but the deadline is the same on every run.

use std::cell::Cell;
use std::time::{Duration, Instant};

use super::control::{Cancelled, Control};

/// When a search that may take exponential time must settle for what it has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    /// A limit too far off for the clock never passes.
    pub(crate) fn after(start: Instant, seconds: f64) -> Self {
        Self(Duration::try_from_secs_f64(seconds).ok().and_then(|limit| start.checked_add(limit)))
    }

    /// For one stage of several: the moment when this share of the time left has gone.
    pub(crate) fn share(self, share: f64) -> Self {
        let now: Instant = Instant::now();
        Self(self.0.map(|end: Instant| now + end.saturating_duration_since(now).mul_f64(share)))
    }

    pub(crate) fn passed(self) -> bool {
        self.0.is_some_and(|end| Instant::now() >= end)
    }
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Cancelled,
    OutOfTime,
}

impl From<Cancelled> for Halt {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// For work whose partial result is worth keeping when time runs out.
pub(crate) fn until_deadline(outcome: Result<(), Halt>) -> Result<(), Cancelled> {
    if outcome == Err(Halt::Cancelled) { Err(Cancelled) } else { Ok(()) }
}

/// The reading of a clock at which some piece of work should end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget(u64);

/// Watches for cancellation and for the deadline. A step is about the work of looking at one edge.
pub(crate) struct Clock<'a> {
    control: &'a Control,
    deadline: Deadline,
    spent: Cell<u64>,
    next_look: Cell<u64>,
    grace_ends: Cell<u64>,
}

impl<'a> Clock<'a> {
    const STEPS_BETWEEN_LOOKS: u64 = 4096;

    pub(crate) fn new(control: &'a Control, deadline: Deadline) -> Self {
        Self { control, deadline, spent: Cell::new(0), next_look: Cell::new(0), grace_ends: Cell::new(0) }
    }

    /// Once this has failed it goes on failing, until there is new grace.
    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<(), Halt> {
        self.spent.set(self.spent.get() + steps as u64);
        if self.spent.get() < self.next_look.get() { Ok(()) } else { self.look() }
    }

    fn look(&self) -> Result<(), Halt> {
        self.control.check()?;
        if self.spent.get() >= self.grace_ends.get() && self.deadline.passed() {
            return Err(Halt::OutOfTime);
        }
        self.next_look.set(self.spent.get() + Self::STEPS_BETWEEN_LOOKS);
        Ok(())
    }

    /// Ignores the deadline for the next `steps`, and no longer.
    pub(crate) fn grant_grace(&self, steps: u64) {
        self.grace_ends.set(self.spent.get() + steps);
        self.next_look.set(0);
    }

    pub(crate) fn budget(&self, steps: u64) -> Budget {
        Budget(self.spent.get().saturating_add(steps))
    }

    pub(crate) fn within(&self, budget: Budget) -> bool {
        self.spent.get() < budget.0
    }

    pub(crate) fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<(), Cancelled> {
        self.control.report(stage, done, total)
    }
}
