//! Taking the terminal over, and giving it back whatever happens.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

use super::input::wake;

/// The alternate screen, no cursor, no wrapping, bracketed paste, and mouse buttons and drags.
/// crossterm's mouse capture also asks for every movement, which would flood a slow link.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const LEAVE: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?2004l\x1b[?7h\x1b[0m\x1b[?25h\x1b[?1049l";

static TAKEN: AtomicBool = AtomicBool::new(false);
static PANICKED: AtomicBool = AtomicBool::new(false);

pub(in crate::tui) fn take() -> io::Result<()> {
    enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    send(ENTER.as_bytes())
}

/// Harmless to repeat, and on a terminal that has gone.
pub(in crate::tui) fn give_back() {
    let mut out = io::stdout().lock();
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = disable_raw_mode();
        let _ = out.write_all(LEAVE.as_bytes()).and_then(|()| out.flush());
    }
}

/// Writes nothing once the terminal is given back, so that no frame lands on a panic's message.
pub(in crate::tui) fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    if is_taken() { out.write_all(bytes).and_then(|()| out.flush()) } else { Ok(()) }
}

pub(super) fn is_taken() -> bool {
    TAKEN.load(Ordering::SeqCst)
}

/// From now on a panic on any thread gives the terminal back before it prints its message.
pub(in crate::tui) fn watch_panics() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        give_back();
        report(info);
        PANICKED.store(true, Ordering::SeqCst);
        wake();
    }));
}

pub(in crate::tui) fn has_panicked() -> bool {
    PANICKED.load(Ordering::SeqCst)
}

/// In debug builds, panics on the thread that `PATHSCOPE_PANIC` names, so that tests can watch
/// the real program do it.
pub(in crate::tui) fn rehearse_panic() {
    let named = || std::env::var("PATHSCOPE_PANIC").is_ok_and(|name| thread::current().name() == Some(&name));
    assert!(!(cfg!(debug_assertions) && named()), "PATHSCOPE_PANIC names this thread");
}
