//! A lower bound for nearly planar graphs, which without arcs is mostly the optimum itself.
//!
//! Within a drawing that leaves out k overpasses, a diversion is some cycles of faces, and one of them
//! crosses EDGE. Either that one also parts S from T, or a leg takes overpasses from cycle to cycle:
//!
//! ```text
//!    .-----------.        .--------.   .--------.
//!   ( S ------- u )      ( S ---- a-)-(-b ---- u )
//!    '-----------'        '--------'   '--------'
//!        direct             a chain over a--b
//! ```
//!
//! Each *link* of a chain is a cycle that parts two pairs of nodes: the posts, the ends of an overpass,
//! or S and T. So a shortest path over the overpasses is a bound. Links start with the distances between
//! faces as their bounds, and those on the shortest path are refined by the odd paths of `dual`, until
//! it has only refined ones. There are O(k²) links, few need refining, and an odd path takes O(m log n)
//! time. An edge counts with the cheaper of its two directions.

use fixedbitset::FixedBitSet;

use super::drawing::{Drawing, Overpass};
use crate::algo::divert::dual::Dual;
use crate::algo::divert::instance::Instance;
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::{CutSide, Dart, MaxFlow};
use crate::algo::planar::FaceId;
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Clock, Halt};
use crate::base::control::Control;
use crate::graph::{Cost, EdgeId, NodeId};

/// The work of an odd path, for each edge of the graph.
const ODD_PATH_STEPS: usize = 6;

/// Two places, each a pair of nodes. An overpass has its own index, and then come the posts, and then S and T.
type Joint = (usize, usize);

/// What is known of the cheapest cycle that parts two pairs.
#[derive(Clone, Default)]
struct Link {
    bound: Cost,
    /// Once it is refined, the edges of the cycle that gave the bound.
    cycle: Option<Vec<EdgeId>>,
}

/// It can be put down and taken up again.
pub(super) struct Chains<'a> {
    instance: &'a Instance,
    drawing: &'a Drawing,
    /// The graph without its overpasses.
    drawn: Subgraph,
    dual: Dual,
    control: &'a Control,
    /// A row for each overpass and for the posts, with a column for each place.
    links: Vec<Vec<Link>>,
}

impl<'a> Chains<'a> {
    pub(super) fn new(
        instance: &'a Instance,
        drawing: &'a Drawing,
        control: &'a Control,
        clock: &Clock<'_>,
    ) -> Result<Self, Halt> {
        let (graph, count): (&Subgraph, usize) = (&instance.graph, drawing.overpasses.len());
        let dual: Dual = drawing.dual(|edge: EdgeId| graph.cheaper_capacity(edge), control)?;
        let drawn: Subgraph = graph.with_edges(drawing.edges());
        let mut chains: Self = Self { instance, drawing, drawn, dual, control, links: Vec::new() };
        for from in 0..=count {
            clock.spend(4 * graph.edge_count())?;
            let there_and_back = |distance: Cost| Link { bound: distance + distance, cycle: None };
            chains
                .links
                .push(chains.distances_from(from).into_iter().map(there_and_back).chain([Link::default()]).collect());
        }
        Ok(chains)
    }

    /// A guess at the source side, for which each edge costs the mean of its two directions.
    pub(super) fn guess(&self) -> Result<Option<FixedBitSet>, Halt> {
        let graph: &Subgraph = &self.instance.graph;
        let mean = |dart: Dart| Cost::from_units((graph.weight(dart) + graph.weight(dart.twin())) / 2.0);
        let dual: Dual = self.drawing.dual(|edge: EdgeId| mean(Dart::along(edge)), self.control)?;
        let cycle: Option<Vec<EdgeId>> =
            self.drawing.odd_cycle(&dual, self.edge(), &self.drawing.route, self.control)?;
        Ok(cycle.map(|cycle: Vec<EdgeId>| self.source_side(&cycle)))
    }

    /// No diversion costs less.
    pub(super) fn bound(&self) -> Cost {
        self.cheapest_chain().0
    }

