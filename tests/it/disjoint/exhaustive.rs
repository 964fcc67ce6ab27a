//! Every method against exhaustive search on seeded random networks.

use fastrand::Rng;
use serde_json::{Value, json};

use super::oracle::{Net, Way, best_pair, tenths};
use crate::support::{Sketch, ask, graph};

/// `none`, with exactly the nodes and edges that lie on every way.
fn check_none(net: &Net, answer: &Value, ways: &[Way], by_node: bool) {
    assert_eq!(answer["status"], "none", "{answer}\n{}", net.source());
    let named = &answer["single_points_of_failure"];
    let Some((nodes, edges)) = ways.iter().map(|way| (way.nodes, way.edges)).reduce(|a, b| (a.0 & b.0, a.1 & b.1))
    else {
        return assert!(named.is_null(), "{answer}");
    };
    let set = |field: &str, index: fn(&Value) -> u64| {
        named[field].as_array().unwrap().iter().map(|item| 1 << index(item)).sum()
    };
    let stated: (u64, u64) = (
        set("nodes", |name| name.as_str().unwrap()[1..].parse().unwrap()),
        set("edges", |number| number.as_u64().unwrap() - 1),
    );
    assert_eq!(stated, (if by_node { nodes } else { 0 }, edges), "{answer}\n{}", net.source());
}

/// Whether there is a pair.
fn check_exact(net: &Net, by: &str) -> bool {
    let by_node = by == "node";
    let (ways, answer) = (net.ways(by_node), ask(&graph(&net.source()), &net.query(&format!("by={by}"))));
    assert_eq!(answer["by"], by);
    let Some(optimum) = best_pair(&ways, by_node, |way| way.cost) else {
        check_none(net, &answer, &ways, by_node);
        return false;
    };
    assert_eq!(
        (net.check(&answer, by_node).1, &answer["optimal"]),
        (optimum, &json!(true)),
        "{answer}\n{}",
        net.source()
    );
    true
}

/// A ladder with some diagonals, from the source at one end to the target at the other. Its
/// routes are long and close together, so that the relaxation clashes.
pub(super) fn ladder(rng: &mut Rng, rungs: usize) -> Sketch {
    let mut ends = vec![(0, 2), (0, 3), (2 * rungs, 1), (2 * rungs + 1, 1)];
    for left in (2..2 * rungs).step_by(2) {
        ends.extend([(left, left + 2), (left + 1, left + 3)]);
        let across = [(left, left + 1), (left, left + 3), (left + 1, left + 2), (left + 1, left + 3), (left, left + 2)];
        ends.extend(across.into_iter().filter(|_| rng.bool()));
    }
    let share_of_arcs = [0.0, 0.3][rng.usize(..2)];
    let mut sketch = Sketch::random(rng, 2 * rungs + 2, ends.len(), share_of_arcs);
    for (edge, (from, to)) in sketch.edges.iter_mut().zip(ends) {
        (edge.from, edge.to) = (from, to);
    }
    sketch
}

#[test]
fn node_disjoint_routes_are_the_cheapest() {
    let mut rng = Rng::with_seed(1);
    let mut pairs = 0;
    for _ in 0..4000 {
        let nodes = rng.usize(2..=9);
        let edges = rng.usize(nodes..=nodes * 2 + 3);
        pairs += usize::from(check_exact(&Net::awkward(&mut rng, nodes, edges), "node"));
    }
    assert!((1000..3500).contains(&pairs), "{pairs}");
}

#[test]
fn edge_disjoint_routes_are_the_cheapest() {
    let mut rng = Rng::with_seed(2);
    let mut pairs = 0;
    for _ in 0..3000 {
        let nodes = rng.usize(3..=7);
        let edges = rng.usize(nodes..=(nodes + 4).min(10));
        pairs += usize::from(check_exact(&Net::awkward(&mut rng, nodes, edges), "edge"));
    }
    assert!((600..2500).contains(&pairs), "{pairs}");
}

