//! What is open: its source, its text if that can be edited, and the last good graph.

use super::open::{self, Form, Opened, Refusal, Source, Stamp, open};
use super::text::{self, Original};
use crate::base::control::Control;
use crate::formats::{Cause, LoadOptions};
use crate::graph::{Builder, Graph, Origin};
use crate::text::diagnostic::Diagnostic;
use crate::tui::panes::Editor;
use crate::tui::same::Same;
use crate::tui::store::{self, RecoveryDraft};
use crate::tui::task::{Activity, Background, Task};

pub(in crate::tui) struct Document {
    pub(in crate::tui) source: Source,
    pub(in crate::tui) form: Form<Box<Text>>,
    /// The last one that had no mistakes.
    pub(in crate::tui) graph: Same<Graph>,
    /// The mistakes in the text as it is now.
    pub(in crate::tui) errors: Vec<Diagnostic>,
    /// Something for the user to be told once.
    pub(in crate::tui) news: Option<String>,
    pub(super) options: LoadOptions,
    /// The file as it was read or saved, and as it was last seen.
    pub(super) stamp: Option<Stamp>,
    pub(super) seen: Option<Stamp>,
    /// By the editor's revision.
    pub(super) parsing: Task<u64, Result<Graph, Cause>>,
    pub(in crate::tui) reloading: Task<LoadOptions, Result<Opened, Box<Refusal>>>,
    /// Whether the file on disk has become unreadable.
    pub(super) is_broken: bool,
}

pub(in crate::tui) struct Text {
    pub(in crate::tui) editor: Editor,
    pub(super) original: Original,
}

impl Document {
    pub(in crate::tui) fn new(opened: Opened) -> Self {
        let mut document = Self {
            source: Source::blank(),
            form: Form::Foreign,
            graph: Same::new(Builder::default().finish(Origin::default())),
            errors: Vec::new(),
            news: None,
            options: LoadOptions::default(),
            stamp: None,
            seen: None,
            parsing: Task::new("parsing"),
            reloading: Task::new("reloading"),
            is_broken: false,
        };
        document.adopt(opened);
        document
    }

    /// Takes what was read. An editor that is there keeps its place, and can undo the change.
    pub(in crate::tui) fn adopt(&mut self, opened: Opened) {
        self.form = match (opened.form, std::mem::replace(&mut self.form, Form::Foreign)) {
            (Form::Editable(original), old) => {
                let lines = opened.unsaved.as_deref().map_or_else(|| original.lines.clone(), text::lines);
                let editor = match old {
                    Form::Editable(old) => old.editor.replaced(lines),
                    _ => Editor::new(lines),
                };
                Form::Editable(Box::new(Text { editor, original }))
            }
            (Form::Large, _) => Form::Large,
            (Form::Damaged, _) => Form::Damaged,
            (Form::Foreign, _) => Form::Foreign,
        };
        (self.source, self.options, self.stamp, self.seen) =
            (opened.source, opened.options, opened.stamp, opened.stamp);
        self.is_broken = false;
        self.parsing.provide(self.revision(), opened.graph);
        self.take_parsed();
    }

    pub(in crate::tui) fn tasks(&mut self) -> [&mut dyn Background; 2] {
        [&mut self.parsing, &mut self.reloading]
    }

    pub(in crate::tui) fn sync(&mut self) {
        match self.reloading.take() {
            // The user began to type while the file was being read.
            Some(Ok(_)) if self.is_modified() => {}
            Some(Ok(opened)) => self.adopt(opened),
            Some(Err(refusal)) if !self.reloading.is_for(&self.options) => {
                self.news = Some(format!("nothing has changed: {}", refusal.error.cause));
            }
            Some(Err(refusal)) => {
                (self.stamp, self.is_broken) = (self.seen, true);
                self.news = Some(format!(
                    "{} cannot be read, so this is its last good state: {}",
                    self.source.name(),
                    refusal.error.cause
                ));
            }
            None => {}
        }
        if let Some(editor) = self.editor().filter(|editor| !self.parsing.is_for(&editor.revision())) {
            let (revision, text, options) = (editor.revision(), editor.lines().join("\n"), self.options.clone());
            self.parsing.want(revision, move |worker| Ok(open::parse(&text, &options, &worker.control)));
        }
        self.take_parsed();
    }

