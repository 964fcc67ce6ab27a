//! The lines `<NAME> value` at the top of a TNTP file.

use crate::formats::read::numbered::{Count, Words};
use crate::formats::source::Source;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

pub(super) const COMMENT: char = '~';

pub(crate) fn fits(head: &str) -> bool {
    let first: Option<&str> = lines(head).map(str::trim).find(|line| !line.is_empty() && !line.starts_with(COMMENT));
    first.and_then(entry).is_some_and(|(name, _)| {
        let name: String = name.to_ascii_uppercase();
        ["NUMBER OF ", "FIRST THRU", "TOTAL OD", "END OF METADATA"].iter().any(|start| name.starts_with(start))
    })
}

fn entry(line: &str) -> Option<(&str, &str)> {
    line.trim().strip_prefix('<')?.split_once('>').map(|(name, value)| (name.trim(), value.trim()))
}

pub(super) struct Metadata<'a> {
    entries: Vec<(&'a str, &'a str)>,
    /// The rest of the file.
    pub(super) body: &'a str,
}

impl<'a> Metadata<'a> {
    pub(super) fn read(source: &Source<'a>) -> Self {
        let mut metadata: Self = Self { entries: Vec::new(), body: source.text };
        for line in lines(source.text).filter(|line| !line.trim().is_empty() && !line.trim().starts_with(COMMENT)) {
            let Some(entry) = entry(line) else { break };
            metadata.entries.push(entry);
            metadata.body = source.after_line(line);
        }
        metadata
    }

    pub(super) fn value(&self, name: &str) -> Option<&'a str> {
        self.entries.iter().find(|entry| entry.0.eq_ignore_ascii_case(name)).map(|entry| entry.1)
    }

    pub(super) fn count(&self, name: &str) -> Result<Option<Count<'a>>, SyntaxError<'a>> {
        self.value(name).map(|value| Words::new(value).count_of(&format!("a whole number after <{name}>"))).transpose()
    }
}

/// The words of a row, without its `;` and any comment.
pub(super) fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(COMMENT)
        .next()
        .unwrap_or_default()
        .split(|c: char| c.is_whitespace() || c == ';')
        .filter(|word| !word.is_empty())
}
