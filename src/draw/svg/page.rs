//! A whole SVG document: the headline, the figure that suits the graph, and the legend.

use super::figure::{Figure, Vertex};
use super::legend::{Legend, MARGIN};
use super::lettering::Lettering;
use super::markup::{Anchor, Font, GREY, INK, Markup, PAPER, colour, escaped};
use super::paint::{Outline, paint};
use super::{diagram, layered, map};
use crate::base::control::{Cancelled, Control};
use crate::draw::geometry::{Bounds, Size};
use crate::draw::layout::{Character, Layout};
use crate::draw::map::Detail;
use crate::draw::marks::{Marks, Selection};
use crate::draw::style::Style;
use crate::graph::{Graph, Point};
use crate::scene::{Overlay, Table, Tone};
use crate::text;

/// The pixels for each column and row of `SvgOptions::size`.
const CELL: Point = Point { x: 10.0, y: 20.0 };
const LEAST_WIDTH: f64 = 560.0;
/// The most nodes and edges that are drawn one by one. More make a map.
const MOST_NODES: usize = 300;
const MOST_EDGES: usize = 1500;
/// In a larger network, an answer that keeps to one region gets a map of that.
const MOST_AROUND_LOCAL_ANSWER: usize = 100;
/// With more nodes than this, a hierarchy is drawn in layers even if it has coordinates, and streets as a map.
const MOST_PLACED_BY_HAND: usize = 60;
/// The enlargements of a diagram that are tried until every name has room.
const ROOMINESS: [f64; 3] = [1.0, 1.4, 2.0];
const HEADLINE_FONT: Font = Font::new(16.0, INK).bold(true);
const SUBTITLE_FONT: Font = Font::new(12.0, GREY);

#[derive(Clone, Debug)]
pub(crate) struct SvgOptions {
    /// Raw text to stand above the drawing.
    pub(crate) headline: String,
    /// Raw text to stand under that, in small print.
    pub(crate) subtitle: Option<String>,
    /// `Auto` and `Focus` frame the answer on a map, `Map` has the whole graph, and `Layers` and `Tree` have ranks.
    pub(crate) style: Style,
    pub(crate) weights: bool,
    /// The page that the drawing aims for, in a terminal's cells. A crowded one takes more.
    pub(crate) size: Size,
}

impl SvgOptions {
    pub(crate) const USUAL_SIZE: Size = Size::new(120, 40);
}

/// The graph under an overlay, as a document that needs no other file.
pub(crate) fn svg(
    graph: &Graph,
    layout: &Layout,
    overlay: &Overlay,
    options: &SvgOptions,
    control: &Control,
) -> Result<String, Cancelled> {
    let nothing: Selection = Selection::default();
    let mut marks: Marks<'_> = Marks::new(graph, overlay, &nothing, false);
    let mut attempt: usize = 0;
    loop {
        control.report("drawing", 0, 0)?;
        let (figure, can_grow): (Figure, bool) = figure(&marks, layout, options, ROOMINESS[attempt]);
        let in_background =
            figure.background.iter().flat_map(|detail: &Detail| detail.lines.iter().flat_map(|line| line.nodes));
        marks.find_groups(figure.vertices.iter().map(|vertex: &Vertex| vertex.node).chain(in_background));
        let mut body: Markup = Markup::default();
        let outlines: Vec<Outline<'_>> = paint(&mut body, &figure, &marks);
        let missing: usize = Lettering::new(&mut body, &figure, &marks).write(&outlines, options.weights);
        attempt += 1;
        if missing == 0 || !can_grow || attempt == ROOMINESS.len() {
            let crowded: Option<String> =
                (missing > 0 && can_grow).then(|| format!("no room for {}", text::count(missing, "name")));
            let note: Option<String> =
                figure.background.as_ref().and_then(Detail::caveat).map(str::to_owned).or(crowded);
            let titles: [&str; 2] = [&options.headline, options.subtitle.as_deref().unwrap_or_default()];
            return Ok(document(
                titles,
                &body,
                figure.size,
                Legend { overlay, note, is_map: figure.background.is_some() },
            ));
        }
    }
}