#[test]
fn branching_finds_the_cheapest_where_routes_run_close() {
    let mut rng = Rng::with_seed(3);
    let mut branched = [0, 0];
    for round in 0..1200 {
        let (by, rungs) = [("node", 5), ("edge", 3)][round % 2];
        let (sketch, technologies) = (ladder(&mut rng, rungs), rng.usize(2..=5));
        let net = Net::typed(&mut rng, sketch, technologies);
        assert!(check_exact(&net, by));
        let hasty = ask(&graph(&net.source()), &net.query(&format!("by={by} time=0")));
        branched[round % 2] += usize::from(hasty["optimal"] == false);
    }
    assert!(branched[0] > 100 && branched[1] > 5, "{branched:?}");
}

#[test]
fn a_hub_of_many_technologies_is_crossed_at_the_least_cost() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..150 {
        let mut sketch = Sketch::random(&mut rng, 4, 26, 1.0);
        for (index, edge) in sketch.edges.iter_mut().enumerate() {
            (edge.from, edge.to) = [(0, 2), (2, 1), (0, 2), (2, 1), (2, 3), (3, 1), (0, 3)][index % 7];
        }
        let mut net = Net::typed(&mut rng, sketch, 20);
        let share = rng.f64();
        net.transitions.retain(|_, _| rng.f64() > share * share);
        assert!(check_exact(&net, "node") && check_exact(&net, "edge"));
    }
}

#[test]
fn the_heuristics_give_valid_routes_that_cost_no_less() {
    let mut rng = Rng::with_seed(5);
    let mut traps = 0;
    for round in 0..2500 {
        let (nodes, edges) = (rng.usize(3..=9), rng.usize(8..=18));
        let sketch = ladder(&mut rng, 4);
        let net = if round % 2 == 0 { Net::awkward(&mut rng, nodes, edges) } else { Net::typed(&mut rng, sketch, 3) };
        let (loaded, ways) = (graph(&net.source()), net.ways(true));
        let answers =
            ["jgl1", "jgl2", "jgl3", "frp"].map(|method| ask(&loaded, &net.query(&format!("method={method}"))));
        let Some(optimum) = best_pair(&ways, true, |way| way.cost) else {
            answers.iter().for_each(|answer| check_none(&net, answer, &ways, true));
            continue;
        };
        let [jgl1, jgl2, jgl3, frp] = &answers;
        assert_eq!(Some(net.check(jgl1, true).0), best_pair(&ways, true, |way| way.transmission));
        let trapped = jgl2["status"] == "unknown";
        assert_eq!(jgl3["routes"], if trapped { jgl1 } else { jgl2 }["routes"]);
        assert!(!trapped || tenths(&frp["cost"]) <= tenths(&jgl1["cost"]), "{}", net.source());
        traps += usize::from(trapped);

        let hasty = ask(&loaded, &net.query("time=0"));
        let hasty_cost = net.check(&hasty, true).1;
        assert!(hasty_cost >= optimum && tenths(hasty.get("lower_bound").unwrap_or(&hasty["cost"])) <= optimum);
        for answer in [jgl1, jgl3, frp] {
            assert!(net.check(answer, true).1 >= hasty_cost, "{answer}\n{}", net.source());
            assert_eq!(answer["optimal"], false);
        }
    }
    assert!(traps > 50, "{traps}");
}

/// With two technologies at the same cost everywhere, no cheapest route has a loop.
#[test]
fn jgl2_takes_a_cheapest_path_and_the_cheapest_that_avoids_it() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..1000 {
        let sketch = ladder(&mut rng, 4);
        let net = Net::typed(&mut rng, sketch, 2);
        let ways = net.ways(true);
        let answer = ask(&graph(&net.source()), &net.query("method=jgl2"));
        let cost = (answer["status"] == "found").then(|| net.check(&answer, true).1);
        let pair = |first: &Way| {
            ways.iter().find(|second| first.avoids(**second, true)).map(|second| first.cost + second.cost)
        };
        let mut firsts = ways.iter().take_while(|way| way.cost == ways[0].cost);
        assert!(firsts.any(|first| pair(first) == cost), "{answer}\n{}", net.source());
    }
}
