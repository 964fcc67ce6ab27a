//! New lanes have no number in the file, so an answer speaks of each by the lane that it stands beside.

use super::marks;
use crate::algo::orient::Added;
use crate::graph::{EdgeId, Graph};
use crate::scene::{Cell, EdgeMark, Overlay, Sample, Table, Tone};

/// Changes nothing in an answer without `add=`.
#[derive(Clone, Debug)]
pub(super) struct Twins(pub(super) Option<Added>);

impl Twins {
    /// The graph that the solution is about.
    pub(super) fn graph<'a>(&'a self, queried: &'a Graph) -> &'a Graph {
        self.0.as_ref().map_or(queried, |added: &Added| &added.graph)
    }

    /// For a twin, the lane that it stands beside.
    pub(super) fn beside(&self, lane: EdgeId) -> Option<EdgeId> {
        self.0.as_ref()?.beside(lane)
    }

    pub(super) fn in_file(&self, lanes: &[EdgeId]) -> Vec<EdgeId> {
        lanes.iter().map(|&lane: &EdgeId| self.beside(lane).unwrap_or(lane)).collect()
    }

    pub(super) fn fold_table(&self, table: &mut Table) {
        for row in table.rows.iter_mut().filter(|_| self.0.is_some()) {
            row.edges = self.in_file(&row.edges);
            for cell in &mut row.cells {
                if let Cell::Edge(lane) = cell {
                    *lane = self.beside(*lane).unwrap_or(*lane);
                }
            }
        }
    }

    /// One line stands for a lane and its twins. It keeps the lane's own mark, and says how many there are.
    pub(super) fn fold_overlay(&self, mut overlay: Overlay) -> Overlay {
        let Some(added) = &self.0 else { return overlay };
        for (twin, mark) in overlay.edges.split_off(&EdgeId::new(added.graph.edge_count() - added.twinned.len())) {
            overlay.edges.entry(added.beside(twin).unwrap_or(twin)).or_insert(mark);
        }
        for same in added.twinned.chunk_by(|a: &EdgeId, b: &EdgeId| a == b) {
            let mark: &mut EdgeMark = overlay.edges.entry(same[0]).or_default();
            marks::add_note(mark, &format!("+{}", same.len()));
            overlay.explain(Sample::Symbol("+N".to_owned(), Tone::Notice), "new lanes beside this one");
        }
        overlay
    }
}
