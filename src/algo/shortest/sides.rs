//! Which components have no odd cycle, and so fix the parity of every walk in them.

use crate::algo::network::{Network, Vertex};
use crate::algo::parity::Parity;
use crate::control::{Cancelled, Control};

/// A two-colouring of each component, with directions ignored.
#[derive(Debug)]
pub(super) struct Sides {
    /// Each vertex's component and colour.
    places: Vec<(u32, Parity)>,
    /// For each component, whether every edge joins the two colours.
    bipartite: Vec<bool>,
}

impl Sides {
    pub(super) fn new(network: &Network, control: &Control) -> Result<Self, Cancelled> {
        const UNSEEN: u32 = u32::MAX;
        let mut places = vec![(UNSEEN, Parity::Even); network.len()];
        let mut bipartite: Vec<bool> = Vec::new();
        // In a network's order, a vertex follows one of its neighbours unless it starts a component.
        for index in 0..network.len() {
            control.check()?;
            if places[index].0 == UNSEEN {
                places[index].0 = bipartite.len() as u32;
                bipartite.push(true);
            }
            let (component, side) = places[index];
            for spoke in network.incident(Vertex::new(index)) {
                let there = &mut places[spoke.to.index()];
                if there.0 == UNSEEN {
                    *there = (component, side.flipped());
                } else if there.1 == side {
                    bipartite[component as usize] = false;
                }
            }
        }
        Ok(Self { places, bipartite })
    }

    pub(super) fn rule_out(&self, ends: [Vertex; 2], parity: Parity) -> bool {
        let [(here, side), (there, other_side)] = ends.map(|end| self.places[end.index()]);
        here != there || (self.bipartite[here as usize] && parity != Parity::Even.flipped_if(side != other_side))
    }
}
