//! Small graphs whose answers can be worked out by eye.

use serde_json::{Value, json};

use crate::support::{ask, graph, pathscope};

const TRAP: &str = "s -- a -- b -- t \n s -- b 4 \n a -- t 4";

const CHEAP_DETOUR: &str = "s -- a 1 tech=fibre \n a -- b 1 tech=fibre \n b -- a 1 tech=radio \n a -- t 1 tech=radio
                            s -- t 20 tech=fibre \n transition fibre -> radio 10 at a";

fn answer(source: &str, options: &str) -> Value {
    ask(&graph(source), &format!("disjoint s t {options}"))
}

fn nodes(answer: &Value) -> Value {
    answer["routes"].as_array().unwrap().iter().map(|route| route["nodes"].clone()).collect()
}

#[test]
fn only_jgl2_falls_into_the_trap() {
    for method in ["exact", "frp", "jgl1", "jgl3"] {
        assert_eq!(answer(TRAP, &format!("method={method}"))["cost"], 10);
    }
    assert_eq!(answer(TRAP, "method=jgl2")["status"], "unknown");
}

#[test]
fn only_an_edge_disjoint_route_passes_a_node_twice() {
    for method in ["exact", "frp", "jgl1", "jgl2", "jgl3"] {
        let found = answer(CHEAP_DETOUR, &format!("method={method}"));
        assert_eq!(found["cost"], 32);
        assert_eq!(
            found["routes"][0]["transitions"],
            json!([{"node": "a", "from": "fibre", "to": "radio", "cost": 10}])
        );
    }
    let by_edge = answer(CHEAP_DETOUR, "by=edge");
    assert_eq!((&by_edge["cost"], nodes(&by_edge)), (&json!(24), json!([["s", "a", "b", "a", "t"], ["s", "t"]])));
}

#[test]
fn a_route_changes_technology_once_in_one_visit() {
    let source = "s -- a tech=x \n a -- t tech=z \n a -- b tech=y \n s -- t 1 \n transition x -> z 9";
    assert_eq!([&answer(source, "")["cost"], &answer(source, "by=edge")["cost"]], [12, 12]);
}

/// The shape of the paper's example 3.3, whose weights are lost with its figures.
#[test]
fn frp_reassembles_where_removal_leaves_only_a_dear_backup() {
    let source = "s -> 2 -> 3 -> 4 -> 5 -> 6 -> 7 -> 8 -> t
                  s -> 9 -> 6 5 \n 5 -> 10 -> 8 5 \n 7 -> 12 -> 4 5 \n 3 -> 11 -> t 20 \n s -> 13 -> t 90";
    let found = answer(source, "method=frp");
    assert_eq!(nodes(&found), json!([["s", "9", "6", "7", "8", "t"], ["s", "2", "3", "11", "t"]]));
    assert_eq!([&found["cost"], &answer(source, "method=jgl2")["cost"]], [55, 188]);
}

#[test]
fn ties_go_to_the_path_with_fewest_edges_and_transitions_and_then_to_one_technology() {
    let source = "s -- a 1 tech=x \n a -- t 1 tech=y \n s -- b -- c -- t 1 tech=x \n s -- d -- e -- f -- t 0.75 tech=x
                  s -- t 1 \n transition x -> y 1";
    assert_eq!(nodes(&answer(source, "method=jgl2"))[1], json!(["s", "b", "c", "t"]));
    assert_eq!(nodes(&answer(source, "method=jgl2 avoid=b"))[1], json!(["s", "a", "t"]));
}

#[test]
fn one_edge_is_not_two_routes_but_parallel_edges_are() {
    assert_eq!(answer("s -- t", "")["message"], "every route from s to t crosses s--t (@1)");
    assert_eq!(answer("s -- t 2 \n s -- t 0.5", "")["cost"], 2.5);
}

#[test]
fn single_points_of_failure_come_in_order_from_either_end() {
    let loaded = graph("hub -- x -- y -- hub \n s -- a -- hub -- b -- c -- t \n b -- t \n a -- s");
    for (ends, nodes, edges) in [("s t", ["a", "hub", "b"], [5, 6]), ("t s", ["b", "hub", "a"], [6, 5])] {
        for option in ["", "avoid=x"] {
            let named = &ask(&loaded, &format!("disjoint {ends} {option}"))["single_points_of_failure"];
            assert_eq!(named, &json!({"nodes": nodes, "edges": edges}));
        }
    }
}

#[test]
fn a_long_way_round_clears_what_it_passes_but_only_in_its_own_direction() {
    for (arrow, nodes, edges) in
        [("s -> WAY -> b", json!(["b"]), json!([4])), ("b -> WAY -> s", json!(["a", "c", "b"]), json!([1, 2, 3, 4]))]
    {
        let way = (0..40).map(|step| format!("w{step}")).collect::<Vec<_>>().join(" -> ");
        let loaded = graph(&format!("s -- a -- c -- b -- t\n{}", arrow.replace("WAY", &way)));
        assert_eq!(ask(&loaded, "disjoint s t")["single_points_of_failure"], json!({"nodes": nodes, "edges": edges}));
    }
}

#[test]
fn the_source_may_be_the_target() {
    let found = ask(&graph(TRAP), "disjoint s s");
    assert_eq!((&found["cost"], nodes(&found)), (&json!(0), json!([["s"], ["s"]])));
}

#[test]
fn what_cannot_be_asked_is_refused() {
    let refusal = |source: &str, options| {
        let refused = answer(source, options);
        assert_eq!(refused["status"], "error");
        refused["message"].as_str().unwrap().to_owned()
    };
    let negative = format!("{CHEAP_DETOUR}\ntransition radio -> fibre -2 at b");
    assert!(refusal(&negative, "").ends_with("the transition radio -> fibre at b costs -2"));
    assert_eq!(answer(&negative, "avoid=b")["cost"], 32);
    assert!(refusal("s -- t -1", "").contains("edge @1"));
    assert!(refusal(TRAP, "by=edge method=frp").contains("by=node"));
}

#[test]
fn the_command_line_shows_costs_technologies_and_transitions() {
    let run = pathscope(&["query", "-", "disjoint s t"], CHEAP_DETOUR);
    let lines: Vec<String> =
        run.out.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!((run.status, &*lines[0]), (0, "disjoint s t: cost 32, node-disjoint, optimal"));
    for expected in ["working 12 2 10 a", "a t radio 1 12 @4", "a fibre radio 10 working"] {
        assert!(lines.iter().any(|line| line == expected), "{expected}\n{}", run.out);
    }
}

#[test]
fn the_command_line_names_the_single_point_of_failure() {
    let run = pathscope(&["query", "-", "disjoint s t"], "s -- a -- hub -- b -- t \n s -- hub -- t");
    assert_eq!(run.status, 1);
    assert!(
        run.out.contains("every route from s to t passes through hub\n") && run.out.contains("by=edge"),
        "{}",
        run.out
    );
}
