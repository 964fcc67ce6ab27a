//! All of the explorer's state. Events go in, and frames and effects come out.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::layout::Rect;

use super::choice::Choice;
use crate::formats::{LoadError, LoadOptions};
use crate::tui::document::{Opened, Refusal, Source};
use crate::tui::export::Export;
use crate::tui::layout::{Bars, SMALLEST};
use crate::tui::line_input::LineInput;
use crate::tui::paint::Look;
use crate::tui::popups::{Dialog, Page, Picker, Prompt, ReadingPage, WeightMenu};
use crate::tui::start::Start;
use crate::tui::store::{DraftStore, History, RecoveryDraft};
use crate::tui::task::{Activity, Background, Task};
use crate::tui::workspace::{Outcome, Workspace};

/// How often progress is drawn, and how long unsaved text may go without a draft.
const TICK: Duration = Duration::from_millis(100);
/// How often the file on disk is looked at.
const WATCH: Duration = Duration::from_millis(500);

/// What only the terminal's owner can do.
#[derive(Debug)]
pub(in crate::tui) enum Effect {
    Quit(Result<(), LoadError>),
    Suspend,
    Redraw,
    Copy(String),
    /// Run `$EDITOR` on this file.
    Edit(PathBuf),
}

pub(super) enum Screen {
    /// Before the first file has opened, and after quitting.
    Blank,
    Start(Start),
    Graph(Box<Workspace>),
}

pub(super) enum Popup {
    Prompt(Prompt),
    /// A filter, a label or a search; a search returns to this place when it is given up.
    Find(LineInput, (usize, usize)),
    Picker(Picker),
    Dialog(Dialog<Choice>),
    Page(Page),
    Reading(Box<ReadingPage>),
    Weights(WeightMenu),
}

/// What is being loaded.
pub(super) struct Opening {
    pub(super) name: String,
    /// Whether it is the open graph in another form, so that the query stays.
    pub(super) converted: bool,
    pub(super) draft: Option<RecoveryDraft>,
}

pub(in crate::tui) struct App {
    pub(super) screen: Screen,
    pub(super) popup: Option<Popup>,
    /// Shown until the next key.
    pub(super) notice: Outcome,
    pub(super) opening: Option<Opening>,
    pub(super) loading: Task<(), Result<Opened, Box<Refusal>>>,
    /// The file that did not open, for as long as the user tries other ways to read it.
    pub(super) refused: Option<Box<Refusal>>,
    pub(super) exporting: Task<(), Export>,
    /// Keys typed ahead of the work that gives them their meaning.
    pub(super) held: VecDeque<Event>,
    pub(super) effects: VecDeque<Effect>,
    /// The flags of the command line, which go with its file.
    pub(super) options: LoadOptions,
    pub(super) history: History,
    pub(super) drafts: DraftStore,
    /// The revision that the draft is up to date with, and when it was written.
    pub(super) drafted: (Option<u64>, Instant),
    pub(super) watched: Instant,
    pub(super) area: Rect,
    pub(super) look: Look,
}

impl App {
    /// `state` is the folder for drafts and the history.
    pub(in crate::tui) fn new(source: Option<Source>, options: LoadOptions, look: Look, state: Option<&Path>) -> Self {
        let mut app = Self {
            screen: Screen::Blank,
            popup: None,
            notice: Ok(None),
            opening: None,
            loading: Task::new("loading"),
            refused: None,
            exporting: Task::new("exporting"),
            held: VecDeque::new(),
            effects: VecDeque::new(),
            options,
            history: History::load(state),
            drafts: DraftStore::new(state),
            drafted: (None, Instant::now()),
            watched: Instant::now(),
            area: Rect::ZERO,
            look,
        };
        match source {
            Some(source) => app.open(source, None),
            None => app.show_start(),
        }
        app
    }

    pub(in crate::tui) fn area(&self) -> Rect {
        self.area
    }

    /// Whether the window shows nothing but a message that says so.
    pub(super) fn is_too_small(&self) -> bool {
        self.area.width < SMALLEST.width || self.area.height < SMALLEST.height
    }

    pub(in crate::tui) fn next_effect(&mut self) -> Option<Effect> {
        self.effects.pop_front()
    }

