//! The two routes on the drawing.

use rustc_hash::FxHashSet;

use super::ROLES;
use crate::algo::disjoint::{Kind, Part, Routes, changes};
use crate::graph::{Graph, NodeId, TechId, Walk};
use crate::query::show;
use crate::scene::{EdgeMark, Overlay, Sample, Stroke, Tone};

/// The lines of the working and the backup route, which differ without colour.
pub(super) const LINES: [(Stroke, Tone); 2] = [(Stroke::Heavy, Tone::Route), (Stroke::Double, Tone::Second)];

/// The most characters of a technology's name that stand beside a line.
const TAG_LENGTH: usize = 6;

pub(super) fn routes(graph: &Graph, routes: &Routes) -> Overlay {
    let mut overlay = Overlay::default();
    for (index, walk) in routes.walks.iter().enumerate() {
        add_line(&mut overlay, graph, walk, LINES[index], ROLES[index]);
    }
    for change in routes.walks.iter().flat_map(|walk| changes(graph, walk)) {
        overlay.add_badge(change.node, Tone::Notice, &format!("+{}", show::cost(graph, change.cost)));
        overlay.explain(Sample::Symbol("+n".to_owned(), Tone::Notice), "transition cost");
    }
    overlay
}

/// A walk, with the technology beside each edge.
pub(super) fn add_line(
    overlay: &mut Overlay,
    graph: &Graph,
    walk: &Walk,
    (stroke, tone): (Stroke, Tone),
    meaning: &str,
) {
    overlay.add_walk(graph, walk, stroke, tone);
    overlay.explain(Sample::Line(stroke, tone), meaning);
    for &edge in &walk.edges {
        overlay.edges.entry(edge).or_default().note = graph.technology(edge).map(|technology| tag(graph, technology));
    }
}

/// A long name keeps its start and its end, where names of one family differ.
fn tag(graph: &Graph, technology: TechId) -> String {
    let name: Vec<char> = graph.technology_name(technology).chars().filter(|letter| !"[]".contains(*letter)).collect();
    if name.len() <= TAG_LENGTH + 2 {
        return name.iter().collect();
    }
    name[..TAG_LENGTH - 2].iter().chain(&['~']).chain(&name[name.len() - 2..]).collect()
}

/// Flags nodes and edges as the thing to look at.
pub(super) fn flag(overlay: &mut Overlay, parts: &[Part], meaning: &str) {
    for &part in parts {
        match part {
            Part::Node(node) => {
                overlay.add_badge(node, Tone::Notice, "!");
                overlay.explain(Sample::Symbol("!".to_owned(), Tone::Notice), meaning);
            }
            Part::Edge(edge) => {
                let mark = overlay.edges.entry(edge).or_default();
                *mark = EdgeMark { arrow: mark.arrow, ..EdgeMark::new(Stroke::Double, Tone::Notice) };
            }
        }
    }
    let is_edge = |part: &Part| matches!(part, Part::Edge(_));
    if parts.iter().any(is_edge) {
        let meaning = if parts.iter().all(is_edge) { meaning } else { "the same" };
        overlay.explain(Sample::Line(Stroke::Double, Tone::Notice), meaning);
    }
}

/// The inner nodes that lie on both routes.
pub(super) fn shared_nodes(routes: &Routes, kind: Kind) -> Vec<NodeId> {
    if kind == Kind::Node {
        return Vec::new();
    }
    let [working, backup] = routes.walks.each_ref().map(|walk| walk.nodes.get(1..walk.edges.len()).unwrap_or_default());
    let mut on_backup: FxHashSet<NodeId> = backup.iter().copied().collect();
    working.iter().copied().filter(|node| on_backup.remove(node)).collect()
}
