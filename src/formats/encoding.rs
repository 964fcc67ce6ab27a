//! Bytes to text, and text back to the same bytes.

use std::borrow::Cow;
use std::fmt;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::Cause;
use crate::text::diagnostic::{Diagnostic, lines};

/// How many bytes at the top are examined for signs of an encoding.
const HEAD: usize = 4096;

/// How a file spells its text. The default is UTF-8 without a byte-order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Encoding {
    charset: Charset,
    bom: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Charset {
    #[default]
    Utf8,
    Utf16(Endian),
    Utf32(Endian),
    /// Named by an XML declaration.
    Declared(&'static encoding_rs::Encoding),
    /// Windows-1252, which includes Latin-1: what is left when nothing else fits.
    Western,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Endian {
    Little,
    Big,
}

/// UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
const MARKS: [(&[u8], Charset); 5] = [
    (b"\xff\xfe\0\0", Charset::Utf32(Endian::Little)),
    (b"\0\0\xfe\xff", Charset::Utf32(Endian::Big)),
    (b"\xef\xbb\xbf", Charset::Utf8),
    (b"\xff\xfe", Charset::Utf16(Endian::Little)),
    (b"\xfe\xff", Charset::Utf16(Endian::Big)),
];

/// A file's text, without its byte-order mark and with its line ends as they were.
#[derive(Debug)]
pub(crate) struct Decoded<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) encoding: Encoding,
}

/// A character that an encoding has no bytes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} has `{character}`, which the file's encoding, {encoding}, cannot hold")]
pub(crate) struct Unencodable {
    pub(crate) character: char,
    /// From 1.
    pub(crate) line: usize,
    pub(crate) encoding: Encoding,
}

impl Encoding {
    /// Whether the file gave no sign of its encoding, so that letters outside ASCII may be wrong.
    pub(super) fn is_guess(self) -> bool {
        self.charset == Charset::Western
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.charset {
            Charset::Utf8 => "UTF-8",
            Charset::Utf16(_) => "UTF-16",
            Charset::Utf32(_) => "UTF-32",
            Charset::Declared(encoding) => encoding.name(),
            Charset::Western => "Windows-1252",
        })
    }
}

/// Finds the encoding and decodes. UTF-8 is borrowed, not copied.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Cause> {
    let marked = MARKS.iter().find_map(|&(mark, charset)| Some((charset, bytes.strip_prefix(mark)?)));
    let (mut charset, body) = match marked {
        Some(found) => found,
        None => (unmarked(bytes)?, bytes),
    };
    let text = match charset {
        Charset::Utf16(endian) => Cow::Owned(from_utf16(body, endian)?),
        Charset::Utf32(endian) => Cow::Owned(from_utf32(body, endian)?),
        _ => match std::str::from_utf8(body) {
            Ok(text) => {
                charset = Charset::Utf8;
                Cow::Borrowed(text)
            }
            Err(error) if charset == Charset::Utf8 && (marked.is_some() || is_mostly_utf8(body)) => {
                return Err(damaged_utf8(body, error.valid_up_to()));
            }
            Err(_) => match charset {
                Charset::Declared(encoding) => encoding
                    .decode_without_bom_handling_and_without_replacement(body)
                    .ok_or_else(|| Cause::File(format!("the file declares {}, but is not in it", encoding.name())))?,
                _ => {
                    charset = Charset::Western;
                    WINDOWS_1252.decode_without_bom_handling(body).0
                }
            },
        },
    };
    Ok(Decoded { text, encoding: Encoding { charset, bom: marked.is_some() } })
}

/// The inverse of [`decode`]: unchanged text gives the same bytes again.
pub(crate) fn encode(text: &str, encoding: Encoding) -> Result<Vec<u8>, Unencodable> {
    let mark = MARKS.iter().find(|(_, charset)| encoding.bom && *charset == encoding.charset);
    let mut bytes = mark.map_or(Vec::new(), |(mark, _)| mark.to_vec());
    let legacy = |table: &'static encoding_rs::Encoding| match table.encode(text) {
        (encoded, _, false) => Ok(encoded),
        _ => {
            let fails = |character: &char| table.encode(character.encode_utf8(&mut [0; 4])).2;
            let found = lines(text).zip(1..).find_map(|(line, number)| Some((line.chars().find(fails)?, number)));
            let (character, line) = found.unwrap_or((char::REPLACEMENT_CHARACTER, 1));
            Err(Unencodable { character, line, encoding })
        }
    };
    match encoding.charset {
        Charset::Utf8 => bytes.extend(text.as_bytes()),
        Charset::Utf16(Endian::Little) => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
        Charset::Utf16(Endian::Big) => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        Charset::Utf32(Endian::Little) => bytes.extend(text.chars().map(u32::from).flat_map(u32::to_le_bytes)),
        Charset::Utf32(Endian::Big) => bytes.extend(text.chars().map(u32::from).flat_map(u32::to_be_bytes)),
        Charset::Declared(table) => bytes.extend(legacy(table)?.iter()),
        Charset::Western => bytes.extend(legacy(WINDOWS_1252)?.iter()),
    }
    Ok(bytes)
}

