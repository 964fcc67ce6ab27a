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
mod heading;
mod id_spaces;
mod layout;
mod links;
mod lookup;
pub(crate) mod matrix;
mod names;
pub(crate) mod nodes;
pub(crate) mod pairs;
pub(crate) mod records;
mod rows;
mod rules;
mod sample;
mod units;
mod weight;
pub(crate) mod workbook;

pub(crate) use cells::{is_missing_marker, needs_text_guard};
pub(crate) use dialects::companion;
pub(crate) use formula::needs_guard;
pub(crate) use links::read;
