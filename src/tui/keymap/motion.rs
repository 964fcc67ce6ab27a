//! Ways to move through rows and rings.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Move {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Move {
    /// Where this leads from `row`, among `len` rows of which `page` are in view.
    pub(in crate::tui) fn applied(self, row: usize, page: usize, len: usize) -> usize {
        let row = match self {
            Self::Up => row.saturating_sub(1),
            Self::Down => row + 1,
            Self::PageUp => row.saturating_sub(page),
            Self::PageDown => row + page,
            Self::First => 0,
            Self::Last => len,
            Self::Left | Self::Right => row,
        };
        row.min(len.saturating_sub(1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Turn {
    Forward,
    Back,
}

impl Turn {
    /// The neighbour of `index` in a ring of `len`.
    pub(in crate::tui) fn around(self, index: usize, len: usize) -> usize {
        let len = len.max(1);
        (if self == Self::Forward { index + 1 } else { index + len - 1 }) % len
    }
}
