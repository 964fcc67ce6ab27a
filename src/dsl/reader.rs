//! From the statements of a file to its graph, or to all of its mistakes.

use std::ops::Range;
use std::rc::Rc;

use super::grammar::{self, Statement};
use super::plain::{self, PlainEdge};
use super::statement::{Attribute, Literal, typed};
use super::typos;
use crate::base::control::{Cancelled, Control};
use crate::base::id::DenseId;
use crate::graph::{
    AttributeId, AttributeValue, Attributes, Builder, Code, EdgeId, EdgeKind, Graph, Limit, NodeId, Origin, Pair,
    PairId, TechId, Topology, TransitionKey,
};
use crate::query::{Query, Suggester, Unresolved};
use crate::text;
use crate::text::diagnostic::{Diagnostic, lines};
use crate::text::syntax::{self, Name, SyntaxError};

/// A file with more mistakes than this is not in the DSL at all.
const MAX_ERRORS: usize = 10_000;
const BATCH: usize = 32;

/// Reads a whole file.
pub(crate) fn parse(source: &str, control: &Control) -> Result<Result<Graph, Vec<Diagnostic>>, Cancelled> {
    let mut reader: Reader = Reader::default();
    reader.read(source, |done: usize| control.report("reading", done, source.len()))?;
    Ok(reader.finish())
}

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn fault(self, message: impl Into<String>) -> SyntaxError<'a> {
        SyntaxError::new(self.text.trim(), message)
    }

    fn diagnostic(self, fault: SyntaxError<'_>) -> Diagnostic {
        Diagnostic::in_line(self.number, self.text, syntax::span(self.text, fault.at), fault.message)
    }

    fn kept(self) -> KeptLine {
        KeptLine { number: self.number, text: self.text.into() }
    }
}

/// A line that outlives its piece of the file.
#[derive(Clone)]
struct KeptLine {
    number: usize,
    text: Rc<str>,
}

/// It borrows nothing, so that a large file can be given to it in pieces.
#[derive(Default)]
pub(crate) struct Reader {
    builder: Builder,
    line_count: usize,
    /// Whether it gave up, for too many errors.
    has_stopped: bool,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    query_places: Vec<Diagnostic>,
    weighted: bool,
    /// Statements that name nodes without making them wait for the end of the file.
    waiting: Vec<KeptLine>,
    /// Lines that did not parse: a name on one of them is not called unknown as well.
    broken: Vec<String>,
    suggester: Suggester,
    node_keys: FirstUses,
    edge_keys: FirstUses,
    pair_keys: FirstUses,
}

/// Where each attribute of nodes, of edges or of pairs is first written, by its id.
#[derive(Default)]
struct FirstUses(Vec<(KeptLine, Range<usize>)>);

impl FirstUses {
    /// Gives each of `rows` the attributes.
    fn set<'a, Row: DenseId>(
        &mut self,
        table: &mut Attributes<Row>,
        rows: impl Iterator<Item = Row> + Clone,
        attributes: &[Attribute<'a>],
        line: Line<'a>,
    ) -> Result<(), SyntaxError<'a>> {
        let mut kept: Option<KeptLine> = None;
        for Attribute { name, value } in attributes {
            let attribute: AttributeId = table.declare(&name.value);
            if attribute.index() == self.0.len() {
                self.0.push((kept.get_or_insert_with(|| line.kept()).clone(), syntax::span(line.text, name.written)));
            }
            let code: Result<Code, Limit> = match value {
                Literal::Single(word) => table.store(typed(word)),
                Literal::List(words) => table.store_list(words.iter().map(typed)),
            };
            let code: Code = code.map_err(|limit: Limit| line.fault(limit.to_string()))?;
            for row in rows.clone() {
                if let Some(old) =
                    table.get(attribute, row).filter(|&old: &AttributeValue<'_>| old != table.value(code))
                {
                    let message: String =
                        format!("this node already has {}={}", name.written, syntax::quote(&old.to_text()));
                    return Err(SyntaxError::new(name.written, message));
                }
                table.set_stored(attribute, row, code);
            }
        }
        Ok(())
    }

    fn typos<Row: DenseId>(&self, table: &Attributes<Row>, rows: usize, built_in: &[&str]) -> Vec<Diagnostic> {
        let warning = |(attribute, meant): (AttributeId, &str)| {
            let (line, span): &(KeptLine, Range<usize>) = &self.0[attribute.index()];
            let written: &str = &line.text[span.clone()];
            let message: String = format!("`{written}` is read as an attribute of its own; did you mean `{meant}`?");
            Diagnostic::in_line(line.number, &line.text, span.clone(), message)
        };
        typos::suspects(table, rows, built_in).into_iter().map(warning).collect()
    }
}

