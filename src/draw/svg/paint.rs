//! The shapes of a figure under an overlay: outlines of groups, edges, arrows and nodes.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::figure::{Curve, Figure, NAME_FONT, Vertex, ending_before, normal};
use super::markup::{Anchor, Font, GREY, INK, Markup, PAPER, colour, escaped, paled, path_data, shade_colour};
use super::space::{Space, area};
use crate::draw::geometry::halfway;
use crate::draw::map::{Detail, Line};
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, NodeId, Point};
use crate::scene::{Arrow, EdgeMark, Group, Shade, Stroke, Tone, places};

/// The width and the colour of each class of road, from the major ones.
const ROADS: [(f64, &str); 6] =
    [(2.6, "#7d8896"), (2.2, "#8b96a3"), (1.8, "#97a1ad"), (1.4, "#a7b0ba"), (1.0, "#b9c1ca"), (0.7, "#cdd3da")];
/// How far the innermost outline is from its members, and each other from the one inside.
const OUTLINE_GAP: f64 = 10.0;
/// Outlines grow for so many levels of nesting, and only so many groups get one.
const DEEPEST_OUTLINE: usize = 5;
const MOST_OUTLINES: usize = 200;
/// A map's arrows keep this far apart.
const ARROW_SPACING: f64 = 26.0;

/// Among more marked edges than this, as when a whole city is shaded, thin ones get only this share of their width.
const MANY_CURVES: usize = 2000;
const CROWDED_WIDTH: f64 = 0.4;

/// How an edge's line looks.
#[derive(Clone, Copy)]
pub(super) struct LineLook {
    stroke: Stroke,
    pub(super) colour: &'static str,
    pub(super) width: f64,
}

impl LineLook {
    pub(super) fn of(mark: &EdgeMark) -> Self {
        let width: f64 = match mark.stroke {
            Stroke::Thin if mark.tone == Tone::Plain => 1.3,
            Stroke::Thin => 1.8,
            Stroke::Heavy => 5.0,
            Stroke::Double => 6.5,
            Stroke::Dashed => 2.6,
        };
        match mark.shade.filter(|_| mark.stroke != Stroke::Dashed) {
            Some(shade) => {
                Self { stroke: mark.stroke, colour: shade_colour(shade), width: [3.0, 4.5, 6.5, 9.0][shade.level()] }
            }
            None => Self { stroke: mark.stroke, colour: colour(mark.tone), width },
        }
    }

    pub(super) fn of_edge(marks: &Marks<'_>, edge: EdgeId) -> Self {
        Self::of(marks.overlay.edges.get(&edge).unwrap_or(&EdgeMark::default()))
    }

    pub(super) fn draw(self, out: &mut Markup, points: &[Point]) {
        let data: String = path_data(points);
        let dashes: &str =
            if self.stroke == Stroke::Dashed { r#" stroke-dasharray="6 4" stroke-linecap="butt""# } else { "" };
        out.path(&data, self.colour, self.width, dashes);
        if self.stroke == Stroke::Double {
            out.path(&data, PAPER, self.width / 3.5, "");
        }
    }
}

/// Where an outlined group's tag should stand.
pub(super) struct Outline<'a> {
    pub(super) group: &'a Group,
    /// Points of its border, each with the direction that leads outward, from the top.
    pub(super) spots: Vec<(Point, Point)>,
}

pub(super) fn paint<'a>(out: &mut Markup, figure: &Figure, marks: &Marks<'a>) -> Vec<Outline<'a>> {
    let outlines: Vec<Outline<'a>> = outline_groups(out, figure, marks);
    if let Some(detail) = &figure.background {
        paint_background(out, detail, marks);
    }
    let mut curves: Vec<&Curve> = figure.curves.iter().collect();
    curves.sort_by_key(|curve: &&Curve| {
        marks.overlay.edges.get(&curve.edge).map(|mark: &EdgeMark| (mark.stroke as u8, mark.shade))
    });
    let is_map: bool = figure.background.is_some();
    for curve in &curves {
        let mut look: LineLook = LineLook::of_edge(marks, curve.edge);
        if curves.len() > MANY_CURVES && marks.stroke(curve.edge) == Stroke::Thin {
            look.width *= CROWDED_WIDTH;
        }
        paint_edge(out, curve, look, !is_map && marks.graph.is_arc(curve.edge));
    }
    let mut arrows: Space = Space::new(figure.size);
    for curve in curves.iter().rev() {
        paint_direction(out, curve, marks, is_map.then_some(&mut arrows));
    }
    figure.vertices.iter().rev().for_each(|vertex: &Vertex| paint_node(out, vertex, marks));
    outlines
}

