//! `cut`, against a search of all sets of nodes.

use fastrand::Rng;
use serde_json::json;

use super::oracle::{Rules, leads};
use crate::support::{Sketch, ask, graph, pathscope};

/// Calls `check` with a query on a random mixed multigraph, whose ends differ and have not failed.
fn each_case(seed: u64, mut check: impl FnMut(&Sketch, &Rules, (usize, usize), &str)) {
    let mut rng = Rng::with_seed(seed);
    for _ in 0..1500 {
        let (nodes, arcs) = (rng.usize(2..=8), [0.0, 0.3, 1.0][rng.usize(..3)]);
        let edges = rng.usize(1..=3 * nodes);
        let sketch = Sketch::random(&mut rng, nodes, edges, arcs);
        let rules = Rules { kept: Vec::new(), ..Rules::random(&mut rng, &sketch) };
        let (source, target) = (rng.usize(..nodes), rng.usize(..nodes));
        if source != target && rules.avoid.is_none_or(|(node, _)| node != source && node != target) {
            check(&sketch, &rules, (source, target), &format!("cut n{source} n{target}{}", rules.avoid_option()));
        }
    }
}

#[test]
fn edges_match_exhaustive_search() {
    each_case(1, |sketch, rules, (source, target), query| {
        // Under `weight=`, the file's own infinite weight plays no part.
        let weighed = Rules { infinite: rules.infinite.filter(|_| rules.tolls.is_empty()), ..rules.clone() };
        let (hops, file) = (weighed.hops(sketch, source, target), rules.source(sketch));
        let answer =
            ask(&graph(&file), &format!("{query}{}", if rules.tolls.is_empty() { "" } else { " weight=toll" }));
        let cost = |cut: &[usize]| cut.iter().map(|&edge| rules.closing_cost(sketch, edge)).sum::<Option<i64>>();
        let sets = (0..1_usize << sketch.nodes).filter(|set| set >> source & 1 > set >> target & 1);
        let leaving =
            |set: usize| hops.iter().filter(|hop| set >> hop.0 & 1 > set >> hop.2 & 1).map(|hop| hop.1).collect();
        let optimum = sets.map(leaving).filter_map(|cut: Vec<usize>| cost(&cut)).min();
        assert_eq!(answer["cost"].as_f64(), optimum.map(|tenths| tenths as f64 / 10.0), "{answer}\n{file}");
        let Some(numbers) = answer["cut"].as_array() else { return assert_eq!(answer["status"], "none") };
        let cut: Vec<usize> = numbers.iter().map(|number| number.as_u64().unwrap() as usize - 1).collect();
        assert!(cut.is_sorted_by(|a, b| a < b) && cost(&cut) == optimum, "{answer}\n{file}");
        let leads_over = |spared| leads(&hops, source, target, |_, edge| Some(edge) == spared || !cut.contains(&edge));
        assert!(!leads_over(None) && cut.iter().all(|&edge| leads_over(Some(edge))), "{answer}\n{file}");
    });
}

#[test]
fn nodes_match_exhaustive_search() {
    each_case(2, |sketch, rules, (source, target), query| {
        let (hops, file) = (rules.hops(sketch, source, target), rules.source(sketch));
        let answer = ask(&graph(&file), &format!("{query} by=node"));
        let parts = |set: usize| {
            (set >> source | set >> target) & 1 == 0 && !leads(&hops, source, target, |from, _| set >> from & 1 == 0)
        };
        let optimum = (0..1_usize << sketch.nodes).filter(|&set| parts(set)).map(usize::count_ones).min();
        assert_eq!(answer["cost"].as_u64(), optimum.map(u64::from), "{answer}\n{file}");
        let Some(names) = answer["cut"].as_array() else { return assert_eq!(answer["status"], "none") };
        let set: usize = names.iter().map(|name| 1 << name.as_str().unwrap()[1..].parse::<usize>().unwrap()).sum();
        assert!(parts(set) && Some(set.count_ones()) == optimum, "{answer}\n{file}");
    });
}

#[test]
fn odd_cases_say_why() {
    let loaded = graph("s -- a 0 toll=inf\na -- t 2 toll=inf\nt -> x 1 toll=-1\n");
    for (query, status, reason) in [
        ("cut s s", "none", "both source and target"),
        ("cut s t avoid=t", "none", "has failed"),
        ("cut x s", "found", "x does not reach s"),
        ("cut s t", "found", "weight 0"),
        ("cut s a by=node", "none", "s--a"),
        ("cut s t weight=toll", "error", "@3"),
        ("cut s t weight=toll avoid=x", "none", "cannot be closed"),
        ("cut s t by=node weight=unit", "found", "counts nodes"),
    ] {
        let answer = ask(&loaded, query);
        assert_eq!(answer["status"], status, "{answer}");
        assert!(answer["message"].as_str().unwrap().contains(reason), "{answer}");
    }
    assert_eq!(ask(&loaded, "cut s t by=node")["cut"], json!(["a"]));
}

#[test]
fn the_command_line_lists_the_closures_and_both_sides() {
    let run = pathscope(&["query", "-", "cut s t"], "s -- a 5\na -- b 1\nb -- t 4\n");
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    for expected in ["cost 1, 1 edge closed, optimal", "a--b", "s, a\n", "b, t\n"] {
        assert!(run.out.contains(expected), "{}", run.out);
    }
}

#[test]
fn an_infinite_weight_is_no_way_unless_the_query_chooses_the_weights() {
    let loaded = graph("s -- t inf capacity=7\ns -- t 2 capacity=3\n");
    let plain = ask(&loaded, "cut s t");
    assert_eq!(plain["cut"], json!([2]));
    assert!(plain["message"].as_str().unwrap().contains("leaves out s--t; weight=weight"), "{plain}");
    let flow = ask(&loaded, "cut s t weight=capacity");
    assert_eq!((&flow["cost"], &flow["message"]), (&json!(10), &json!(null)));
    assert_eq!(ask(&loaded, "cut s t weight=weight")["status"], "none");
    assert_eq!(ask(&loaded, "cut s t avoid=@1")["message"], json!(null));
    let chain = graph("s -- a inf cap=3 toll=1\na -- t 1 cap=3 toll=1\ns -- b -- t cap=3 toll=inf\n");
    let cuts = ["", " weight=cap", " weight=toll"].map(|option| ask(&chain, &format!("cut s t by=node{option}")));
    assert_eq!(cuts.map(|answer| answer["cut"].clone()), [json!(["b"]), json!(["a", "b"]), json!(["a"])]);
}
