//! Sending each event to whatever is open.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::state::{App, Effect, Popup, Screen};
use crate::formats::LoadOptions;
use crate::query::options::Setting;
use crate::tui::command::Verb;
use crate::tui::keymap::{self, Action, Move, Scope, Turn};
use crate::tui::line_input::LineInput;
use crate::tui::list::List;
use crate::tui::popups::{Picker, Prompt};
use crate::tui::query_builder::{self, QueryBuilder};
use crate::tui::task::{Activity, Background};
use crate::tui::workspace::{Outcome, Workspace, wheel};

impl App {
    pub(in crate::tui) fn handle(&mut self, event: Event) {
        match event {
            Event::Resize(width, height) => {
                self.area = Rect::new(0, 0, width, height);
                self.sync();
            }
            Event::Key(key) if key.kind == KeyEventKind::Release => {}
            // Nothing may be edited or answered unseen.
            event if self.is_too_small() && !self.is_safe_unseen(&event) => {}
            event => {
                self.held.push_back(event);
                self.replay();
            }
        }
    }

    fn is_safe_unseen(&self, event: &Event) -> bool {
        matches!(self.action_of(event), Some(Action::Quit | Action::Suspend | Action::Redraw))
    }

    /// Handles the held events that need not wait, and tells whether there were any.
    pub(super) fn replay(&mut self) -> bool {
        let waiting = self.held.len();
        // Every key waits for an export, since one that quits would lose it.
        if let Some(activity) = self.exporting.activity() {
            let stops = |event: &Event| {
                keymap::action(&[Scope::Prompt], event.as_key_event()?)
                    .filter(|&action: &Action| action == Action::Escape)
            };
            let is_stopped: bool = activity.is_noticeable() && self.held.back().and_then(stops).is_some();
            if is_stopped {
                self.exporting.clear();
                self.held.clear();
                self.notice = Ok(Some("stopped; nothing was written".to_owned()));
            }
            return is_stopped;
        }
        while let Some(event) = self.held.front().filter(|_| !matches!(self.effects.back(), Some(Effect::Quit(_)))) {
            if let Some(awaited) = self.awaited(self.action_of(event)) {
                // Whoever has waited long and then asks to stop wants nothing of what was typed before.
                match self.interruption().filter(|_| awaited.is_noticeable()) {
                    Some(index) => drop(self.held.drain(..index)),
                    None => break,
                }
            }
            if let Some(event) = self.held.pop_front() {
                self.notice = self.dispatch(event);
                self.sync();
            }
            if self.exporting.is_busy() {
                break;
            }
        }
        self.held.len() < waiting
    }

    /// The first held key that asks to stop or to quit, and cannot be part of some text.
    fn interruption(&self) -> Option<usize> {
        let mut scopes = &[Scope::Everywhere, Scope::Graph, Scope::Browsing][..];
        self.held.iter().position(|event| {
            let Some(key) = event.as_key_event() else { return false };
            let action = keymap::action(scopes, key);
            if matches!(
                action,
                Some(
                    Action::Prompt
                        | Action::Filter
                        | Action::Help
                        | Action::Algorithm
                        | Action::Edit
                        | Action::EditNode
                )
            ) {
                scopes = &[Scope::Everywhere];
            }
            key.code == KeyCode::Esc || action == Some(Action::Quit)
        })
    }

