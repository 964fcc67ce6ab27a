//! The answer stays in view and readable, and the help explains it.

use super::{BLOSSOM, ESC, Explorer, Source, at_both_sizes};

fn small(text: &str) -> Explorer {
    Explorer::new(Source::memory("test.graph", text), (80, 24), None)
}

#[test]
fn decimals_give_way_before_names_do() {
    let mut explorer = small("Frankfurt_Oder -- Braunschweig 1234.56789\nBraunschweig -- Wilhelmshaven 56.123456\n");
    explorer.press(":path Frankfurt_Oder Wilhelmshaven\r").shows("cost 1290.69 ·");
    explorer.shows("1 Frankfurt_Oder Braunschweig @1").shows("Braunschweig Wilhelmshaven @2 56.12 1290.7 ");
    explorer.press("4z").shows("@1 1234.57 1234.57").shows("@2 56.12 1290.69");
    assert_eq!(explorer.place("1234.57").0 + 2, explorer.place("56.12").0);
}

#[test]
fn long_names_stay_distinct_in_a_list() {
    let name = |end: &str| format!("\"//third_party/toolchains/cpp/config:{end}_with_a_long_tail\"");
    at_both_sizes(&format!("{} -- {}\n", name("arm"), name("x86")), |explorer| {
        let screen = explorer.screen();
        let rows = screen.lines().skip(explorer.place("1 Nodes").1).take(2);
        let names: Vec<&str> = rows.map(|row| row.split('│').nth(1).unwrap()).collect();
        assert!(names[0].contains("arm") && names[1].contains("x86"), "{screen}");
    });
}

#[test]
fn a_table_comes_before_long_prose() {
    let mut explorer = small(include_str!("../../../graphs/hospital.graph"));
    explorer.shows("red Entrance Triage").shows("· notes").press("4zv").shows("Waiting rooms");
}

#[test]
fn a_small_drawing_leaves_its_rows_to_the_tables() {
    let source = Source::memory("test.graph", include_str!("../../../graphs/hospital.graph"));
    let mut explorer = Explorer::new(source, (160, 50), None);
    explorer.shows("[Entrance]").shows("green CT Ward");
    assert!(explorer.place("4 Answer").1 < 25);
}

#[test]
fn a_very_long_table_is_scrolled_and_searched() {
    let chain: String = (0..15_500).map(|n| format!("n{n} -- n{}\n", n + 1)).collect();
    let mut explorer = small(&chain);
    explorer.send(":path n0 n15500\r").until(|explorer| explorer.screen().contains("cost 15500"));
    explorer.send("4G").until(|explorer| explorer.screen().contains("@15500"));
    explorer.shows("15500 n15499 n15500 @15500 1 15500");
    explorer.send("/@12345\r").until(|explorer| explorer.screen().contains("n12344"));
}

#[test]
fn the_help_leads_with_the_queries_and_is_searched() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press("?").shows("path S T the cheapest route").shows("/ search");
        explorer.press("/blossom").shows("a cycle with an odd number of edges").hides("path S T");
        explorer.press(ESC).press("/the paper\r").shows("Generating an Orientation").press(ESC).shows("path S T");
        explorer.press("\t\t").shows("make the selected node the source").press("q").hides("Help");
    });
}

#[test]
fn advice_names_keys_and_not_flags() {
    let mut explorer = Explorer::new(Source::memory("t.csv", "from,to,foo,bar\na,b,2,7\n"), (160, 50), None);
    explorer.shows("weight").hides("--").press("i").hides("--");
}

#[test]
fn the_picker_has_every_option_in_view_for_every_algorithm() {
    let mut explorer = small("a -- b 2 time=3\npair red a b\n");
    explorer.press("a");
    for entry in crate::query::catalogue::entries() {
        explorer.shows(&format!("│ {} ", entry.name));
        if !explorer.highlighted().contains('✗') {
            entry.options.iter().for_each(|option| _ = explorer.shows(&format!(" {} ", option.name)));
        }
        explorer.press("j");
    }
}

#[test]
fn an_export_asks_before_it_overwrites_and_a_refused_one_touches_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let export = |name: &str| format!(":export {}\r", folder.path().join(name).display());
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    for name in ["old.csv", "old.geojson"] {
        std::fs::write(folder.path().join(name), "precious").unwrap();
    }
    let mut explorer = small(BLOSSOM);
    explorer.press(":path s t\r").press(&export("old.csv")).shows("exists already").press("c");
    explorer.press(&export("old.geojson")).shows("coordinates").press(&export("no/new.csv")).shows("cannot write");
    assert_eq!([read("old.csv"), read("old.geojson")], ["precious"; 2]);
    explorer.press(&export("old.csv")).press("o").shows("wrote");
    assert!(read("old.csv").contains("join,t"));
    // A key that follows at once must not cut the export short.
    explorer.send(&(export("new.svg") + "q")).settle();
    assert!(read("new.svg").contains("path s t: cost 7") && explorer.app.next_effect().is_some());
    let mut explorer = small("node a at 7.411 43.731\nnode b at 7.421 43.732\na -- b\nquery path a b");
    explorer.press(&export("new.geojson")).shows("wrote");
    assert_eq!(serde_json::from_str::<serde_json::Value>(&read("new.geojson")).unwrap()["type"], "FeatureCollection");
}

#[test]
fn a_square_map_gets_the_whole_height_of_a_small_window() {
    let street = |n: usize| {
        format!("node {} at {} {}\n{} -- {} name=Strand\n", 70_000 + n, n % 12, n / 12, 70_000 + n, 70_000 + n / 2)
    };
    let mut explorer = small(&(0..144).map(street).collect::<String>());
    assert_eq!(explorer.place("3 Drawing").1, explorer.place("1 Nodes").1);
    explorer.shows("Strand #0000").shows("Strand #0001");
    explorer.press(":vital 70000 70100\r4j").shows("3 Drawing").shows("Without");
}

#[test]
fn nodes_with_one_label_are_told_apart_by_whole_words() {
    let source = "node G03_MZ_PAID label=Hall\nnode G03_MZ_UNPAID label=Hall\nG03_MZ_PAID -- G03_MZ_UNPAID\n";
    at_both_sizes(source, |explorer| _ = explorer.shows("Hall #PAID").shows("Hall #UNPAID"));
}

#[test]
fn a_row_about_a_link_has_no_quotes_and_both_ends() {
    let mut explorer = small("\"Paddington Station East\" -- \"Warwick Avenue Station West\" -- c\n");
    explorer.press(":vital \"Paddington Station East\" c\r").shows("│ Paddin").shows("East--Warwi").hides("│ \"");
}

#[test]
fn a_cycle_is_listed_whole_under_the_letter_that_it_has_in_the_drawing() {
    at_both_sizes(include_str!("../../../graphs/one-way.graph"), |explorer| {
        explorer.press(":cycles\r").shows(" a 4 ").shows("Gate -> Market -> Church -> Mill -> Gate").shows(" b 2 ");
    });
}

#[test]
fn the_first_selection_is_the_root_of_a_tree() {
    let arcs: String = (1..400)
        .map(|n| format!("{} -> n{n}\n", if n < 4 { "top".to_owned() } else { format!("n{}", n / 4) }))
        .collect();
    small(&arcs).shows("├─▶[n1]").press("s").shows(":path top TARGET");
}

#[test]
fn advice_for_a_graph_without_nodes_has_two_different_ones() {
    let answer = crate::Graph::parse("").unwrap().run(&crate::Query::parse("orient").unwrap());
    assert!(answer.message().unwrap().contains("`pair red A B` and `pair green B A`"));
}
