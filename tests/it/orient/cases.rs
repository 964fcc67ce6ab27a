//! Worked examples, messages and the command line's text.

use serde_json::{Value, json};

use crate::support::{ask, graph, pathscope};

/// The paper's first example, rebuilt from its text.
fn paper_example() -> String {
    let lanes =
        "A -- B\n".repeat(4) + "B -- C -- D -- E -- K -- L\nB -- J -- I -- H -- E\n" + &"B -- G -- F -- E\n".repeat(2);
    let pairs = |colour: &str, ends: &str| -> String {
        ends.split(' ').map(|ends| format!("pair {colour} {} {}\n", &ends[..1], &ends[1..])).collect()
    };
    lanes + &pairs("red", "CF AC CL FA LA AL") + &pairs("green", "AL LA HG GA HI IH IJ JA AD DA AK KA")
}

fn answer(source: &str, query: &str) -> Value {
    ask(&graph(source), query)
}

fn text(source: &str) -> String {
    pathscope(&["query", "-", "orient"], source).out
}

#[test]
fn the_papers_example_has_three_conflicts_all_at_bottlenecks() {
    let best = answer(&paper_example(), "orient");
    assert_eq!((&best["cost"], &best["optimal"]), (&json!(3), &json!(true)));
    let places: Vec<&Value> = best["bottlenecks"].as_array().unwrap().iter().map(|place| &place["edges"]).collect();
    assert_eq!(places, [&json!([8]), &json!([9]), &json!([5, 7])]);
    let paper = answer(&paper_example(), "orient method=paper");
    assert_eq!((&paper["optimal"], &paper["lower_bound"]), (&json!(false), &json!(3)));
    assert!(paper.get("message").is_none(), "every path is listed: {paper}");
}

#[test]
fn the_paper_goes_out_of_its_way_to_follow_green_lanes() {
    let source = "a -- b -- c -- d\na -- d\npair a b\npair b c\npair c d\npair a d";
    assert_eq!(answer(source, "orient method=paper")["routes"][3]["nodes"], json!(["a", "b", "c", "d"]));
    assert_eq!(answer(source, "orient")["routes"][3]["nodes"], json!(["a", "d"]));
}

#[test]
fn the_paper_prefers_a_blue_lane_to_a_new_conflict() {
    // Red uses s--t both ways and s--u--t one way; the arcs leave the first green pair no way but s--t.
    let source = "s -- t\nu -> t\nt -> x\ns -> u\npair red s t\npair red t s\npair red s u\npair red u t\n\
                  pair green t s\npair green s t";
    assert_eq!(answer(source, "orient method=paper")["routes"][5]["nodes"], json!(["s", "t"]));
}

#[test]
fn a_lane_that_red_alone_uses_both_ways_is_alternating() {
    for query in ["orient", "orient method=paper"] {
        let answer = answer("a -- b\npair red a b\npair red b a", query);
        assert_eq!(answer["lanes"], json!([{"edge": 1, "use": "alternating", "from": "a", "to": "b"}]));
        assert_eq!(answer["waiting_rooms"], json!(["a", "b"]));
    }
}

#[test]
fn each_added_lane_saves_what_it_can() {
    let pairs = "pair red a b\npair red b a\npair green a b\npair green b a\n";
    let counts = |lanes: &str| {
        let answer = answer(&format!("{lanes}{pairs}"), "orient");
        ["shared", "alternating"].map(|field| answer[field].as_u64().unwrap())
    };
    assert_eq!([1, 2, 3, 4].map(|lanes| counts(&"a -- b\n".repeat(lanes))), [[0, 1], [0, 1], [1, 0], [0, 0]]);
    assert_eq!(counts("a -> b\nb -> a\n"), [2, 0]);
    assert_eq!(counts(&"a -- b\n".repeat(300)), [0, 0]);
}

#[test]
fn a_pair_with_no_route_is_named() {
    let source = "a -- b\nc -> \"d e\"\npair red a b\npair green \"d e\" c\npair red a c";
    let none = answer(source, "orient");
    assert_eq!((&none["status"], &none["unroutable"]), (&json!("none"), &json!([2, 3])));
    assert_eq!(
        none["message"],
        "`pair green \"d e\" c` has no route: no lanes lead from d e to c; the same goes for `pair red a c`"
    );
    assert_eq!(answer("a -- b\npair a a", "orient avoid=a")["message"], "`pair a a` has no route: a has failed");
    assert_eq!(answer("a -- b -- c\npair a c", "orient avoid=b")["status"], "none");
}

#[test]
fn a_graph_that_cannot_be_oriented_says_what_to_change() {
    let message = |source| answer(source, "orient")["message"].as_str().unwrap().to_owned();
    assert!(message("a -- b").contains("`pair red a b`"));
    assert!(message("a -- b -2\npair a b").contains("@1"));
}

#[test]
fn the_text_says_why_conflicts_are_unavoidable() {
    let bridge = text("a -- b\npair red a b\npair green a b");
    assert!(
        bridge
            .contains("Unavoidable: both groups must cross a--b; a conflict stays there without at least 1 more lane."),
        "{bridge}"
    );
    let one_way = text("a -> b -> c -> a\npair red a b\npair green a b");
    assert!(one_way.contains("both groups must cross a->b;"), "{one_way}");
    let ring = text("a -- b -- c -- d -- a\npair red a c\npair green b d");
    assert!(ring.contains("The search proved 1 conflict unavoidable"), "{ring}");
}

#[test]
fn the_example_shows_all_four_kinds_of_lane() {
    let run = pathscope(&["query", "graphs/hospital.graph", "orient", "--json"], "");
    let answer: Value = serde_json::from_str(&run.out).unwrap();
    for kind in ["red", "green", "shared", "alternating"] {
        assert!(answer["lanes"].as_array().unwrap().iter().any(|lane| lane["use"] == kind), "no lane is {kind}");
    }
    assert!(answer["cost"].as_u64() < answer["paper"]["cost"].as_u64());
}
