//! Opening a file in any of the formats, and writing one.

mod adjust;
mod companions;
mod detect;
mod encoding;
mod error;
mod escapes;
mod format;
mod importer;
mod load;
mod lookalikes;
mod naming;
mod options;
mod pieces;
mod read;
mod shapes;
mod source;
mod unpack;
mod verbatim;
mod vocabulary;
mod write;

pub(crate) use adjust::estimate_warning;
pub(crate) use encoding::{Encoding, Unencodable, decode, encode};
pub(crate) use error::Cause;
pub use error::{LoadError, Mistake};
pub(crate) use format::{Format, looks_like_graph_file};
pub(crate) use load::{format_of, load, load_bytes};
pub use options::LoadOptions;
pub(crate) use unpack::is_gzipped;
pub(crate) use write::Target;
