//! Reads a schematic back as an eye would, by following its lines. It shares nothing with the product.

use std::collections::{BTreeSet, HashMap, HashSet};

use unicode_width::UnicodeWidthChar;

type Spot = (i32, i32);
const LEFT: Spot = (-1, 0);
const RIGHT: Spot = (1, 0);
const UP: Spot = (0, -1);
const DOWN: Spot = (0, 1);

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub(super) name: String,
    pub(super) row: i32,
    /// The columns of the brackets.
    pub(super) left: i32,
    pub(super) right: i32,
}

impl Label {
    pub(super) fn centre(&self) -> i32 {
        (self.left + self.right) / 2
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub(super) ends: [String; 2],
    /// Whether an arrow points at each end.
    pub(super) arrows: [bool; 2],
    /// `heavy`, `double` or `dashed`; nothing for a thin line.
    pub(super) strokes: BTreeSet<&'static str>,
    pub(super) bends: usize,
    pub(super) cells: Vec<Spot>,
}

pub(super) struct Picture {
    pub(super) labels: Vec<Label>,
    pub(super) lines: Vec<Line>,
    pub(super) crossings: usize,
    /// All other text, word by word, with its cells.
    pub(super) words: Vec<(String, Vec<Spot>)>,
    pub(super) size: (usize, usize),
}

/// The sides that a character's line touches.
fn arms(character: char) -> &'static [Spot] {
    match character {
        '─' | '━' | '═' | '╌' | '▶' | '◀' => &[LEFT, RIGHT],
        '│' | '┃' | '║' | '╎' | '▲' | '▼' => &[UP, DOWN],
        '╭' | '┏' | '╔' => &[RIGHT, DOWN],
        '╮' | '┓' | '╗' => &[LEFT, DOWN],
        '╰' | '┗' | '╚' => &[RIGHT, UP],
        '╯' | '┛' | '╝' => &[LEFT, UP],
        '┼' | '┿' | '╂' | '╋' | '╪' | '╫' | '╬' => &[LEFT, RIGHT, UP, DOWN],
        _ => &[],
    }
}

impl Picture {
    /// Panics if a line ends anywhere but in a label, or a cell of line belongs to no edge.
    pub(super) fn read(text: &str) -> Self {
        let mut picture =
            Self { labels: vec![], lines: vec![], crossings: 0, words: vec![], size: (0, text.lines().count()) };
        let mut grid = HashMap::new();
        for (row, y) in text.lines().zip(0..) {
            picture.scan(row, y, &mut grid);
        }
        let mut walked = HashSet::new();
        for label in picture.labels.clone() {
            let vertical = (label.left..=label.right).flat_map(|x| [(x, UP), (x, DOWN)]);
            for (x, heading) in vertical.chain([(label.left, LEFT), (label.right, RIGHT)]) {
                let first = (x + heading.0, label.row + heading.1);
                let touches =
                    grid.get(&first).is_some_and(|&character| arms(character).contains(&(-heading.0, -heading.1)));
                if touches && !walked.contains(&(first, (-heading.0, -heading.1))) {
                    let line = picture.follow(&label, first, heading, &grid, &mut walked);
                    picture.lines.push(
                        line.unwrap_or_else(|spot| panic!("a line from {} breaks at {spot:?}\n{text}", label.name)),
                    );
                }
            }
        }
        assert_eq!(
            walked.len(),
            grid.values().map(|&character| arms(character).len()).sum::<usize>(),
            "stray lines\n{text}"
        );
        picture.crossings = grid.values().filter(|&&character| arms(character).len() == 4).count();
        picture
    }

    fn scan(&mut self, row: &str, y: i32, grid: &mut HashMap<Spot, char>) {
        let (mut x, mut open) = (0, None::<Label>);
        for character in row.chars() {
            match (&mut open, character) {
                (None, '[') => open = Some(Label { name: String::new(), row: y, left: x, right: x }),
                (Some(_), ']') => self.labels.extend(open.take().map(|label| Label {
                    name: label.name.trim().to_owned(),
                    right: x,
                    ..label
                })),
                (Some(label), _) => label.name.push(character),
                (None, ' ') => {}
                (None, _) if !arms(character).is_empty() => drop(grid.insert((x, y), character)),
                (None, _) => match self.words.last_mut().filter(|word| word.1.last() == Some(&(x - 1, y))) {
                    Some((word, cells)) => {
                        word.push(character);
                        cells.push((x, y));
                    }
                    None => self.words.push((character.to_string(), vec![(x, y)])),
                },
            }
            x += character.width().unwrap() as i32;
        }
        assert!(open.is_none(), "an open bracket in {row}");
        self.size.0 = self.size.0.max(x as usize);
    }

