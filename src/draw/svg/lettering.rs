//! The texts of a figure: the most important first, each where it meets no other and as few lines as it can.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::figure::{Curve, Figure, NAME_FONT, NAME_WIDTH, Vertex, normal};
use super::map::is_lettered;
use super::markup::{Anchor, Font, GREY, INK, Markup, PAPER, colour, path_data};
use super::paint::{LineLook, Outline};
use super::space::{Space, along, area};
use crate::draw::geometry::{Bounds, halfway};
use crate::draw::map::{Detail, Line, ORDINARY_ROAD, distance_text};
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, Point};
use crate::scene::{EdgeMark, Group, Stroke, places};
use crate::text;

/// A white rim, so that text can be read over lines.
const HALO: &str = r##" stroke="#ffffff" stroke-width="3" paint-order="stroke""##;
const SMALL: f64 = 11.0;
/// The gaps that are tried between a node and its name. From the second on, a fine line joins them.
const GAPS: [f64; 3] = [4.0, 18.0, 36.0];
/// The pixels of a map for each street's name.
const AREA_PER_STREET: f64 = 14_000.0;
/// How many pieces of a street are tried for its name.
const PIECES_TRIED: usize = 12;

pub(super) struct Lettering<'a> {
    out: &'a mut Markup,
    figure: &'a Figure,
    marks: &'a Marks<'a>,
    /// What text must keep off, and the lines that it should.
    taken: Space,
    lines: Space,
}

impl<'a> Lettering<'a> {
    pub(super) fn new(out: &'a mut Markup, figure: &'a Figure, marks: &'a Marks<'a>) -> Self {
        let (mut taken, mut lines): (Space, Space) = (Space::new(figure.size), Space::new(figure.size));
        figure.vertices.iter().for_each(|vertex: &Vertex| taken.take(area(vertex.at, vertex.half)));
        for curve in &figure.curves {
            let half_width: f64 = LineLook::of_edge(marks, curve.edge).width / 2.0;
            curve.legs().into_iter().for_each(|leg: [Point; 2]| lines.take_line(leg, half_width));
        }
        Self { out, figure, marks, taken, lines }
    }

