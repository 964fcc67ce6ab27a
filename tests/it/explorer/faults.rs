//! What goes wrong with terminals, connections and signals.

use std::fs;
use std::os::fd::AsRawFd;
use std::time::Duration;

use super::pty::{Folder, Terminal};
use super::{DOWN, folder, open};
use crate::support::pathscope;

impl Terminal {
    /// All that the program has written.
    pub(super) fn output(&self) -> String {
        String::from_utf8_lossy(&self.received).into_owned()
    }

    pub(super) fn exit_status(&mut self) -> u32 {
        self.until("the end", |terminal| terminal.child.try_wait().unwrap().is_some());
        while self.receive(Duration::ZERO) {}
        self.child.wait().unwrap().exit_code()
    }

    pub(super) fn signal(&self, signal: i32) {
        // SAFETY: no memory is involved, and the process is this test's own child.
        assert_eq!(unsafe { libc::kill(self.child.process_id().unwrap() as i32, signal) }, 0);
    }

    fn is_restored(&self) -> bool {
        let screen = self.emulator.screen();
        // SAFETY: zero is a valid `termios`, and the pointer is to a local.
        let modes = unsafe {
            let mut modes: libc::termios = std::mem::zeroed();
            assert_eq!(libc::tcgetattr(self.line.as_ref().unwrap().0.as_raw_fd(), &mut modes), 0);
            modes.c_lflag
        };
        let cooked = libc::ICANON | libc::ECHO | libc::ISIG;
        let mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
        modes & cooked == cooked
            && !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste() || mouse)
    }

    pub(super) fn assert_restored(&self) {
        assert!(self.output().contains("\x1b[?1049h") && self.is_restored());
    }

    /// Waits until nothing more comes.
    fn settle(&mut self) {
        while self.receive(Duration::from_millis(300)) {}
    }

    /// The fields of /proc/PID/stat after the name.
    #[cfg(target_os = "linux")]
    fn state(&self) -> Vec<String> {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.child.process_id().unwrap())).unwrap();
        stat.rsplit(") ").next().unwrap().split(' ').map(str::to_owned).collect()
    }
}

#[test]
fn signals_restore_the_terminal() {
    for signal in [libc::SIGTERM, libc::SIGINT, libc::SIGQUIT, libc::SIGHUP] {
        let folder = folder();
        let mut terminal = open(&folder);
        assert!(!terminal.is_restored());
        terminal.signal(signal);
        assert_eq!(terminal.exit_status(), 128 + signal as u32);
        terminal.assert_restored();
    }
}

#[test]
fn an_error_restores_the_terminal_and_stays_on_it() {
    let folder = Folder::new();
    fs::write(folder.path("broken.json"), "{\"nodes\": [").unwrap();
    let mut terminal = folder.run("exec pathscope broken.json");
    assert_eq!(terminal.exit_status(), 2);
    terminal.assert_restored();
    terminal.expect("broken.json:1:");
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_on_any_thread_restores_the_terminal() {
    for thread in ["main", "searching"] {
        let folder = folder();
        fs::write(folder.path("net.graph"), "a -- b\nquery path a b").unwrap();
        let mut terminal = folder.run(&format!("PATHSCOPE_PANIC={thread} exec pathscope net.graph"));
        assert_eq!(terminal.exit_status(), 101);
        terminal.assert_restored();
        terminal.expect(&format!("thread '{thread}'"));
    }
}

#[test]
fn control_z_suspends_and_fg_resumes() {
    let folder = folder();
    let mut terminal =
        folder.run("set -m; sh -c 'pathscope net.graph; exit $?'; echo suspended; read go; fg; echo ended $?");
    terminal.expect("[base]");
    terminal.send("\x1a");
    terminal.expect("suspended");
    terminal.assert_restored();
    terminal.send("\r");
    terminal.expect("[base]");
    terminal.send(":path s t\r");
    terminal.expect("cost 7");
    terminal.send("q");
    terminal.expect("ended 0");
    terminal.assert_restored();
}

#[test]
fn a_dropped_connection_saves_the_draft_and_ends_the_process() {
    // In the second case the shell is the session's leader, so no signal comes.
    for script in ["exec pathscope net.graph", "trap '' HUP; pathscope net.graph; exit $?"] {
        let folder = folder();
        let mut terminal = folder.run(script);
        terminal.expect("[base]");
        terminal.send("es -- lost 5\r");
        terminal.expect("s -- lost 5");
        terminal.line = None;
        assert_eq!(terminal.exit_status(), 129);
        let mut terminal = folder.run("exec pathscope net.graph");
        terminal.expect("Recover");
        terminal.send("r");
        terminal.expect("8 nodes");
    }
}

#[test]
fn a_small_window_says_so_and_a_larger_one_recovers() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.resize(24, 5);
    terminal.expect("too small");
    terminal.resize(160, 50);
    terminal.expect("2 Pairs ─");
    terminal.expect("[base]");
}

#[test]
#[cfg(target_os = "linux")]
fn idle_it_writes_nothing_and_uses_no_processor() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.expect("planar");
    terminal.settle();
    let ticks =
        |terminal: &Terminal| terminal.state()[11..13].iter().map(|ticks| ticks.parse::<u32>().unwrap()).sum::<u32>();
    let before = ticks(&terminal);
    assert!(!terminal.receive(Duration::from_millis(1200)));
    assert!(ticks(&terminal) - before <= 2);
}

