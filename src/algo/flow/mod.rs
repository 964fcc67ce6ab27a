//! Maximum flows and minimum cuts.

mod closure;
mod dinic;
mod network;

pub(crate) use closure::ClosureProblem;
pub(crate) use dinic::{Checkpoint, CutSide, MaxFlow};
pub(crate) use network::{Dart, FlowEdge, FlowNeighbour, FlowNetwork};
