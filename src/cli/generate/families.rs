//! Writes each family of graphs in the DSL.

use std::fmt::Display;
use std::io::Write;

use fastrand::Rng;
use spade::{DelaunayTriangulation, Point2, Triangulation};

use super::sample;
use crate::cli::Failure;
use crate::text;

/// The sizes given to it must be possible, and at least 1 node.
pub(super) struct Generator<W> {
    out: W,
    seed: u64,
    rng: Rng,
    directed: bool,
}

impl<W: Write> Generator<W> {
    pub(super) fn new(out: W, seed: u64, directed: bool) -> Self {
        Self { out, seed, rng: Rng::with_seed(seed), directed }
    }

    /// Numbered row by row from the top left.
    pub(super) fn grid(&mut self, width: u64, height: u64) -> Result<(), Failure> {
        self.title(&format!("grid {width} {height}"))?;
        let nodes = width * height;
        for node in 0..nodes {
            writeln!(self.out, "node n{node} at {} {}", node % width, height - 1 - node / width)?;
        }
        for node in 0..nodes {
            if node % width + 1 < width {
                self.random_link((node, node + 1))?;
            }
            if node + width < nodes {
                self.random_link((node, node + width))?;
            }
        }
        Ok(())
    }

    /// Points with whole coordinates, about 100 apart, numbered from the bottom up.
    pub(super) fn delaunay(&mut self, nodes: u64) -> Result<(), Failure> {
        let side = (nodes * 10_000).isqrt();
        let cells = self.distinct(nodes, side * side)?;
        self.title(&format!("delaunay {nodes}"))?;
        for (node, cell) in cells.iter().enumerate() {
            writeln!(self.out, "node n{node} at {} {}", cell % side, cell / side)?;
        }
        let points = cells.into_iter().map(|cell| Point2::new((cell % side) as f64, (cell / side) as f64));
        let mesh = DelaunayTriangulation::<Point2<f64>>::bulk_load_stable(points.collect())
            .map_err(|error| Failure::Message(format!("cannot triangulate the points: {error}")))?;
        let mut links: Vec<([u32; 2], f64)> = Vec::with_capacity(mesh.num_undirected_edges());
        for edge in mesh.undirected_edges() {
            let [a, b] = edge.vertices().map(|vertex| vertex.fix().index() as u32);
            links.push(([a.min(b), a.max(b)], (edge.length_2().sqrt() * 100.0).round() / 100.0));
        }
        links.sort_unstable_by_key(|&(ends, _)| ends);
        for ([low, high], length) in links {
            let (from, to) = if self.directed && self.rng.bool() { (high, low) } else { (low, high) };
            self.link((from.into(), to.into()), length)?;
        }
        Ok(())
    }

    pub(super) fn random(&mut self, nodes: u64, edges: u64) -> Result<(), Failure> {
        self.title(&format!("random {nodes} {edges}"))?;
        self.bare_nodes(nodes)?;
        for index in self.distinct(edges, sample::pair_count(nodes, self.directed))? {
            self.random_link(if self.directed {
                sample::ordered_pair(index, nodes)
            } else {
                sample::ascending_pair(index)
            })?;
        }
        Ok(())
    }

    /// Arcs follow a random order of the nodes, which the names do not give away.
    pub(super) fn dag(&mut self, nodes: u64, arcs: u64) -> Result<(), Failure> {
        self.title(&format!("dag {nodes} {arcs}"))?;
        self.bare_nodes(nodes)?;
        let mut order: Vec<u32> = (0..nodes as u32).collect();
        self.rng.shuffle(&mut order);
        for (early, late) in
            self.distinct(arcs, sample::pair_count(nodes, false))?.into_iter().map(sample::ascending_pair)
        {
            self.random_link((order[early as usize].into(), order[late as usize].into()))?;
        }
        Ok(())
    }

    fn distinct(&mut self, count: u64, end: u64) -> Result<Vec<u64>, Failure> {
        sample::distinct(&mut self.rng, count, end).ok_or_else(|| {
            Failure::Message(format!("not enough memory to choose {} random items", text::grouped(count as usize)))
        })
    }

    fn title(&mut self, recipe: &str) -> Result<(), Failure> {
        Ok(writeln!(self.out, "title \"{recipe}, seed {}\"", self.seed)?)
    }

    fn bare_nodes(&mut self, nodes: u64) -> Result<(), Failure> {
        Ok((0..nodes).try_for_each(|node| writeln!(self.out, "node n{node}"))?)
    }

    fn random_link(&mut self, ends: (u64, u64)) -> Result<(), Failure> {
        let weight = self.rng.u8(1..=100);
        self.link(ends, weight)
    }

    fn link(&mut self, (from, to): (u64, u64), weight: impl Display) -> Result<(), Failure> {
        Ok(writeln!(self.out, "n{from} {} n{to} {weight}", if self.directed { "->" } else { "--" })?)
    }
}
