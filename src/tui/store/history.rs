//! The lines typed at the prompt.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const HEADER: &str = "# pathscope history 1\n";
const KEPT: usize = 500;

#[derive(Debug)]
pub(in crate::tui) struct History {
    /// Absent when the file is not in a format that this release may write.
    file: Option<PathBuf>,
    /// Oldest first.
    lines: Vec<String>,
}

impl History {
    pub(in crate::tui) fn load(state: Option<&Path>) -> Self {
        let file = state.map(|state| state.join("history"));
        let bytes = file.as_ref().and_then(|file| fs::read(file).ok()).unwrap_or_default();
        let content = String::from_utf8_lossy(&bytes);
        let Some(body) = content.strip_prefix(HEADER) else {
            return Self { file: file.filter(|_| content.is_empty()), lines: Vec::new() };
        };
        let mut lines: Vec<String> = body.lines().map(str::to_owned).collect();
        if let Some(file) = file.as_ref().filter(|_| lines.len() > 2 * KEPT) {
            lines.drain(..lines.len() - KEPT);
            let _ = super::replace(file, format!("{HEADER}{}\n", lines.join("\n")).as_bytes());
        }
        Self { file, lines }
    }

    pub(in crate::tui) fn lines(&self) -> &[String] {
        &self.lines
    }

    /// A history that cannot be stored still serves this run.
    pub(in crate::tui) fn add(&mut self, line: &str) {
        if self.lines.last().is_none_or(|last| last != line) {
            self.lines.push(line.to_owned());
            let _ = self.file.as_ref().map(|file| append(file, line));
        }
    }
}

fn append(path: &Path, line: &str) -> io::Result<()> {
    path.parent().map(super::folder::create_private).transpose()?;
    let mut file = File::options().append(true).create(true).open(path)?;
    let header = if file.metadata()?.len() == 0 { HEADER } else { "" };
    file.write_all(format!("{header}{line}\n").as_bytes())
}
