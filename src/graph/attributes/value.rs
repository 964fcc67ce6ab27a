//! One attribute's value, and the four bytes that stand for it in a column.

use std::borrow::Cow;
use std::fmt;

use rustc_hash::FxHashSet;

use crate::base::csr::Csr;
use crate::graph::elements::Limit;
use crate::graph::names::Names;
use crate::text;

/// A finite number, a text, or a list of those.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AttributeValue<'a> {
    Number(f64),
    Text(&'a str),
    List(List<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct List<'a> {
    pool: &'a Pool,
    codes: &'a [Code],
}

impl<'a> AttributeValue<'a> {
    /// For text from a format without types. It is a number only if nothing is lost by that, so
    /// `007`, `+44` and an id of twenty digits stay text.
    pub(crate) fn inferred(word: &'a str) -> Self {
        const EXACT_DIGITS: usize = 15;
        let digits: &[u8] = word.strip_prefix('-').unwrap_or(word).as_bytes();
        let is_code: bool = matches!(digits, [b'0', b'0'..=b'9', ..])
            || (digits.len() > EXACT_DIGITS && digits.iter().all(u8::is_ascii_digit));
        match digits.first() {
            Some(b'0'..=b'9' | b'.') if !is_code => {
                word.parse().ok().filter(|number: &f64| number.is_finite()).map_or(Self::Text(word), Self::Number)
            }
            _ => Self::Text(word),
        }
    }

    /// For ids and labels: a number only if it displays exactly as it was written, so `1.50` stays text.
    pub(crate) fn verbatim(word: &'a str) -> Self {
        let is_whole: bool = word.bytes().all(|byte: u8| byte.is_ascii_digit());
        match Self::inferred(word) {
            Self::Number(number) if is_whole || text::number(number) == word => Self::Number(number),
            _ => Self::Text(word),
        }
    }

    /// A list's members, or else the value itself.
    pub(crate) fn members(self) -> impl Iterator<Item = AttributeValue<'a>> + Clone {
        let (single, list): (Option<Self>, Option<List<'a>>) =
            if let Self::List(list) = self { (None, Some(list)) } else { (Some(self), None) };
        single.into_iter().chain(list.into_iter().flat_map(List::members))
    }

    pub(crate) fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// As it displays.
    pub(crate) fn to_text(self) -> Cow<'a, str> {
        if let Self::Text(text) = self { Cow::Borrowed(text) } else { Cow::Owned(self.to_string()) }
    }
}

/// A list displays with commas between its members.
impl fmt::Display for AttributeValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number(number) => f.write_str(&text::number(number)),
            Self::Text(text) => f.write_str(text),
            Self::List(list) => list
                .members()
                .enumerate()
                .try_for_each(|(index, member)| write!(f, "{}{member}", if index == 0 { "" } else { "," })),
        }
    }
}

impl<'a> List<'a> {
    fn members(self) -> impl Iterator<Item = AttributeValue<'a>> + Clone {
        self.codes.iter().map(move |&code| self.pool.value(code))
    }
}

impl PartialEq for List<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.members().eq(other.members())
    }
}

impl fmt::Debug for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.members()).finish()
    }
}

/// Two bits for the kind, then either a short decimal itself or a place in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Code(u32);

const PAYLOAD_BITS: u32 = 30;
/// A short decimal is this many bits of digits, and three that say how many follow the point.
const DIGIT_BITS: u32 = 27;
const POWERS: [f64; 8] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

const DECIMAL: u32 = 0;
const NUMBER: u32 = 1;
const TEXT: u32 = 2;
const LIST: u32 = 3;

impl Code {
    pub(super) const ABSENT: Self = Self(u32::MAX);

    fn new(kind: u32, payload: usize) -> Result<Self, Limit> {
        // The last payload is kept free for `ABSENT`.
        if payload < (1 << PAYLOAD_BITS) - 1 {
            Ok(Self(kind << PAYLOAD_BITS | payload as u32))
        } else {
            Err(Limit::Values)
        }
    }

    fn decimal(number: f64) -> Option<Self> {
        POWERS.iter().zip(0_u32..).find_map(|(power, places)| {
            let digits: u32 = (number * power + 0.5) as u32;
            (digits < 1 << DIGIT_BITS && f64::from(digits) / power == number)
                .then_some(Self(places << DIGIT_BITS | digits))
        })
    }
}

/// The values that do not fit in a code.
#[derive(Clone, Debug, Default)]
pub(super) struct Pool {
    numbers: Vec<f64>,
    texts: Names,
    lists: Csr<Code>,
}

impl Pool {
    pub(super) fn code(&mut self, value: AttributeValue<'_>) -> Result<Code, Limit> {
        match value {
            AttributeValue::Number(number) if !number.is_finite() => {
                self.code(AttributeValue::Text(&number.to_string()))
            }
            AttributeValue::Number(number) => Code::decimal(number).map(Ok).unwrap_or_else(|| {
                self.numbers.push(number);
                Code::new(NUMBER, self.numbers.len() - 1)
            }),
            AttributeValue::Text(text) => Code::new(TEXT, self.texts.intern(text)),
            AttributeValue::List(list) => self.list_code(list.members()),
        }
    }

    /// A list inside the list is flattened into it.
    pub(super) fn list_code<'v>(&mut self, members: impl Iterator<Item = AttributeValue<'v>>) -> Result<Code, Limit> {
        let codes: Vec<Code> =
            members.flat_map(AttributeValue::members).map(|member| self.code(member)).collect::<Result<_, _>>()?;
        self.push_list(codes)
    }

    /// A list of the members of both values, each once.
    pub(super) fn union(&mut self, codes: [Code; 2]) -> Result<Code, Limit> {
        let mut seen: FxHashSet<Code> = FxHashSet::default();
        let mut members: Vec<Code> = Vec::new();
        for code in codes {
            match self.value(code) {
                AttributeValue::List(list) => members.extend(list.codes),
                _ => members.push(code),
            }
        }
        members.retain(|&member: &Code| seen.insert(member));
        self.push_list(members)
    }

    fn push_list(&mut self, codes: Vec<Code>) -> Result<Code, Limit> {
        Code::new(LIST, self.lists.items().len() + codes.len())?;
        self.lists.push_row(codes);
        Code::new(LIST, self.lists.row_count() - 1)
    }

    /// The code must not be `ABSENT`.
    #[inline]
    pub(super) fn value(&self, Code(code): Code) -> AttributeValue<'_> {
        let payload: usize = (code % (1 << PAYLOAD_BITS)) as usize;
        match code >> PAYLOAD_BITS {
            DECIMAL => AttributeValue::Number(f64::from(code % (1 << DIGIT_BITS)) / POWERS[payload >> DIGIT_BITS]),
            NUMBER => AttributeValue::Number(self.numbers[payload]),
            TEXT => AttributeValue::Text(self.texts.get(payload)),
            _ => AttributeValue::List(List { pool: self, codes: self.lists.row(payload) }),
        }
    }
}
