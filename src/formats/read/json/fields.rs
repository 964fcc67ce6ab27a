//! What the objects of nodes and of links have in common.

use crate::formats::importer::data::Typing;
use crate::formats::read::json_scanner::{Kind, Scanner};
use crate::formats::source::{Reading, Value, is_one_of};

/// Objects whose fields count as those of the node or link around them.
pub(super) const WRAPPERS: [&str; 4] = ["data", "attributes", "metadata", "properties"];

/// An array of plain values is a list. Any other array, and an object, is kept as the text that it is.
#[inline]
pub(super) fn typed_value<'a>(scanner: &mut Scanner<'a>) -> Reading<'a, (Value<'a>, Typing)> {
    let typing: Typing = match scanner.kind() {
        Kind::String | Kind::Object => Typing::Text,
        Kind::Array => Typing::TextOrList,
        Kind::Bare => Typing::Number,
    };
    Ok((scanner.value()?, typing))
}

/// The keys of the object here, with those of its wrappers.
pub(super) fn keys(mut scanner: Scanner<'_>) -> Reading<'_, Vec<String>> {
    let mut keys: Vec<String> = Vec::new();
    if scanner.kind() == Kind::Object {
        add_keys(&mut scanner, &mut keys)?;
    }
    Ok(keys)
}

fn add_keys<'a>(scanner: &mut Scanner<'a>, keys: &mut Vec<String>) -> Reading<'a, ()> {
    scanner.object(|scanner: &mut Scanner<'a>, key: &str| {
        if scanner.kind() == Kind::Object && is_one_of(key, &WRAPPERS) {
            return add_keys(scanner, keys);
        }
        keys.push(key.to_owned());
        scanner.skip()
    })
}

/// In lower case and without joints, so that `from_node` and `fromNode` are one.
pub(super) fn plain(key: &str) -> String {
    key.chars().filter(|character: &char| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
