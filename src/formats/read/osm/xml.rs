//! OpenStreetMap's XML, as the API, Overpass, osmium and JOSM write it.
//!
//! The other XML readers hold their text, and point into it. This one streams, so it finds the line
//! of a mistake by reading the file again.

use std::borrow::Cow;
use std::io::Read;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::input::{self, Input, Stream};
use super::streets::{OsmId, Streets};
use super::tags::Tags;
use crate::base::control::Control;
use crate::formats::error::Cause;
use crate::formats::read::xml::root_name;
use crate::formats::source::MAX_NESTING;
use crate::graph::Point;
use crate::text::diagnostic::Diagnostic;
use crate::text::{self, cited};

pub(super) fn fits(head: &[u8]) -> bool {
    root_name(&String::from_utf8_lossy(head)) == Some("osm")
}

/// Why a pass ended early.
enum Stop {
    /// A mistake in the tag that was read last.
    Here(String),
    Other(Cause),
}

/// What a pass is told of. The depth of the root's children is 1.
enum Tag<'a> {
    Start(&'a BytesStart<'a>, usize),
    End(usize),
    /// The text of a `<remark>`, in which Overpass says that it gave up.
    Remark(&'a str),
}

pub(super) fn read(input: Input<'_>, streets: &mut Streets, control: &Control) -> Result<(), Cause> {
    let mut ways: Ways = Ways::default();
    pass(input, "reading ways", control, |tag: Tag<'_>| ways.visit(tag, streets))?;
    pass(input, "reading nodes", control, |tag: Tag<'_>| match tag {
        Tag::Start(element, 1) if element.name().0 == "node" => {
            let node: OsmId = id(element, "id")?;
            if streets.wants(node) && !is_deleted(element)? { place(element, node, streets) } else { Ok(()) }
        }
        // With `out geom`, Overpass puts the coordinates in the way.
        Tag::Start(element, 2) if element.name().0 == "nd" && element.attributes_raw().contains("lat") => {
            place(element, id(element, "ref")?, streets)
        }
        _ => Ok(()),
    })
}

#[derive(Default)]
struct Ways {
    /// The way that is open, unless it is deleted.
    open: Option<OsmId>,
    is_in_relation: bool,
    tags: Tags,
    nodes: Vec<OsmId>,
}

impl Ways {
    fn visit(&mut self, tag: Tag<'_>, streets: &mut Streets) -> Result<(), Stop> {
        match tag {
            Tag::Start(element, 0) if element.name().0 != "osm" => {
                return Err(Stop::Here(format!("expected <osm>, found {}", cited(element.name().0))));
            }
            Tag::Start(element, 1) => {
                self.is_in_relation = element.name().0 == "relation";
                if element.name().0 == "way" && !is_deleted(element)? {
                    self.open = Some(id(element, "id")?);
                }
            }
            Tag::Start(element, 2) if self.open.is_some() => match element.name().0 {
                "nd" => self.nodes.push(id(element, "ref")?),
                "tag" => self.tags.push(&required(element, "k")?, &required(element, "v")?),
                _ => {}
            },
            Tag::Start(element, 2) if self.is_in_relation && element.name().0 == "tag" => {
                let is_restriction: bool =
                    required(element, "k")? == "type" && required(element, "v")? == "restriction";
                streets.turn_restrictions += usize::from(is_restriction);
            }
            Tag::End(1) => {
                if let Some(way) = self.open.take() {
                    streets.way(way, &self.tags, self.nodes.drain(..)).map_err(Stop::Other)?;
                    self.tags.clear();
                }
            }
            Tag::Remark(remark) if remark.contains("error") => {
                return Err(Stop::Here(format!("the download is not whole: {}", remark.trim())));
            }
            _ => {}
        }
        Ok(())
    }
}

