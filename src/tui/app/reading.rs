//! Reading the same file another way, also one that was refused.

use super::state::{App, Effect, Popup, Screen};
use crate::formats::LoadOptions;
use crate::tui::command::Reading;
use crate::tui::document::Refusal;
use crate::tui::popups::{Page, ReadingPage};
use crate::tui::workspace::Outcome;

impl App {
    /// Those of the file that was refused, or else of the open one.
    pub(super) fn load_options(&mut self) -> Result<LoadOptions, String> {
        match &self.refused {
            Some(refusal) => Ok(refusal.options.clone()),
            None => Ok(self.need_workspace()?.document.options().clone()),
        }
    }

    pub(super) fn change_reading(&mut self, reading: Reading, argument: Option<String>) -> Outcome {
        let options: LoadOptions = reading.applied(self.load_options()?, argument)?;
        self.read_with(options)
    }

    pub(super) fn read_with(&mut self, options: LoadOptions) -> Outcome {
        match &self.refused {
            Some(refusal) => self.open_with(refusal.source.clone(), options, None),
            None => self.need_workspace()?.document.read_with(options)?,
        }
        Ok(None)
    }

    /// A file that another choice might open stays, for the reading page to show.
    pub(super) fn note_refusal(&mut self, refusal: Box<Refusal>, is_retry: bool) {
        match self.screen {
            _ if is_retry || refusal.is_ambiguous() => self.refused = Some(refusal),
            Screen::Blank => self.effects.push_back(Effect::Quit(Err(refusal.error))),
            _ => self.popup = Some(Popup::Page(Page::failure(&refusal.error))),
        }
    }

    /// With nothing else open, giving up on a refused file ends the program with its error.
    pub(super) fn close_reading(&mut self) {
        if let (Some(refusal), Screen::Blank) = (self.refused.take(), &self.screen) {
            self.effects.push_back(Effect::Quit(Err(refusal.error)));
        }
    }

    /// Keeps the page open on a refused file, and up to date with what it is about.
    pub(super) fn sync_reading(&mut self) {
        if let Some(refusal) = self.refused.as_ref().filter(|_| self.popup.is_none() && self.opening.is_none()) {
            self.popup = Some(Popup::Reading(Box::new(ReadingPage::new(refusal.options.clone()))));
        }
        match (&mut self.popup, &self.refused, &self.screen) {
            (Some(Popup::Reading(page)), Some(refusal), _) => page.follow_refusal(refusal),
            (Some(Popup::Reading(page)), None, Screen::Graph(workspace)) => page.follow(workspace),
            _ => {}
        }
    }
}
