//! Which components have no odd cycle, and so fix the parity of every walk in them.
//!
//! It floods each component with two colours, and gives up on it at the first clash. O(n + m) time.

use crate::algo::search::network::{Network, Vertex};
use crate::algo::search::parity::Parity;
use crate::base::control::{Cancelled, Control};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Colour {
    Unseen,
    Side(Parity),
    /// Its component has an odd cycle.
    Neither,
}

/// A two-colouring of each component that has one, with directions ignored.
#[derive(Debug)]
pub(super) struct TwoColouring(Vec<Colour>);

impl TwoColouring {
    pub(super) fn new(network: &Network, control: &Control) -> Result<Self, Cancelled> {
        let mut colours: Vec<Colour> = vec![Colour::Unseen; network.len()];
        let mut reached: Vec<Vertex> = Vec::new();
        for seed in (0..network.len()).map(Vertex::new) {
            if colours[seed.index()] != Colour::Unseen {
                continue;
            }
            control.check()?;
            colours[seed.index()] = Colour::Side(Parity::Even);
            reached.clear();
            reached.push(seed);
            // The rest of a component that was given up clashes as soon as it meets that part, so a graph
            // full of odd cycles costs about one look for each vertex.
            if !flood(network, &mut colours, &mut reached) {
                reached.iter().for_each(|vertex: &Vertex| colours[vertex.index()] = Colour::Neither);
            }
        }
        Ok(Self(colours))
    }

    /// If the ends are in different components there is no walk at all, so either answer is safe.
    pub(super) fn rules_out(&self, ends: [Vertex; 2], parity: Parity) -> bool {
        match ends.map(|end: Vertex| self.0[end.index()]) {
            [Colour::Side(here), Colour::Side(there)] => parity != Parity::Even.flipped_if(here != there),
            _ => false,
        }
    }
}

/// Colours all that the vertices in `reached` lead to, and tells whether that went without a clash.
fn flood(network: &Network, colours: &mut [Colour], reached: &mut Vec<Vertex>) -> bool {
    let mut done: usize = 0;
    while let Some(&vertex) = reached.get(done) {
        done += 1;
        let other: Colour =
            Colour::Side(Parity::Even.flipped_if(colours[vertex.index()] == Colour::Side(Parity::Even)));
        for next in network.incident(vertex) {
            if colours[next.to.index()] == Colour::Unseen {
                colours[next.to.index()] = other;
                reached.push(next.to);
            } else if colours[next.to.index()] != other {
                return false;
            }
        }
    }
    true
}