/// A table, for an answer whose graph is too large to list.
pub(crate) fn svg_of_chart(headline: &str, table: &Table<String>) -> String {
    /// The advance of a monospaced font, in ems.
    const ADVANCE: f64 = 0.61;
    let (mut body, mut size): (Markup, Point) = (Markup::default(), Point { x: 0.0, y: MARGIN });
    let tones = std::iter::once(Tone::Plain).chain(table.rows.iter().map(|row| row.tone));
    for (line, tone) in table.lines().zip(tones) {
        let font: Font = Font::new(13.0, if tone == Tone::Plain { INK } else { colour(tone) });
        body.text(
            Point { x: MARGIN, y: size.y },
            Anchor::Start,
            &line,
            font,
            r#" font-family="monospace" xml:space="preserve""#,
        );
        size = Point {
            x: size.x.max(text::width(&line) as f64 * ADVANCE * font.size + 2.0 * MARGIN),
            y: size.y + font.line_height(),
        };
    }
    document([headline, ""], &body, size, Legend { overlay: &Overlay::default(), note: None, is_map: false })
}

/// Also whether more `roominess` would change it.
fn figure(marks: &Marks<'_>, layout: &Layout, options: &SvgOptions, roominess: f64) -> (Figure, bool) {
    let graph: &Graph = marks.graph;
    let page: Point = Point { x: f64::from(options.size.width) * CELL.x, y: f64::from(options.size.height) * CELL.y };
    let page: Point = Point { x: page.x.max(LEAST_WIDTH), y: page.y.max(LEAST_WIDTH / 2.0) };
    let is_small: bool = graph.node_count() <= MOST_NODES && graph.edge_count() <= MOST_EDGES;
    let is_hierarchy: bool =
        layout.character == Character::Hierarchy && (!layout.is_given || graph.node_count() > MOST_PLACED_BY_HAND);
    let frame: Option<Bounds> = layout.frame_of(graph, &Selection::of(graph, marks.overlay));
    let is_local = |frame: Bounds| {
        frame.width().max(frame.height()) < layout.atlas.bounds.width().max(layout.atlas.bounds.height()) / 2.0
    };
    let needs_map: bool = (layout.atlas.has_streets() && graph.node_count() > MOST_PLACED_BY_HAND)
        || (layout.is_geography() && graph.node_count() > MOST_AROUND_LOCAL_ANSWER && frame.is_some_and(is_local));
    match options.style {
        _ if graph.node_count() == 0 => (Figure::default(), false),
        Style::Layers | Style::Tree if Style::Layers.takes(graph) => (layered::figure(graph), false),
        Style::Auto if is_small && is_hierarchy => (layered::figure(graph), false),
        Style::Schematic if Style::Schematic.takes(graph) => (diagram::figure(graph, layout, page, roominess), true),
        Style::Auto if is_small && !needs_map => (diagram::figure(graph, layout, page, roominess), true),
        style => {
            let frame: Option<Bounds> = frame.filter(|_| matches!(style, Style::Auto | Style::Focus));
            (map::figure(marks, layout, frame.unwrap_or(layout.atlas.bounds), page), false)
        }
    }
}

fn document([headline, subtitle]: [&str; 2], body: &Markup, size: Point, legend: Legend<'_>) -> String {
    let width: f64 = size.x.max(LEAST_WIDTH).ceil();
    let (mut out, mut y): (Markup, f64) = (Markup::default(), MARGIN / 2.0);
    for (sentence, font) in [(headline, HEADLINE_FONT), (subtitle, SUBTITLE_FONT)] {
        for line in wrapped(sentence, font, width - 2.0 * MARGIN) {
            out.text(Point { x: MARGIN, y: y + MARGIN / 2.0 }, Anchor::Start, &line, font, "");
            y += font.line_height() + 4.0;
        }
    }
    out.add(format_args!("<g transform=\"translate({:.1} {y:.1})\">\n{}</g>", (width - size.x) / 2.0, body.0));
    let height: f64 = (legend.write(&mut out, y + size.y, width) + MARGIN / 2.0).ceil();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"{PAPER}\"/>\n{}</svg>\n",
        escaped(headline),
        out.0
    )
}

/// A word that is wider than a line has one to itself, and loses its middle.
fn wrapped(sentence: &str, font: Font, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentence.split_whitespace().map(|word: &str| text::elided(word, (width / (0.75 * font.size)) as usize))
    {
        match lines
            .last_mut()
            .filter(|line: &&mut String| font.width(line) + font.width(" ") + font.width(&word) <= width)
        {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(word.into_owned()),
        }
    }
    lines
}