impl Reader {
    /// Reads the file's next lines, which must be whole. `progress` hears how many of their bytes are done.
    pub(crate) fn read(
        &mut self,
        piece: &str,
        mut progress: impl FnMut(usize) -> Result<(), Cancelled>,
    ) -> Result<(), Cancelled> {
        // Plain edges wait here while their names are being fetched.
        let mut batch: Vec<(Line<'_>, PlainEdge<'_>)> = Vec::with_capacity(BATCH);
        for text in lines(piece) {
            if self.line_count.is_multiple_of(8192) {
                progress(syntax::span(piece, text).start)?;
            }
            self.line_count += 1;
            let line: Line<'_> = Line { number: self.line_count, text };
            if let Some(edge) = plain::edge(text) {
                self.builder.prefetch(edge.from);
                self.builder.prefetch(edge.to);
                batch.push((line, edge));
                if batch.len() == BATCH {
                    self.flush(&mut batch);
                }
            } else {
                self.flush(&mut batch);
                if let Err(fault) = self.statement(line) {
                    self.errors.push(line.diagnostic(fault));
                }
            }
            if self.errors.len() >= MAX_ERRORS {
                let count: String = text::count(MAX_ERRORS, "error");
                let message: String = format!("stopped after {count}; is this file in another format?");
                self.errors.push(line.diagnostic(line.fault(message)));
                self.has_stopped = true;
                return Ok(());
            }
        }
        self.flush(&mut batch);
        Ok(())
    }

    pub(crate) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    fn flush(&mut self, batch: &mut Vec<(Line<'_>, PlainEdge<'_>)>) {
        for (line, edge) in batch.drain(..) {
            self.weighted |= edge.weight.is_some();
            if let Err(limit) = edge.add_to(&mut self.builder) {
                self.errors.push(line.diagnostic(line.fault(limit.to_string())));
            }
        }
    }

