//! The editor beside the drawing.

use super::{BLOSSOM, ESC, Explorer, Source, at_both_sizes};

const UNDO: &str = "\x15";
const REDO: &str = "\x12";

#[test]
fn the_last_good_graph_stays_while_the_text_has_errors() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press(":path s t\re").shows("line 1:1").shows("1 s -- base 1");
        explorer
            .press("s - t 2\r")
            .shows("1 error")
            .shows("! 1 s - t 2")
            .shows("line 1: ")
            .shows("last good text")
            .shows("[base]");
        explorer.press("\x07").shows("line 1:3").press("-").hides("error").shows("8 edges").shows("cost 2");
    });
}

#[test]
fn a_file_with_errors_opens_at_the_first() {
    at_both_sizes(&format!("{}a -- b 3,5\nc - d\n", "x -- y\n".repeat(200)), |explorer| {
        explorer.shows("2 errors").shows("line 201:8").shows("a -- b 3,5").shows("`3.5`");
    });
}

#[test]
fn undo_takes_a_word_at_a_time() {
    at_both_sizes("", |explorer| {
        explorer.shows("One statement a line").press("north -- south").shows("2 nodes").shows("unsaved");
        explorer.press(UNDO).hides("-- south").shows("north --").press(REDO).shows("1 north -- south");
        explorer.press(&UNDO.repeat(4)).shows("nothing to undo").hides("unsaved");
    });
}

#[test]
fn search_finds_plain_text_and_gives_the_place_back() {
    at_both_sizes("a -- b\n# (B*\nb -- c\n", |explorer| {
        explorer.press("e\x06(b*").shows("line 2:3").press("x").shows("not found").press(ESC).shows("line 1:1");
        explorer.press("\x06b\r").shows("line 1:6").press("\x1bOR").shows("line 2:4");
    });
}

#[test]
fn a_node_leads_to_its_line() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press("/over\rE").shows("line 3:7");
    });
}

#[test]
fn an_edited_saved_query_is_followed() {
    at_both_sizes(&format!("query path s t\n{BLOSSOM}"), |explorer| {
        explorer.press("e").press("\x1b[F").press("\x7fup").shows(":path s up").shows("cost 4");
    });
}

#[test]
fn what_the_reader_assumed_is_said() {
    let mut explorer = Explorer::new(Source::memory("net.csv", "source,target,length\na,b,3\n"), (160, 50), None);
    let graph = crate::formats::load_bytes(
        "net.csv".as_ref(),
        b"source,target,length\na,b,3\n",
        &Default::default(),
        &Default::default(),
    );
    let note: String = graph.unwrap().origin().notes[0].chars().take(60).collect();
    explorer.shows(&note).shows("(i)").press("i").shows("What the reader assumed").shows("auto: length");
}

#[test]
fn an_edit_shows_what_it_saves() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press(":path s t\re").press("base -- t 2\r").press(ESC).shows("cost 3 (-4)").shows("the cost was 7");
        explorer.press(":path t s\r").hides("(-4)");
    });
}

#[test]
fn typing_replaces_the_suggested_name_of_a_new_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::new(Source::blank(), (80, 24), None);
    explorer.press("a -- b\x13").shows(":w untitled").press(&format!("{}/town\r", folder.path().display()));
    assert_eq!(std::fs::read_to_string(folder.path().join("town.graph")).unwrap().trim(), "a -- b");
}

#[test]
fn text_that_is_typed_into_a_question_answers_nothing() {
    let mut explorer = Explorer::new(Source::blank(), (80, 24), None);
    explorer.press("a -- b\x11").shows("Discard them").send("node").shows("Discard them");
    assert!(explorer.app.next_effect().is_none());
}

#[test]
fn what_cannot_work_is_refused_and_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::new(Source::memory("test.graph", BLOSSOM), (160, 50), None);
    explorer.press(":path s t\r:weight geo\r").shows("coordinates").shows("cost 7").hides("last good text");
    explorer.press(":weight unit\r").shows("by unit").shows("cost 4 ·");
    for (name, why) in [("net.gml", "ends in .graph"), ("no/net.graph", "its folder does not exist")] {
        explorer.press(&format!(":w {}\r", folder.path().join(name).display())).shows(why);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn an_answer_from_the_last_good_text_is_copied_as_such() {
    let mut explorer = Explorer::new(Source::memory("test.graph", BLOSSOM), (160, 50), None);
    explorer.press(":path s t\re- ").press(ESC).press("y").shows("the answer, from the last good text");
}

#[test]
fn damaged_text_is_not_called_too_large() {
    let file = tempfile::NamedTempFile::with_suffix(".graph").unwrap();
    std::fs::write(&file, ["# 東京 é\n".as_bytes(), b"# \xff\na -- b\n"].concat()).unwrap();
    Explorer::new(Source::File(file.path().to_owned()), (80, 24), None).press("e").shows("no one encoding");
}

#[test]
fn tab_completes_keywords_nodes_and_attributes_and_control_z_undoes() {
    at_both_sizes("Lobby -- \"Lift 2\" 1 tech=fibre\n", |explorer| {
        explorer.press("e").press("\x1b[B").press("pa\tL\t").shows("2 pair Lobby").shows("Tab: \"Lift 2\"");
        explorer.press("\t").shows("2 pair \"Lift 2\"").press("\x1a").hides("pair \"Lift").press("lo\t");
        explorer.press(" li\t\rlo\t--Roof 2 te\t\t\r").shows("3 Lobby--Roof 2 tech=fibre");
        explorer.press("qu\teven-p\tlo\tro\t").shows("4 query even-path Lobby Roof");
        assert!(explorer.app.next_effect().is_none());
    });
}

#[test]
fn a_long_comment_is_wrapped_and_clicked() {
    let comment = "# The two harbours were joined in spring, and the ferry has run twice a day since then, until dusk.";
    at_both_sizes(&format!("{comment}\na -- b\n"), |explorer| {
        explorer.press("e").shows("twice a day").shows("dusk.").shows("2 a -- b");
        explorer.click("dusk").shows(&format!("line 1:{}", comment.find("dusk").unwrap() + 1));
    });
}

#[test]
fn nothing_is_typed_into_a_window_that_is_too_small() {
    let mut explorer = Explorer::new(Source::memory("test.graph", BLOSSOM), (80, 24), None);
    explorer.press("e").app.handle(crossterm::event::Event::Resize(20, 5));
    explorer.press("oops").app.handle(crossterm::event::Event::Resize(80, 24));
    explorer.shows("1 s -- base").hides("unsaved");
}

#[test]
fn a_saved_query_that_will_fail_is_marked() {
    at_both_sizes("a -- b 1 time=2\n", |explorer| {
        explorer
            .press("equery path a b weight=tiem\r")
            .shows("! 1 query")
            .press("\x1b[A")
            .shows("this query will fail");
    });
}
