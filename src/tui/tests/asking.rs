//! Building a query with keys, and reading its answer.

use super::{BLOSSOM, ESC, Explorer, Source, at_both_sizes};

#[test]
fn the_screen_leads_to_an_answer() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.shows("test.graph · 7 nodes · 7 edges · undirected · planar").shows(":path SOURCE TARGET");
        explorer.shows("press s to make it the source").shows("s source t target a algorithm").shows("? help q quit");
        explorer.press("jjjjs").shows("Now move to a node and press t").shows("S s 1");
        explorer.press("jt").shows(":path s t").shows("cost 7 · 4 edges · optimal").shows("1 s base @1 1 1");
        explorer.press("S").shows(":path t s");
    });
}

#[test]
fn keys_typed_ahead_do_what_slow_ones_would() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.send("/ovr\rs/dn\rtaeven-p\r").settle();
        explorer.shows(":even-path over down").shows("cost 4");
    });
}

#[test]
fn a_new_answer_moves_no_node_and_an_old_one_is_never_shown() {
    at_both_sizes(BLOSSOM, |explorer| {
        let before = explorer.press(":path s t\r").place("[over]");
        explorer.send(":odd-path s t\r").shows("searching").hides("cost 7").hides("━").settle();
        assert_eq!(explorer.shows("cost 14").place("[over]"), before);
    });
}

#[test]
fn failures_change_the_cost_and_say_by_how_much() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press(":path s t\rjx").shows("avoid=down").shows("cost 14 (+7)").shows("x down");
        explorer.press("x").hides("avoid").shows("cost 7");
        explorer.press("4x").shows("avoid=s--base").shows("none").shows("With nothing failed, the cost is 7.");
        explorer.press("X").shows("cost 7");
    });
}

#[test]
fn one_of_two_parallel_edges_fails_and_stays_failed_through_edits() {
    at_both_sizes("a -- b 1\na -- b 5\n", |explorer| {
        explorer.press(":path a b\r\rx").shows("avoid=@1").shows("cost 5");
        explorer.press("eb -- c\r").shows("avoid=@2").shows("cost 5");
    });
}

#[test]
fn an_edge_is_followed_and_chosen_with_keys() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press(":path s t\r\r").shows("base 3 edges").press("j\r").shows("up 2 edges");
        explorer.press("avia\r").shows(":via s t EDGE").shows("Now choose EDGE").shows("Enter choose edge");
        explorer.press("\r").shows(":via s t up--over").shows("cost 14");
        explorer.press("h").shows("base 3 edges").press(ESC).hides("base 3 edges");
    });
}

#[test]
fn steps_go_both_ways_and_stop_at_the_end() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer
            .press(":odd-path s t\r]")
            .shows("step 1 of")
            .press("]]")
            .shows("step 3 of")
            .press("[")
            .shows("step 2 of");
        let mut seen = String::new();
        while !explorer.press("]").screen().contains("the last step") {
            seen += &explorer.screen();
        }
        assert!(seen.contains("bridge") && seen.contains("blossom"));
        explorer.press("]").hides("cost 14 ·").shows("Esc answer").press(ESC).shows("cost 14 ·");
    });
}

#[test]
fn the_picker_sets_options_and_says_what_cannot_run() {
    at_both_sizes("a -> b\na -> c -> b\nquery path a b", |explorer| {
        explorer.press("aorient").shows("orient ✗ needs pairs").press("\r").shows("needs pairs to route");
        explorer.press("aodd-p\r").shows(":odd-path a b").shows("cost 1");
        explorer.press("u").shows("· undirected").shows("cost 1").press("u").shows("· directed");
        explorer.press("adisj").press("\x1b[C").press("\r").shows(":disjoint a b by=edge").shows("cost 3");
    });
}

#[test]
fn the_prompt_completes_remembers_and_corrects() {
    at_both_sizes("\"New York\" -- Boston -- Newark\n", |explorer| {
        explorer.press(":disj\t new\t\tbo\tme\tf\t").shows(":disjoint Newark Boston method=frp");
        explorer.press("av\tBoston--\t").shows("avoid=Boston--\"New York\"").press("\r");
        explorer
            .press(":path Boston Newrak\r")
            .shows("did you mean `Newark`?")
            .press("\x7f\x7f\x7fark\r")
            .shows("cost 1");
        explorer.press(":").press("\x1b[A\x1b[A").shows(":disjoint Newark");
        explorer.press(ESC).press(":exprot\r").shows("did you mean `export`?");
        explorer.press(ESC).press(":export a.xlsx\r").shows("name a .csv");
    });
}

