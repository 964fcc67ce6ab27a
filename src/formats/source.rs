//! The text that a reader works through, and how it points at a mistake.

use std::borrow::Cow;
use std::cell::{Cell, RefCell, RefMut};
use std::ops::Range;

use super::{Cause, LoadOptions};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Choices, Limit};
use crate::text::diagnostic::{Diagnostic, lines};
use crate::text::syntax::SyntaxError;
use crate::text::{self, cited};

/// The deepest nesting of lists, elements, objects or subgraphs.
pub(crate) const MAX_NESTING: usize = 500;

/// A reader that can go on after a mistake stops at this many.
pub(crate) const MAX_ERRORS: usize = 100;

/// Bytes between two reports of progress.
const REPORT_EVERY: usize = 1 << 18;

/// Why a reader gave up.
#[derive(Debug)]
pub(crate) enum Stop<'a> {
    /// Mistakes, in the order of the text.
    At(Vec<SyntaxError<'a>>),
    /// A problem with the file as a whole.
    File(String),
    Cancelled,
}

pub(crate) type Reading<'a, T> = Result<T, Stop<'a>>;

impl<'a> From<SyntaxError<'a>> for Stop<'a> {
    fn from(error: SyntaxError<'a>) -> Self {
        Self::At(vec![error])
    }
}

impl From<Cancelled> for Stop<'_> {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// A piece of data: what it says, and where it is written.
#[derive(Clone, Debug)]
pub(crate) struct Value<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) at: &'a str,
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(at: &'a str) -> Self {
        Self { text: Cow::Borrowed(at), at }
    }
}

impl Value<'_> {
    pub(crate) fn trimmed(self) -> Self {
        let text = match self.text {
            Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
            Cow::Owned(text) => Cow::Owned(text.trim().to_owned()),
        };
        Self { text, at: self.at }
    }
}

/// Places in the text are slices of it, so a reader keeps no line numbers.
pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    pub(crate) options: &'a LoadOptions,
    control: &'a Control,
    reported: Cell<usize>,
    choices: RefCell<Choices>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(text: &'a str, options: &'a LoadOptions, control: &'a Control) -> Self {
        Self { text, options, control, reported: Cell::new(usize::MAX), choices: RefCell::default() }
    }

    /// Where a reader records what it chose, and what else it could have. The record ends up on the
    /// graph's `Origin`, or on the `LoadError` if the reader gives up.
    pub(crate) fn choices(&self) -> RefMut<'_, Choices> {
        self.choices.borrow_mut()
    }

    /// Says how far the reader has come, and checks for cancellation. Cheap enough for every token.
    #[inline]
    pub(crate) fn reached(&self, at: &str) -> Result<(), Cancelled> {
        let offset = self.span(at).start;
        if offset.abs_diff(self.reported.get()) < REPORT_EVERY {
            return Ok(());
        }
        self.reported.set(offset);
        self.control.report("reading", offset, self.text.len())
    }

    pub(crate) fn control(&self) -> &'a Control {
        self.control
    }

    /// For long work that does not move through the text.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        self.control.check()
    }

    /// Visits the lines of `part`, and goes on past mistakes so as to report them all.
    pub(crate) fn each_line(
        &self,
        part: &'a str,
        mut visit: impl FnMut(&'a str) -> Result<(), SyntaxError<'a>>,
    ) -> Reading<'a, ()> {
        let mut errors = ParseErrors::default();
        for line in lines(part) {
            self.reached(line)?;
            errors.note(visit(line))?;
        }
        errors.finish()
    }

    /// The text that follows the line `line` and its line end.
    pub(crate) fn after_line(&self, line: &str) -> &'a str {
        let rest = &self.text[self.span(line).end..];
        rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r'])).unwrap_or(rest)
    }

    /// The place just after the last visible character.
    pub(crate) fn end(&self) -> &'a str {
        let end = self.text.trim_end().len();
        &self.text[end..end]
    }

    #[inline]
    pub(crate) fn span(&self, at: &str) -> Range<usize> {
        let start = at.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr()).min(self.text.len());
        start..start + at.len()
    }

    pub(crate) fn diagnostic(&self, error: SyntaxError<'_>) -> Diagnostic {
        Diagnostic::in_text(self.text, self.span(error.at), error.message)
    }

    pub(crate) fn cause(&self, stop: Stop<'_>) -> Cause {
        match stop {
            Stop::At(errors) => Cause::Text(self.diagnostics(errors)),
            Stop::File(message) => Cause::File(message),
            Stop::Cancelled => Cause::Cancelled,
        }
    }

    /// Counts the lines once for all of the errors.
    fn diagnostics(&self, mut errors: Vec<SyntaxError<'_>>) -> Vec<Diagnostic> {
        errors.sort_by_key(|error| self.span(error.at).start);
        let mut numbered = lines(self.text).zip(1..).peekable();
        let (mut line, mut number) = (&self.text[..0], 1);
        let locate = |error: SyntaxError<'_>| {
            let span = self.span(error.at);
            while let Some(next) = numbered.next_if(|(line, _)| self.span(line).start <= span.start) {
                (line, number) = next;
            }
            let start = self.span(line).start;
            Diagnostic::in_line(number, line, span.start - start..span.end - start, error.message)
        };
        errors.into_iter().map(locate).collect()
    }
}

