//! The drawing's keys. They work from any pane that does not bind them otherwise.

use super::action::Action as A;
use super::binding::{Binding, key};
use super::drawing_action::DrawingAction as D;
use super::motion::Turn::{Back, Forward};

pub(super) const DRAWING: &[Binding] = &[
    key("v", A::View(Forward), "next view").hint("view", 1),
    key("+ =", A::Drawing(D::Zoom(1)), "zoom in; like the next three, this works from any pane").hint("in", 2),
    key("-", A::Drawing(D::Zoom(-1)), "zoom out").hint("out", 2),
    key("0", A::Drawing(D::Fit), "fit the whole graph").hint("fit", 2),
    key("w", A::Drawing(D::Weights), "show or hide the weights").hint("weights", 5),
    key("n", A::Drawing(D::NextNode(Forward)), "select the next node").hint("next node", 3),
    key("N", A::Drawing(D::NextNode(Back)), "select the previous node"),
];
