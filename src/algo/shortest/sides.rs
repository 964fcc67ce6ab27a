//! Which components have no odd cycle, and so fix the parity of every walk in them.

use crate::algo::parity::Parity;
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::base::control::{Cancelled, Control};

/// A two-colouring of each component that has one, with directions ignored.
#[derive(Debug)]
pub(super) struct Sides {
    colours: Vec<Option<Parity>>,
    bipartite: Vec<bool>,
}

impl Sides {
    pub(super) fn new(network: &Network, control: &Control) -> Result<Self, Cancelled> {
        let mut colours = vec![None; network.len()];
        let mut colour = |index: usize| {
            let other = Some(colours[index].get_or_insert(Parity::Even).flipped());
            let fits = |spoke: &WeightedNeighbour| {
                let there = &mut colours[spoke.to.index()];
                *there = there.or(other);
                *there == other
            };
            control.check().is_ok() && network.incident(Vertex::new(index)).iter().all(fits)
        };
        let bipartite = network.components().map(|mut vertices| vertices.all(&mut colour)).collect();
        control.check()?;
        Ok(Self { colours, bipartite })
    }

    pub(super) fn rule_out(&self, network: &Network, ends: [Vertex; 2], parity: Parity) -> bool {
        let [here, there] = ends.map(|end| network.component(end));
        let forced = Parity::Even.flipped_if(self.colours[ends[0].index()] != self.colours[ends[1].index()]);
        here != there || (self.bipartite[here] && parity != forced)
    }
}
