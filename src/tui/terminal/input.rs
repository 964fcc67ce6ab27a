//! Sleeping until there is a key, or news from another thread.
//!
//! crossterm's reader is not used: it spins for ever on a closed terminal, and leaves all but the
//! first kilobyte of a burst unread until the next key.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::{AsFd, AsRawFd, RawFd};
use std::os::unix::net::UnixStream;
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::{mem, ptr};

use crossterm::event::Event;

use super::decode::Decoder;

static BELL: OnceLock<UnixStream> = OnceLock::new();

/// Ends `Input::wait`, from any thread.
pub(in crate::tui) fn wake() {
    if let Some(mut bell) = BELL.get() {
        // A full socket wakes the reader just as well.
        let _ = bell.write(&[0]);
    }
}

pub(in crate::tui) struct Input {
    keyboard: File,
    bell: UnixStream,
    decoder: Decoder,
    last_read: Instant,
}

impl Input {
    /// Keys come from the controlling terminal when standard input carries the graph.
    pub(in crate::tui) fn open() -> io::Result<Self> {
        let stdin = io::stdin();
        let keyboard =
            if stdin.is_terminal() { stdin.as_fd().try_clone_to_owned()?.into() } else { File::open("/dev/tty")? };
        let (bell, rope) = UnixStream::pair()?;
        rope.set_nonblocking(true)?;
        let _ = BELL.set(rope);
        Ok(Self { keyboard, bell, decoder: Decoder::default(), last_read: Instant::now() })
    }

    /// Every event that has arrived, so that a held key builds no backlog. There may be none.
    /// An error means that the terminal has gone.
    pub(in crate::tui) fn wait(&mut self, limit: Duration) -> io::Result<Vec<Event>> {
        const MOST_READS: usize = 64;
        let mut limit = self.patience_left().map_or(limit, |left| left.min(limit));
        let mut events = Vec::new();
        let mut bytes = [0; 4096];
        for _ in 0..MOST_READS {
            let [keys, rung] = readable([self.keyboard.as_raw_fd(), self.bell.as_raw_fd()], limit)?;
            if rung {
                let _ = self.bell.read(&mut bytes)?;
            }
            if !keys {
                break;
            }
            match self.keyboard.read(&mut bytes)? {
                0 => return Err(io::ErrorKind::UnexpectedEof.into()),
                count => self.decoder.feed(&bytes[..count], &mut events),
            }
            (self.last_read, limit) = (Instant::now(), Duration::ZERO);
        }
        if self.patience_left() == Some(Duration::ZERO) {
            self.decoder.give_up(&mut events);
        }
        Ok(events)
    }

    /// The replies to the status query that have come since the last call.
    pub(in crate::tui) fn take_replies(&mut self) -> usize {
        mem::take(&mut self.decoder.replies)
    }

    fn patience_left(&self) -> Option<Duration> {
        Some(self.decoder.patience()?.saturating_sub(self.last_read.elapsed()))
    }
}

/// `select` rather than `poll`, which macOS refuses for `/dev/tty`.
fn readable(files: [RawFd; 2], limit: Duration) -> io::Result<[bool; 2]> {
    let end = files[0].max(files[1]) + 1;
    if end as usize > libc::FD_SETSIZE {
        return Err(io::Error::other("too many files are open"));
    }
    let mut limit = libc::timeval { tv_sec: limit.as_secs() as _, tv_usec: limit.subsec_micros() as _ };
    // SAFETY: an all-zero set is an empty one, both descriptors fit in it, and the pointers are to locals.
    unsafe {
        let mut set: libc::fd_set = mem::zeroed();
        files.into_iter().for_each(|file| libc::FD_SET(file, &mut set));
        if libc::select(end, &mut set, ptr::null_mut(), ptr::null_mut(), &mut limit) >= 0 {
            return Ok(files.map(|file| libc::FD_ISSET(file, &set)));
        }
    }
    let error = io::Error::last_os_error();
    if error.kind() == io::ErrorKind::Interrupted { Ok([false; 2]) } else { Err(error) }
}
