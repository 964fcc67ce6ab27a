//! One link: an object, or an array of two ends and perhaps a weight.

use super::fields::{self, WRAPPERS};
use super::nodes::{Id, Nodes};
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, Typing};
use crate::formats::importer::directions;
use crate::formats::read::json_scanner::{Kind, Scanner};
use crate::formats::source::{Reading, Source, Value, is_one_of, unexpected};
use crate::formats::vocabulary::{JSON_ENDS, MIXABLE_ENDS};
use crate::graph::{Choices, EdgeKind, NodeId};
use crate::text::syntax::SyntaxError;
use crate::text::{self, cited};

/// Reads links, and remembers which keys held the ends of the last.
pub(super) struct Links<'a> {
    source: &'a Source<'a>,
    keys: Option<[String; 2]>,
    ends: [Option<Id<'a>>; 2],
    data: EdgeData<'a>,
    /// Whether the link's arrow points from the second end to the first.
    is_reversed: bool,
    /// Whether React Flow draws a marker at the first end, and at the second.
    markers: [bool; 2],
    /// In a multigraph of NetworkX, `key` only tells parallel edges apart, as their numbers do here.
    pub(super) is_multigraph: bool,
}

impl<'a> Links<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Self {
        Self {
            source,
            keys: None,
            ends: [None, None],
            data: EdgeData::default(),
            is_reversed: false,
            markers: [false; 2],
            is_multigraph: false,
        }
    }

    /// Whether the object here has two ends, where nodes and links share a list.
    pub(super) fn is_at_link(&self, scanner: Scanner<'a>) -> Reading<'a, bool> {
        let keys: Vec<String> = fields::keys(scanner)?;
        let wanted: [&str; 2] = self.source.options.ends.as_ref().map_or(JSON_ENDS[0], |[from, to]| [from, to]);
        Ok(wanted.iter().all(|end: &&str| keys.iter().any(|key: &String| key.eq_ignore_ascii_case(end))))
    }

    /// Whether the object here has two ends under any of the usual keys.
    pub(super) fn is_like_link(scanner: Scanner<'a>) -> Reading<'a, bool> {
        let keys: Vec<String> = fields::keys(scanner)?.iter().map(|key: &String| fields::plain(key)).collect();
        Ok(JSON_ENDS
            .iter()
            .any(|ends: &[&str; 2]| ends.iter().all(|end: &&str| keys.iter().any(|key: &String| key == end))))
    }

    /// Whether the ends are those of ArangoDB or Neptune, whose edges are one-way.
    pub(super) fn are_of_database(&self) -> bool {
        self.keys.as_ref().is_some_and(|[from, _]: &[String; 2]| matches!(from.as_str(), "_from" | "~from"))
    }

    /// Warns if the first link, at `at`, has other keys that are as likely to be its ends.
    fn remark_on_rival(&self, at: &'a str, importer: &mut Importer<'a>) {
        let choices: &Choices = &self.source.choices();
        let is_plain = |[from, _]: &[String; 2]| is_one_of(from, &["from", "src", "u"]);
        if let [chosen, other, ..] = choices.end_pairs.as_slice()
            && is_plain(chosen)
            && is_plain(other)
            && self.source.options.ends.is_none()
        {
            let ([from, to], [chosen, other]): ([String; 2], [String; 2]) =
                (chosen.each_ref().map(|key: &String| cited(key)), [chosen.join(","), other.join(",")]);
            importer.remark(
                at,
                format!("links go from {from} to {to}, but other keys fit too; give --ends {chosen} or --ends {other}"),
            );
        }
    }

    pub(super) fn read(
        &mut self,
        scanner: &mut Scanner<'a>,
        nodes: &mut Nodes<'a>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, ()> {
        let (start, at): (Scanner<'a>, &'a str) = (*scanner, scanner.here());
        self.clear();
        match scanner.kind() {
            Kind::Object => {
                if self.keys.is_some() {
                    self.read_fields(scanner, importer)?;
                }
                // The links of one file nearly always have the same keys, so these are sought only when they fail.
                if self.ends.iter().any(Option::is_none) {
                    let keys: [String; 2] = self.choose_keys(start)?;
                    if self.keys.replace(keys).is_none() {
                        self.remark_on_rival(at, importer);
                    }
                    *scanner = start;
                    self.clear();
                    self.read_fields(scanner, importer)?;
                }
            }
            Kind::Array => self.read_items(scanner, importer)?,
            Kind::String | Kind::Bare => return Err(unexpected(at, "a link, with a `source` and a `target`").into()),
        }
        let mut ends: [Option<NodeId>; 2] = [None, None];
        for side in 0..2 {
            let lacking = || SyntaxError::new(at, format!("this link has no `{}`", JSON_ENDS[0][side]));
            ends[side] = nodes.resolve(self.ends[side].as_ref().ok_or_else(lacking)?, importer)?;
        }
        if let [Some(from), Some(to)] = ends {
            importer.edge(if self.is_reversed { [to, from] } else { [from, to] }, &self.data, at)?;
        }
        Ok(())
    }

    #[inline]
    fn clear(&mut self) {
        (self.ends, self.is_reversed, self.markers) = ([None, None], false, [false; 2]);
        self.data.clear();
    }

    #[cold]
    fn choose_keys(&self, link: Scanner<'a>) -> Reading<'a, [String; 2]> {
        let keys: Vec<String> = fields::keys(link)?;
        let find = |wanted: &str| {
            let is_alike = |key: &&String| key.eq_ignore_ascii_case(wanted) || fields::plain(key) == wanted;
            keys.iter().find(|key: &&String| *key == wanted).or_else(|| keys.iter().find(is_alike)).cloned()
        };
        let both = |[from, to]: [&str; 2]| Some([find(from)?, find(to)?]).filter(|[from, to]| from != to);
        let any = |side: usize| JSON_ENDS[..MIXABLE_ENDS].iter().find_map(|pair: &[&str; 2]| find(pair[side]));
        let pairs: Vec<[String; 2]> = JSON_ENDS.into_iter().filter_map(both).collect();
        let chosen: Option<[String; 2]> = match &self.source.options.ends {
            Some([from, to]) => both([from, to]),
            None => pairs.first().cloned().or_else(|| Some([any(0)?, any(1)?])),
        };
        if self.keys.is_none() {
            let choices: &mut Choices = &mut self.source.choices();
            (choices.ends, choices.end_pairs, choices.columns) = (chosen.clone(), pairs, keys.clone());
        }
        chosen.ok_or_else(|| {
            const MOST_LISTED: usize = 12;
            let missing: &str = match &self.source.options.ends {
                Some([from, to]) => {
                    if find(from).is_none() {
                        from
                    } else {
                        to
                    }
                }
                None => JSON_ENDS[0][usize::from(any(0).is_some())],
            };
            let known: String = text::listed(keys.iter().take(MOST_LISTED).map(|key: &String| cited(key)), "and");
            let advice: String =
                if keys.len() < 2 { String::new() } else { format!("; --ends can name two of {known}") };
            SyntaxError::new(link.here(), format!("this link has no {}{advice}", cited(missing))).into()
        })
    }

    fn read_fields(&mut self, scanner: &mut Scanner<'a>, importer: &mut Importer<'a>) -> Reading<'a, ()> {
        scanner.object(|scanner: &mut Scanner<'a>, key: &str| {
            let side: Option<usize> = self.keys.iter().flatten().position(|end: &String| end == key);
            match side.filter(|&side: &usize| self.ends[side].is_none()) {
                Some(side) => self.ends[side] = Some(Id::of_end(scanner)?),
                // Graphlib has a link's attributes in its `value`.
                None if scanner.kind() == Kind::Object && (is_one_of(key, &WRAPPERS) || key == "value") => {
                    self.read_fields(scanner, importer)?
                }
                None if key == "key" && self.is_multigraph => scanner.skip()?,
                None if key == "arrows" && !importer.has_direction() => self.point(arrowheads(scanner)?),
                None if matches!(key, "markerStart" | "markerEnd") && !importer.has_direction() => {
                    if !matches!(&*scanner.value()?.text, "" | "false") {
                        self.markers[usize::from(key == "markerEnd")] = true;
                        self.point(self.markers);
                    }
                }
                None => {
                    let (value, typing): (Value<'a>, Typing) = fields::typed_value(scanner)?;
                    // Graphology marks the two-way edges of a mixed graph.
                    match (key == "undirected" && !importer.is_own_file()).then(|| directions::answer(&value.text)) {
                        Some(Some(true)) => self.data.direction = Some(EdgeKind::TwoWay),
                        Some(Some(false)) => self.data.direction = Some(EdgeKind::OneWay),
                        _ => importer.typed_edge_attribute(&mut self.data, key, &value, typing),
                    }
                }
            }
            Ok(())
        })
    }

    /// Takes the direction from the ends that have an arrowhead.
    fn point(&mut self, [at_first, at_second]: [bool; 2]) {
        self.data.direction = Some(if at_first == at_second { EdgeKind::TwoWay } else { EdgeKind::OneWay });
        self.is_reversed = at_first && !at_second;
    }

    fn read_items(&mut self, scanner: &mut Scanner<'a>, importer: &mut Importer<'a>) -> Reading<'a, ()> {
        let mut count: usize = 0;
        scanner.array(|scanner: &mut Scanner<'a>| {
            match count {
                0 | 1 => self.ends[count] = Some(Id::of_end(scanner)?),
                _ if scanner.kind() == Kind::Object => self.read_fields(scanner, importer)?,
                2 => importer.edge_attribute(&mut self.data, "weight", &scanner.value()?),
                _ => return Err(unexpected(scanner.here(), "only two ends and a weight").into()),
            }
            count += 1;
            Ok(())
        })
    }
}

/// Whether vis.js draws an arrowhead that points at the first end, and one that points at the second.
/// It takes `"to, from"`, `{"to": true}` and `{"to": {"enabled": true}}`.
pub(super) fn arrowheads<'a>(scanner: &mut Scanner<'a>) -> Reading<'a, [bool; 2]> {
    if scanner.kind() != Kind::Object {
        let text: String = scanner.value()?.text.to_lowercase();
        return Ok([text.contains("from"), text.contains("to") || (text.contains("middle") && !text.contains("from"))]);
    }
    let mut heads: [bool; 2] = [false; 2];
    scanner.object(|scanner: &mut Scanner<'a>, place: &str| {
        let setting: String = scanner.value()?.text.split_whitespace().collect();
        heads[usize::from(place != "from")] |=
            !matches!(&*setting, "false" | "") && !setting.contains("\"enabled\":false");
        Ok(())
    })?;
    Ok(heads)
}
