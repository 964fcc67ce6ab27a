//! `divert`, against a search of all ways to part the nodes.

mod oracle;

use fastrand::Rng;
use serde_json::json;

use crate::support::{Edge, Sketch, ask, graph, pathscope};
use oracle::Case;

/// A grid with some diagonals, from which edges are missing, and to which `strays` are added at random.
fn mesh(rng: &mut Rng, (width, height): (usize, usize), strays: usize) -> Sketch {
    let nodes = width * height;
    let mut ends = Vec::new();
    for node in 0..nodes {
        let (across, down) = (node % width + 1 < width, node + width < nodes);
        let steps = [(across, 1), (down, width), (across && down && rng.bool(), width + 1), (rng.u8(..9) == 0, 0)];
        for (_, step) in steps.into_iter().filter(|step| step.0) {
            let copies = [0, 1, 1, 1, 1, 1, 1, 2][rng.usize(..8)];
            ends.extend(std::iter::repeat_n((node, node + step), copies));
        }
    }
    ends.extend((0..strays).map(|_| (rng.usize(..nodes), rng.usize(..nodes))));
    rng.shuffle(&mut ends);
    let weighted = Sketch::random(rng, nodes, ends.len(), 0.0).edges;
    Sketch { nodes, edges: ends.iter().zip(weighted).map(|(&(from, to), edge)| Edge { from, to, ..edge }).collect() }
}

/// Asks four questions of each sketch, and counts those answered by `method`.
fn check_exhaustively(seed: u64, sketches: usize, method: &str, sketch: impl Fn(&mut Rng) -> Sketch) -> usize {
    let mut rng = Rng::with_seed(seed);
    let mut count = 0;
    for _ in 0..sketches {
        let sketch = sketch(&mut rng);
        let loaded = graph(&sketch.source());
        for round in (0..4).filter(|_| !sketch.edges.is_empty()) {
            let case = Case::random(&mut rng, &sketch, round == 3);
            let answer = ask(&loaded, &case.query(600.0));
            assert_eq!(case.checked_cost(&answer), case.optimum(), "{answer}\n{}", sketch.source());
            assert!(answer["status"] == "none" || answer["optimal"] == true, "{answer}");
            count += usize::from(answer["method"] == method);
        }
    }
    count
}

#[test]
fn planar_graphs_match_exhaustive_search() {
    let sketch = |rng: &mut Rng| {
        let size = (rng.usize(2..=4), rng.usize(1..=3));
        mesh(rng, size, 0)
    };
    assert!(check_exhaustively(1, 1200, "planar", sketch) > 1200);
}

#[test]
fn any_graphs_match_exhaustive_search() {
    let sketch = |rng: &mut Rng| {
        let nodes = rng.usize(2..=11);
        let edges = rng.usize(1..=4 * nodes);
        Sketch::random(rng, nodes, edges, 0.0)
    };
    assert!(check_exhaustively(2, 3000, "search", sketch) > 500);
}

#[test]
fn nearly_planar_graphs_match_exhaustive_search() {
    assert!(check_exhaustively(3, 150, "search", |rng| mesh(rng, (4, 4), 4)) > 150);
}

/// Joins the ends of an edge by a K5 whose edges weigh nothing, so the block is not planar but the optimum stays.
fn with_free_knot(sketch: &Sketch, at: Edge) -> Sketch {
    let members = [at.from, at.to, sketch.nodes, sketch.nodes + 1, sketch.nodes + 2];
    let pairs = (0..5).flat_map(|a| (0..a).map(move |b| (members[a], members[b])));
    let knot = pairs.map(|(from, to)| Edge { from, to, tenths: 0, arc: false });
    Sketch { nodes: sketch.nodes + 3, edges: sketch.edges.iter().copied().chain(knot).collect() }
}

#[test]
fn the_search_brackets_the_planar_optimum_on_larger_graphs() {
    let mut rng = Rng::with_seed(4);
    let mut searched = 0;
    for round in 0..60 {
        let side = 6 + round % 10;
        let sketch = mesh(&mut rng, (side, side), 0);
        let case = Case::random(&mut rng, &sketch, false);
        let Some(optimum) = case.checked_cost(&ask(&graph(&sketch.source()), &case.query(1.0))) else { continue };
        let knotted = with_free_knot(&sketch, sketch.edges[(case.edge + 1) % sketch.edges.len()]);
        let case = Case { sketch: &knotted, ..case };
        let answer = ask(&graph(&knotted.source()), &case.query(0.05));
        let cost = case.checked_cost(&answer).unwrap();
        let bound = answer["lower_bound"].as_f64().map_or(cost, |bound| (bound * 10.0).round() as i64);
        assert!(bound <= optimum && optimum <= cost, "{optimum}: {answer}\n{}", knotted.source());
        assert_eq!(answer["optimal"], bound == cost);
        searched += usize::from(answer["method"] == "search");
    }
    assert!(searched > 30);
}