    fn follow(
        &self,
        from: &Label,
        mut spot: Spot,
        mut heading: Spot,
        grid: &HashMap<Spot, char>,
        walked: &mut HashSet<(Spot, Spot)>,
    ) -> Result<Line, Spot> {
        let mut line = Line::default();
        loop {
            if let Some(to) =
                self.labels.iter().find(|label| label.row == spot.1 && (label.left..=label.right).contains(&spot.0))
            {
                return Ok(Line { ends: [from.name.clone(), to.name.clone()], ..line });
            }
            let back = (-heading.0, -heading.1);
            let character = *grid.get(&spot).filter(|&&character| arms(character).contains(&back)).ok_or(spot)?;
            if !arms(character).contains(&heading) {
                heading = *arms(character).iter().find(|&&arm| arm != back).unwrap();
                line.bends += 1;
            }
            if !walked.insert((spot, back)) || !walked.insert((spot, heading)) {
                return Err(spot);
            }
            let strokes = [("heavy", "━┃┏┓┗┛"), ("double", "═║╔╗╚╝"), ("dashed", "╌╎")];
            line.strokes.extend(strokes.iter().filter(|stroke| stroke.1.contains(character)).map(|stroke| stroke.0));
            for (arrow, points) in [('◀', LEFT), ('▶', RIGHT), ('▲', UP), ('▼', DOWN)] {
                line.arrows[usize::from(points == heading)] |= character == arrow;
            }
            line.cells.push(spot);
            spot = (spot.0 + heading.0, spot.1 + heading.1);
        }
    }

    /// Every edge, where a line with an arrow at each end is two arcs. Sorted.
    pub(super) fn arcs_and_edges(&self, with_arrows: bool) -> Vec<String> {
        let is_shared = |line: &Line| line.arrows == [true, true];
        let shared = self
            .lines
            .iter()
            .filter(|line| is_shared(line))
            .flat_map(|Line { ends: [a, b], .. }| [edge_text(a, b, with_arrows), edge_text(b, a, with_arrows)]);
        sorted(shared.chain(self.edges(with_arrows, |line| !is_shared(line))))
    }

    pub(super) fn label(&self, name: &str) -> &Label {
        self.labels.iter().find(|label| label.name == name).unwrap_or_else(|| panic!("no label {name}"))
    }

    /// Each line as `a--b` with its ends in order, or as `a->b` if `with_arrows` and it has one. Sorted.
    pub(super) fn edges(&self, with_arrows: bool, wanted: impl Fn(&Line) -> bool) -> Vec<String> {
        let edge = |line: &Line| match (&line.ends, line.arrows) {
            ([from, to], [false, true]) | ([to, from], [true, false]) if with_arrows => edge_text(from, to, true),
            ([a, b], _) => edge_text(a, b, false),
        };
        sorted(self.lines.iter().filter(|line| wanted(line)).map(edge))
    }

    /// The words that touch any of these cells, also at a corner.
    pub(super) fn words_beside(&self, cells: &[Spot]) -> Vec<&str> {
        let touches =
            |spot: &Spot| cells.iter().any(|cell| (cell.0 - spot.0).abs() <= 1 && (cell.1 - spot.1).abs() <= 1);
        self.words.iter().filter(|word| word.1.iter().any(touches)).map(|word| word.0.as_str()).collect()
    }

    pub(super) fn badges(&self, name: &str) -> Vec<&str> {
        let label = self.label(name);
        self.words_beside(&(label.left..=label.right).map(|x| (x, label.row)).collect::<Vec<_>>())
    }
}

pub(super) fn edge_text(from: &str, to: &str, is_arc: bool) -> String {
    if is_arc { format!("{from}->{to}") } else { format!("{}--{}", from.min(to), from.max(to)) }
}

pub(super) fn sorted(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut items: Vec<String> = items.collect();
    items.sort();
    items
}

#[test]
fn the_reader_follows_lines_through_crossings() {
    let picture = Picture::read("    [c]\n     ┃\n[a]──╂─▶[東]\n     ┗━[ d ] 7");
    assert_eq!(picture.edges(true, |_| true), ["a->東", "c--d"]);
    assert_eq!(picture.edges(true, |line| line.strokes.contains("heavy")), ["c--d"]);
    assert_eq!(picture.crossings, 1);
}

#[test]
#[should_panic(expected = "breaks")]
fn the_reader_refuses_a_broken_line() {
    Picture::read("[a]─ ─[b]");
}
