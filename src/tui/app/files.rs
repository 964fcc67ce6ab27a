//! Opening, saving and recovering, and the questions that they raise.

use std::path::PathBuf;
use std::time::Instant;

use super::choice::{Choice, Exit};
use super::state::{App, Effect, Opening, Popup, Screen};
use crate::formats::LoadOptions;
use crate::text;
use crate::tui::document::{self, Document, Form, SaveError, Source, unused_name};
use crate::tui::layout::Pane;
use crate::tui::popups::{Dialog, Prompt};
use crate::tui::start::Start;
use crate::tui::store::RecoveryDraft;
use crate::tui::workspace::{Outcome, Workspace};

impl App {
    pub(super) fn choose(&mut self, choice: Choice) -> Outcome {
        match choice {
            Choice::Cancel => Ok(None),
            Choice::Exit(exit) => self.exit(exit),
            Choice::Save { file, forced, then } => self.save(file, forced, then),
            Choice::SaveInUtf8 { file, forced, then } => {
                self.need_workspace()?.document.switch_to_utf8();
                self.save(Some(file), forced, then)
            }
            Choice::Type(line) => self.show(Popup::Prompt(Prompt::new(&line))),
            Choice::Export(export) => self.finish_export(export),
            Choice::Recover(draft) => self.recover(&draft),
            Choice::Discard(draft) => {
                draft.delete();
                self.offer_recovery(None);
                Ok(Some("the draft is discarded".to_owned()))
            }
            Choice::Pair(colour) => self.need_workspace()?.add_pair(Some(colour)),
        }
    }

    pub(super) fn ask(&mut self, dialog: Dialog<Choice>) -> Outcome {
        self.show(Popup::Dialog(dialog.choice('c', "Cancel", Choice::Cancel)))
    }

    pub(super) fn show_start(&mut self) {
        self.refused = None;
        self.replace_screen(Screen::Start(Start::new(self.drafts.left_over())));
    }

    /// Any edits have been saved or given up by now.
    fn replace_screen(&mut self, screen: Screen) {
        let old = std::mem::replace(&mut self.screen, screen);
        if let Screen::Graph(_) = old {
            self.options = LoadOptions::default();
            self.drafts.delete_own();
        }
        self.drafted.0 = None;
    }

    pub(super) fn open(&mut self, source: Source, draft: Option<RecoveryDraft>) {
        let options = if self.workspace().is_some() { LoadOptions::default() } else { self.options.clone() };
        self.refused = None;
        self.open_with(source, options, draft);
    }

    pub(super) fn open_with(&mut self, source: Source, options: LoadOptions, draft: Option<RecoveryDraft>) {
        self.opening =
            Some(Opening { name: source.name(), converted: matches!(source, Source::Converted { .. }), draft });
        self.loading.clear();
        self.loading.want((), move |worker| Ok(document::open(source, options, &worker.control)));
    }

    pub(super) fn stop_opening(&mut self) -> Outcome {
        self.loading.clear();
        self.refused = None;
        if let Screen::Blank = self.screen {
            self.show_start();
        }
        Ok(self.opening.take().map(|opening| format!("stopped loading {}", opening.name)))
    }

    pub(super) fn finish_opening(&mut self) {
        let Some((opened, opening)) = self.loading.take().and_then(|opened| Some((opened, self.opening.take()?)))
        else {
            return;
        };
        let is_retry: bool = self.refused.take().is_some();
        match (opened, &mut self.screen) {
            (Err(refusal), _) => self.note_refusal(refusal, is_retry),
            (Ok(opened), Screen::Graph(workspace)) if opening.converted => {
                workspace.document.adopt(opened);
                workspace.focus(Pane::Editor);
                self.options = LoadOptions::default();
                if workspace.document.editor().is_none() {
                    self.notice = self.offer_other_editor();
                }
            }
            (Ok(opened), _) => {
                let document = Document::new(opened);
                // Until there is a query, the Answer pane has the reader's notes.
                let notes = document.graph.origin().notes.join(" ");
                self.notice = Ok((!notes.is_empty() && !document.graph.saved_queries().is_empty()).then_some(notes));
                self.replace_screen(Screen::Graph(Box::new(Workspace::new(document, self.look))));
                self.offer_recovery(opening.draft);
            }
        }
    }

