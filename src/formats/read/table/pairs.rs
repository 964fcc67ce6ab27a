//! A table of pairs: a source, a target, and any colour, demand and other attributes.

use std::borrow::Cow;

use super::cells::KeptColumn;
use super::ends::{self, Ends};
use super::heading::Heading;
use super::layout::Layout;
use super::lookup::NodeLookup;
use super::names::ColumnName;
use super::rows::{Delimiter, Row};
use super::sample::Sample;
use super::zones::Zones;
use super::{formula, pair_matrix};
use crate::formats::Format;
use crate::formats::importer::numbers::{Spelling, is_number};
use crate::formats::importer::remark;
use crate::formats::source::{Reading, Source, Stop, Value, limit_at, wrong_word};
use crate::graph::{AttributeId, AttributeValue, Colour, Graph, NodeId, Pair, PairId};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

const DEMAND: &str = "demand";

/// Columns that may well be the demand, but are not taken for it.
const DEMAND_LIKE: [&str; 7] = ["trips", "volume", "flow", "traffic", "weight", "value", "amount"];

/// Adds the pairs of the table called `file` to those that `graph` has.
pub(crate) fn read<'a>(source: &'a Source<'a>, file: &str, graph: &mut Graph) -> Reading<'a, ()> {
    if graph.is_implicit() {
        return Err(Stop::File("this orthogonal graph is too large to list, so it takes no pairs".to_owned()));
    }
    let lookup: NodeLookup = NodeLookup::new(graph);
    let sample: Sample<'a> = Sample::of_companion(source, file);
    let known: usize = graph.pairs().len();
    if let Some(header) = pair_matrix::header(&sample, &lookup, graph) {
        let demand: AttributeId = graph.pair_attributes_mut().declare(DEMAND);
        pair_matrix::read(source, &sample, header, &lookup, graph, demand)?;
        graph.origin_mut().notes.push(format!("{file} is read as a matrix of demands from rows to columns."));
    } else {
        read_rows(source, &sample, lookup, graph)?;
    }
    let added: usize = graph.pairs().len() - known;
    if added == 0 {
        return Err(Stop::File("this table lists no pairs".to_owned()));
    }
    graph.origin_mut().notes.push(format!("{file} adds {}.", text::count(added, "pair")));
    Ok(())
}

fn read_rows<'a>(
    source: &'a Source<'a>,
    sample: &Sample<'a>,
    lookup: NodeLookup,
    graph: &mut Graph,
) -> Reading<'a, ()> {
    let mut layout: Layout<'a> =
        Layout::new(sample, heading(sample, &lookup, graph), Format::Csv, source, graph.origin_mut());
    if layout.header.is_none() {
        name_by_place(&mut layout);
    }
    let names: &[ColumnName] = &layout.names;
    let ends: [usize; 2] = (Ends::candidates(names, &layout.rows).first().map(|ends: &Ends| ends.columns))
        .or_else(|| ends::first_two(names, Some(DEMAND)))
        .ok_or_else(|| Stop::File("a table of pairs needs the columns `source` and `target`".to_owned()))?;
    let free = || (0..names.len()).filter(|column: &usize| !ends.contains(column));
    let colour: Option<usize> = free().find(|&column: &usize| names[column].is_one_of(&["colour", "color"]));
    let demand: Option<usize> = (free().find(|&column: &usize| names[column].plain == DEMAND)).or_else(|| {
        free().find(|&column: &usize| names[column].words.first().is_some_and(|word: &String| word == DEMAND))
    });
    let is_by_zone: bool = ends.iter().all(|&end: &usize| names[end].plain.contains("zone"));
    let demand: Option<usize> =
        demand.or_else(|| free().find(|&column: &usize| is_by_zone && names[column].plain == "volume"));
    let zones: Option<Zones> = is_by_zone.then(|| Zones::of(graph)).flatten();
    if is_by_zone && zones.is_none() {
        let what: &str = "no node has a `zone_id`, so zones are read as nodes; --nodes can give them one";
        remark(graph.origin_mut(), source, layout.place_of(ends[0]), what.to_owned());
    }
    if let Some(column) = free().find(|&column: &usize| demand.is_none() && names[column].is_one_of(&DEMAND_LIKE)) {
        let what: String =
            format!("{} is not read as the demand; call it `demand` if it is", cited(&names[column].written));
        remark(graph.origin_mut(), source, layout.place_of(column), what);
    }
    let others = free().filter(|&column: &usize| ![colour, demand].contains(&Some(column)));
    let kept: Vec<KeptColumn> = KeptColumn::declare(others, &layout, graph.pair_attributes_mut());
    KeptColumn::remark_on_numbers(&kept, &layout, source, graph.origin_mut());
    let demand: Option<(usize, AttributeId)> =
        demand.map(|column: usize| (column, graph.pair_attributes_mut().declare(DEMAND)));
    let mut table: PairTable<'_, 'a> = PairTable {
        layout: &layout,
        lookup,
        zones,
        ends,
        colour,
        demand,
        kept,
        spelling: Spelling::default(),
        has_suggested: false,
    };
    layout.body.each(source, layout.width, |row: &Row<'a>| table.row(row, graph))?;
    Ok(table.spelling.doubt(layout.delimiter() == Delimiter::Byte(b';')).map_or(Ok(()), Err)?)
}