fn pass(
    input: Input<'_>,
    stage: &'static str,
    control: &Control,
    mut visit: impl FnMut(Tag<'_>) -> Result<(), Stop>,
) -> Result<(), Cause> {
    let mut reader: quick_xml::Reader<Stream<'_>> = quick_xml::Reader::from_reader(input.open(stage, control)?);
    let (mut buffer, mut depth, mut is_in_remark): (Vec<u8>, usize, bool) = (Vec::new(), 0, false);
    loop {
        buffer.clear();
        let offset: u64 = reader.buffer_position();
        let outcome: Result<(), Stop> = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(_)) if depth == MAX_NESTING => Err(Stop::Here(format!(
                "this is nested too deeply; the limit is {} levels",
                text::grouped(MAX_NESTING)
            ))),
            Ok(Event::Start(element)) => {
                (depth, is_in_remark) = (depth + 1, element.name().0 == "remark");
                visit(Tag::Start(&element, depth - 1))
            }
            Ok(Event::Empty(element)) => visit(Tag::Start(&element, depth)).and_then(|()| visit(Tag::End(depth))),
            Ok(Event::End(_)) => {
                (depth, is_in_remark) = (depth.saturating_sub(1), false);
                visit(Tag::End(depth))
            }
            Ok(Event::Text(text)) if is_in_remark => visit(Tag::Remark(&text)),
            Ok(Event::Eof) if depth == 0 => return Ok(()),
            Ok(Event::Eof) => Err(Stop::Here("the file ends before <osm> is closed; is it cut short?".to_owned())),
            Ok(_) => Ok(()),
            Err(quick_xml::Error::Io(error)) => Err(Stop::Other(input::cause(&error))),
            Err(error) => Err(Stop::Here(format!("this is not well-formed XML: {error}"))),
        };
        match outcome {
            Ok(()) => {}
            Err(Stop::Here(message)) => return Err(Cause::Text(vec![locate(input, offset, message, control)?])),
            Err(Stop::Other(cause)) => return Err(cause),
        }
    }
}

/// The mistake at this offset in the unpacked content. Only its line's surroundings are held.
fn locate(input: Input<'_>, offset: u64, message: String, control: &Control) -> Result<Diagnostic, Cause> {
    const CONTEXT: usize = 200;
    let mut bytes = input.open("finding the mistake", control)?.bytes().map_while(Result::ok);
    let (mut line, mut column, mut before): (usize, usize, Vec<u8>) = (1, 1, Vec::new());
    for byte in bytes.by_ref().take(offset as usize) {
        if byte == b'\n' {
            (line, column) = (line + 1, 1);
            before.clear();
            continue;
        }
        column += usize::from(byte & 0xc0 != 0x80);
        before.drain(..if before.len() == 2 * CONTEXT { CONTEXT } else { 0 });
        before.push(byte);
    }
    let after: Vec<u8> = bytes.take(CONTEXT).take_while(|&byte: &u8| byte != b'\n' && byte != b'\r').collect();
    let (before, after): (Cow<'_, str>, Cow<'_, str>) =
        (String::from_utf8_lossy(&before), String::from_utf8_lossy(&after));
    let end: usize = before.len() + after.find('>').map_or(0, |close: usize| close + 1);
    let mut diagnostic: Diagnostic = Diagnostic::in_line(line, &format!("{before}{after}"), before.len()..end, message);
    diagnostic.column = column;
    Ok(diagnostic)
}

fn attribute<'a>(element: &'a BytesStart<'_>, name: &str) -> Result<Option<Cow<'a, str>>, Stop> {
    let malformed = || Stop::Here("expected attributes of the form name=\"value\"".to_owned());
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute.map_err(|_| malformed())?;
        if attribute.key.0 == name {
            let unknown = |_| Stop::Here(format!("`{name}` has an unknown entity"));
            return attribute.normalized_value(XmlVersion::Implicit1_0).map(Some).map_err(unknown);
        }
    }
    Ok(None)
}

fn required<'a>(element: &'a BytesStart<'_>, name: &str) -> Result<Cow<'a, str>, Stop> {
    attribute(element, name)?.ok_or_else(|| Stop::Here(format!("this <{}> has no `{name}`", element.name().0)))
}

fn id(element: &BytesStart<'_>, name: &str) -> Result<OsmId, Stop> {
    let value: Cow<'_, str> = required(element, name)?;
    value
        .trim()
        .parse()
        .map_err(|_| Stop::Here(format!("expected a whole number as `{name}`, found {}", cited(&value))))
}

/// JOSM keeps what its user deleted in the file, until it is uploaded.
fn is_deleted(element: &BytesStart<'_>) -> Result<bool, Stop> {
    let is = |name: &str, value: &str| {
        Ok(element.attributes_raw().contains(value) && attribute(element, name)?.is_some_and(|found| found == value))
    };
    Ok(is("action", "delete")? || is("visible", "false")?)
}

fn place(element: &BytesStart<'_>, node: OsmId, streets: &mut Streets) -> Result<(), Stop> {
    let (lon, lat): (Cow<'_, str>, Cow<'_, str>) = (required(element, "lon")?, required(element, "lat")?);
    match (lon.trim().parse(), lat.trim().parse()) {
        (Ok(x), Ok(y)) if streets.place(node, Point { x, y }) => Ok(()),
        _ => Err(Stop::Here(format!("{} and {} are no longitude and latitude", cited(&lon), cited(&lat)))),
    }
}