    fn statement<'a>(&mut self, line: Line<'a>) -> Result<(), SyntaxError<'a>> {
        let limit = |limit: Limit| line.fault(limit.to_string());
        match grammar::statement(line.text).inspect_err(|_| self.broken.push(line.text.to_owned()))? {
            Statement::Blank => {}
            Statement::Title(_) if self.builder.so_far().title().is_some() => {
                return Err(line.fault("the file already has a title"));
            }
            Statement::Title(title) => self.builder.title(title.value.into_owned()),
            Statement::Node { name, at, attributes } => {
                let node = self.builder.node(&name.value).map_err(limit)?;
                match (self.builder.so_far().position(node), at) {
                    (Some(old), Some(new)) if old != new => {
                        let (x, y) = (text::number(old.x), text::number(old.y));
                        return Err(SyntaxError::new(
                            name.written,
                            format!("{} is already placed at {x} {y}", name.written),
                        ));
                    }
                    (_, Some(point)) => self.builder.place(node, point),
                    _ => {}
                }
                self.node_keys.set(self.builder.node_attributes(), [node].into_iter(), &attributes, line)?;
            }
            Statement::Chain { first, hops, weight, technology, attributes } => {
                let start: usize = self.builder.so_far().edge_count();
                self.weighted |= weight.is_some();
                self.chain(&first, &hops, weight.unwrap_or(1.0), technology.as_ref()).map_err(limit)?;
                let edges = (start..start + hops.len()).map(EdgeId::new);
                self.edge_keys.set(self.builder.edge_attributes(), edges, &attributes, line)?;
            }
            Statement::Orthogonal(_) => self.waiting.insert(0, line.kept()),
            _ => self.waiting.push(line.kept()),
        }
        Ok(())
    }

    fn chain(
        &mut self,
        first: &Name<'_>,
        hops: &[(EdgeKind, Name<'_>)],
        weight: f64,
        technology: Option<&Name<'_>>,
    ) -> Result<(), Limit> {
        let technology: Option<TechId> = technology.map(|name| self.builder.technology(&name.value)).transpose()?;
        let mut from = self.builder.node(&first.value)?;
        for (direction, name) in hops {
            let to = self.builder.node(&name.value)?;
            let edge = self.builder.edge(from, to, *direction, weight)?;
            if let Some(technology) = technology {
                self.builder.set_technology(edge, technology);
            }
            from = to;
        }
        Ok(())
    }

    /// The errors come in the order of their lines.
    pub(crate) fn finish(mut self) -> Result<Graph, Vec<Diagnostic>> {
        if self.has_stopped {
            return Err(self.errors);
        }
        self.builder.find_aliases();
        let used_technologies = self.builder.so_far().technology_count();
        for KeptLine { number, text } in std::mem::take(&mut self.waiting) {
            let line: Line<'_> = Line { number, text: &text };
            if let Err(fault) = self.late_statement(line, used_technologies) {
                self.errors.push(line.diagnostic(fault));
            }
        }
        if !self.errors.is_empty() {
            self.errors.sort_by_key(|error| (error.line, error.column));
            return Err(self.errors);
        }
        let graph: &Topology = self.builder.so_far();
        self.warnings.extend(self.node_keys.typos(graph.node_attributes(), graph.node_count(), typos::OF_NODES));
        self.warnings.extend(self.edge_keys.typos(graph.edge_attributes(), graph.edge_count(), typos::OF_EDGES));
        self.warnings.extend(self.pair_keys.typos(graph.pair_attributes(), graph.pairs().len(), typos::OF_PAIRS));
        self.warnings.sort_by_key(|warning: &Diagnostic| (warning.line, warning.column));
        let weight = if self.weighted { "file" } else { "unit" }.to_owned();
        Ok(self.builder.finish(Origin {
            format: "graph",
            weight,
            notes: Vec::new(),
            warnings: self.warnings,
            query_places: self.query_places,
            ..Origin::default()
        }))
    }

    fn late_statement<'a>(&mut self, line: Line<'a>, used_technologies: usize) -> Result<(), SyntaxError<'a>> {
        let limit = |limit: Limit| line.fault(limit.to_string());
        match grammar::statement(line.text)? {
            Statement::Orthogonal(rule) => {
                let graph = self.builder.so_far();
                if graph.orthogonal().is_some() || graph.node_count() > 0 {
                    return Err(line.fault("`orthogonal` stands in place of nodes and edges, and only once in a file"));
                }
                self.builder.orthogonal(rule);
            }
            Statement::Pair { colour, source, target, attributes } => {
                if let (Some(source), Some(target)) = (self.known(line, &source), self.known(line, &target)) {
                    let pair: PairId = self.builder.pair(Pair { colour, source, target });
                    self.pair_keys.set(self.builder.pair_attributes(), [pair].into_iter(), &attributes, line)?;
                }
            }
            Statement::Transition { from, to, cost, at } => {
                let at = at.and_then(|name| self.known(line, &name));
                let technologies = [&from, &to].map(|name| self.builder.technology(&name.value).map_err(limit));
                let [from_id, to_id] = technologies;
                let key = TransitionKey { from: from_id?, to: to_id?, at };
                let unused =
                    [(key.from, &from), (key.to, &to)].into_iter().find(|(id, _)| id.index() >= used_technologies);
                if let Some((_, name)) = unused {
                    let message = format!("no edge has tech={}, so this transition never applies", name.written);
                    self.warnings.push(line.diagnostic(SyntaxError::new(name.written, message)));
                } else if key.from == key.to {
                    self.warnings.push(line.diagnostic(
                        line.fault("keeping a technology is always free, so this transition never applies"),
                    ));
                }
                let resolved = self.errors.last().is_none_or(|error| error.line != line.number);
                if let Some(old) = self.builder.transition(key, cost).map_err(limit)?.filter(|_| resolved) {
                    return Err(line.fault(format!("this transition already has the cost {}", text::number(old))));
                }
            }
            Statement::Query(written) => {
                let query = Query::read(written)?;
                let faults: Vec<Unresolved> = query.arguments.unknown_nodes(self.builder.so_far(), &mut self.suggester);
                for Unresolved { name, span, message } in faults {
                    self.unknown(line, &name, SyntaxError::new(&written.trim_start()[span], message));
                }
                self.query_places.push(line.diagnostic(SyntaxError::new(written.trim(), "")));
                self.builder.saved_query(query.to_string());
            }
            _ => {}
        }
        Ok(())
    }

    fn known(&mut self, line: Line<'_>, name: &Name<'_>) -> Option<NodeId> {
        self.suggester
            .find(self.builder.so_far(), &name.value)
            .map_err(|message| self.unknown(line, &name.value, SyntaxError::new(name.written, message)))
            .ok()
    }

    fn unknown(&mut self, line: Line<'_>, name: &str, fault: SyntaxError<'_>) {
        let names_it = |broken: &String| broken.contains('-') && broken.split_whitespace().any(|word| word == name);
        if !self.broken.iter().take(100).any(names_it) {
            self.errors.push(line.diagnostic(fault));
        }
    }
}
