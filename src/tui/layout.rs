//! Where the panes go, for a window of any size.

use ratatui::layout::{Position, Rect, Size};

use super::paint::{after, below, row};

pub(super) const SMALLEST: Size = Size::new(30, 8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Nodes,
    Pairs,
    Drawing,
    Answer,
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
    pub(super) pair_rows: usize,
}

/// The panes that are in view.
#[derive(Clone, Debug, Default)]
pub(super) struct Areas(Vec<(Pane, Rect)>);

impl Areas {
    pub(super) fn new(body: Rect, wanted: Arrangement) -> Self {
        let answer_rows = (body.height * 2 / 5).clamp(4, 18);
        let (top, bottom) = cut_bottom(body, answer_rows);
        if wanted.filled || body.width < 60 || body.height < 14 {
            Self(vec![(wanted.focus, body)])
        } else if wanted.focus == Pane::Editor {
            let (editor, rest) = cut_left(body, (body.width / 2).min(64));
            let (drawing, answer) = cut_bottom(rest, answer_rows.min(body.height / 3));
            Self(vec![(Pane::Editor, editor), (Pane::Drawing, drawing), (Pane::Answer, answer)])
        } else if body.width < 110 {
            // A narrow window gives the drawing its whole width.
            let (lists, answer) = cut_left(bottom, body.width * 2 / 7 + 1);
            Self([(Pane::Drawing, top), (Pane::Answer, answer)].into_iter().chain(Self::lists(lists, wanted)).collect())
        } else {
            let (lists, rest) = cut_left(body, (body.width / 5).clamp(24, 36));
            let (drawing, answer) = cut_bottom(rest, answer_rows.min(body.height / 3).max(8));
            let panes = [(Pane::Drawing, drawing), (Pane::Answer, answer)];
            Self(panes.into_iter().chain(Self::lists(lists, wanted)).collect())
        }
    }

    fn lists(area: Rect, wanted: Arrangement) -> Vec<(Pane, Rect)> {
        if area.height < 14 {
            return vec![(wanted.list, area)];
        }
        let rows = (wanted.pair_rows + 2).clamp(5, usize::from(area.height * 2 / 5));
        let (nodes, pairs) = cut_bottom(area, rows as u16);
        vec![(Pane::Nodes, nodes), (Pane::Pairs, pairs)]
    }

    pub(super) fn of(&self, pane: Pane) -> Option<Rect> {
        self.iter().find(|&(shown, _)| shown == pane).map(|(_, area)| area)
    }

    pub(super) fn at(&self, place: Position) -> Option<(Pane, Rect)> {
        self.iter().find(|(_, area)| area.contains(place))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Pane, Rect)> {
        self.0.iter().copied()
    }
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
