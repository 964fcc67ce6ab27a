//! Where the lines' geometry speaks against the way in which they are joined.

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::Line;
use crate::formats::source::{Tally, Value};
use crate::graph::Point;

/// Names are not the ends if more than one in this many of their repeats goes against the geometry.
const CONFLICT_SHARE: usize = 5;

/// A point's coordinates, bit for bit.
pub(super) type Place = [u64; 2];

pub(super) fn place(point: Point) -> Place {
    [point.x.to_bits(), point.y.to_bits()]
}

fn gap(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

fn tips(part: &[Point]) -> [Point; 2] {
    [part[0], part[part.len() - 1]]
}

/// How well two properties fit the geometry as the names of the lines' ends.
#[derive(Default)]
pub(super) struct Agreement<'a> {
    /// The lines that share a name with an earlier one, but end nowhere near it.
    pub(super) strays: Tally<'a>,
    /// The names and places that came again.
    repeats: usize,
    /// Of those, the names that came far from where they were, and the places that came without any of their names.
    conflicts: usize,
    is_mostly_unnamed: bool,
}

impl<'a> Agreement<'a> {
    /// A line may be drawn from either end, and may stop somewhat short of its node.
    pub(super) fn of(lines: &[Line<'a>], columns: [usize; 2]) -> Self {
        let (mut agreement, mut unnamed): (Self, usize) = Default::default();
        let mut whereabouts: FxHashMap<&str, [Point; 2]> = FxHashMap::default();
        let mut names_at: FxHashMap<Place, [&str; 2]> = FxHashMap::default();
        for line in lines {
            let name = |column: usize| {
                let found = line.properties.iter().find(|(place, _): &&(usize, Value<'a>)| *place == column);
                found.map(|(_, value): &(usize, Value<'a>)| value.text.as_ref()).filter(|name: &&str| !name.is_empty())
            };
            let [Some(from), Some(to)] = columns.map(name) else {
                unnamed += 1;
                continue;
            };
            let ends: [Point; 2] = [line.parts[0][0], tips(&line.parts[line.parts.len() - 1])[1]];
            // The parts of a line come in any order.
            let all_ends = || line.parts.iter().flat_map(|part: &Vec<Point>| tips(part));
            let is_near = |point: &Point| all_ends().any(|end: Point| gap(*point, end) <= gap(ends[0], ends[1]) / 2.0);
            let conflicts_before: usize = agreement.conflicts;
            for name in [from, to] {
                match whereabouts.get_mut(name) {
                    Some(known) => {
                        agreement.repeats += 1;
                        match known.each_ref().map(is_near) {
                            [false, false] => agreement.conflicts += 1,
                            [true, false] => known[1] = known[0],
                            [false, true] => known[0] = known[1],
                            [true, true] => {}
                        }
                    }
                    None if line.parts.len() == 1 => drop(whereabouts.insert(name, ends)),
                    None => {}
                }
            }
            if agreement.conflicts > conflicts_before {
                agreement.strays.add(line.at);
            }
            for earlier in ends.into_iter().filter_map(|end: Point| names_at.insert(place(end), [from, to])) {
                agreement.repeats += 1;
                agreement.conflicts += usize::from(!earlier.contains(&from) && !earlier.contains(&to));
            }
        }
        Self { is_mostly_unnamed: unnamed * 2 > lines.len(), ..agreement }
    }

    pub(super) fn is_poor(&self) -> bool {
        self.is_mostly_unnamed || self.conflicts * CONFLICT_SHARE > self.repeats
    }
}

/// The lines on whose middle another ends, and those that share an inner vertex with an earlier one.
pub(super) fn unsplit<'a>(lines: &[Line<'a>], is_end: impl Fn(Place) -> bool) -> [Tally<'a>; 2] {
    let (mut touched, mut crossed): (Tally<'a>, Tally<'a>) = Default::default();
    let mut owners: FxHashMap<Place, usize> = FxHashMap::default();
    for (index, line) in lines.iter().enumerate() {
        let (mut is_touched, mut is_crossed): (bool, bool) = (false, false);
        for part in &line.parts {
            for bend in part.iter().filter(|point: &&Point| !tips(part).contains(point)).copied().map(place) {
                if is_end(bend) {
                    is_touched = true;
                    continue;
                }
                let owner: usize = *owners.entry(bend).or_insert(index);
                // The two directions of a street may be drawn over each other.
                let is_twin = |other: &Vec<Point>| tips(other).iter().all(|end: &Point| tips(part).contains(end));
                is_crossed |= owner != index && !is_twin(&lines[owner].parts[0]);
            }
        }
        if is_touched {
            touched.add(line.at);
        }
        if is_crossed {
            crossed.add(line.at);
        }
    }
    [touched, crossed]
}

/// The lines that end within `reach` of an earlier one's end, but not at it.
pub(super) fn near_misses<'a>(lines: &[Line<'a>], reach: f64) -> Tally<'a> {
    let parts =
        lines.iter().flat_map(|line: &Line<'a>| line.parts.iter().map(|part: &Vec<Point>| (line.at, tips(part))));
    // The ends of a line that is itself so short are joined by it.
    let short = parts.clone().filter(|&(_, [a, b]): &(&str, [Point; 2])| a != b && gap(a, b) <= reach);
    let mut seen: FxHashSet<Place> = short.flat_map(|(_, ends): (&str, [Point; 2])| ends.map(place)).collect();
    let (mut cells, mut misses): (FxHashMap<[i64; 2], Point>, Tally<'a>) = Default::default();
    for (at, ends) in parts {
        for end in ends.into_iter().filter(|&end: &Point| seen.insert(place(end))) {
            let [x, y]: [i64; 2] = [end.x, end.y].map(|coordinate: f64| (coordinate / reach).floor() as i64);
            let mut around = (0..9)
                .filter_map(|step: i64| cells.get(&[x.saturating_add(step / 3 - 1), y.saturating_add(step % 3 - 1)]));
            if around.any(|&other: &Point| gap(end, other) <= reach) {
                misses.add(at);
            }
            cells.entry([x, y]).or_insert(end);
        }
    }
    misses
}
