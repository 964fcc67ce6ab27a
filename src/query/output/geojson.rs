//! The routes, closures and ranked links of answers, as one GeoJSON feature collection (RFC 7946).

use std::collections::BTreeSet;

use crate::graph::{EdgeId, Graph, Hop, NodeId, Point, Walk};
use crate::query::answer::{Answer, Closure};
use crate::query::field::{Field, Record};
use crate::scene::{Cell, Row, Table};
use crate::text::{self, cited, json};

/// Each feature's `role` says what it is: `route`, `step`, `closure`, `ranked` or `row`.
pub(crate) struct GeoJsonExport<'a> {
    /// Under the file's own weights.
    graph: &'a Graph,
    features: Vec<String>,
    unplaced: BTreeSet<NodeId>,
}

impl<'a> GeoJsonExport<'a> {
    /// Refuses a graph whose positions are not longitudes and latitudes.
    pub(crate) fn new(graph: &'a Graph) -> Result<Self, String> {
        if graph.has_geographic_positions() {
            return Ok(Self { graph, features: Vec::new(), unplaced: BTreeSet::new() });
        }
        let cause: String = match graph.nodes().find_map(|node| Some((node, graph.position(node)?))) {
            Some((node, Point { x, y })) => {
                let (name, x, y): (String, String, String) =
                    (cited(graph.name(node)), text::number(x), text::number(y));
                format!("this graph's coordinates are not geographical: {name} is at {x} {y}")
            }
            None => "no node has coordinates".to_owned(),
        };
        Err(format!("GeoJSON needs longitudes and latitudes, but {cause}"))
    }

    pub(crate) fn add(&mut self, answer: &Answer) {
        let weighted: &Graph = answer.weighted.as_deref().unwrap_or(self.graph);
        let role = |role: &str| Record::default().with("query", answer.query.as_str()).with("role", role);
        for (index, route) in answer.routes.iter().enumerate() {
            let Some(walk) = route.walk() else { continue };
            let mut whole: Record = role("route").with("route", index + 1).with("cost", route.cost());
            whole = whole.with("from", walk.nodes[0]).with("to", walk.nodes[walk.nodes.len() - 1]);
            whole.extend(&route.fields, |name| name != "attributes");
            let line: Vec<Point> = self.walk_line(walk);
            self.push(&line, whole);
            for (step, hop) in walk.hops().enumerate() {
                self.push_edge(weighted, hop, role("step").with("route", index + 1).with("step", step + 1));
            }
        }
        match &answer.closure {
            Some(Closure::Edges(edges)) => {
                edges.iter().for_each(|&edge| self.push_edge(weighted, self.as_written(edge), role("closure")));
            }
            Some(Closure::Nodes(nodes)) => nodes.iter().for_each(|&node| self.push_node(node, role("closure"))),
            None => {}
        }
        // A table of a route or a closure would only repeat the features above.
        let is_new = |table: &&Table| table.is_ranking || (answer.routes.is_empty() && answer.closure.is_none());
        let Some(table) = answer.scene.tables.first().filter(is_new) else { return };
        for (index, row) in table.rows.iter().enumerate() {
            let first: Record = if table.is_ranking { role("ranked").with("rank", index + 1) } else { role("row") };
            let properties: Record = self.with_cells(first, table, row);
            // A row about a link also lists its ends, and one about a node the edge that leads to it.
            match row.cells.iter().find(|cell| matches!(cell, Cell::Node(_) | Cell::Edge(_) | Cell::Ends(_))) {
                Some(&Cell::Node(node)) if row.edges.is_empty() || !row.cells.iter().any(is_edge) => {
                    self.push_node(node, properties)
                }
                _ if row.edges.is_empty() => {
                    row.nodes.iter().for_each(|&node| self.push_node(node, properties.clone()))
                }
                _ => row
                    .edges
                    .iter()
                    .for_each(|&edge| self.push_edge(weighted, self.as_written(edge), properties.clone())),
            }
        }
    }

    /// What the user should know: that some features could not be placed in full.
    pub(crate) fn warning(&self) -> Option<String> {
        let first: String = cited(self.graph.name(*self.unplaced.first()?));
        let count: String = text::count(self.unplaced.len(), "node");
        Some(format!(
            "there are no coordinates for {count}, such as {first}, so routes skip them and their edges have no geometry"
        ))
    }

    /// One feature a line.
    pub(crate) fn finish(self) -> String {
        format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", self.features.join(",\n"))
    }

    fn as_written(&self, edge: EdgeId) -> Hop {
        let (from, to): (NodeId, NodeId) = self.graph.ends(edge);
        Hop { from, edge, to }
    }

    fn with_cells(&self, mut properties: Record, table: &Table, row: &Row) -> Record {
        for ((heading, _), cell) in table.columns.iter().zip(&row.cells) {
            let value: Field = match cell {
                Cell::Empty => Field::Null,
                Cell::Text(text) => text.as_str().into(),
                &Cell::Count(count) => count.into(),
                &Cell::Number(number) => number.into(),
                &Cell::Node(node) => node.into(),
                Cell::Nodes(nodes, _) => nodes.iter().copied().collect(),
                &Cell::Edge(edge) | &Cell::Ends(edge) => edge.into(),
                &Cell::Street(edge) => self.graph.street(edge).as_deref().map_or(Field::Null, Field::from),
                &Cell::Corner(node, edge) => {
                    Field::from(&*crate::scene::places::corner(self.graph.topology(), node, edge))
                }
            };
            if !properties.has(heading) {
                properties.set(heading.clone(), value);
            }
        }
        properties
    }

