//! METIS: a header, and then a line of neighbours for each node.
//!
//! The format lists each edge at both ends. Reachability benchmarks use the same layout for arcs,
//! so a first pass finds out which it is.

use crate::formats::Format;
use crate::formats::importer::remark;
use crate::formats::read::numbered::{self, Count, Words};
use crate::formats::source::{Reading, Source, Stop, limit_at, wrong_word};
use crate::graph::{Builder, EdgeKind, Graph, NodeId};
use crate::text;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let lists = Lists::new(source)?;
    let survey = lists.survey()?;
    let mut origin = numbered::origin(Format::Metis, lists.is_weighted);
    let declared = lists.edges.value;
    let loops_come_twice = survey.loops.is_multiple_of(2) && survey.entries == declared * 2;
    if !survey.is_symmetric() {
        if survey.entries != declared {
            return Err(lists.asymmetry(&survey)?.into());
        }
        origin.notes.push("The lists are not symmetric and the header counts each entry, so these are arcs.".into());
    } else if survey.entries == declared && survey.entries > survey.loops {
        remark(&mut origin, source, lists.edges.at, "the header counts each edge twice".to_owned());
    } else if !loops_come_twice {
        lists.edges.compare((survey.entries + survey.loops) / 2, source, &mut origin)?;
    }
    if lists.node_fields > 0 {
        origin.notes.push("The sizes and weights of nodes are not used.".to_owned());
    }
    if lists.skips_blanks {
        origin.notes.push("Every node has a line with content, so blank lines are not counted as nodes.".to_owned());
    }
    let are_arcs = !survey.is_symmetric() || source.options.directed == Some(true);
    let direction = if are_arcs { EdgeKind::OneWay } else { EdgeKind::TwoWay };
    let mut builder = Builder::default();
    numbered::add_nodes(&mut builder, "", lists.nodes, source)?;
    let mut loops = 0_usize;
    lists.each_entry(|Entry { from, to, weight, at }| {
        loops += usize::from(from == to);
        let is_repeat = from > to || (from == to && loops_come_twice && loops.is_multiple_of(2));
        if are_arcs || !is_repeat {
            builder.edge(from, to, direction, weight).map_err(limit_at(at))?;
        }
        Ok(())
    })?;
    Ok(builder.finish(origin))
}

/// Whether a file of bare numbers adds up as METIS, which an edge list all but never does.
pub(crate) fn fits<'a>(source: &'a Source<'a>) -> bool {
    let Ok(lists) = Lists::new(source) else { return false };
    let mut widths = lines(lists.body).filter(|line| !is_comment(line)).map(|line| Words::new(line).count());
    let first_width = widths.next();
    lists.survey().is_ok_and(|survey| {
        let is_complete = survey.entries > 0 && survey.lines == lists.nodes.value && survey.loops == 0;
        if survey.is_symmetric() {
            is_complete && survey.entries == lists.edges.value * 2
        } else {
            is_complete && survey.entries == lists.edges.value && widths.any(|width| Some(width) != first_width)
        }
    })
}

pub(crate) fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['%', '#'])
}

struct Lists<'a> {
    source: &'a Source<'a>,
    nodes: Count<'a>,
    edges: Count<'a>,
    /// How many numbers stand before a node's neighbours.
    node_fields: usize,
    is_weighted: bool,
    body: &'a str,
    /// A blank line is a node without neighbours, unless there are enough lines without them.
    skips_blanks: bool,
}

#[derive(Clone, Copy)]
struct Entry<'a> {
    from: NodeId,
    to: NodeId,
    weight: f64,
    at: &'a str,
}

impl Entry<'_> {
    /// A hash that cancels that of the opposite entry.
    #[inline]
    fn imbalance(self) -> u64 {
        let scramble = |seed: u64| fastrand::Rng::with_seed(seed).u64(..);
        let ends = (self.from.min(self.to).index() as u64) << 32 | self.from.max(self.to).index() as u64;
        scramble(scramble(ends) ^ self.weight.to_bits()).wrapping_mul(self.from.cmp(&self.to) as i64 as u64)
    }
}

#[derive(Default)]
struct Survey {
    lines: usize,
    entries: usize,
    loops: usize,
    imbalance: u64,
}

impl Survey {
    fn is_symmetric(&self) -> bool {
        self.imbalance == 0
    }
}

