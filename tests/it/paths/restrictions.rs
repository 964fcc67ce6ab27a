//! Each restriction and `weight=`, against solving the plain graph that means the same.

use std::fmt::Write;

use fastrand::Rng;

use super::streets::streets;
use crate::support::{Edge, Sketch, ask, graph};

/// A graph whose file or query restricts it, and the same with those edges turned or taken out.
struct Pair {
    restricted: String,
    options: String,
    plain: Sketch,
}

impl Pair {
    fn new(rng: &mut Rng, sketch: &Sketch, (source, target): (usize, usize)) -> Self {
        let [has_terminals, has_infinite, closes_directions, reweighs] = [0; 4].map(|_| rng.u8(..5) < 2);
        let (mut restricted, mut plain) = (String::new(), sketch.clone());
        let mut options = if reweighs { " weight=other" } else { "" }.to_owned();
        // An edge that is out keeps its number, as a loop on a node of its own.
        let spare = sketch.nodes;
        plain.nodes += 1;
        let close = |edge: &mut Edge, from: usize| match *edge {
            Edge { from: tail, to, arc, .. } if tail == from && (arc || to == from) => {
                (edge.from, edge.to) = (spare, spare)
            }
            Edge { from: a, to: b, arc: false, .. } if a == from || b == from => {
                (edge.from, edge.to, edge.arc) = (a + b - from, from, true);
            }
            _ => {}
        };
        for node in 0..sketch.nodes {
            let is_terminal = has_terminals && rng.u8(..7) == 0 && !(node == source && node == target);
            writeln!(restricted, "node n{node}{}", if is_terminal { " transit=no" } else { "" }).unwrap();
            for edge in plain.edges.iter_mut().filter(|edge| is_terminal && (edge.from == node || edge.to == node)) {
                let other = edge.from + edge.to - node;
                close(edge, if node == source { other } else { node });
            }
        }
        for (edge, plain) in sketch.edges.iter().zip(&mut plain.edges) {
            let mut weight = (edge.tenths as f64 / 10.0).to_string();
            if has_infinite && rng.u8(..7) == 0 {
                (weight, plain.from, plain.to) = ("inf".to_owned(), spare, spare);
            }
            let (joint, own) = (if edge.arc { "->" } else { "--" }, if reweighs { "7 other=" } else { "" });
            writeln!(restricted, "n{} {joint} n{} {own}{weight}", edge.from, edge.to).unwrap();
        }
        for _ in 0..if closes_directions { 3 } else { 0 } {
            let Edge { from, to, arc, .. } = sketch.edges[rng.usize(..sketch.edges.len())];
            let (from, to) = if arc || rng.bool() { (from, to) } else { (to, from) };
            write!(options, " avoid=n{from}=>n{to}").unwrap();
            let joins = |edge: &&mut Edge| [(edge.from, edge.to), (edge.to, edge.from)].contains(&(from, to));
            plain.edges.iter_mut().filter(joins).for_each(|edge| close(edge, from));
        }
        Self { restricted, options, plain }
    }
}

fn compare(rng: &mut Rng, sketch: &Sketch) {
    let (source, target) = (rng.usize(..sketch.nodes), rng.usize(..sketch.nodes));
    let pair = Pair::new(rng, sketch, (source, target));
    let (restricted, plain) = (graph(&pair.restricted), graph(&pair.plain.source()));
    for name in ["path", "odd-walk", "even-walk", "odd-path", "even-path", "via"] {
        let edge = if name == "via" { format!("@{}", rng.usize(1..=sketch.edges.len())) } else { String::new() };
        let time = if name.ends_with("walk") || name == "path" { "" } else { " time=0.05" };
        let query = format!("{name} n{source} n{target} {edge}{time}");
        let (answer, expected) = (ask(&restricted, &format!("{query}{}", pair.options)), ask(&plain, &query));
        if answer["lower_bound"].is_null() && expected["lower_bound"].is_null() {
            let [got, wanted] = [&answer, &expected].map(|answer| (&answer["status"], &answer["cost"]));
            assert_eq!(got, wanted, "{answer}\n{expected}\n{}", pair.restricted);
        }
        if let Some(route) = answer["routes"].get(0) {
            pair.plain.follow(route, source, target);
        }
    }
}

#[test]
fn restrictions_equal_a_plain_graph() {
    let mut rng = Rng::with_seed(1);
    for round in 0..3000 {
        let (nodes, edges) = (rng.usize(1..10), rng.usize(1..22));
        let sketch = Sketch::random(&mut rng, nodes, edges, [0.0, 0.3][round % 2]);
        compare(&mut rng, &sketch);
    }
}

/// Large enough for buckets and corridors.
#[test]
fn restrictions_equal_a_plain_graph_on_streets() {
    let mut rng = Rng::with_seed(2);
    for round in 0..60 {
        let sketch = streets(&mut rng, 24, [0.0, 0.0, 0.2][round % 3]);
        compare(&mut rng, &sketch);
    }
}

fn why(source: &str, query: &str) -> String {
    let answer = ask(&graph(source), query);
    assert_eq!(answer["status"], "none", "{answer}");
    answer["message"].as_str().unwrap().to_owned()
}

#[test]
fn a_none_names_the_restriction_to_blame() {
    let zone = "node z transit=no\ns -- z -- t\nt -- u inf";
    assert_eq!(why(zone, "path s t"), "s is not connected to t; transit=no at z stands in the way");
    assert_eq!(why(zone, "path z u"), "z is not connected to u; the infinite weight of t--u stands in the way");
    assert_eq!(why(zone, "path s z avoid=s=>z"), "s is not connected to z; the closure of s=>z stands in the way");
    let triangle = "node z transit=no\ns -- z -- t -- s\ns -- a -- b -- c -- t";
    for query in ["even-path s t avoid=a", "even-walk s t avoid=a", "via s t s--z", "via s t b--c avoid=a"] {
        let message = why(triangle, query);
        assert!(message.ends_with("the closure of a stands in the way") != query.contains('z'), "{message}");
        assert!(message.ends_with("transit=no at z stands in the way") == query.contains('z'), "{message}");
    }
    assert_eq!(why("node z transit=no\ns -- z\nt -- u", "path s t avoid=u"), "s is not connected to t");
}

#[test]
fn a_none_names_the_junction_or_the_one_way_street_to_blame() {
    assert_eq!(
        why("s -> 7 name=High\n7 -> t name=Low\n7 -> u -> v -> 7", "via s t u=>v"),
        "no route from s to t can cross u=>v without repeating a node: it would have to pass 7 (Low & High) twice"
    );
    assert_eq!(
        why("s -- t\ns -- u -- v\nt -> v name=Steep", "via s t u=>v"),
        "no route from s to t can cross u=>v without repeating a node: it would have to pass u twice; \
         the one-way t->v (Steep) stands in the way"
    );
    assert_eq!(
        why("s -> t -> a -> s", "even-path s t"),
        "every route from s to t has an odd number of edges unless it repeats a node, as even-walk may: it would \
         have to pass s twice; the one-way a->s and the one-way t->a stand in the way"
    );
    assert!(why("s -- a -- b -- t", "via s t b=>a").ends_with("; one can cross a=>b"));
}
