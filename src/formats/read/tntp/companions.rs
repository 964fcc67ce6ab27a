//! The TNTP files that lie beside the links: the nodes' coordinates, and the trips.

use std::path::{Path, PathBuf};

use super::metadata::{COMMENT, Metadata, fields};
use crate::formats::importer::numbers::finite;
use crate::formats::importer::remark;
use crate::formats::source::{Reading, Source, limit_at, wrong_word};
use crate::graph::{AttributeId, AttributeValue, Graph, NodeId, Pair, PairId, Point};
use crate::text::syntax::SyntaxError;
use crate::text::{self, cited};

/// One of a network's files, which differ in how their names end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Links,
    Nodes,
    Trips,
}

impl Part {
    fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Links => &["_net", "_Net"],
            Self::Nodes => &["_node", "_nodes", "_Node"],
            Self::Trips => &["_trips", "_Trips"],
        }
    }

    /// Which part a file's name says that it is, with the name before that ending and after it.
    fn split(name: &str) -> Option<(Self, &str, &str)> {
        let (stem, extension): (&str, &str) = name.split_at(name.rfind(".tntp").or_else(|| name.rfind(".txt"))?);
        let before = |part: Self| part.endings().iter().find_map(|ending| stem.strip_suffix(ending));
        [Self::Links, Self::Nodes, Self::Trips]
            .into_iter()
            .find_map(|part: Self| Some((part, before(part)?, extension)))
    }

    pub(crate) fn of(path: &Path) -> Option<Self> {
        Self::split(path.file_name()?.to_str()?).map(|(part, ..)| part)
    }
}

/// The file beside this one that holds another part of the same network, gzipped or not.
pub(crate) fn sibling(path: &Path, wanted: Part) -> Option<PathBuf> {
    let (_, network, extension) = Part::split(path.file_name()?.to_str()?)?;
    let plain: &str = extension.strip_suffix(".gz").unwrap_or(extension);
    let names =
        wanted.endings().iter().flat_map(|ending| ["", ".gz"].map(|gz: &str| format!("{network}{ending}{plain}{gz}")));
    names.map(|name: String| path.with_file_name(name)).find(|file: &PathBuf| file.is_file())
}

fn node<'a>(graph: &Graph, word: &'a str) -> Result<NodeId, SyntaxError<'a>> {
    graph.find(word).ok_or_else(|| SyntaxError::new(word, format!("the network has no node {}", cited(word))))
}

fn number<'a>(word: &'a str, what: &str) -> Result<f64, SyntaxError<'a>> {
    finite(word).ok_or_else(|| wrong_word(word, what))
}

/// Rows of a node, its x and its y, perhaps under a heading.
pub(crate) fn read_nodes<'a>(source: &'a Source<'a>, file: &str, graph: &mut Graph) -> Reading<'a, ()> {
    let mut positions: Vec<Option<Point>> = graph.nodes().map(|node: NodeId| graph.position(node)).collect();
    let (mut is_first, mut is_latitude_first, mut placed): (bool, bool, usize) = (true, false, 0);
    source.each_line(Metadata::read(source).body, |line: &'a str| {
        match fields(line).take(3).collect::<Vec<&str>>()[..] {
            [] => return Ok(()),
            [name, second, ..] if is_first && finite(name).is_none() => {
                is_latitude_first = ["y", "lat"].iter().any(|start| second.to_ascii_lowercase().starts_with(start));
            }
            [name, first, second] => {
                let (x, y): (&str, &str) = if is_latitude_first { (second, first) } else { (first, second) };
                let point: Point = Point { x: number(x, "a coordinate")?, y: number(y, "a coordinate")? };
                // Node files often cover more than the links do, and such rows change no answer.
                if let Some(node) = graph.find(name) {
                    positions[node.index()] = Some(point);
                    placed += 1;
                }
            }
            _ => return Err(SyntaxError::new(line.trim(), "expected a node's number and two coordinates")),
        }
        is_first = false;
        Ok(())
    })?;
    graph.set_positions(positions);
    graph.origin_mut().notes.push(format!("The coordinates of {} come from {file}.", text::count(placed, "node")));
    Ok(())
}

/// `Origin N`, and then `destination : trips;` for each. Those of no trips make no pair.
pub(crate) fn read_trips<'a>(source: &'a Source<'a>, file: &str, graph: &mut Graph) -> Reading<'a, ()> {
    let metadata: Metadata<'a> = Metadata::read(source);
    let (mut origin, mut trips): (Option<NodeId>, Vec<(Pair, f64)>) = (None, Vec::new());
    source.each_line(metadata.body, |line: &'a str| {
        let line: &str = line.split(COMMENT).next().unwrap_or_default().trim();
        if let Some((_, zone)) = line.split_at_checked(6).filter(|(word, _)| word.eq_ignore_ascii_case("origin")) {
            origin = Some(node(graph, zone.trim())?);
            return Ok(());
        }
        for entry in line.split(';').map(str::trim).filter(|entry| !entry.is_empty()) {
            let (zone, amount) = entry.split_once(':').ok_or_else(|| wrong_word(entry, "`destination : trips`"))?;
            let source: NodeId =
                origin.ok_or_else(|| SyntaxError::new(entry, "expected a line `Origin N` before this"))?;
            let pair: Pair = Pair { colour: None, source, target: node(graph, zone.trim())? };
            match number(amount.trim(), "a number of trips")? {
                0.0 => {}
                demand if demand > 0.0 => trips.push((pair, demand)),
                _ => return Err(wrong_word(amount.trim(), "a number of trips of 0 or more")),
            }
        }
        Ok(())
    })?;
    let total: f64 = trips.iter().map(|trip| trip.1).sum();
    for &(pair, demand) in &trips {
        let pair: PairId = graph.add_pair(pair);
        let attribute: AttributeId = graph.pair_attributes_mut().declare("demand");
        graph
            .pair_attributes_mut()
            .set(attribute, pair, AttributeValue::Number(demand))
            .map_err(limit_at(source.end()))?;
    }
    let (pairs, sum): (String, String) = (text::count(trips.len(), "pair"), text::rounded(total));
    graph.origin_mut().notes.push(format!("{pairs} with {sum} trips come from {file}."));
    // Each entry is rounded in the file, so the sums agree only roughly.
    let differs = |stated: &&str| finite(stated).is_some_and(|stated: f64| (stated - total).abs() > stated.abs() / 1e3);
    if let Some(stated) = metadata.value("TOTAL OD FLOW").filter(differs) {
        remark(
            graph.origin_mut(),
            source,
            stated,
            format!("the trips in {file} sum to {sum}, and not to this; is it cut short?"),
        );
    }
    Ok(())
}
