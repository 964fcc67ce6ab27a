//! The event loop: the only place where the explorer meets the terminal.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use crossterm::Command as _;
use crossterm::clipboard::CopyToClipboard;
use crossterm::event::Event;
use ratatui::buffer::Buffer;
use signal_hook::consts::SIGHUP;

use super::app::{App, Effect};
use super::terminal::{self, Input, Pacer, ScreenWriter, Signal};
use crate::formats::LoadError;

/// How long a frame waits for work that has only just begun, so that quick answers do not flicker.
const GRACE: Duration = Duration::from_millis(4);
const FIRST_GRACE: Duration = Duration::from_millis(25);
/// The thread that watches signals ends the process soon after one, with the screen restored or not.
const WAIT_AFTER_SIGNAL: Duration = Duration::from_millis(200);

/// Runs until the user quits. Any other ending saves the draft and ends the process.
pub(super) fn run(mut app: App) -> io::Result<Result<(), LoadError>> {
    let mut runtime = Runtime {
        input: Input::open()?,
        signals: terminal::watch_signals()?,
        screen: ScreenWriter::default(),
        pacer: Pacer::new(Instant::now()),
    };
    terminal::watch_panics();
    terminal::take().inspect_err(|_| terminal::give_back())?;
    let ending = panic::catch_unwind(AssertUnwindSafe(|| runtime.run(&mut app)));
    if !matches!(ending, Ok(Ok(Ending::Quit(_)))) {
        app.rewrite_draft();
    }
    match ending {
        Ok(Ok(Ending::Quit(_))) => runtime.await_replies(Duration::MAX),
        Ok(Ok(Ending::Signal(_))) => runtime.await_replies(WAIT_AFTER_SIGNAL),
        _ => {}
    }
    terminal::give_back();
    // Freeing a large graph would only make the user wait.
    std::mem::forget(app);
    std::process::exit(match ending {
        Ok(Ok(Ending::Quit(outcome))) => return Ok(outcome),
        Ok(Ok(Ending::Signal(number))) => 128 + number,
        Ok(Err(_)) => 128 + SIGHUP,
        Ok(Ok(Ending::Panic)) | Err(_) => 101,
    })
}

enum Ending {
    Quit(Result<(), LoadError>),
    Signal(i32),
    Panic,
}

struct Runtime {
    input: Input,
    signals: Receiver<Signal>,
    screen: ScreenWriter,
    pacer: Pacer,
}

impl Runtime {
    /// An error means that the terminal has gone.
    fn run(&mut self, app: &mut App) -> io::Result<Ending> {
        self.refresh(app);
        // When the screen fell behind, and how long it may stay so.
        let mut behind = Some((Instant::now(), FIRST_GRACE));
        loop {
            let now = Instant::now();
            if app.advance() {
                behind.get_or_insert((now, GRACE));
            }
            let mut limit = app.patience();
            if let Some((since, grace)) = behind {
                let left = grace.saturating_sub(since.elapsed());
                if let Some(delay) = self.pacer.delay(Instant::now()) {
                    // Keys are handled meanwhile, and the frame that shows them all follows the reply.
                    limit = limit.min(delay);
                } else if left.is_zero() || !app.activities().iter().any(|activity| activity.started >= since) {
                    self.draw(app)?;
                    behind = None;
                } else {
                    limit = limit.min(left);
                }
            }
            terminal::rehearse_panic();
            let events = self.input.wait(limit)?;
            let woken = Instant::now();
            self.pacer.replied(self.input.take_replies(), woken);
            // What went out before the first reply may be owed a query.
            self.send("")?;
            let mut changed = !events.is_empty();
            events.into_iter().for_each(|event| app.handle(event));
            while let Ok(signal) = self.signals.try_recv() {
                changed = true;
                match signal {
                    Signal::End(number) => return Ok(Ending::Signal(number)),
                    Signal::Suspend => self.suspend(app)?,
                    Signal::Resumed => self.resume(app)?,
                    Signal::Resized => self.refresh(app),
                }
            }
            while let Some(effect) = app.next_effect() {
                changed = true;
                match effect {
                    Effect::Quit(outcome) => return Ok(Ending::Quit(outcome)),
                    Effect::Suspend => self.suspend(app)?,
                    Effect::Redraw => self.refresh(app),
                    Effect::Copy(text) => self.send(&clipboard_codes(&text))?,
                    Effect::Edit(path) => self.edit(app, &path)?,
                }
            }
            if terminal::has_panicked() {
                return Ok(Ending::Panic);
            }
            if changed {
                behind.get_or_insert((woken, GRACE));
            }
        }
    }

