//! Tables: of links, nodes and pairs, adjacency matrices and lists, and the sheets of a workbook.

pub(crate) mod adjacency_list;
mod cells;
mod columns;
mod comments;
mod dialects;
mod dictionary;
mod direction;
mod doubts;
mod end_choice;
mod ends;
mod exports;
mod formula;
mod gates;
mod heading;
mod id_spaces;
mod layout;
mod links;
mod lookup;
pub(crate) mod matrix;
mod names;
pub(crate) mod nodes;
mod pair_matrix;
pub(crate) mod pairs;
pub(crate) mod records;
mod rows;
mod rules;
mod sample;
mod status;
mod units;
mod weight;
pub(crate) mod workbook;
mod zones;

pub(crate) use cells::{is_missing_marker, is_placeholder, needs_text_guard};
pub(crate) use dialects::companion;
pub(crate) use formula::needs_guard;
pub(crate) use links::read;
