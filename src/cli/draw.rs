//! `pathscope draw`

use super::{Exit, Failure};

#[derive(Debug, clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args) -> Result<Exit, Failure> {
    Err(Failure::Message("not built yet".to_owned()))
}

/// Whether the locale names a character set other than UTF-8. With no locale at all, as in many
/// containers, the terminal is taken to be a modern one.
pub(super) fn locale_is_ascii() -> bool {
    let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
    locale.is_some_and(|locale| !locale.to_lowercase().replace('-', "").contains("utf8"))
}
