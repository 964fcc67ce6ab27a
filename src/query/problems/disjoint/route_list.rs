//! Several routes between the same ends, as JSON, marks, tables and one view for each.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::marks::{self, LINES};
use crate::algo::disjoint::Routes;
use crate::algo::states::{Change, changes};
use crate::graph::{Cost, EdgeId, Graph, Restrictions, TechId, Walk};
use crate::query::field::{Field, Record};
use crate::query::{Route, show};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Overlay, ROUTE, Row, Sample, Step, Steps, Stroke, Table, Tone, cells};
use crate::text;

/// The most that `routes=` takes. The memory of a search grows with this number times the routes' length.
pub(in crate::query::problems) const MOST_ROUTES: u64 = 1000;

/// So many routes get a table of their own. In the explorer each of the others has one in its view.
const MOST_TABLES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::query::problems) enum Purpose {
    /// They are all used at once, so that one stands in for another.
    Protection,
    /// They are candidates, of which one is taken.
    Alternatives { counts_transitions: bool },
}

#[derive(Clone, Debug)]
pub(in crate::query::problems) struct RouteList {
    pub(in crate::query::problems) routes: Routes,
    pub(in crate::query::problems) purpose: Purpose,
}

impl RouteList {
    pub(super) fn protecting(routes: &Routes) -> Self {
        Self { routes: routes.clone(), purpose: Purpose::Protection }
    }

    fn is_pair(&self) -> bool {
        self.purpose == Purpose::Protection && self.routes.walks.len() == 2
    }

    fn counts_transitions(&self) -> bool {
        self.purpose != Purpose::Alternatives { counts_transitions: false }
    }

    /// `working`, `backup`, or `route 3`.
    fn name(&self, index: usize) -> String {
        match self.routes.walks.len() {
            _ if self.is_pair() => ["working", "backup"][index].to_owned(),
            1 => "route".to_owned(),
            _ => format!("route {}", index + 1),
        }
    }

    fn title(&self, index: usize) -> String {
        self.name(index) + if self.is_pair() { " route" } else { "" }
    }

    /// The first two routes differ by their stroke, and the others by their colour and number.
    pub(in crate::query::problems) fn line(&self, index: usize) -> (Stroke, Tone) {
        LINES.get(index).copied().unwrap_or_else(|| (Stroke::Double, Tone::Tint((index - LINES.len()) as u8)))
    }

