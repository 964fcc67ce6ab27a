//! Graphviz's DOT language.

mod attributes;
mod labels;
mod members;
mod strict;
mod tokens;

use std::borrow::Cow;

use self::attributes::{Arrow, Attribute, Defaults};
use self::members::{Group, Members, Scope};
use self::strict::{Merged, StrictEdges};
use self::tokens::{Kind, Token, Tokens};
use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::EdgeData;
use crate::formats::source::{MAX_NESTING, Reading, Source, Tally, Value, limit_at, too_deep, unexpected};
use crate::graph::{EdgeKind, Graph, NodeId};
use crate::text;
use crate::text::syntax::SyntaxError;

/// The places of the two kinds of defaults.
const OF_NODES: usize = 0;
const OF_EDGES: usize = 1;

/// Edges between whole subgraphs may come to this many, and one more for each byte of the file.
const MAX_IMPLIED_EDGES: usize = 10_000_000;

/// Whether the text starts with `graph {`, `strict digraph NAME {` or the like.
pub(crate) fn fits(head: &str) -> bool {
    let mut tokens = Tokens::new(head);
    let mut start = std::iter::from_fn(|| tokens.token().ok()).take(4).skip_while(|token| token.is_keyword("strict"));
    start.next().is_some_and(|token| token.is_keyword("graph") || token.is_keyword("digraph"))
        && start.find(|token| !token.is_id()).is_some_and(|token| token.kind == Kind::Symbol(b'{'))
}

/// Most strict graphs repeat no edge, so edges are held back only on a second reading of one that does.
pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut parser: Parser<'a> = Parser::new(source)?;
    parser.graph()?;
    let is_ordered: bool = parser.direction == EdgeKind::OneWay && parser.reversed_arcs == 0;
    if parser.is_strict && strict::has_repeats(parser.importer.so_far(), is_ordered) {
        parser = Parser { held: Some(StrictEdges::default()), ..Parser::new(source)? };
        parser.graph()?;
    }
    parser.finish()
}

