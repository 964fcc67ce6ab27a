//! A graph with pairs, and a checker that recomputes an answer from its routes alone.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{Edge, Sketch, ask, graph};

#[derive(Clone, Copy, Debug)]
pub(super) struct Trip {
    pub(super) red: bool,
    pub(super) source: usize,
    pub(super) target: usize,
}

/// Who is on a lane: red forward, red backward, green forward, green backward.
pub(super) type Users = [bool; 4];

/// Conflicts, alternating lanes, and the routes' weights in tenths.
pub(super) type Score = (usize, usize, i64);

#[derive(Clone, Debug)]
pub(super) struct Floor {
    pub(super) sketch: Sketch,
    pub(super) trips: Vec<Trip>,
    pub(super) rules: Rules,
}

/// Where a list gives a colour, `true` is red.
#[derive(Clone, Debug, Default)]
pub(super) struct Rules {
    pub(super) rooms: Vec<(usize, bool)>,
    pub(super) lanes: Vec<(usize, bool)>,
    pub(super) terminals: Vec<usize>,
    pub(super) impassable: Vec<usize>,
    /// From and to.
    pub(super) closed_way: Option<(usize, usize)>,
    pub(super) detour_tenths: Option<i64>,
}

pub(super) fn kind(users: Users) -> Option<&'static str> {
    let [red_forward, red_backward, green_forward, green_backward] = users;
    let (red, green) = (red_forward || red_backward, green_forward || green_backward);
    if (red_forward || green_forward) && (red_backward || green_backward) {
        Some("alternating")
    } else if red && green {
        Some("shared")
    } else {
        red.then_some("red").or(green.then_some("green"))
    }
}

/// The conflicts and the alternating lanes.
pub(super) fn counts(lanes: &[Users]) -> (usize, usize) {
    let count = |wanted| lanes.iter().filter(|&&users| kind(users) == Some(wanted)).count();
    (count("shared") + count("alternating"), count("alternating"))
}

impl Floor {
    pub(super) fn with_random_trips(rng: &mut Rng, sketch: Sketch, trips: usize) -> Self {
        let trip = |_| Trip { red: rng.bool(), source: rng.usize(..sketch.nodes), target: rng.usize(..sketch.nodes) };
        Self { trips: (0..trips).map(trip).collect(), sketch, rules: Rules::default() }
    }

    /// A multigraph in which every pair has a route if there are no arcs.
    pub(super) fn connected(rng: &mut Rng, nodes: usize, lanes: usize, trips: usize, share_of_arcs: f64) -> Self {
        let mut sketch = Sketch::random(rng, nodes, lanes, share_of_arcs);
        for (node, edge) in (1..nodes).zip(&mut sketch.edges) {
            (edge.from, edge.to) = (node, rng.usize(node.saturating_sub(2)..node));
        }
        Self::with_random_trips(rng, sketch, trips)
    }

    pub(super) fn grid(rng: &mut Rng, width: usize, height: usize, trips: usize) -> Self {
        let nodes = width * height;
        let across = (0..nodes).filter(|node| node % width + 1 < width).map(|node| (node, node + 1));
        let down = (0..nodes - width).map(|node| (node, node + width));
        let edges = across.chain(down).map(|(from, to)| Edge { from, to, tenths: 10, arc: false }).collect();
        Self::with_random_trips(rng, Sketch { nodes, edges }, trips)
    }

    pub(super) fn source(&self) -> String {
        let Rules { rooms, lanes, terminals, impassable, .. } = &self.rules;
        let only = |list: &[(usize, bool)], index| match list.iter().find(|entry| entry.0 == index) {
            Some((_, red)) => [" only=green", " only=red"][usize::from(*red)],
            None => "",
        };
        let mut source = String::new();
        for node in 0..self.sketch.nodes {
            writeln!(
                source,
                "node n{node}{}{}",
                only(rooms, node),
                if terminals.contains(&node) { " transit=no" } else { "" }
            )
            .unwrap();
        }
        for (lane, edge) in self.sketch.edges.iter().enumerate() {
            let weight = if impassable.contains(&lane) { f64::INFINITY } else { edge.tenths as f64 / 10.0 };
            let joint = if edge.arc { "->" } else { "--" };
            writeln!(source, "n{} {joint} n{} {weight}{}", edge.from, edge.to, only(lanes, lane)).unwrap();
        }
        for (index, trip) in self.trips.iter().enumerate() {
            let colour = if trip.red { "red" } else { ["green", ""][index % 2] };
            writeln!(source, "pair {colour} n{} n{}", trip.source, trip.target).unwrap();
        }
        source
    }

    pub(super) fn ask(&self, query: &str) -> Value {
        let avoid = self.rules.closed_way.map(|(from, to)| format!(" avoid=n{from}=>n{to}"));
        let detour = self.rules.detour_tenths.map(|tenths| format!(" detour={}", tenths as f64 / 10.0));
        ask(&graph(&self.source()), &format!("{query}{}{}", avoid.unwrap_or_default(), detour.unwrap_or_default()))
    }