    fn take_parsed(&mut self) {
        match self.parsing.take() {
            Some(Ok(graph)) => (self.graph, self.errors) = (Same::new(graph), Vec::new()),
            Some(Err(Cause::Text(errors))) => self.errors = errors,
            Some(Err(Cause::File(message))) => self.errors = vec![Diagnostic::in_line(1, "", 0..0, message)],
            Some(Err(Cause::Cancelled)) | None => {}
        }
    }

    /// The work by which the graph is catching up with the text or the file.
    pub(in crate::tui) fn activity(&self) -> Option<Activity> {
        self.reloading.activity().or(self.parsing.activity())
    }

    /// What the graph comes from, when that is not the text as it is now.
    pub(in crate::tui) fn caveat(&self) -> Option<&'static str> {
        let is_reloading = self.reloading.activity().is_some_and(|activity| activity.is_noticeable());
        match () {
            () if self.graph.node_count() == 0 && !self.graph.is_implicit() => None,
            () if !self.errors.is_empty() || self.is_broken => Some("last good text"),
            () if is_reloading || self.reloading.is_stopped() => Some("earlier text"),
            () => None,
        }
    }

    pub(in crate::tui) fn editor(&self) -> Option<&Editor> {
        if let Form::Editable(text) = &self.form { Some(&text.editor) } else { None }
    }

    pub(in crate::tui) fn editor_mut(&mut self) -> Option<&mut Editor> {
        if let Form::Editable(text) = &mut self.form { Some(&mut text.editor) } else { None }
    }

    pub(in crate::tui) fn revision(&self) -> u64 {
        self.editor().map_or(0, Editor::revision)
    }

    /// Whether the editor has text that no file holds.
    pub(in crate::tui) fn is_modified(&self) -> bool {
        let is_deleted = self.stamp.is_some() && self.seen.is_none();
        matches!(&self.form, Form::Editable(text) if is_deleted || text.editor.lines() != text.original.lines)
    }

    /// Whether the file is no longer the one that the unsaved edits began from.
    pub(in crate::tui) fn has_changed_on_disk(&self) -> bool {
        self.seen != self.stamp && self.is_modified()
    }

    pub(in crate::tui) fn ignores_directions(&self) -> bool {
        self.options.directed == Some(false)
    }

    /// Where the reader may have misread the file. Those of a `.graph` file are advice, which the editor shows.
    pub(in crate::tui) fn doubts(&self) -> impl Iterator<Item = String> {
        let origin: &Origin = self.graph.origin();
        let at_lines = origin.warnings.iter().filter(|_: &&Diagnostic| matches!(self.form, Form::Foreign));
        let at_lines = at_lines.map(|warning: &Diagnostic| format!("line {}: {}", warning.line, warning.message));
        origin.file_warnings.iter().cloned().chain(at_lines)
    }

    /// What the reader assumed, but for the notes that repeat a warning.
    pub(in crate::tui) fn notes(&self) -> impl Iterator<Item = &str> {
        let origin: &Origin = self.graph.origin();
        let warnings = origin.warnings.iter().map(|warning: &Diagnostic| &warning.message).chain(&origin.file_warnings);
        // A note starts with a capital.
        let rests = warnings.map(|warning: &String| warning.get(1..).unwrap_or(warning));
        origin
            .notes
            .iter()
            .map(String::as_str)
            .filter(move |note: &&str| !rests.clone().any(|rest: &str| note.contains(rest)))
    }

    /// How the graph was read.
    pub(in crate::tui) fn options(&self) -> &LoadOptions {
        &self.options
    }

    /// Reads the same content again with other options. If it cannot be read so, nothing changes.
    pub(in crate::tui) fn read_with(&mut self, options: LoadOptions) -> Result<(), String> {
        let Some(editor) = self.editor() else {
            self.read_again(options);
            return Ok(());
        };
        match open::parse(&editor.lines().join("\n"), &options, &Control::default()) {
            Err(Cause::File(refusal)) => return Err(refusal),
            // The text is as it was, so any new mistake is in a table of nodes or pairs.
            Err(cause) if self.errors.is_empty() => return Err(cause.to_string()),
            parsed => self.parsing.provide(self.revision(), parsed),
        }
        self.options = options;
        Ok(())
    }

    /// Drops any edits, and reads the source again.
    pub(in crate::tui) fn reload(&mut self) {
        if let Form::Editable(text) = &mut self.form {
            text.original.lines = text.editor.lines().to_vec();
        }
        self.read_again(self.options.clone());
    }

    /// Goes on with a reading that was stopped.
    pub(in crate::tui) fn resume(&mut self) {
        if let Some(options) = self.reloading.key().filter(|_| self.reloading.is_stopped()).cloned() {
            self.read_again(options);
        }
    }

    fn read_again(&mut self, options: LoadOptions) {
        let source = self.source.clone();
        self.reloading.clear();
        self.reloading.want(options.clone(), move |worker| Ok(open(source, options, &worker.control)));
    }

    /// Follows the file on disk, unless there are edits. Tells whether anything happened.
    pub(in crate::tui) fn watch(&mut self) -> bool {
        let Some(file) = self.source.file() else { return false };
        let stamp = Stamp::of(file);
        let moved = std::mem::replace(&mut self.seen, stamp) != stamp;
        let name = self.source.name();
        if stamp == self.stamp || (!moved && (self.reloading.is_busy() || self.reloading.is_stopped())) {
            return moved;
        }
        if stamp.is_some() && !self.is_modified() {
            self.reload();
            self.news = Some(format!("{name} changed on disk, and is reloaded"));
            return true;
        }
        if moved {
            self.news = Some(match stamp {
                Some(_) => format!("{name} changed on disk; your edits are kept, and saving will ask"),
                None => format!("{name} is no longer on disk"),
            });
        }
        moved
    }

    /// The unsaved text, if there is any.
    pub(in crate::tui) fn draft(&self) -> Option<RecoveryDraft> {
        let Form::Editable(text) = &self.form else { return None };
        let file = self.source.file().map(store::real_path);
        let draft =
            || RecoveryDraft::new(file, self.source.name(), text.original.fingerprint, text.editor.lines().join("\n"));
        self.is_modified().then(draft)
    }

    pub(in crate::tui) fn is_subject_of(&self, draft: &RecoveryDraft) -> bool {
        match self.source.file() {
            Some(file) => draft.file == Some(store::real_path(file)),
            None => draft.file.is_none() && draft.name == self.source.name(),
        }
    }

    /// Whether the file is no longer the one that the draft's edits began from.
    pub(in crate::tui) fn has_changed_since(&self, draft: &RecoveryDraft) -> bool {
        let is_same = matches!(&self.form, Form::Editable(text) if text.original.fingerprint == draft.base);
        self.source.file().is_some() && !is_same
    }

    /// If the file has changed since the draft began, saving will ask.
    pub(in crate::tui) fn recover(&mut self, draft: &RecoveryDraft) {
        let lines = text::lines(&draft.text);
        let (editor, mut original) = match std::mem::replace(&mut self.form, Form::Large) {
            Form::Editable(old) => (old.editor.replaced(lines), old.original),
            _ => (Editor::new(lines), Original::new("", Default::default(), None)),
        };
        original.fingerprint = draft.base;
        self.form = Form::Editable(Box::new(Text { editor, original }));
        self.parsing.clear();
    }
}
