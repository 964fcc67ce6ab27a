//! Graphviz's DOT language.

mod members;
mod tokens;

use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, NodeData, NodeKey, TECHNOLOGY_NAMES};
use crate::formats::source::{MAX_NESTING, Reading, Source, Value, is_one_of, too_deep, unexpected};
use crate::graph::{EdgeKind, Graph, NodeId};
use crate::text;
use crate::text::syntax::SyntaxError;
use members::{Group, Members, Scope};
use tokens::{Kind, Token, Tokens};

/// Edges between whole subgraphs may come to this many, and one more for each byte of the file.
const MAX_IMPLIED_EDGES: usize = 10_000_000;

/// Whether the text starts with `graph {`, `strict digraph NAME {` or the like.
pub(crate) fn fits(head: &str) -> bool {
    let mut tokens = Tokens::new(head);
    let mut start = std::iter::from_fn(|| tokens.token().ok()).take(4).skip_while(|token| token.is_keyword("strict"));
    start.next().is_some_and(|token| token.is_keyword("graph") || token.is_keyword("digraph"))
        && start.find(|token| !token.is_id()).is_some_and(|token| token.kind == Kind::Symbol(b'{'))
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut tokens = Tokens::new(source.text);
    let mut parser = Parser {
        source,
        next: tokens.token()?,
        tokens,
        importer: Importer::new(source, Format::Dot),
        direction: EdgeKind::TwoWay,
        members: Members::default(),
        chain: Vec::new(),
        scope: Scope::Root,
        depth: 0,
        implied_edges: 0,
        two_way_arcs: 0,
        has_backward_arrows: false,
    };
    parser.graph()?;
    let Parser { mut importer, tokens, two_way_arcs, has_backward_arrows, .. } = parser;
    importer.remark_on(tokens.split_numerals, "a name cannot start with a digit, so this number is read on its own");
    if two_way_arcs > 0 {
        importer.note(format!("`dir=none` or `dir=both` makes two-way edges of {}.", text::count(two_way_arcs, "arc")));
    }
    if has_backward_arrows {
        importer.note("`dir=back` only changes how an arrow is drawn, so such arcs go as they are written.");
    }
    importer.finish()
}

struct Parser<'a> {
    source: &'a Source<'a>,
    tokens: Tokens<'a>,
    next: Token<'a>,
    importer: Importer<'a>,
    direction: EdgeKind,
    members: Members<'a>,
    /// The ends read so far of each statement in progress, outermost first.
    chain: Vec<Group>,
    scope: Scope,
    depth: usize,
    implied_edges: usize,
    two_way_arcs: usize,
    has_backward_arrows: bool,
}

impl<'a> Parser<'a> {
    #[inline]
    fn take(&mut self) -> Result<Token<'a>, SyntaxError<'a>> {
        Ok(std::mem::replace(&mut self.next, self.tokens.token()?))
    }

