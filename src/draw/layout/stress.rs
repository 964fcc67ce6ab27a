//! Layouts of small connected graphs, in which distances on the page follow distances in the graph.
//!
//! The method is that of Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent".

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::TAU;

use fastrand::Rng;

use super::simple_graph::{SimpleGraph, UNREACHED};
use crate::graph::Point;

const ROUNDS: i32 = 24;
/// Distances are kept in whole numbers, this many to an ordinary edge.
const UNIT: f64 = 16.0;

/// Two nodes, and how far apart they should be.
struct Term {
    ends: [u32; 2],
    distance: f64,
}

/// Minimises stress by stochastic gradient descent from several starts, and keeps the result
/// with the fewest crossings. O(starts · n²).
pub(super) fn arrange(simple: &SimpleGraph, starts: usize) -> Vec<Point> {
    let mut rng = Rng::with_seed(1);
    let terms = terms(simple, &mut rng);
    let longest = terms.iter().map(|term| term.distance).fold(1.0, f64::max);
    let radial = radial(simple);
    let mut candidates = vec![descend(radial.clone(), &terms, 1.0)];
    for _ in 1..starts {
        let random = (0..simple.len()).map(|_| Point { x: rng.f64(), y: rng.f64() }).collect();
        candidates.push(descend(random, &terms, longest * longest));
    }
    if simple.edges().count() < simple.len() {
        candidates.push(radial);
    }
    let merit = |points: &Vec<Point>| (crossings(simple, points), (stress(points, &terms) * 1e3) as u64);
    candidates.into_iter().min_by_key(merit).unwrap_or_default()
}

/// Lets a layout with edges of about length 1 settle, without shaking it up.
pub(super) fn settle(simple: &SimpleGraph, points: Vec<Point>) -> Vec<Point> {
    descend(points, &terms(simple, &mut Rng::with_seed(1)), 0.5)
}

/// All pairs, shuffled. The edges of a hub are longer, to make room around it. The search is not the shared
/// Dijkstra: that belongs to the algorithms, which drawings do not import, and needs a `Graph`, which an excerpt is not.
fn terms(simple: &SimpleGraph, rng: &mut Rng) -> Vec<Term> {
    let reach: Vec<u32> =
        (0..simple.len()).map(|node| ((simple.degree(node) as f64 / 4.0).sqrt().max(1.0) * UNIT) as u32).collect();
    let mut terms = Vec::new();
    let mut queue = BinaryHeap::new();
    for source in 0..simple.len() {
        let mut distances = vec![UNREACHED; simple.len()];
        distances[source] = 0;
        queue.push(Reverse((0, source)));
        while let Some(Reverse((distance, node))) = queue.pop() {
            for other in simple.neighbours(node) {
                let further = distance + reach[node].max(reach[other]);
                if further < distances[other] {
                    distances[other] = further;
                    queue.push(Reverse((further, other)));
                }
            }
        }
        let term = |target: usize| Term {
            ends: [source as u32, target as u32],
            distance: f64::from(distances[target]) / UNIT,
        };
        terms.extend((0..source).map(term));
    }
    rng.shuffle(&mut terms);
    terms
}

fn descend(mut points: Vec<Point>, terms: &[Term], first_step: f64) -> Vec<Point> {
    const LAST_STEP: f64 = 0.03;
    for round in 0..ROUNDS {
        let step = first_step * (LAST_STEP / first_step).powf(f64::from(round) / f64::from(ROUNDS - 1));
        for &Term { ends: [a, b], distance } in terms {
            let (a, b) = (a as usize, b as usize);
            let apart = points[a] - points[b];
            let length = apart.norm().max(1e-9);
            let pull = apart * ((step / (distance * distance)).min(1.0) * (length - distance) / (2.0 * length));
            (points[a], points[b]) = (points[a] - pull, points[b] + pull);
        }
    }
    points
}

fn stress(points: &[Point], terms: &[Term]) -> f64 {
    let error =
        |term: &Term| (points[term.ends[0] as usize] - points[term.ends[1] as usize]).norm() / term.distance - 1.0;
    terms.iter().map(|term| error(term).powi(2)).sum()
}

/// Pairs of straight edges that cross. O(m²), so a dense graph counts as having none.
fn crossings(simple: &SimpleGraph, points: &[Point]) -> usize {
    const MOST_EDGES: usize = 600;
    let edges: Vec<[Point; 2]> = simple.edges().take(MOST_EDGES).map(|ends| ends.map(|end| points[end])).collect();
    if edges.len() == MOST_EDGES {
        return 0;
    }
    let turn = |[a, b]: [Point; 2], c: Point| (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    let parts = |line, [c, d]: [Point; 2]| turn(line, c) * turn(line, d) < 0.0;
    let earlier =
        |(index, &one)| edges[..index].iter().filter(|&&other| parts(one, other) && parts(other, one)).count();
    edges.iter().enumerate().map(earlier).sum()
}

/// Rings around the centre, with a wedge for each subtree of a breadth-first tree.
fn radial(simple: &SimpleGraph) -> Vec<Point> {
    let mut hops = vec![UNREACHED; simple.len()];
    let order = simple.search(simple.centre(0), &mut hops);
    let parent = |node: usize| simple.neighbours(node).find(|&other| hops[other] < hops[node]);
    let mut leaves = vec![0.0_f64; simple.len()];
    for &node in order.iter().rev() {
        leaves[node] = leaves[node].max(1.0);
        if let Some(parent) = parent(node) {
            leaves[parent] += leaves[node];
        }
    }
    let mut unused_from = vec![0.0; simple.len()];
    let mut points = vec![Point::default(); simple.len()];
    for &node in &order {
        if let Some(parent) = parent(node) {
            let wedge = TAU * leaves[node] / leaves[order[0]];
            unused_from[node] = unused_from[parent];
            unused_from[parent] += wedge;
            points[node] = Point::polar(f64::from(hops[node]), unused_from[node] + wedge / 2.0);
        }
    }
    points
}