    /// The simple paths that the rules allow, lightest first, each as its nodes and its lanes.
    pub(super) fn paths(&self, trip: Trip) -> Vec<(Vec<usize>, Vec<usize>)> {
        let (rules, mut paths) = (&self.rules, Vec::new());
        self.sketch.each_path(trip.source, trip.target, &mut |nodes, edges| {
            let is_barred = nodes.iter().any(|&node| rules.rooms.contains(&(node, !trip.red)))
                || edges
                    .iter()
                    .any(|lane| rules.lanes.contains(&(*lane, !trip.red)) || rules.impassable.contains(lane))
                || nodes[..edges.len()].iter().skip(1).any(|node| rules.terminals.contains(node))
                || nodes.windows(2).any(|hop| rules.closed_way == Some((hop[0], hop[1])));
            paths.extend((!is_barred).then(|| (nodes.to_vec(), edges.to_vec())));
        });
        paths.sort_by_key(|(_, edges)| self.sketch.tenths(edges));
        if let Some((factor, lightest)) = rules.detour_tenths.zip(paths.first().map(|path| self.sketch.tenths(&path.1)))
        {
            paths.retain(|(_, edges)| self.sketch.tenths(edges) * 10 <= lightest * factor);
        }
        paths
    }

    /// With a two-way copy of a lane, under the same rules.
    pub(super) fn with_twin(&self, lane: usize) -> Self {
        let (mut floor, twin) = (self.clone(), self.sketch.edges.len());
        floor.sketch.edges.push(Edge { arc: false, ..self.sketch.edges[lane] });
        floor.rules.lanes.extend(self.rules.lanes.iter().filter(|entry| entry.0 == lane).map(|entry| (twin, entry.1)));
        floor.rules.impassable.extend(self.rules.impassable.contains(&lane).then_some(twin));
        floor
    }

    /// Adds a route to the users of its lanes.
    pub(super) fn walk(&self, lanes: &mut [Users], trip: Trip, nodes: &[usize], edges: &[usize]) {
        for (&from, &edge) in nodes.iter().zip(edges) {
            lanes[edge][usize::from(!trip.red) * 2 + usize::from(self.sketch.edges[edge].from != from)] = true;
        }
    }

    /// Checks every field of an answer against its routes, and gives its score.
    pub(super) fn check(&self, answer: &Value) -> Score {
        let context = || format!("{answer}\n{}", self.source());
        assert_eq!(answer["status"], "found", "{}", context());
        let routes = answer["routes"].as_array().unwrap();
        assert_eq!(routes.len(), self.trips.len());
        let (mut lanes, mut tenths) = (vec![Users::default(); self.sketch.edges.len()], 0);
        let mut rooms = [BTreeSet::new(), BTreeSet::new()];
        for (&trip, route) in self.trips.iter().zip(routes) {
            let (nodes, edges) = self.sketch.follow(route, trip.source, trip.target);
            assert_eq!(nodes.iter().collect::<BTreeSet<_>>().len(), nodes.len(), "a node repeats in {route}");
            assert_eq!(route["cost"].as_f64(), Some(self.sketch.tenths(&edges) as f64 / 10.0));
            assert_eq!(route["colour"], if trip.red { "red" } else { "green" });
            self.walk(&mut lanes, trip, &nodes, &edges);
            tenths += self.sketch.tenths(&edges);
            rooms[usize::from(trip.red)].extend(nodes);
        }
        let mixed: Value = rooms[0].intersection(&rooms[1]).map(|room| format!("n{room}")).collect();
        assert_eq!(answer["mixed_rooms"], mixed, "{}", context());
        let (conflicts, alternating) = counts(&lanes);
        let stated = ["cost", "shared", "alternating"].map(|field| answer[field].as_u64().unwrap() as usize);
        assert_eq!(stated, [conflicts, conflicts - alternating, alternating], "{}", context());
        assert_eq!(answer["total_weight"].as_f64(), Some(tenths as f64 / 10.0));
        assert_eq!(
            [&answer["lanes"], &answer["waiting_rooms"]],
            self.lanes_and_rooms(&lanes).each_ref(),
            "{}",
            context()
        );
        match answer["lower_bound"].as_u64() {
            Some(bound) => assert!(answer["optimal"] == false && (bound as usize) < conflicts, "{}", context()),
            None => assert_eq!(answer["optimal"], true, "{}", context()),
        }
        (conflicts, alternating, tenths)
    }

    fn lanes_and_rooms(&self, lanes: &[Users]) -> [Value; 2] {
        let (mut listed, mut rooms) = (Vec::new(), BTreeSet::new());
        for (index, (edge, &users)) in self.sketch.edges.iter().zip(lanes).enumerate() {
            let Some(kind) = kind(users) else { continue };
            let (from, to) = if users[0] || users[2] { (edge.from, edge.to) } else { (edge.to, edge.from) };
            listed.push(json!({"edge": index + 1, "use": kind, "from": format!("n{from}"), "to": format!("n{to}")}));
            rooms.extend([from, to].into_iter().filter(|_| kind == "alternating"));
        }
        [listed.into(), rooms.into_iter().map(|room| format!("n{room}")).collect()]
    }
}
