//! A hierarchy as boxes in columns, with its arcs flowing to the right: Sugiyama's method.
//!
//! A long arc gets a slot of its own in each column that it passes, so that it never runs through a box.
//! O(sweeps · s log s) for s slots.

use super::diagram::self_loop;
use super::figure::{Curve, Figure, NAME_FONT, Vertex, bezier, names};
use crate::draw::marks::Selection;
use crate::draw::schematic::{Diagram, Ranks};
use crate::draw::viewport::Viewport;
use crate::graph::{EdgeId, Graph, NodeId, Point};

const SWEEPS: usize = 12;
const COLUMN_GAP: f64 = 84.0;
/// Between a box's text and its border, and between its border and the next slot's.
const PADDING: Point = Point { x: 8.0, y: 5.0 };
const BOX_GAP: f64 = 8.0;
/// Half the height of a passing arc's slot.
const PASSAGE: f64 = 3.0;
const MARGIN: f64 = 56.0;

/// A box, or the place where an arc passes a column. The boxes come first, by node.
#[derive(Default)]
struct Slot {
    column: usize,
    /// Half its height, with the gap to the next.
    reach: f64,
    y: f64,
    /// The slots that it is joined to in the column on its left, and in that on its right.
    neighbours: [Vec<usize>; 2],
}

pub(super) fn figure(graph: &Graph) -> Figure {
    let whole: Selection = Selection { nodes: graph.nodes().collect(), edges: graph.edges().collect() };
    let mut columns: Vec<Vec<usize>> = Ranks::new(&Diagram::new(graph, &whole, &Viewport::default(), usize::MAX)).ranks;
    let boxed = |(&node, name): (&NodeId, Vec<String>)| {
        let half: Point = NAME_FONT.bold(true).half_extent(&name) + PADDING;
        Vertex { node, at: Point::default(), half, name, has_name_inside: true }
    };
    let mut vertices: Vec<Vertex> = whole.nodes.iter().zip(names(graph, &whole.nodes)).map(boxed).collect();
    let mut slots: Vec<Slot> =
        vertices.iter().map(|vertex: &Vertex| Slot { reach: vertex.half.y + BOX_GAP, ..Slot::default() }).collect();
    for (column, members) in columns.iter().enumerate() {
        members.iter().for_each(|&member: &usize| slots[member].column = column);
    }
    let chains: Vec<Vec<usize>> =
        graph.edges().map(|edge: EdgeId| add_chain(graph.ends(edge), &mut slots, &mut columns)).collect();
    arrange(&mut slots, &mut columns);

    let top: f64 = slots.iter().map(|slot: &Slot| slot.y - slot.reach).fold(f64::INFINITY, f64::min) - MARGIN / 2.0;
    slots.iter_mut().for_each(|slot: &mut Slot| slot.y -= top);
    let (mut spans, mut left): (Vec<[f64; 2]>, f64) = (Vec::new(), MARGIN);
    for members in &columns {
        let boxes = members.iter().filter_map(|&member: &usize| vertices.get(member));
        let width: f64 = boxes.map(|vertex: &Vertex| 2.0 * vertex.half.x).fold(0.0, f64::max);
        spans.push([left, left + width]);
        left += width + COLUMN_GAP;
    }
    for (vertex, slot) in vertices.iter_mut().zip(&slots) {
        vertex.at = Point { x: spans[slot.column][0] + vertex.half.x, y: slot.y };
    }
    let curve = |(edge, chain): (EdgeId, &Vec<usize>)| {
        let mut points: Vec<Point> = line(chain, &slots, &vertices, &spans);
        if chain[0] != graph.ends(edge).0.index() {
            points.reverse();
        }
        Curve { edge, points }
    };
    let curves: Vec<Curve> = graph.edges().zip(&chains).map(curve).collect();
    let bottom: f64 = slots.iter().map(|slot: &Slot| slot.y + slot.reach).fold(0.0, f64::max);
    Figure {
        size: Point { x: left - COLUMN_GAP + MARGIN, y: bottom + MARGIN / 2.0 },
        vertices,
        curves,
        ..Figure::default()
    }
}

