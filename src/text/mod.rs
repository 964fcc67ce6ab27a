//! Text on its way in and out: printing, JSON, the words of both languages, and errors with a place.

mod answers;
pub(crate) mod diagnostic;
pub(crate) mod json;
pub(crate) mod json_lists;
mod printing;
mod shortening;
pub(crate) mod syntax;

pub(crate) use answers::yes_or_no;
pub(crate) use printing::*;
pub(crate) use shortening::{elided, name_lines, one_line, shortened};
