//! `distances`.

use fastrand::Rng;
use serde_json::{Value, json};

use super::restricted::Restricted;
use crate::support::{ask, graph, pathscope};

#[test]
fn every_distance_matches_bellman_and_ford() {
    let mut rng = Rng::with_seed(6);
    for case in (0..1500).map(|_| Restricted::random(&mut rng)) {
        let source = case.sketch.edges[0].to;
        let answer = ask(&graph(&case.source), &format!("distances n{source}{}", case.avoid));
        if case.failed_node == Some(source) {
            assert_eq!(answer["status"], "none");
            continue;
        }
        let reached = case.walks(source).into_iter().enumerate();
        let mut expected: Vec<_> = reached
            .filter_map(|(node, [even, odd])| {
                Some((node != source, even.into_iter().chain(odd).min()?, node, odd, even))
            })
            .collect();
        expected.sort_unstable();
        let tenths = |value: &Value| value.as_f64().map(|cost| (cost * 10.0).round() as i64);
        let row = |row: &Value| {
            let node: usize = row["node"].as_str().unwrap()[1..].parse().unwrap();
            (node != source, tenths(&row["cost"]).unwrap(), node, tenths(&row["odd"]), tenths(&row["even"]))
        };
        let listed: Vec<_> = answer["distances"].as_array().unwrap().iter().map(row).collect();
        assert_eq!(listed, expected, "{answer}\n{}", case.source);
    }
}

#[test]
fn a_missing_walk_is_null_and_decimals_add_exactly() {
    let answer = ask(&graph("a -> b 0.1\nb -> c 0.2\nd -> a"), "distances a");
    let expected = json!([
        {"node": "a", "cost": 0, "odd": null, "even": 0},
        {"node": "b", "cost": 0.1, "odd": 0.1, "even": null},
        {"node": "c", "cost": 0.3, "odd": null, "even": 0.3},
    ]);
    assert_eq!((&answer["distances"], &answer["optimal"]), (&expected, &json!(true)));
}

#[test]
fn the_table_takes_other_weights_and_shows_the_last_edge() {
    let source = "a -- b 1 toll=5\nb -- c 1 toll=5\na -- c 9 toll=7";
    let run = pathscope(&["query", "-", "distances a weight=toll show=weight"], source);
    let last: Vec<&str> = run.out.lines().last().unwrap().split_whitespace().collect();
    assert_eq!(last, ["c", "7", "7", "10", "a", "@3", "9"], "{}", run.out);
}
