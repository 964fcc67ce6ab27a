//! A table of nodes, which gives a graph of any format labels, coordinates and attributes.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;

use super::cells::{KeptColumn, is_missing_marker};
use super::dialects::Companion;
use super::heading::Heading;
use super::layout::{self, Layout};
use super::lookup::NodeLookup;
use super::names::ColumnName;
use super::rows::Row;
use super::sample::{MAX_HEADING, Sample};
use super::{dialects, ends, exports, formula, id_spaces};
use crate::formats::Format;
use crate::formats::importer::data::{NodeData, NodeKey};
use crate::formats::importer::numbers::is_number;
use crate::formats::importer::usability;
use crate::formats::source::{Reading, Source, Stop, Tally, Value, limit_at};
use crate::graph::{AttributeId, AttributeValue, Coordinates, Graph, NodeId, Point};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// The keys of columns that hold ids; best first.
const ID_KEYS: [&str; 11] =
    [":id", "id", "nodeid", "node", "stopid", "osmid", "_id", "vertex", "vertexid", "stationid", "key"];

/// The keys of columns that hold labels; best first.
const LABEL_KEYS: [&str; 7] = ["label", "name", "stopname", "nodename", "stationname", "displayname", "title"];

/// Other spellings of coordinates than those that every format has.
const COORDINATES: [(&[&str], NodeKey); 3] = [
    (&["xcoord", "xcoordinate", "coordx", "posx", "xpos", "easting"], NodeKey::X),
    (&["ycoord", "ycoordinate", "coordy", "posy", "ypos", "northing"], NodeKey::Y),
    (&["geometry", "geom", "wkt"], NodeKey::Position),
];

/// Only so many columns are tried as the ids, since each costs a lookup in every row.
const MAX_ID_CANDIDATES: usize = 6;

/// Reads the table of nodes called `file` into `graph`. A row that names no node of the graph adds one.
pub(crate) fn read<'a>(source: &'a Source<'a>, file: &str, graph: &mut Graph) -> Reading<'a, ()> {
    if graph.orthogonal().is_some() {
        return Err(Stop::File(
            "an orthogonal graph has its nodes by a rule, so it takes no table of nodes".to_owned(),
        ));
    }
    let lookup: NodeLookup = NodeLookup::new(graph);
    let sample: Sample<'a> = Sample::of_companion(source, file);
    let mut layout: Layout<'a> =
        Layout::new(&sample, heading(&sample, &lookup, graph), Format::Csv, source, graph.origin_mut());
    if layout.header.is_none() {
        name_by_place(&mut layout);
    }
    let id: usize = id_column(&layout, &lookup, graph, source)?;
    // The stops of a GTFS feed are those of all its files.
    let lists_more: bool = layout.names[id].key == "stopid"
        && dialects::companion(&graph.origin().choices.columns)
            .is_some_and(|companion: &Companion| companion.lists_more);
    let known: usize = graph.node_count();
    let mut table: NodeTable<'_, 'a> = NodeTable::new(&layout, id, layout.names.len(), lookup, graph);
    table.adds_nodes = !lists_more;
    table.read(graph, source)?;
    let (described, added): (usize, usize) = (table.seen.count_ones(..known), graph.node_count() - known);
    let (column, nodes): (String, String) = (cited(&layout.names[id].attribute), text::count(known, "node"));
    let notes: &mut Vec<String> = &mut graph.origin_mut().notes;
    notes.push(format!("{file} describes {} of {nodes}, by its column {column}.", text::grouped(described)));
    // Beside nodes that have no row, rows that have no node are more likely misspelt than isolated.
    match (0..known).find(|&node: &usize| added > 0 && !table.seen.contains(node)) {
        Some(lacking) => {
            let [new, old]: [String; 2] = [known, lacking].map(|node: usize| cited(graph.name(NodeId::new(node))));
            let (added, lacking): (String, String) =
                (text::count(added, "node"), text::count(known - described, "node"));
            graph.origin_mut().warn(format!(
                "the rows of {file} add {added} without links, such as {new}, and leave out {lacking}, such as {old}; are they spelt otherwise?"
            ));
        }
        None => notes.extend((added > 0).then(|| format!("{file} adds {} without links.", text::count(added, "node")))),
    }
    for kept in &table.kept {
        usability::of_nodes(graph.node_attributes(), kept.attribute)
            .into_iter()
            .for_each(|warning: String| graph.origin_mut().warn(warning));
    }
    layout::remark_on(graph.origin_mut(), source, table.lacking_id, "this row has no id, and is passed over");
    Ok(())
}

