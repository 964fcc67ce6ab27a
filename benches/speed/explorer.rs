//! The real program on a million nodes, through a pseudo-terminal: how soon it draws.

#[path = "../../tests/it/explorer/pty.rs"]
mod pty;

use std::time::Duration;

use crate::graphs::{Sample, timed};
use pty::{Folder, Terminal};

/// What is measured, the keys that lead there, and the keys that are timed.
const ROUNDS: &[(&str, &str, &[&str])] = &[
    ("move in Nodes", "1g", &["j"]),
    ("page in Nodes", "", &["\x1b[6~"]),
    ("jump to the ends of Nodes", "", &["G", "g"]),
    ("type a filter", "/", &["7", "\x7f"]),
    ("move in the Answer", "\x034", &["j", "k"]),
    ("open the picker", "", &["a", "\r"]),
    ("start a search", "1", &["S"]),
    ("zoom", "3", &["+", "-"]),
    ("pan", "+++", &["l", "h"]),
];

pub(crate) fn run() {
    let folder = Folder::new();
    std::fs::write(folder.path("big.graph"), Sample::delaunay(1_000_000).source()).expect("the folder is writable");
    let (mut terminal, first_frame) = timed(|| {
        let mut terminal = folder.run("exec pathscope big.graph");
        terminal.expect("Loading big.graph");
        terminal
    });
    let ((), loading) = timed(|| terminal.expect("1,000,000 nodes"));
    println!("First frame after {:.0} ms (target 100), and loaded {loading:.2} s later.\n", first_frame * 1e3);
    terminal.resize(160, 50);
    terminal.expect("2 Pairs ─");
    println!("| key to frame at 160×50 (target 16 ms) | median ms | worst ms | median bytes |\n|---|---|---|---|");
    measure(&mut terminal, "move in Nodes, while the layout is made", &["j"]);
    terminal.send(":odd-path n1 n2\r");
    terminal.expect("optimal");
    for (name, lead, keys) in ROUNDS {
        terminal.send(lead);
        terminal.until("the drawing", |terminal| !terminal.screen().contains("laying out"));
        while terminal.receive(Duration::from_millis(500)) {}
        measure(&mut terminal, name, keys);
    }
}

/// From writing a key until the last byte of its frame.
fn measure(terminal: &mut Terminal, name: &str, keys: &[&str]) {
    let (mut times, mut sizes) = (Vec::new(), Vec::new());
    for key in keys.iter().cycle().take(40) {
        while terminal.receive(Duration::from_millis(30)) {}
        terminal.received.clear();
        let ((), seconds) = timed(|| {
            terminal.send(key);
            terminal.until(name, |terminal| !terminal.received.is_empty());
            while terminal.receive(Duration::ZERO) {}
        });
        times.push(seconds * 1e3);
        sizes.push(terminal.received.len());
    }
    times.sort_by(f64::total_cmp);
    sizes.sort_unstable();
    println!("| {name} | {:.1} | {:.1} | {} |", times[times.len() / 2], times[times.len() - 1], sizes[sizes.len() / 2]);
}
