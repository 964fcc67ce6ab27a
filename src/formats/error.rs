//! Why a file did not load.

use std::fmt;
use std::path::Path;

use crate::base::control::Cancelled;
use crate::graph::Choices;
use crate::text;
use crate::text::diagnostic::Diagnostic;

/// Why a file did not load. It displays as one `FILE:LINE:COLUMN` report for each mistake.
#[derive(Debug)]
pub struct LoadError {
    pub(crate) file: String,
    pub(crate) cause: Cause,
    /// What the reader had found to choose from, since another choice may let the file load.
    pub(crate) choices: Box<Choices>,
}

#[derive(Debug)]
pub(crate) enum Cause {
    /// A problem with the file as a whole.
    File(String),
    /// Mistakes at places in the text, in order.
    Text(Vec<Diagnostic>),
    Cancelled,
}

impl From<Cancelled> for Cause {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// One line: the first mistake only.
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(message) => f.write_str(&text::printable(message)),
            Self::Cancelled => f.write_str("loading was cancelled"),
            Self::Text(errors) => errors
                .first()
                .map_or(Ok(()), |error| write!(f, "line {}: {}", error.line, text::printable(&error.message))),
        }
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = text::printable(&self.file);
        match &self.cause {
            Cause::File(message) => write!(f, "{file}: error: {}", text::printable(message)),
            Cause::Cancelled => write!(f, "{file}: error: loading was cancelled"),
            Cause::Text(errors) => {
                let reports: Vec<String> = errors.iter().map(|error| error.render(&self.file, "error")).collect();
                f.write_str(&reports.join("\n"))
            }
        }
    }
}

impl std::error::Error for LoadError {}

impl LoadError {
    pub(crate) fn new(path: &Path, cause: Cause) -> Self {
        Self { file: path.display().to_string(), cause, choices: Box::default() }
    }

    pub(super) fn in_file(path: &Path) -> impl Fn(Cause) -> Self + Copy {
        move |cause: Cause| Self::new(path, cause)
    }

    /// The file that is at fault, which may be a table of nodes or of pairs.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The mistakes at places in the text, in order. There are none if the file as a whole is at fault.
    pub fn mistakes(&self) -> impl ExactSizeIterator<Item = Mistake<'_>> {
        let errors: &[Diagnostic] = if let Cause::Text(errors) = &self.cause { errors } else { &[] };
        errors.iter().map(Mistake)
    }

    /// What is wrong, without the place; of several mistakes, the first.
    pub fn message(&self) -> &str {
        match &self.cause {
            Cause::File(message) => message,
            Cause::Text(errors) => errors.first().map_or("", |error: &Diagnostic| &error.message),
            Cause::Cancelled => "loading was cancelled",
        }
    }
}

/// One mistake at a place in a file.
#[derive(Clone, Copy, Debug)]
pub struct Mistake<'a>(&'a Diagnostic);

impl<'a> Mistake<'a> {
    /// The line, counted from 1.
    pub fn line(self) -> usize {
        self.0.line
    }

    /// The column in characters, counted from 1.
    pub fn column(self) -> usize {
        self.0.column
    }

    /// What is wrong there.
    pub fn message(self) -> &'a str {
        &self.0.message
    }
}
