//! What the rule says of the whole graph: its components, degree and diameter, in O(m³) time.

use super::cover::Coverage;
use crate::graph::Orthogonal;

/// Every node of an orthogonal graph looks the same, and so does every component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Facts {
    /// The bits that no mode changes. With k of them there are 2^k components.
    pub(crate) fixed_bits: u128,
    pub(crate) degree: u128,
    /// Within a component.
    pub(crate) diameter: u32,
    /// Whether exactly one mode covers each bit.
    pub(crate) is_omega: bool,
}

impl Facts {
    pub(crate) fn of(rule: &Orthogonal) -> Self {
        let coverage = Coverage::new(rule);
        let all = u128::MAX >> (u128::BITS - rule.m());
        let fixed_bits = all & !coverage.covered();
        Self {
            fixed_bits,
            degree: all - tags_beyond_one_hop(rule),
            diameter: coverage.distance(coverage.covered()),
            is_omega: fixed_bits == 0 && rule.modes().len() as u32 * (rule.m() - rule.n()) == rule.m(),
        }
    }

    /// Up to degree 3 a component is an edge, a square, K4 or a cube. Above that it contains the
    /// 4-cube, or has 8 nodes and more than the 18 edges that a planar graph can have.
    pub(crate) fn is_planar(&self) -> bool {
        self.degree <= 3
    }
}

/// Counts the tags that no single mode covers. Mode q covers a tag when the n bits from q are all
/// 0, so these are the tags in which no gap between neighbouring ones holds such a window.
fn tags_beyond_one_hop(rule: &Orthogonal) -> u128 {
    let (n, m) = (rule.n() as usize, rule.m() as usize);
    let is_mode = |position: usize| rule.mask((position % m) as u32) != 0;
    // After a one at each bit, the next one must come before this position, counted past the wrap.
    let limit: Vec<usize> =
        (0..m).map(|bit| (bit + 1..=bit + m).find(|&q| is_mode(q)).map_or(usize::MAX, |q| q + n)).collect();
    let mut total = 0;
    for lowest in 0..m {
        // The ways to choose ones from `lowest` up to each bit, both being among them.
        let mut ways = vec![0_u128; m];
        ways[lowest] = 1;
        for bit in lowest + 1..m {
            ways[bit] = (lowest..bit).filter(|&before| bit < limit[before]).map(|before| ways[before]).sum();
        }
        total += (lowest..m).filter(|&highest| lowest + m < limit[highest]).map(|highest| ways[highest]).sum::<u128>();
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algo::{components, planar};
    use crate::base::control::Control;
    use crate::graph::{Builder, NodeId, Origin};

    #[test]
    fn the_facts_are_those_of_the_listed_graph() {
        for (n, m, set) in (1..=6).flat_map(|m| (0..m).flat_map(move |n| (1..1 << m).map(move |set| (n, m, set)))) {
            let rule = Orthogonal::new(n, m, super::super::set_bits(set).collect());
            let facts = Facts::of(&rule);
            let mut builder = Builder::default();
            builder.orthogonal(rule.clone());
            let graph = builder.finish(Origin::default());
            assert_eq!(facts.degree, graph.adjacency().incident(NodeId::new(0)).len() as u128, "{rule:?}");
            assert_eq!(1 << facts.fixed_bits.count_ones(), components::weak_count(&graph), "{rule:?}");
            assert_eq!(Ok(facts.is_planar()), planar::is_planar(&graph, &Control::default()), "{rule:?}");
        }
    }
}
