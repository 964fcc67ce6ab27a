//! An origin-destination matrix as a table of pairs: the demand from each row's node to each column's.

use super::cells::is_missing_marker;
use super::lookup::NodeLookup;
use super::rows::{Delimiter, Row, Rows};
use super::sample::Sample;
use crate::formats::importer::numbers::{Spelling, is_number};
use crate::formats::source::{Reading, Source, Value, limit_at, wrong_word};
use crate::graph::{AttributeId, AttributeValue, Graph, NodeId, Pair, PairId};
use crate::text::cited;
use crate::text::syntax::SyntaxError;

fn is_blank(text: &str) -> bool {
    matches!(text, "" | "-") || is_missing_marker(text)
}

/// Among more columns than this, a table cannot be a list whose columns are only numbered.
const MOST_LIST_COLUMNS: usize = 10;

/// The row of names above the entries.
#[derive(Clone, Copy)]
pub(super) struct Header<'s, 'a> {
    line: &'a str,
    names: &'s [Value<'a>],
}

/// The first row under any titles, if most of its names are nodes and most of what stands under them is numbers.
pub(super) fn header<'s, 'a>(sample: &'s Sample<'a>, lookup: &NodeLookup, graph: &Graph) -> Option<Header<'s, 'a>> {
    let titles: usize = sample.rows.iter().take_while(|row: &&Row<'a>| row.width() == 1).count();
    let (first, rows): (&Row<'a>, &[Row<'a>]) = sample.rows[titles..].split_first()?;
    let is_node = |name: &&Value<'a>| lookup.find(graph, &name.text).is_some();
    // R leaves out the field above the rows' names.
    let lacks_corner: bool =
        first.width() > 2 && rows.iter().all(|row: &Row<'a>| row.fields.len() == first.fields.len() + 1);
    let names: &[Value<'a>] = first.fields.get(usize::from(!lacks_corner)..first.width())?;
    let is_corner = |corner: &Value<'a>| !is_node(&corner) && !is_number(&corner.text);
    let cells = || rows.iter().flat_map(|row: &Row<'a>| row.texts().skip(1));
    let entries: usize = cells().filter(|text: &&str| is_blank(text) || is_number(text)).count();
    // Under `,0,1,2` a data frame may as well list pairs.
    let may_be_list: bool = names.len() <= MOST_LIST_COLUMNS
        && rows.len() != names.len()
        && names.iter().any(|name: &Value<'a>| is_number(&name.text));
    let known: usize = names.iter().filter(is_node).count();
    let fits: bool = (lacks_corner || first.get(0).is_none_or(is_corner))
        && known >= 2
        && known * 2 > names.len()
        && entries * 3 > cells().count() * 2
        && !may_be_list;
    fits.then_some(Header { line: first.line, names })
}

/// Adds a pair for each entry above 0 that is not on the diagonal. `demand` is the attribute that gets it.
pub(super) fn read<'a>(
    source: &'a Source<'a>,
    sample: &Sample<'a>,
    header: Header<'_, 'a>,
    lookup: &NodeLookup,
    graph: &mut Graph,
    demand: AttributeId,
) -> Reading<'a, ()> {
    let node = |graph: &Graph, name: &Value<'a>| {
        let unknown = || SyntaxError::new(name.at, format!("the graph has no node {}", cited(&name.text)));
        lookup.find(graph, &name.text).ok_or_else(unknown)
    };
    let targets: Vec<NodeId> =
        header.names.iter().map(|name: &Value<'a>| node(graph, name)).collect::<Result<_, _>>()?;
    let mut spelling: Spelling<'a> = Spelling::default();
    let body: Rows<'a> = Rows::new(source.after_line(header.line), sample.delimiter);
    body.each(source, targets.len() + 1, |row: &Row<'a>| {
        if row.width() > targets.len() + 1 {
            return Err(SyntaxError::new(row.line, "this row has more values than the matrix has columns"));
        }
        let from: NodeId = node(graph, &row.fields[0])?;
        for (field, &target) in row.fields[1..].iter().zip(&targets).filter(|(field, _)| !is_blank(&field.text)) {
            let amount: Option<f64> = spelling.read(&field.text, field.at).filter(|&amount: &f64| amount >= 0.0);
            let amount: f64 = amount.ok_or_else(|| wrong_word(field.at, "a demand of 0 or more"))?;
            if amount > 0.0 && from != target {
                let pair: PairId = graph.add_pair(Pair { colour: None, source: from, target });
                graph
                    .pair_attributes_mut()
                    .set(demand, pair, AttributeValue::Number(amount))
                    .map_err(limit_at(field.at))?;
            }
        }
        Ok(())
    })?;
    Ok(spelling.doubt(sample.delimiter == Delimiter::Byte(b';')).map_or(Ok(()), Err)?)
}
