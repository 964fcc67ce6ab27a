//! The remark on a file that does not say which way its links lead.

use crate::graph::Graph;
use crate::query::Answer;

/// A list of dependencies looks just like a list of two-way links, and then everything reaches everything.
pub(super) fn remark_if_assumed(graph: &Graph, answer: &mut Answer) {
    if graph.origin().direction_is_unsettled && graph.arc_count() < graph.edge_count() {
        answer.remark("the file does not say whether its links have a direction, so they lead both ways; if they are one-way, use --directed");
    }
}