/// The mistakes that a reader has gone past.
#[derive(Default)]
pub(crate) struct ParseErrors<'a>(Vec<SyntaxError<'a>>);

impl<'a> ParseErrors<'a> {
    /// Fails once there are too many to be worth going on.
    #[inline]
    pub(crate) fn note(&mut self, outcome: Result<(), SyntaxError<'a>>) -> Reading<'a, ()> {
        let Err(error) = outcome else { return Ok(()) };
        let at = error.at;
        self.0.push(error);
        if self.0.len() < MAX_ERRORS {
            return Ok(());
        }
        self.0
            .push(SyntaxError::new(at, format!("stopped after {MAX_ERRORS} errors; is this file in another format?")));
        Err(Stop::At(std::mem::take(&mut self.0)))
    }

    pub(crate) fn finish(self) -> Reading<'a, ()> {
        if self.0.is_empty() { Ok(()) } else { Err(Stop::At(self.0)) }
    }
}

/// How often something odd was met, and where first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally<'a> {
    pub(crate) count: usize,
    pub(crate) first: Option<&'a str>,
}

impl<'a> Tally<'a> {
    #[inline]
    pub(crate) fn add(&mut self, at: &'a str) {
        self.count += 1;
        self.first.get_or_insert(at);
    }
}

/// Places one of the graph's limits in the text.
pub(crate) fn limit_at<'a>(at: &'a str) -> impl Fn(Limit) -> SyntaxError<'a> + Copy {
    move |limit| SyntaxError::new(at, limit.to_string())
}

pub(crate) fn too_deep(at: &str) -> SyntaxError<'_> {
    SyntaxError::new(at, format!("this is nested too deeply; the limit is {} levels", text::grouped(MAX_NESTING)))
}

/// `found` should have been `what`. It is empty at the end of the file.
pub(crate) fn unexpected<'a>(found: &'a str, what: &str) -> SyntaxError<'a> {
    if found.is_empty() {
        SyntaxError::new(found, format!("expected {what}, but the file ends here; is it cut short?"))
    } else {
        wrong_word(found, what)
    }
}

/// As [`unexpected`], for a word or value that is known to be there.
pub(crate) fn wrong_word<'a>(found: &'a str, what: &str) -> SyntaxError<'a> {
    SyntaxError::new(found, format!("expected {what}, found {}", cited(found)))
}

/// Whether `word` is one of `words`, in any letter case.
#[inline]
pub(crate) fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
