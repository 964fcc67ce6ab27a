//! Which components have no odd cycle, and so fix the parity of every walk in them.
//!
//! It colours the vertices in the network's own order, in which each follows a neighbour, so it needs
//! no search of its own. O(n + m) time.

use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::algo::search::parity::Parity;
use crate::base::control::{Cancelled, Control};

/// A two-colouring of each component that has one, with directions ignored.
#[derive(Debug)]
pub(super) struct TwoColouring {
    colours: Vec<Option<Parity>>,
    bipartite: Vec<bool>,
}

impl TwoColouring {
    pub(super) fn new(network: &Network, control: &Control) -> Result<Self, Cancelled> {
        let mut colours: Vec<Option<Parity>> = vec![None; network.len()];
        let mut colour = |index: usize| {
            let other: Option<Parity> = Some(colours[index].get_or_insert(Parity::Even).flipped());
            let fits = |next: &WeightedNeighbour| {
                let there: &mut Option<Parity> = &mut colours[next.to.index()];
                *there = there.or(other);
                *there == other
            };
            control.check().is_ok() && network.incident(Vertex::new(index)).iter().all(fits)
        };
        let bipartite: Vec<bool> = network.components().map(|mut vertices| vertices.all(&mut colour)).collect();
        control.check()?;
        Ok(Self { colours, bipartite })
    }

    pub(super) fn rules_out(&self, network: &Network, ends: [Vertex; 2], parity: Parity) -> bool {
        let [here, there]: [usize; 2] = ends.map(|end: Vertex| network.component(end));
        let forced: Parity = Parity::Even.flipped_if(self.colours[ends[0].index()] != self.colours[ends[1].index()]);
        here != there || (self.bipartite[here] && parity != forced)
    }
}
