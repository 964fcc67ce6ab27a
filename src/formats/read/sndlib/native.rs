//! SNDlib's native format: sections of words and brackets.

use super::network::{Link, Network, number};
use crate::formats::source::{Reading, Source, Value, unexpected};
use crate::graph::Point;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

pub(super) fn read<'a>(source: &'a Source<'a>, network: &mut Network<'a>) -> Reading<'a, ()> {
    let comments = lines(source.text).take_while(|line| !line.contains('('));
    comments.filter_map(|line| line.strip_prefix("# network ")).take(1).for_each(|title| network.title(title.trim()));
    let mut words: Words<'a> = Words { source, rest: source.text };
    while !words.peek().is_empty() {
        let section: &str = words.word("a section, such as NODES")?.at;
        words.expect("(")?;
        if !["NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS", "META"].contains(&section) {
            return Err(unexpected(section, "NODES, LINKS, DEMANDS, ADMISSIBLE_PATHS or META").into());
        }
        while !words.eat(")") {
            source.reached(words.rest)?;
            match section {
                "NODES" => node(&mut words, network)?,
                "LINKS" => link(&mut words, network)?,
                "DEMANDS" => demand(&mut words, network)?,
                _ => words.skip_item()?,
            }
        }
    }
    Ok(())
}

fn node<'a>(words: &mut Words<'a>, network: &mut Network<'a>) -> Result<(), SyntaxError<'a>> {
    let id: Value<'a> = words.word("a node, or `)`")?;
    let mut point: Option<Point> = None;
    if words.eat("(") {
        point = Some(Point { x: words.number()?, y: words.number()? });
        words.expect(")")?;
    }
    network.node(&id, point)
}

fn link<'a>(words: &mut Words<'a>, network: &mut Network<'a>) -> Result<(), SyntaxError<'a>> {
    let (id, ends): (Value<'a>, [Value<'a>; 2]) = (words.word("a link, or `)`")?, words.ends()?);
    let mut link: Link = Link::default();
    for number in &mut link.numbers {
        *number = words.number()?;
    }
    words.expect("(")?;
    while !words.eat(")") {
        link.modules.push([words.number()?, words.number()?]);
    }
    network.link(&id, &ends, &link)
}

fn demand<'a>(words: &mut Words<'a>, network: &mut Network<'a>) -> Result<(), SyntaxError<'a>> {
    words.word("a demand, or `)`")?;
    let ends: [Value<'a>; 2] = words.ends()?;
    words.number()?;
    let value: Value<'a> = words.word("the demand's value")?;
    if !words.eat("UNLIMITED") {
        words.number()?;
    }
    network.demand(&ends, &value)
}

struct Words<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
}

impl<'a> Words<'a> {
    /// The next word or bracket, past any comments and the first line's banner. Empty at the end.
    fn peek(&mut self) -> &'a str {
        let is_gap = |c: char| c.is_whitespace() || c == ',';
        loop {
            self.rest = self.rest.trim_start_matches(is_gap);
            match self.rest.chars().next() {
                None => return self.source.end(),
                Some('#' | '?') => self.rest = self.rest.trim_start_matches(|c: char| c != '\n' && c != '\r'),
                Some('(' | ')') => return &self.rest[..1],
                Some(_) => {
                    return self.rest.split(|c: char| is_gap(c) || "()#".contains(c)).next().unwrap_or(self.rest);
                }
            }
        }
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_there: bool = self.peek() == word;
        self.rest = &self.rest[if is_there { word.len() } else { 0 }..];
        is_there
    }

    fn expect(&mut self, bracket: &str) -> Result<(), SyntaxError<'a>> {
        if self.eat(bracket) { Ok(()) } else { Err(unexpected(self.peek(), &format!("`{bracket}`"))) }
    }

    fn word(&mut self, what: &str) -> Result<Value<'a>, SyntaxError<'a>> {
        match self.peek() {
            found @ ("" | "(" | ")") => Err(unexpected(found, what)),
            word => {
                self.rest = &self.rest[word.len()..];
                Ok(word.into())
            }
        }
    }

    fn number(&mut self) -> Result<f64, SyntaxError<'a>> {
        number(&self.word("a number")?)
    }

    fn ends(&mut self) -> Result<[Value<'a>; 2], SyntaxError<'a>> {
        self.expect("(")?;
        let ends: [Value<'a>; 2] = [self.word("a source")?, self.word("a target")?];
        self.expect(")").map(|()| ends)
    }

    /// A word, or a bracket with all that it holds.
    fn skip_item(&mut self) -> Result<(), SyntaxError<'a>> {
        let mut depth: usize = 0;
        loop {
            if self.eat("(") {
                depth += 1;
            } else if depth > 0 && self.eat(")") {
                depth -= 1;
            } else {
                self.word("`)`")?;
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }
}
