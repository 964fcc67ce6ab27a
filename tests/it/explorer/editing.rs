//! Whole runs of editing, saving and recovering.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use super::pty::Folder;
use super::{BLOSSOM, ESC, folder, open};

const SAVE: &str = "\x13";

fn drafts(folder: &Folder) -> Vec<String> {
    let files =
        fs::read_dir(folder.path("state/pathscope/drafts")).into_iter().flatten().flatten().map(|entry| entry.path());
    files.filter(|file| file.extension().is_some_and(|kind| kind == "json")).flat_map(fs::read_to_string).collect()
}

fn content(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn the_answer_follows_the_text_and_saving_keeps_the_rest() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.send(":path s t\res -- t 2\r");
    terminal.expect("cost 2");
    assert_eq!(content(&folder, "net.graph"), BLOSSOM);
    terminal.send(SAVE);
    terminal.expect("saved net.graph");
    assert_eq!(content(&folder, "net.graph"), format!("s -- t 2\n{BLOSSOM}"));
    terminal.send(&format!("{ESC}q"));
    assert_eq!(terminal.exit_status(), 0);
    assert_eq!(drafts(&folder), [""; 0]);
}

#[test]
fn saving_keeps_the_encoding_line_ends_permissions_and_links() {
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let cases = [
        (utf16("a -- b\r\n# Zürich"), utf16("é -- a\r\na -- b\r\n# Zürich")),
        (b"a -- b\r# Z\xfcrich\r".to_vec(), b"\xe9 -- a\ra -- b\r# Z\xfcrich\r".to_vec()),
    ];
    for (before, after) in cases {
        let folder = Folder::new();
        fs::write(folder.path("real.graph"), before).unwrap();
        fs::set_permissions(folder.path("real.graph"), Permissions::from_mode(0o640)).unwrap();
        symlink("real.graph", folder.path("link.graph")).unwrap();
        let mut terminal = folder.run("exec pathscope link.graph");
        terminal.expect("2 nodes");
        terminal.send(&format!("e\x1b[200~é -- a\r\x1b[201~{SAVE}"));
        terminal.expect("saved link.graph");
        assert_eq!(fs::read(folder.path("real.graph")).unwrap(), after);
        assert!(folder.path("link.graph").is_symlink());
        assert_eq!(folder.path("real.graph").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
}

#[test]
fn a_failed_save_leaves_the_file_and_the_buffer_whole() {
    let folder = folder();
    let mut terminal = folder.run("ulimit -f 1; exec pathscope net.graph");
    terminal.expect("[base]");
    terminal.send(&format!("e\x1b[200~{}s -- kept\n\x1b[201~", "# padding\n".repeat(300)));
    terminal.expect("no draft can be kept");
    terminal.send(SAVE);
    for shown in ["net.graph is not saved: File too large", "s -- kept", "unsaved"] {
        terminal.expect(shown);
    }
    assert_eq!(content(&folder, "net.graph"), BLOSSOM);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2, "only the file and the state folder");
}

#[test]
fn a_killed_run_is_recovered_by_the_next() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.send("es -- rescued\r");
    terminal.until("the draft", |_| drafts(&folder).iter().any(|draft| draft.contains("rescued\\n")));
    terminal.signal(libc::SIGKILL);
    terminal.exit_status();
    let mut terminal = folder.run("exec pathscope");
    terminal.expect("Recover");
    terminal.send("\r");
    terminal.expect("Recover them");
    terminal.send(&format!("\r{SAVE}"));
    terminal.expect("saved /");
    assert_eq!(content(&folder, "net.graph"), format!("s -- rescued\n{BLOSSOM}"));
    assert_eq!(drafts(&folder), [""; 0]);
}

#[test]
fn a_recovered_draft_does_not_overwrite_later_changes() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.send("e# mine\r");
    terminal.expect("# mine");
    terminal.signal(libc::SIGTERM);
    terminal.exit_status();
    fs::write(folder.path("net.graph"), "theirs -- too\n").unwrap();
    let mut terminal = folder.run("exec pathscope net.graph");
    terminal.expect("changed since");
    terminal.send(&format!("r{SAVE}"));
    terminal.expect("changed on disk");
    assert_eq!(content(&folder, "net.graph"), "theirs -- too\n");
}

