//! Panning, zooming and editing, which the command line cannot reach.

use std::fmt::Write;

use super::*;
use crate::base::control::Control;
use crate::graph::Graph;
use crate::scene::Overlay;

struct Pane {
    graph: Graph,
    layout: Layout,
    request: Request,
    plan: Plan,
}

impl Pane {
    fn new(source: &str, size: Size, previous: Option<&Self>) -> Self {
        let graph = Graph::parse(source).unwrap();
        let layout =
            Layout::new(&graph, previous.map(|pane| (&pane.graph, &pane.layout)), &Control::default()).unwrap();
        let request = Request { size, pans: true, ..Request::default() };
        let plan = Plan::new(&graph, &layout, &request, None, &Control::default()).unwrap();
        Self { graph, layout, request, plan }
    }

    /// Whether the change needed a new plan.
    fn change(&mut self, change: impl FnOnce(&mut Viewport, &Plan, Size)) -> bool {
        change(&mut self.request.viewport, &self.plan, self.request.size);
        let is_stale = !self.plan.suits(&self.request);
        if is_stale {
            self.plan = Plan::new(&self.graph, &self.layout, &self.request, None, &Control::default()).unwrap();
        }
        is_stale
    }

    fn canvas(&self) -> Canvas {
        self.plan.paint(
            &self.graph,
            &self.request.viewport,
            self.request.size,
            &Overlay::default(),
            &Selection::default(),
        )
    }

    fn rows(&self) -> Vec<String> {
        self.canvas().rows().map(|row| row.into_iter().map(|span| span.text).collect()).collect()
    }

    /// The column and row at which a text starts.
    fn find(&self, text: &str) -> Option<(i32, i32)> {
        self.rows().iter().zip(0..).find_map(|(row, y)| Some((row[..row.find(text)?].chars().count() as i32, y)))
    }
}

fn grid(side: usize) -> String {
    let mut source = String::new();
    for (x, y) in (0..side).flat_map(|x| (1..side).map(move |y| (x, y))) {
        writeln!(source, "x{x}y{} -- x{x}y{y}\nx{}y{x} -- x{y}y{x}", y - 1, y - 1).unwrap();
    }
    source
}

#[test]
fn a_schematic_larger_than_the_pane_scrolls_to_every_node() {
    let mut pane = Pane::new(include_str!("../../graphs/geant.graph"), Size::new(40, 8), None);
    assert_eq!(pane.plan.style(), Style::Map, "auto would leave most of it out of sight");
    pane.change(|viewport, _, _| viewport.style = Style::Schematic);
    assert_eq!(pane.plan.style(), Style::Schematic);
    assert!(pane.find(" more").is_some());
    for node in pane.graph.nodes() {
        assert!(!pane.change(|viewport, plan, size| viewport.reveal(plan, size, &[node])));
        let (x, y) = pane
            .find(&format!("{}]", pane.graph.name(node)))
            .or(pane.find(&format!("{} ", pane.graph.name(node))))
            .unwrap();
        assert_eq!(pane.canvas().hit(x as u16, y as u16), Some(Hit::Node(node)));
    }
    pane.change(|viewport, plan, size| viewport.pan(plan, size, -1000, -1000));
    assert!(pane.find("←").is_none() && pane.find("→").is_some());
    pane.change(|viewport, plan, size| viewport.zoom(plan, size, -1));
    assert_eq!(pane.plan.style(), Style::Map);
    pane.change(|viewport, plan, size| viewport.zoom(plan, size, 1));
    assert_eq!(pane.plan.style(), Style::Schematic);
    pane.change(|viewport, _, _| viewport.fit());
    assert_eq!(pane.plan.style(), Style::Map);
}

#[test]
fn a_map_becomes_a_schematic_when_zoomed_in() {
    let mut pane = Pane::new(&grid(50), Size::new(80, 24), None);
    assert_eq!((pane.plan.style(), pane.plan.note()), (Style::Map, Some("nearby nodes are merged")));
    for _ in 0..8 {
        pane.change(|viewport, plan, size| viewport.zoom(plan, size, 1));
    }
    let node = pane.graph.find("x10y30").unwrap();
    pane.change(|viewport, plan, size| viewport.reveal(plan, size, &[node]));
    assert_eq!(pane.plan.style(), Style::Schematic);
    assert!(pane.find("[x10y30]").is_some() && pane.find("+1").is_some(), "{}", pane.rows().join("\n"));
}

#[test]
fn a_tangle_is_shown_in_focus() {
    let mut rng = fastrand::Rng::with_seed(1);
    let source: String = (0..6000).map(|_| format!("n{} -- n{}\n", rng.usize(..2000), rng.usize(..2000))).collect();
    assert_eq!(Pane::new(&source, Size::new(80, 24), None).plan.style(), Style::Focus);
}

#[test]
fn an_edit_moves_the_other_nodes_little() {
    let placed = include_str!("../../graphs/abilene.graph");
    let unplaced: String =
        placed.lines().filter(|line| !line.starts_with("node")).map(|line| format!("{line}\n")).collect();
    for source in [placed, &unplaced] {
        let before = Pane::new(source, Size::new(100, 30), None);
        let after = Pane::new(&format!("Dallas -- Houston\n{source}"), Size::new(100, 30), Some(&before));
        let from_denver = |pane: &Pane, name: &str| {
            let (origin, spot) = (pane.find("[Denver]").unwrap(), pane.find(name).unwrap());
            (spot.0 - origin.0, spot.1 - origin.1)
        };
        for name in before.graph.nodes().map(|node| before.graph.name(node)) {
            let (old, new) = (from_denver(&before, name), from_denver(&after, name));
            assert!((old.0 - new.0).abs() <= 4 && (old.1 - new.1).abs() <= 1, "{name} went from {old:?} to {new:?}");
        }
    }
}

#[test]
fn planning_can_be_cancelled() {
    let (pane, control) = (Pane::new("a -- b", Size::new(20, 5), None), Control::default());
    control.cancel();
    assert!(Layout::new(&pane.graph, None, &control).is_err());
    assert!(Plan::new(&pane.graph, &pane.layout, &pane.request, None, &control).is_err());
}
