//! What the first release stored still opens whole. That release wrote the fixtures itself.

use std::fs;
use std::path::Path;

use super::pty::Folder;

const DRAFT: &str = "drafts/1798108707-98503968.json";

fn fixture(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/released").join(name)).unwrap()
}

/// A folder with the graph, and with one stored file that now refers to it there.
fn folder_with(stored: &str) -> Folder {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("state/pathscope/drafts")).unwrap();
    fs::write(folder.path("ring.graph"), fixture("ring.graph")).unwrap();
    let graph = folder.path("ring.graph").canonicalize().unwrap();
    let content = fixture(stored).replace("/tmp/released/ring.graph", graph.to_str().unwrap());
    fs::write(folder.path("state/pathscope").join(stored), content).unwrap();
    folder
}

#[test]
fn a_released_draft_is_recovered_and_saved_whole() {
    let folder = folder_with(DRAFT);
    let mut terminal = folder.run("exec pathscope ring.graph");
    terminal.expect("Recover unsaved edits?");
    assert!(!terminal.screen().contains("has changed since"));
    terminal.send("r");
    terminal.expect("5 nodes");
    terminal.send("\x13");
    terminal.expect("saved ring.graph");
    let draft: serde_json::Value = serde_json::from_str(&fixture(DRAFT)).unwrap();
    assert_eq!(fs::read_to_string(folder.path("ring.graph")).unwrap(), draft["text"]);
}

#[test]
fn a_released_history_is_recalled_and_added_to() {
    let folder = folder_with("history");
    let mut terminal = folder.run("exec pathscope ring.graph");
    terminal.expect("[North]");
    terminal.send(":");
    for line in fixture("history").lines().rev().take(3) {
        terminal.send("\x1b[A");
        terminal.expect(&format!(":{line}"));
    }
    terminal.send("\r");
    terminal.expect("cost 3.5");
    terminal.send("q");
    assert_eq!(terminal.exit_status(), 0);
    let stored = fs::read_to_string(folder.path("state/pathscope/history")).unwrap();
    assert_eq!(stored, fixture("history") + "path North South\n");
}
