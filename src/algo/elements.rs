//! The things in a network that can fail: nodes, edges, and risks that several edges share.

use std::borrow::Cow;
use std::convert::Infallible;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::graph::{AttributeId, AttributeValue, EdgeId, Graph, NodeId, Restrictions};

/// The attribute that lists an edge's risks.
pub(crate) const RISK: &str = "risk";

dense_id! {
    /// A value of the edges' `risk`, such as a duct or a bridge, counted in order of first appearance.
    RiskId
}

/// Something that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Element {
    Node(NodeId),
    Edge(EdgeId),
    Risk(RiskId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ElementKind {
    Node,
    Edge,
    Risk,
}

impl Element {
    pub(crate) fn kind(self) -> ElementKind {
        match self {
            Self::Node(_) => ElementKind::Node,
            Self::Edge(_) => ElementKind::Edge,
            Self::Risk(_) => ElementKind::Risk,
        }
    }

    /// The edges that no route can take once it has failed.
    pub(crate) fn edges(self, graph: &Graph, risks: &Risks) -> Vec<EdgeId> {
        match self {
            Self::Node(node) => graph.adjacency().incident(node).iter().map(|neighbour| neighbour.edge).collect(),
            Self::Edge(edge) => vec![edge],
            Self::Risk(risk) => risks.edges(risk).to_vec(),
        }
    }

    pub(crate) fn close(self, risks: &Risks, restrictions: &mut Restrictions) {
        match self {
            Self::Node(node) => restrictions.close_node(node),
            Self::Edge(edge) => restrictions.close_edge(edge),
            Self::Risk(risk) => risks.edges(risk).iter().for_each(|&edge: &EdgeId| restrictions.close_edge(edge)),
        }
    }
}

/// The shared-risk link groups of a graph. The default has none.
#[derive(Debug, Default)]
pub(crate) struct Risks {
    names: Vec<String>,
    /// Only as long as the last edge with a risk needs.
    by_edge: Csr<RiskId>,
    by_risk: Csr<EdgeId>,
}

impl Risks {
    /// Built on first use, in time linear in the attribute's values.
    pub(crate) fn of(graph: &Graph) -> Arc<Self> {
        let Ok(risks) = graph.topology().derived(|| Ok::<Self, Infallible>(Self::read(graph)));
        risks
    }

    fn read(graph: &Graph) -> Self {
        let attribute: Option<AttributeId> = graph.risk_attributes().next();
        let mut ids: FxHashMap<Cow<'_, str>, RiskId> = FxHashMap::default();
        let mut names: Vec<String> = Vec::new();
        let mut members: Vec<(usize, RiskId)> = Vec::new();
        for (row, value) in attribute.into_iter().flat_map(|risk: AttributeId| graph.edge_attributes().values(risk)) {
            // A blank cell in a table means no risk, and not one that all such edges share.
            for name in value.members().map(AttributeValue::to_text).filter(|name| !name.trim().is_empty()) {
                let risk: RiskId = *ids.entry(name).or_insert_with_key(|name: &Cow<'_, str>| {
                    names.push(name.to_string());
                    RiskId::new(names.len() - 1)
                });
                members.push((row, risk));
            }
        }
        members.sort_unstable();
        members.dedup();
        let rows: usize = members.last().map_or(0, |&(row, _)| row + 1);
        let by_risk: Csr<EdgeId> =
            Csr::new(names.len(), members.iter().map(|&(row, risk)| (risk.index(), EdgeId::new(row))));
        Self { names, by_edge: Csr::new(rows, members.iter().copied()), by_risk }
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub(crate) fn name(&self, risk: RiskId) -> &str {
        &self.names[risk.index()]
    }

    #[inline]
    pub(crate) fn on(&self, edge: EdgeId) -> &[RiskId] {
        if edge.index() < self.by_edge.row_count() { self.by_edge.row(edge.index()) } else { &[] }
    }

    /// The risks of any of the edges, each once and in order.
    pub(crate) fn along(&self, edges: &[EdgeId]) -> Vec<RiskId> {
        let mut risks: Vec<RiskId> = edges.iter().flat_map(|&edge: &EdgeId| self.on(edge)).copied().collect();
        risks.sort_unstable();
        risks.dedup();
        risks
    }

    pub(crate) fn edges(&self, risk: RiskId) -> &[EdgeId] {
        self.by_risk.row(risk.index())
    }
}
