//! The two routes as tables.

use super::ROLES;
use super::marks::LINES;
use crate::algo::disjoint::{Change, Routes, changes};
use crate::graph::{Cost, Graph, Walk};
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Row, Table, Tone};
use crate::text;

pub(super) fn all(graph: &Graph, routes: &Routes) -> Vec<Table> {
    let mut tables = vec![costs(graph, routes)];
    tables.extend(routes.walks.iter().zip(ROLES).map(|(walk, role)| hops(graph, &format!("{role} route"), walk)));
    tables.push(transitions(graph, routes));
    tables.retain(|table| !table.rows.is_empty());
    tables
}

/// The cost is split into its parts only where there are technologies to change between.
pub(super) fn costs(graph: &Graph, routes: &Routes) -> Table {
    let is_split = graph.technology_count() > 0;
    let parts: &[_] = if is_split { &[("transmission", Right), ("transition", Right)] } else { &[] };
    let mut table = Table::new("costs", &[&[("route", Left), ("cost", Right)], parts, &[("via", Left)]].concat());
    for (index, walk) in routes.walks.iter().enumerate() {
        let transition = changes(graph, walk).map(|change| change.cost).sum();
        let costs = [routes.costs[index], walk.cost(graph), transition].into_iter().take(1 + parts.len());
        let mut cells = vec![ROLES[index].to_owned()];
        cells.extend(costs.map(|cost| show::cost(graph, cost)));
        cells.push(show::names(graph, walk.nodes.get(1..walk.edges.len()).unwrap_or_default(), ", "));
        table.rows.push(Row::new(cells).about(walk.nodes.clone(), walk.edges.clone()).toned(LINES[index].1));
    }
    table
}

/// A row for each edge and for each change of technology, with a running total.
fn hops(graph: &Graph, title: &str, walk: &Walk) -> Table {
    if graph.technology_count() == 0 {
        return show::hop_table(graph, title, walk);
    }
    let columns = [("from", Left), ("to", Left), ("tech", Left), ("cost", Right), ("total", Right), ("edge", Right)];
    let mut table = Table::new(title, &columns);
    let (mut changes, mut total) = (changes(graph, walk).peekable(), Cost::ZERO);
    for (place, hop) in walk.hops().enumerate() {
        let (from, to) = (graph.name(hop.from), graph.name(hop.to));
        let technology = graph.technology(hop.edge).map_or("", |technology| graph.technology_name(technology));
        if let Some(change) = changes.next_if(|change| change.place == place) {
            total += change.cost;
            let cells = [from, "(change)", technology, &show::cost(graph, change.cost), &show::cost(graph, total), ""];
            table.rows.push(Row::new(cells).about([hop.from], []).toned(Tone::Notice));
        }
        total += graph.cost(hop.edge);
        let (weight, number) = (text::number(graph.weight(hop.edge)), format!("@{}", hop.edge.number()));
        let cells = [from, to, technology, &weight, &show::cost(graph, total), &number];
        table.rows.push(Row::new(cells).about([hop.to], [hop.edge]));
    }
    table
}

fn transitions(graph: &Graph, routes: &Routes) -> Table {
    let columns = [("node", Left), ("from", Left), ("to", Left), ("cost", Right), ("route", Left)];
    let mut table = Table::new("transitions", &columns);
    for (walk, role) in routes.walks.iter().zip(ROLES) {
        for Change { place, node, from, to, cost } in changes(graph, walk) {
            let [from, to] = [from, to].map(|technology| graph.technology_name(technology));
            let cells = [graph.name(node), from, to, &show::cost(graph, cost), role];
            table.rows.push(Row::new(cells).about([node], &walk.edges[place - 1..=place]));
        }
    }
    table
}
