//! SNDlib, the Survivable Network Design Library, in its native format and in XML.
//!
//! Links are two-way, and demands become pairs. Admissible paths belong to a design problem, and are passed over.

mod native;
mod network;
mod xml;

use crate::formats::read::xml::root_name;
use crate::formats::source::{Reading, Source};
use crate::graph::Graph;
use crate::text::diagnostic::lines;
use network::Network;

pub(crate) fn fits(head: &str) -> bool {
    let first: Option<&str> = lines(head).map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    let is_section =
        |line: &str| line.split_whitespace().eq(["NODES", "("]) || line.split_whitespace().eq(["META", "("]);
    first.is_some_and(|line: &str| line.starts_with("?SNDlib") || is_section(line))
        || (root_name(head) == Some("network") && head.contains("networkStructure"))
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut network: Network<'a> = Network::new(source);
    if source.text.trim_start().starts_with('<') {
        xml::read(source, &mut network)?;
    } else {
        native::read(source, &mut network)?;
    }
    network.finish()
}