    /// Asks about `draft`, or else about the newest draft of the open document.
    fn offer_recovery(&mut self, draft: Option<RecoveryDraft>) {
        let Some(document) = self.workspace().map(|workspace| &workspace.document) else { return };
        let is_saved =
            |draft: &RecoveryDraft| document.editor().is_some_and(|editor| editor.lines().join("\n") == draft.text);
        let drafts = self.drafts.left_over().into_iter().filter(|draft| document.is_subject_of(draft));
        let (needless, drafts): (Vec<RecoveryDraft>, Vec<RecoveryDraft>) = drafts.partition(is_saved);
        needless.iter().for_each(RecoveryDraft::delete);
        let others = drafts.len().saturating_sub(1);
        let Some(draft) = draft.filter(|draft| !is_saved(draft)).or(drafts.into_iter().next()) else { return };
        let mut text = format!("{} has edits from {} that were never saved.", draft.name, draft.age());
        text.extend(document.has_changed_since(&draft).then_some(" The file has changed since."));
        text.extend((others > 0).then(|| format!(" It has {} as well.", text::count(others, "other draft"))));
        let dialog = Dialog::new("Recover unsaved edits?", text)
            .choice('r', "Recover them", Choice::Recover(draft.clone()))
            .choice('d', "Discard them", Choice::Discard(draft))
            .choice('c', "Cancel, and ask again next time", Choice::Cancel);
        self.popup = Some(Popup::Dialog(dialog));
        // Keys that were typed before the question was there must not answer it.
        self.held.clear();
    }

    fn recover(&mut self, draft: &RecoveryDraft) -> Outcome {
        let workspace = self.need_workspace()?;
        workspace.document.recover(draft);
        workspace.focus(Pane::Editor);
        if self.rewrite_draft() {
            return self.notice.clone();
        }
        draft.delete();
        Ok(Some("recovered; Ctrl-S saves".to_owned()))
    }

    pub(super) fn is_draft_due(&self) -> bool {
        self.workspace().is_some_and(|workspace| Some(workspace.document.revision()) != self.drafted.0)
    }

    /// Brings the draft into line with the text. Tells whether it failed, and says so in a notice.
    pub(in crate::tui) fn keep_draft(&mut self) -> bool {
        let Some(document) = self.workspace().filter(|_| self.is_draft_due()).map(|workspace| &workspace.document)
        else {
            return false;
        };
        let draft = document.draft();
        self.drafted = (Some(document.revision()), Instant::now());
        let written = draft.map(|draft| self.drafts.write_own(&draft));
        match written {
            None => self.drafts.delete_own(),
            Some(Ok(())) => {}
            Some(Err(ref error)) => self.notice = Err(format!("no draft can be kept ({error}), so save often")),
        }
        matches!(written, Some(Err(_)))
    }

    /// Like `keep_draft`, even if the text has not changed: another run may have taken the draft.
    pub(in crate::tui) fn rewrite_draft(&mut self) -> bool {
        self.drafted.0 = None;
        self.keep_draft()
    }

    /// Asks first if there are unsaved edits.
    pub(super) fn leave(&mut self, exit: Exit) -> Outcome {
        let Some(document) =
            self.workspace().map(|workspace| &workspace.document).filter(|document| document.is_modified())
        else {
            return self.exit(exit);
        };
        let dialog = Dialog::new("Unsaved edits", format!("{} has unsaved edits.", document.source.name()))
            .choice('s', "Save them", Choice::Save { file: None, forced: false, then: Some(exit.clone()) })
            .choice('d', "Discard them", Choice::Exit(exit));
        self.ask(dialog)
    }

