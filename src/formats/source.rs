//! The text that a reader works through, and how it points at a mistake.

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

use super::{Cause, LoadOptions};
use crate::base::control::{Cancelled, Control};
use crate::graph::Limit;
use crate::text::diagnostic::{Diagnostic, lines};
use crate::text::syntax::SyntaxError;
use crate::text::{self, cited};

/// The deepest nesting of lists, elements, objects or subgraphs.
pub(super) const MAX_NESTING: usize = 500;

/// A reader that can go on after a mistake stops at this many.
pub(super) const MAX_FAULTS: usize = 100;

/// Bytes between two reports of progress.
const REPORT_EVERY: usize = 1 << 18;

/// Why a reader gave up.
#[derive(Debug)]
pub(super) enum Stop<'a> {
    /// Mistakes, in the order of the text.
    At(Vec<SyntaxError<'a>>),
    /// A problem with the file as a whole.
    File(String),
    Cancelled,
}

pub(super) type Reading<'a, T> = Result<T, Stop<'a>>;

impl<'a> From<SyntaxError<'a>> for Stop<'a> {
    fn from(fault: SyntaxError<'a>) -> Self {
        Self::At(vec![fault])
    }
}

impl From<Cancelled> for Stop<'_> {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// A piece of data: what it says, and where it is written.
#[derive(Clone, Debug)]
pub(super) struct Value<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) at: &'a str,
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(at: &'a str) -> Self {
        Self { text: Cow::Borrowed(at), at }
    }
}

impl Value<'_> {
    pub(super) fn trimmed(self) -> Self {
        let text = match self.text {
            Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
            Cow::Owned(text) => Cow::Owned(text.trim().to_owned()),
        };
        Self { text, at: self.at }
    }
}

/// Places in the text are slices of it, so a reader keeps no line numbers.
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) options: &'a LoadOptions,
    control: &'a Control,
    reported: Cell<usize>,
}

impl<'a> Source<'a> {
    pub(super) fn new(text: &'a str, options: &'a LoadOptions, control: &'a Control) -> Self {
        Self { text, options, control, reported: Cell::new(usize::MAX) }
    }

    /// Says how far the reader has come, and checks for cancellation. Cheap enough for every token.
    #[inline]
    pub(super) fn reached(&self, at: &str) -> Result<(), Cancelled> {
        let offset = self.span(at).start;
        if offset.abs_diff(self.reported.get()) < REPORT_EVERY {
            return Ok(());
        }
        self.reported.set(offset);
        self.control.report("reading", offset, self.text.len())
    }

    /// For long work that does not move through the text.
    #[inline]
    pub(super) fn check(&self) -> Result<(), Cancelled> {
        self.control.check()
    }

    /// Visits the lines of `part`, and goes on past mistakes so as to report them all.
    pub(super) fn each_line(
        &self,
        part: &'a str,
        mut visit: impl FnMut(&'a str) -> Result<(), SyntaxError<'a>>,
    ) -> Reading<'a, ()> {
        let mut faults = Faults::default();
        for line in lines(part) {
            self.reached(line)?;
            faults.note(visit(line))?;
        }
        faults.finish()
    }

    /// The text that follows the line `line` and its line end.
    pub(super) fn after_line(&self, line: &str) -> &'a str {
        let rest = &self.text[self.span(line).end..];
        rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r'])).unwrap_or(rest)
    }

    /// The place just after the last visible character.
    pub(super) fn end(&self) -> &'a str {
        let end = self.text.trim_end().len();
        &self.text[end..end]
    }

    #[inline]
    pub(super) fn span(&self, at: &str) -> Range<usize> {
        let start = at.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr()).min(self.text.len());
        start..start + at.len()
    }

    pub(super) fn diagnostic(&self, fault: SyntaxError<'_>) -> Diagnostic {
        Diagnostic::in_text(self.text, self.span(fault.at), fault.message)
    }

    pub(super) fn cause(&self, stop: Stop<'_>) -> Cause {
        match stop {
            Stop::At(faults) => Cause::Text(self.diagnostics(faults)),
            Stop::File(message) => Cause::File(message),
            Stop::Cancelled => Cause::Cancelled,
        }
    }

    /// Counts the lines once for all of the faults.
    fn diagnostics(&self, mut faults: Vec<SyntaxError<'_>>) -> Vec<Diagnostic> {
        faults.sort_by_key(|fault| self.span(fault.at).start);
        let mut numbered = lines(self.text).zip(1..).peekable();
        let (mut line, mut number) = (&self.text[..0], 1);
        let locate = |fault: SyntaxError<'_>| {
            let span = self.span(fault.at);
            while let Some(next) = numbered.next_if(|(line, _)| self.span(line).start <= span.start) {
                (line, number) = next;
            }
            let start = self.span(line).start;
            Diagnostic::in_line(number, line, span.start - start..span.end - start, fault.message)
        };
        faults.into_iter().map(locate).collect()
    }
}

/// The mistakes that a reader has gone past.
#[derive(Default)]
pub(super) struct Faults<'a>(Vec<SyntaxError<'a>>);

impl<'a> Faults<'a> {
    /// Fails once there are too many to be worth going on.
    #[inline]
    pub(super) fn note(&mut self, outcome: Result<(), SyntaxError<'a>>) -> Reading<'a, ()> {
        let Err(fault) = outcome else { return Ok(()) };
        let at = fault.at;
        self.0.push(fault);
        if self.0.len() < MAX_FAULTS {
            return Ok(());
        }
        self.0
            .push(SyntaxError::new(at, format!("stopped after {MAX_FAULTS} errors; is this file in another format?")));
        Err(Stop::At(std::mem::take(&mut self.0)))
    }

    pub(super) fn finish(self) -> Reading<'a, ()> {
        if self.0.is_empty() { Ok(()) } else { Err(Stop::At(self.0)) }
    }
}

/// How often something odd was met, and where first.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally<'a> {
    pub(super) count: usize,
    pub(super) first: Option<&'a str>,
}

impl<'a> Tally<'a> {
    #[inline]
    pub(super) fn add(&mut self, at: &'a str) {
        self.count += 1;
        self.first.get_or_insert(at);
    }
}

/// Places one of the graph's limits in the text.
pub(super) fn limit_at<'a>(at: &'a str) -> impl Fn(Limit) -> SyntaxError<'a> + Copy {
    move |limit| SyntaxError::new(at, limit.to_string())
}

pub(super) fn too_deep(at: &str) -> SyntaxError<'_> {
    SyntaxError::new(at, format!("this is nested too deeply; the limit is {} levels", text::grouped(MAX_NESTING)))
}

/// `found` should have been `what`. It is empty at the end of the file.
pub(super) fn unexpected<'a>(found: &'a str, what: &str) -> SyntaxError<'a> {
    if found.is_empty() {
        SyntaxError::new(found, format!("expected {what}, but the file ends here; is it cut short?"))
    } else {
        wrong_word(found, what)
    }
}

/// As [`unexpected`], for a word or value that is known to be there.
pub(super) fn wrong_word<'a>(found: &'a str, what: &str) -> SyntaxError<'a> {
    SyntaxError::new(found, format!("expected {what}, found {}", cited(found)))
}

/// Whether `word` is one of `words`, in any letter case.
#[inline]
pub(super) fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
