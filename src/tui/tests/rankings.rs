//! Answers whose rows have views of their own: failures, and several routes.

use super::{BLOSSOM, ESC, at_both_sizes};

/// A triangle with a spur, on which the only demand to the island depends.
const SPUR: &str =
    "a -- b 1 risk=duct\nb -- c 1 risk=duct\na -- c 5\nc -- island 1\npair a island demand=7\npair a b demand=2\n";

#[test]
fn moving_down_a_ranking_shows_each_failure_with_its_pairs() {
    at_both_sizes(SPUR, |explorer| {
        explorer.press(":audit\r").shows("4 go through rows").hides("╌");
        explorer.press("4").shows("Move down the first table").hides("╌");
        explorer.press("j").shows("Losing c--island (@4) cuts").shows("a island 7").shows("╌").shows("x apply");
        explorer.press("j").shows("Losing a--b").press("\r").shows("Esc close").press(ESC).shows("x apply");
        explorer.press("3").shows("Losing a--b").press(ESC).hides("This row").hides("╌");
    });
}

#[test]
fn a_key_applies_the_selected_failure_even_if_it_is_a_risk() {
    at_both_sizes(SPUR, |explorer| {
        explorer.press(":vital a island by=risk\r4jx").shows(":vital a island by=risk avoid=[risk=duct]");
        explorer.shows("cost 6 (+3)").press("X").shows("cost 3 ·");
    });
}

#[test]
fn several_routes_are_gone_through_one_at_a_time() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press(":path s t routes=2\r4j\rz").shows("base down").hides("up over");
        explorer.press(ESC).press("j\r").shows("up over").hides("base down");
    });
}

#[test]
fn a_query_with_a_source_alone_is_built_with_keys() {
    at_both_sizes(BLOSSOM, |explorer| {
        explorer.press("adista\r").shows(":distances SOURCE").hides("t target");
        explorer.press("s").shows(":distances base").shows("7 of 7 nodes").press("t").shows("takes no target");
    });
}

#[test]
fn applying_a_risk_closes_no_node_that_has_it() {
    at_both_sizes(&format!("{SPUR}node c risk=duct\n"), |explorer| {
        explorer.press(":vital a island by=risk\r4jx").shows("avoid=@1,@2").shows("cost 6 (+3)");
    });
}