    pub(super) fn exit(&mut self, exit: Exit) -> Outcome {
        match exit {
            Exit::Quit => {
                self.drafts.delete_own();
                self.drafted.0 = self.workspace().map(|workspace| workspace.document.revision());
                self.effects.push_back(Effect::Quit(Ok(())));
            }
            Exit::Start => self.show_start(),
            Exit::Open(source) => self.open(source, None),
            Exit::Reload => self.need_workspace()?.document.reload(),
            Exit::Editor => {
                let source = &self.need_workspace()?.document.source;
                let file = source.file().ok_or("this graph has no file yet; :w NAME.graph gives it one")?.to_owned();
                self.effects.push_back(Effect::Edit(file));
            }
        }
        Ok(None)
    }

    /// After `$EDITOR` has ended.
    pub(in crate::tui) fn edited_outside(&mut self, outcome: Result<(), String>) {
        self.notice = outcome.and_then(|()| self.exit(Exit::Reload));
        self.sync();
    }

    /// For a document whose text the editor pane cannot have.
    pub(super) fn offer_other_editor(&mut self) -> Outcome {
        let document = &self.need_workspace()?.document;
        let name = document.source.name();
        if !matches!(document.form, Form::Foreign) && document.source.file().is_some() {
            let most = text::count(document::text::MOST_LINES, "line");
            let dialog = match document.form {
                Form::Damaged => Dialog::new("Not text", format!("{name} has bytes that fit no one encoding.")),
                _ => Dialog::new("Too large", format!("{name} is too large for the editor pane, which holds {most}.")),
            };
            return self.ask(dialog.choice('e', "Edit it in $EDITOR", Choice::Exit(Exit::Editor)));
        }
        let file = unused_name(document.source.path(), "graph");
        let label = format!("Edit a copy called {}", file.file_name().unwrap_or_default().display());
        let text = format!(
            "The editor works on .graph files, and can have a copy of {name} as one. The original is never changed."
        );
        let copy = Source::Converted { graph: document.graph.0.clone(), file };
        self.ask(Dialog::new("Edit a copy?", text).choice('e', label, Choice::Exit(Exit::Open(copy))))
    }

    pub(super) fn save(&mut self, file: Option<PathBuf>, forced: bool, then: Option<Exit>) -> Outcome {
        let document = &mut self.need_workspace()?.document;
        let is_idle = file.is_none() && then.is_some() && !document.is_modified();
        let verb = if matches!(then, Some(Exit::Quit)) { "wq" } else { "w" };
        let rename = format!("{verb} {}", unused_name(document.source.path(), "graph").display());
        let file = match (file.or_else(|| document.source.file().map(PathBuf::from)), then.clone()) {
            (_, Some(exit)) if is_idle => return self.exit(exit),
            _ if document.editor().is_none() => return self.offer_other_editor(),
            (Some(file), _) if document.source.file().is_none() && file.extension().is_none() && !file.exists() => {
                file.with_extension("graph")
            }
            (Some(file), _) => file,
            (None, _) => {
                self.show(Popup::Prompt(Prompt::suggesting(&rename)))?;
                return Ok(Some("name the file, and press Enter".to_owned()));
            }
        };
        let error = match document.save(&file, forced) {
            Ok(()) => {
                self.drafts.delete_own();
                return then.map_or_else(|| Ok(Some(format!("saved {}", file.display()))), |exit| self.exit(exit));
            }
            Err(error) => error,
        };
        let message = format!("{} is not saved: {error}", file.display());
        let dialog =
            Dialog::new("Not saved", format!("{message}.")).choice('a', "Save as another file", Choice::Type(rename));
        let overwrite = Choice::Save { file: Some(file.clone()), forced: true, then: then.clone() };
        self.ask(match error {
            SaveError::Changed => dialog.choice('o', "Overwrite it", overwrite).choice(
                'r',
                "Reload it, and drop the edits",
                Choice::Exit(Exit::Reload),
            ),
            SaveError::Exists => dialog.choice('o', "Overwrite it", overwrite),
            SaveError::Encoding(_) => dialog.choice('u', "Save it in UTF-8", Choice::SaveInUtf8 { file, forced, then }),
            SaveError::Io(_) => return Err(format!("{message}; :w FILE saves elsewhere")),
            SaveError::Foreign | SaveError::Misnamed | SaveError::NoText => return Err(message),
        })
    }
}
