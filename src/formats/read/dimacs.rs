//! DIMACS: the shortest-path challenge's `.gr` and `.co`, and the older `p edge`, `p max` and `p min`.

use std::path::{Path, PathBuf};

use crate::formats::Format;
use crate::formats::importer::numbers::finite;
use crate::formats::importer::remark;
use crate::formats::read::numbered::{self, Count, Words};
use crate::formats::source::{Reading, Source, Stop, Tally, limit_at, wrong_word};
use crate::graph::{Builder, EdgeKind, Graph, NodeId, Point};
use crate::text::cited;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

const PROBLEM_LINE: &str = "the problem line, as in `p sp NODES ARCS`";

struct Problem<'a> {
    kind: &'a str,
    nodes: Count<'a>,
    edges: Count<'a>,
}

pub(crate) fn is_comment(line: &str) -> bool {
    line.trim_start().bytes().next().is_none_or(|first| matches!(first, b'c' | b'C' | b'%' | b'#'))
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let Some(header) = lines(source.text).find(|line| !is_comment(line)) else {
        return Err(Stop::File(format!("the file lacks {PROBLEM_LINE}")));
    };
    let problem = problem(header, source)?;
    let mut builder = Builder::default();
    numbered::add_nodes(&mut builder, "", problem.nodes, source)?;
    let mut body = Body { problem, builder, unweighted: Tally::default(), node_lines: Tally::default() };
    source.each_line(source.after_line(header), |line| body.line(line))?;
    Ok(body.finish(source)?)
}

fn problem<'a>(line: &'a str, source: &Source<'_>) -> Result<Problem<'a>, SyntaxError<'a>> {
    let mut words = Words::new(line);
    if !matches!(words.next(), Some("p" | "P")) {
        return Err(wrong_word(line.trim(), PROBLEM_LINE));
    }
    let kind = words.word("the kind of problem, such as `sp`")?;
    if kind == "aux" {
        return Err(SyntaxError::new(kind, "this file only goes with a graph; open the `.gr` file of the same name"));
    }
    let nodes = words.count_of("the number of nodes")?.check_nodes(source)?;
    let edges = words.count_of("the number of arcs")?.check_edges()?;
    Ok(Problem { kind, nodes, edges })
}

struct Body<'a> {
    problem: Problem<'a>,
    builder: Builder,
    unweighted: Tally<'a>,
    node_lines: Tally<'a>,
}

impl<'a> Body<'a> {
    #[inline]
    fn line(&mut self, line: &'a str) -> Result<(), SyntaxError<'a>> {
        let mut words = Words::new(line);
        match words.next() {
            Some("a" | "A") => self.link(words, EdgeKind::OneWay, line),
            Some("e" | "E") => self.link(words, EdgeKind::TwoWay, line),
            Some("v") => place(words, self.problem.nodes.value).map(|(node, point)| self.builder.place(node, point)),
            Some("n") => {
                self.node_lines.add(line);
                Ok(())
            }
            Some(word @ "p") => Err(SyntaxError::new(word, "the file already has a problem line")),
            // The PACE challenges leave out the letter.
            Some(word) if word.as_bytes()[0].is_ascii_digit() && self.problem.kind != "sp" => {
                self.link(Words::new(line), EdgeKind::TwoWay, line)
            }
            Some(word) if !is_comment(line) => Err(SyntaxError::new(
                word,
                format!("expected a line that starts with `a`, `e` or `c`, found {}", cited(word)),
            )),
            _ => Ok(()),
        }
    }

    #[inline]
    fn link(&mut self, mut words: Words<'a>, direction: EdgeKind, line: &'a str) -> Result<(), SyntaxError<'a>> {
        let nodes = self.problem.nodes.value;
        let (from, to) = (words.node(nodes)?, words.node(nodes)?);
        let weight = match self.problem.kind {
            "sp" => words.weight()?,
            // The cost follows the two bounds on the flow.
            "min" => words.weight().and_then(|_| words.weight()).and_then(|_| words.weight())?,
            _ => words.next().map(numbered::weight).transpose()?.unwrap_or_else(|| {
                self.unweighted.add(line);
                1.0
            }),
        };
        words.end()?;
        self.builder.edge(from, to, direction, weight).map(drop).map_err(limit_at(line))
    }

