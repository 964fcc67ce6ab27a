//! SNDlib's XML.

use super::network::{Link, Network, number};
use crate::formats::read::xml::{Element, Xml};
use crate::formats::source::{Reading, Source, Value};
use crate::graph::{Coordinates, Point};
use crate::text::syntax::SyntaxError;

pub(super) fn read<'a>(source: &'a Source<'a>, network: &mut Network<'a>) -> Reading<'a, ()> {
    children(&mut Xml::new(source), network)
}

/// Goes down to the nodes, links and demands. The scanner bounds the depth.
fn children<'a>(xml: &mut Xml<'a>, network: &mut Network<'a>) -> Reading<'a, ()> {
    while let Some(element) = xml.child()? {
        match element.name {
            "network" | "networkStructure" | "links" | "demands" => children(xml, network)?,
            "nodes" => {
                if element.attribute("coordinatesType")?.is_some_and(|kind: Value<'_>| kind.text == "pixel") {
                    network.coordinates = Coordinates::Plane;
                }
                children(xml, network)?;
            }
            "node" => node(xml, element, network)?,
            "link" | "demand" => link_or_demand(xml, element, network)?,
            _ => xml.skip()?,
        }
    }
    Ok(())
}

fn node<'a>(xml: &mut Xml<'a>, element: Element<'a>, network: &mut Network<'a>) -> Reading<'a, ()> {
    let mut point: Option<Point> = None;
    while let Some(child) = xml.child()? {
        if child.name == "coordinates" {
            let [x, y]: [f64; 2] = numbers(xml, child, ["x", "y"])?;
            // Pixels are counted from the top.
            point = Some(Point { x, y: if network.coordinates == Coordinates::Plane { -y } else { y } });
        } else {
            xml.skip()?;
        }
    }
    Ok(network.node(&element.required("id")?, point)?)
}

fn link_or_demand<'a>(xml: &mut Xml<'a>, element: Element<'a>, network: &mut Network<'a>) -> Reading<'a, ()> {
    const MODULE: [&str; 2] = ["capacity", "cost"];
    let [mut source, mut target, mut value]: [Option<Value<'a>>; 3] = [None, None, None];
    let mut link: Link = Link::default();
    while let Some(child) = xml.child()? {
        match child.name {
            "source" => source = Some(xml.text(child)?),
            "target" => target = Some(xml.text(child)?),
            "demandValue" => value = Some(xml.text(child)?),
            "preInstalledModule" => link.numbers[..2].copy_from_slice(&numbers(xml, child, MODULE)?),
            "routingCost" => link.numbers[2] = number(&xml.text(child)?)?,
            "setupCost" => link.numbers[3] = number(&xml.text(child)?)?,
            "additionalModules" => {
                while let Some(module) = xml.child()? {
                    link.modules.push(numbers(xml, module, MODULE)?);
                }
            }
            _ => xml.skip()?,
        }
    }
    let ends: [Value<'a>; 2] =
        [source.ok_or_else(|| lacks(element, "source"))?, target.ok_or_else(|| lacks(element, "target"))?];
    if element.name == "link" {
        Ok(network.link(&element.required("id")?, &ends, &link)?)
    } else {
        Ok(network.demand(&ends, &value.ok_or_else(|| lacks(element, "demandValue"))?)?)
    }
}

/// The numbers in two children of the open element.
fn numbers<'a>(xml: &mut Xml<'a>, element: Element<'a>, names: [&str; 2]) -> Reading<'a, [f64; 2]> {
    let mut found: [Option<f64>; 2] = [None; 2];
    while let Some(child) = xml.child()? {
        let text: Value<'a> = xml.text(child)?;
        if let Some(place) = names.iter().position(|&name: &&str| name == child.name) {
            found[place] = Some(number(&text)?);
        }
    }
    let get = |place: usize| found[place].ok_or_else(|| lacks(element, names[place]));
    Ok([get(0)?, get(1)?])
}

fn lacks<'a>(element: Element<'a>, child: &str) -> SyntaxError<'a> {
    SyntaxError::new(element.name, format!("this <{}> has no <{child}>", element.name))
}
