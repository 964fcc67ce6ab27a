//! The text that Graphviz shows for a label.

use crate::graph::MAX_NAME_BYTES;

/// `\n`, `\l` and `\r` end a line, and `\N` is the node's name. Before anything else a backslash stays.
pub(super) fn of_text(label: &str, node_name: &str) -> String {
    let mut shown: String = String::with_capacity(label.len());
    let mut characters: std::str::Chars<'_> = label.chars();
    while let Some(character) = characters.next() {
        match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some('n' | 'l' | 'r')) => shown.push('\n'),
            // A label that repeats a long name over and over must not fill the memory.
            (_, Some('N')) if shown.len() < MAX_NAME_BYTES => shown.push_str(node_name),
            (_, None | Some('\\')) => shown.push(character),
            (_, Some(other)) => shown.extend([character, other]),
        }
    }
    shown
}

/// A record's fields, one to a line, without their braces and ports.
pub(super) fn record_fields(label: &str) -> String {
    let mut fields: String = String::with_capacity(label.len());
    let mut characters: std::str::Chars<'_> = label.chars();
    while let Some(character) = characters.next() {
        match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some(literal @ ('{' | '}' | '|' | '<' | '>' | ' '))) => fields.push(literal),
            (_, Some(other)) => fields.extend([character, other]),
            ('{' | '}' | '|', None) => fields.push('\n'),
            ('<', None) => drop(characters.find(|&end: &char| end == '>')),
            (_, None) => fields.push(character),
        }
    }
    fields
}

/// The text between the tags. A `<br/>` or a table's row ends a line.
pub(super) fn of_html(markup: &str) -> String {
    let mut shown: String = String::new();
    for (index, part) in markup.split('<').enumerate() {
        let (tag, text): (&str, &str) =
            if index == 0 { ("", part) } else { part.split_once('>').unwrap_or(("", part)) };
        match tag.split([' ', '/']).next().unwrap_or("").to_ascii_lowercase().as_str() {
            "br" | "tr" => shown.push('\n'),
            "td" => shown.push(' '),
            _ => {}
        }
        let text: String = text.replace(['\n', '\r', '\t'], " ");
        shown.push_str(&quick_xml::escape::unescape(&text.replace("&nbsp;", " ")).unwrap_or(text.as_str().into()));
    }
    shown
}

/// Without empty lines, and without spaces around a line.
pub(super) fn tidy(label: &str) -> String {
    label.lines().map(str::trim).filter(|line: &&str| !line.is_empty()).collect::<Vec<&str>>().join("\n")
}
