//! Every signal, handled in one place.

use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{io, mem, ptr, thread};

use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP, SIGWINCH, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level;

/// How long the main thread gets to end the program. It may be stuck writing to a dead link.
const PATIENCE: Duration = Duration::from_millis(800);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Signal {
    Resized,
    Suspend,
    Resumed,
    /// With the signal's number.
    End(i32),
}

pub(in crate::tui) fn watch_signals() -> io::Result<Receiver<Signal>> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH, SIGXFSZ])?;
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().name("signals".to_owned()).spawn(move || {
        for number in signals.forever() {
            let signal = match number {
                SIGWINCH => Signal::Resized,
                SIGCONT => Signal::Resumed,
                // The write that passed the size limit fails, and is reported as any failed save.
                SIGXFSZ => continue,
                // While `$EDITOR` has the terminal, the keyboard's signals are meant for it.
                SIGINT | SIGQUIT if !super::modes::is_taken() => continue,
                SIGTSTP if !super::modes::is_taken() => {
                    let _ = low_level::raise(SIGSTOP);
                    continue;
                }
                SIGTSTP => Signal::Suspend,
                _ => Signal::End(number),
            };
            let _ = sender.send(signal);
            super::wake();
            if signal == Signal::End(number) {
                thread::sleep(PATIENCE);
                let _ = crossterm::terminal::disable_raw_mode();
                low_level::exit(128 + number);
            }
        }
    })?;
    Ok(receiver)
}

/// Stops the process, and returns when it is continued. The rest of its job stops too, as with a
/// real Ctrl-Z, or a shell would go on waiting for the script that started it.
pub(in crate::tui) fn suspend() {
    // SAFETY: zero is a valid `sigaction`, the pointers are to locals, and the handler is put back as it was.
    unsafe {
        let (mut stop, mut handler): (libc::sigaction, libc::sigaction) = mem::zeroed();
        stop.sa_sigaction = libc::SIG_DFL;
        // One signal must stop the whole job. If this process stopped only after the rest, it could miss a quick `fg`.
        if libc::tcgetpgrp(libc::STDOUT_FILENO) == libc::getpgrp()
            && libc::getpgrp() != libc::getsid(0)
            && libc::sigaction(SIGTSTP, &stop, &mut handler) == 0
        {
            libc::kill(0, SIGTSTP);
            libc::sigaction(SIGTSTP, &handler, ptr::null_mut());
            return;
        }
    }
    let _ = low_level::raise(SIGSTOP);
}
