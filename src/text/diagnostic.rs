//! Errors that point at a place in a text.

use std::fmt::Write;
use std::ops::Range;

use crate::text;

/// Characters shown on either side of the place, when a line is long.
const CONTEXT: usize = 60;

/// One mistake, with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    /// From 1.
    pub(crate) line: usize,
    /// From 1, in characters.
    pub(crate) column: usize,
    /// In characters, at least 1.
    pub(crate) length: usize,
    pub(crate) message: String,
    /// The line around the place, and the carets to print under it.
    excerpt: [String; 2],
}

impl Diagnostic {
    /// A mistake at the bytes `span` of `source`, which is line number `line` without its line end.
    pub(crate) fn in_line(line: usize, source: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let boundary = |at: usize| (0..=at.min(source.len())).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0);
        let start = boundary(span.start);
        let end = boundary(span.end).max(start);
        let column = source[..start].chars().count() + 1;
        let skipped = column.saturating_sub(CONTEXT + 1);
        let before =
            format!("{}{}", if skipped > 0 { "..." } else { "" }, shown(source[..start].chars().skip(skipped)));
        let marked = shown(source[start..end].chars().take(CONTEXT));
        let after = shown(source[start..].chars().take(2 * CONTEXT));
        let more = if source[start..].chars().nth(2 * CONTEXT).is_some() { "..." } else { "" };
        let carets = " ".repeat(text::width(&before)) + &"^".repeat(text::width(&marked).max(1));
        Self {
            line,
            column,
            length: source[start..end].chars().count().max(1),
            message: message.into(),
            excerpt: [format!("{before}{after}{more}"), carets],
        }
    }

    /// A mistake at the bytes `span` of a whole text. It counts lines from the top.
    pub(crate) fn in_text(source: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let mut place = (1, 0, "");
        for (index, line) in lines(source).enumerate() {
            let start = line.as_ptr() as usize - source.as_ptr() as usize;
            if start > span.start {
                break;
            }
            place = (index + 1, start, line);
        }
        let (number, start, line) = place;
        Self::in_line(number, line, span.start - start..span.end.saturating_sub(start), message)
    }

    /// `FILE:LINE:COLUMN: severity: message`, then the line and a caret.
    pub(crate) fn render(&self, file: &str, severity: &str) -> String {
        let (file, message) = (text::printable(file), text::printable(&self.message));
        let mut report = format!("{file}:{}:{}: {severity}: {message}", self.line, self.column);
        for row in &self.excerpt {
            let _ = write!(report, "\n    {row}");
        }
        report
    }
}

fn shown(characters: impl Iterator<Item = char>) -> String {
    let plain: String = characters.map(|character| if character == '\t' { ' ' } else { character }).collect();
    text::printable(&plain).into_owned()
}

/// The lines of a text, whether they end in LF, CRLF or a bare CR.
pub(crate) fn lines(mut source: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        if source.is_empty() {
            return None;
        }
        let end = memchr::memchr2(b'\n', b'\r', source.as_bytes()).unwrap_or(source.len());
        let (line, rest) = source.split_at(end);
        source = rest.strip_prefix("\r\n").or_else(|| rest.get(1..)).unwrap_or("");
        Some(line)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_stands_under_the_place_after_wide_names() {
        let report = Diagnostic::in_text("a\r\n東京 - b\n", 10..11, "oops").render("f", "error");
        assert_eq!(report, "f:2:4: error: oops\n    東京 - b\n         ^");
    }

    #[test]
    fn every_line_end_is_understood() {
        assert_eq!(lines("a\rb\r\n\nc").collect::<Vec<_>>(), ["a", "b", "", "c"]);
    }
}