    /// Gives the number of names that found no room.
    pub(super) fn write(mut self, outlines: &[Outline<'_>], weights: bool) -> usize {
        let (figure, marks): (&Figure, &Marks<'_>) = (self.figure, self.marks);
        figure.metres_per_pixel.into_iter().for_each(|metres: f64| self.scale_bar(metres));
        for vertex in &figure.vertices {
            if let Some((badge, pen)) = marks.badge(vertex.node) {
                let font: Font = Font::new(12.0, PAPER).bold(true);
                if figure.background.is_some() && is_lettered(marks, vertex.node) {
                    self.out.text(vertex.at, Anchor::Middle, &badge, font, "");
                    continue;
                }
                let half: Point = font.half_extent(std::slice::from_ref(&badge)) + Point { x: 4.0, y: 1.5 };
                let at: Point = self.beside(vertex, half, &GAPS).map_or(vertex.at, |(at, _): (Point, Point)| at);
                self.pill(at, half, &badge, font, colour(pen.tone));
            }
        }
        let closures: Vec<EdgeId> = self.name_closures();
        let mut named: Vec<&Vertex> = figure
            .vertices
            .iter()
            .filter(|vertex: &&Vertex| !vertex.has_name_inside && !vertex.name.is_empty())
            .collect();
        named.sort_by_key(|vertex: &&Vertex| {
            (marks.badge(vertex.node).is_none(), !marks.overlay.nodes.contains_key(&vertex.node))
        });
        let missing: usize = named.into_iter().filter(|vertex: &&Vertex| !self.name(vertex)).count();
        outlines.iter().for_each(|outline: &Outline<'_>| self.tag(outline));
        for vertex in figure.vertices.iter().filter(|_| figure.background.is_none()) {
            let Some(group) = marks.group(vertex.node).filter(|group: &&Group| group.tag.is_none()) else { continue };
            let (sign, font): ([String; 1], Font) =
                ([group.symbol.to_string()], Font::new(13.0, colour(group.tone)).bold(true));
            if let Some((at, _)) = self.beside(vertex, font.half_extent(&sign), &GAPS[..1]) {
                self.out.lines(at, Anchor::Middle, &sign, font, HALO);
            }
        }
        for curve in figure.curves.iter().filter(|curve: &&Curve| !closures.contains(&curve.edge)) {
            let note: Option<String> =
                marks.overlay.edges.get(&curve.edge).and_then(|mark: &EdgeMark| mark.note.clone());
            note.into_iter().for_each(|note: String| {
                self.annotate(curve, note, Font::new(12.0, LineLook::of_edge(marks, curve.edge).colour).bold(true))
            });
        }
        for curve in figure.curves.iter().filter(|_| weights) {
            self.annotate(curve, text::rounded(marks.graph.weight(curve.edge)), Font::new(SMALL, GREY));
        }
        self.name_streets();
        figure.one_way.iter().for_each(|&(at, heading): &(Point, Point)| self.one_way_arrow(at, heading));
        missing
    }

    /// On a map, the cross of each closure that has a note gets that and its street, if they are few. Gives those edges.
    fn name_closures(&mut self) -> Vec<EdgeId> {
        const MOST_NAMED: usize = 60;
        const CROSS: f64 = 6.0;
        let (figure, marks): (&Figure, &Marks<'_>) = (self.figure, self.marks);
        let mut closures: Vec<(EdgeId, Vertex)> = Vec::new();
        for curve in figure
            .curves
            .iter()
            .filter(|curve: &&Curve| figure.background.is_some() && marks.stroke(curve.edge) == Stroke::Dashed)
        {
            let note: Option<&String> = marks.overlay.edges[&curve.edge].note.as_ref();
            let Some((note, (middle, _))) = note.zip(halfway(&curve.legs())).filter(|_| closures.len() < MOST_NAMED)
            else {
                continue;
            };
            let street: Cow<'_, str> = places::street(marks.graph.topology(), curve.edge).unwrap_or_default();
            let label: String = text::elided(&format!("{note} {}", text::one_line(&street)), NAME_WIDTH).into_owned();
            self.taken.take(area(middle, Point { x: CROSS, y: CROSS }));
            closures.push((curve.edge, Vertex::dot(marks.graph.ends(curve.edge).0, middle, CROSS, vec![label])));
        }
        closures.retain(|(edge, cross): &(EdgeId, Vertex)| {
            self.label(cross, Font::new(12.0, LineLook::of_edge(marks, *edge).colour).bold(true), &GAPS)
        });
        closures.into_iter().map(|(edge, _): (EdgeId, Vertex)| edge).collect()
    }

    /// Takes the nearest free place around a vertex that covers least of the lines, and gives its centre and direction.
    fn beside(&mut self, vertex: &Vertex, half: Point, gaps: &[f64]) -> Option<(Point, Point)> {
        const WAYS: [(f64, f64); 8] =
            [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
        for &gap in gaps {
            let spot = |(x, y): (f64, f64)| {
                let reach: Point = vertex.half + Point { x: gap, y: gap };
                (
                    vertex.at + Point { x: x * (reach.x + half.x), y: y * (reach.y + half.y) }
                        - Point { x, y } * (2.0 * (x * y).abs()),
                    Point { x, y },
                )
            };
            // The vertex's own squares are taken, and a text may share their rim.
            let inner = |at: Point| area(at, half - Point { x: 1.0, y: 1.0 });
            let free = WAYS.into_iter().map(spot).filter(|&(at, _): &(Point, Point)| self.taken.is_free(inner(at)));
            if let Some((at, way)) = free.min_by_key(|&(at, _): &(Point, Point)| self.lines.overlap(area(at, half))) {
                self.taken.take(area(at, half + Point { x: 1.0, y: 0.0 }));
                if gap > GAPS[0] {
                    let ends: [Point; 2] =
                        [area(vertex.at, vertex.half).nearest(at), area(at, half).nearest(vertex.at)];
                    self.out.path(&path_data(&ends), GREY, 0.7, r#" stroke-dasharray="1 2""#);
                }
                return Some((at, way));
            }
        }
        None
    }

    /// On a map only a node with a badge may have its name at a distance.
    fn name(&mut self, vertex: &Vertex) -> bool {
        let is_minor: bool = self.figure.background.is_some() && self.marks.badge(vertex.node).is_none();
        let is_marked: bool = self.marks.overlay.nodes.get(&vertex.node).is_some_and(|mark| mark.shade.is_none());
        let font: Font = if is_minor { Font::new(SMALL, INK) } else { NAME_FONT }.bold(is_marked);
        self.label(vertex, font, if is_minor { &GAPS[..1] } else { &GAPS })
    }

    /// Writes a vertex's name at one of these gaps from it. Tells whether there was room.
    fn label(&mut self, vertex: &Vertex, font: Font, gaps: &[f64]) -> bool {
        let half: Point = font.half_extent(&vertex.name);
        let Some((at, way)) = self.beside(vertex, half, gaps) else {
            return false;
        };
        // The true width is less than the estimate, so the text is held by its end nearest the node.
        let anchor: Anchor = [Anchor::End, Anchor::Middle, Anchor::Start][(way.x + 1.0) as usize];
        self.out.lines(at - Point { x: way.x * half.x, y: 0.0 }, anchor, &vertex.name, font, HALO);
        true
    }

    fn pill(&mut self, at: Point, half: Point, word: &str, font: Font, fill: &str) {
        self.out.rounded(at, half, 4.0, (fill, PAPER, 1.0));
        self.out.text(at, Anchor::Middle, word, font, "");
    }

    /// A group's tag sits on its outline.
    fn tag(&mut self, outline: &Outline<'_>) {
        let (tag, font): (Vec<String>, Font) =
            (outline.group.tag.iter().cloned().collect(), Font::new(SMALL, PAPER).bold(true));
        let half: Point = font.half_extent(&tag) + Point { x: 4.0, y: 1.0 };
        let spots = outline.spots.iter().map(|&(point, way): &(Point, Point)| point + way * 5.0);
        let free = spots.filter(|&at: &Point| self.taken.is_free(area(at, half)));
        if let Some(at) = free.min_by_key(|&at: &Point| self.lines.overlap(area(at, half))) {
            self.taken.take(area(at, half + Point { x: 8.0, y: 8.0 }));
            self.pill(at, half, &tag.concat(), font, colour(outline.group.tone));
        }
    }

    /// Beside the middle of a curve, or else a little along it.
    fn annotate(&mut self, curve: &Curve, note: String, font: Font) {
        let Some((middle, heading)) = halfway(&curve.legs()) else { return };
        let (note, aside): ([String; 1], Point) = ([note], normal(heading));
        let half: Point = font.half_extent(&note);
        let reach: f64 =
            aside.x.abs() * half.x + aside.y.abs() * half.y + LineLook::of_edge(self.marks, curve.edge).width + 3.0;
        let spots = [0.0, 0.18, -0.18].into_iter().flat_map(|share: f64| {
            let on_line: Point = middle + (curve.points[curve.points.len() - 1] - curve.points[0]) * share;
            [on_line - aside * reach, on_line + aside * reach]
        });
        let free = spots.filter(|&at: &Point| self.taken.is_free(area(at, half)));
        if let Some(at) = free.min_by_key(|&at: &Point| self.lines.overlap(area(at, half))) {
            self.taken.take(area(at, half));
            self.out.lines(at, Anchor::Middle, &note, font, HALO);
        }
    }

    /// Each name once, along the straightest piece of its street that has room: the answer's streets first, and then
    /// by class and length in view.
    fn name_streets(&mut self) {
        let (figure, marks): (&Figure, &Marks<'_>) = (self.figure, self.marks);
        let curves = figure.curves.iter().filter_map(|curve: &Curve| {
            let is_in_answer: bool = marks.stroke(curve.edge) != Stroke::Thin;
            (is_in_answer || figure.background.is_none())
                .then(|| (curve.edge, (!is_in_answer).then_some(ORDINARY_ROAD), curve.legs()))
        });
        let others = figure.background.iter().flat_map(Detail::streets).map(|(edge, lines): (EdgeId, &[Line])| {
            (edge, Some(lines[0].class), lines.iter().map(|line: &Line| line.ends).collect())
        });
        let mut by_name: BTreeMap<Cow<'_, str>, Street> = BTreeMap::new();
        for (edge, class, legs) in curves.chain(others) {
            let Some(name) = marks.graph.street(edge) else { continue };
            let street: &mut Street =
                by_name.entry(name).or_insert(Street { class, length: 0.0, stretches: Vec::new() });
            if street.class.is_some() || class.is_none() {
                street.add(class, &legs);
            }
        }
        let mut streets: Vec<(Cow<'_, str>, Street)> = by_name.into_iter().collect();
        streets.sort_by(|a, b| a.1.class.cmp(&b.1.class).then(b.1.length.total_cmp(&a.1.length)));
        let mut wanted: usize = (figure.size.x * figure.size.y / AREA_PER_STREET) as usize;
        for (name, street) in streets {
            wanted -= usize::from(wanted > 0 && self.name_street(&text::one_line(&name), street));
        }
    }

    fn name_street(&mut self, name: &str, mut street: Street) -> bool {
        let is_in_answer: bool = street.class.is_none();
        let font: Font = if is_in_answer { Font::new(SMALL, INK).bold(true) } else { Font::new(SMALL - 1.0, GREY) };
        let width: f64 = font.width(name);
        street
            .stretches
            .sort_by(|a: &[Point; 2], b: &[Point; 2]| (b[1] - b[0]).norm().total_cmp(&(a[1] - a[0]).norm()));
        let offsets: &[f64] = match self.figure.background {
            _ if is_in_answer => &[-16.0, 16.0],
            Some(_) => &[0.0],
            None => &[-11.0, 11.0],
        };
        // A name much longer than its street would seem to belong to the next.
        let stretches = street
            .stretches
            .iter()
            .take(PIECES_TRIED)
            .filter(|_| street.length > if is_in_answer { 0.35 } else { 0.7 } * width);
        for (&[from, to], &offset) in
            stretches.flat_map(|stretch: &[Point; 2]| offsets.iter().map(move |offset: &f64| (stretch, offset)))
        {
            let heading: Point = if to.x < from.x { from - to } else { to - from };
            let (at, half): (Point, Point) =
                ((from + to) * 0.5 + normal(heading) * offset, normal(normal(heading)) * (width / 2.0));
            let is_free =
                |square: Bounds| self.taken.is_free(square.grown(2.0, 2.0)) && self.lines.overlap(square) == 0;
            if along([at - half, at + half], font.size / 2.0).all(is_free) {
                self.taken.take_line([at - half, at + half], font.size * 0.8);
                let turn: String = format!(
                    r#"{HALO} transform="rotate({:.1} {:.1} {:.1})""#,
                    heading.y.atan2(heading.x).to_degrees(),
                    at.x,
                    at.y
                );
                self.out.text(at, Anchor::Middle, name, font, &turn);
                return true;
            }
        }
        false
    }

    fn one_way_arrow(&mut self, at: Point, heading: Point) {
        const SIZE: f64 = 3.0;
        let (back, aside): (Point, Point) = (normal(normal(heading)) * SIZE, normal(heading) * SIZE);
        let around: Bounds = area(at, Point { x: SIZE, y: SIZE });
        if self.taken.is_free(around) && self.lines.overlap(around) == 0 {
            self.out.add(format_args!(
                r#"<path d="{}Z" fill="{GREY}"/>"#,
                path_data(&[at - back, at + back + aside, at + back - aside])
            ));
        }
    }

    /// In the bottom left corner, for a round distance.
    fn scale_bar(&mut self, metres_per_pixel: f64) {
        const LONGEST: f64 = 160.0;
        let most: f64 = LONGEST * metres_per_pixel;
        let unit: f64 = 10_f64.powf(most.log10().floor());
        let metres: f64 =
            [5.0, 2.0].into_iter().map(|times: f64| times * unit).find(|&metres: &f64| metres <= most).unwrap_or(unit);
        let left: Point = Point { x: 24.0, y: self.figure.size.y - 14.0 };
        let (right, tick): (Point, Point) =
            (left + Point { x: metres / metres_per_pixel, y: 0.0 }, Point { x: 0.0, y: -5.0 });
        self.out.path(&path_data(&[left + tick, left, right, right + tick]), INK, 1.4, "");
        self.out.text(
            (left + right) * 0.5 + tick * 2.2,
            Anchor::Middle,
            &distance_text(metres),
            Font::new(SMALL, INK),
            HALO,
        );
        self.taken.take(Bounds { low: left + tick * 4.0, high: right });
    }
}

/// What is in view of the edges that share a name.
struct Street {
    /// `None` if it is part of the answer, and then only those pieces count.
    class: Option<u8>,
    length: f64,
    /// Its nearly straight stretches.
    stretches: Vec<[Point; 2]>,
}

impl Street {
    fn add(&mut self, class: Option<u8>, legs: &[[Point; 2]]) {
        /// A stretch is straight while its ends are at least this share of its length apart.
        const STRAIGHTNESS: f64 = 0.985;
        if class.is_none() && self.class.is_some() {
            (self.length, self.stretches) = (0.0, Vec::new());
        }
        self.class = self.class.min(class);
        let mut walked: f64 = 0.0;
        for (index, &[from, to]) in legs.iter().enumerate() {
            let length: f64 = (to - from).norm();
            self.length += length;
            match self
                .stretches
                .last_mut()
                .filter(|last: &&mut [Point; 2]| index > 0 && (to - last[0]).norm() >= STRAIGHTNESS * (walked + length))
            {
                Some(last) => (last[1], walked) = (to, walked + length),
                None => {
                    self.stretches.push([from, to]);
                    walked = length;
                }
            }
        }
    }
}
