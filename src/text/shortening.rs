//! Long names in little room: cut where they say least, and still different from each other.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthChar;

use super::printing::{printable, width};

const ELLIPSIS: char = '…';
/// Stands between the lines of a name that has only one row.
const LINE_BREAK: &str = " ↵ ";
/// Follows the first line of a name whose other lines are left out.
const MORE_LINES: &str = " ↵…";
/// Dropping a shorter prefix, in bytes, saves too little to pay for its ellipsis.
const SHORTEST_PREFIX: usize = 4;

/// The lines of a name that are not blank.
pub(crate) fn name_lines(name: &str) -> impl Iterator<Item = &str> + Clone {
    name.lines().filter(|line: &&str| !line.trim().is_empty())
}

/// The text on one row, with a mark for each line break.
pub(crate) fn one_line(text: &str) -> Cow<'_, str> {
    if !text.contains('\n') || name_lines(text).next().is_none() {
        return Cow::Borrowed(text);
    }
    Cow::Owned(name_lines(text).collect::<Vec<&str>>().join(LINE_BREAK))
}

/// Printable text within `most` cells, with an ellipsis for its middle if need be.
pub(crate) fn elided(text: &str, most: usize) -> Cow<'_, str> {
    if width(text) <= most {
        return Cow::Borrowed(text);
    }
    let Some(room) = most.checked_sub(1) else { return Cow::Borrowed("") };
    let start: &str = head(text, room.div_ceil(2));
    Cow::Owned(format!("{start}{ELLIPSIS}{}", tail(text, room - width(start).min(room))))
}

/// Each name printable, on one row and within `most` cells. One that is too long loses the prefix that it
/// shares with another, and then its middle. Names that differ still differ, given a few cells. O(n log n).
pub(crate) fn shortened(names: &[impl AsRef<str>], most: usize) -> Vec<String> {
    let full: Vec<String> = names.iter().map(|name| printable(&one_line(name.as_ref())).into_owned()).collect();
    if full.iter().all(|name: &String| width(name) <= most) {
        return full;
    }
    let mut sorted: Vec<&str> = full.iter().map(String::as_str).collect();
    sorted.sort_unstable();
    sorted.dedup();
    // In sorted order, the name that shares most with another is next to it.
    let shared: Vec<usize> = (0..sorted.len())
        .map(|index: usize| {
            let others = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|other: usize| sorted.get(other));
            others.map(|other: &&str| common_prefix(sorted[index], other)).max().unwrap_or(0)
        })
        .collect();
    let mut short: Vec<String> =
        sorted.iter().zip(&shared).map(|(name, &shared): (&&str, &usize)| cut(name, shared, most)).collect();
    tell_apart(&mut short, &sorted, most, |index: usize, _: usize| from_difference(sorted[index], shared[index], most));
    tell_apart(&mut short, &sorted, most, |index: usize, rank: usize| {
        let number: String = format!("~{rank}");
        let numbered: String = format!("{}{number}", elided(sorted[index], most.saturating_sub(number.len())));
        tail(&numbered, most).to_owned()
    });
    full.iter()
        .map(|name: &String| short[sorted.partition_point(|other: &&str| *other < name.as_str())].clone())
        .collect()
}

/// Replaces each cut name that equals another. `other_form` gets its index, and its rank among all those replaced.
fn tell_apart(short: &mut [String], full: &[&str], most: usize, other_form: impl Fn(usize, usize) -> String) {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    short.iter().for_each(|name: &String| *counts.entry(name.clone()).or_default() += 1);
    let mut rank: usize = 0;
    for (index, name) in short.iter_mut().enumerate() {
        if counts[name.as_str()] > 1 && width(full[index]) > most {
            rank += 1;
            *name = other_form(index, rank);
        }
    }
}

/// Drops as few words of the `shared` bytes at the start as will do, and else all of them and the middle.
fn cut(name: &str, shared: usize, most: usize) -> String {
    if width(name) <= most {
        return name.to_owned();
    }
    let (line, suffix): (&str, &str) = match name.split_once(LINE_BREAK) {
        Some((first, _)) if most > 3 * width(MORE_LINES) => (first, MORE_LINES),
        _ => (name, ""),
    };
    let room: usize = most - width(suffix);
    let mut kept: Cow<'_, str> = Cow::Borrowed(line);
    for start in word_starts(line).filter(|start: &usize| (SHORTEST_PREFIX..=shared).contains(start)) {
        if width(&kept) > room {
            kept = Cow::Owned(format!("{ELLIPSIS}{}", &line[start..]));
        }
    }
    format!("{}{suffix}", elided(&kept, room))
}

/// The part of a name around the first byte in which it differs from all others.
fn from_difference(name: &str, shared: usize, most: usize) -> String {
    let before: &str = tail(&name[..shared], most / 3);
    let rest: String = format!("{ELLIPSIS}{before}{}", &name[shared..]);
    if width(&rest) <= most { rest } else { format!("{}{ELLIPSIS}", head(&rest, most.saturating_sub(1))) }
}

/// The bytes at which a word follows punctuation or a space.
fn word_starts(text: &str) -> impl Iterator<Item = usize> {
    let pairs = text.chars().zip(text.char_indices().skip(1));
    pairs.filter(|&(before, (_, letter))| !before.is_alphanumeric() && letter.is_alphanumeric()).map(|(_, (at, _))| at)
}

/// In bytes, up to a whole character.
fn common_prefix(one: &str, other: &str) -> usize {
    one.chars().zip(other.chars()).take_while(|(a, b): &(char, char)| a == b).map(|(a, _)| a.len_utf8()).sum()
}

fn head(text: &str, most: usize) -> &str {
    &text[..bytes_within(text.chars(), most)]
}

/// It never starts with an accent whose letter was cut off.
fn tail(text: &str, most: usize) -> &str {
    text[text.len() - bytes_within(text.chars().rev(), most)..].trim_start_matches(|mark: char| mark.width() == Some(0))
}

fn bytes_within(characters: impl Iterator<Item = char>, most: usize) -> usize {
    let mut cells: usize = 0;
    let fitting = characters.take_while(|character: &char| {
        cells += character.width().unwrap_or(0);
        cells <= most
    });
    fitting.map(char::len_utf8).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_prefix_goes_first_and_then_the_middle() {
        let names = ["//app/matrix:macos_arm64", "//app/matrix:linux_x86_64", "an unrelated long name", "short"];
        assert_eq!(shortened(&names, 14), ["…macos_arm64", "…linux_x86_64", "an unre…g name", "short"]);
        assert_eq!(shortened(&["a\nb"], 14), ["a ↵ b"]);
    }

    #[test]
    fn different_names_stay_different_and_within_their_room() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let word = |rng: &mut fastrand::Rng| ["a", "lib/", "東京", "_", "xxxxxxxxxx", "b\nc"][rng.usize(..6)];
            let names: Vec<String> = (0..20).map(|_| (0..rng.usize(1..9)).map(|_| word(&mut rng)).collect()).collect();
            let most = rng.usize(5..24);
            let short = shortened(&names, most);
            assert!(short.iter().all(|name| width(name) <= most), "{short:?}");
            for (a, b) in (0..20).flat_map(|a| (0..a).map(move |b| (a, b))) {
                assert_eq!(names[a] == names[b], short[a] == short[b], "{:?} {:?}", names[a], names[b]);
            }
        }
    }
}