    /// Refines one link, and gives the source sides that this suggests. `None` once the bound can rise no further.
    pub(super) fn advance(&mut self, clock: &Clock<'_>) -> Result<Option<Vec<FixedBitSet>>, Halt> {
        clock.spend(self.links.len().pow(2))?;
        let (direct, chain): (Joint, Vec<Joint>) = ((self.posts(), self.posts() + 1), self.cheapest_chain().1);
        let is_rough = |&(from, to): &Joint| self.links[from][to].cycle.is_none();
        if is_rough(&direct) {
            let (bound, cycles): (Cost, Vec<Vec<EdgeId>>) = self.direct_cycles(clock)?;
            self.links[direct.0][direct.1] = Link { bound, cycle: Some(Vec::new()) };
            return Ok(Some(cycles.iter().map(|cycle: &Vec<EdgeId>| self.source_side(cycle)).collect()));
        }
        let Some((from, to)) = chain.iter().copied().rfind(is_rough) else { return Ok(None) };
        let link: Link = self.refined(from, to, clock)?;
        self.links[from][to] = Link { bound: link.bound.max(self.links[from][to].bound), ..link };
        let cycles: Option<Vec<&[EdgeId]>> =
            chain.iter().map(|&(from, to): &Joint| self.links[from][to].cycle.as_deref()).collect();
        Ok(Some(cycles.iter().map(|cycles: &Vec<&[EdgeId]>| self.source_side(&cycles.concat())).collect()))
    }

    /// A cycle that parts a pair crosses some edge of the path between them, so each of those is tried.
    fn refined(&self, from: usize, to: usize, clock: &Clock<'_>) -> Result<Link, Halt> {
        let mut best: Link = Link { bound: Cost::INFINITE, cycle: Some(Vec::new()) };
        let edge: [EdgeId; 1] = [self.edge()];
        for &first in if from == self.posts() { &edge } else { self.path(from) } {
            let link: Link = self.odd_cycle(first, self.path(to), clock)?;
            if link.bound < best.bound {
                best = link;
            }
        }
        Ok(best)
    }

    /// A bound on the diversions whose cycle through EDGE parts S from T, and some such cycles.
    ///
    /// The cheapest may also part the ends of overpasses, and must then pay for that. So cycles are labelled
    /// with a bit for S and T and one for each such overpass. An odd path can be sought for any sum of the
    /// bits, and a label costs at least as much as every sum that is odd for it.
    fn direct_cycles(&self, clock: &Clock<'_>) -> Result<(Cost, Vec<Vec<EdgeId>>), Halt> {
        /// Each bit doubles the number of odd paths.
        const MOST_BITS: usize = 6;
        let mut places: Vec<usize> = vec![self.posts() + 1];
        // For each sum of bits, written as a mask. The empty sum is odd for no label.
        let mut sums: Vec<Link> = vec![Link::default()];
        let mut cycles: Vec<Vec<EdgeId>> = Vec::new();
        while sums.len() < 1 << places.len() {
            let paths = (0..places.len()).filter(|bit: &usize| sums.len() >> bit & 1 == 1);
            let crossed: Vec<EdgeId> = paths.flat_map(|bit: usize| self.path(places[bit])).copied().collect();
            let link: Link = self.odd_cycle(self.edge(), &crossed, clock)?;
            if let Some(cycle) = link
                .cycle
                .as_ref()
                .filter(|cycle: &&Vec<EdgeId>| self.parts(cycle, places[0]) && !cycles.contains(cycle))
            {
                let parted =
                    (0..self.posts()).filter(|place: &usize| self.parts(cycle, *place) && !places.contains(place));
                places.extend(parted.take(MOST_BITS - places.len()).collect::<Vec<usize>>());
                cycles.push(cycle.clone());
            }
            sums.push(link);
        }
        let prices: Vec<(Cost, Cost)> =
            places[1..].iter().map(|&place: &usize| self.prices(place, clock)).collect::<Result<_, Halt>>()?;
        let bound = |label: usize| {
            let odd = (0..sums.len()).filter(|mask: &usize| (mask & label).count_ones() % 2 == 1);
            let parted =
                (0..prices.len()).filter(|bit: &usize| label >> (bit + 1) & 1 == 1).map(|bit: usize| prices[bit]);
            // Either all those overpasses are closed, or another cycle brings the ends of one together again.
            let closing: Cost = parted.clone().map(|(close, _): (Cost, Cost)| close).sum();
            let charge: Cost = parted.map(|(_, join): (Cost, Cost)| join).fold(closing, Cost::min);
            odd.map(|mask: usize| sums[mask].bound).max().unwrap_or_default() + charge
        };
        Ok(((1..sums.len()).step_by(2).map(bound).min().unwrap_or_default(), cycles))
    }