    fn changes<'a>(&'a self, graph: &'a Graph, walk: &'a Walk) -> impl Iterator<Item = Change> {
        changes(graph, walk).filter(|_| self.counts_transitions())
    }

    pub(in crate::query::problems) fn answer_routes(&self, graph: &Graph) -> Vec<Route> {
        let record = |Change { node, from, to, cost, .. }: Change| {
            let [from, to]: [&str; 2] = [from, to].map(|technology: TechId| graph.technology_name(technology));
            Record::default().with("node", node).with("from", from).with("to", to).with("cost", graph.value(cost))
        };
        let route = |(walk, &cost): (&Walk, &Cost)| {
            let mut route: Route = Route::new(graph, walk, cost);
            if self.counts_transitions() {
                route.fields.set("transitions", changes(graph, walk).map(record).collect::<Field>());
            }
            route
        };
        self.routes.walks.iter().zip(&self.routes.costs).map(route).collect()
    }

    /// All the routes. An edge that several take is drawn for the cheapest of them.
    pub(in crate::query::problems) fn overlay(&self, graph: &Graph) -> Overlay {
        let (mut overlay, walks): (Overlay, &[Walk]) = (Overlay::default(), &self.routes.walks);
        for (index, walk) in walks.iter().enumerate().rev() {
            marks::add_walk(&mut overlay, graph, walk, self.line(index));
        }
        let is_numbered: bool = walks.len() > LINES.len();
        for (index, &(stroke, tone)) in LINES.iter().enumerate().take(walks.len()) {
            let meaning: String = if is_numbered && index > 0 { "other routes".to_owned() } else { self.name(index) };
            overlay.explain(Sample::Line(stroke, tone), &meaning);
        }
        let (mut drawn, mut is_explained): (FxHashSet<EdgeId>, bool) = Default::default();
        for (index, walk) in walks.iter().enumerate().filter(|_| is_numbered) {
            let own: Vec<EdgeId> = walk.edges.iter().copied().filter(|&edge: &EdgeId| drawn.insert(edge)).collect();
            // Each stretch that is drawn for this route would be too many numbers on a long one.
            if let Some(&middle) = own.get(own.len() / 2).filter(|_| index > 0) {
                overlay.edges.entry(middle).or_default().note = Some(format!("#{}", index + 1));
                if !std::mem::replace(&mut is_explained, true) {
                    overlay.explain(Sample::Symbol(format!("#{}", index + 1), Tone::Second), &self.name(index));
                }
            }
        }
        // Alternatives that overlap would pile the same cost on one node again and again.
        let charged: &[Walk] = if self.purpose == Purpose::Protection { walks } else { &walks[..1] };
        marks::add_changes(&mut overlay, graph, charged.iter().flat_map(|walk: &Walk| self.changes(graph, walk)));
        overlay
    }

    /// A row for each route. The cost is split into its parts only where there are technologies to change between.
    pub(super) fn cost_table(&self, graph: &Graph) -> Table {
        let parts: &[_] =
            if graph.technology_count() > 0 { &[("transmission", Right), ("transition", Right)] } else { &[] };
        let mut table: Table =
            Table::new("costs", &[&[(ROUTE, Left), ("cost", Right)], parts, &[("via", Left)]].concat());
        for (index, walk) in self.routes.walks.iter().enumerate() {
            let transition: Cost = changes(graph, walk).map(|change: Change| change.cost).sum();
            let costs = [self.routes.costs[index], walk.cost(graph), transition].into_iter().take(1 + parts.len());
            let mut cells: Vec<Cell> = vec![self.name_cell(index)];
            cells.extend(costs.map(|cost: Cost| Cell::Number(graph.value(cost))));
            cells.push(Cell::Nodes(walk.nodes.get(1..walk.edges.len()).unwrap_or_default().to_vec(), ", "));
            table.rows.push(Row::new(cells).about(walk.nodes.clone(), walk.edges.clone()).toned(self.line(index).1));
        }
        table
    }

    fn name_cell(&self, index: usize) -> Cell {
        if self.is_pair() { self.name(index).into() } else { (index + 1).into() }
    }

    /// The first routes hop by hop, and the changes of technology on all.
    pub(in crate::query::problems) fn detail_tables(&self, graph: &Graph) -> Vec<Table> {
        let hop_tables = (0..self.routes.walks.len().min(MOST_TABLES)).map(|index: usize| self.hop_table(graph, index));
        hop_tables.chain([self.transition_table(graph)]).filter(|table: &Table| !table.rows.is_empty()).collect()
    }

    /// A row for each edge and for each change of technology, with a running total.
    fn hop_table(&self, graph: &Graph, index: usize) -> Table {
        let (walk, title): (&Walk, String) = (&self.routes.walks[index], self.title(index));
        if graph.technology_count() == 0 || !self.counts_transitions() {
            return show::hop_table(graph, &title, walk);
        }
        let columns =
            [("from", Left), ("to", Left), ("tech", Left), ("cost", Right), ("total", Right), ("edge", Right)];
        let mut table: Table = Table::new(&title, &columns);
        let (mut changes, mut total) = (changes(graph, walk).peekable(), Cost::ZERO);
        for (place, hop) in walk.hops().enumerate() {
            let technology: Option<&str> =
                graph.technology(hop.edge).map(|technology| graph.technology_name(technology));
            if let Some(change) = changes.next_if(|change: &Change| change.place == place) {
                total += change.cost;
                let cells =
                    cells![hop.from, "(change)", technology, graph.value(change.cost), graph.value(total), Cell::Empty];
                table.rows.push(Row::new(cells).about([hop.from], []).toned(Tone::Notice));
            }
            total += graph.cost(hop.edge);
            let cells = cells![hop.from, hop.to, technology, graph.weight(hop.edge), graph.value(total), hop.edge];
            table.rows.push(Row::new(cells).about([hop.to], [hop.edge]));
        }
        table
    }

    fn transition_table(&self, graph: &Graph) -> Table {
        let columns = [("node", Left), ("from", Left), ("to", Left), ("cost", Right), ("route", Left)];
        let mut table: Table = Table::new("transitions", &columns);
        for (index, walk) in self.routes.walks.iter().enumerate() {
            for Change { place, node, from, to, cost } in self.changes(graph, walk) {
                let [from, to]: [&str; 2] = [from, to].map(|technology: TechId| graph.technology_name(technology));
                let cells = cells![node, from, to, graph.value(cost), self.name_cell(index)];
                table.rows.push(Row::new(cells).about([node], &walk.edges[place - 1..=place]));
            }
        }
        table
    }

    /// One view for each route, in order.
    pub(in crate::query::problems) fn views(self, restrictions: &Restrictions) -> Arc<dyn Steps> {
        Arc::new(RouteViews { list: self, restrictions: restrictions.clone() })
    }
}

#[derive(Debug)]
struct RouteViews {
    list: RouteList,
    restrictions: Restrictions,
}

impl Steps for RouteViews {
    fn count(&self) -> usize {
        self.list.routes.walks.len()
    }

    /// The route alone, so that nothing needs colour to tell it from the others.
    fn step(&self, graph: &Graph, index: usize) -> Step {
        let Routes { walks, costs } = &self.list.routes;
        let (walk, title, mut overlay): (&Walk, String, Overlay) =
            (&walks[index], self.list.title(index), Overlay::default());
        marks::add_line(&mut overlay, graph, walk, self.list.line(index), &self.list.name(index));
        marks::add_changes(&mut overlay, graph, self.list.changes(graph, walk));
        overlay.add_ends(walk.nodes[0], walk.nodes[walk.edges.len()]);
        overlay.add_failures(graph, &self.restrictions);
        let subject: String = if self.list.is_pair() {
            format!("The {title}")
        } else {
            format!("Route {} of {}", index + 1, walks.len())
        };
        let (cost, length): (String, String) = (show::cost(graph, costs[index]), text::count(walk.edges.len(), "edge"));
        Step {
            sentence: format!("{subject} costs {cost}, over {length}."),
            overlay,
            tables: vec![self.list.hop_table(graph, index)],
        }
    }
}
