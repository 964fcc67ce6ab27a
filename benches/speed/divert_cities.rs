//! `divert` with `time=1` on real cities, beside minimum cuts between random legs; and `cut`.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use fastrand::Rng;
use pathscope::{Answer, Edge, Graph, GraphBuilder, LoadOptions, Status};

use crate::cities::{CAMPO_GRANDE, CHICAGO, City, MONACO, Question, median};
use crate::graphs;

/// How many minimum cuts between random legs each unproved answer is compared with.
const LEG_TRIES: usize = 20;

pub(crate) fn nearly_planar() {
    heading();
    row(&MONACO, true, 200);
    row(&CAMPO_GRANDE, false, 60);
    row(&CAMPO_GRANDE, true, 60);
}

pub(crate) fn far_from_planar() {
    heading();
    row(&CHICAGO, false, 24);
    row(&CHICAGO, true, 24);
}

pub(crate) fn cuts() {
    println!("| ChicagoRegional, 50 pairs | median | longest |\n|---|--:|--:|");
    let Some(graph) = CHICAGO.load(&LoadOptions::default()) else { return };
    for options in ["", " weight=capacity", " by=node"] {
        let time = |question: &Question| {
            let (answer, seconds): (Answer, f64) = graphs::run(&graph, &(question.query("cut") + options));
            assert_ne!(answer.status(), Status::Error, "{:?}", answer.message());
            seconds * 1e3
        };
        let times: Vec<f64> = Question::seeded(&graph, 50).iter().map(time).collect();
        let longest: f64 = times.iter().copied().fold(0.0, f64::max);
        println!("| `cut S T{options}` | {:.1} ms | {longest:.1} ms |", median(times));
    }
}

fn heading() {
    println!(
        "Seeded ends and edges, with time=1. Shares and gaps, (cost - bound) / cost, are of the queries that have a"
    );
    println!(
        "diversion, and a proved one has the gap 0. A cut is good if it is proved, or costs at most 1.1 times the best"
    );
    println!("of {LEG_TRIES} minimum cuts between random legs.\n");
    print!("| network | found | none | unknown | proved | median time | median gap | of the unproved | largest gap ");
    println!("| good cuts |\n|---{}|", "|--:".repeat(9));
}

fn row(city: &City, has_arcs: bool, count: usize) {
    let options: LoadOptions = LoadOptions::default();
    let Some(graph) = city.load(&if has_arcs { options.two_way() } else { options.undirected() }) else { return };
    let streets: Streets<'_> = Streets::new(city, &graph);
    let (mut times, mut gaps): (Vec<f64>, Vec<f64>) = (Vec::new(), Vec::new());
    let (mut none, mut good): (usize, usize) = (0, 0);
    for question in Question::seeded(&graph, count) {
        let query: String = format!("{} @{} time=1", question.query("divert"), question.edge);
        let (answer, seconds): (Answer, f64) = graphs::run(&graph, &query);
        assert_ne!(answer.status(), Status::Error, "{query}: {:?}", answer.message());
        none += usize::from(answer.status() == Status::None);
        let Some(cost) = answer.cost() else { continue };
        assert!(streets.diverts(&question, &answer.cut_edges()), "{query}");
        times.push(seconds * 1e3);
        gaps.push(answer.lower_bound().map_or(0.0, |bound: f64| 100.0 * (1.0 - bound / cost)));
        good += usize::from(answer.is_optimal() || cost <= 1.1 * streets.best_between_random_legs(&question));
    }
    let open: Vec<f64> = gaps.iter().copied().filter(|&gap: &f64| gap > 0.0).collect();
    let (found, largest): (usize, f64) = (gaps.len(), open.iter().copied().fold(0.0, f64::max));
    let share = |part: usize| 100.0 * part as f64 / found as f64;
    print!("| {}, {} ", city.name, if has_arcs { "with arcs" } else { "undirected" });
    print!(
        "| {found} | {none} | {} | {:.0}% | {:.1} ms ",
        count - found - none,
        share(found - open.len()),
        median(times)
    );
    println!("| {:.0}% | {:.0}% | {largest:.0}% | {:.0}% |", median(gaps), median(open).max(0.0), share(good));
}

/// The network as plain lists, so that the checks share no search with the product.
struct Streets<'a> {
    edges: Vec<Edge<'a>>,
    ids: HashMap<&'a str, usize>,
    is_zone: Vec<bool>,
    /// The far end and the number of each edge that leaves a node.
    exits: Vec<Vec<(usize, usize)>>,
}

