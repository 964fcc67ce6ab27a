//! `pathscope draw`

use super::{Exit, Failure};

#[derive(Debug, clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args) -> Result<Exit, Failure> {
    Err(Failure::Message("not built yet".to_owned()))
}
