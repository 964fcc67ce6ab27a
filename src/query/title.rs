//! A query in words, for a picture of a street map, where its own text is a row of junctions' numbers.

use super::answer::Answer;
use super::arguments::Arguments;
use super::parse::Query;
use super::problems::naming;
use super::terms::{EdgeRef, NodeRef};
use crate::graph::{Graph, NodeId};
use crate::scene::places;

impl Answer {
    /// What stands above its picture: the query with the result, and under that the query's own text if it was reworded.
    pub(crate) fn title(&self, graph: &Graph) -> (String, Option<String>) {
        let words: Option<String> = in_words(&self.query, graph);
        let title: String = format!("{}: {}", words.as_ref().unwrap_or(&self.query), self.headline().join(", "));
        (title, words.map(|_: String| self.query.clone()))
    }
}

/// `path from Quay Road & Mill Lane to High Street`, without the options; `None` unless an end is a junction.
fn in_words(query: &str, graph: &Graph) -> Option<String> {
    let query: Query = Query::parse(query).ok()?;
    let Arguments { ends, edge, .. }: &Arguments = &query.arguments;
    let ends: Vec<NodeId> = ends.iter().map(|end: &NodeRef| end.resolve(graph).ok()).collect::<Option<_>>()?;
    let mut words: String = query.entry.name.to_owned();
    for (word, &end) in [" from ", " to "].into_iter().zip(&ends) {
        words.extend([word, &naming::node(graph, end)]);
    }
    let over =
        |edge: &EdgeRef| Some(naming::chosen(graph, *edge.resolve(graph).ok()?.first()?, edge.start(graph).ok()?));
    words.extend(edge.as_ref().and_then(over).map(|edge: String| format!(" over {edge}")));
    ends.iter().any(|&end: &NodeId| places::is_junction(graph.topology(), end)).then_some(words)
}