    fn finish(self, source: &Source<'_>) -> Result<Graph, SyntaxError<'a>> {
        let found = self.builder.so_far().edge_count();
        let mut origin = numbered::origin(Format::Dimacs, self.unweighted.count < found);
        // Many colouring instances count each edge from both of its ends.
        if !self.builder.so_far().is_directed() && found > 0 && found * 2 == self.problem.edges.value {
            remark(&mut origin, source, self.problem.edges.at, "the header counts each edge twice".to_owned());
        } else {
            self.problem.edges.compare(found, source, &mut origin)?;
        }
        if let Some(at) = self.unweighted.first.filter(|_| self.unweighted.count < found) {
            remark(&mut origin, source, at, "edges without a weight, such as this one, weigh 1".to_owned());
        }
        if let Some(at) = self.node_lines.first {
            remark(&mut origin, source, at, "`n` lines describe nodes, and are not used".to_owned());
        }
        Ok(self.builder.finish(origin))
    }
}

fn place<'a>(mut words: Words<'a>, nodes: usize) -> Result<(NodeId, Point), SyntaxError<'a>> {
    let node = words.node(nodes)?;
    let mut coordinate = || {
        let word = words.word("a coordinate")?;
        finite(word).ok_or_else(|| SyntaxError::new(word, format!("expected a coordinate, found {}", cited(word))))
    };
    Ok((node, Point { x: coordinate()?, y: coordinate()? }))
}

/// The `.co` file beside a graph, gzipped or not. The challenge's travel-time graphs use that of
/// the distance graph.
pub(crate) fn coordinate_file(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?;
    let (stem, _) = name.strip_suffix(".gz").unwrap_or(name).rsplit_once('.')?;
    let stems = [stem.to_owned(), stem.replace("-road-t.", "-road-d.")];
    let names = stems.iter().flat_map(|stem| ["co", "co.gz", "CO"].map(|extension| format!("{stem}.{extension}")));
    names.map(|name| path.with_file_name(name)).find(|path| path.is_file())
}

/// Places the graph's nodes by a `.co` file called `file`.
pub(crate) fn read_coordinates<'a>(source: &'a Source<'a>, file: &str, graph: &mut Graph) -> Reading<'a, ()> {
    let mut positions = vec![None; graph.node_count()];
    source.each_line(source.text, |line| {
        let mut words = Words::new(line);
        match words.next() {
            Some("v") => place(words, positions.len()).map(|(node, point)| positions[node.index()] = Some(point)),
            Some("p") => match words.last().filter(|count| count.parse().is_ok_and(|n: usize| n != positions.len())) {
                Some(count) => {
                    Err(SyntaxError::new(count, format!("the graph has {} nodes, not {count}", positions.len())))
                }
                None => Ok(()),
            },
            _ if is_comment(line) => Ok(()),
            _ => Err(wrong_word(line.trim(), "a line such as `v NODE X Y`")),
        }
    })?;
    let unit = if scale_to_degrees(&mut positions) { ", in millionths of a degree" } else { "" };
    graph.origin_mut().notes.push(format!("Coordinates come from {file}{unit}."));
    graph.set_positions(positions);
    Ok(())
}

/// The road networks give longitude and latitude as whole millionths.
fn scale_to_degrees(positions: &mut [Option<Point>]) -> bool {
    const MILLION: f64 = 1e6;
    let points = || positions.iter().flatten();
    let fits = |value: f64, degrees: f64| value.fract() == 0.0 && value.abs() <= degrees * MILLION;
    let are_millionths = points().all(|point| fits(point.x, 180.0) && fits(point.y, 90.0))
        && points().any(|point| point.x.abs().max(point.y.abs()) >= MILLION);
    for point in positions.iter_mut().flatten().filter(|_| are_millionths) {
        *point = Point { x: point.x / MILLION, y: point.y / MILLION };
    }
    are_millionths
}
