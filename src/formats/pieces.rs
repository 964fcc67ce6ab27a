//! Reading a large `.graph` file a piece at a time, so that its text is never in memory beside its graph.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::format::Format;
use super::options::LoadOptions;
use super::source::Source;
use super::{detect, unpack};
use crate::base::control::{Cancelled, Control};
use crate::dsl;
use crate::graph::Graph;

/// More than detection looks at, and little enough to stay in the processor's cache.
const PIECE: u64 = 1 << 19;

/// A smaller file is read whole.
const LARGE: u64 = 2 * PIECE;

/// The graph, if this is a large file in the DSL and in UTF-8, with no mistake. Anything else gives `None`, and is
/// left to the reading of the whole, which knows every encoding and says what is wrong.
pub(super) fn read_dsl(path: &Path, options: &LoadOptions, control: &Control) -> Result<Option<Graph>, Cancelled> {
    // A pipe has no size, and must not be opened here: what is taken from it cannot be read again.
    let size: u64 = path.metadata().ok().filter(|found| found.is_file()).map_or(0, |found| found.len());
    if path == Path::new("-") || size < LARGE || unpack::limit(size).is_err() {
        return Ok(None);
    }
    let Ok(mut file) = File::open(path) else { return Ok(None) };
    let (mut reader, mut bytes, mut done): (dsl::Reader, Vec<u8>, usize) = Default::default();
    loop {
        control.report("reading", done, size as usize)?;
        let Ok(added) = file.by_ref().take(PIECE).read_to_end(&mut bytes) else { return Ok(None) };
        // The rest of the last line waits for the next piece.
        let end: Option<usize> =
            if added == 0 { Some(bytes.len()) } else { memchr::memrchr(b'\n', &bytes).map(|at: usize| at + 1) };
        let Some(whole_lines) = end.and_then(|end: usize| str::from_utf8(&bytes[..end]).ok()) else { return Ok(None) };
        let text: &str = if done == 0 { unpack::without_marks(whole_lines) } else { whole_lines };
        if done == 0 && detect::detect(path, &Source::new(text, options, control)) != Ok(Format::Dsl) {
            return Ok(None);
        }
        reader.read(text, |_| control.check())?;
        if reader.has_errors() {
            return Ok(None);
        }
        if added == 0 {
            return Ok(reader.finish().ok());
        }
        done += whole_lines.len();
        bytes.drain(..whole_lines.len());
    }
}
