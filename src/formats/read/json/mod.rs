//! Node-link JSON, as NetworkX, d3, topohub, Cytoscape, graphology and vis.js write it.

mod fields;
mod links;
mod nodes;

use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::directions;
use crate::formats::read::json_scanner::{Kind, Scanner};
use crate::formats::source::{Reading, Source, Stop, is_one_of, wrong_word};
use crate::graph::{EdgeKind, Graph};
use crate::text::cited;
use crate::text::syntax::SyntaxError;
use links::Links;
use nodes::{Nodes, Reference};

/// What links are called where they are not `links` or `edges`.
const OTHER_NAMES: [&str; 4] = ["connections", "relationships", "relations", "rels"];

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
    links: Links<'a>,
    /// What the dialect takes for granted where the file does not say.
    default_direction: Option<EdgeKind>,
    /// Links that came before the nodes.
    waiting: Option<Scanner<'a>>,
    /// The lists under other keys that seem to hold links.
    other_lists: Vec<(String, Scanner<'a>)>,
    has_links: bool,
    has_empty_list: bool,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source<'a>, reference: Reference) -> Self {
        let importer = Importer::new(source, Format::Json);
        Self {
            source,
            importer,
            nodes: Nodes::new(reference),
            links: Links::new(source),
            default_direction: None,
            waiting: None,
            other_lists: Vec::new(),
            has_links: false,
            has_empty_list: false,
        }
    }

    fn document(&mut self) -> Reading<'a, ()> {
        let mut scanner = Scanner::new(self.source);
        match scanner.kind() {
            Kind::Array if self.has_node_elements(scanner)? => self.elements(&mut scanner)?,
            Kind::Array => self.links(&mut scanner)?,
            _ => self.graph(&mut scanner, false)?,
        }
        scanner.expect_end()?;
        match self.waiting.take() {
            Some(mut links) => self.read_links(&mut links),
            None => Ok(()),
        }?;
        self.read_other_lists()
    }

    /// Passes over a list under an unknown key, and remembers it if it seems to hold links.
    #[cold]
    fn other_list(&mut self, scanner: &mut Scanner<'a>, key: &str) -> Reading<'a, ()> {
        let (start, mut first): (Scanner<'a>, Option<Scanner<'a>>) = (*scanner, None);
        scanner.array(|scanner: &mut Scanner<'a>| {
            first.get_or_insert(*scanner);
            scanner.skip()
        })?;
        if let Some(first) = first
            && (is_one_of(key, &OTHER_NAMES) || Links::is_like_link(first)? || self.links.is_at_link(first)?)
        {
            self.other_lists.push((key.to_owned(), start));
        }
        Ok(())
    }

    /// The likeliest of those lists stands in for missing `links`.
    fn read_other_lists(&mut self) -> Reading<'a, ()> {
        let mut lists: Vec<(String, Scanner<'a>)> = std::mem::take(&mut self.other_lists);
        lists.sort_by_key(|(key, _): &(String, Scanner<'a>)| !is_one_of(key, &OTHER_NAMES));
        // Beside `links` that are empty, `demands` and the like are no stand-in.
        lists.retain(|(key, _): &(String, Scanner<'a>)| !self.has_empty_list || is_one_of(key, &OTHER_NAMES));
        let mut lists = lists.into_iter();
        let is_guess: bool = !self.has_links;
        if is_guess && let Some((key, mut scanner)) = lists.next() {
            if is_one_of(&key, &OTHER_NAMES) {
                self.importer.note(format!("The links come from {}.", cited(&key)));
            } else {
                let what: String = format!("{} is read as the links; calling it `links` settles it", cited(&key));
                self.importer.remark(scanner.here(), what);
            }
            // That is Neo4j's word, and its relationships are one-way.
            if is_one_of(&key, &["relationships", "rels"]) {
                self.default_direction = Some(EdgeKind::OneWay);
            }
            self.has_links = true;
            self.read_links(&mut scanner)?;
        }
        if let Some((key, scanner)) =
            lists.find(|(key, _): &(String, Scanner<'a>)| is_guess || is_one_of(key, &OTHER_NAMES))
        {
            self.importer.remark(scanner.here(), format!("only one list of links is read, and not {}", cited(&key)));
        }
        Ok(())
    }

    /// JSON Graph Format, which is directed by default, has its `edges` inside a `graph`: `is_wrapped`.
    fn graph(&mut self, scanner: &mut Scanner<'a>, is_wrapped: bool) -> Reading<'a, ()> {
        scanner.object(|scanner, key| match (key.to_ascii_lowercase().as_str(), scanner.kind()) {
            (_, Kind::String | Kind::Bare) => self.setting(scanner, key),
            ("nodes" | "vertices", _) => self.nodes.read(scanner, &mut self.importer),
            (name @ ("links" | "edges" | "arcs"), _) => {
                if name == "edges" && is_wrapped {
                    self.default_direction = Some(EdgeKind::OneWay);
                }
                self.links(scanner)
            }
            ("hyperedges", _) if !scanner.is_at_empty_list() => {
                self.importer.remark(scanner.here(), "hyperedges are not read; an edge joins two nodes");
                scanner.skip()
            }
            ("elements", Kind::Array) => self.elements(scanner),
            ("graph", Kind::Object) => self.graph(scanner, true),
            ("elements" | "data", Kind::Object) => self.graph(scanner, false),
            ("options" | "attributes", Kind::Object) => scanner.object(|scanner, key| match scanner.kind() {
                Kind::String | Kind::Bare => self.setting(scanner, key),
                Kind::Object if key == "edges" => self.edge_options(scanner),
                Kind::Object | Kind::Array => scanner.skip(),
            }),
            ("graphs", Kind::Array) => self.first_graph(scanner),
            ("adjacency", Kind::Array) => {
                let message = "this is the adjacency layout; write the graph with `node_link_data` instead";
                Err(SyntaxError::new(scanner.here(), message).into())
            }
            (_, Kind::Array) => self.other_list(scanner, key),
            _ => scanner.skip(),
        })
    }

    /// Whether a list is Cytoscape's, in which nodes and links stand side by side, and not one of links.
    fn has_node_elements(&self, mut scanner: Scanner<'a>) -> Reading<'a, bool> {
        const WRAPPED: &str = "\"data\"";
        let head: &str = self.source.text.get(..1000).unwrap_or(self.source.text);
        if !head.contains(WRAPPED) {
            return Ok(false);
        }
        let (mut has_link, mut has_node): (bool, bool) = (false, false);
        scanner.array(|scanner: &mut Scanner<'a>| {
            let is_link: bool = self.links.is_at_link(*scanner)?;
            (has_link, has_node) = (has_link || is_link, has_node || !is_link);
            scanner.skip()
        })?;
        Ok(has_link && has_node)
    }

    /// Reads the nodes of such a list, and then its links.
    fn elements(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        let mut again: Scanner<'a> = *scanner;
        scanner.array(|scanner: &mut Scanner<'a>| {
            if self.links.is_at_link(*scanner)? {
                return scanner.skip();
            }
            if !std::mem::replace(&mut self.nodes.are_listed, true) {
                refuse_overpass(*scanner)?;
            }
            self.nodes.node(scanner, None, &mut self.importer)
        })?;
        again.array(|scanner: &mut Scanner<'a>| {
            if !self.links.is_at_link(*scanner)? {
                return scanner.skip();
            }
            self.has_links = true;
            self.links.read(scanner, &mut self.nodes, &mut self.importer)
        })
    }

    /// vis.js can put an arrow on every edge at once.
    fn edge_options(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        scanner.object(|scanner: &mut Scanner<'a>, key: &str| {
            if key != "arrows" {
                return scanner.skip();
            }
            if links::arrowheads(scanner)? == [false, true] {
                self.default_direction = Some(EdgeKind::OneWay);
            }
            Ok(())
        })
    }

    fn first_graph(&mut self, scanner: &mut Scanner<'a>) -> Reading<'a, ()> {
        let mut count = 0;
        scanner.array(|scanner| {
            count += 1;
            if count == 2 {
                self.importer.remark(scanner.here(), "only the first graph is read, and nothing from here on");
            }
            if count == 1 { self.graph(scanner, true) } else { scanner.skip() }
        })
    }

    fn setting(&mut self, scanner: &mut Scanner<'a>, key: &str) -> Reading<'a, ()> {
        let value = scanner.value()?;
        self.links.is_multigraph |= key == "multigraph" && value.text == "true";
        let direction: Option<EdgeKind> = match fields::plain(key).as_str() {
            // The graph's own attributes may use the word for something else.
            _ if self.importer.has_direction() => None,
            "directed" | "isdirected" if !value.text.is_empty() => {
                Some(directions::direction(&value.text).ok_or_else(|| wrong_word(value.at, "`true` or `false`"))?)
            }
            "undirected" => {
                directions::answer(&value.text).map(|yes: bool| if yes { EdgeKind::TwoWay } else { EdgeKind::OneWay })
            }
            // Graphology's edges are arcs unless they say otherwise.
            "type" if is_one_of(&value.text, &["mixed", "digraph"]) => Some(EdgeKind::OneWay),
            "type" if value.text == "NetworkGraph" => {
                self.importer.opposites_are_arcs = true;
                None
            }
            "type" | "edgedefault" | "defaultedgetype" => directions::direction_word(&value.text),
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
        let mut link = |scanner: &mut Scanner<'a>| self.links.read(scanner, &mut self.nodes, &mut self.importer);
        if scanner.kind() == Kind::Array { scanner.array(link) } else { scanner.object(|scanner, _| link(scanner)) }
    }

    fn finish(mut self) -> Reading<'a, Graph> {
        if !self.has_links && !self.has_empty_list {
            if !self.nodes.are_listed {
                return Err(Stop::File("this JSON is not a graph: it has no `nodes`, `links` or `edges`".to_owned()));
            }
            self.importer.origin.warn("the file has no `links` or `edges`, so the graph has only nodes".to_owned());
        }
        if self.links.are_of_database() {
            self.default_direction = Some(EdgeKind::OneWay);
        }
        self.nodes.explain(&mut self.importer);
        if let Some(direction) = self.default_direction.filter(|_| !self.importer.has_direction()) {
            self.importer.set_direction(direction);
            self.importer.note("Links are read as arcs, which is the default in this kind of JSON.");
        }
        self.importer.finish_and_review()
    }
}

/// The `elements` of Overpass and of OpenStreetMap's API would all be read as nodes.
fn refuse_overpass(mut element: Scanner<'_>) -> Reading<'_, ()> {
    let (mut has_kind, mut has_content): (bool, bool) = (false, false);
    if element.kind() == Kind::Object {
        element.object(|scanner: &mut Scanner<'_>, key: &str| {
            let kind: bool = is_one_of(&scanner.value()?.text, &["node", "way", "relation"]);
            has_kind |= key == "type" && kind;
            has_content |= matches!(key, "lat" | "nodes" | "members" | "geometry" | "tags");
            Ok(())
        })?;
    }
    let advice: &str = "ask Overpass for `[out:xml]`, with the ways' nodes";
    let refusal =
        || Stop::File(format!("this seems to be OpenStreetMap in JSON, which pathscope does not read; {advice}"));
    if has_kind && has_content { Err(refusal()) } else { Ok(()) }
}
