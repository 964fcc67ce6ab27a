//! The `orthogonal` statement.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag_no_case;
use nom::character::complete::{char, digit1};
use nom::multi::separated_list1;

use crate::graph::Orthogonal;
use crate::text::syntax::{Parsed, SyntaxError, at_end, expect, name, token};

const FORM: &str = "`n=`, `m=` and `modes=`, as in `orthogonal n=5 m=8 modes=0,3,5,6`";

/// What follows the keyword: the three settings, in any order.
pub(super) fn rule(input: &str) -> Parsed<'_, Orthogonal> {
    let (mut n, mut m, mut modes) = (None, None, None);
    let mut rest = input;
    while !at_end(rest) {
        let (after, (key, _)) = expect(FORM, (name, token(char('='))))(rest)?;
        let repeated;
        (rest, repeated) = if key.is("n") || key.is("m") {
            let (after, digits) = expect("a whole number", token(digit1))(after)?;
            (after, if key.is("n") { &mut n } else { &mut m }.replace(digits).is_some())
        } else if key.is("modes") {
            let all = token(tag_no_case("all")).map(|_| None);
            let listed = separated_list1(token(char(',')), token(digit1)).map(Some);
            let (after, list) = expect("`all`, or modes with commas between", alt((all, listed)))(after)?;
            (after, modes.replace(list).is_some())
        } else {
            return SyntaxError::expected(rest, FORM).fail();
        };
        if repeated {
            return SyntaxError::new(key.written, format!("`{}` is given twice", key.written)).fail();
        }
    }
    let (Some(n), Some(m), Some(modes)) = (n, m, modes) else { return SyntaxError::expected(rest, FORM).fail() };
    checked(n, m, modes).map(|rule| (rest, rule)).map_err(nom::Err::Failure)
}

fn checked<'a>(n: &'a str, m: &'a str, modes: Option<Vec<&'a str>>) -> Result<Orthogonal, SyntaxError<'a>> {
    let below = |digits: &str, end: u32| digits.parse::<u32>().ok().filter(|&value| value < end);
    let bits = below(m, Orthogonal::MAX_BITS + 1).filter(|&bits| bits > 0).ok_or_else(|| {
        SyntaxError::new(m, format!("m, the bits in a label, must be from 1 to {}", Orthogonal::MAX_BITS))
    })?;
    let fixed = below(n, bits)
        .ok_or_else(|| SyntaxError::new(n, format!("n must be less than m={m}, since a mode changes m - n bits")))?;
    let mode = |mode: &'a str| {
        below(mode, bits).ok_or_else(|| {
            SyntaxError::new(mode, format!("mode {mode} is out of range: with m={m} modes run from 0 to {}", bits - 1))
        })
    };
    let modes = match modes {
        Some(listed) => listed.into_iter().map(mode).collect::<Result<_, _>>()?,
        None => (0..bits).collect(),
    };
    Ok(Orthogonal::new(fixed, bits, modes))
}
