//! The answer is in view, and the keys move about maps and trees.

use super::{Explorer, Source, at_both_sizes};

/// A square grid with coordinates, too large for a schematic.
fn grid() -> String {
    let mut source = String::new();
    for (x, y) in (0..40).flat_map(|x| (0..40).map(move |y| (x, y))) {
        source += &format!("node x{x}y{y} at {x} {y}\n");
        source.extend((x > 0).then(|| format!("x{}y{y} -- x{x}y{y}\n", x - 1)));
        source.extend((y > 0).then(|| format!("x{x}y{} -- x{x}y{y}\n", y - 1)));
    }
    source
}

fn ask(explorer: &mut Explorer, query: &str) {
    explorer.send(&format!(":{query}\r")).settle();
}

fn heavy_cells(explorer: &Explorer) -> usize {
    explorer.screen().chars().filter(|&mark| "━┃┏┓┗┛".contains(mark)).count()
}

#[test]
fn a_new_answer_is_framed_and_keys_fit_and_frame_again() {
    at_both_sizes(&grid(), |explorer| {
        ask(explorer, "path x3y3 x8y8");
        let framed = heavy_cells(explorer.shows("S x3y3").shows("T x8y8"));
        assert!(heavy_cells(explorer.press("0")) < framed);
        explorer.press("++++LLLLLLLL").hides("S x3y3");
        assert_eq!(heavy_cells(explorer.press("f")), framed);
        ask(explorer, "path x30y30 x36y35");
        explorer.shows("S x30y30").shows("T x36y35");
    });
}

#[test]
fn the_cursor_of_a_map_picks_the_nearest_node_or_edge() {
    at_both_sizes(&grid(), |explorer| {
        ask(explorer, "path x3y3 x6y3");
        explorer.press("3kkkkkkk");
        let screen = explorer.press("t").screen();
        let target = screen.split("path x3y3 ").nth(1).and_then(|rest| rest.split([' ', ':']).next()).expect(&screen);
        assert!(["x4y", "x5y"].contains(&&target[..3]) && !target.ends_with("y3"), "{screen}");
        explorer.press("lc").shows(&format!("via x3y3 {target} x"));
    });
}

#[test]
fn a_route_through_a_small_world_is_in_view_whole() {
    let mut rng = fastrand::Rng::with_seed(1);
    let source: String = (0..320).map(|edge| format!("n{} -- n{}\n", edge / 4, rng.usize(..80))).collect();
    at_both_sizes(&source, |explorer| {
        ask(explorer, "path n0 n79");
        explorer
            .shows("focus")
            .hides(" more")
            .press("0")
            .shows("map")
            .shows("S n0")
            .shows("T n79")
            .press("f")
            .shows("focus");
    });
}

#[test]
fn a_dependency_graph_can_be_walked() {
    let source: String = (1..400).map(|to| format!("crate{} -> crate{to}\n", (to - 1) / 6)).collect();
    at_both_sizes(&source, |explorer| {
        explorer.shows("tree").shows("[crate0]").shows("▶[crate1]").hides("╭──[crate0]");
        explorer.press("3jl").shows("╭──[crate0]").shows("▶[crate7]");
        explorer.press("jl").shows("╭──[crate1]").shows("▶[crate43]");
        explorer.press("hh").shows("▶[crate1]").hides("╭──[crate");
    });
}

#[test]
fn the_step_after_a_shrunk_blossom_has_its_room_again() {
    let source = Source::memory("test.graph", include_str!("../../../graphs/nested-blossoms.graph"));
    let mut explorer = Explorer::new(source, (80, 24), None);
    explorer.press(&"]".repeat(13)).shows("blossoms shrunk").press("]").shows("[E]").shows("[G]");
}

#[test]
fn a_tree_gives_way_to_the_ends_of_an_answer() {
    let arcs: String = (1..400).map(|node| format!("n{} -> n{node}\n", (node - 1) / 3)).collect();
    at_both_sizes(&arcs, |explorer| {
        explorer.shows("tree").press(":distances n30\r").shows("[n30] S");
        explorer.press(":path n350 n200\r").shows("[n350]").shows("[n200]");
    });
}

#[test]
fn each_of_several_routes_in_a_huge_graph_has_its_matrix() {
    at_both_sizes(include_str!("../../../graphs/omega.graph"), |explorer| {
        explorer.press(&format!(":route {} {} routes=3\r4j", "0".repeat(32), "1".repeat(32)));
        explorer.shows("coverage matrix").hides("too large");
    });
}
