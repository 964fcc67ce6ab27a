//! What the columns of a table are for besides its ends, and the links that a row gives by them.

use super::cells::KeptColumn;
use super::dialects::Dialect;
use super::layout::Layout;
use super::names::{self, ColumnName, Declared};
use super::rows::{Delimiter, Row};
use super::rules::{Links, Rules};
use super::weight::WeightColumns;
use super::{dictionary, formula};
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, EdgeKey, TECHNOLOGY_NAMES};
use crate::formats::importer::weights::Choice;
use crate::formats::source::{Reading, Source, Stop, Value, is_one_of};
use crate::formats::vocabulary::Passage;
use crate::graph::{AttributeValue, EdgeId, EdgeKind, NodeId};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

pub(super) struct Columns<'a> {
    pub(super) dialect: Option<&'static Dialect>,
    /// Those that the importer interprets.
    pub(super) keys: Vec<(usize, EdgeKey)>,
    kept: Vec<KeptColumn>,
    pub(super) rules: Option<Rules<'a>>,
    /// In a table that has rows for nodes too, the column of their ids.
    pub(super) node_id: Option<usize>,
    delimiter: Delimiter,
    has_header: bool,
    data: EdgeData<'a>,
}

impl<'a> Columns<'a> {
    /// `ends` are the columns that hold them, if any do. Tells `importer` what was assumed.
    pub(super) fn new(
        layout: &Layout<'a>,
        ends: &[usize],
        source: &Source<'a>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, Self> {
        let names: &[ColumnName] = &layout.names;
        let known: Option<(&'static Dialect, [usize; 2])> = Dialect::of(names);
        let dialect: Option<&'static Dialect> = known.map(|(dialect, _): (&'static Dialect, [usize; 2])| dialect);
        if let Some(dialect) = dialect {
            importer.note(format!("The table is read as {}.", dialect.description));
            dialect.direction.into_iter().for_each(|direction: EdgeKind| importer.set_direction(direction));
        }
        let node_id: Option<usize> = dialect.and_then(|dialect: &Dialect| names::by_key(names, dialect.node_id?));
        let first_free: usize =
            known.filter(|_| node_id.is_some()).map_or(0, |(_, [from, _]): (&Dialect, [usize; 2])| from);
        let free: Vec<usize> = (first_free..names.len()).filter(|column: &usize| !ends.contains(column)).collect();
        let choice: Choice<'a> = Choice::of(source.options);
        let (keys, rules): (Vec<(usize, EdgeKey)>, Option<Rules<'a>>) = if layout.header.is_some() {
            let weight: WeightColumns = WeightColumns::choose(layout, &free, dialect, choice, importer);
            let rules: Option<Rules<'a>> = Rules::of(layout, &free, dialect, &weight, source.options.directed);
            (named_keys(layout, &free, &weight, importer)?, rules)
        } else {
            (placed_weight(layout, ends, choice, importer)?.into_iter().collect(), None)
        };
        let others =
            free.into_iter().filter(|&column: &usize| keys.iter().all(|&(used, _): &(usize, EdgeKey)| used != column));
        let kept: Vec<KeptColumn> = KeptColumn::declare(others, layout, importer.builder.edge_attributes());
        KeptColumn::remark_on_numbers(&kept, layout, source, &mut importer.origin);
        let (delimiter, has_header): (Delimiter, bool) = (layout.delimiter(), layout.header.is_some());
        Ok(Self { dialect, keys, kept, rules, node_id, delimiter, has_header, data: EdgeData::default() })
    }

    /// Adds what a row gives between two nodes: mostly one link, but it may be two arcs or none.
    #[inline]
    pub(super) fn add(
        &mut self,
        importer: &mut Importer<'a>,
        row: &mut Row<'a>,
        ends: [NodeId; 2],
    ) -> Result<(), SyntaxError<'a>> {
        if self.rules.is_some() {
            self.links_by_rules(importer, row, ends)
        } else {
            self.link(importer, row, ends, None)
        }
    }

    /// Whether two-way rows may be the halves of one link. It is known once the graph is finished.
    pub(super) fn may_list_both_ways(&self, source: &Source<'a>) -> bool {
        source.choices().direction_is_assumed
            || (self.dialect.is_none() && self.rules.as_ref().is_some_and(Rules::may_list_both_ways))
    }

    /// Says what the rows showed.
    pub(super) fn report(&self, layout: &Layout<'a>, importer: &mut Importer<'a>) {
        self.rules.iter().for_each(|rules: &Rules<'a>| rules.report(&layout.names, importer));
    }

    fn links_by_rules(
        &mut self,
        importer: &mut Importer<'a>,
        row: &mut Row<'a>,
        [from, to]: [NodeId; 2],
    ) -> Result<(), SyntaxError<'a>> {
        let Some(rules) = &mut self.rules else { return Ok(()) };
        let is_to_be_joined: bool = rules.is_to_be_joined();
        match rules.links(row) {
            Links::None => return Ok(()),
            Links::One(None) => return self.link(importer, row, [from, to], None),
            Links::One(Some(Passage::Both)) if !is_to_be_joined => {
                return self.link(importer, row, [from, to], Some(EdgeKind::TwoWay));
            }
            Links::One(Some(Passage::Forward | Passage::Both)) => {
                return self.link(importer, row, [from, to], Some(EdgeKind::OneWay));
            }
            Links::One(Some(Passage::Backward)) => {}
            Links::Two => self.link(importer, row, [from, to], Some(EdgeKind::OneWay))?,
        }
        self.rules.iter().for_each(|rules: &Rules<'a>| rules.reverse(row));
        self.link(importer, row, [to, from], Some(EdgeKind::OneWay))
    }

    #[inline]
    fn link(
        &mut self,
        importer: &mut Importer<'a>,
        row: &Row<'a>,
        ends: [NodeId; 2],
        kind: Option<EdgeKind>,
    ) -> Result<(), SyntaxError<'a>> {
        self.data.clear();
        if let Some(third) = row.get(2).filter(|third: &&Value<'a>| third.at.starts_with('{') && !self.has_header) {
            return self.link_with_dictionary(importer, row, ends, third.at);
        }
        for &(column, key) in &self.keys {
            match row.get(column) {
                Some(field) if key == EdgeKey::Technology => {
                    self.data.technology = Some(formula::unguarded_field(field, self.delimiter).into_owned());
                }
                Some(field) => importer.set(&mut self.data, key, field),
                None => {}
            }
        }
        self.data.direction = kind.or(self.data.direction);
        let edge: EdgeId = importer.edge(ends, &self.data, row.line)?;
        let keep = |column: &KeptColumn| column.keep(row, importer.builder.edge_attributes(), edge);
        self.kept.iter().try_for_each(keep)
    }

    fn link_with_dictionary(
        &mut self,
        importer: &mut Importer<'a>,
        row: &Row<'a>,
        ends: [NodeId; 2],
        text: &'a str,
    ) -> Result<(), SyntaxError<'a>> {
        for (name, value) in dictionary::entries(text)? {
            match (importer.edge_key(name), dictionary::list(&value.text)) {
                (EdgeKey::Other(attribute), Some(members)) => {
                    let members: Vec<AttributeValue<'_>> = members.iter().map(dictionary::Member::value).collect();
                    importer.keep_list(&mut self.data, attribute, &members);
                }
                (key, _) => importer.set(&mut self.data, key, &value),
            }
        }
        importer.edge(ends, &self.data, row.line).map(drop)
    }
}