    /// The work whose result an event needs, so that typing ahead does what typing slowly would.
    fn awaited(&self, action: Option<Action>) -> Option<Activity> {
        let quick = |task: &dyn Background| task.activity().filter(|activity| !activity.is_noticeable());
        let needs_answer = |workspace: &Workspace| {
            quick(&workspace.session.search)
                .or(quick(&workspace.session.stepping))
                .or(quick(&workspace.session.row_viewing))
        };
        match (&self.popup, action) {
            (_, Some(Action::Quit | Action::Help | Action::Prompt | Action::Suspend | Action::Redraw))
            | (Some(Popup::Page(_)), _) => None,
            (Some(Popup::Prompt(_)), None | Some(Action::Move(_) | Action::Escape)) => None,
            (Some(Popup::Prompt(prompt)), Some(Action::Accept)) if prompt.verb() == Some(Verb::Quit) => None,
            _ if self.opening.is_some() => self.loading.activity(),
            (Some(Popup::Prompt(prompt)), Some(Action::Cycle(_))) => prompt.completions.activity(),
            (Some(Popup::Prompt(prompt)), Some(Action::Accept)) if prompt.verb() == Some(Verb::Export) => {
                needs_answer(self.workspace()?)
            }
            (Some(Popup::Picker(picker)), Some(_)) => picker.list.matches.activity(),
            (Some(Popup::Find(..)), Some(_)) => self.list()?.matches.activity(),
            (Some(Popup::Prompt(_)), _) => {
                self.workspace()?.document.activity().filter(|activity| !activity.is_noticeable())
            }
            (Some(Popup::Reading(_)), _) => {
                self.workspace()?.document.activity().filter(|activity: &Activity| !activity.is_noticeable())
            }
            (Some(_), _) => None,
            (None, _) => self.list()?.matches.activity().or_else(|| {
                let workspace = self.workspace().filter(|workspace| !workspace.is_editing())?;
                let about_answer = matches!(
                    action,
                    Some(
                        Action::Step(_)
                            | Action::Leap(_)
                            | Action::Fold
                            | Action::View(_)
                            | Action::Copy
                            | Action::Escape
                    )
                );
                let reading = workspace.document.activity().filter(|activity| !activity.is_noticeable());
                reading.or_else(|| needs_answer(workspace).filter(|_| about_answer || workspace.is_in_answer()))
            }),
        }
    }

    pub(super) fn scopes(&self) -> Vec<Scope> {
        let mut scopes = match (&self.popup, self.workspace()) {
            (Some(Popup::Prompt(_)), _) => vec![Scope::Prompt],
            (Some(Popup::Find(..)), _) => vec![Scope::Finding],
            (Some(Popup::Picker(_)), _) => vec![Scope::Picker],
            (Some(Popup::Dialog(_)), _) => vec![Scope::Menu, Scope::Moving],
            (Some(Popup::Page(page)), _) if page.is_typing => vec![Scope::Finding],
            (Some(Popup::Page(_)), _) => vec![Scope::Page, Scope::Menu, Scope::Moving, Scope::Browsing],
            (Some(Popup::Reading(_)), _) => vec![Scope::Reading, Scope::Menu, Scope::Moving, Scope::Browsing],
            (None, Some(workspace)) if self.opening.is_none() => workspace.scopes(),
            (Some(Popup::Weights(_)) | None, _) => vec![Scope::Menu, Scope::Moving, Scope::Browsing],
        };
        scopes.push(Scope::Everywhere);
        scopes
    }

    fn action_of(&self, event: &Event) -> Option<Action> {
        keymap::action(&self.scopes(), event.as_key_event()?)
    }

    fn list(&self) -> Option<&List> {
        match &self.screen {
            Screen::Graph(workspace) => Some(workspace.list()),
            Screen::Start(start) => Some(&start.list),
            Screen::Blank => None,
        }
    }

    pub(super) fn list_mut(&mut self) -> Option<&mut List> {
        match &mut self.screen {
            Screen::Graph(workspace) => Some(workspace.list_mut()),
            Screen::Start(start) => Some(&mut start.list),
            Screen::Blank => None,
        }
    }

    fn dispatch(&mut self, event: Event) -> Outcome {
        match (self.action_of(&event), event) {
            (Some(action), _) => self.act(action),
            (None, Event::Key(key)) => self.press(key),
            (None, Event::Paste(text)) => self.paste(&text),
            (None, Event::Mouse(mouse)) => self.mouse(mouse),
            (None, _) => Ok(None),
        }
    }

