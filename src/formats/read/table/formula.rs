//! The apostrophe that keeps a spreadsheet from running a name as a formula.

/// Whether a name needs an apostrophe before it. So do the empty name, which would be a missing
/// one, and a name that looks as if it had been given an apostrophe already.
pub(crate) fn needs_guard(name: &str) -> bool {
    let rest = name.trim_start_matches('\'');
    rest.is_empty() || rest.starts_with(['\t', '\r', '\n']) || rest.trim_start().starts_with(['=', '+', '-', '@'])
}

/// The name in a field that starts with such an apostrophe.
#[inline]
pub(super) fn unguarded(field: &str) -> Option<&str> {
    field.strip_prefix('\'').filter(|name| needs_guard(name))
}
