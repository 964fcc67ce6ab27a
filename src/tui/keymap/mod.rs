//! From keys to actions. One table drives dispatch, the hint line, the help and the manual.

mod action;
mod binding;
mod drawing_action;
mod drawing_keys;
mod lookup;
mod motion;
mod table;

pub(super) use action::{Action, TextAction};
pub(super) use binding::{Binding, Scope, Section};
pub(super) use drawing_action::DrawingAction;
pub(super) use lookup::{action, hints};
pub(super) use motion::{Move, Turn};
pub(super) use table::SECTIONS;
