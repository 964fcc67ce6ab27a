//! Paths, walks and via paths.

mod exhaustive;
mod restrictions;
mod streets;

use std::fmt::Write;

use serde_json::json;

use crate::support::{ask, graph};

#[test]
fn the_path_may_run_backwards_through_an_earlier_blossom() {
    let graph = graph("d -- s 9\nd -- b 2\na -- t 3\nb -- a 4\nd -- c 6\na -- s 1\nd -- a 9");
    let answer = ask(&graph, "odd-path s t");
    assert_eq!(answer["routes"], json!([{"nodes": ["s", "d", "a", "t"], "edges": [1, 7, 3], "cost": 21}]));
    assert_eq!(answer["blossom_count"], answer["blossoms"].as_array().unwrap().len());
    assert_eq!(ask(&graph, "even-path s t")["cost"], 4);
}

#[test]
fn ties_zero_weights_and_parallel_edges() {
    let ties = graph("b -- a\ne -- t\nd -- c -- b\nc -- a\ne -- b\ne -- s\ne -- c\na -- s");
    assert_eq!(ask(&ties, "odd-path s t")["cost"], 5);
    let zeros = graph("d -- s\nd -- a\nb -- s 0\nc -- b 0\nb -- a\nc -- a 2\nb -- t 0");
    assert_eq!(ask(&zeros, "odd-path s t")["cost"], 4);
    let parallel = graph("s -- a 2\na -- b 5\nb -- t 7\ns -- a 9");
    assert_eq!(ask(&parallel, "via s t a--s")["cost"], 14);
    assert_eq!(ask(&parallel, "via s t @4")["cost"], 21);
    assert_eq!(ask(&parallel, "path s t avoid=@1")["cost"], 21);
    assert_eq!(ask(&parallel, "path s t avoid=s--a")["status"], "none");
}

#[test]
fn a_none_says_why() {
    let graph = graph("s -- a -- t\na -- b -- c -- a\nx -- y");
    let why = |query| ask(&graph, query)["message"].as_str().unwrap().to_owned();
    assert_eq!(ask(&graph, "odd-walk s t")["cost"], 5);
    assert_eq!(
        why("odd-path s t"),
        "every route from s to t has an even number of edges unless it repeats a node, as odd-walk may"
    );
    assert_eq!(why("even-walk x y"), "every route from x to y has an odd number of edges");
    assert_eq!(why("odd-path s x"), "s is not connected to x");
    assert_eq!(
        why("path s t avoid=a"),
        "s is not connected to t without the failed nodes and edges; the closure of a stands in the way"
    );
    assert_eq!(
        why("via s t b--c"),
        "no route from s to t can cross b--c without repeating a node: it would have to pass a twice"
    );
    assert_eq!(why("path s t avoid=t"), "t has failed, so no route can use it");
}

#[test]
fn negative_weights_are_refused_by_name_unless_avoided() {
    let graph = graph("s -- a 1\na -> t 1\ns -- t -2\ns -- t 7");
    let why = |query| ask(&graph, query)["message"].as_str().unwrap().to_owned();
    assert!(why("path s t").contains("edge @3 (s--t) has -2"));
    assert_eq!(ask(&graph, "even-path s t avoid=@3")["cost"], 2);
    assert_eq!(ask(&graph, "odd-path s t avoid=@3,a--t")["cost"], 7);
}

#[test]
fn a_path_of_a_million_nodes_needs_no_deep_stack() {
    let mut source = String::new();
    for node in 1..1_000_000 {
        writeln!(source, "{} -- {node}", node - 1).unwrap();
    }
    let graph = graph(&(source + "0 -- side -- 1"));
    let answer = graph.run(&pathscope::Query::parse("even-path 0 999999").unwrap());
    assert_eq!(answer.cost(), Some(1_000_000.0));
    assert_eq!(answer.routes()[0].nodes()[1], "side");
}

/// One triangle at the start of a chain: each further node is a blossom round all the earlier ones.
#[test]
fn blossoms_nest_to_any_depth() {
    let mut source = "s -- side -- 0\ns -- 0\n".to_owned();
    for node in 1..=50_000 {
        writeln!(source, "{} -- {node}", node - 1).unwrap();
    }
    let answer = ask(&graph(&source), "even-path s 50000");
    assert_eq!((&answer["cost"], &answer["blossom_count"]), (&json!(50_002), &json!(50_001)));
    let blossoms = answer["blossoms"].as_array().unwrap();
    assert_eq!((blossoms.len(), &blossoms[999]["size"]), (1000, &json!(1002)));
    let listed: std::collections::BTreeSet<String> = serde_json::from_value(blossoms[999]["nodes"].clone()).unwrap();
    assert_eq!(listed, (0..1000).map(|node| node.to_string()).chain(["s", "side"].map(str::to_owned)).collect());
}