#[test]
fn a_change_on_disk_is_followed_and_never_overwritten_unasked() {
    let folder = folder();
    let mut terminal = open(&folder);
    fs::write(folder.path("net.graph"), "a -- b\n").unwrap();
    terminal.expect("2 nodes · 1 edge");
    terminal.send("eb -- c\r");
    terminal.expect("3 nodes");
    fs::write(folder.path("net.graph"), "x -- y\n").unwrap();
    terminal.send(SAVE);
    terminal.expect("Overwrite it");
    assert_eq!(content(&folder, "net.graph"), "x -- y\n");
    terminal.send("o");
    terminal.expect("saved net.graph");
    assert_eq!(content(&folder, "net.graph"), "b -- c\na -- b\n");
}

#[test]
fn quitting_asks_about_unsaved_edits() {
    for (answer, saved) in [("s", true), ("d", false)] {
        let folder = Folder::new();
        let mut terminal = folder.run("exec pathscope new.graph");
        terminal.expect("Editor");
        terminal.send(&format!("a -- b{ESC}q"));
        terminal.expect("new.graph has unsaved edits");
        terminal.send(answer);
        assert_eq!(terminal.exit_status(), 0);
        assert_eq!(fs::read_to_string(folder.path("new.graph")).ok().as_deref(), saved.then_some("a -- b"));
        assert_eq!(drafts(&folder), [""; 0]);
    }
}

#[test]
fn a_foreign_file_is_edited_as_a_copy() {
    let (folder, table) = (Folder::new(), "source,target,weight\na,b,3\n");
    fs::write(folder.path("net.csv"), table).unwrap();
    fs::write(folder.path("net.graph"), BLOSSOM).unwrap();
    let mut terminal = folder.run("exec pathscope net.csv");
    terminal.expect("2 nodes");
    terminal.send("e");
    terminal.expect("net-2.graph");
    terminal.send(&format!("\r{SAVE}"));
    terminal.expect("saved net-2.graph");
    terminal.send(&format!("{ESC}:w! net.csv\r"));
    terminal.expect("never overwritten");
    assert!(content(&folder, "net-2.graph").contains("a -- b 3"));
    assert_eq!([content(&folder, "net.csv"), content(&folder, "net.graph")], [table, BLOSSOM]);
}

#[test]
fn a_large_file_goes_to_the_users_editor() {
    let folder = Folder::new();
    fs::write(folder.path("big.graph"), "#\n".repeat(70_000) + "a -- b\n").unwrap();
    fs::write(folder.path("edit.sh"), "echo ready; read line; echo \"$line\" >> \"$2\"").unwrap();
    let mut terminal = folder.run("EDITOR='sh edit.sh --flag' exec pathscope big.graph");
    terminal.expect("2 nodes");
    terminal.send("e");
    terminal.expect("too large for the editor pane");
    terminal.send("\r");
    terminal.expect("ready");
    terminal.assert_restored();
    terminal.send("b -- c\r");
    terminal.expect("3 nodes");
}

#[test]
fn a_draft_that_another_run_discards_is_written_again() {
    let folder = folder();
    let mut first = open(&folder);
    first.send("e# mine\r");
    first.until("the draft", |_| drafts(&folder).iter().any(|draft| draft.contains("# mine\\n")));
    let mut second = folder.run("exec pathscope net.graph");
    second.expect("Recover");
    second.send("d");
    second.expect("discarded");
    first.until("the draft again", |_| drafts(&folder).iter().any(|draft| draft.contains("# mine")));
}

#[test]
fn the_text_of_a_deleted_file_counts_as_unsaved() {
    let folder = folder();
    let mut terminal = open(&folder);
    fs::remove_file(folder.path("net.graph")).unwrap();
    terminal.expect("no longer on disk");
    terminal.send("q");
    terminal.expect("has unsaved edits");
    terminal.send("s");
    assert_eq!((terminal.exit_status(), content(&folder, "net.graph").as_str()), (0, BLOSSOM));
}

#[test]
fn a_reload_that_closes_the_editor_says_so() {
    let folder = folder();
    let mut terminal = open(&folder);
    terminal.send("e");
    terminal.expect("Editor");
    fs::write(folder.path("next"), "#\n".repeat(70_000) + "a -- b\n").unwrap();
    fs::rename(folder.path("next"), folder.path("net.graph")).unwrap();
    terminal.expect("too large for the editor pane");
}
