use super::{indexed_path, prepare};
use crate::base::control::Control;
use crate::graph::{EdgeId, Graph, NodeId, Restrictions};

/// Floyd and Warshall's distances, through no terminal and over no closed edge.
fn distances(graph: &Graph, restrictions: &Restrictions) -> Vec<Vec<f64>> {
    let n = graph.node_count();
    let mut table: Vec<Vec<f64>> =
        (0..n).map(|a| (0..n).map(|b| if a == b { 0.0 } else { f64::INFINITY }).collect()).collect();
    for edge in graph.edges().filter(|&edge| !restrictions.closes_edge(edge)) {
        let (a, b) = graph.ends(edge);
        for (a, b) in [(a, b), (b, a)].into_iter().take(if graph.is_arc(edge) { 1 } else { 2 }) {
            table[a.index()][b.index()] = table[a.index()][b.index()].min(graph.weight(edge));
        }
    }
    for middle in (0..n).filter(|&node| !restrictions.is_terminal(NodeId::new(node))) {
        for (a, b) in (0..n).flat_map(|a| (0..n).map(move |b| (a, b))) {
            table[a][b] = table[a][b].min(table[a][middle] + table[middle][b]);
        }
    }
    table
}

#[test]
fn every_indexed_route_is_simple_open_and_cheapest() {
    let (mut rng, mut answered) = (fastrand::Rng::with_seed(22), 0);
    for _ in 0..400 {
        let n = rng.usize(2..30);
        let mut source: String =
            (0..n).map(|node| format!("node {node}{}\n", [" transit=no", "", "", "", ""][rng.usize(..5)])).collect();
        for _ in 0..rng.usize(1..3 * n) {
            let (joint, weight) =
                (["--", "->"][rng.usize(..2)], ["0", "0", "1", "1", "2", "2.5", "7", "inf"][rng.usize(..8)]);
            source += &format!("{} {joint} {} {weight}\n", rng.usize(..n), rng.usize(..n));
        }
        let graph = Graph::parse(&source).unwrap();
        assert!(prepare(&graph, u64::MAX, &Control::default()).unwrap());
        let mut restrictions = Restrictions::of(&graph);
        if rng.bool() {
            restrictions.close_edge(EdgeId::new(rng.usize(..graph.edge_count())));
        }
        let expected = distances(&graph, &restrictions);
        for (from, to) in graph.nodes().flat_map(|from| graph.nodes().map(move |to| (from, to))) {
            restrictions.set_ends(from, Some(to));
            let Some(walk) = indexed_path(&graph, from, to, &restrictions) else {
                assert!(restrictions.has_closures());
                continue;
            };
            answered += 1;
            let cost = walk.as_ref().map_or(f64::INFINITY, |walk| graph.value(walk.cost(&graph)));
            assert_eq!(cost, expected[from.index()][to.index()], "{from:?} {to:?}\n{source}");
            let Some(walk) = walk else { continue };
            assert_eq!((walk.nodes[0], walk.nodes[walk.edges.len()]), (from, to));
            assert_eq!(walk.nodes.iter().collect::<std::collections::HashSet<_>>().len(), walk.nodes.len());
            for hop in walk.hops() {
                let ends = graph.ends(hop.edge);
                assert!(ends == (hop.from, hop.to) || (ends == (hop.to, hop.from) && !graph.is_arc(hop.edge)));
                assert!(restrictions.allows(hop.from, hop.edge, hop.to));
            }
        }
    }
    assert!(answered > 50_000);
}

#[test]
fn no_index_is_built_for_little_work_or_kept_for_a_graph_without_hierarchy() {
    let mut rng = fastrand::Rng::with_seed(1);
    let source: String = (0..6000).map(|_| format!("{} -- {}\n", rng.usize(..600), rng.usize(..600))).collect();
    for effort in [1000, 10_000_000] {
        assert!(!prepare(&Graph::parse(&source).unwrap(), effort, &Control::default()).unwrap());
    }
}
