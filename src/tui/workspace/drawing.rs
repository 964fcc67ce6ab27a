//! What keys do in the drawing, and how it follows the other panes.

use ratatui::layout::Rect;

use super::actions::Outcome;
use super::state::Workspace;
use crate::draw::{Hit, Plan};
use crate::graph::{EdgeId, NodeId};
use crate::tui::keymap::{DrawingAction, Move};
use crate::tui::layout::Pane;
use crate::tui::list::List;

impl Workspace {
    /// Tells whether that moved the selection.
    pub(super) fn sync_drawing(&mut self, area: Rect) -> bool {
        self.drawing.sync(area, &self.graph, self.session.drawn(), &self.selection);
        // A graph that opens as a tree has its root selected, unless the user has begun to choose a node.
        if let Some(plan) = self.drawing.plan().filter(|_: &&Plan| self.awaits_picture) {
            self.awaits_picture = false;
            let list: &List = self.nodes.list();
            let is_untouched: bool =
                list.selected() == Some(0) && !list.is_filtered() && !self.is_finding && !self.nodes.lists_edges();
            if let Some(root) =
                plan.tree_root().filter(|_: &NodeId| is_untouched && self.session.builder.source.is_none())
            {
                self.nodes.select_node(root);
                return true;
            }
        }
        false
    }

    /// Whether an action is of use now, and so worth a hint.
    pub(super) fn offers_on_drawing(&self, action: DrawingAction) -> bool {
        self.arrangement.focus == Pane::Drawing || (action == DrawingAction::Weights && self.session.step().is_some())
    }

    pub(super) fn act_on_drawing(&mut self, action: DrawingAction) -> Outcome {
        match action {
            DrawingAction::Zoom(steps) => self.drawing.zoom(steps),
            DrawingAction::Fit => self.drawing.fit(),
            DrawingAction::Frame => self.drawing.frame_answer(),
            DrawingAction::Pan(direction) => self.drawing.step(direction),
            DrawingAction::Weights => self.drawing.toggle_weights(),
            DrawingAction::NextNode(turn) => {
                self.nodes.close_edges();
                self.nodes.list_mut().turn(turn);
                self.nodes.node().into_iter().for_each(|node: NodeId| self.select(Hit::Node(node)));
            }
        }
        Ok(None)
    }

    pub(super) fn move_in_drawing(&mut self, direction: Move) {
        if let Some(hit) = self.drawing.arrow(self.nodes.node(), direction) {
            self.select(hit);
        }
    }

    /// The node nearest to the map's cursor, while the drawing has the keys.
    pub(super) fn picked_node(&self) -> Option<NodeId> {
        self.drawing.picked_node().filter(|_| self.arrangement.focus == Pane::Drawing)
    }

    /// The same for an edge.
    pub(super) fn picked_edge(&self) -> Option<EdgeId> {
        self.drawing.picked_edge().filter(|_| self.arrangement.focus == Pane::Drawing)
    }
}
