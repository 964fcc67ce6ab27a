//! A short cut for the lines that large files are made of, such as `a -- b 2.5`.

use crate::graph::{Builder, EdgeId, EdgeKind, Limit, MAX_WEIGHT};

#[derive(Debug, PartialEq)]
pub(super) struct PlainEdge<'a> {
    pub(super) from: &'a str,
    pub(super) direction: EdgeKind,
    pub(super) to: &'a str,
    pub(super) weight: Option<f64>,
}

impl PlainEdge<'_> {
    #[inline]
    pub(super) fn add_to(&self, builder: &mut Builder) -> Result<EdgeId, Limit> {
        let (from, to) = (builder.node(self.from)?, builder.node(self.to)?);
        builder.edge(from, to, self.direction, self.weight.unwrap_or(1.0))
    }
}

/// Reads one edge between ASCII names with single spaces. The grammar decides all other lines.
#[inline(always)]
pub(super) fn edge(line: &str) -> Option<PlainEdge<'_>> {
    let (from, rest) = name(line)?;
    let direction = match rest.as_bytes().first_chunk()? {
        b" -- " => EdgeKind::TwoWay,
        b" -> " => EdgeKind::OneWay,
        _ => return None,
    };
    let (to, rest) = name(&rest[4..])?;
    let weight = match rest {
        "" => None,
        _ => Some(rest.strip_prefix(' ')?.parse::<f64>().ok().filter(|weight| weight.abs() <= MAX_WEIGHT)?),
    };
    Some(PlainEdge { from, direction, to, weight })
}

#[inline]
fn name(input: &str) -> Option<(&str, &str)> {
    let length = input.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.')).count();
    (length > 0).then(|| input.split_at(length))
}

#[cfg(test)]
mod tests {
    use super::super::grammar::{Statement, statement};
    use super::*;

    #[test]
    fn whatever_it_accepts_the_grammar_reads_the_same_way() {
        let names = ["a", "node", "1.5", "a-b", "é", "", "x#"];
        let joints = [" -- ", " -> ", "--", " - ", " --> "];
        let tails =
            ["", " ", " 2", " -2.5", " +.5", " 5.", " 1e3", " 1e", " inf", " NaN", " 1e999", " 3,5", " 2 # c", "2"];
        let mut accepted = 0;
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let line = [&names[..], &joints, &names, &tails].map(|pool| pool[rng.usize(..pool.len())]).concat();
            let Some(plain) = edge(&line) else { continue };
            let Ok(Statement::Chain { first, hops, weight, technology: None, .. }) = statement(&line) else {
                panic!("{line}")
            };
            assert_eq!(plain, PlainEdge { from: &first.value, direction: hops[0].0, to: &hops[0].1.value, weight });
            accepted += 1;
        }
        assert!(accepted > 100);
    }
}