    fn act(&mut self, action: Action) -> Outcome {
        let Some(mut popup) = self.popup.take() else { return self.perform(action) };
        let turn = |direction| if direction == Move::Up { Turn::Back } else { Turn::Forward };
        let mut outcome = Ok(None);
        match (&mut popup, action) {
            (_, Action::Suspend | Action::Redraw) => outcome = self.perform(action),
            (Popup::Find(_, origin), Action::Escape) => return self.find(&LineInput::default(), *origin),
            (Popup::Page(page), Action::Filter) => page.is_typing = true,
            (Popup::Page(page), Action::Accept) if page.is_typing => page.is_typing = false,
            (Popup::Page(page), Action::Escape) => {
                let was_searching: bool = page.end_search();
                if !was_searching {
                    return outcome;
                }
            }
            (Popup::Page(page), Action::Cycle(turn)) => page.turn(turn),
            (Popup::Reading(_), Action::Accept) if self.refused.is_some() => {}
            (Popup::Reading(_), Action::Accept | Action::Escape | Action::Quit) => {
                self.close_reading();
                return outcome;
            }
            (Popup::Reading(page), Action::Move(direction)) => {
                outcome = page.step(direction).map_or(Ok(None), |options: LoadOptions| self.read_with(options));
            }
            (Popup::Weights(_), Action::Accept) => return outcome,
            (Popup::Weights(menu), Action::Escape | Action::Quit) => {
                self.need_workspace()?.set_weight(menu.before.take());
                return outcome;
            }
            (Popup::Weights(menu), Action::Move(direction)) => {
                menu.list.step(direction);
                self.need_workspace()?.set_weight(menu.chosen());
            }
            (Popup::Picker(picker), Action::Move(Move::Right)) if picker.option_to_type().is_some() => {
                return self.type_option(picker);
            }
            (Popup::Page(_), Action::Accept | Action::Help) | (Popup::Page(_) | Popup::Dialog(_), Action::Quit) => {
                return outcome;
            }
            (_, Action::Escape) | (Popup::Find(..), Action::Accept) => return outcome,
            (_, Action::Quit | Action::Prompt) => return self.perform(action),
            (Popup::Prompt(prompt), Action::Accept) => match self.submit(prompt) {
                Err(mistake) => outcome = Err(mistake),
                Ok(outcome) => return outcome,
            },
            (Popup::Prompt(prompt), Action::Cycle(turn)) => prompt.complete(turn),
            (Popup::Prompt(prompt), Action::Move(direction)) => prompt.recall(turn(direction), self.history.lines()),
            (Popup::Find(..), Action::Move(direction)) => match self.editor_mut() {
                Some(editor) => drop(editor.find(turn(direction), false)),
                None => self.list_mut().into_iter().for_each(|list| list.step(direction)),
            },
            (Popup::Picker(picker), Action::Accept) => {
                if let Some(((entry, settings), workspace)) = picker.chosen().zip(self.workspace_mut()) {
                    workspace.pick(entry, settings);
                    workspace.lead_to_gap();
                    return outcome;
                }
            }
            (Popup::Picker(picker), Action::Move(direction)) => picker.step(direction),
            (Popup::Picker(picker), Action::Cycle(turn)) => picker.next_option(turn),
            (Popup::Dialog(dialog), Action::Move(direction)) => dialog.list.step(direction),
            (Popup::Page(page), Action::Move(direction)) => page.step(direction),
            _ => {}
        }
        match (popup, action) {
            (Popup::Dialog(dialog), Action::Accept) => {
                dialog.into_choice().map_or(Ok(None), |choice| self.choose(choice))
            }
            (popup, _) => {
                self.popup = Some(popup);
                outcome
            }
        }
    }

    /// Takes the picker's choice to the prompt, with the option that is a list at the end of the line.
    fn type_option(&mut self, picker: &Picker) -> Outcome {
        let Some(((entry, settings), option)) = picker.chosen().zip(picker.option_to_type()) else { return Ok(None) };
        let mut builder: QueryBuilder =
            QueryBuilder { entry, settings, ..self.need_workspace()?.session.builder.clone() };
        let listed: Option<Setting> = query_builder::setting(&builder.settings, option);
        query_builder::set(&mut builder.settings, option, None);
        let listed: String = listed.map(|items: Setting| format!("{items},")).unwrap_or_default();
        self.show(Popup::Prompt(Prompt::new(&format!("{} {}={listed}", builder.text(), option.name))))
    }