/// An edge's slots from left to right.
fn add_chain((from, to): (NodeId, NodeId), slots: &mut Vec<Slot>, columns: &mut [Vec<usize>]) -> Vec<usize> {
    let mut ends: [usize; 2] = [from.index(), to.index()];
    ends.sort_by_key(|&end: &usize| slots[end].column);
    let [first, last]: [usize; 2] = ends.map(|end: usize| slots[end].column);
    let mut chain: Vec<usize> = vec![ends[0]];
    for (column, members) in columns.iter_mut().enumerate().take(last).skip(first + 1) {
        chain.push(slots.len());
        members.push(slots.len());
        slots.push(Slot { column, reach: PASSAGE, ..Slot::default() });
    }
    chain.push(ends[1]);
    for link in chain.windows(2).filter(|_| first < last) {
        slots[link[0]].neighbours[1].push(link[1]);
        slots[link[1]].neighbours[0].push(link[0]);
    }
    chain
}

/// Sweeps right and left, sorting each column by the mean height of its neighbours in the one before.
fn arrange(slots: &mut [Slot], columns: &mut [Vec<usize>]) {
    for members in columns.iter() {
        stack(slots, &members.iter().map(|&member: &usize| (0.0, member)).collect::<Vec<(f64, usize)>>());
    }
    for sweep in 0..2 * SWEEPS {
        // The later sweeps heed both sides, which straightens the lines.
        let sides: &[usize] = if sweep >= SWEEPS { &[0, 1] } else { &[sweep % 2] };
        for step in 0..columns.len() {
            let members: &[usize] = &columns[if sweep % 2 == 0 { step } else { columns.len() - 1 - step }];
            let wish = |&member: &usize| {
                let others = sides.iter().flat_map(|&side: &usize| &slots[member].neighbours[side]);
                let (count, sum): (f64, f64) =
                    others.fold((0.0, 0.0), |(count, sum), &other: &usize| (count + 1.0, sum + slots[other].y));
                (if count > 0.0 { sum / count } else { slots[member].y }, member)
            };
            let mut wishes: Vec<(f64, usize)> = members.iter().map(wish).collect();
            wishes.sort_by(|a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0));
            stack(slots, &wishes);
        }
    }
}

/// Puts a column's slots in this order, as near the wanted heights as they can be without overlapping:
/// isotonic regression, by pooling adjacent violators.
fn stack(slots: &mut [Slot], wishes: &[(f64, usize)]) {
    let (mut pools, mut offset): (Vec<(f64, usize)>, f64) = (Vec::new(), 0.0);
    for &(wanted, member) in wishes {
        slots[member].y = offset + slots[member].reach;
        offset += 2.0 * slots[member].reach;
        let (mut sum, mut count): (f64, usize) = (wanted - slots[member].y, 1);
        while let Some(earlier) = pools.pop_if(|pool: &mut (f64, usize)| pool.0 / pool.1 as f64 > sum / count as f64) {
            (sum, count) = (sum + earlier.0, count + earlier.1);
        }
        pools.push((sum, count));
    }
    let shifts =
        pools.into_iter().flat_map(|(sum, count): (f64, usize)| std::iter::repeat_n(sum / count as f64, count));
    wishes.iter().zip(shifts).for_each(|(&(_, member), shift): (&(f64, usize), f64)| slots[member].y += shift);
}

/// Level through each column, and curved in the gaps. `spans` has each column's left and right.
fn line(chain: &[usize], slots: &[Slot], vertices: &[Vertex], spans: &[[f64; 2]]) -> Vec<Point> {
    let (first, last): (&Vertex, &Vertex) = (&vertices[chain[0]], &vertices[chain[chain.len() - 1]]);
    let right_of = |vertex: &Vertex| vertex.at + Point { x: vertex.half.x, y: 0.0 };
    if first.node == last.node {
        let is_outside = |point: &Point| (point.y - first.at.y).abs() >= first.half.y;
        return self_loop(first, 0.0).into_iter().filter(is_outside).collect();
    }
    let mut points: Vec<Point> = vec![right_of(first)];
    for link in chain.windows(2) {
        let (one, other): (&Slot, &Slot) = (&slots[link[0]], &slots[link[1]]);
        let is_level: bool = one.column == other.column;
        let from: Point = Point { x: spans[one.column][1], y: one.y };
        let to: Point = Point { x: spans[other.column][usize::from(is_level)], y: other.y };
        let middle: f64 = from.x + COLUMN_GAP / 2.0;
        points.extend(bezier([from, Point { x: middle, ..from }, Point { x: middle, ..to }, to]));
        points.extend(is_level.then(|| right_of(last)));
    }
    points.dedup();
    points
}