/// Whether these are the columns of a table of nodes: two of an id, a label and a place.
pub(super) fn is_header(names: &[ColumnName]) -> bool {
    let has = |keys: &[&str]| names.iter().any(|name: &ColumnName| keys.contains(&name.key.as_str()));
    let is_placed: bool = names.iter().filter_map(coordinate).count() == 2;
    [has(&ID_KEYS), has(&LABEL_KEYS), is_placed].into_iter().filter(|&is_there: &bool| is_there).count() >= 2
}

/// For a table of links that lists its nodes too, in the first `width` columns.
pub(super) fn describe_listed<'a>(
    graph: &mut Graph,
    layout: &Layout<'a>,
    id: usize,
    width: usize,
    source: &Source<'a>,
) -> Reading<'a, ()> {
    NodeTable::new(layout, id, width, NodeLookup::new(graph), graph).read(graph, source)
}

/// The header is the first row with a known name, or else a first row of words that name no node.
fn heading<'a>(sample: &Sample<'a>, lookup: &NodeLookup, graph: &Graph) -> Heading<'a> {
    let is_node = |text: &str| lookup.find(graph, text).is_some();
    let is_known = |name: &ColumnName| {
        ID_KEYS.contains(&name.key.as_str()) || LABEL_KEYS.contains(&name.key.as_str()) || coordinate(name).is_some()
    };
    let has_known_names = |row: &Row<'_>| {
        let known: usize = ColumnName::all(row).into_iter().filter(is_known).count();
        known > usize::from(row.texts().next().is_some_and(is_node)) && !row.texts().any(is_number)
    };
    let is_wordy = |row: &Row<'_>| row.filled() > 1 && !row.texts().any(|text: &str| is_number(text) || is_node(text));
    let top: &[Row<'a>] = &sample.rows[..sample.rows.len().min(MAX_HEADING)];
    let above_data: &[Row<'a>] = &top
        [..top.iter().position(|row: &Row<'_>| row.texts().any(is_node)).map_or(top.len(), |index: usize| index + 1)];
    let fits = |row: &Row<'_>| row.width() * 2 > sample.width() && has_known_names(row);
    let titles: usize = top.iter().take_while(|row: &&Row<'_>| row.filled() == 1 && sample.width() > 1).count();
    let at_row = |titles: usize| Heading { titles, header: Some(sample.rows[titles].clone()), is_comment: false };
    if let Some(header) = exports::header(sample).filter(|header: &Row<'_>| header.get(0).is_none()) {
        Heading { titles: 0, header: Some(header), is_comment: false }
    } else if let Some(index) = above_data.iter().position(fits) {
        at_row(index)
    } else if top.get(titles).is_some_and(is_wordy) {
        at_row(titles)
    } else {
        let mut comments = sample.comments.iter().rev().filter_map(|&comment: &&'a str| sample.comment_as_row(comment));
        let header: Option<Row<'a>> =
            comments.find(|row: &Row<'_>| row.width() == sample.width() && has_known_names(row));
        Heading { titles: 0, is_comment: header.is_some(), header }
    }
}

/// Without a header the id comes first, the first column of words is the label, and the first two of numbers are x and y.
fn name_by_place(layout: &mut Layout<'_>) {
    let is_numeric = |&column: &usize| ends::values(&layout.rows, column).all(is_number);
    let (numbers, words): (Vec<usize>, Vec<usize>) = (1..layout.width).partition(is_numeric);
    let place = numbers.iter().zip(["x", "y"]).filter(|_| numbers.len() >= 2);
    for (&column, name) in place.chain(words.iter().zip(["label"])).chain([(&0, "id")]) {
        layout.names[column] = ColumnName::new(name);
    }
}

/// The column that names the most nodes of the graph, since links may go by ids or by names.
fn id_column<'a>(layout: &Layout<'a>, lookup: &NodeLookup, graph: &Graph, source: &Source<'a>) -> Reading<'a, usize> {
    let names: &[ColumnName] = &layout.names;
    let by_keys = |keys: &'static [&'static str]| keys.iter().filter_map(|key: &&str| super::names::by_key(names, key));
    let has_words = |&column: &usize| {
        ends::values(&layout.rows, column).any(|text: &str| !is_number(text) && lookup.find(graph, text).is_some())
    };
    let mut candidates: Vec<usize> = by_keys(&ID_KEYS).collect();
    // Small numbers in any other column would match numbered nodes by chance.
    let by_suffix =
        (0..names.len()).filter(|&column: &usize| names[column].words.last().is_some_and(|word: &String| word == "id"));
    let unnamed: Vec<usize> = if candidates.is_empty() { by_suffix.take(1).chain([0]).collect() } else { Vec::new() };
    for column in unnamed.into_iter().chain(by_keys(&LABEL_KEYS)).chain((0..names.len()).filter(has_words)) {
        if candidates.len() < MAX_ID_CANDIDATES && !candidates.contains(&column) {
            candidates.push(column);
        }
    }
    let mut found: Vec<FixedBitSet> = vec![FixedBitSet::with_capacity(graph.node_count()); candidates.len()];
    layout.body.each(source, layout.width, |row: &Row<'a>| {
        for (nodes, &column) in found.iter_mut().zip(&candidates) {
            let id: Option<Cow<'_, Value<'a>>> =
                row.get(column).map(|id: &Value<'a>| formula::unguarded_field(id, layout.delimiter()));
            nodes.extend(
                id.and_then(|id: Cow<'_, Value<'a>>| find(lookup, graph, &names[column], &id.text)).map(NodeId::index),
            );
        }
        Ok(())
    })?;
    let counts = found.iter().map(|nodes: &FixedBitSet| nodes.count_ones(..));
    match candidates.iter().zip(counts).rev().max_by_key(|&(_, count): &(&usize, usize)| count) {
        Some((&column, count)) if count > 0 || graph.node_count() == 0 => Ok(column),
        _ => {
            let example: String = cited(graph.name(NodeId::new(0)));
            Err(Stop::File(format!("no row names a node of the graph, such as {example}; put those in a column `id`")))
        }
    }
}

/// An id of one of Neo4j's id spaces finds only a node of that space.
fn find(lookup: &NodeLookup, graph: &Graph, column: &ColumnName, id: &str) -> Option<NodeId> {
    let spaces = column
        .id_space
        .as_ref()
        .and_then(|space: &String| Some((space, graph.node_attributes().find(id_spaces::ATTRIBUTE)?)));
    let Some((space, attribute)) = spaces else { return lookup.find(graph, id) };
    let is_in_space =
        |&node: &NodeId| graph.node_attributes().get(attribute, node) == Some(AttributeValue::Text(space));
    graph.find(&format!("{space}:{id}")).or_else(|| graph.find(id).filter(is_in_space))
}

fn coordinate(name: &ColumnName) -> Option<NodeKey> {
    let is_degrees = |key: &NodeKey| matches!(key, NodeKey::Longitude | NodeKey::Latitude);
    let usual: Option<NodeKey> =
        NodeKey::named(&name.plain).filter(|key: &NodeKey| !matches!(key, NodeKey::Label | NodeKey::Name));
    let other =
        || COORDINATES.iter().find_map(|&(names, key): &(&[&str], NodeKey)| name.is_one_of(names).then_some(key));
    // `stop_lat`, `Latitude (deg)`.
    let by_word = || {
        name.words
            .iter()
            .filter(|word: &&String| *word != "long")
            .filter_map(|word: &String| NodeKey::named(word))
            .find(is_degrees)
    };
    usual.or_else(other).or_else(by_word)
}

struct NodeTable<'t, 'a> {
    layout: &'t Layout<'a>,
    id: usize,
    lookup: NodeLookup,
    coordinates: Vec<(usize, NodeKey)>,
    kept: Vec<KeptColumn>,
    adds_nodes: bool,
    positions: Vec<Option<Point>>,
    has_degrees: bool,
    seen: FixedBitSet,
    lacking_id: Tally<'a>,
    repeated: Tally<'a>,
    misplaced: Tally<'a>,
}

impl<'t, 'a> NodeTable<'t, 'a> {
    /// Only the first `width` columns are about nodes.
    fn new(layout: &'t Layout<'a>, id: usize, width: usize, lookup: NodeLookup, graph: &mut Graph) -> Self {
        let mut coordinates: Vec<(usize, NodeKey)> = Vec::new();
        for column in (0..width).filter(|&column: &usize| column != id) {
            // A `position` may as well be a job, and a `geometry` an area.
            let is_point = |text: &str| {
                text.starts_with("POINT") || (text.contains([' ', ',']) && !text.contains(char::is_alphabetic))
            };
            let key: Option<NodeKey> = coordinate(&layout.names[column])
                .filter(|&key: &NodeKey| key != NodeKey::Position || ends::values(&layout.rows, column).all(is_point))
                .filter(|&key: &NodeKey| coordinates.iter().all(|&(_, other): &(usize, NodeKey)| other != key));
            coordinates.extend(key.map(|key: NodeKey| (column, key)));
        }
        // One coordinate without the other is just an attribute.
        for axes in [[NodeKey::X, NodeKey::Y], [NodeKey::Longitude, NodeKey::Latitude]] {
            if coordinates.iter().filter(|(_, key): &&(usize, NodeKey)| axes.contains(key)).count() == 1 {
                coordinates.retain(|(_, key): &(usize, NodeKey)| !axes.contains(key));
            }
        }
        // TNTP ends each row with a column of semicolons.
        let others = (0..width).filter(|&column: &usize| {
            column != id
                && layout.names[column].written != ";"
                && coordinates.iter().all(|&(used, _): &(usize, NodeKey)| used != column)
        });
        Self {
            kept: KeptColumn::declare(others, layout, graph.node_attributes_mut()),
            layout,
            id,
            lookup,
            coordinates,
            adds_nodes: false,
            positions: graph.nodes().map(|node: NodeId| graph.position(node)).collect(),
            has_degrees: false,
            seen: FixedBitSet::with_capacity(graph.node_count()),
            lacking_id: Tally::default(),
            repeated: Tally::default(),
            misplaced: Tally::default(),
        }
    }

    fn read(&mut self, graph: &mut Graph, source: &Source<'a>) -> Reading<'a, ()> {
        let layout: &Layout<'a> = self.layout;
        layout.body.each(source, layout.width, |row: &Row<'a>| self.row(row, graph))?;
        KeptColumn::remark_on_numbers(&self.kept, layout, source, graph.origin_mut());
        if self.positions.iter().any(Option::is_some) {
            graph.set_positions(std::mem::take(&mut self.positions));
        }
        if self.has_degrees {
            graph.origin_mut().coordinates = Coordinates::Geographic;
        }
        let attribute = |keys: &[&str]| {
            let fitting =
                |key: &&str| self.kept.iter().find(|kept: &&KeptColumn| layout.names[kept.column()].key == *key);
            let mut attributes = keys.iter().filter_map(fitting).map(|kept: &KeptColumn| kept.attribute);
            attributes.find(|&attribute: &AttributeId| graph.node_attributes().count(attribute) > 0)
        };
        let (label, id): (Option<AttributeId>, Option<AttributeId>) = graph.aliases();
        let (label, id) = (attribute(&LABEL_KEYS).or(label), id.or_else(|| attribute(&["id"])));
        graph.set_aliases(label, id);
        let again: &str = "this node has an earlier row, whose values this one replaces";
        layout::remark_on(graph.origin_mut(), source, self.repeated, again);
        let unplaced: &str = "this node lacks two numbers as coordinates, so it is not placed";
        layout::remark_on(graph.origin_mut(), source, self.misplaced, unplaced);
        Ok(())
    }

    fn row(&mut self, row: &Row<'a>, graph: &mut Graph) -> Result<(), SyntaxError<'a>> {
        if row.width() > self.layout.names.len() {
            return Err(self.layout.wrong_width(row));
        }
        if self.layout.header.as_ref().is_some_and(|header: &Row<'_>| header.texts().eq(row.texts())) {
            return Ok(());
        }
        let Some(node) = self.node(row, graph)? else { return Ok(()) };
        if self.seen.put(node.index()) {
            self.repeated.add(row.line);
        }
        let mut data: NodeData<'a> = NodeData::default();
        for &(column, key) in &self.coordinates {
            if let Some(field) = row.get(column).filter(|field: &&Value<'a>| !is_missing_marker(field.at)) {
                let point: Option<Cow<'a, str>> =
                    field.text.strip_prefix("POINT").map(|rest: &str| rest.to_owned().into());
                data.set(key, Value { text: point.unwrap_or_else(|| field.text.clone()), at: field.at });
            }
        }
        self.has_degrees |= data.has_degrees();
        match (data.point(), data.coordinate_at) {
            (Some(point), _) => self.positions[node.index()] = Some(point),
            (None, Some(at)) => self.misplaced.add(at),
            (None, None) => {}
        }
        let attributes = graph.node_attributes_mut();
        self.kept.iter().try_for_each(|column: &KeptColumn| column.keep(row, attributes, node))
    }

    /// None for a row that is passed over.
    fn node(&mut self, row: &Row<'a>, graph: &mut Graph) -> Result<Option<NodeId>, SyntaxError<'a>> {
        let Some(id) = row.get(self.id).map(|id: &Value<'a>| formula::unguarded_field(id, self.layout.delimiter()))
        else {
            self.lacking_id.add(row.line);
            return Ok(None);
        };
        let column: &ColumnName = &self.layout.names[self.id];
        let known: Option<NodeId> = find(&self.lookup, graph, column, &id.text);
        if known.is_some() || !self.adds_nodes {
            return Ok(known);
        }
        let in_space: Option<String> = column
            .id_space
            .as_ref()
            .filter(|_| graph.find(&id.text).is_some())
            .map(|space: &String| format!("{space}:{}", id.text));
        let node: NodeId = graph.add_node(in_space.as_deref().unwrap_or(&id.text)).map_err(limit_at(id.at))?;
        self.positions.resize(graph.node_count(), None);
        self.seen.grow(graph.node_count());
        Ok(Some(node))
    }
}
