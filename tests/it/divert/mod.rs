//! `divert`, against a search of all ways to part the nodes.

mod cut;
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
        for round in (0..4).filter(|_| !sketch.edges.is_empty()) {
            let case = Case::random(&mut rng, &sketch, round >= 2);
            let answer = ask(&graph(&case.file()), &case.query(600.0));
            assert_eq!(case.checked_cost(&answer), case.optimum(), "{answer}\n{}", case.file());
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
    assert!(check_exhaustively(1, 800, "planar", sketch) > 600);
}

#[test]
fn any_graphs_match_exhaustive_search() {
    let sketch = |rng: &mut Rng| {
        let nodes = rng.usize(2..=11);
        let edges = rng.usize(1..=4 * nodes);
        Sketch::random(rng, nodes, edges, 0.0)
    };
    assert!(check_exhaustively(2, 1500, "search", sketch) > 250);
}

#[test]
fn nearly_planar_graphs_match_exhaustive_search() {
    assert!(check_exhaustively(3, 60, "search", |rng| mesh(rng, (4, 4), 4)) > 60);
}

/// Makes some edges one-way, in either direction, and some into two opposite arcs.
fn with_arcs(rng: &mut Rng, mut sketch: Sketch, one_way: f64, opposite: f64) -> Sketch {
    for index in 0..sketch.edges.len() {
        let edge = sketch.edges[index];
        let (along, against) = (Edge { arc: true, ..edge }, Edge { from: edge.to, to: edge.from, arc: true, ..edge });
        if rng.f64() < one_way {
            sketch.edges[index] = if rng.bool() { along } else { against };
        } else if rng.f64() < opposite {
            sketch.edges[index] = along;
            sketch.edges.push(against);
        }
    }
    sketch
}

#[test]
fn mixed_multigraphs_match_exhaustive_search() {
    let sketch = |rng: &mut Rng| {
        let (nodes, arcs) = (rng.usize(2..=10), [0.2, 0.5, 1.0][rng.usize(..3)]);
        let edges = rng.usize(nodes..=4 * nodes);
        Sketch::random(rng, nodes, edges, arcs)
    };
    assert!(check_exhaustively(6, 2000, "search", sketch) > 1500);
}

#[test]
fn streets_with_arcs_match_exhaustive_search() {
    let sketch = |rng: &mut Rng| {
        let streets = mesh(rng, (4, 3), 1);
        with_arcs(rng, streets, 0.3, 0.3)
    };
    assert!(check_exhaustively(7, 200, "search", sketch) > 200);
}

#[test]
fn opposite_arcs_of_equal_weight_use_the_planar_method() {
    let sketch = |rng: &mut Rng| {
        let streets = mesh(rng, (3, 3), 0);
        with_arcs(rng, streets, 0.0, 0.7)
    };
    assert!(check_exhaustively(8, 300, "planar", sketch) > 300);
}

#[test]
fn a_bound_is_never_above_the_optimum_however_short_the_time() {
    let (mut rng, mut unproved) = (Rng::with_seed(9), 0);
    for _ in 0..60 {
        let streets = mesh(&mut rng, (9, 9), 3);
        let sketch = with_arcs(&mut rng, streets, 0.2, 0.1);
        let case = Case::random(&mut rng, &sketch, true);
        let loaded = graph(&case.file());
        let optimum = case.checked_cost(&ask(&loaded, &case.query(600.0)));
        for seconds in [0.0, 3e-4, 1e-3, 3e-3] {
            let answer = ask(&loaded, &case.query(seconds));
            if answer["status"] != "unknown" {
                let cost = case.checked_cost(&answer);
                let bound = answer["lower_bound"].as_f64().map(|bound| (bound * 10.0).round() as i64).or(cost);
                assert!(bound <= optimum && optimum <= cost, "{optimum:?}: {answer}\n{}", case.file());
                unproved += usize::from(bound < cost);
            }
        }
    }
    assert!(unproved > 10, "{unproved}");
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
        let case = Case::random(&mut rng, &sketch, false);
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
fn none_names_what_is_to_blame() {
    let ring = "s -- t\ns -- a\na -- b\nb -- t\n";
    for (source, query, reason) in [
        ("s -- t\na -> s name=Lane\na -> b\nb -- t", "divert s t a->b", "against the one-way a->s (Lane)"),
        ("s -> m -> t\nm -> a -> b -> m\na -> s\nt -> b", "divert s t a->b", "pass m twice"),
        ("s -- a -- t", "divert s t t=>a", "the other way"),
        (ring, "divert s t b=>a", "twice"),
        (ring, "divert s t a--b keep=s--t", "s--t, which must stay open"),
        (ring, "divert s t a--b keep=t", "s--t, which must stay open"),
        (ring, "divert s t a=>b avoid=a=>b", "that direction of it is closed"),
        (&format!("{ring}node a transit=no"), "divert s t a--b", "a has transit=no"),
        ("s -- t\ns -- t inf", "divert s t @2", "infinite"),
    ] {
        let answer = ask(&graph(source), query);
        assert_eq!(answer["status"], "none", "{answer}");
        assert!(answer["message"].as_str().unwrap().contains(reason), "{answer}");
    }
}

#[test]
fn negative_weights_and_closing_costs_are_refused() {
    let refusal = |source: &str, query: &str| ask(&graph(source), query)["message"].as_str().unwrap().to_owned();
    assert!(refusal("s--t\ns--a -1\na--t", "divert s t s--t").contains("@2"));
    assert!(
        refusal("s--t\ns--a toll=-1\na--t", "divert s t s--t close=toll").contains("close= needs costs of 0 or more")
    );
}

#[test]
fn closing_costs_and_route_weights_are_chosen_apart() {
    let loaded = graph("s -- t 7 time=1\ns -- a 2 time=10\na -- t 3 time=20 toll=4");
    let costs = |options: &str| {
        let answer = ask(&loaded, &format!("divert s t s--a {options}"));
        (answer["cost"].clone(), answer["routes"][0]["cost"].clone())
    };
    assert_eq!(costs("weight=time"), (json!(1), json!(30)));
    assert_eq!(costs("weight=time close=weight"), (json!(7), json!(30)));
    assert_eq!(costs("close=time"), (json!(1), json!(5)));
    assert!(ask(&loaded, "divert s t s--a close=toll")["message"].as_str().unwrap().contains("no value for"));
}

#[test]
fn a_closure_list_names_the_street_and_where_its_sign_stands() {
    let town = "1 -- 2 name=Quay\n2 -- 3 name=Bridge\n3 -- 4 name=Hill\n4 -- 1 name=Ford";
    let out = pathscope(&["query", "-", "divert 1 4 2--3"], town).out;
    assert!(
        out.lines().any(|line| line.split_whitespace().eq(["X1", "@4", "Ford", "Quay", "Hill", "1", "1"])),
        "{out}"
    );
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
