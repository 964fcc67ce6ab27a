//! Named values on nodes, edges and pairs, kept as columns with interned text.

mod column;
mod table;
mod value;

pub(crate) use table::{AttributeId, AttributeType, Attributes};
pub(crate) use value::{AttributeValue, Code};