    fn push_node(&mut self, node: NodeId, properties: Record) {
        let mut properties: Record = properties.with("node", node);
        self.graph
            .node_attributes()
            .of(node)
            .for_each(|(name, value)| add_attribute(&mut properties, name, value.into()));
        let point: Option<Point> = self.position(node);
        self.push(point.as_slice(), properties);
    }

    fn push_edge(&mut self, weighted: &Graph, hop: Hop, properties: Record) {
        let graph: &Graph = self.graph;
        let mut properties: Record = (properties.with("edge", hop.edge).with("from", hop.from).with("to", hop.to))
            .with("directed", graph.is_arc(hop.edge))
            .with("weight", weighted.weight(hop.edge));
        for (name, field) in graph.edge_fields() {
            graph
                .edge_value(field, hop.edge)
                .into_iter()
                .for_each(|value| add_attribute(&mut properties, name, value.into()));
        }
        let line: Vec<Point> = match (self.position(hop.from), self.position(hop.to)) {
            (Some(from), Some(to)) => [vec![from], self.bends(hop), vec![to]].concat(),
            _ => Vec::new(),
        };
        self.push(&line, properties);
    }

    fn position(&mut self, node: NodeId) -> Option<Point> {
        let point: Option<Point> = self.graph.position(node);
        self.unplaced.extend(point.is_none().then_some(node));
        point
    }

    /// In the direction walked.
    fn bends(&self, hop: Hop) -> Vec<Point> {
        let mut bends: Vec<Point> = self.graph.shape(hop.edge).to_vec();
        if self.graph.ends(hop.edge).0 != hop.from {
            bends.reverse();
        }
        bends
    }

    fn walk_line(&mut self, walk: &Walk) -> Vec<Point> {
        let mut line: Vec<Point> = self.position(walk.nodes[0]).into_iter().collect();
        for hop in walk.hops() {
            line.extend(self.bends(hop));
            line.extend(self.position(hop.to));
        }
        line
    }

    fn push(&mut self, points: &[Point], properties: Record) {
        let mut out: String = String::from("{\"type\":\"Feature\",\"properties\":");
        Field::from(properties).write(self.graph.topology(), &mut out);
        out.push_str(",\"geometry\":");
        write_geometry(points, &mut out);
        out.push('}');
        self.features.push(out);
    }
}

fn is_edge(cell: &Cell) -> bool {
    matches!(cell, Cell::Edge(_) | Cell::Ends(_))
}

/// An attribute that is called like one of the export's own properties, and says something else, gets a prefix.
fn add_attribute(properties: &mut Record, name: &str, value: Field) {
    match properties.get(name) {
        Some(own) if own.is_same_value(&value) => {}
        Some(_) => properties.set(format!("attribute_{name}"), value),
        None => properties.set(name.to_owned(), value),
    }
}

fn write_geometry(points: &[Point], out: &mut String) {
    let position = |out: &mut String, point: &Point| json::push_list(out, [point.x, point.y], json::push_number);
    let line = |out: &mut String, part: &Vec<Point>| json::push_list(out, part, position);
    let parts: Vec<Vec<Point>> = cut_at_antimeridian(points);
    let open = |out: &mut String, kind: &str| out.extend(["{\"type\":\"", kind, "\",\"coordinates\":"]);
    match parts.as_slice() {
        [] => return out.push_str("null"),
        [part] if part.len() == 1 => {
            open(out, "Point");
            position(out, &part[0]);
        }
        [part] => {
            open(out, "LineString");
            line(out, part);
        }
        _ => {
            open(out, "MultiLineString");
            json::push_list(out, &parts, line);
        }
    }
    out.push('}');
}

/// A line that crosses longitude 180 in one piece would be drawn the long way round the globe.
fn cut_at_antimeridian(points: &[Point]) -> Vec<Vec<Point>> {
    let mut parts: Vec<Vec<Point>> = Vec::new();
    let mut part: Vec<Point> = Vec::new();
    for &Point { x, y } in points {
        let next: Point = Point { x: if x.abs() > 180.0 { x - 360_f64.copysign(x) } else { x }, y };
        if let Some(&last) = part.last().filter(|last| (last.x - next.x).abs() > 180.0) {
            let edge: f64 = 180_f64.copysign(last.x);
            let span: f64 = next.x + 2.0 * edge - last.x;
            let y: f64 = if span == 0.0 { last.y } else { last.y + (next.y - last.y) * (edge - last.x) / span };
            part.push(Point { x: edge, y });
            parts.push(std::mem::replace(&mut part, vec![Point { x: -edge, y }]));
        }
        part.push(next);
    }
    parts.extend((!part.is_empty()).then_some(part));
    parts
}

impl Answer {
    /// The answer as a file for a GIS, or why this graph cannot give one.
    pub(crate) fn to_geojson(&self, graph: &Graph) -> Result<String, String> {
        let mut export: GeoJsonExport<'_> = GeoJsonExport::new(graph)?;
        export.add(self);
        Ok(export.finish())
    }
}
