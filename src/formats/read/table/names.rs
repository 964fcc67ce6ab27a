//! A column's name, taken apart so that `Length (km)`, `length_km` and `lengthKm` compare equal.

use super::rows::Row;
use crate::formats::source::is_one_of;
use crate::formats::vocabulary::words;

/// The property types of Neo4j's import header, as in `weight:float`.
const NEO4J_TYPES: [&str; 16] = [
    "int",
    "long",
    "float",
    "double",
    "boolean",
    "byte",
    "short",
    "char",
    "string",
    "point",
    "date",
    "localtime",
    "time",
    "localdatetime",
    "datetime",
    "duration",
];

/// What a header says of a column's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declared {
    Nothing,
    Text,
    /// With semicolons between its members.
    List,
    Ignored,
}

#[derive(Clone, Debug)]
pub(super) struct ColumnName {
    /// As the header has it.
    pub(super) written: String,
    /// What its attribute is called: the name without a type.
    pub(super) attribute: String,
    /// In lower case.
    pub(super) words: Vec<String>,
    /// The words run together.
    pub(super) plain: String,
    /// How a dialect knows it: `plain`, after the `_`, `~` or `:` that marks a program's own column.
    pub(super) key: String,
    pub(super) declared: Declared,
    /// The `Shop` of Neo4j's `:END_ID(Shop)`.
    pub(super) id_space: Option<String>,
}

impl ColumnName {
    pub(super) fn all(header: &Row<'_>) -> Vec<Self> {
        header.texts().map(Self::new).collect()
    }

    /// The name of a column that has none; `column` counts from 0.
    pub(super) fn numbered(column: usize) -> Self {
        Self::new(&format!("column{}", column + 1))
    }

    pub(super) fn new(written: &str) -> Self {
        let written: &str = written.trim();
        let (stem, suffix): (&str, &str) = written.split_once(':').unwrap_or((written, ""));
        let suffix: &str = suffix.split('{').next().unwrap_or(suffix);
        let (role, space): (&str, &str) = suffix.split_once('(').unwrap_or((suffix, ""));
        let or = |usual: &'static str| if stem.is_empty() { usual } else { stem };
        let (attribute, declared, is_role): (&str, Declared, bool) = match role {
            "START_ID" | "END_ID" => (written, Declared::Nothing, true),
            "ID" => (or("id"), Declared::Nothing, true),
            "TYPE" => (or("type"), Declared::Text, true),
            "LABEL" => (or("labels"), Declared::List, true),
            "IGNORE" => (written, Declared::Ignored, true),
            _ if stem.is_empty() || !is_one_of(role.trim_end_matches("[]"), &NEO4J_TYPES) => {
                (written, Declared::Nothing, false)
            }
            _ if role.ends_with("[]") => (stem, Declared::List, false),
            _ if role.eq_ignore_ascii_case("string") => (stem, Declared::Text, false),
            _ => (stem, Declared::Nothing, false),
        };
        let words: Vec<String> = words(if is_role { role } else { attribute });
        let plain: String = words.concat();
        let sigil: &str = if is_role {
            ":"
        } else {
            written.get(..1).filter(|&first: &&str| matches!(first, "_" | "~")).unwrap_or("")
        };
        Self {
            written: written.to_owned(),
            attribute: attribute.to_owned(),
            key: format!("{sigil}{plain}"),
            words,
            plain,
            declared,
            id_space: space.strip_suffix(')').filter(|_| is_role).map(str::to_owned),
        }
    }

    pub(super) fn is_one_of(&self, plain_names: &[&str]) -> bool {
        plain_names.contains(&self.plain.as_str())
    }

    pub(super) fn has_word(&self, words: &[&str]) -> bool {
        self.words.iter().any(|word: &String| words.contains(&word.as_str()))
    }
}

/// The column that a dialect knows by this key.
pub(super) fn by_key(names: &[ColumnName], key: &str) -> Option<usize> {
    names.iter().position(|name: &ColumnName| name.key == key)
}

/// The columns that a user may mean by a name: those spelt so, or else those that differ only in case and punctuation.
pub(super) fn meant_by<'n>(names: &'n [ColumnName], wanted: &str) -> impl Iterator<Item = usize> + use<'n> {
    let wanted: ColumnName = ColumnName::new(wanted);
    let likeness = move |name: &ColumnName| -> u8 {
        if name.written == wanted.written {
            3
        } else if name.attribute.to_lowercase() == wanted.attribute.to_lowercase() {
            2
        } else {
            u8::from(name.plain == wanted.plain && !name.plain.is_empty())
        }
    };
    let best: u8 = names.iter().map(&likeness).max().unwrap_or(0).max(1);
    (0..names.len()).filter(move |&column: &usize| likeness(&names[column]) == best)
}

/// The index of the column that `3`, `column 3` or `column3` means.
pub(super) fn by_number(wanted: &str) -> Option<usize> {
    wanted.strip_prefix("column").unwrap_or(wanted).trim().parse::<usize>().ok()?.checked_sub(1)
}