#[test]
fn a_search_with_no_time_still_gives_a_diversion() {
    let mut rng = Rng::with_seed(5);
    let mut unproved = 0;
    for _ in 0..300 {
        let sketch = mesh(&mut rng, (6, 6), 5);
        let case = Case::random(&mut rng, &sketch, true);
        let answer = ask(&graph(&sketch.source()), &case.query(1e-9));
        if case.checked_cost(&answer).is_some() && answer["optimal"] == false {
            assert!(answer["lower_bound"].as_f64().unwrap() < answer["cost"].as_f64().unwrap(), "{answer}");
            assert!(answer["message"].as_str().unwrap().contains("time="));
            unproved += 1;
        }
    }
    assert!(unproved > 100);
}

const K33: &str = "s--a 2\ns--b 3\ns--t 4\nc--a 5\nc--b 1\nc--t 6\nd--a 3\nd--b 2\nd--t 2\n";

#[test]
fn a_minimum_cut_through_the_edge_is_not_enough() {
    let answer = ask(&graph("a--b 5\nt--c 7\nb--t 1\nc--a 8\nc--d 3\na--d 5\ns--d 4"), "divert s t a--b");
    assert_eq!((&answer["cost"], &answer["cut"]), (&json!(7), &json!([2])));
    assert_eq!(answer["routes"][0]["nodes"], json!(["s", "d", "a", "b", "t"]));
}

#[test]
fn only_the_working_block_that_holds_the_edge_has_to_be_planar() {
    let loaded = graph(&format!("{K33}t--x 1\nx--y 2\ny--t 3\n"));
    let outcome = |query: &str| {
        let answer = ask(&loaded, query);
        (answer["cost"].clone(), answer["method"].clone())
    };
    assert_eq!(outcome("divert s t c--b"), (json!(8), json!("search")));
    assert_eq!(outcome("divert s t c--b avoid=s--t").1, "planar");
    assert_eq!(outcome("divert s y x--y"), (json!(3), json!("planar")));
}

#[test]
fn none_and_cost_zero_say_why() {
    let loaded = graph("s--a\na--t\na--t 0\na--b--c--a\nb--b\nx--y");
    for (query, status, reason) in [
        ("divert s s s--a", "none", "both source and target"),
        ("divert s t b--b", "none", "self-loop"),
        ("divert s x s--a", "none", "s is not connected to x"),
        ("divert s t x--y", "none", "x--y is not connected to s and t"),
        ("divert s t b--c", "none", "pass a twice"),
        ("divert s t s--a avoid=a", "none", "has failed"),
        ("divert s t s--a", "found", "already crosses s--a"),
        ("divert s t @2", "found", "weight 0"),
    ] {
        let answer = ask(&loaded, query);
        assert_eq!(answer["status"], status, "{answer}");
        assert!(answer["message"].as_str().unwrap().contains(reason), "{answer}");
    }
}

#[test]
fn arcs_and_negative_weights_are_refused() {
    let refusal = |source: &str| ask(&graph(source), "divert s t s--t")["message"].as_str().unwrap().to_owned();
    assert!(refusal("s--t\ns->a\na--t").contains("--undirected"));
    assert!(refusal("s--t\ns--a -1\na--t").contains("@2"));
}

#[test]
fn a_long_ring_needs_no_stack() {
    let ring: String = (0..100_000).map(|node| format!("n{node} -- n{} 2\n", (node + 1) % 100_000)).collect();
    assert_eq!(ask(&graph(&ring), "divert n0 n50000 @7")["cost"], 2);
    assert_eq!(ask(&graph(&format!("{ring}{K33}s--n9\nt--n11")), "divert n0 n50000 @7")["cost"], 2);
}

#[test]
fn the_command_line_lists_the_closures_and_the_route() {
    let run = pathscope(&["query", "-", "divert s t c--b"], K33);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    for expected in ["cost 8, ", "edges closed, optimal", "c--b is then the only link", "\nclosed\n", "\nroute\n"] {
        assert!(run.out.contains(expected), "{}", run.out);
    }
}
