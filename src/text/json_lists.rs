//! Long JSON lists of names and of counts, which are most of what a batch of routes prints.
//!
//! Their members are a few bytes each, and a call to copy so few costs several times the copying. So they are
//! gathered in a block, by moves of a fixed width.

use super::json;

/// Members wait in a block of this many bytes.
const BLOCK: usize = 1024;

/// The longest name that takes the quick way. With its quotes and comma, it is the most that a member writes.
const SHORT: usize = 16;

struct List<'a> {
    out: &'a mut String,
    block: [u8; BLOCK + SHORT + 3],
    len: usize,
}

impl<'a> List<'a> {
    fn open(out: &'a mut String) -> Self {
        out.push('[');
        Self { out, block: [0; BLOCK + SHORT + 3], len: 0 }
    }

    /// Room for one member and the comma after it.
    #[inline]
    fn room(&mut self) -> &mut [u8] {
        if self.len >= BLOCK {
            self.flush();
        }
        &mut self.block[self.len..self.len + SHORT + 3]
    }

    fn flush(&mut self) {
        let members: &[u8] = &self.block[..std::mem::take(&mut self.len)];
        self.out.push_str(str::from_utf8(members).expect("only ASCII is gathered"));
    }

    /// For a member that cannot be gathered.
    #[cold]
    fn push_slowly(&mut self, push: impl FnOnce(&mut String)) {
        self.flush();
        push(self.out);
        self.out.push(',');
    }

    fn close(mut self) {
        self.flush();
        if self.out.ends_with(',') {
            self.out.pop();
        }
        self.out.push(']');
    }
}

/// Appends a list of strings, each as [`json::push_string`] would.
pub(crate) fn push_strings<'a>(out: &mut String, members: impl Iterator<Item = &'a str>) {
    let mut list: List<'_> = List::open(out);
    for text in members {
        let (bytes, room): (&[u8], &mut [u8]) = (text.as_bytes(), list.room());
        let is_copied: bool = match bytes.len() {
            8..=SHORT => copy_plain::<8>(bytes, &mut room[1..]),
            4..8 => copy_plain::<4>(bytes, &mut room[1..]),
            2..4 => copy_plain::<2>(bytes, &mut room[1..]),
            _ => false,
        };
        if is_copied {
            (room[0], room[bytes.len() + 1], room[bytes.len() + 2]) = (b'"', b'"', b',');
            list.len += bytes.len() + 3;
        } else {
            list.push_slowly(|out: &mut String| json::push_string(out, text));
        }
    }
    list.close();
}

/// Copies from `N` to twice `N` bytes in two moves, which may overlap. Tells whether all stand for themselves.
#[inline(always)]
fn copy_plain<const N: usize>(bytes: &[u8], room: &mut [u8]) -> bool {
    let (Some(first), Some(last)) = (bytes.first_chunk::<N>(), bytes.last_chunk::<N>()) else { return false };
    room[..N].copy_from_slice(first);
    room[bytes.len() - N..bytes.len()].copy_from_slice(last);
    are_plain(first) & are_plain(last)
}

/// Whether up to eight bytes are all printable ASCII, and none a quote or a backslash. They are tested as one number.
#[inline]
fn are_plain<const N: usize>(bytes: &[u8; N]) -> bool {
    const ONES: u64 = u64::MAX / 255;
    let mut padded: [u8; 8] = [b'a'; 8];
    padded[..N].copy_from_slice(bytes);
    let word: u64 = u64::from_le_bytes(padded);
    // Each term sets some top bit if a byte is of its kind. Only such a byte borrows from the next, or carries to it.
    let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit));
    let equal = |byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
    (word | word.wrapping_add(ONES) | below(word, b' ') | equal(b'"') | equal(b'\\')) & (ONES * 0x80) == 0
}

/// Appends a list of whole numbers.
pub(crate) fn push_counts(out: &mut String, members: impl Iterator<Item = usize>) {
    let mut list: List<'_> = List::open(out);
    for count in members.map(|count: usize| count as u64) {
        if (1..100_000_000).contains(&count) {
            let digits: u64 = eight_digits(count);
            let zeros: usize = digits.trailing_zeros() as usize / 8;
            let room: &mut [u8] = list.room();
            room[..8].copy_from_slice(&((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes());
            room[8 - zeros] = b',';
            list.len += 9 - zeros;
        } else {
            list.push_slowly(|out: &mut String| json::push_count(out, count));
        }
    }
    list.close();
}

/// One digit to a byte, the first in the lowest. Each step halves all the groups of digits at once, and divides by
/// multiplying.
#[inline]
fn eight_digits(count: u64) -> u64 {
    let fours: u64 = (count / 10_000) | (count % 10_000) << 32;
    let hundreds: u64 = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let pairs: u64 = hundreds | (fours - 100 * hundreds) << 16;
    let tens: u64 = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - 10 * tens) << 8
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;

    #[test]
    fn counts_read_as_serde_writes_them() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = (0..12).flat_map(|power| [10_usize.pow(power) - 1, 10_usize.pow(power)]);
        let counts: Vec<usize> = (0..20_000).chain(edges).chain((0..50_000).map(|_| rng.usize(..1 << 27))).collect();
        for counts in [&counts[..], &[], &[7]] {
            let mut out = "x,".to_owned();
            push_counts(&mut out, counts.iter().copied());
            assert_eq!(out, format!("x,{}", Value::from(counts)));
        }
    }

    #[test]
    fn strings_of_every_length_are_escaped_wherever_they_need_it() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut name = |_| {
            let letter = |rng: &mut fastrand::Rng| match rng.u8(..20) {
                0 => rng.choice(['"', '\\', '\n', '\u{7f}', '\u{9b}', 'é', ',']).unwrap(),
                _ => rng.alphanumeric(),
            };
            (0..rng.usize(..20)).map(|_| letter(&mut rng)).collect::<String>()
        };
        let mut names: Vec<String> = (0..5000).map(&mut name).collect();
        names.extend((0..500).map(|number| format!("{number:016}")));
        let mut out = String::new();
        push_strings(&mut out, names.iter().map(String::as_str));
        assert_eq!(out, json::line(&Value::from(names)));
    }
}
