//! Graphs too large for exhaustive search, whose answers are known by construction.

use std::fmt::Write;

use fastrand::Rng;

use super::exhaustive::ladder;
use super::oracle::{Net, tenths};
use crate::support::{Sketch, ask, graph};

const METHODS: [&str; 5] = ["method=exact", "method=frp", "method=jgl1", "method=jgl3", "by=edge"];

#[test]
fn long_routes_need_no_deep_stack() {
    const NODES: usize = 30_000;
    let mut source = "transition t0 -> t1 1\ntransition t1 -> t0 1\n".to_owned();
    for node in 0..NODES {
        writeln!(source, "n{node} -- n{} tech=t{}", (node + 1) % NODES, node % 2).unwrap();
    }
    let ring = graph(&source);
    for options in ["method=exact", "method=frp"] {
        assert_eq!(ask(&ring, &format!("disjoint n0 n{} {options}", NODES / 2))["cost"], 2 * NODES - 2);
    }
    let broken = ask(&ring, &format!("disjoint n0 n{} avoid=n1", NODES / 2));
    assert_eq!(broken["single_points_of_failure"]["edges"].as_array().unwrap().len(), NODES / 2);
}

/// Crossing the hub for every pair of technologies would take minutes.
#[test]
fn a_hub_may_have_thousands_of_technologies() {
    const TECHNOLOGIES: usize = 20_000;
    let mut source = "s -- t 100\n".to_owned();
    for tech in 0..TECHNOLOGIES {
        writeln!(source, "s -- hub 1 tech=a{tech}\nhub -- t 1 tech=b{tech}\ntransition a{tech} -> b{tech} 5").unwrap();
    }
    let star = graph(&source);
    let costs = METHODS.map(|options| ask(&star, &format!("disjoint s t {options}"))["cost"].as_u64().unwrap());
    assert_eq!([costs[0], costs[1], costs[3], costs[4]], [102, 102, 102, 4]);
}

#[test]
fn the_optimum_of_a_long_ladder_lies_between_every_bound_and_every_heuristic() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..40 {
        let sketch = ladder(&mut rng, 16);
        let net = Net::typed(&mut rng, sketch, 3);
        let loaded = graph(&net.source());
        let [exact, frp, jgl1, jgl3, by_edge] =
            METHODS.map(|options| ask(&loaded, &net.query(&format!("{options} time=60"))));
        let optimum = net.check(&exact, true).1;
        assert_eq!(exact["optimal"], true);
        assert_eq!(exact["routes"], ask(&loaded, &net.query("time=60"))["routes"]);
        assert!([frp, jgl1, jgl3].iter().all(|answer| net.check(answer, true).1 >= optimum));
        assert!(net.check(&by_edge, false).1 <= optimum);
        let hasty = ask(&loaded, &net.query("time=0"));
        assert!(tenths(hasty.get("lower_bound").unwrap_or(&hasty["cost"])) <= optimum);
    }
}

/// Above 200 nodes the searches take their vertices a bucket at a time.
#[test]
fn three_methods_agree_on_larger_graphs_without_transitions() {
    let mut rng = Rng::with_seed(21);
    let mut found = 0;
    for round in 0..120 {
        let mut sketch = if round % 2 == 0 { ladder(&mut rng, 120) } else { Sketch::random(&mut rng, 250, 700, 0.3) };
        sketch.edges.iter_mut().for_each(|edge| edge.tenths += i64::from(round % 4 < 2) * rng.i64(0..30));
        let mut net = Net::typed(&mut rng, sketch, 1);
        net.failed_node = (round % 5 == 0).then(|| rng.usize(2..200));
        // The last weight leaves no common unit, so that sums are rounded.
        let loaded = graph(&(net.source() + if round % 3 == 0 { "x -- y 1e-200" } else { "" }));
        let cost = |options: &str| {
            let answer = ask(&loaded, &net.query(options));
            (answer["status"] == "found").then(|| net.check(&answer, !options.contains("edge")).1)
        };
        assert_eq!([cost("method=jgl1"), cost("by=risk")], [cost(""); 2], "{}", net.source());
        assert_eq!(cost("by=edge"), edge_disjoint_cost(&net), "{}", net.source());
        found += usize::from(cost("").is_some());
    }
    assert!(found > 80, "{found}");
}

/// A transition between technologies that no edge has sends the query to the general search.
fn edge_disjoint_cost(net: &Net) -> Option<i64> {
    let answer = ask(&graph(&(net.source() + "transition u -> v 1")), &net.query("by=edge"));
    (answer["status"] == "found").then(|| net.check(&answer, false).1)
}
