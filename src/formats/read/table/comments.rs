//! What the comments at the top of a list say of its graph.

use crate::formats::importer::Importer;
use crate::formats::source::Source;
use crate::graph::EdgeKind;

/// Words that may come before `directed` in a declaration, as in `This is a weighted directed graph`.
const LEAD_INS: [&str; 19] = [
    "this",
    "is",
    "a",
    "an",
    "the",
    "file",
    "contains",
    "graph",
    "network",
    "type",
    "format",
    "kind",
    "weighted",
    "unweighted",
    "simple",
    "edge",
    "edges",
    "list",
    "of",
];

/// Words that may follow it.
const SUBJECTS: [&str; 12] = [
    "graph",
    "network",
    "multigraph",
    "weighted",
    "unweighted",
    "acyclic",
    "edge",
    "edges",
    "edgelist",
    "links",
    "arcs",
    "and",
];

/// Words by which a comment speaks of some other graph than this one.
const DERIVATIONS: [&str; 8] = ["not", "non", "made", "derived", "converted", "originally", "original", "was"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Statement {
    Declares(EdgeKind),
    /// It speaks of a directed graph, which may be this one.
    Mentions,
}

/// What the comments say besides the direction, which `read` gives to the importer.
pub(super) struct Comments<'a> {
    pub(super) says_undirected: bool,
    /// KONECT numbers the two sides of a bipartite graph separately.
    pub(super) is_bipartite: bool,
    /// The number of edges that a comment gives, and where.
    pub(super) stated_edges: Option<(usize, &'a str)>,
}

impl<'a> Comments<'a> {
    pub(super) fn read(comments: &[&'a str], source: &Source<'a>, importer: &mut Importer<'a>) -> Self {
        let statements = comments.iter().filter_map(|&comment: &&'a str| Some((statement(comment)?, comment)));
        let strongest = statements.min_by_key(|&(statement, _): &(Statement, &str)| statement == Statement::Mentions);
        match strongest {
            Some((Statement::Declares(direction), _)) => {
                // As arcs, rows that list a link both ways are joined by `--undirected`.
                let is_to_be_joined: bool = source.options.directed == Some(false);
                importer.set_direction(if is_to_be_joined { EdgeKind::OneWay } else { direction });
                let word: &str = if direction == EdgeKind::OneWay { "directed" } else { "undirected" };
                importer.note(format!("A comment at the top says that the graph is {word}."));
            }
            Some((Statement::Mentions, comment)) if source.options.directed.is_none() => importer.remark(
                comment,
                "this comment is not read as making the graph directed; --directed or --undirected settles it",
            ),
            _ => {}
        }
        let is_bipartite: bool = comments.first().is_some_and(|comment: &&str| comment.starts_with("% bip"));
        if is_bipartite {
            importer.note("The graph is bipartite, so names on its two sides start with `r` and `c`.");
        }
        Self {
            says_undirected: matches!(strongest, Some((Statement::Declares(EdgeKind::TwoWay), _))),
            is_bipartite,
            stated_edges: comments.iter().find_map(|&comment: &&'a str| stated_edges(comment)),
        }
    }
}

/// SNAP's `# Directed graph` and KONECT's `% sym` are declarations. Prose that has the word is not.
fn statement(comment: &str) -> Option<Statement> {
    let lower: String = comment.to_lowercase();
    let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word: &&str| !word.is_empty()).collect();
    let lead_in: usize = words.iter().take_while(|word: &&&str| LEAD_INS.contains(word)).count();
    let is_about_graph = |pair: &[&str]| pair[0] == "directed" && SUBJECTS.contains(&pair[1]);
    let is_hedged: bool = words.iter().any(|&word: &&str| word == "undirected" || DERIVATIONS.contains(&word));
    match words[lead_in..] {
        ["directed", "false" | "no" | "0", ..] | ["undirected" | "sym", ..] => {
            Some(Statement::Declares(EdgeKind::TwoWay))
        }
        ["directed"] | ["directed", "true" | "yes" | "1", ..] | ["asym" | "digraph", ..] => {
            Some(Statement::Declares(EdgeKind::OneWay))
        }
        ["directed", next, ..] if SUBJECTS.contains(&next) && (lead_in == 0 || !is_hedged) => {
            Some(Statement::Declares(EdgeKind::OneWay))
        }
        ["directed", next, ..] if next != "by" && !is_hedged => Some(Statement::Mentions),
        _ => (!is_hedged && words.windows(2).any(is_about_graph)).then_some(Statement::Mentions),
    }
}

/// The number in SNAP's `# Nodes: 5 Edges: 4`, and where it is written.
fn stated_edges(comment: &str) -> Option<(usize, &str)> {
    let (_, after): (&str, &str) = comment.split_once("Nodes:")?.1.split_once("Edges:")?;
    let count: &str = after.split_whitespace().next()?;
    Some((count.replace(',', "").parse().ok()?, count))
}