    /// The least that it costs to close an overpass, and to part its ends within the drawing.
    fn prices(&self, overpass: usize, clock: &Clock<'_>) -> Result<(Cost, Cost), Halt> {
        let (graph, edge): (&Subgraph, EdgeId) = (&self.instance.graph, self.drawing.overpasses[overpass].edge);
        let mut least: Cost = Cost::INFINITE;
        for dart in [Dart::along(edge), Dart::along(edge).twin()] {
            let mut flow: MaxFlow<'_> = MaxFlow::new(&self.drawn);
            flow.pin(graph.tail(dart), CutSide::Source);
            flow.pin(graph.head(dart), CutSide::Target);
            flow.maximise(least, clock)?;
            least = least.min(flow.value());
        }
        Ok((graph.cheaper_capacity(edge), least))
    }

    /// The cheapest cycle that crosses `first`, and an odd number of the `crossed` edges.
    fn odd_cycle(&self, first: EdgeId, crossed: &[EdgeId], clock: &Clock<'_>) -> Result<Link, Halt> {
        let graph: &Subgraph = &self.instance.graph;
        clock.spend(ODD_PATH_STEPS * graph.edge_count())?;
        let cycle: Option<Vec<EdgeId>> = self.drawing.odd_cycle(&self.dual, first, crossed, self.control)?;
        let cost = |cycle: &[EdgeId]| cycle.iter().map(|&edge: &EdgeId| graph.cheaper_capacity(edge)).sum();
        Ok(Link { bound: cycle.as_deref().map_or(Cost::INFINITE, cost), cycle })
    }

    /// The bound, and the links of the chain that has it, last first.
    fn cheapest_chain(&self) -> (Cost, Vec<Joint>) {
        let (posts, ends): (usize, usize) = (self.posts(), self.posts() + 1);
        let mut search: Dijkstra<usize, usize> = Dijkstra::new(ends + 1);
        search.add_source(posts);
        while let Some((from, cost)) = search.settle().filter(|&(place, _): &(usize, Cost)| place != ends) {
            for (to, link) in self.links[from].iter().enumerate() {
                search.relax(to, cost + link.bound, from);
            }
        }
        let entry = |to: usize| (to != posts && search.distance(to).is_finite()).then(|| (search.via(to), to));
        (search.distance(ends), std::iter::successors(entry(ends), |&(from, _): &Joint| entry(from)).collect())
    }

    /// The cheapest walk from the faces at one place to those at each overpass, and at the posts.
    fn distances_from(&self, place: usize) -> Vec<Cost> {
        let mut search: Dijkstra<FaceId> = Dijkstra::new(self.drawing.face_count());
        self.faces_at(place).into_iter().for_each(|face: FaceId| search.add_source(face));
        while let Some((face, cost)) = search.settle() {
            for &dart in self.drawing.border(face) {
                search.relax(
                    self.drawing.face(dart.twin()),
                    cost + self.instance.graph.cheaper_capacity(dart.edge()),
                    (),
                );
            }
        }
        let nearest = |place: usize| self.faces_at(place).into_iter().map(|face: FaceId| search.distance(face)).min();
        (0..=self.posts()).map(|place: usize| nearest(place).unwrap_or_default()).collect()
    }

    fn faces_at(&self, place: usize) -> Vec<FaceId> {
        let dart: Dart = Dart::along(self.edge());
        let beside_edge = || vec![self.drawing.face(dart), self.drawing.face(dart.twin())];
        self.drawing.overpasses.get(place).map_or_else(beside_edge, |overpass: &Overpass| overpass.faces.clone())
    }

    fn parts(&self, cycle: &[EdgeId], place: usize) -> bool {
        self.path(place).iter().filter(|edge: &&EdgeId| cycle.contains(edge)).count() % 2 == 1
    }

    fn source_side(&self, cycles: &[EdgeId]) -> FixedBitSet {
        let source: NodeId = self.instance.ends[0];
        self.drawing.side_of(&self.instance.graph, source, cycles)
    }

    /// Between the ends of an overpass, or else from S to T.
    fn path(&self, place: usize) -> &'a [EdgeId] {
        self.drawing.overpasses.get(place).map_or(&self.drawing.route, |overpass: &'a Overpass| &overpass.path)
    }

    fn posts(&self) -> usize {
        self.drawing.overpasses.len()
    }

    fn edge(&self) -> EdgeId {
        self.drawing.edges()[0]
    }
}