    /// A key that is bound to nothing: text, or a dialog's own letter.
    fn press(&mut self, key: KeyEvent) -> Outcome {
        let letter = key.code.as_char().filter(|_| (key.modifiers - KeyModifiers::SHIFT).is_empty());
        let erases = key.code == KeyCode::Backspace;
        match &mut self.popup {
            Some(Popup::Prompt(prompt)) if erases && prompt.field.text().is_empty() => self.popup = None,
            Some(Popup::Prompt(prompt)) => prompt.press(key),
            Some(Popup::Find(..)) => return self.change_find(|field| field.press(key)),
            Some(Popup::Picker(picker)) if letter == Some('q') && !picker.list.is_filtered() => self.popup = None,
            Some(Popup::Picker(picker)) if erases || letter.is_some() => picker.type_letter(letter),
            Some(Popup::Dialog(dialog)) => {
                if letter.is_some_and(|letter| dialog.press(letter)) {
                    return self.act(Action::Accept);
                }
            }
            Some(Popup::Page(page)) if page.is_typing && (erases || letter.is_some()) => page.type_letter(letter),
            Some(Popup::Page(page)) if letter == Some(' ') => page.step(Move::PageDown),
            Some(_) => {}
            None => self.editor_mut().into_iter().for_each(|editor| editor.press(key)),
        }
        Ok(None)
    }

    /// Pasted text is only ever text.
    fn paste(&mut self, text: &str) -> Outcome {
        match &mut self.popup {
            Some(Popup::Prompt(prompt)) => prompt.field.paste(text),
            Some(Popup::Find(..)) => return self.change_find(|field| field.paste(text)),
            Some(_) => {}
            None => {
                let editor =
                    self.editor_mut().ok_or("nothing here takes pasted text; e opens the editor, and : the prompt")?;
                editor
                    .paste(text)
                    .then_some(())
                    .ok_or("that is too much text for the editor; :editor opens $EDITOR")?;
            }
        }
        Ok(None)
    }

    fn change_find(&mut self, change: impl FnOnce(&mut LineInput)) -> Outcome {
        let Some(Popup::Find(mut field, origin)) = self.popup.take() else { return Ok(None) };
        change(&mut field);
        let outcome = self.find(&field, origin);
        self.popup = Some(Popup::Find(field, origin));
        outcome
    }

    /// Searches the editor, goes to a label, or filters the list.
    pub(super) fn find(&mut self, field: &LineInput, (row, column): (usize, usize)) -> Outcome {
        let typed = field.text();
        if let Some(editor) = self.editor_mut() {
            editor.jump(row, column);
            editor.seek(typed);
            (editor.find(Turn::Forward, true) || typed.is_empty()).then_some(()).ok_or("not found")?;
        } else if let Some(workspace) = self.workspace_mut().filter(|workspace| workspace.types_labels()) {
            workspace
                .labels
                .as_mut()
                .filter(|_| !typed.is_empty())
                .map(|labels| labels.type_label(typed))
                .transpose()?;
        } else if let Some(list) = self.list_mut() {
            list.set_filter(typed);
        }
        Ok(None)
    }

    fn mouse(&mut self, event: MouseEvent) -> Outcome {
        let closes = matches!(self.popup, Some(Popup::Page(_) | Popup::Find(..)));
        let list = match (&mut self.popup, &mut self.screen) {
            (None, Screen::Graph(workspace)) => {
                workspace.mouse(event);
                return Ok(None);
            }
            (None, Screen::Start(start)) => Some(&mut start.list),
            (Some(Popup::Picker(picker)), _) => Some(&mut picker.list),
            (Some(Popup::Dialog(dialog)), _) => Some(&mut dialog.list),
            (Some(Popup::Weights(menu)), Screen::Graph(workspace)) if matches!(event.kind, MouseEventKind::Down(_)) => {
                let is_second_click: bool = menu.list.click(Position::new(event.column, event.row));
                workspace.set_weight(menu.chosen());
                return if is_second_click { self.act(Action::Accept) } else { Ok(None) };
            }
            _ => None,
        };
        match (event.kind, list) {
            (MouseEventKind::Down(_), Some(list)) => {
                if list.click(Position::new(event.column, event.row)) {
                    self.act(Action::Accept)
                } else {
                    Ok(None)
                }
            }
            (MouseEventKind::Down(_), None) if closes => self.act(Action::Accept),
            (kind, _) => wheel(kind).map_or(Ok(None), |direction| self.act(Action::Move(direction))),
        }
    }
}
