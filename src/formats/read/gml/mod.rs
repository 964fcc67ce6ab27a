//! GML: nested lists of keys and values.

mod tokens;

use std::borrow::Cow;

use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, EdgeKey, NodeData, NodeKey, Typing};
use crate::formats::importer::directions;
use crate::formats::importer::numbers::finite;
use crate::formats::source::{MAX_NESTING, Reading, Source, Stop, Tally, Value, is_one_of, too_deep, wrong_word};
use crate::graph::{AttributeValue, Coordinates, Graph};
use crate::text::syntax::SyntaxError;
use tokens::{Item, Tokens};

/// Whether the text starts as GML does: a few keys with values, and then `graph [`.
pub(crate) fn fits(head: &str) -> bool {
    let mut tokens = Tokens::new(head);
    let mut entries = std::iter::from_fn(|| tokens.entry(false).ok().flatten()).take(20);
    entries.find(|(_, item)| matches!(item, Item::List)).is_some_and(|(key, _)| is(key, "graph"))
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let importer = Importer::new(source, Format::Gml);
    let mut reader = Reader {
        source,
        tokens: Tokens::new(source.text),
        importer,
        entries: Vec::new(),
        edge_data: EdgeData::default(),
        depth: 0,
        y_grows_down: false,
        is_multigraph: false,
    };
    let mut has_graph = false;
    let mut further_graphs = Tally::default();
    while let Some((key, item)) = reader.tokens.entry(false)? {
        source.reached(key)?;
        match item {
            Item::List if is(key, "graph") && !has_graph => {
                has_graph = true;
                reader.graph(key)?;
            }
            Item::List => {
                if is(key, "graph") {
                    further_graphs.add(key);
                }
                reader.skip(key)?;
            }
            Item::Value(value) => reader.y_grows_down |= is(key, "creator") && value.text.contains("yFiles"),
        }
    }
    if !has_graph {
        return Err(Stop::File("the file has no `graph [ ... ]`".to_owned()));
    }
    reader.importer.remark_on(further_graphs, "only the first graph is read, and not this one");
    if reader.y_grows_down {
        reader.importer.origin.coordinates = Coordinates::Plane;
    }
    reader.importer.finish_and_review()
}

#[inline]
fn is(key: &str, known: &str) -> bool {
    key.eq_ignore_ascii_case(known)
}

/// A key such as `id` or `source`. Another case of it counts only if this one is absent.
#[inline]
fn fill<'a>(slot: &mut Option<Value<'a>>, key: &str, value: Value<'a>) {
    if slot.is_none() || key.bytes().all(|byte| byte.is_ascii_lowercase()) {
        *slot = Some(canonical(value));
    }
}