struct Parser<'a> {
    source: &'a Source<'a>,
    tokens: Tokens<'a>,
    next: Token<'a>,
    importer: Importer<'a>,
    direction: EdgeKind,
    is_strict: bool,
    held: Option<StrictEdges<'a>>,
    members: Members<'a>,
    defaults: [Defaults<'a>; 2],
    /// The attributes of the latest statement, and what they make of its edges.
    list: Vec<Attribute<'a>>,
    data: EdgeData<'a>,
    /// The ends read so far of each statement in progress, outermost first.
    chain: Vec<Group>,
    scope: Scope,
    depth: usize,
    implied_edges: usize,
    two_way_arcs: usize,
    one_way_edges: usize,
    reversed_arcs: usize,
    stray_numbers: Tally<'a>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source<'a>) -> Reading<'a, Self> {
        let mut tokens: Tokens<'a> = Tokens::new(source.text);
        Ok(Self {
            source,
            next: tokens.token()?,
            tokens,
            importer: Importer::new(source, Format::Dot),
            direction: EdgeKind::TwoWay,
            is_strict: false,
            held: None,
            members: Members::default(),
            defaults: Default::default(),
            list: Vec::new(),
            data: EdgeData::default(),
            chain: Vec::new(),
            scope: Scope::Root,
            depth: 0,
            implied_edges: 0,
            two_way_arcs: 0,
            one_way_edges: 0,
            reversed_arcs: 0,
            stray_numbers: Tally::default(),
        })
    }

    fn finish(mut self) -> Reading<'a, Graph> {
        let held: StrictEdges<'a> = self.held.take().unwrap_or_default();
        let repeats: usize = held.repeats;
        for Merged { ends, at, defaults, own } in held.into_edges() {
            self.source.check()?;
            self.data.clear();
            let arrow: Arrow = attributes::of_edge(&mut self.importer, &mut self.data, defaults.under(&own));
            self.edge(ends, arrow, at)?;
        }
        let mut importer: Importer<'a> = self.importer;
        if !importer.is_own_file() {
            attributes::label_names_of_several_lines(&mut importer).map_err(limit_at(self.source.end()))?;
        }
        importer.remark_on(
            self.tokens.split_numerals,
            "a name cannot start with a digit, so this number is read on its own",
        );
        importer.remark_on(self.stray_numbers, "this number belongs to no attribute, and is passed over");
        let counted: [(usize, &str, &str); 4] = [
            (repeats, "The graph is `strict`, so an earlier edge takes the place of", "repeated edge"),
            (self.two_way_arcs, "`dir=none` or `dir=both` makes two-way edges of", "arc"),
            (self.one_way_edges, "`dir=forward` or `dir=back` makes arcs of", "edge"),
            (self.reversed_arcs, "As in the picture, `dir=back` reverses", "arc"),
        ];
        for (count, what, noun) in counted.into_iter().filter(|&(count, ..): &(usize, &str, &str)| count > 0) {
            importer.note(format!("{what} {}.", text::count(count, noun)));
        }
        importer.finish_and_review()
    }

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
            self.is_strict = true;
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
        self.body()?;
        self.eat(b';')?;
        if ["graph", "digraph", "strict"].iter().any(|keyword| self.next.is_keyword(keyword)) {
            self.importer.remark(self.next.value.at, "only the first graph is read, and nothing from here on");
        } else if self.next.kind != Kind::End {
            return Err(self.expected("nothing after the graph's last `}`").into());
        }
        Ok(())
    }

    /// Statements in braces.
    fn body(&mut self) -> Reading<'a, ()> {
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
                self.statement()?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn statement(&mut self) -> Reading<'a, ()> {
        let at = self.next.value.at;
        if ["node", "edge", "graph"].iter().any(|keyword| self.next.is_keyword(keyword)) {
            return Ok(self.set_defaults()?);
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
            self.subgraph("a statement or `}`")?
        };
        match self.next.kind {
            Kind::Connector => self.edges(first, at),
            _ if starts_with_node => self.node_attributes(&first),
            _ => Ok(self.attributes()?),
        }
    }

    /// `node [...]`, `edge [...]` or `graph [...]`.
    fn set_defaults(&mut self) -> Result<(), SyntaxError<'a>> {
        let keyword = self.take()?;
        if self.next.kind != Kind::Symbol(b'[') {
            let word = keyword.value.at;
            return Err(SyntaxError::new(word, format!("expected `[` after `{word}`; as a name, it needs quotes")));
        }
        self.attributes()?;
        if keyword.is_keyword("graph") {
            for Attribute { name, token } in std::mem::take(&mut self.list) {
                self.graph_attribute(&name, &token);
            }
            return Ok(());
        }
        let kind: usize = if keyword.is_keyword("node") { OF_NODES } else { OF_EDGES };
        if let Some(own) = self.members.defaults(self.scope) {
            own[kind].update(&self.list)?;
        }
        self.defaults[kind].update(&self.list)
    }

    /// Reads any number of lists in brackets into `list`.
    #[inline]
    fn attributes(&mut self) -> Result<(), SyntaxError<'a>> {
        self.list.clear();
        while self.eat(b'[')? {
            while !self.eat(b']')? {
                let name: Value<'a> = self.id("an attribute or `]`")?.value;
                if self.eat(b'=')? {
                    let token: Token<'a> = self.id("a value")?;
                    self.list.push(Attribute { name: name.text, token });
                } else if name.at.starts_with(|first: char| first.is_ascii_digit()) {
                    self.continue_number(name.at);
                }
                while self.eat(b',')? || self.eat(b';')? {}
            }
        }
        Ok(())
    }

    /// To the grammar, `weight=2,5` is two attributes. It was written by a program that uses decimal commas.
    #[cold]
    fn continue_number(&mut self, digits: &'a str) {
        let after: std::ops::Range<usize> = self.source.span(digits);
        let follows = |last: &&mut Attribute<'a>| {
            let at: &str = last.token.value.at;
            at.ends_with(|end: char| end.is_ascii_digit())
                && &self.source.text[self.source.span(at).end..after.start] == ","
        };
        match self.list.last_mut().filter(follows) {
            Some(last) => {
                let at: &'a str = &self.source.text[self.source.span(last.token.value.at).start..after.end];
                last.token.value = Value { text: Cow::Borrowed(at), at };
            }
            None => self.stray_numbers.add(digits),
        }
    }

    fn graph_attribute(&mut self, name: &str, value: &Token<'a>) {
        if self.depth == 1 && value.kind == Kind::Id {
            self.importer.graph_attribute(name, &value.value.text);
        }
    }

    fn node_attributes(&mut self, group: &Group) -> Reading<'a, ()> {
        self.attributes()?;
        if !self.list.is_empty() {
            for node in self.members.nodes(group) {
                attributes::of_node(&mut self.importer, node, &self.list)?;
            }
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
        let known: usize = self.importer.so_far().node_count();
        let node: NodeId = self.importer.node(id)?;
        if node.index() == known && !self.defaults[OF_NODES].list().is_empty() {
            attributes::of_node(&mut self.importer, node, self.defaults[OF_NODES].list())?;
        }
        Ok(node)
    }

    /// `what` says what else could have stood here.
    fn subgraph(&mut self, what: &str) -> Reading<'a, Group> {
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
            // Changes to the defaults end with the subgraph.
            let outer: [Defaults<'a>; 2] = self.defaults.clone();
            for (defaults, own) in self.defaults.iter_mut().zip(self.members.defaults(scope).into_iter().flatten()) {
                defaults.update(own.list())?;
            }
            let parent = std::mem::replace(&mut self.scope, scope);
            self.body()?;
            (self.scope, self.defaults) = (parent, outer);
        }
        Ok(self.members.close(scope, start))
    }

    fn edges(&mut self, first: Group, at: &'a str) -> Reading<'a, ()> {
        let start = self.chain.len();
        self.chain.push(first);
        while self.next.kind == Kind::Connector {
            self.connector()?;
            let group = if self.next.is_id() {
                let id = self.take()?.value;
                self.nodes(&id)?
            } else {
                self.subgraph("a node or a subgraph")?
            };
            self.chain.push(group);
        }
        self.attributes()?;
        self.data.clear();
        let arrow: Arrow = match self.held {
            Some(_) => Arrow::Unstated,
            None => attributes::of_edge(&mut self.importer, &mut self.data, self.defaults[OF_EDGES].under(&self.list)),
        };
        let mut chain = std::mem::take(&mut self.chain);
        chain[start..].windows(2).try_for_each(|pair| self.join(&pair[0], &pair[1], arrow, at))?;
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
    fn join(&mut self, from: &Group, to: &Group, arrow: Arrow, at: &'a str) -> Reading<'a, ()> {
        if let (Group::Node(from), Group::Node(to)) = (from, to) {
            return self.add_or_hold([*from, *to], arrow, at);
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
            heads.iter().try_for_each(|&head| self.add_or_hold([tail, head], arrow, at))?;
        }
        Ok(())
    }

    #[inline]
    fn add_or_hold(&mut self, ends: [NodeId; 2], arrow: Arrow, at: &'a str) -> Reading<'a, ()> {
        let Some(held) = &mut self.held else { return self.edge(ends, arrow, at) };
        held.add(
            Merged { ends, at, defaults: self.defaults[OF_EDGES].clone(), own: self.list.clone() },
            self.direction,
        );
        if held.attribute_count > self.importer.most_values() {
            return Err(SyntaxError::new(at, "these edges have too many attributes between them").into());
        }
        Ok(())
    }

    #[inline]
    fn edge(&mut self, [from, to]: [NodeId; 2], arrow: Arrow, at: &'a str) -> Reading<'a, ()> {
        match (self.direction, arrow) {
            (EdgeKind::OneWay, Arrow::Even) => self.two_way_arcs += 1,
            (EdgeKind::OneWay, Arrow::Back) => self.reversed_arcs += 1,
            (EdgeKind::TwoWay, Arrow::Forward | Arrow::Back) => self.one_way_edges += 1,
            _ => {}
        }
        self.importer.edge(if arrow == Arrow::Back { [to, from] } else { [from, to] }, &self.data, at)?;
        Ok(())
    }
}
