//! Where the panes go, for a window of any size.

use ratatui::layout::{Position, Rect, Size};

use super::paint::{after, below, row};
use crate::graph::{Graph, NodeId, Point};

pub(super) const SMALLEST: Size = Size::new(30, 8);

/// From this width the lists stand beside the drawing.
pub(super) const WIDE: u16 = 110;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Nodes,
    Pairs,
    Drawing,
    Answer,
    /// Beside the answer: what its selected row does.
    Row,
    Editor,
}

impl Pane {
    /// In the order of their numbers.
    pub(super) const NUMBERED: [Self; 4] = [Self::Nodes, Self::Pairs, Self::Drawing, Self::Answer];
}

/// The parts that every screen has.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bars {
    pub(super) header: Rect,
    pub(super) body: Rect,
    /// The query that the keys have built, or the prompt.
    pub(super) query: Rect,
    pub(super) hints: Rect,
}

impl Bars {
    pub(super) fn new(window: Rect) -> Self {
        let body = Rect { height: window.height.saturating_sub(3), ..below(window, 1) };
        let foot = below(window, usize::from(body.height) + 1);
        Self { header: row(window, 0), body, query: row(foot, 0), hints: row(foot, 1) }
    }
}

/// What decides the arrangement, besides the size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrangement {
    pub(super) focus: Pane,
    pub(super) filled: bool,
    /// Nodes or Pairs: the one that stays when there is room for only one list.
    pub(super) list: Pane,
    pub(super) needs: Needs,
}

/// What the panes' contents ask for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Needs {
    pub(super) pair_rows: usize,
    /// Of a list's frame.
    pub(super) list_width: usize,
    /// Whether the list matters more than the answer just now, so that it may take the answer's room.
    pub(super) list_leads: bool,
    /// The attributes that the selection may have.
    pub(super) detail_rows: usize,
    /// Of the drawing's frame, if it is known.
    pub(super) drawing_rows: Option<u16>,
    pub(super) row_view: bool,
    pub(super) map: Option<MapShape>,
}

/// Of a graph whose nodes have places.
#[derive(Clone, Copy, Debug)]
pub(super) struct MapShape {
    /// Width over height, on the ground.
    aspect: f64,
    /// About what a schematic would take: each name with its brackets and a line, on every other row.
    schematic_cells: usize,
}

impl MapShape {
    /// From a sample of the nodes. `name_width` is that of most names.
    pub(super) fn of(graph: &Graph, name_width: usize) -> Option<Self> {
        const SAMPLE: usize = 2000;
        let sample = graph.nodes().step_by(graph.node_count() / SAMPLE + 1);
        let points: Vec<Point> = sample.clone().filter_map(|node: NodeId| graph.position(node)).collect();
        let extent = |of: fn(&Point) -> f64| {
            Some(points.iter().map(of).reduce(f64::max)? - points.iter().map(of).reduce(f64::min)?)
        };
        let (width, height): (f64, f64) = (extent(|point: &Point| point.x)?, extent(|point: &Point| point.y)?);
        let stretch: f64 = if graph.has_geographic_positions() { points[0].y.to_radians().cos() } else { 1.0 };
        let schematic_cells: usize = graph.node_count() * (name_width + 6) * 2;
        (2 * points.len() > sample.len()).then_some(Self { aspect: width * stretch / height, schematic_cells })
    }

    /// Whether it will be a map, and one that a low pane across the window would shrink to a blot.
    fn wants_height(self, across: Rect) -> bool {
        /// Up to this, half the width at full height gives a map a clearly larger scale.
        const WIDEST: f64 = 1.6;
        self.aspect < WIDEST && self.schematic_cells > across.area() as usize
    }
}

/// The panes that are in view.
#[derive(Clone, Debug, Default)]
pub(super) struct Areas {
    panes: Vec<(Pane, Rect)>,
    /// For the attributes of the selection: a frame, or one line.
    pub(super) details: Option<Rect>,
}

