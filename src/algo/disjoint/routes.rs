//! Sets of routes: what they cost, where they clash, and how they are put together.

use rustc_hash::FxHashMap;

use super::problem::{Disjointness, Problem};
use crate::algo::elements::{Element, Risks};
use crate::algo::shortest::Trip;
use crate::algo::states::route_cost;
use crate::graph::{Cost, EdgeId, Hop, NodeId, Walk};

/// Walks from the source to the target, the cheapest first.
#[derive(Clone, Debug)]
pub(crate) struct Routes {
    pub(crate) walks: Vec<Walk>,
    pub(crate) costs: Vec<Cost>,
}

/// An element that is used more than once, and the first two hops that use it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clash {
    pub(super) element: Element,
    pub(super) hops: [Hop; 2],
}

impl Routes {
    pub(super) fn along(problem: Problem<'_>, edges: impl IntoIterator<Item = Vec<EdgeId>>) -> Self {
        let Trip { graph, source, .. } = *problem.trip;
        let with_cost = |edges: Vec<EdgeId>| {
            let walk: Walk = Walk::along(graph, source, edges);
            let cost: Cost = route_cost(graph, &walk);
            (walk, cost)
        };
        let mut priced: Vec<(Walk, Cost)> = edges.into_iter().map(with_cost).collect();
        priced.sort_by_key(|&(_, cost)| cost);
        priced.into_iter().collect()
    }

    pub(crate) fn cost(&self) -> Cost {
        self.costs.iter().copied().sum()
    }

    /// Every hop but the last of each route.
    pub(super) fn inner_hops(&self) -> impl Iterator<Item = Hop> {
        self.walks.iter().flat_map(|walk| walk.hops().take(walk.edges.len().saturating_sub(1)))
    }

    /// One for each element, in the elements' order.
    pub(super) fn clashes(&self, disjointness: Disjointness) -> Vec<Clash> {
        let mut hops: Vec<Hop> = self.inner_hops().collect();
        hops.sort_by_key(|&hop| disjointness.element(hop));
        let shared =
            hops.chunk_by(|&a, &b| disjointness.element(a) == disjointness.element(b)).filter(|uses| uses.len() > 1);
        shared.map(|uses| Clash { element: disjointness.element(uses[0]), hops: [uses[0], uses[1]] }).collect()
    }

    /// What keeps these routes from being disjoint.
    pub(crate) fn shared_elements(&self, disjointness: Disjointness) -> Vec<Element> {
        self.clashes(disjointness).iter().map(|clash| clash.element).collect()
    }

    /// What lies on more than one of the routes, in order: edges, and for node-disjointness also
    /// inner nodes and risks.
    pub(crate) fn common(&self, disjointness: Disjointness, risks: &Risks) -> Vec<Element> {
        repeated(self.walks.iter().flat_map(|walk: &Walk| elements_of(walk, disjointness, risks)))
    }

    /// Disjoint routes made by leaving edges out, if that is enough.
    pub(super) fn mended(&self, problem: Problem<'_>) -> Option<Self> {
        Some(self.shortened(problem)).filter(|routes: &Self| routes.clashes(problem.disjointness).is_empty())
    }

    /// Without the loops of each route or, for edge-disjointness, without the edges taken both ways.
    pub(super) fn shortened(&self, problem: Problem<'_>) -> Self {
        match problem.disjointness {
            Disjointness::Node => {
                Self::along(problem, self.walks.iter().map(|walk| without_loops(walk, |_| true).edges))
            }
            Disjointness::Edge => Self::along(problem, self.uncrossed()),
        }
    }

    /// Where an edge is taken both ways, each route goes on as the other would have. With
    /// transitions that obey the triangle inequality this never costs more.
    fn uncrossed(&self) -> Vec<Vec<EdgeId>> {
        type Position = (usize, usize);
        let mut unmatched: FxHashMap<(NodeId, EdgeId), Position> = FxHashMap::default();
        let mut opposite: FxHashMap<Position, Position> = FxHashMap::default();
        for (route, walk) in self.walks.iter().enumerate() {
            for (place, hop) in walk.hops().enumerate() {
                if let Some(other) = unmatched.remove(&(hop.to, hop.edge)) {
                    opposite.extend([((route, place), other), (other, (route, place))]);
                } else {
                    unmatched.insert((hop.from, hop.edge), (route, place));
                }
            }
        }
        let follow = |mut route: usize| {
            let (mut edges, mut place): (Vec<EdgeId>, usize) = (Vec::new(), 0);
            while let Some(&edge) = self.walks[route].edges.get(place) {
                match opposite.get(&(route, place)) {
                    Some(&other) => (route, place) = other,
                    None => edges.push(edge),
                }
                place += 1;
            }
            edges
        };
        (0..self.walks.len()).map(follow).collect()
    }
}

impl FromIterator<(Walk, Cost)> for Routes {
    fn from_iter<I: IntoIterator<Item = (Walk, Cost)>>(routes: I) -> Self {
        let (walks, costs): (Vec<Walk>, Vec<Cost>) = routes.into_iter().unzip();
        Self { walks, costs }
    }
}

/// What a walk uses that a disjoint one may not, each once and in order.
pub(super) fn elements_of(walk: &Walk, disjointness: Disjointness, risks: &Risks) -> Vec<Element> {
    let mut elements: Vec<Element> = walk.edges.iter().copied().map(Element::Edge).collect();
    if disjointness == Disjointness::Node {
        elements.extend(walk.nodes.get(1..walk.edges.len()).unwrap_or_default().iter().copied().map(Element::Node));
        elements.extend(risks.along(&walk.edges).into_iter().map(Element::Risk));
    }
    elements.sort_unstable();
    elements.dedup();
    elements
}

/// The elements that come more than once, in order.
pub(super) fn repeated(elements: impl Iterator<Item = Element>) -> Vec<Element> {
    let mut all: Vec<Element> = elements.collect();
    all.sort_unstable();
    all.chunk_by(Element::eq).filter(|uses| uses.len() > 1).map(|uses: &[Element]| uses[0]).collect()
}

/// The first two hops by which a walk uses a node twice or, for edge-disjointness, an edge.
pub(super) fn repetition(walk: &Walk, disjointness: Disjointness) -> Option<[Hop; 2]> {
    let mut seen: FxHashMap<Element, Hop> = FxHashMap::default();
    walk.hops().find_map(|hop: Hop| Some([seen.insert(disjointness.element(hop), hop)?, hop]))
}

/// The walk without what lies between two visits to a node that `counts`.
pub(super) fn without_loops(walk: &Walk, counts: impl Fn(NodeId) -> bool) -> Walk {
    let places = walk.nodes.iter().enumerate().map(|(place, &node)| (node, place));
    let last_visit: FxHashMap<NodeId, usize> = places.filter(|&(node, _)| counts(node)).collect();
    let (mut nodes, mut edges, mut place): (Vec<NodeId>, Vec<EdgeId>, usize) = (Vec::new(), Vec::new(), 0);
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
        let (mut edges, mut place): (Vec<EdgeId>, usize) = (Vec::new(), 0);
        for detour in detours.iter().skip(turn).step_by(2) {
            edges.extend(first[place..detour.leaves].iter().chain(&detour.edges));
            place = detour.rejoins;
        }
        edges.extend(&first[place..]);
        edges
    })
}
