//! OpenStreetMap, as XML or PBF.
//!
//! An extract is mostly buildings and other things that no route uses, so it is streamed twice and
//! never held: once for the ways that the profile keeps, and once for the places of their nodes.

mod input;
mod pbf;
mod profile;
mod speed;
mod streets;
mod tags;
mod xml;

pub(crate) use input::Input;

use std::path::Path;

use crate::base::control::Control;
use crate::formats::error::Cause;
use crate::formats::format::Format;
use crate::formats::options::LoadOptions;
use crate::formats::unpack::is_pbf;
use crate::graph::Graph;
use profile::Profile;
use streets::Streets;

/// Whether a file that starts with these bytes, once unpacked, is OpenStreetMap data.
pub(crate) fn fits(head: &[u8]) -> bool {
    is_pbf(head) || xml::fits(head)
}

/// Whether the input is to be read as OpenStreetMap, and so need not be loaded whole.
pub(crate) fn is_streamed(input: Input<'_>, options: &LoadOptions) -> bool {
    let is_allowed: bool = options.format.as_deref().is_none_or(|name: &str| Format::named(name) == Ok(Format::Osm));
    let can_be_read_twice: bool = !matches!(input, Input::File(path) if path == Path::new("-") || !path.is_file());
    is_allowed && can_be_read_twice && input.head().is_ok_and(|head: Vec<u8>| fits(&head))
}

pub(crate) fn read(input: Input<'_>, options: &LoadOptions, control: &Control) -> Result<Graph, Cause> {
    let profile: Profile =
        options.profile.as_deref().map_or(Ok(Profile::Drive), Profile::named).map_err(Cause::File)?;
    let mut streets: Streets = Streets::new(profile, input.most_unpacked()?);
    if is_pbf(&input.head()?) {
        pbf::read(input, &mut streets, control)?;
    } else {
        xml::read(input, &mut streets, control)?;
    }
    streets.into_graph(control)
}
