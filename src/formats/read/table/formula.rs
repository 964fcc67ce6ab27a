//! The apostrophe that keeps a spreadsheet from running a name as a formula.

use std::borrow::Cow;

use super::rows::Delimiter;
use crate::formats::source::Value;

/// Whether a name needs an apostrophe before it. So do the empty name, which would be a missing
/// one, and a name that looks as if it had been given an apostrophe already.
pub(crate) fn needs_guard(name: &str) -> bool {
    let rest = name.trim_start_matches('\'');
    rest.is_empty() || rest.starts_with(['\t', '\r', '\n']) || rest.trim_start().starts_with(['=', '+', '-', '@'])
}

/// The field without such an apostrophe. No spreadsheet writes a list with blanks, so there it stays.
#[inline]
pub(super) fn unguarded_field<'v, 'a>(field: &'v Value<'a>, delimiter: Delimiter) -> Cow<'v, Value<'a>> {
    match field.text.strip_prefix('\'').filter(|name: &&str| needs_guard(name) && delimiter != Delimiter::Blank) {
        Some(name) => Cow::Owned(Value { text: Cow::Owned(name.to_owned()), at: field.at }),
        None => Cow::Borrowed(field),
    }
}