#[test]
fn a_cursor_move_sends_under_a_kilobyte() {
    let folder = Folder::new();
    fs::copy(crate::support::project("graphs/geant.graph"), folder.path("geant.graph")).unwrap();
    let mut terminal = folder.run("exec pathscope geant.graph");
    terminal.resize(160, 50);
    for shown in ["schematic", "optimal", "planar"] {
        terminal.expect(shown);
    }
    terminal.settle();
    for key in ["k", "j", "j"] {
        terminal.received.clear();
        terminal.send(key);
        terminal.until("a frame", |terminal| !terminal.received.is_empty());
        terminal.settle();
        assert!(terminal.received.len() < 1000, "{} bytes", terminal.received.len());
    }
}

#[test]
fn a_held_key_builds_no_backlog() {
    let folder = Folder::new();
    fs::write(
        folder.path("long.graph"),
        (0..6000).map(|node| format!("node n{node} at {node} 0\n")).collect::<String>(),
    )
    .unwrap();
    let mut terminal = folder.run("exec pathscope long.graph");
    terminal.expect("6,000 nodes");
    terminal.received.clear();
    terminal.send(&format!("{}s", DOWN.repeat(3000)));
    terminal.expect(":path n3000 TARGET");
    assert!(terminal.received.len() < 60_000, "a frame for each key would be a megabyte: {}", terminal.received.len());
}

/// The numbers in every code that sets a style.
fn styles(output: &str) -> Vec<u8> {
    let codes = output.split("\x1b[").filter_map(|code| {
        code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
            .starts_with('m')
            .then(|| code.split('m').next())?
    });
    codes.flat_map(|code| code.split(';')).map(|number| number.parse().unwrap()).collect()
}

fn tour(script: &str) -> String {
    let folder = folder();
    fs::write(folder.path("net.graph"), format!("{}t -- Zürich -- 東京\n", super::BLOSSOM)).unwrap();
    let mut terminal = folder.run(script);
    let stops = [
        ("", "[base]"),
        (":odd-path s t\r", "cost 14"),
        ("]", "step 1"),
        ("a", "Algorithm"),
        ("\r?", "Queries"),
        ("?e", "Editor"),
    ];
    for (keys, shown) in stops {
        terminal.send(keys);
        terminal.expect(shown);
    }
    terminal.output()
}

#[test]
fn colours_are_the_terminals_own_and_suit_any_background() {
    let styles = styles(&tour("exec pathscope net.graph"));
    assert!(styles.contains(&36));
    assert!(styles.iter().all(|style| matches!(style, 0..=9 | 31..=36 | 91..=96)), "{styles:?}");
}

#[test]
fn no_color_leaves_only_bold_and_the_like() {
    let styles = styles(&tour("NO_COLOR=1 exec pathscope net.graph"));
    assert!(styles.contains(&7) && styles.iter().all(|&style| style < 10), "{styles:?}");
}

#[test]
fn the_c_locale_and_the_flag_give_plain_ascii() {
    assert!(tour("LANG=C exec pathscope net.graph").is_ascii());
    assert!(tour("exec pathscope --ascii net.graph").is_ascii());
}

#[test]
fn neither_pasted_text_nor_key_releases_run_as_keys() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.send("\x1b[113;1:3u\x1b[200~sq\r:q\r\x1b[201~");
    terminal.expect("nothing here takes pasted text");
    terminal.send(":\x1b[200~path s\nt\n\x1b[201~");
    terminal.expect(":path s t");
    assert!(!terminal.screen().contains("cost"));
}

#[test]
fn control_codes_never_reach_the_terminal() {
    let folder = Folder::new();
    let text = "title \"\\u001b]0;owned\\u0007\"\n\"\x1b[41m\" -- \"\u{9b}2J\" # \x07\nquery path \"\\u001b[41m\" \"\\u009b2J\"\n";
    fs::write(folder.path("\x1b[42m.graph"), text).unwrap();
    let mut terminal = folder.run("exec pathscope");
    for (keys, shown) in
        [("", "\\u001b[42m.graph"), ("\r", "cost 1"), ("i", "owned"), ("\r:path ", "\\u009b2J"), ("\x03e", "Editor")]
    {
        terminal.send(keys);
        terminal.expect(shown);
    }
    for code in ["\x07", "\u{9b}", "\x1b]", "\x1b[41m", "\x1b[42m"] {
        assert!(!terminal.output().contains(code), "{code:?}");
    }
}

#[test]
fn the_graph_may_be_piped_in() {
    for script in ["cat net.graph | pathscope -", "pathscope < net.graph"] {
        let folder = folder();
        let mut terminal = folder.run(script);
        terminal.expect("stdin · 7 nodes");
        terminal.send(":path s t\r");
        terminal.expect("cost 7");
        terminal.send("q");
        assert_eq!(terminal.exit_status(), 0);
        terminal.assert_restored();
    }
}

#[test]
fn loading_can_be_stopped() {
    let folder = folder();
    let mut terminal = folder.run("mkfifo slow.graph; exec pathscope slow.graph");
    terminal.expect("Loading slow.graph");
    terminal.send(super::ESC);
    terminal.expect("stopped loading slow.graph");
}

#[test]
fn without_a_terminal_it_points_to_query() {
    let run = pathscope(&["graphs/abilene.graph"], "");
    assert_eq!((run.status, run.out.as_str()), (2, ""));
    assert!(run.err.contains("pathscope query graphs/abilene.graph"), "{}", run.err);
}
