//! Getting a file's bytes: from the disk or standard input, and out of gzip.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::{Cause, encoding};
use crate::base::control::Control;

/// The most text that is read, packed or not.
const MAX_BYTES: u64 = 8 << 30;

/// A gzip file may unpack to this size, or to `MAX_RATIO` times its own if that is more.
const ALWAYS_UNPACKED: u64 = 512 << 20;
const MAX_RATIO: u64 = 100;

const CHUNK: u64 = 1 << 20;

/// Signatures of files that are not text, and what to do about each.
const OTHERS: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "this is a gzipped zip archive or workbook; unpack it once"),
    (b"\xd0\xcf\x11\xe0", "this is an old or encrypted Office document; save the sheet as CSV or xlsx"),
    (b"BZh91AY", "this file is packed with bzip2; unpack it, or pipe it through `bzcat`"),
    (b"\xfd7zXZ\0", "this file is packed with xz; unpack it, or pipe it through `xzcat`"),
    (b"\x28\xb5\x2f\xfd", "this file is packed with zstd; unpack it, or pipe it through `zstdcat`"),
    (b"\x1f\x8b", "this file is gzipped twice; unpack it once"),
];

pub(crate) fn is_gzipped(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// A workbook is a zip archive.
pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Tools that add a byte order mark do not always look for one, and DOS ended files with Ctrl-Z.
pub(super) fn without_marks(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
}

/// OpenStreetMap's binary format starts with a header's length in four bytes, and then its type.
pub(super) fn is_pbf(bytes: &[u8]) -> bool {
    bytes.get(4..).is_some_and(|rest: &[u8]| rest.starts_with(b"\x0a\x09OSMHeader"))
}

/// The most bytes that a file of this size may unpack to.
pub(super) fn limit(size: u64) -> Result<u64, Cause> {
    if size > MAX_BYTES { Err(too_large()) } else { Ok((size * MAX_RATIO).clamp(ALWAYS_UNPACKED, MAX_BYTES)) }
}

fn too_large() -> Cause {
    Cause::File(format!("the file is too large; the limit is {} GiB", MAX_BYTES >> 30))
}

pub(super) fn over_limit(limit: u64) -> String {
    format!("this unpacks to over {} MiB, the limit for a file of its size", limit >> 20)
}

pub(super) fn damaged(error: &io::Error) -> String {
    format!("the gzip data is damaged or cut short: {error}")
}

/// The first `limit` bytes or so, unpacked as far as they can be.
pub(super) fn head(bytes: &[u8], limit: usize) -> Cow<'_, [u8]> {
    if !is_gzipped(bytes) {
        return Cow::Borrowed(bytes);
    }
    let mut head = Vec::new();
    let _ = MultiGzDecoder::new(bytes).take(limit as u64).read_to_end(&mut head);
    Cow::Owned(head)
}

/// The bytes of a file, or of standard input for `-`.
pub(super) fn read(path: &Path, control: &Control) -> Result<Vec<u8>, Cause> {
    let failed = |error: io::Error| Cause::File(error.to_string());
    let (mut input, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(io::stdin().lock()), 0)
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        (Box::new(file), size)
    };
    if size > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize).map_err(|error| failed(error.into()))?;
    while input.by_ref().take(CHUNK).read_to_end(&mut bytes).map_err(failed)? > 0 {
        control.report("opening", bytes.len(), size as usize)?;
        if !is_gzipped(&bytes) && !is_pbf(&bytes) && !is_zip(&bytes) {
            refuse_binary(&bytes)?;
        }
        if bytes.len() as u64 > MAX_BYTES {
            return Err(too_large());
        }
    }
    Ok(bytes)
}

/// The content, which is borrowed unless it was gzipped.
pub(super) fn unpacked<'a>(bytes: &'a [u8], control: &Control) -> Result<Cow<'a, [u8]>, Cause> {
    if !is_gzipped(bytes) {
        return refuse_binary(bytes).map(|()| Cow::Borrowed(bytes));
    }
    let limit: u64 = limit(bytes.len() as u64)?;
    let damaged = |error: io::Error| Cause::File(damaged(&error));
    let mut decoder = MultiGzDecoder::new(bytes);
    let mut content = Vec::new();
    while decoder.by_ref().take(CHUNK).read_to_end(&mut content).map_err(damaged)? > 0 {
        control.report("unpacking", bytes.len() - decoder.get_ref().len(), bytes.len())?;
        refuse_binary(&content)?;
        if content.len() as u64 > limit {
            return Err(Cause::File(over_limit(limit)));
        }
    }
    Ok(Cow::Owned(content))
}

/// Looks only at the start, so that the rest need not be read.
fn refuse_binary(bytes: &[u8]) -> Result<(), Cause> {
    const TAR_SIGNATURE_AT: usize = 257;
    if let Some((_, advice)) = OTHERS.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Cause::File((*advice).to_owned()));
    }
    if bytes.get(TAR_SIGNATURE_AT..).is_some_and(|rest| rest.starts_with(b"ustar") && bytes[TAR_SIGNATURE_AT - 1] == 0)
    {
        return Err(Cause::File("this is a tar archive; unpack it first".to_owned()));
    }
    encoding::refuse_binary(bytes)
}