/// One path for each look. A line takes the colour of the group or the shade that its ends share.
fn paint_background(out: &mut Markup, detail: &Detail, marks: &Marks<'_>) {
    let mut paths: BTreeMap<(u8, &str), (String, Point)> = BTreeMap::new();
    for &Line { ends: [from, to], nodes, class, .. } in &detail.lines {
        let tones: [Option<Tone>; 2] = nodes.map(|node: NodeId| marks.group(node).map(|group: &Group| group.tone));
        let shade: Option<Shade> = marks.node_shade(nodes[0]).min(marks.node_shade(nodes[1]));
        let own: Option<&str> = shade.map(shade_colour).or(tones[0].filter(|_| tones[0] == tones[1]).map(colour));
        let (data, last) = paths.entry((class, own.unwrap_or(ROADS[usize::from(class)].1))).or_default();
        let piece: String = path_data(&[from, to]);
        let goes_on: bool = !data.is_empty() && (*last - from).norm() < 0.01;
        data.push_str(&piece[piece.find('L').filter(|_| goes_on).unwrap_or(0)..]);
        *last = to;
    }
    for (&(class, colour), (data, _)) in paths.iter().rev() {
        out.path(data, colour, ROADS[usize::from(class)].0, "");
    }
}

/// An arc ends in a filled head.
fn paint_edge(out: &mut Markup, curve: &Curve, look: LineLook, has_head: bool) {
    let Some(&tip) = curve.points.last().filter(|_| has_head) else { return look.draw(out, &curve.points) };
    let length: f64 = 7.0 + 1.6 * look.width;
    let shaft: Vec<Point> = ending_before(curve.points.clone(), tip, length);
    let base: Point = shaft[shaft.len() - 1];
    let aside: Point = normal(tip - base) * (0.45 * length);
    look.draw(out, &shaft);
    out.add(format_args!(r#"<path d="{}Z" fill="{}"/>"#, path_data(&[tip, base + aside, base - aside]), look.colour));
}

/// A route's direction is an open chevron in the middle of an edge. On a map, where edges are short, a closed one
/// also gets a cross, and `arrows` keeps the chevrons apart.
fn paint_direction(out: &mut Markup, curve: &Curve, marks: &Marks<'_>, arrows: Option<&mut Space>) {
    let Some((mark, (middle, heading))) = marks.overlay.edges.get(&curve.edge).zip(halfway(&curve.legs())) else {
        return;
    };
    let look: LineLook = LineLook::of(mark);
    let size: f64 = 3.5 + look.width / 2.0;
    let (ahead, aside): (Point, Point) = (normal(normal(heading)) * -size, normal(heading) * size);
    match arrows {
        Some(_) if mark.stroke == Stroke::Dashed => return cross(out, middle, look.colour),
        Some(arrows) if mark.arrow != Arrow::None => {
            let around = area(middle, Point { x: ARROW_SPACING, y: ARROW_SPACING });
            if arrows.overlap(around) > 0 {
                return;
            }
            arrows.take(around);
        }
        None if marks.graph.is_arc(curve.edge) => return,
        _ => {}
    }
    let chevrons: &[(f64, f64)] = match mark.arrow {
        Arrow::None => &[],
        Arrow::Forward => &[(1.0, 0.0)],
        Arrow::Backward => &[(-1.0, 0.0)],
        Arrow::Both => &[(1.0, 1.6), (-1.0, -1.6)],
    };
    for &(way, shift) in chevrons {
        let (tip, back): (Point, Point) = (middle + ahead * (shift + 0.5 * way), ahead * -way);
        haloed(out, &path_data(&[tip + back + aside, tip, tip + back - aside]), look.colour);
    }
}

/// A map's sign for a closed edge.
pub(super) fn cross(out: &mut Markup, middle: Point, colour: &str) {
    const REACH: f64 = 4.5;
    let diagonal = |y: f64| path_data(&[middle - Point { x: REACH, y }, middle + Point { x: REACH, y }]);
    haloed(out, &(diagonal(REACH) + &diagonal(-REACH)), colour);
}

fn haloed(out: &mut Markup, data: &str, colour: &str) {
    out.path(data, PAPER, 5.5, "");
    out.path(data, colour, 2.6, "");
}

fn paint_node(out: &mut Markup, vertex: &Vertex, marks: &Marks<'_>) {
    let node: NodeId = vertex.node;
    let own: Option<Tone> =
        marks.overlay.nodes.get(&node).map(|mark| mark.tone).filter(|&tone: &Tone| tone != Tone::Plain);
    let tone: Option<Tone> = own.or(marks.group(node).map(|group: &Group| group.tone));
    let shade: Option<Shade> = marks.node_shade(node);
    let fill: String = match (shade, tone) {
        (Some(shade), _) => shade_colour(shade).to_owned(),
        (None, Some(tone)) if marks.has_vital_badge(node) && !vertex.has_name_inside => colour(tone).to_owned(),
        (None, Some(tone)) => paled(colour(tone), 0.85),
        (None, None) => PAPER.to_owned(),
    };
    let width: f64 = if own.is_some() { 2.4_f64 } else { 1.4 }.min(vertex.half.y / 2.5);
    let (name, caption): (&str, Cow<'_, str>) = (marks.graph.name(node), places::node(marks.graph.topology(), node));
    let title: String = if caption == name { name.to_owned() } else { format!("{caption} ({name})") };
    out.add(format_args!("<g><title>{}</title>", escaped(&title)));
    out.rounded(vertex.at, vertex.half, vertex.corner_radius(), (&fill, tone.map_or(GREY, colour), width));
    if vertex.has_name_inside {
        let is_dark: bool = shade.is_some_and(|shade: Shade| shade.level() >= 2);
        let font: Font = Font { colour: if is_dark { PAPER } else { INK }, ..NAME_FONT }.bold(own.is_some());
        out.lines(vertex.at, Anchor::Middle, &vertex.name, font, "");
    }
    out.add(format_args!("</g>"));
}

/// Each tagged group is a band around its members and the edges between them, so it never takes in another node as
/// a hull would. An outer group's band is wider than those of the groups inside it.
fn outline_groups<'a>(out: &mut Markup, figure: &Figure, marks: &Marks<'a>) -> Vec<Outline<'a>> {
    let groups: Vec<&Group> =
        marks.overlay.groups.iter().filter(|group: &&Group| group.tag.is_some()).take(MOST_OUTLINES).collect();
    let members: Vec<FxHashSet<NodeId>> =
        groups.iter().map(|group: &&Group| group.nodes.iter().copied().collect()).collect();
    let mut heights: Vec<usize> = vec![1; groups.len()];
    for (outer, inner) in (0..groups.len())
        .rev()
        .flat_map(|outer: usize| (outer + 1..groups.len()).map(move |inner: usize| (outer, inner)))
    {
        if groups[inner].nodes.first().is_some_and(|node: &NodeId| members[outer].contains(node)) {
            heights[outer] = heights[outer].max(heights[inner] + 1);
        }
    }
    let mut outlines: Vec<Outline<'a>> = Vec::new();
    for ((group, members), height) in groups.into_iter().zip(&members).zip(heights) {
        let gap: f64 = OUTLINE_GAP * height.min(DEEPEST_OUTLINE) as f64;
        let mut vertices: Vec<&Vertex> =
            figure.vertices.iter().filter(|vertex: &&Vertex| members.contains(&vertex.node)).collect();
        let is_inside = |curve: &&Curve| {
            <[NodeId; 2]>::from(marks.graph.ends(curve.edge)).iter().all(|end: &NodeId| members.contains(end))
        };
        let data: String =
            figure.curves.iter().filter(is_inside).map(|curve: &Curve| path_data(&curve.points)).collect();
        for (paint, border) in [(colour(group.tone).to_owned(), 1.6), (paled(colour(group.tone), 0.88), 0.0)] {
            if !data.is_empty() {
                out.path(&data, &paint, 2.0 * (gap + border) + 8.0, "");
            }
            for vertex in &vertices {
                let more: f64 = gap + border;
                out.rounded(
                    vertex.at,
                    vertex.half + Point { x: more, y: more },
                    vertex.corner_radius() + more,
                    (&paint, "none", 0.0),
                );
            }
        }
        vertices.sort_by(|a: &&Vertex, b: &&Vertex| a.at.y.total_cmp(&b.at.y));
        let ways = (0..8).map(|eighth: i32| Point::polar(1.0, f64::from(eighth) * std::f64::consts::FRAC_PI_4));
        let border = vertices
            .iter()
            .flat_map(|vertex: &&Vertex| ways.clone().map(|way: Point| (vertex.at + way * (vertex.half.y + gap), way)));
        // Only a point that no edge's band covers is on the outline.
        let legs: Vec<[Point; 2]> = figure.curves.iter().filter(is_inside).flat_map(Curve::legs).collect();
        let is_outer =
            |&(point, _): &(Point, Point)| legs.iter().all(|&leg: &[Point; 2]| point.distance_to(leg) > gap + 4.0);
        outlines.push(Outline { group, spots: border.filter(is_outer).take(64).collect() });
    }
    outlines
}
