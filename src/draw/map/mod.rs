//! The map: the graph in Braille dots, the answer in lines on top, and as many names as fit.

mod answer;
mod atlas;
mod board;
mod box_tree;
mod camera;
mod detail;
mod names;
mod nearest;
mod paint;
mod projection;
mod signs;
mod streets;

pub(super) use atlas::Atlas;
#[cfg(feature = "bench-hooks")]
pub(super) use box_tree::{BoxTree, z_order};
pub(super) use camera::Camera;
pub(super) use detail::{Detail, Line, Medium};
pub(super) use nearest::{Nearest, nearest};
pub(super) use paint::{distance_text, notes, paint};
pub(super) use projection::Projection;
pub(super) use streets::ORDINARY_ROAD;