/// The columns for the weight, the technology and the direction.
fn named_keys<'a>(
    layout: &Layout<'a>,
    free: &[usize],
    weight: &WeightColumns,
    importer: &mut Importer<'a>,
) -> Result<Vec<(usize, EdgeKey)>, SyntaxError<'a>> {
    let mut keys: Vec<(usize, EdgeKey)> = Vec::new();
    if let WeightColumns::Appointed(column) = *weight {
        keys.push((column, EdgeKey::Weight(importer.weights.appoint(layout.names[column].attribute.clone()))));
    }
    for &column in free {
        let name: &ColumnName = &layout.names[column];
        let is_interpreted: bool = is_one_of(&name.attribute, &TECHNOLOGY_NAMES)
            || name.attribute.eq_ignore_ascii_case("directed")
            || (name.attribute.eq_ignore_ascii_case("type") && name.declared == Declared::Nothing);
        let is_taken: bool = matches!(*weight, WeightColumns::Appointed(appointed) if appointed == column);
        if is_taken || !(is_interpreted || weight.contains(column)) {
            continue;
        }
        let key: EdgeKey = importer.edge_key(&name.attribute);
        if keys.iter().all(|&(_, other): &(usize, EdgeKey)| other != key) {
            keys.push((column, key));
        } else if key != EdgeKey::Type {
            let message: String = format!("two columns are called {}", cited(&name.written));
            return Err(SyntaxError::new(layout.place_of(column), message));
        }
    }
    Ok(keys)
}

/// Without a header, the weight follows the ends.
fn placed_weight<'a>(
    layout: &Layout<'a>,
    ends: &[usize],
    choice: Choice<'_>,
    importer: &mut Importer<'a>,
) -> Reading<'a, Option<(usize, EdgeKey)>> {
    let is_dictionary = |row: &Row<'_>| row.get(2).is_some_and(|third: &Value<'_>| third.at.starts_with('{'));
    let next: usize = ends.iter().max().map_or(0, |last: &usize| last + 1);
    let column: usize = match choice {
        _ if layout.rows.iter().any(is_dictionary) => return Ok(None),
        Choice::Unit | Choice::Geo(_) => return Ok(None),
        Choice::Automatic => next,
        Choice::Attribute(name) if name.eq_ignore_ascii_case("weight") => next,
        Choice::Attribute(name) => names::by_number(name).ok_or_else(|| {
            let advice: &str = "give the number of one, as in --weight 3";
            Stop::File(format!("the table has no header, so no column is called {}; {advice}", cited(name)))
        })?,
    };
    if layout.width > next + 1 && choice == Choice::Automatic {
        let (columns, number): (String, usize) = (text::count(layout.width, "column"), next + 1);
        importer.note(format!(
            "Of {columns}, number {number} is read as the weight; --weight {} would take the next.",
            number + 1
        ));
    }
    Ok(Some((column, EdgeKey::Weight(importer.weights.appoint(format!("column {}", column + 1))))))
}
