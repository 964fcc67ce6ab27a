//! Gzip, and the packings that are only recognised.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use super::Cause;

/// Signatures of files that are not text, and what to do about each.
const OTHERS: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "this is a zip archive or a spreadsheet; unpack it, or save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "this is an Office document; save the sheet as CSV"),
    (b"BZh91AY", "this file is packed with bzip2; unpack it, or pipe it through `bzcat`"),
    (b"\xfd7zXZ\0", "this file is packed with xz; unpack it, or pipe it through `xzcat`"),
    (b"\x28\xb5\x2f\xfd", "this file is packed with zstd; unpack it, or pipe it through `zstdcat`"),
    (b"\x1f\x8b", "this file is gzipped twice; unpack it once"),
];

pub(crate) fn is_gzipped(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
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

pub(super) fn refuse_other_packings(bytes: &[u8]) -> Result<(), Cause> {
    match OTHERS.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, advice)) => Err(Cause::File((*advice).to_owned())),
        None => Ok(()),
    }
}
