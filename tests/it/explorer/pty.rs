//! A pseudo-terminal with the program on one side, and a terminal emulator on the other.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, BorrowedFd};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

/// The program's current folder, with its state folder inside.
pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Runs a shell command that can call `pathscope`, in a window of 80×24.
    pub(crate) fn run(&self, script: &str) -> Terminal {
        let programs = Path::new(env!("CARGO_BIN_EXE_pathscope")).parent().unwrap();
        let mut command = CommandBuilder::new("/bin/sh");
        command.args(["-c", script]);
        command.cwd(self.0.path());
        command.env_clear();
        command.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
        command.env("XDG_STATE_HOME", self.path("state"));
        command.env("LANG", "C.UTF-8");
        command.env("TERM", "xterm");
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        // SAFETY: the master is open while the descriptor is borrowed.
        let line = unsafe { BorrowedFd::borrow_raw(pair.master.as_raw_fd().unwrap()) }.try_clone_to_owned().unwrap();
        let emulator = vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0);
        Terminal { line: Some((line.into(), pair.master)), child, emulator, received: Vec::new() }
    }
}

pub(crate) struct Terminal {
    /// Dropping it hangs up.
    pub(crate) line: Option<(File, Box<dyn MasterPty + Send>)>,
    pub(crate) child: Box<dyn Child + Send + Sync>,
    pub(crate) emulator: vt100::Parser,
    pub(crate) received: Vec<u8>,
}

impl Terminal {
    pub(crate) fn send(&mut self, keys: &str) {
        for chunk in keys.as_bytes().chunks(2048) {
            self.line.as_mut().unwrap().0.write_all(chunk).unwrap();
        }
    }

    /// Takes in one burst of output, and tells whether any came within `limit`.
    pub(crate) fn receive(&mut self, limit: Duration) -> bool {
        let Some((line, _)) = &mut self.line else { return false };
        let mut wanted = libc::pollfd { fd: line.as_raw_fd(), events: libc::POLLIN, revents: 0 };
        let mut bytes = [0; 1 << 16];
        // SAFETY: the pointer is to one local `pollfd`.
        let ready = unsafe { libc::poll(&mut wanted, 1, limit.as_millis() as i32) } > 0;
        let count = if ready { line.read(&mut bytes).unwrap_or(0) } else { 0 };
        self.emulator.process(&bytes[..count]);
        self.received.extend(&bytes[..count]);
        count > 0
    }

    pub(crate) fn screen(&self) -> String {
        self.emulator.screen().contents()
    }

    pub(crate) fn until(&mut self, what: &str, mut done: impl FnMut(&mut Self) -> bool) {
        let started = Instant::now();
        while !done(self) {
            assert!(started.elapsed() < PATIENCE, "waited in vain for {what}:\n{}", self.screen());
            if !self.receive(Duration::from_millis(10)) {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    }

    pub(crate) fn expect(&mut self, text: &str) {
        self.until(text, |terminal| terminal.screen().contains(text));
    }

    pub(crate) fn resize(&mut self, columns: u16, rows: u16) {
        self.emulator.screen_mut().set_size(rows.try_into().unwrap(), columns.try_into().unwrap());
        self.line.as_ref().unwrap().1.resize(PtySize { rows, cols: columns, ..PtySize::default() }).unwrap();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.line = None;
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
