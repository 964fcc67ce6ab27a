//! `pathscope draw`, read back from its output.

mod command;
mod looks;
mod maps;
mod read_back;
mod reader;
mod real;
mod svg;

use crate::support::{Run, pathscope};
use reader::Picture;

fn draw(source: &str, args: &[&str]) -> Run {
    pathscope(&[&["draw", "-"], args].concat(), source)
}

/// The picture of a run that must succeed.
fn picture(source: &str, args: &[&str]) -> Picture {
    let run = draw(source, args);
    assert_eq!(run.status, 0, "{args:?}: {}\n{source}", run.err);
    Picture::read(&run.out)
}

/// The size that an error says will work.
fn named_size(run: &Run) -> &str {
    assert_eq!((run.status, run.out.as_str()), (2, ""), "{}", run.err);
    run.err.split("--size ").nth(1).and_then(|rest| rest.split(' ').next()).unwrap_or_else(|| panic!("{}", run.err))
}

fn grid(columns: usize, rows: usize) -> String {
    let across = (0..rows).flat_map(|y| (1..columns).map(move |x| format!("x{}y{y} -- x{x}y{y}\n", x - 1)));
    let down = (1..rows).flat_map(|y| (0..columns).map(move |x| format!("x{x}y{} -- x{x}y{y}\n", y - 1)));
    across.chain(down).collect()
}

/// A town of `side` by `side` junctions with ten-digit ids, in which every tenth street is a main road.
fn streets(side: usize) -> String {
    let id = |x: usize, y: usize| 9_000_000_000 + 100 * x + y;
    let junctions = (0..side).flat_map(|x| (0..side).map(move |y| (x, y)));
    let road = |line: usize, way: char| match line % 10 {
        0 => format!("highway=primary name=\"Avenue {way}{line}\""),
        _ => format!("highway=residential name=\"Lane {way}{line}\""),
    };
    let mut source = String::new();
    for (x, y) in junctions {
        source += &format!("node {} at 7.{:03}5 43.{:03}5\n", id(x, y), x, y);
        source.extend((x > 0).then(|| format!("{} -- {} {}\n", id(x - 1, y), id(x, y), road(y, 'E'))));
        source.extend((y > 0).then(|| format!("{} -- {} {}\n", id(x, y - 1), id(x, y), road(x, 'N'))));
    }
    source
}