impl Areas {
    pub(super) fn new(body: Rect, wanted: Arrangement) -> Self {
        /// From this height the attributes have a frame under the lists.
        const TALL: u16 = 32;
        let is_single: bool = wanted.filled || body.width < 60 || body.height < 14;
        let has_details: bool = wanted.needs.detail_rows > 0 && wanted.focus != Pane::Editor && body.height >= 8;
        let has_frame: bool = has_details && !is_single && body.width >= WIDE && body.height >= TALL;
        let answer_rows: u16 = (body.height * 2 / 5).clamp(4, 18);
        let (body, line): (Rect, Rect) = cut_bottom(body, u16::from(has_details && !has_frame));
        let mut areas: Self = Self { panes: Vec::new(), details: (!line.is_empty()).then_some(line) };
        if is_single {
            areas.panes.push((wanted.focus, body));
        } else if wanted.focus == Pane::Editor {
            let (editor, rest): (Rect, Rect) = cut_left(body, (body.width / 2).min(64));
            let (drawing, answer): (Rect, Rect) = cut_bottom(rest, answer_rows.min(body.height / 3));
            areas.panes.extend([(Pane::Editor, editor), (Pane::Drawing, drawing), (Pane::Answer, answer)]);
        } else if body.width < WIDE
            && wanted.needs.map.is_some_and(|map: MapShape| map.wants_height(cut_bottom(body, answer_rows).0))
        {
            areas.add_beside_map(body, wanted);
        } else if body.width < WIDE {
            // A narrow window gives the drawing its whole width.
            let bottom: Rect = areas.add_drawing(body, answer_rows, wanted.needs);
            let least: u16 = body.width * 2 / 7 + 1;
            let width: u16 =
                list_width(wanted.needs, least, if wanted.needs.list_leads { body.width / 2 } else { least });
            let (lists, answer): (Rect, Rect) = cut_left(bottom, if wanted.needs.row_view { 0 } else { width });
            areas.add_answer(answer, wanted.needs);
            areas.add_lists(lists, wanted);
        } else {
            let width: u16 = list_width(wanted.needs, (body.width / 5).clamp(24, 36), (body.width / 4 + 4).min(52));
            let (left, rest): (Rect, Rect) = cut_left(body, width);
            let answer: Rect = areas.add_drawing(rest, answer_rows.min(body.height / 3).max(8), wanted.needs);
            areas.add_answer(answer, wanted.needs);
            let rows: usize =
                if has_frame { (wanted.needs.detail_rows + 3).min(usize::from(body.height / 3)) } else { 0 };
            let (lists, frame): (Rect, Rect) = cut_bottom(left, rows as u16);
            areas.details = areas.details.or(has_frame.then_some(frame));
            areas.add_lists(lists, wanted);
        }
        areas
    }

    /// The drawing at full height, and on its right a list over the answer, or the answer over its row.
    fn add_beside_map(&mut self, body: Rect, wanted: Arrangement) {
        let (drawing, rest): (Rect, Rect) = cut_left(body, body.width * 9 / 20);
        let is_even: bool = wanted.needs.row_view || wanted.needs.list_leads;
        let (top, bottom): (Rect, Rect) =
            cut_bottom(rest, if is_even { body.height / 2 } else { body.height * 7 / 10 });
        let [upper, lower]: [Pane; 2] =
            if wanted.needs.row_view { [Pane::Answer, Pane::Row] } else { [wanted.list, Pane::Answer] };
        self.panes.extend([(Pane::Drawing, drawing), (upper, top), (lower, bottom)]);
    }

    /// Gives what is left under the drawing: `least_left` rows, and those that it does not need.
    fn add_drawing(&mut self, area: Rect, least_left: u16, needs: Needs) -> Rect {
        /// A lower frame has no room for the messages that stand in place of a drawing.
        const LOWEST: u16 = 7;
        let spare: u16 = needs.drawing_rows.map_or(0, |rows: u16| area.height.saturating_sub(rows.max(LOWEST)));
        let (drawing, rest): (Rect, Rect) = cut_bottom(area, least_left.max(spare));
        self.panes.push((Pane::Drawing, drawing));
        rest
    }

    fn add_answer(&mut self, area: Rect, needs: Needs) {
        let (answer, row): (Rect, Rect) = cut_left(area, if needs.row_view { area.width / 2 + 2 } else { area.width });
        self.panes.push((Pane::Answer, answer));
        self.panes.extend(needs.row_view.then_some((Pane::Row, row)));
    }

    fn add_lists(&mut self, area: Rect, wanted: Arrangement) {
        // Under the drawing, rows are too few to spend on a list that is empty.
        let is_under: bool = self.of(Pane::Drawing).is_some_and(|drawing: Rect| drawing.y < area.y);
        if area.height < 14 || (is_under && wanted.needs.pair_rows == 0) {
            return self.panes.extend((!area.is_empty()).then_some((wanted.list, area)));
        }
        let rows: usize = (wanted.needs.pair_rows + 2).clamp(4, usize::from(area.height * 2 / 5));
        let (nodes, pairs): (Rect, Rect) = cut_bottom(area, rows as u16);
        self.panes.extend([(Pane::Nodes, nodes), (Pane::Pairs, pairs)]);
    }

    pub(super) fn of(&self, pane: Pane) -> Option<Rect> {
        self.iter().find(|&(shown, _)| shown == pane).map(|(_, area)| area)
    }

    pub(super) fn at(&self, place: Position) -> Option<(Pane, Rect)> {
        self.iter().find(|(_, area)| area.contains(place))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Pane, Rect)> {
        self.panes.iter().copied()
    }
}

fn list_width(needs: Needs, least: u16, most: u16) -> u16 {
    needs.list_width.min(most.into()).max(least.into()) as u16
}

/// A box in the middle of an area, and no larger than it. It leaves no sliver of the area around it.
pub(super) fn middle(area: Rect, width: usize, height: usize) -> Rect {
    let snapped = |size: usize, room: u16| if size + 2 >= room.into() { room } else { size as u16 };
    let (width, height) = (snapped(width, area.width), snapped(height, area.height));
    Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height)
}

fn cut_left(area: Rect, width: u16) -> (Rect, Rect) {
    (Rect { width: width.min(area.width), ..area }, after(area, width.into()))
}

pub(super) fn cut_bottom(area: Rect, height: u16) -> (Rect, Rect) {
    let rest = area.height.saturating_sub(height);
    (Rect { height: rest, ..area }, below(area, rest.into()))
}
