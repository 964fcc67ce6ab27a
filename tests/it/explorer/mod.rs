//! The real program, driven through a pseudo-terminal.

mod editing;
mod faults;
mod pty;
mod released;
mod slow_link;

use std::fs;

use pty::{Folder, Terminal};

const DOWN: &str = "\x1b[B";
const ESC: &str = "\x1b";

/// The cheapest way from s to t has four edges. The odd one goes round a blossom, and costs 14.
const BLOSSOM: &str = "# a comment\ns -- base 1\nbase -- up 3\nup -- over 3\nover -- join 3\nbase -- down 1\ndown -- join 1\njoin -- t 4\n";

fn folder() -> Folder {
    let folder = Folder::new();
    fs::write(folder.path("net.graph"), BLOSSOM).unwrap();
    folder
}

fn open(folder: &Folder) -> Terminal {
    let mut terminal = folder.run("exec pathscope net.graph");
    terminal.expect("[base]");
    terminal
}

#[test]
fn from_opening_a_file_to_an_odd_path_on_screen() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.expect("net.graph · 7 nodes · 7 edges · undirected · planar");
    terminal.send(&format!("{}s{DOWN}t", DOWN.repeat(4)));
    terminal.expect("path · cost 7");
    terminal.send("aodd-p\r");
    for shown in ["cost 14 · 5 edges", ":odd-path s t", "━", "blossom"] {
        terminal.expect(shown);
    }
    terminal.send("q");
    assert_eq!(terminal.exit_status(), 0);
    terminal.assert_restored();
}

#[test]
fn the_start_screen_has_the_files_here_and_the_examples() {
    let folder = folder();
    let mut terminal = folder.run("exec pathscope");
    terminal.expect("net.graph");
    terminal.send("/abilene\r\r");
    terminal.expect("abilene.graph · 11 nodes");
    terminal.send("o");
    terminal.expect("Open a graph");
    terminal.send("\r");
    terminal.expect("net.graph · 7 nodes");
}

#[test]
fn the_history_outlives_the_process() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.send(":even-path s t\rq");
    assert_eq!(terminal.exit_status(), 0);
    let stored = fs::read_to_string(folder.path("state/pathscope/history")).unwrap();
    assert_eq!(stored, "# pathscope history 1\neven-path s t\n");
    let mut terminal = open(&folder);
    terminal.send(":\x1b[A\r");
    terminal.expect("even-path · cost 7");
}

#[test]
fn the_answer_is_copied_and_exported() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.send(":path s t\ry");
    terminal.expect("copied the answer");
    // "path s t: cost 7" in Base64.
    terminal.until("the clipboard", |terminal| terminal.output().contains("\x1b]52;c;cGF0aCBzIHQ6IGNvc3Qg"));
    terminal.send(":export out.json\r");
    terminal.expect("wrote out.json");
    let exported: serde_json::Value = serde_json::from_slice(&fs::read(folder.path("out.json")).unwrap()).unwrap();
    assert_eq!(exported["cost"], 7);
    terminal.send(":export net.graph\r");
    terminal.expect("is the graph itself");
}
