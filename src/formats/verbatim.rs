//! The mark by which a file that pathscope wrote says that its attributes are only attributes.
//!
//! Without it a `label` would become the node's name, and a `length` the weight. In a marked file the
//! few names that the format itself needs are written with `_` after them, which reading takes off.

use super::source::is_one_of;

/// The graph attribute. Its value is the name of the edge attribute that holds the weights.
pub(super) const MARK: &str = "pathscope_weight";

/// The description of a GraphML key whose values are texts, although they look like lists.
pub(super) const TEXT_KEY: &str = "text, not lists";

/// The names that some format needs, among the attributes of nodes and among those of edges.
pub(super) const OF_NODES: &[&str] = &["id", "x", "y", "pos"];
pub(super) const OF_EDGES: &[&str] =
    &["weight", "cost", "tech", "technology", "directed", "dir", "source", "target", "key"];

/// Whether `name` looks like one of `reserved` that was moved out of the way.
pub(super) fn is_moved(name: &str, reserved: &[&str]) -> bool {
    name.ends_with('_') && is_one_of(name.trim_end_matches('_'), reserved)
}
