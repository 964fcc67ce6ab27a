//! Blossoms as marks on the drawing.

use rustc_hash::FxHashSet;

use super::labels::Labels;
use super::story::{Story, tag};
use crate::algo::parity::Blossom;
use crate::algo::search::network::Vertex;
use crate::query::problems::paths::found::mark_if_free;
use crate::scene::{EdgeMark, Group, Overlay, Sample, Stroke, Tone};

const BASE: &str = "^";
const MEMBER: char = '*';

/// A blossom has the same tint in every step and table.
pub(super) fn tint(index: usize) -> Tone {
    Tone::Tint(index as u8)
}

/// Tags and tints the blossoms, which are given outermost first, and marks the base and the bridge of
/// each. An edge that already has a mark keeps it.
pub(super) fn draw_blossoms(overlay: &mut Overlay, story: &Story, labels: &Labels<'_>, indices: &[usize]) {
    let Some(&innermost) = indices.last() else { return };
    let group = |&index: &usize| Group {
        tone: tint(index),
        symbol: MEMBER,
        tag: Some(tag(index)),
        nodes: story.members(index),
    };
    overlay.groups.extend(indices.iter().map(group));
    overlay.explain(Sample::Symbol(tag(innermost), tint(innermost)), "blossom");
    overlay.explain(Sample::Symbol(BASE.to_owned(), tint(innermost)), "base");
    let mut bases: FxHashSet<Vertex> = FxHashSet::default();
    // Inner blossoms go first, so that their cycles keep their own tints.
    for &index in indices.iter().rev() {
        let (blossom, tone): (&Blossom, Tone) = (&story.trace.blossoms[index], tint(index));
        if bases.insert(blossom.base) {
            overlay.add_badge(story.node(blossom.base), tone, BASE);
        }
        if mark_if_free(overlay, blossom.bridge.edge, EdgeMark::new(Stroke::Double, tone)) {
            overlay.explain(Sample::Line(Stroke::Double, tint(innermost)), "bridge");
        } else if let Some(mark) = overlay.edges.get_mut(&blossom.bridge.edge) {
            mark.note.get_or_insert_with(|| "bridge".to_owned());
        }
        for edge in story.trace.members(index).into_iter().skip(1).filter_map(|vertex: Vertex| labels.tree_edge(vertex))
        {
            mark_if_free(overlay, edge, EdgeMark::new(Stroke::Thin, tone));
        }
    }
}