    pub(super) fn workspace(&self) -> Option<&Workspace> {
        if let Screen::Graph(workspace) = &self.screen { Some(workspace) } else { None }
    }

    pub(super) fn workspace_mut(&mut self) -> Option<&mut Workspace> {
        if let Screen::Graph(workspace) = &mut self.screen { Some(workspace) } else { None }
    }

    fn tasks(&mut self) -> Vec<&mut dyn Background> {
        let mut tasks: Vec<&mut dyn Background> = vec![&mut self.loading, &mut self.exporting];
        match &mut self.screen {
            Screen::Graph(workspace) => tasks.extend(workspace.tasks()),
            Screen::Start(start) => tasks.push(&mut start.list.matches),
            Screen::Blank => {}
        }
        match &mut self.popup {
            Some(Popup::Prompt(prompt)) => tasks.push(&mut prompt.completions),
            Some(Popup::Picker(picker)) => tasks.push(&mut picker.list.matches),
            _ => {}
        }
        tasks
    }

    /// The work that is under way.
    pub(in crate::tui) fn activities(&mut self) -> Vec<Activity> {
        self.tasks().into_iter().filter_map(|task| task.activity()).collect()
    }

    /// Starts what is wanted, takes in what has arrived, and does what is due. Tells whether the
    /// screen may have changed.
    pub(in crate::tui) fn advance(&mut self) -> bool {
        let mut changed = self.keep_watch();
        loop {
            let arrived = self.tasks().into_iter().fold(false, |arrived, task| task.advance() | arrived);
            if arrived {
                self.sync();
            }
            if !(self.replay() || arrived) {
                break;
            }
            changed = true;
        }
        if self.is_draft_due() && self.drafted.1.elapsed() >= TICK {
            changed |= self.keep_draft();
        }
        changed || !self.activities().is_empty()
    }

    /// How long `advance` can wait, if no event comes.
    pub(in crate::tui) fn patience(&mut self) -> Duration {
        let document = self.workspace().map(|workspace| &workspace.document);
        let has_file = document.is_some_and(|document| document.source.file().is_some() || document.is_modified());
        match () {
            () if !self.effects.is_empty() => Duration::ZERO,
            () if self.is_draft_due() || !self.activities().is_empty() => TICK,
            () if has_file => WATCH,
            () => Duration::from_secs(3600),
        }
    }

    fn keep_watch(&mut self) -> bool {
        if self.watched.elapsed() < WATCH {
            return false;
        }
        self.watched = Instant::now();
        let moved = self.workspace_mut().is_some_and(|workspace| workspace.document.watch());
        if moved || self.drafts.own_is_taken() {
            self.drafted.0 = None;
        }
        if moved {
            self.sync();
        }
        moved
    }

    /// Brings everything into line with the last event or result.
    pub(super) fn sync(&mut self) {
        self.finish_opening();
        if let Some(export) = self.exporting.take() {
            self.notice = self.finish_export(export);
        }
        let body = Bars::new(self.area).body;
        match &mut self.screen {
            Screen::Graph(workspace) => {
                let was_editing = workspace.is_editing();
                workspace.is_finding = matches!(self.popup, Some(Popup::Find(..)));
                workspace.sync(body);
                workspace.document.news.take().into_iter().for_each(|news| self.notice = Ok(Some(news)));
                // A reload has closed the editor, and what is still being typed must not run as keys.
                if was_editing && !workspace.is_editing() && self.popup.is_none() {
                    let _ = self.offer_other_editor();
                }
            }
            Screen::Start(start) => start.sync(body),
            Screen::Blank => {}
        }
        self.sync_reading();
        let list: Rect = self.workspace().and_then(Workspace::list_area).unwrap_or(body);
        let graph = self.workspace().map(|workspace| workspace.document.graph.clone());
        match &mut self.popup {
            Some(Popup::Prompt(prompt)) => prompt.sync(graph.as_ref()),
            Some(Popup::Picker(picker)) => picker.sync(body),
            Some(Popup::Dialog(dialog)) => dialog.sync(body, self.look),
            Some(Popup::Page(page)) => page.sync(body, self.look),
            Some(Popup::Reading(page)) => page.sync(body, self.look),
            Some(Popup::Weights(menu)) => menu.sync(list, body),
            Some(Popup::Find(..)) | None => {}
        }
    }
}
