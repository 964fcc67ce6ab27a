//! Node-link JSON, as NetworkX, d3, topohub, Cytoscape, graphology and vis.js write it.

mod links;
mod nodes;

use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::directions;
use crate::formats::read::json_scanner::{Kind, Scanner};
use crate::formats::source::{Reading, Source, Stop, wrong_word};
use crate::graph::{EdgeKind, Graph};
use crate::text::syntax::SyntaxError;
use nodes::{Nodes, Reference};

/// Whether the text starts as an object or a list of them does.
pub(crate) fn fits(head: &str) -> bool {
    let mut symbols = head.chars().filter(|c| !c.is_whitespace());
    matches!(
        (symbols.next(), symbols.next()),
        (Some('{'), Some('"' | '}' | '\'') | None) | (Some('['), Some('{' | '[' | ']'))
    )
}

/// A file does not say how its links refer to nodes, so each way is tried until one fits them all.
pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let start = |errors: &[SyntaxError<'a>]| errors.first().map(|first| first.at.as_ptr());
    let mut furthest = Vec::new();
    for reference in Reference::ALL {
        let mut reader = Reader::new(source, reference);
        let outcome = reader.document();
        if reader.nodes.mismatches.is_empty() || matches!(outcome, Err(Stop::Cancelled)) {
            return outcome.and_then(|()| reader.finish());
        }
        if start(&reader.nodes.mismatches) > start(&furthest) {
            furthest = reader.nodes.mismatches;
        }
    }
    Err(Stop::At(furthest))
}

struct Reader<'a> {
    source: &'a Source<'a>,
    importer: Importer<'a>,
    nodes: Nodes<'a>,
    /// Links that came before the nodes.
    waiting: Option<Scanner<'a>>,
    has_links: bool,
    has_empty_list: bool,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source<'a>, reference: Reference) -> Self {
        let importer = Importer::new(source, Format::Json);
        Self { source, importer, nodes: Nodes::new(reference), waiting: None, has_links: false, has_empty_list: false }
    }

    fn document(&mut self) -> Reading<'a, ()> {
        let mut scanner = Scanner::new(self.source);
        if scanner.kind() == Kind::Array {
            self.links(&mut scanner)?;
        } else {
            self.graph(&mut scanner)?;
        }
        scanner.expect_end()?;
        match self.waiting.take() {
            Some(mut links) => self.read_links(&mut links),
            None => Ok(()),
        }
    }

    fn graph(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        scanner.object(|scanner, key| match (key.to_ascii_lowercase().as_str(), scanner.kind()) {
            (_, Kind::String | Kind::Bare) => self.setting(scanner, key),
            ("nodes" | "vertices", _) => self.nodes.read(scanner, &mut self.importer),
            ("links" | "edges" | "arcs", _) => self.links(scanner),
            ("graph" | "elements" | "data", Kind::Object) => self.graph(scanner),
            ("options" | "attributes", Kind::Object) => scanner.object(|scanner, key| match scanner.kind() {
                Kind::String | Kind::Bare => self.setting(scanner, key),
                Kind::Object | Kind::Array => scanner.skip(),
            }),
            ("graphs", Kind::Array) => self.first_graph(scanner),
            ("adjacency", Kind::Array) => {
                let message = "this is the adjacency layout; write the graph with `node_link_data` instead";
                Err(SyntaxError::new(scanner.here(), message).into())
            }
            _ => scanner.skip(),
        })
    }

    fn first_graph(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        let mut count = 0;
        scanner.array(|scanner| {
            count += 1;
            if count == 2 {
                self.importer.remark(scanner.here(), "only the first graph is read, and nothing from here on");
            }
            if count == 1 { self.graph(scanner) } else { scanner.skip() }
        })
    }

    fn setting(&mut self, scanner: &mut Scanner<'a>, key: &str) -> Reading<'a, ()> {
        let value = scanner.value()?;
        let direction: Option<EdgeKind> = match key.to_ascii_lowercase().as_str() {
            // The graph's own attributes may use the word for something else.
            _ if self.importer.has_direction() => None,
            "directed" if !value.text.is_empty() => {
                Some(directions::direction(&value.text).ok_or_else(|| wrong_word(value.at, "`true` or `false`"))?)
            }
            "type" => directions::direction_word(&value.text),
            _ => None,
        };
        match direction {
            Some(direction) => self.importer.set_direction(direction),
            None => self.importer.graph_attribute(key, &value.text),
        }
        Ok(())
    }

    fn links(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        if scanner.is_at_empty_list() {
            self.has_empty_list = true;
        } else if std::mem::replace(&mut self.has_links, true) {
            self.importer.remark(scanner.here(), "only the first list of links is read, and not this one");
        } else if self.nodes.are_listed {
            return self.read_links(scanner);
        } else {
            self.waiting = Some(*scanner);
        }
        scanner.skip()
    }

    fn read_links(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        let mut link = |scanner: &mut Scanner<'a>| links::read(scanner, &mut self.nodes, &mut self.importer);
        if scanner.kind() == Kind::Array { scanner.array(link) } else { scanner.object(|scanner, _| link(scanner)) }
    }

    fn finish(mut self) -> Reading<'a, Graph> {
        if !self.has_links && !self.has_empty_list {
            if !self.nodes.are_listed {
                return Err(Stop::File("this JSON is not a graph: it has no `nodes`, `links` or `edges`".to_owned()));
            }
            self.importer.note("The file has no `links` or `edges`.");
        }
        self.nodes.explain(&mut self.importer);
        self.importer.finish()
    }
}