    #[inline]
    fn eat(&mut self, symbol: u8) -> Result<bool, SyntaxError<'a>> {
        if self.next.kind == Kind::Symbol(symbol) { self.take().map(|_| true) } else { Ok(false) }
    }

    #[inline]
    fn id(&mut self, what: &str) -> Result<Token<'a>, SyntaxError<'a>> {
        if self.next.is_id() { self.take() } else { Err(self.expected(what)) }
    }

    fn expected(&self, what: &str) -> SyntaxError<'a> {
        unexpected(self.next.value.at, what)
    }

    fn graph(&mut self) -> Reading<'a, ()> {
        if self.next.is_keyword("strict") {
            self.take()?;
            self.importer.note("The graph is `strict`, but any parallel edges are kept.");
        }
        if self.next.is_keyword("digraph") {
            self.direction = EdgeKind::OneWay;
        } else if !self.next.is_keyword("graph") {
            return Err(self.expected("`graph` or `digraph`").into());
        }
        self.importer.set_direction(self.direction);
        self.take()?;
        if self.next.is_id() {
            self.take()?;
        }
        self.body(EdgeData::default())?;
        self.eat(b';')?;
        if ["graph", "digraph", "strict"].iter().any(|keyword| self.next.is_keyword(keyword)) {
            self.importer.remark(self.next.value.at, "only the first graph is read, and nothing from here on");
        } else if self.next.kind != Kind::End {
            return Err(self.expected("nothing after the graph's last `}`").into());
        }
        Ok(())
    }

    /// Statements in braces. Changes to the defaults end with them.
    fn body(&mut self, mut defaults: EdgeData<'a>) -> Reading<'a, ()> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.next.value.at).into());
        }
        if !self.eat(b'{')? {
            return Err(self.expected("`{`").into());
        }
        self.depth += 1;
        while !self.eat(b'}')? {
            self.source.reached(self.next.value.at)?;
            if !self.eat(b';')? {
                self.statement(&mut defaults)?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn statement(&mut self, defaults: &mut EdgeData<'a>) -> Reading<'a, ()> {
        let at = self.next.value.at;
        if ["node", "edge", "graph"].iter().any(|keyword| self.next.is_keyword(keyword)) {
            return Ok(self.defaults(defaults)?);
        }
        let starts_with_node = self.next.is_id();
        let first = if starts_with_node {
            let id = self.take()?.value;
            if self.eat(b'=')? {
                let value = self.id("a value")?;
                self.graph_attribute(&id.text, &value);
                return Ok(());
            }
            self.nodes(&id)?
        } else {
            self.subgraph(defaults, "a statement or `}`")?
        };
        match self.next.kind {
            Kind::Connector => self.edges(first, defaults, at),
            _ if starts_with_node => self.node_attributes(&first),
            _ => Ok(self.attributes(|_, _, _| {})?),
        }
    }

    /// `node [...]`, `edge [...]` or `graph [...]`.
    fn defaults(&mut self, defaults: &mut EdgeData<'a>) -> Result<(), SyntaxError<'a>> {
        let keyword = self.take()?;
        if self.next.kind != Kind::Symbol(b'[') {
            let word = keyword.value.at;
            return Err(SyntaxError::new(word, format!("expected `[` after `{word}`; as a name, it needs quotes")));
        }
        let mut changes = EdgeData::default();
        self.attributes(|parser, name, value| {
            if keyword.is_keyword("edge") {
                parser.edge_attribute(&mut changes, name, &value.value);
                if value.value.text.is_empty() && is_one_of(name, &TECHNOLOGY_NAMES) {
                    defaults.technology = None;
                }
            } else if keyword.is_keyword("graph") {
                parser.graph_attribute(name, &value);
            }
        })?;
        defaults.update(&changes);
        if let Some(own) = self.members.defaults(self.scope) {
            own.update(&changes);
        }
        Ok(())
    }

    /// Any number of lists in brackets.
    #[inline]
    fn attributes(&mut self, mut visit: impl FnMut(&mut Self, &str, Token<'a>)) -> Result<(), SyntaxError<'a>> {
        while self.eat(b'[')? {
            while !self.eat(b']')? {
                let name = self.id("an attribute or `]`")?.value;
                if self.eat(b'=')? {
                    let value = self.id("a value")?;
                    visit(self, &name.text, value);
                }
                while self.eat(b',')? || self.eat(b';')? {}
            }
        }
        Ok(())
    }

    fn graph_attribute(&mut self, name: &str, value: &Token<'a>) {
        if self.depth == 1 && value.kind == Kind::Id {
            self.importer.graph_attribute(name, &value.value.text);
        }
    }

    #[inline]
    fn edge_attribute(&mut self, data: &mut EdgeData<'a>, name: &str, value: &Value<'a>) {
        if name == "dir" {
            data.direction =
                Some(if matches!(&*value.text, "none" | "both") { EdgeKind::TwoWay } else { self.direction });
            self.has_backward_arrows |= value.text == "back" && self.direction == EdgeKind::OneWay;
        } else {
            self.importer.edge_attribute(data, name, value);
        }
    }

    /// A label is a caption that may hold markup, so a node's name is always its id.
    fn node_attributes(&mut self, group: &Group) -> Reading<'a, ()> {
        let mut data = NodeData::default();
        self.attributes(|_, name, token| match NodeKey::named(name) {
            None | Some(NodeKey::Label | NodeKey::Name) => {}
            Some(key) => data.set(key, token.value),
        })?;
        if data.coordinate_at.is_some() {
            self.members.nodes(group).into_iter().try_for_each(|node| self.importer.describe(node, &data))?;
        }
        Ok(())
    }

    /// One node, or several with commas between.
    #[inline]
    fn nodes(&mut self, first: &Value<'a>) -> Result<Group, SyntaxError<'a>> {
        let start = self.members.mark();
        let node = self.node(first)?;
        if self.depth > 1 || self.next.kind == Kind::Symbol(b',') {
            self.members.mention(node);
        }
        if self.next.kind != Kind::Symbol(b',') {
            return Ok(Group::Node(node));
        }
        while self.eat(b',')? {
            let id = self.id("a node")?.value;
            let node = self.node(&id)?;
            self.members.mention(node);
        }
        Ok(Group::Anonymous(start..self.members.mark()))
    }

    /// Passes over the port and the compass point, as in `a:left:ne`.
    #[inline]
    fn node(&mut self, id: &Value<'a>) -> Result<NodeId, SyntaxError<'a>> {
        while self.eat(b':')? {
            self.id("a port")?;
        }
        self.importer.node(id)
    }

    /// `what` says what else could have stood here.
    fn subgraph(&mut self, defaults: &EdgeData<'a>, what: &str) -> Reading<'a, Group> {
        let mut name = None;
        if self.next.is_keyword("subgraph") {
            self.take()?;
            if self.next.is_id() {
                name = Some(self.take()?.value.text);
            }
        } else if self.next.kind != Kind::Symbol(b'{') {
            return Err(self.expected(what).into());
        }
        let start = self.members.mark();
        let has_body = name.is_none() || self.next.kind == Kind::Symbol(b'{');
        let scope = self.members.open(self.scope, name);
        if has_body {
            let mut defaults = defaults.clone();
            if let Some(own) = self.members.defaults(scope) {
                defaults.update(own);
            }
            let parent = std::mem::replace(&mut self.scope, scope);
            self.body(defaults)?;
            self.scope = parent;
        }
        Ok(self.members.close(scope, start))
    }

    fn edges(&mut self, first: Group, defaults: &EdgeData<'a>, at: &'a str) -> Reading<'a, ()> {
        let start = self.chain.len();
        self.chain.push(first);
        while self.next.kind == Kind::Connector {
            self.connector()?;
            let group = if self.next.is_id() {
                let id = self.take()?.value;
                self.nodes(&id)?
            } else {
                self.subgraph(defaults, "a node or a subgraph")?
            };
            self.chain.push(group);
        }
        let mut data = defaults.clone();
        self.attributes(|parser, name, token| parser.edge_attribute(&mut data, name, &token.value))?;
        let mut chain = std::mem::take(&mut self.chain);
        chain[start..].windows(2).try_for_each(|pair| self.join(&pair[0], &pair[1], &data, at))?;
        chain.truncate(start);
        self.chain = chain;
        Ok(())
    }

    #[inline]
    fn connector(&mut self) -> Reading<'a, ()> {
        let written = self.take()?.value.at;
        self.source.reached(written)?;
        match (self.direction, written) {
            (EdgeKind::OneWay, "--") => Err(SyntaxError::new(written, "a `digraph` joins nodes with `->`").into()),
            (EdgeKind::TwoWay, "->") => Err(SyntaxError::new(written, "a `graph` joins nodes with `--`").into()),
            _ => Ok(()),
        }
    }

    /// An edge from each node of one group to each node of the other.
    fn join(&mut self, from: &Group, to: &Group, data: &EdgeData<'a>, at: &'a str) -> Reading<'a, ()> {
        if let (Group::Node(from), Group::Node(to)) = (from, to) {
            return self.edge([*from, *to], data, at);
        }
        if self.members.is_empty(from) || self.members.is_empty(to) {
            return Ok(());
        }
        let (tails, heads) = (self.members.nodes(from), self.members.nodes(to));
        self.implied_edges = self.implied_edges.saturating_add(tails.len().saturating_mul(heads.len()));
        if self.implied_edges > MAX_IMPLIED_EDGES + self.source.text.len() {
            let limit = format!("the limit is {} and one for each byte", text::grouped(MAX_IMPLIED_EDGES));
            return Err(SyntaxError::new(at, format!("too many edges between whole subgraphs; {limit}")).into());
        }
        for &tail in &tails {
            self.source.check()?;
            heads.iter().try_for_each(|&head| self.edge([tail, head], data, at))?;
        }
        Ok(())
    }

    #[inline]
    fn edge(&mut self, ends: [NodeId; 2], data: &EdgeData<'a>, at: &'a str) -> Reading<'a, ()> {
        if self.direction == EdgeKind::OneWay && data.direction == Some(EdgeKind::TwoWay) {
            self.two_way_arcs += 1;
        }
        self.importer.edge(ends, data, at)?;
        Ok(())
    }
}