impl<'a> Lists<'a> {
    fn new(source: &'a Source<'a>) -> Reading<'a, Self> {
        let Some(header) = lines(source.text).find(|line| !line.trim().is_empty() && !is_comment(line)) else {
            return Err(Stop::File(
                "the file lacks the METIS header, which gives the numbers of nodes and edges".to_owned(),
            ));
        };
        let mut words = Words::new(header);
        let nodes = words.count_of("the number of nodes")?.check_nodes(source)?;
        let edges = words.count_of("the number of edges")?.check_edges()?;
        let code = words.next().unwrap_or("0");
        let Some(flags) = u8::from_str_radix(code, 2).ok().filter(|&flags| flags < 8) else {
            return Err(wrong_word(code, "a format code of up to three binary digits, such as `001`").into());
        };
        let constraints = match words.next() {
            Some(word) => word.parse::<u16>().map_err(|_| wrong_word(word, "the number of weights of a node"))?,
            None => 1,
        };
        words.end()?;
        let node_weights = if flags & 0b010 != 0 { usize::from(constraints.max(1)) } else { 0 };
        let node_fields = usize::from(flags & 0b100 != 0) + node_weights;
        let body = source.after_line(header);
        let rows = || lines(body.trim_end()).filter(|line| !is_comment(line));
        let skips_blanks = rows().nth(nodes.value).is_some()
            && rows().filter(|line| !line.trim().is_empty()).take(nodes.value + 1).count() == nodes.value;
        Ok(Self { source, nodes, edges, node_fields, is_weighted: flags & 0b001 != 0, body, skips_blanks })
    }

    /// Returns how many nodes have a line. Editors drop blank lines at the end of a file.
    fn each_entry(&self, mut visit: impl FnMut(Entry<'a>) -> Result<(), SyntaxError<'a>>) -> Reading<'a, usize> {
        let mut listed = 0;
        self.source.each_line(self.body, |line| {
            let is_done = listed == self.nodes.value;
            if is_comment(line) || ((is_done || self.skips_blanks) && line.trim().is_empty()) {
                return Ok(());
            }
            if is_done {
                let nodes = text::count(listed, "node");
                let message = format!("the METIS header declares only {nodes}; a blank line counts as one");
                return Err(SyntaxError::new(line, message));
            }
            let from = NodeId::new(listed);
            listed += 1;
            let mut words = Words::new(line);
            for _ in 0..self.node_fields {
                numbered::weight(words.word("the node's own weight")?)?;
            }
            while let Some(at) = words.next() {
                let to = numbered::node(at, self.nodes.value)?;
                visit(Entry { from, to, weight: if self.is_weighted { words.weight()? } else { 1.0 }, at })?;
            }
            Ok(())
        })?;
        Ok(listed)
    }

    fn survey(&self) -> Reading<'a, Survey> {
        let mut survey = Survey::default();
        survey.lines = self.each_entry(|entry| {
            survey.entries += 1;
            survey.loops += usize::from(entry.from == entry.to);
            survey.imbalance = survey.imbalance.wrapping_add(entry.imbalance());
            Ok(())
        })?;
        Ok(survey)
    }

    /// Finds a node whose entries do not balance, and then the neighbour that is to blame.
    fn asymmetry(&self, survey: &Survey) -> Reading<'a, SyntaxError<'a>> {
        if survey.lines < self.nodes.value {
            let (nodes, lines) = (text::count(self.nodes.value, "node"), text::count(survey.lines, "line"));
            let message =
                format!("the METIS header declares {nodes}, but the file ends after {lines}; is it cut short?");
            return Ok(SyntaxError::new(self.nodes.at, message));
        }
        let lower = self.first_unbalanced(|entry| Some(entry.from.min(entry.to)))?;
        let upper = self
            .first_unbalanced(|entry| (Some(entry.from.min(entry.to)) == lower).then_some(entry.from.max(entry.to)))?;
        let mut error = SyntaxError::new(self.edges.at, "the lists are not symmetric");
        self.each_entry(|Entry { from, to, at, .. }| {
            if (Some(from.min(to)), Some(from.max(to))) == (lower, upper) {
                let (from, to) = (from.index() + 1, to.index() + 1);
                let rule = "an edge must be listed at both ends, with one weight";
                error = SyntaxError::new(
                    at,
                    format!("the lines of nodes {from} and {to} disagree about this edge; {rule}"),
                );
            }
            Ok(())
        })?;
        Ok(error)
    }

    fn first_unbalanced(&self, account: impl Fn(Entry<'a>) -> Option<NodeId>) -> Reading<'a, Option<NodeId>> {
        let mut balances = vec![0_u64; self.nodes.value];
        self.each_entry(|entry| {
            if let Some(node) = account(entry) {
                balances[node.index()] = balances[node.index()].wrapping_add(entry.imbalance());
            }
            Ok(())
        })?;
        Ok(balances.iter().position(|&balance| balance != 0).map(NodeId::new))
    }
}
