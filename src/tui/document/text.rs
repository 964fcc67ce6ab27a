//! A file's text as lines, and the way back to the very same bytes.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::formats::{self, Encoding, Unencodable};

/// The text area counts rows and columns in 16 bits, and measures every line after each edit.
pub(in crate::tui) const MOST_LINES: usize = 30_000;
pub(in crate::tui) const MOST_BYTES: usize = 4 << 20;
pub(in crate::tui) const LONGEST_LINE: usize = 16_000;

/// Whether the editor pane can hold these lines.
pub(in crate::tui) fn fits(lines: &[String]) -> bool {
    let lengths = lines.iter().map(String::len);
    lines.len() <= MOST_LINES
        && lengths.clone().all(|length| length <= LONGEST_LINE)
        && lengths.sum::<usize>() <= MOST_BYTES
}

/// Each line with its end. A text that ends in a line end has an empty last line.
fn split(mut text: &str) -> impl Iterator<Item = (&str, &'static str)> {
    let mut done = false;
    std::iter::from_fn(move || {
        let (line, rest) = (!done).then(|| text.split_at(text.find(['\r', '\n']).unwrap_or(text.len())))?;
        let end = ["\r\n", "\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("");
        (text, done) = (&rest[end.len()..], end.is_empty());
        Some((line, end))
    })
}

pub(in crate::tui) fn lines(text: &str) -> Vec<String> {
    split(text).map(|(line, _)| line.to_owned()).collect()
}

/// The text as it was last read or saved.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Original {
    pub(super) lines: Vec<String>,
    ends: Vec<&'static str>,
    pub(super) encoding: Encoding,
    /// Of the file's bytes; absent if there was no file.
    pub(super) fingerprint: Option<u64>,
}

impl Original {
    pub(super) fn new(text: &str, encoding: Encoding, fingerprint: Option<u64>) -> Self {
        let (lines, ends) = split(text).map(|(line, end)| (line.to_owned(), end)).unzip();
        Self { lines, ends, encoding, fingerprint }
    }

    /// Edited lines as text. Each old line keeps its own end, and new ones take the commonest.
    pub(super) fn joined(&self, lines: &[String]) -> String {
        let count = |end: &&str| self.ends.iter().filter(|other| *other == end).count();
        let usual = ["\r", "\r\n", "\n"].into_iter().max_by_key(count).unwrap_or("\n");
        let mut known: FxHashMap<&str, VecDeque<&str>> = FxHashMap::default();
        for (line, end) in self.lines.iter().zip(&self.ends).filter(|(_, end)| !end.is_empty()) {
            known.entry(line).or_default().push_back(end);
        }
        let mut text = String::new();
        for (index, line) in lines.iter().enumerate() {
            text.push_str(line);
            if index + 1 < lines.len() {
                let end = known.get_mut(line.as_str()).and_then(VecDeque::pop_front).unwrap_or(usual);
                // An empty line between a CR and an LF would vanish.
                text.push_str(if end == "\n" && text.ends_with('\r') { "\r" } else { end });
            }
        }
        text
    }

    pub(super) fn encode(&self, text: &str) -> Result<Vec<u8>, Unencodable> {
        formats::encode(text, self.encoding)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mixed_line_ends_stay_where_they_were() {
        let text = "a\r\nb\n\r\nc\rd\r\ne";
        let original = Original::new(text, Encoding::default(), None);
        let mut edited = lines(text);
        assert_eq!(original.joined(&edited), text);
        edited.insert(1, "new".to_owned());
        assert_eq!(original.joined(&edited), "a\r\nnew\r\nb\n\r\nc\rd\r\ne");
    }
}