/// Fails if the first bytes are text in no encoding.
pub(super) fn refuse_binary(bytes: &[u8]) -> Result<(), Cause> {
    if MARKS.iter().any(|(mark, _)| bytes.starts_with(mark)) { Ok(()) } else { unmarked(bytes).map(drop) }
}

/// Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
fn unmarked(bytes: &[u8]) -> Result<Charset, Cause> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let zeros = |offset: usize| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) * 8 > head.len() && even.min(odd) * 4 < even.max(odd) {
        Ok(Charset::Utf16(if odd > even { Endian::Little } else { Endian::Big }))
    } else if (even + odd) * 3 > head.len() || is_noise(head) {
        Err(Cause::File("this is not a text file".to_owned()))
    } else {
        Ok(declared(head).map_or(Charset::Utf8, Charset::Declared))
    }
}

/// Not UTF-8, and with more control codes than any text has.
fn is_noise(head: &[u8]) -> bool {
    let controls = head.iter().filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace()).count();
    controls * 16 > head.len().max(64) && std::str::from_utf8(head).is_err_and(|error| error.error_len().is_some())
}

/// The encoding in `<?xml version="1.0" encoding="..."?>`, unless it is a form of Unicode.
fn declared(head: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let declaration = head.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let value = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = value.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?;
    encoding_rs::Encoding::for_label(label).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Legacy text is almost never valid UTF-8 by chance, so such a file is UTF-8 with damage.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid >= invalid
}

fn damaged_utf8(bytes: &[u8], at: usize) -> Cause {
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(at + 256)]);
    let message = format!("the file is UTF-8, but the byte 0x{:02X} here is not; save it in one encoding", bytes[at]);
    Cause::Text(vec![Diagnostic::in_text(&text, at..at, message)])
}

fn from_utf16(bytes: &[u8], endian: Endian) -> Result<String, Cause> {
    let (units, rest) = bytes.as_chunks();
    let read = if endian == Endian::Little { u16::from_le_bytes } else { u16::from_be_bytes };
    collect(char::decode_utf16(units.iter().map(|&unit| read(unit))).map(Result::ok), rest, "UTF-16")
}

fn from_utf32(bytes: &[u8], endian: Endian) -> Result<String, Cause> {
    let (units, rest) = bytes.as_chunks();
    let read = if endian == Endian::Little { u32::from_le_bytes } else { u32::from_be_bytes };
    collect(units.iter().map(|&unit| char::from_u32(read(unit))), rest, "UTF-32")
}

/// `rest` is what was left after the last whole unit.
fn collect(characters: impl Iterator<Item = Option<char>>, rest: &[u8], name: &str) -> Result<String, Cause> {
    let mut text = String::new();
    for character in characters.chain(rest.first().map(|_| None)) {
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        if character.is_none() {
            let at = text.len() - char::REPLACEMENT_CHARACTER.len_utf8();
            let message = format!("the file is {name}, but is damaged or cut short here");
            return Err(Cause::Text(vec![Diagnostic::in_text(&text, at..at, message)]));
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_its_text_and_then_its_bytes_again() {
        let files: [&[u8]; 8] = [
            b"a \xc3\xa9\r\n",
            b"\xef\xbb\xbfa \xc3\xa9\r\n",
            b"a \xe9\r\n",
            b"\xff\xfea\0 \0\xe9\0\r\0\n\0",
            b"\xfe\xff\0a\0 \0\xe9\0\r\0\n",
            b"a\0 \0\xe9\0\r\0\n\0",
            b"\0a\0 \0\xe9\0\r\0\n",
            b"\xff\xfe\0\0a\0\0\0 \0\0\0\xe9\0\0\0\r\0\0\0\n\0\0\0",
        ];
        for bytes in files {
            let Decoded { text, encoding } = decode(bytes).unwrap();
            assert_eq!(text, "a é\r\n");
            assert_eq!(encode(&text, encoding).unwrap(), bytes);
        }
    }

    #[test]
    fn every_legacy_byte_survives() {
        let bytes: Vec<u8> = (1..=255).flat_map(|byte| [b'a', byte, b' ']).collect();
        let Decoded { text, encoding } = decode(&bytes).unwrap();
        assert_eq!(encode(&text, encoding).unwrap(), bytes);
    }

    #[test]
    fn utf8_is_not_copied() {
        assert!(matches!(decode("\u{feff}Łódź".as_bytes()).unwrap().text, Cow::Borrowed("Łódź")));
    }

    #[test]
    fn a_character_that_does_not_fit_is_named() {
        let error = encode("é\nŁ", decode(b"\xe9 ").unwrap().encoding).unwrap_err();
        assert_eq!(error.to_string(), "line 2 has `Ł`, which the file's encoding, Windows-1252, cannot hold");
    }
}
