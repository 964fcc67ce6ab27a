//! What an answer shows: marks on the drawing, tables and steps.
//!
//! Queries fill these in, and panes and drawings read them without knowing which query did.
//! Text here is raw: whoever sends it to a terminal makes it printable.

mod cell;
mod overlay;
mod parts;
pub(crate) mod places;
mod table;

pub(crate) use cell::{Cell, Naming, cells};
pub(crate) use overlay::{Arrow, EdgeMark, Group, NodeMark, Overlay, Sample, Shade, Stroke, Tone};
pub(crate) use parts::{Content, Exhibit, Scene, Step, Steps};
pub(crate) use table::{Align, ROUTE, Row, STREET, Table};