    fn draw(&mut self, app: &App) -> io::Result<()> {
        let mut frame = Buffer::empty(app.area());
        let cursor = app.render(&mut frame);
        let codes: String = self.screen.update(frame, cursor);
        self.send(&codes)
    }

    fn send(&mut self, codes: &str) -> io::Result<()> {
        let query: &[u8] = if self.pacer.sent(codes.len(), Instant::now()) { terminal::QUERY } else { &[] };
        terminal::send(&[codes.as_bytes(), query].concat())
    }

    /// Before another program has the terminal, which would take a reply for typed text.
    fn await_replies(&mut self, longest: Duration) {
        let started: Instant = Instant::now();
        while let Some((limit, left)) =
            self.pacer.reply_expected(Instant::now()).zip(longest.checked_sub(started.elapsed()))
        {
            if self.input.wait(limit.min(left)).is_err() {
                break;
            }
            self.pacer.replied(self.input.take_replies(), Instant::now());
        }
    }

    /// Measures the window, and forgets what it shows.
    fn refresh(&mut self, app: &mut App) {
        const LARGEST: u16 = 2000;
        // Serial lines and bare pseudo-terminals report no size.
        let (width, height) = crossterm::terminal::size().ok().filter(|&size| size != (0, 0)).unwrap_or((80, 24));
        self.screen = ScreenWriter::default();
        app.handle(Event::Resize(width.min(LARGEST), height.min(LARGEST)));
    }

    fn suspend(&mut self, app: &mut App) -> io::Result<()> {
        app.keep_draft();
        self.await_replies(Duration::MAX);
        terminal::give_back();
        terminal::suspend();
        self.resume(app)
    }

    /// A shell may have changed the terminal's modes while the process was stopped.
    fn resume(&mut self, app: &mut App) -> io::Result<()> {
        terminal::give_back();
        terminal::take()?;
        self.refresh(app);
        Ok(())
    }

    fn edit(&mut self, app: &mut App, path: &Path) -> io::Result<()> {
        app.keep_draft();
        self.await_replies(Duration::MAX);
        terminal::give_back();
        let outcome = run_editor(path);
        self.resume(app)?;
        app.edited_outside(outcome);
        Ok(())
    }
}

fn clipboard_codes(text: &str) -> String {
    let mut codes = String::new();
    let _ = CopyToClipboard::to_clipboard_from(text).write_ansi(&mut codes);
    codes
}

/// As git does, this lets the shell split `$EDITOR`, and passes the file apart from it.
fn run_editor(path: &Path) -> Result<(), String> {
    let set = |name| std::env::var(name).ok().filter(|editor| !editor.trim().is_empty());
    let editor = set("VISUAL").or_else(|| set("EDITOR")).unwrap_or_else(|| "vi".to_owned());
    let mut command = Command::new("sh");
    command.arg("-c").arg(format!("{editor} \"$@\"")).arg("sh").arg(Path::new(".").join(path));
    if let Ok(keyboard) = std::fs::File::options().read(true).write(true).open("/dev/tty") {
        command.stdin(keyboard);
    }
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("`{editor}` failed ({status}); set $EDITOR to your editor")),
        Err(error) => Err(format!("cannot run `{editor}`: {error}")),
    }
}
