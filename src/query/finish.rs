//! What the common options add to the answer of any query: `show=`, `weight=` and `near(X,Y)`.

use std::sync::Arc;

use super::answer::{Answer, Closure, Status};
use super::arguments::Arguments;
use super::field::{Field, Record};
use super::options::{SHOW, Setting, WEIGHT};
use super::selector::unknown_attribute;
use super::{caveats, show};
use crate::graph::geo::{self, GEO_ESTIMATE};
use crate::graph::{AttributeType, Distance, EdgeField, EdgeId, Graph, Restrictions, Walk};
use crate::scene::{Align, Cell, Exhibit, Row, Step, Steps, Table};
use crate::text;

pub(super) struct Finish<'a> {
    /// Under the file's own weights, which `show=` may name.
    loaded: &'a Graph,
    weighted: Option<Arc<Graph>>,
    text: &'a str,
    shown: Vec<(&'a str, EdgeField)>,
    near: Vec<Record>,
    remarks: Vec<String>,
}

impl<'a> Finish<'a> {
    pub(super) fn new(
        loaded: &'a Graph,
        weighted: Option<Arc<Graph>>,
        arguments: &'a Arguments,
        restrictions: &Restrictions,
        text: &'a str,
        mut remarks: Vec<String>,
    ) -> Result<Self, String> {
        let names: &[String] = if let Some(Setting::Attributes(names)) = arguments.given(&SHOW) { names } else { &[] };
        let field = |name: &'a String| loaded.edge_field(name).ok_or_else(|| unknown_attribute(loaded, name, false));
        let shown = names.iter().map(|name| Ok((name.as_str(), field(name)?))).collect::<Result<_, String>>()?;
        let mut near: Vec<Record> = Vec::new();
        for (reference, place) in arguments.nodes().filter_map(|node| Some((node, node.near?))) {
            let (node, distance) = reference.nearest(loaded, place)?;
            let (amount, how_far): (f64, String) = match distance {
                Distance::Metres(metres) if metres < 1e4 => (metres, format!("{metres:.0} m")),
                Distance::Metres(metres) => (metres, format!("{:.0} km", metres / 1e3)),
                Distance::Units(units) => (units, text::rounded(units)),
            };
            let (name, caption) = (loaded.name(node), loaded.caption(node));
            let caption: String = if caption == name { String::new() } else { format!(" ({caption})") };
            remarks.push(format!("{reference} is {name}{caption}, {how_far} away"));
            near.push(
                Record::default().with("x", place.x).with("y", place.y).with("node", node).with("distance", amount),
            );
        }
        if let Some(graph) = &weighted {
            remarks.extend(show::lacking_weight(graph, &WEIGHT, restrictions));
            remarks.extend(
                (graph.origin().weight == GEO_ESTIMATE).then(|| geo::estimate_warning(graph.topology())).flatten(),
            );
        }
        remarks.extend(caveats::of(loaded, arguments));
        Ok(Self { loaded, weighted, text, shown, near, remarks })
    }

    pub(super) fn apply(&self, answer: &mut Answer) {
        self.text.clone_into(&mut answer.query);
        answer.topology = Some(self.loaded.shared_topology());
        self.remarks.iter().for_each(|remark| answer.remark(remark));
        if !self.near.is_empty() {
            answer.set("near", self.near.clone());
        }
        if !self.shown.is_empty() {
            self.add_attributes(answer);
        }
        answer.scene.tables.iter_mut().for_each(|table| self.add_columns(table));
        if let Some(graph) = &self.weighted {
            for steps in [&mut answer.scene.steps, &mut answer.scene.row_views].into_iter().flatten() {
                *steps = Arc::new(WeightedSteps { graph: graph.clone(), steps: steps.clone() });
            }
            answer.weighted = Some(graph.clone());
        }
    }

    /// Gives the JSON what `show=` names, for the edges of routes, closures and failures.
    fn add_attributes(&self, answer: &mut Answer) {
        let of_all = |edges: &[EdgeId]| edges.iter().map(|&edge: &EdgeId| self.attributes(edge)).collect::<Field>();
        for route in &mut answer.routes {
            let attributes: Field = of_all(route.walk().map_or(&[], |walk: &Walk| &walk.edges));
            route.fields.set("attributes", attributes);
        }
        let mut lists_edges: bool = !answer.routes.is_empty();
        if let Some(Closure::Edges(edges)) = &answer.closure {
            answer.set("cut_attributes", of_all(edges));
            lists_edges = true;
        }
        if let Some(Field::List(failures)) = answer.fields.get_mut("failures") {
            lists_edges = failures.iter_mut().all(|failure: &mut Field| {
                let Field::Record(record) = failure else { return false };
                let Some(&Field::Edge(edge)) = record.get("edge") else { return false };
                record.set("attributes", self.attributes(edge));
                true
            });
        }
        if !lists_edges && answer.status == Status::Found {
            answer.remark("show= adds attributes only to edges, and not to nodes or risks");
        }
    }

    /// An attribute that the edge lacks is `null`, so that every object has the same keys.
    fn attributes(&self, edge: EdgeId) -> Record {
        let mut record: Record = Record::default();
        self.shown.iter().for_each(|&(name, field)| record.set(name.to_owned(), self.loaded.edge_value(field, edge)));
        record
    }

    /// In a table of edges, the street's name follows the edge, and what `show=` names comes last.
    fn add_columns(&self, table: &mut Table) {
        let graph: &Graph = self.loaded;
        let place = |row: &Row| row.cells.iter().position(|cell| matches!(cell, Cell::Edge(_)));
        let Some(column) = table.rows.iter().find_map(place) else { return };
        let edge_of = |row: &Row| if let Some(&Cell::Edge(edge)) = row.cells.get(column) { Some(edge) } else { None };
        let width: usize = table.columns.len();
        table.rows.iter_mut().for_each(|row| row.cells.resize(width, Cell::Empty));
        let is_shown: bool = self.shown.iter().any(|(name, _)| name.eq_ignore_ascii_case("name"));
        if !is_shown {
            table.name_streets(graph.topology());
        }
        table.asked = self.shown.len();
        for &(name, field) in &self.shown {
            let is_number: bool = graph.edge_field_type(field) == AttributeType::Number;
            table.columns.push((name.to_owned(), if is_number { Align::Right } else { Align::Left }));
            for row in &mut table.rows {
                row.cells.push(edge_of(row).and_then(|edge| graph.edge_value(field, edge)).into());
            }
        }
    }
}

/// Steps that are told of the query's own weights, whichever graph the viewer holds.
#[derive(Debug)]
struct WeightedSteps {
    graph: Arc<Graph>,
    steps: Arc<dyn Steps>,
}

impl Steps for WeightedSteps {
    fn count(&self) -> usize {
        self.steps.count()
    }

    fn step(&self, _: &Graph, index: usize) -> Step {
        self.steps.step(&self.graph, index)
    }

    fn exhibits(&self, index: usize) -> Vec<Exhibit> {
        self.steps.exhibits(index)
    }
}
