//! Labels, streets, attributes and weights.

use super::{ESC, Explorer, Source, at_both_sizes};

/// From 101 to 104, the quay is shorter and the ring road quicker.
const TOWN: &str = r#"node 101 at 7.411 43.731
node 102 at 7.421 43.731
node 103 at 7.431 43.731 kind=fountain
node 104 at 7.441 43.731 label="Town Hall"
node 105 at 7.421 43.741
101 -- 102 100.123456789 name="Quai Antoine" time=30 lanes=1
102 -- 103 100 name="Quai Antoine" time=30 lanes=1
103 -- 104 100 name="Rue Neuve" time=30 lanes=2
101 -- 105 250 name="Ring Road" time=10 lanes=3
105 -- 104 250 name="Ring Road" time=10 lanes=3
102 -- 105 900 name="Allée du Casino" time=90 lanes=2
"#;

const RIGHT: &str = "\x1b[C";

#[test]
fn nodes_go_by_label_or_streets_and_are_found_by_either_and_by_attribute() {
    at_both_sizes(TOWN, |explorer| {
        explorer.shows("Town Hall").shows("Quai Antoine & Rue Neuve");
        explorer.press("/fountain\rs").shows(":path 103 TARGET").shows("kind fountain");
        explorer.press("/town h\rt").shows(":path 103 \"Town Hall\"").shows("cost 100");
        // Neither of the two streets in this junction's caption is the one sought.
        explorer.press("/ring allee\rs").shows(":path 105").shows("Allée du Casino");
    });
}

#[test]
fn the_selected_edge_shows_its_attributes_rounded_and_a_key_shows_every_digit() {
    at_both_sizes(TOWN, |explorer| {
        explorer.press(":path 101 104\r4").shows("cost 300.123 ·").shows("weight 100.123").shows("time 30");
        explorer.hides("100.1234").press("I").shows("edge @1: Quai Antoine").shows("100.123456789");
    });
}

#[test]
fn the_answer_follows_the_list_of_weights_and_the_weight_outlives_the_algorithm() {
    at_both_sizes(TOWN, |explorer| {
        explorer.press(":path 101 104\rW").shows("the file's own").press("j").shows("weight=time").shows("cost 20 ·");
        explorer.press(ESC).hides("weight=time").shows("cost 300.123");
        explorer.press("Wj\raodd-w\r").shows(":odd-walk 101 104 weight=time").shows("cost 90 ·");
    });
}

#[test]
fn a_route_folds_by_street_and_a_whole_street_fails() {
    at_both_sizes(TOWN, |explorer| {
        explorer.press(":path 101 104\r").shows("Z by street").press("4Z").shows("edges").shows(" 2 200");
        explorer.press("x").shows("avoid=101--102,102--103").shows("cost 500");
    });
}

#[test]
fn places_labels_directions_and_selectors_survive_the_keys() {
    at_both_sizes(TOWN, |explorer| {
        explorer.press(":path near(7.41,43.73) \"Town Hall\" avoid=105=>101,[lanes<2]\r").shows("cost 500");
        explorer.press("S").shows(":path \"Town Hall\" near(7.41,43.73) avoid=105=>101,[lanes<2]").shows("none");
        explorer.press("/101\r").shows("│ T ").press("\rx").shows("by a selector").press("X").shows("cost 300");
    });
}

#[test]
fn completion_knows_attributes_and_their_values() {
    at_both_sizes(TOWN, |explorer| {
        explorer.press(":path 101 tow\twe\tti\tsh\tla\t av\t[nam\t=cas\t");
        explorer.shows(":path 101 \"Town Hall\" weight=time show=lanes avoid=[name=\"Allée du Casino\"]");
        explorer.press(",[lanes=").shows("3] 2 times").press("3]\r").shows("cost 90");
    });
}

#[test]
fn the_picker_sets_weights_and_columns() {
    at_both_sizes(TOWN, |explorer| {
        explorer.press(":odd-walk 101 104\ra");
        while !explorer.screen().contains("› weight") {
            explorer.press("\t");
        }
        explorer.press(RIGHT).press("\t").press(RIGHT).press("\r").shows("weight=time show=name");
    });
}

#[test]
fn a_copy_for_the_editor_keeps_every_attribute() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("net.csv");
    std::fs::write(&file, "from,to,km,owner,note\na,b,2,Acme,\"said \"\"no\"\", twice\"\nb,c,3,,007\n").unwrap();
    Explorer::new(Source::File(file), (80, 24), None).press("ee\x13").shows("saved");
    let saved = crate::Graph::load(folder.path().join("net.graph"), &Default::default()).unwrap();
    let values = |edge| saved.edge_attributes().of(edge).map(|(name, value)| format!("{name}={value}"));
    let values: Vec<String> = saved.edges().flat_map(values).filter(|value| !value.starts_with("km")).collect();
    assert_eq!(values, ["owner=Acme", "note=said \"no\", twice", "note=007"]);
}

#[test]
fn only_the_pairs_in_view_are_answered_and_each_shows_its_demand() {
    let chain: String = (0..200).map(|n| format!("node n{n} at {n} 0\nn{n} -- n{}\n", n + 1)).collect();
    let pairs: String = (0..5000).map(|n| format!("pair n{} n{} demand={}\n", n / 200, n % 200, n + 5)).collect();
    at_both_sizes(&(chain + &pairs), |explorer| {
        explorer.press("2").shows("5,000 pairs demand cost").shows("n0→n1 6 1");
        explorer.press("G").shows("n24→n199 5004 175").press("\r").shows(":path n24 n199");
    });
}

#[test]
fn neither_ids_nor_rare_attributes_are_offered_as_weights() {
    at_both_sizes("a -- b 1 way=7 time=2 width=3\nb -- c 1 way=8 time=2\nc -- d 1 way=9 time=2\n", |explorer| {
        explorer.press(":path a d\rWj").shows("weight=time").press("j").shows("weight=unit");
        explorer.press("\r:path a d weight=width\rW").shows("weight=width").press("k").shows("weight=unit");
    });
}
