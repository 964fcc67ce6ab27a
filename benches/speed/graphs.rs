//! Seeded graphs with shuffled nodes and edges and no coordinates, and the clock.

use std::fmt::Write;
use std::time::Instant;

use fastrand::Rng;
use pathscope::{Answer, Graph, Query};
use petgraph::graph::{NodeIndex, UnGraph};
use spade::{DelaunayTriangulation, Point2, Triangulation};

type Family = (&'static str, fn(usize) -> Sample);

/// Each makes a graph of so many nodes.
pub(crate) const FAMILIES: [Family; 3] =
    [("Delaunay", Sample::delaunay), ("grid", Sample::grid), ("social", |nodes| Sample::social(nodes, 5 * nodes))];

/// Node `i` is called `n{i}`, and `edges[i]` has the number `i + 1`.
pub(crate) struct Sample {
    pub(crate) nodes: usize,
    pub(crate) edges: Vec<(u32, u32, f64)>,
}

impl Sample {
    /// Random points; a weight is a length, to two decimals, and about 100 on average.
    pub(crate) fn delaunay(nodes: usize) -> Self {
        let mut rng = Rng::with_seed(1);
        let side = (nodes as f64).sqrt() * 90.0;
        let points = (0..nodes).map(|_| Point2::new(rng.f64() * side, rng.f64() * side)).collect();
        let mesh = DelaunayTriangulation::<Point2<f64>>::bulk_load(points).expect("the points are finite");
        let edges = mesh.undirected_edges().map(|edge| {
            let [from, to] = edge.vertices().map(|vertex| vertex.fix().index() as u32);
            (from, to, (edge.length_2().sqrt() * 100.0).ceil() / 100.0)
        });
        Self::shuffled(mesh.num_vertices(), edges.collect())
    }

    /// A square grid with weights from 1 to 100.
    pub(crate) fn grid(nodes: usize) -> Self {
        let mut rng = Rng::with_seed(2);
        let side = nodes.isqrt() as u32;
        let across = (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
        let down = (0..side * (side - 1)).map(|node| (node, node + side));
        let edges = across.chain(down).map(|(from, to)| (from, to, f64::from(rng.u8(1..=100))));
        Self::shuffled((side * side) as usize, edges.collect())
    }

    /// Preferential attachment, so a few nodes have thousands of edges; weights from 1 to 100.
    pub(crate) fn social(nodes: usize, edge_count: usize) -> Self {
        let mut rng = Rng::with_seed(3);
        let mut edges: Vec<(u32, u32, f64)> = vec![(0, 1, 1.0)];
        for node in 2..nodes {
            let earlier = edges.len();
            while edges.len() < (edge_count * (node + 1) / nodes).max(earlier + 1) {
                let (a, b, _) = edges[rng.usize(..earlier)];
                edges.push((node as u32, if rng.bool() { a } else { b }, f64::from(rng.u8(1..=100))));
            }
        }
        Self::shuffled(nodes, edges)
    }

    fn shuffled(nodes: usize, mut edges: Vec<(u32, u32, f64)>) -> Self {
        let mut rng = Rng::with_seed(4);
        let mut names: Vec<u32> = (0..nodes as u32).collect();
        rng.shuffle(&mut names);
        rng.shuffle(&mut edges);
        for (from, to, _) in &mut edges {
            (*from, *to) = (names[*from as usize], names[*to as usize]);
        }
        Self { nodes, edges }
    }

    pub(crate) fn source(&self) -> String {
        let mut source = String::new();
        for (from, to, weight) in &self.edges {
            let _ = writeln!(source, "n{from} -- n{to} {weight}");
        }
        source
    }

    pub(crate) fn load(&self) -> Graph {
        Graph::parse(&self.source()).expect("the source is valid")
    }

    pub(crate) fn petgraph(&self) -> UnGraph<(), f64> {
        UnGraph::from_edges(&self.edges)
    }

    pub(crate) fn pairs(&self, count: usize) -> Vec<(u32, u32)> {
        let mut rng = Rng::with_seed(5);
        (0..count).map(|_| (rng.u32(..self.nodes as u32), rng.u32(..self.nodes as u32))).collect()
    }
}

/// The result, and the seconds that it took.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    let result = std::hint::black_box(work());
    (result, started.elapsed().as_secs_f64())
}

pub(crate) fn run(graph: &Graph, query: &str) -> (Answer, f64) {
    let query = Query::parse(query).expect("the query is valid");
    timed(|| graph.run(&query))
}

/// petgraph's Dijkstra, stopping at the target.
pub(crate) fn baseline(graph: &UnGraph<(), f64>, (source, target): (u32, u32)) -> (Option<f64>, f64) {
    let target = NodeIndex::from(target);
    timed(|| petgraph::algo::dijkstra(graph, source.into(), Some(target), |edge| *edge.weight()).get(&target).copied())
}