/// Without quotes, `01` and `+1` are the integer 1.
#[inline]
fn canonical(id: Value<'_>) -> Value<'_> {
    match id.at.as_bytes() {
        [b'0' | b'+', _, ..] | [b'-', b'0', ..] => {
            Value { text: id.at.parse::<i64>().map_or(id.text, |number| number.to_string().into()), at: id.at }
        }
        _ => id,
    }
}

/// An inner list's key is repeated in the name of each of its values, so it must be short.
const MAX_OUTER_KEY: usize = 128;

/// A key and its value.
type Entry<'a> = (Cow<'a, str>, Value<'a>);

#[inline]
fn typing(value: &Value<'_>) -> Typing {
    if value.at.starts_with('"') { Typing::TextOrList } else { Typing::Number }
}

/// NetworkX writes a list by repeating its key, and starts one of a single member with a dummy.
fn members<'e>(run: &'e [Entry<'_>]) -> Vec<AttributeValue<'e>> {
    let real = run.iter().map(|(_, value)| value).filter(|value: &&Value<'_>| value.text != "_networkx_list_start");
    real.filter_map(|value: &'e Value<'_>| typing(value).value(&value.text)).collect()
}

struct Reader<'a> {
    source: &'a Source<'a>,
    tokens: Tokens<'a>,
    importer: Importer<'a>,
    /// The attributes of the nodes and edges that are open, outermost first.
    entries: Vec<Entry<'a>>,
    /// Kept for its memory.
    edge_data: EdgeData<'a>,
    depth: usize,
    y_grows_down: bool,
    /// In a multigraph of NetworkX, `key` only tells parallel edges apart, as their numbers do here.
    is_multigraph: bool,
}

impl<'a> Reader<'a> {
    /// Visits the entries of the list that `key` has just opened. `visit` must read inner lists.
    fn list(
        &mut self,
        key: &'a str,
        mut visit: impl FnMut(&mut Self, &'a str, Item<'a>) -> Reading<'a, ()>,
    ) -> Reading<'a, ()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(too_deep(key).into());
        }
        while let Some((key, item)) = self.tokens.entry(true)? {
            self.source.reached(key)?;
            visit(self, key, item)?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// Passes over a list that is of no use.
    fn skip(&mut self, key: &'a str) -> Reading<'a, ()> {
        self.list(key, |reader, key, item| if matches!(item, Item::List) { reader.skip(key) } else { Ok(()) })
    }

    fn graph(&mut self, key: &'a str) -> Reading<'a, ()> {
        self.list(key, |reader, key, item| match item {
            Item::List => reader.part(key),
            Item::Value(_) if reader.depth > 1 => Ok(()),
            Item::Value(value) if is(key, "directed") => {
                let direction = directions::direction(&value.text);
                reader.importer.set_direction(direction.ok_or_else(|| wrong_word(value.at, "0 or 1"))?);
                Ok(())
            }
            Item::Value(value) => {
                reader.is_multigraph |= key == "multigraph" && value.text == "1";
                reader.importer.graph_attribute(key, value.text.trim());
                Ok(())
            }
        })
    }

    /// A list inside a graph, or inside a node that is a group.
    fn part(&mut self, key: &'a str) -> Reading<'a, ()> {
        if is(key, "edge") {
            self.edge(key)
        } else if is(key, "node") {
            self.node(key)
        } else if is(key, "graph") || is(key, "subgraph") {
            self.graph(key)
        } else {
            self.skip(key)
        }
    }

    fn node(&mut self, at: &'a str) -> Reading<'a, ()> {
        let (mut id, mut data): (Option<Value<'a>>, NodeData<'a>) = Default::default();
        let start: usize = self.entries.len();
        self.list(at, |reader: &mut Self, key: &'a str, item: Item<'a>| {
            match item {
                Item::List if is(key, "graphics") || NodeKey::named(key) == Some(NodeKey::Position) => {
                    reader.graphics(key, &mut data)?;
                }
                Item::List if is_one_of(key, &["node", "edge", "graph", "subgraph"]) => reader.part(key)?,
                Item::List => reader.inner_entries(key)?,
                Item::Value(value) if is(key, "id") => fill(&mut id, key, value),
                Item::Value(value) => reader.entries.push((Cow::Borrowed(key), value)),
            }
            Ok(())
        })?;
        for run in self.entries[start..].chunk_by(|a: &Entry<'a>, b: &Entry<'a>| a.0 == b.0) {
            let name: &str = &run[0].0;
            if run.len() > 1 && NodeKey::named(name).is_none() {
                self.importer.keep_list_on_node(&mut data, name, &members(run));
                continue;
            }
            for (_, value) in run {
                let value: Value<'a> =
                    if NodeKey::named(name).is_some() { value.clone().trimmed() } else { value.clone() };
                let typing: Typing = typing(&value);
                self.importer.node_attribute(&mut data, name, value, typing);
            }
        }
        self.entries.truncate(start);
        let id = id.as_ref().or(data.label()).ok_or_else(|| SyntaxError::new(at, "this node has no `id`"))?;
        let node = self.importer.declare(id)?;
        Ok(self.importer.describe(node, &data)?)
    }

    /// Adds the values of a list inside a node or an edge, as `outer.inner`. Drawing instructions are passed over.
    fn inner_entries(&mut self, outer: &'a str) -> Reading<'a, ()> {
        if is_one_of(outer, &["graphics", "LabelGraphics", "edgeAnchor"]) {
            return self.skip(outer);
        }
        self.list(outer, |reader: &mut Self, key: &'a str, item: Item<'a>| match item {
            Item::Value(value) if outer.len() <= MAX_OUTER_KEY => {
                reader.entries.push((Cow::Owned(format!("{outer}.{key}")), value));
                Ok(())
            }
            Item::Value(_) => Ok(()),
            Item::List => reader.skip(key),
        })
    }

    fn graphics(&mut self, key: &'a str, data: &mut NodeData<'a>) -> Reading<'a, ()> {
        let up = if self.y_grows_down { -1.0 } else { 1.0 };
        self.list(key, |reader, key, item| {
            match item {
                Item::List if is(key, "center") => reader.graphics(key, data)?,
                Item::List => reader.skip(key)?,
                Item::Value(value) if is(key, "x") => data.drawn[0] = finite(&value.text),
                Item::Value(value) if is(key, "y") => data.drawn[1] = finite(&value.text).map(|y| y * up),
                Item::Value(_) => {}
            }
            Ok(())
        })
    }

    fn edge(&mut self, at: &'a str) -> Reading<'a, ()> {
        let (mut from, mut to, mut data) = (None, None, std::mem::take(&mut self.edge_data));
        let start: usize = self.entries.len();
        self.list(at, |reader, key, item| {
            match item {
                Item::List if is(key, "edge") => {
                    return Err(SyntaxError::new(key, "a `]` is missing before this").into());
                }
                Item::List => reader.inner_entries(key)?,
                Item::Value(_) if key == "key" && reader.is_multigraph => {}
                Item::Value(value) if is(key, "source") || is(key, "target") => {
                    reader.importer.prefetch(&value);
                    fill(if is(key, "source") { &mut from } else { &mut to }, key, value);
                }
                Item::Value(value) => reader.entries.push((Cow::Borrowed(key), value)),
            }
            Ok(())
        })?;
        for run in self.entries[start..].chunk_by(|a: &Entry<'a>, b: &Entry<'a>| a.0 == b.0) {
            match self.importer.edge_key(&run[0].0) {
                EdgeKey::Other(attribute) if run.len() > 1 => {
                    self.importer.keep_list(&mut data, attribute, &members(run))
                }
                key => run.iter().for_each(|(_, value)| self.importer.set_typed(&mut data, key, value, typing(value))),
            }
        }
        self.entries.truncate(start);
        let from = from.ok_or_else(|| SyntaxError::new(at, "this edge has no `source`"))?;
        let to = to.ok_or_else(|| SyntaxError::new(at, "this edge has no `target`"))?;
        let ends = [self.importer.end(&from)?, self.importer.end(&to)?];
        self.importer.edge(ends, &data, at)?;
        data.clear();
        self.edge_data = data;
        Ok(())
    }
}
