//! Orthogonal graphs straight from their definition, sharing nothing with the product.

use std::collections::{HashSet, VecDeque};

use fastrand::Rng;
use serde_json::Value;

#[derive(Clone, Debug)]
pub(super) struct Model {
    pub(super) n: u32,
    pub(super) m: u32,
    pub(super) modes: Vec<u32>,
}

#[derive(Debug, Default)]
pub(super) struct Failed {
    pub(super) nodes: HashSet<u128>,
    pub(super) links: HashSet<(u128, u128)>,
}

impl Failed {
    pub(super) fn allows(&self, a: u128, b: u128) -> bool {
        !self.nodes.contains(&b) && !self.links.contains(&(a, b)) && !self.links.contains(&(b, a))
    }
}

impl Model {
    /// Every n and every set of modes.
    pub(super) fn all(m: u32) -> impl Iterator<Item = Self> {
        let modes = move |set: u32| (0..m).filter(|mode| set >> mode & 1 == 1).collect();
        (0..m).flat_map(move |n| (1..1 << m).map(move |set| Self { n, m, modes: modes(set) }))
    }

    pub(super) fn hypercube(m: u32) -> Self {
        Self { n: m - 1, m, modes: (0..m).collect() }
    }

    pub(super) fn random(rng: &mut Rng, m: u32, widest: u32) -> Self {
        let always = rng.u32(..m);
        Self {
            n: m - rng.u32(1..=widest),
            m,
            modes: (0..m).filter(|&mode| mode == always || rng.u8(..4) > 0).collect(),
        }
    }

    pub(super) fn source(&self) -> String {
        let modes: Vec<String> = self.modes.iter().map(u32::to_string).collect();
        format!("orthogonal n={} m={} modes={}", self.n, self.m, modes.join(","))
    }

    pub(super) fn label(&self, bits: u128) -> String {
        format!("{bits:0width$b}", width = self.m as usize)
    }

    pub(super) fn query(&self, source: u128, target: u128, failed: &Failed) -> String {
        let links = failed.links.iter().map(|&(a, b)| format!("{}--{}", self.label(a), self.label(b)));
        let mut avoided: Vec<String> = failed.nodes.iter().map(|&node| self.label(node)).chain(links).collect();
        avoided.sort();
        let avoid = if avoided.is_empty() { String::new() } else { format!(" avoid={}", avoided.join(",")) };
        format!("route {} {}{avoid}", self.label(source), self.label(target))
    }

    /// Whether a mode leaves this bit alone: it is one of the n from the mode's own.
    pub(super) fn keeps(&self, mode: u32, bit: u32) -> bool {
        (bit + self.m - mode) % self.m < self.n
    }

    pub(super) fn covers(&self, modes: &[u32], tag: u128) -> bool {
        (0..self.m).all(|bit| tag >> bit & 1 == 0 || modes.iter().any(|&mode| !self.keeps(mode, bit)))
    }

    /// The differences between neighbours. Only for a small m.
    pub(super) fn changes(&self) -> Vec<u128> {
        (1..1 << self.m).filter(|&change| self.modes.iter().any(|&mode| self.covers(&[mode], change))).collect()
    }

    /// Breadth-first search. Only for a small m.
    pub(super) fn distances(&self, changes: &[u128], source: u128, failed: &Failed) -> Vec<Option<u64>> {
        let mut distances = vec![None; 1 << self.m];
        distances[source as usize] = (!failed.nodes.contains(&source)).then_some(0);
        let mut queue = VecDeque::from([source]);
        while let Some(here) = queue.pop_front() {
            let Some(hops) = distances[here as usize] else { break };
            for next in changes.iter().map(|change| here ^ change) {
                if distances[next as usize].is_none() && failed.allows(here, next) {
                    distances[next as usize] = Some(hops + 1);
                    queue.push_back(next);
                }
            }
        }
        distances
    }

    /// Checks the status and the cost, and that each hop is one that its mode and the failures allow.
    pub(super) fn check(&self, answer: &Value, ends: (u128, u128), failed: &Failed, expected: Option<u64>) {
        assert_eq!(answer["cost"].as_u64(), expected, "{self:?} {answer}");
        assert_eq!(answer["status"], if expected.is_some() { "found" } else { "none" }, "{self:?} {answer}");
        let Some(hops) = expected.map(|hops| hops as usize) else { return };
        let names = answer["routes"][0]["nodes"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
        let nodes: Vec<u128> = names.map(|name| u128::from_str_radix(name, 2).unwrap()).collect();
        let modes: Vec<u32> = serde_json::from_value(answer["modes"].clone()).unwrap();
        assert_eq!((nodes[0], nodes[hops], nodes.len(), modes.len()), (ends.0, ends.1, hops + 1, hops), "{answer}");
        for (hop, mode) in nodes.windows(2).zip(modes) {
            assert!(self.modes.contains(&mode) && self.covers(&[mode], hop[0] ^ hop[1]), "{self:?} {answer}");
            assert!(failed.allows(hop[0], hop[1]), "{self:?} {answer}");
        }
    }
}