#[test]
fn weights_are_switched_at_the_prompt() {
    let mut explorer = Explorer::new(Source::memory("t.csv", "from,to,cost,km\na,b,2,7\n"), (80, 24), None);
    explorer.press(":path a b\r").shows("cost 2 ·").press(":weight km\r").shows("cost 7");
    explorer.press(":weight miles\r").shows("cost 7").press(":weight\r").shows("cost 2 ·");
}

#[test]
fn a_map_zooms_in_on_the_selected_node_and_offers_focus() {
    let chain: String =
        (0..1600).map(|n| format!("node n{n} at {} {}\nn{n} -- n{}\n", n % 40, n / 40, n / 2)).collect();
    let mut explorer = Explorer::new(Source::memory("grid.graph", &chain), (80, 24), None);
    explorer.shows("map").press("/n1558\r").press(&"+".repeat(8)).shows("[n1558]");
    explorer.press("0v").shows("3 Drawing · focus");
}

#[test]
fn pairs_show_their_results_in_order_and_run() {
    at_both_sizes(&format!("{BLOSSOM}pair s t\npair s base\nquery even-path s t\n"), |explorer| {
        explorer.press("2").shows("s→t 7").shows("s→base none");
        explorer.press(":odd-path up t\r").shows("s→t 14").shows("s→base 1").press("p").shows("up→t").shows("unsaved");
        explorer.press("j\r").shows(":odd-path s base").press("G\r").shows(":even-path s t");
    });
}

#[test]
fn under_orient_a_pair_lights_its_route() {
    at_both_sizes("a -- b -- c\nc -- d -- e\npair red a c\npair green d e\nquery orient", |explorer| {
        let lines =
            |explorer: &Explorer| explorer.highlighted().chars().filter(|mark| ('─'..='◀').contains(mark)).count();
        assert_eq!(lines(explorer), 0);
        let longer = lines(explorer.press("2").shows("r a→c 2").shows("g d→e 1"));
        assert!(longer > 0 && explorer.highlighted().contains("[c]"));
        assert!(explorer.press("j").highlighted().contains("[e]"));
    });
}

#[test]
fn under_reach_a_source_alone_marks_both_ways() {
    at_both_sizes("a -> b -> c\n", |explorer| {
        explorer.press(":reach\rjs").shows(":reach b TARGET").shows("all that b reaches");
        let overlay = crate::scene::Overlay::reach_from;
        let graph = crate::Graph::parse("a -> b -> c").unwrap();
        let legend =
            overlay(&graph, graph.find("b").unwrap(), &Default::default(), &Default::default()).unwrap().legend;
        explorer.shows(&legend[0].1);
    });
}

#[test]
fn a_graph_of_2_to_the_128_nodes_is_browsed_by_label() {
    at_both_sizes("orthogonal n=126 m=128 modes=all", |explorer| {
        explorer.shows("2^128 nodes").shows("this node").shows("mode 0").press("s/2").shows("zeros and ones");
        explorer.press("\x7f1011\r").press("hhhhhhft").shows("route · cost 3").shows("bit 6");
        explorer.press("j\rs").shows("cost 1").press("]]").shows("step 2 of").shows("coverage matrix").shows("tag");
    });
}

#[test]
fn the_drawing_and_the_table_select_each_other() {
    at_both_sizes(BLOSSOM, |explorer| {
        assert!(explorer.press(":path s t\r4j").highlighted().contains("[down]"));
        explorer.click("[join]").shows("› 3 down join");
        assert!(explorer.press("4").highlighted().contains("@6"));
        explorer.click("[over]").press("t").shows(":path s over");
    });
}

#[test]
fn arrows_go_from_node_to_node_in_a_drawing_that_fits() {
    at_both_sizes("node a at 0 1\nnode c at 1 1\nnode b at 1 0\na -- c -- b", |explorer| {
        explorer.press("3lsjt").shows(":path c b").shows("+ in - out").hides("quit v view");
    });
}

#[test]
fn escape_stops_a_search_and_keeps_the_best_so_far() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text: String =
        (0..380).map(|n| format!("n{n} -- n{}\nn{} -- n{}\n", n + 20, n + n / 19, n + n / 19 + 1)).collect();
    text.extend(
        (0..600).map(|pair| format!("pair {} n{} n{}\n", ["red", "green"][pair % 2], rng.u32(..400), rng.u32(..400))),
    );
    let mut explorer = Explorer::new(Source::memory("grid.graph", &text), (160, 50), None);
    explorer.send(":orient time=1000\r").until(|explorer| explorer.screen().contains("best so far"));
    explorer.shows("· Esc stops").shows("Esc stop").press(ESC).shows("stopped · cost").shows("r run again");
}

#[test]
fn a_tiny_window_says_so() {
    Explorer::new(Source::memory("test.graph", BLOSSOM), (29, 24), None).shows("too small");
}
