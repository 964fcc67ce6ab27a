//! The drawing's keys. They work from any pane that does not bind them otherwise.

use super::action::Action as A;
use super::binding::{Binding, key};
use super::drawing_action::DrawingAction as D;
use super::motion::Move::{Down, Left, Right, Up};
use super::motion::Turn::{Back, Forward};

pub(super) const DRAWING: &[Binding] = &[
    key("v", A::View(Forward), "next view").hint("view", 1),
    key("+ =", A::Drawing(D::Zoom(1)), "zoom in; like the keys below, this works from any pane").hint("in", 2),
    key("-", A::Drawing(D::Zoom(-1)), "zoom out").hint("out", 2),
    key("0", A::Drawing(D::Fit), "fit the whole graph").hint("fit", 2),
    key("f", A::Drawing(D::Frame), "frame the answer, or go back to the first view").hint("frame", 2),
    key("H", A::Drawing(D::Pan(Left)), "pan left; on a map the arrows move a cursor for s, t, c and x"),
    key("J", A::Drawing(D::Pan(Down)), "pan down"),
    key("K", A::Drawing(D::Pan(Up)), "pan up"),
    key("L", A::Drawing(D::Pan(Right)), "pan right"),
    key("w", A::Drawing(D::Weights), "show or hide the weights").hint("weights", 5),
    key("n", A::Drawing(D::NextNode(Forward)), "select the next node").hint("next node", 3),
    key("N", A::Drawing(D::NextNode(Back)), "select the previous node"),
];
