//! Dropping frames while the terminal is behind.
//!
//! SSH takes all that is written at once, and queues it, so a write never blocks on a slow link.
//! A terminal answers a status query only when it has shown all that came before, so the answers
//! tell how much is still on its way.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// Device status report. A terminal answers it with [`REPLY`].
pub(in crate::tui) const QUERY: &[u8] = b"\x1b[5n";
pub(super) const REPLY: &[u8] = b"\x1b[0n";

/// No frame is sent while more bytes than this are on their way: 64 ms at 256 kbit/s. Small frames
/// thus never wait for a round trip.
const WINDOW: usize = 2048;
/// A reply that takes longer counts as lost, and one more frame goes out.
const TIMEOUT: Duration = Duration::from_millis(1500);
/// After this many in a row the terminal counts as silent, until it replies again.
const MOST_TIMEOUTS: u8 = 2;
/// A round trip on a slow link. A terminal that has never replied is not waited for any longer.
const FIRST_REPLY: Duration = Duration::from_millis(400);

#[derive(Debug)]
pub(in crate::tui) struct Pacer {
    /// For each query without a reply, the bytes between it and the one before.
    queried: VecDeque<usize>,
    /// The bytes since the last query.
    unqueried: usize,
    /// Since the last reply. It starts at its limit, so that a silent terminal never holds up a frame.
    timeouts: u8,
    /// When the wait for the next reply began.
    since: Instant,
}

impl Pacer {
    pub(in crate::tui) fn new(now: Instant) -> Self {
        Self { queried: VecDeque::new(), unqueried: 0, timeouts: MOST_TIMEOUTS, since: now }
    }

    fn is_silent(&self) -> bool {
        self.timeouts >= MOST_TIMEOUTS
    }

    /// Counts bytes that were sent, if any. Tells whether a [`QUERY`] must follow them.
    pub(in crate::tui) fn sent(&mut self, bytes: usize, now: Instant) -> bool {
        self.unqueried += bytes;
        let is_due: bool = self.unqueried >= WINDOW / 2 && (self.queried.is_empty() || !self.is_silent());
        if is_due {
            if self.queried.is_empty() {
                self.since = now;
            }
            self.queried.push_back(std::mem::take(&mut self.unqueried));
        }
        is_due
    }

    pub(in crate::tui) fn replied(&mut self, replies: usize, now: Instant) {
        if replies > 0 {
            self.queried.drain(..replies.min(self.queried.len()));
            (self.timeouts, self.since) = (0, now);
        }
    }

    /// How long the next frame must wait if no reply comes, or `None` if it may go now.
    pub(in crate::tui) fn delay(&mut self, now: Instant) -> Option<Duration> {
        if self.is_silent() || self.queried.is_empty() || self.queried.iter().sum::<usize>() + self.unqueried <= WINDOW
        {
            return None;
        }
        let left: Option<Duration> = TIMEOUT.checked_sub(now - self.since);
        if left.is_none() {
            self.queried.clear();
            self.timeouts += 1;
        }
        left
    }

    /// How long a reply may still come. The shell would get it as typed text, if it had the terminal by then.
    pub(in crate::tui) fn reply_expected(&self, now: Instant) -> Option<Duration> {
        let limit: Duration = if self.is_silent() { FIRST_REPLY } else { TIMEOUT };
        limit.checked_sub(now - self.since).filter(|_: &Duration| !self.queried.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_silent_terminal_is_asked_once_and_never_waited_for() {
        let now = Instant::now();
        let mut pacer = Pacer::new(now);
        assert_eq!((0..50).filter(|_| pacer.sent(6000, now)).count(), 1);
        assert_eq!(pacer.delay(now), None);
    }

    #[test]
    fn a_terminal_that_falls_silent_is_given_up_on_until_it_replies() {
        let mut now = Instant::now();
        let mut pacer = Pacer::new(now);
        pacer.replied(1, now);
        for _ in 0..MOST_TIMEOUTS {
            assert!(pacer.sent(6000, now) && pacer.delay(now) == Some(TIMEOUT));
            now += 2 * TIMEOUT;
            assert_eq!(pacer.delay(now), None);
        }
        assert!(pacer.sent(6000, now) && !pacer.sent(6000, now) && pacer.delay(now).is_none());
        pacer.replied(1, now);
        assert!(pacer.sent(0, now) && pacer.delay(now).is_some());
        pacer.replied(1, now);
        assert_eq!((pacer.delay(now), pacer.reply_expected(now)), (None, None));
    }
}
