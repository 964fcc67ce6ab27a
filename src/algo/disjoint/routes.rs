//! Pairs of routes: what they cost, where they clash, and how they are put together.

use rustc_hash::FxHashMap;

use super::{Kind, Problem};
use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, TechId, Walk};

/// Something that can fail, and so may be used only once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Part {
    Node(NodeId),
    Edge(EdgeId),
}

impl Kind {
    /// What a hop uses up, unless it ends at the target.
    pub(super) fn part(self, hop: Hop) -> Part {
        match self {
            Self::Node => Part::Node(hop.to),
            Self::Edge => Part::Edge(hop.edge),
        }
    }
}

/// A route's change from one named technology to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    /// The index of the node on the route.
    pub(crate) place: usize,
    pub(crate) node: NodeId,
    pub(crate) from: TechId,
    pub(crate) to: TechId,
    pub(crate) cost: Cost,
}

/// In the order travelled, the free ones included.
pub(crate) fn changes(graph: &Graph, walk: &Walk) -> impl Iterator<Item = Change> {
    (1..walk.edges.len()).filter_map(move |place| {
        let (node, from, to) =
            (walk.nodes[place], graph.technology(walk.edges[place - 1])?, graph.technology(walk.edges[place])?);
        (from != to).then(|| Change { place, node, from, to, cost: graph.transition_cost(node, Some(from), Some(to)) })
    })
}

/// Transmission plus transitions.
pub(crate) fn route_cost(graph: &Graph, walk: &Walk) -> Cost {
    walk.cost(graph) + changes(graph, walk).map(|change| change.cost).sum()
}

/// Two walks from the source to the target, the cheaper first.
#[derive(Clone, Debug)]
pub(crate) struct Routes {
    pub(crate) walks: [Walk; 2],
    pub(crate) costs: [Cost; 2],
}

/// A part that is used more than once, and the first two hops that use it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clash {
    pub(super) part: Part,
    pub(super) hops: [Hop; 2],
}

impl Routes {
    pub(super) fn along(problem: Problem<'_>, edges: [Vec<EdgeId>; 2]) -> Self {
        let mut walks = edges.map(|edges| Walk::along(problem.graph, problem.source, edges));
        let mut costs = walks.each_ref().map(|walk| route_cost(problem.graph, walk));
        if costs[1] < costs[0] {
            walks.reverse();
            costs.reverse();
        }
        Self { walks, costs }
    }

    pub(crate) fn cost(&self) -> Cost {
        self.costs[0] + self.costs[1]
    }

    /// Every hop but the last of each route.
    pub(super) fn inner_hops(&self) -> impl Iterator<Item = Hop> {
        self.walks.iter().flat_map(|walk| walk.hops().take(walk.edges.len().saturating_sub(1)))
    }

    /// One for each part, in the parts' order.
    pub(super) fn clashes(&self, kind: Kind) -> Vec<Clash> {
        let mut hops: Vec<Hop> = self.inner_hops().collect();
        hops.sort_by_key(|&hop| kind.part(hop));
        let shared = hops.chunk_by(|&a, &b| kind.part(a) == kind.part(b)).filter(|uses| uses.len() > 1);
        shared.map(|uses| Clash { part: kind.part(uses[0]), hops: [uses[0], uses[1]] }).collect()
    }

    /// What keeps these routes from being disjoint.
    pub(crate) fn shared_parts(&self, kind: Kind) -> Vec<Part> {
        self.clashes(kind).iter().map(|clash| clash.part).collect()
    }

    /// Disjoint routes made by leaving edges out, if that is enough.
    pub(super) fn mended(&self, problem: Problem<'_>) -> Option<Self> {
        let edges = match problem.kind {
            Kind::Node => self.walks.each_ref().map(|walk| without_loops(walk, |_| true).edges),
            Kind::Edge => self.uncrossed(),
        };
        Some(Self::along(problem, edges)).filter(|routes| routes.clashes(problem.kind).is_empty())
    }

    /// Where an edge is taken both ways, each comer goes on as the other would have. With
    /// transitions that obey the triangle inequality this never costs more.
    fn uncrossed(&self) -> [Vec<EdgeId>; 2] {
        let (mut seen, mut opposite) = (FxHashMap::default(), FxHashMap::default());
        for (route, walk) in self.walks.iter().enumerate() {
            for (place, &edge) in walk.edges.iter().enumerate() {
                if let Some(other) = seen.insert(edge, (route, place)) {
                    opposite.extend([((route, place), other), (other, (route, place))]);
                }
            }
        }
        [0, 1].map(|mut route| {
            let (mut edges, mut place) = (Vec::new(), 0);
            while let Some(&edge) = self.walks[route].edges.get(place) {
                match opposite.get(&(route, place)) {
                    Some(&other) => (route, place) = other,
                    None => edges.push(edge),
                }
                place += 1;
            }
            edges
        })
    }
}

/// The walk without what lies between two visits to a node that `counts`.
pub(super) fn without_loops(walk: &Walk, counts: impl Fn(NodeId) -> bool) -> Walk {
    let places = walk.nodes.iter().enumerate().map(|(place, &node)| (node, place));
    let last_visit: FxHashMap<NodeId, usize> = places.filter(|&(node, _)| counts(node)).collect();
    let (mut nodes, mut edges, mut place) = (Vec::new(), Vec::new(), 0);
    while let Some(&node) = walk.nodes.get(place) {
        place = last_visit.get(&node).copied().unwrap_or(place);
        nodes.push(node);
        edges.extend(walk.edges.get(place));
        place += 1;
    }
    Walk { nodes, edges }
}

/// A stretch of the second path, between two places on the first that are counted in edges.
#[derive(Clone, Debug)]
pub(super) struct Detour {
    pub(super) leaves: usize,
    pub(super) rejoins: usize,
    pub(super) edges: Vec<EdgeId>,
}

/// The two routes take the detours in turn, and follow the first path between them.
/// This is step 4 of Reassemble-Path, and the last step of Suurballe's algorithm.
pub(super) fn reassemble(first: &[EdgeId], detours: &[Detour]) -> [Vec<EdgeId>; 2] {
    [1, 0].map(|turn| {
        let (mut edges, mut place) = (Vec::new(), 0);
        for detour in detours.iter().skip(turn).step_by(2) {
            edges.extend(first[place..detour.leaves].iter().chain(&detour.edges));
            place = detour.rejoins;
        }
        edges.extend(&first[place..]);
        edges
    })
}
