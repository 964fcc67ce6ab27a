//! Changing how a file is read.

use super::{ESC, Explorer, Source};
use crate::formats::LoadOptions;
use crate::tui::app::Effect;

const RIGHT: &str = "\x1b[C";

fn at_both_sizes(name: &str, text: &str, test: impl Fn(&mut Explorer)) {
    for size in [(80, 24), (160, 50)] {
        test(&mut Explorer::new(Source::memory(name, text), size, None));
    }
}

/// Moves down to a row of the page, and takes its next value until the screen shows `wanted`.
fn choose(explorer: &mut Explorer, row: &str, wanted: &str) {
    for _ in 0..12 {
        if !explorer.screen().contains(&format!("› {row} ")) {
            explorer.press("j");
        } else if !explorer.screen().contains(wanted) {
            explorer.press(RIGHT);
        }
    }
    explorer.shows(&format!("› {row} ")).shows(wanted);
}

#[test]
fn ends_weight_and_direction_change_in_place() {
    at_both_sizes("net.csv", "from,to,depot,km,cost\na,b,x,7,2\nb,c,x,1,3\nb,a,x,7,2\n", |explorer| {
        explorer.press(":path a c\ri").shows("auto: from → to").press("G").shows("Attributes of edges").press("g");
        choose(explorer, "weight", "by unit");
        choose(explorer, "direction", "· directed");
        choose(explorer, "two-way", "2 edges");
        explorer.press(ESC).shows("cost 2 ·").press("i");
        choose(explorer, "to", "from → depot");
        explorer.press(ESC).shows("unknown node `c`");
    });
}

#[test]
fn nodes_are_renamed_in_place() {
    let text = r#"graph [ node [ id 0 label "Oslo" code "OSL" ] node [ id 1 label "Rome" code "FCO" ] edge [ source 0 target 1 ] ]"#;
    at_both_sizes("net.gml", text, |explorer| {
        explorer.press("i").shows("auto: label").press(ESC);
        explorer.press(":name code\r:path OSL FCO\r").shows("cost 1").press("i");
        assert!(explorer.highlighted().contains(" code "));
    });
}

const AMBIGUOUS: &str = "from,to,source,target\na,b,x,y\nb,c,x,y\n";

#[test]
fn a_doubt_about_the_ends_is_seen_at_once_and_settled_with_keys() {
    at_both_sizes("net.csv", AMBIGUOUS, |explorer| {
        explorer
            .shows("1 warning (i)")
            .shows("Press i to check")
            .hides("--ends")
            .press("i")
            .shows("auto: source → target");
        choose(explorer, "ends", "3 nodes");
        explorer.press(ESC).hides("warning").press(":path a c\r").shows("cost 2");
    });
}

fn refused(options: &LoadOptions, size: (u16, u16)) -> Explorer {
    let mut explorer = Explorer::reading(Source::memory("net.csv", "from,to,km\na,b,7\n"), options.clone(), size, None);
    explorer.shows("Choose how to read this file").hides("--");
    explorer
}

#[test]
fn a_file_that_is_refused_opens_with_keys_or_else_ends_with_its_error() {
    let mistakes =
        [("ends", LoadOptions::default().ends("from", "onto")), ("weight", LoadOptions::default().weight("miles"))];
    for ((row, options), size) in mistakes.iter().flat_map(|mistake| [(mistake, (80, 24)), (mistake, (160, 50))]) {
        let mut explorer = refused(options, size);
        choose(&mut explorer, row, "About this graph");
        explorer.press(ESC).press(":path a b weight=km\r").shows("cost 7");
        assert!(matches!(refused(options, size).press(ESC).app.next_effect(), Some(Effect::Quit(Err(_)))));
    }
}

#[test]
fn a_table_of_nodes_is_added_at_the_prompt() {
    let nodes = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
    std::fs::write(&nodes, "id,name,zone\n1,Harbour,2\n2,Summit,3\n").unwrap();
    at_both_sizes("net.csv", "from,to\n1,2\n", |explorer| {
        explorer.press(&format!(":nodes {}\r", nodes.path().display())).shows("Harbour").shows("zone 2");
    });
}

#[test]
fn a_reading_that_fails_changes_nothing() {
    at_both_sizes("net.csv", "from,to,cost\na,b,7\n", |explorer| {
        explorer.press(":path a b\r:ends from,nowhere\r").shows("nothing has changed").shows("cost 7");
    });
}