/// The nodes are known here, so a first row that has two of them is a pair, and one that has none a header.
fn heading<'a>(sample: &Sample<'a>, lookup: &NodeLookup, graph: &Graph) -> Heading<'a> {
    let usual: Heading<'a> = Heading::of(sample);
    let Some(first) = sample.rows.first().filter(|_| sample.named_header().is_none() && !usual.is_comment) else {
        return usual;
    };
    match first.texts().take(2).filter(|text: &&str| lookup.find(graph, text).is_some()).count() {
        2 => Heading { titles: 0, header: None, is_comment: false },
        0 if usual.rows() == 0 && Ends::of(first).is_some() && sample.rows.len() > 1 => {
            Heading { titles: 0, header: Some(first.clone()), is_comment: false }
        }
        _ => usual,
    }
}

/// Without a header the ends come first, a column of numbers is the demand, and one of words the colour.
fn name_by_place(layout: &mut Layout<'_>) {
    let is_numeric = |&column: &usize| ends::values(&layout.rows, column).all(is_number);
    let (numbers, words): (Vec<usize>, Vec<usize>) = (2..layout.names.len()).partition(is_numeric);
    let others = numbers.iter().zip([DEMAND]).chain(words.iter().zip(["colour"]));
    for (&column, name) in others.chain([(&0, "source"), (&1, "target")]) {
        layout.names[column] = ColumnName::new(name);
    }
}

struct PairTable<'t, 'a> {
    layout: &'t Layout<'a>,
    lookup: NodeLookup,
    /// If the ends are zones and not nodes.
    zones: Option<Zones>,
    ends: [usize; 2],
    colour: Option<usize>,
    demand: Option<(usize, AttributeId)>,
    kept: Vec<KeptColumn>,
    spelling: Spelling<'a>,
    /// A suggestion reads every name, so only the first unknown node gets one.
    has_suggested: bool,
}

impl<'a> PairTable<'_, 'a> {
    fn row(&mut self, row: &Row<'a>, graph: &mut Graph) -> Result<(), SyntaxError<'a>> {
        if row.width() > self.layout.names.len() {
            return Err(self.layout.wrong_width(row));
        }
        let (source, target): (NodeId, NodeId) = (self.node(row, 0, graph)?, self.node(row, 1, graph)?);
        let colour: Option<Colour> = self.colour.and_then(|column: usize| row.get(column)).map(colour).transpose()?;
        let pair: PairId = graph.add_pair(Pair { colour, source, target });
        if let Some((field, attribute)) =
            self.demand.and_then(|(column, attribute): (usize, AttributeId)| Some((row.get(column)?, attribute)))
        {
            let demand: Option<f64> = self.spelling.read(&field.text, field.at).filter(|&demand: &f64| demand >= 0.0);
            let demand: f64 = demand.ok_or_else(|| wrong_word(field.at, "a demand of 0 or more"))?;
            graph
                .pair_attributes_mut()
                .set(attribute, pair, AttributeValue::Number(demand))
                .map_err(limit_at(field.at))?;
        }
        self.kept.iter().try_for_each(|column: &KeptColumn| column.keep(row, graph.pair_attributes_mut(), pair))
    }

    fn node(&mut self, row: &Row<'a>, end: usize, graph: &Graph) -> Result<NodeId, SyntaxError<'a>> {
        let lacking = || SyntaxError::new(row.line, format!("this pair lacks its {}", ["source", "target"][end]));
        let field: Cow<'_, Value<'a>> =
            formula::unguarded_field(row.get(self.ends[end]).ok_or_else(lacking)?, self.layout.delimiter());
        if let Some(zones) = &self.zones {
            return zones.node(&field.text).map_err(|message: String| SyntaxError::new(field.at, message));
        }
        self.lookup.find(graph, &field.text).ok_or_else(|| {
            let name: String = cited(&field.text);
            if self.lookup.is_shared_label(&field.text) {
                return SyntaxError::new(field.at, format!("several nodes have the label {name}; use the name of one"));
            }
            let is_first: bool = !std::mem::replace(&mut self.has_suggested, true);
            let meant: Option<&str> = is_first
                .then(|| text::closest(&field.text, graph.nodes().map(|node: NodeId| graph.name(node))))
                .flatten();
            let advice: String =
                meant.map_or_else(String::new, |meant: &str| format!("; did you mean {}?", cited(meant)));
            SyntaxError::new(field.at, format!("the graph has no node {name}{advice}"))
        })
    }
}

fn colour<'a>(field: &Value<'a>) -> Result<Colour, SyntaxError<'a>> {
    match field.text.to_lowercase().as_str() {
        "red" => Ok(Colour::Red),
        "green" => Ok(Colour::Green),
        _ => Err(wrong_word(field.at, "the colour `red` or `green`")),
    }
}