impl<'a> Streets<'a> {
    fn new(city: &City, graph: &'a Graph) -> Self {
        let ids: HashMap<&str, usize> = graph.node_names().zip(0..).collect();
        let mut exits: Vec<Vec<(usize, usize)>> = vec![Vec::new(); ids.len()];
        for edge in graph.edge_list() {
            let (from, to): (usize, usize) = (ids[edge.ends().0], ids[edge.ends().1]);
            exits[from].push((to, edge.number()));
            exits[to].extend((!edge.is_arc()).then_some((from, edge.number())));
        }
        let is_zone: Vec<bool> = graph.node_names().map(|name: &str| city.is_zone(name)).collect();
        Self { edges: graph.edge_list().collect(), ids, is_zone, exits }
    }

    fn ends(&self, question: &Question) -> [usize; 2] {
        [&question.source, &question.target].map(|name: &String| self.ids[name.as_str()])
    }

    /// The nodes of a shortest path, where `length` gives that of an edge into a node, or `None` if it is barred.
    fn path(&self, from: usize, to: usize, mut length: impl FnMut(usize, usize) -> Option<u64>) -> Option<Vec<usize>> {
        let mut before: Vec<Option<usize>> = vec![None; self.exits.len()];
        let mut queue: BinaryHeap<Reverse<(u64, usize, usize)>> = BinaryHeap::from([Reverse((0, from, from))]);
        while before[to].is_none() {
            let Reverse((distance, node, previous)) = queue.pop()?;
            if before[node].is_some() {
                continue;
            }
            before[node] = Some(previous);
            for &(next, edge) in self.exits[node].iter().filter(|exit: &&(usize, usize)| before[exit.0].is_none()) {
                if let Some(length) = length(edge, next).filter(|_| next == to || !self.is_zone[next]) {
                    queue.push(Reverse((distance + length, next, node)));
                }
            }
        }
        Some(std::iter::successors(Some(to), |&node: &usize| before[node].filter(|_| node != from)).collect())
    }

    fn diverts(&self, question: &Question, cut: &[usize]) -> bool {
        let [source, target]: [usize; 2] = self.ends(question);
        let has_route = |also: usize| {
            self.path(source, target, |edge: usize, _| (edge != also && !cut.contains(&edge)).then_some(1)).is_some()
        };
        has_route(0) && !has_route(question.edge)
    }

    /// Each leg is a shortest path under random lengths, and the second avoids the first. Infinite if no try gave two.
    fn best_between_random_legs(&self, question: &Question) -> f64 {
        let (mut rng, edge): (Rng, &Edge<'_>) = (Rng::with_seed(8), &self.edges[question.edge - 1]);
        let [source, target]: [usize; 2] = self.ends(question);
        let attempt = |_| {
            let mut posts: [usize; 2] = [edge.ends().0, edge.ends().1].map(|name: &str| self.ids[name]);
            posts.rotate_left(usize::from(!edge.is_arc() && rng.bool()));
            let (trips, first): ([[usize; 2]; 2], usize) = ([[source, posts[0]], [posts[1], target]], rng.usize(..2));
            let mut sides: Vec<Option<usize>> = vec![None; self.exits.len()];
            trips[1 - first].iter().for_each(|&node: &usize| sides[node] = Some(1 - first));
            for side in [first, 1 - first] {
                let [from, to]: [usize; 2] = trips[side];
                let length = |_, node: usize| (sides[node] != Some(1 - side)).then(|| rng.u64(1..=100));
                self.path(from, to, length)?.into_iter().for_each(|node: usize| sides[node] = Some(side));
            }
            self.minimum_cut(&sides, question.edge)
        };
        (0..LEG_TRIES).filter_map(attempt).fold(f64::INFINITY, f64::min)
    }

    /// By `cut`, on the network with each leg made into one node.
    fn minimum_cut(&self, sides: &[Option<usize>], chosen: usize) -> Option<f64> {
        let mut builder: GraphBuilder = GraphBuilder::new();
        let name = |name: &'a str| {
            let node: usize = self.ids[name];
            sides[node].map(|side: usize| ["S", "T"][side]).or((!self.is_zone[node]).then_some(name))
        };
        for edge in self.edges.iter().filter(|edge: &&Edge<'_>| edge.number() != chosen) {
            if let Some((from, to)) = name(edge.ends().0).zip(name(edge.ends().1)) {
                if edge.is_arc() {
                    builder.arc(from, to, edge.weight())
                } else {
                    builder.edge(from, to, edge.weight())
                }
                .ok()?;
            }
        }
        graphs::run(&builder.build(), "cut S T").0.cost()
    }
}
