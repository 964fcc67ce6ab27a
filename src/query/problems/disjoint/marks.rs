//! Routes, and what they share, on the drawing.

use crate::algo::elements::{Element, Risks};
use crate::algo::states::Change;
use crate::graph::{EdgeId, Graph, Walk};
use crate::query::show;
use crate::scene::{EdgeMark, Overlay, Sample, Stroke, Tone};

/// The lines of the first and the second route, which differ without colour.
pub(super) const LINES: [(Stroke, Tone); 2] = [(Stroke::Heavy, Tone::Route), (Stroke::Double, Tone::Second)];

/// The most characters of a long name that stand beside a line.
const TAG_LENGTH: usize = 6;

/// A walk, with the technology beside each edge.
pub(super) fn add_walk(overlay: &mut Overlay, graph: &Graph, walk: &Walk, (stroke, tone): (Stroke, Tone)) {
    overlay.add_walk(graph, walk, stroke, tone);
    for &edge in &walk.edges {
        overlay.edges.entry(edge).or_default().note = graph.technology(edge).map(|id| tag(graph.technology_name(id)));
    }
}

/// As `add_walk`, with an entry in the legend.
pub(super) fn add_line(overlay: &mut Overlay, graph: &Graph, walk: &Walk, line: (Stroke, Tone), meaning: &str) {
    add_walk(overlay, graph, walk, line);
    overlay.explain(Sample::Line(line.0, line.1), meaning);
}

pub(super) fn add_changes(overlay: &mut Overlay, graph: &Graph, changes: impl Iterator<Item = Change>) {
    for change in changes {
        overlay.add_badge(change.node, Tone::Notice, &format!("+{}", show::cost(graph, change.cost)));
        overlay.explain(Sample::Symbol("+n".to_owned(), Tone::Notice), "transition cost");
    }
}

/// A long name keeps its start and its end, where names of one family differ.
fn tag(name: &str) -> String {
    let name: Vec<char> = name.chars().filter(|letter: &char| !"[]".contains(*letter)).collect();
    if name.len() <= TAG_LENGTH + 2 {
        return name.iter().collect();
    }
    name[..TAG_LENGTH - 2].iter().chain(&['~']).chain(&name[name.len() - 2..]).collect()
}

/// Flags nodes, edges and risks as the thing to look at. An edge keeps the stroke of any route on it.
pub(super) fn flag(overlay: &mut Overlay, risks: &Risks, elements: &[Element], meaning: &str) {
    for &element in elements {
        match element {
            Element::Node(node) => overlay.add_badge(node, Tone::Notice, "!"),
            Element::Edge(edge) => flag_edge(overlay, edge, "!".to_owned()),
            Element::Risk(risk) => {
                risks
                    .edges(risk)
                    .iter()
                    .for_each(|&edge| flag_edge(overlay, edge, format!("!{}", tag(risks.name(risk)))));
            }
        }
        overlay.explain(Sample::Symbol("!".to_owned(), Tone::Notice), meaning);
    }
}

fn flag_edge(overlay: &mut Overlay, edge: EdgeId, note: String) {
    let mark: &mut EdgeMark = overlay.edges.entry(edge).or_default();
    (mark.tone, mark.note) = (Tone::Notice, Some(note));
}

/// As `flag`, but of a risk only the edges that the routes take.
pub(super) fn flag_common(overlay: &mut Overlay, risks: &Risks, common: &[Element]) {
    let mut flagged: Overlay = overlay.clone();
    flag(&mut flagged, risks, common, "in common");
    flagged.edges.retain(|edge: &EdgeId, _| overlay.edges.contains_key(edge));
    *overlay = flagged;
}
