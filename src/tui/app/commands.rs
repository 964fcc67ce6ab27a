//! What actions and typed lines do, beyond the panes.

use super::choice::{Choice, Exit};
use super::state::{App, Effect, Popup, Screen};
use crate::formats::LoadOptions;
use crate::graph::{Colour, Graph};
use crate::query::options::WEIGHT;
use crate::query::{Query, Suggester, catalogue};
use crate::text;
use crate::tui::command::{self, Command, Verb};
use crate::tui::document::Source;
use crate::tui::keymap::{Action, TextAction, Turn};
use crate::tui::layout::Pane;
use crate::tui::line_input::LineInput;
use crate::tui::panes::Editor;
use crate::tui::popups::{Dialog, Page, Picker, Prompt, ReadingPage, WeightMenu};
use crate::tui::same::Same;
use crate::tui::workspace::{Outcome, Workspace};

impl App {
    /// The editor, while it has the keys.
    pub(super) fn editor_mut(&mut self) -> Option<&mut Editor> {
        self.workspace_mut().filter(|workspace| workspace.is_editing())?.document.editor_mut()
    }

    pub(super) fn need_workspace(&mut self) -> Result<&mut Workspace, String> {
        self.workspace_mut().ok_or_else(|| "no graph is open yet".to_owned())
    }

    pub(super) fn show(&mut self, popup: Popup) -> Outcome {
        self.popup = Some(popup);
        Ok(None)
    }

    /// An action with no popup open.
    pub(super) fn perform(&mut self, action: Action) -> Outcome {
        match action {
            Action::Suspend => self.effects.push_back(Effect::Suspend),
            Action::Redraw => self.effects.push_back(Effect::Redraw),
            Action::Quit => return self.leave(Exit::Quit),
            Action::Help => return self.show(Popup::Page(Page::help(&self.scopes()))),
            Action::Escape if self.opening.is_some() => return self.stop_opening(),
            Action::Prompt => return self.show(Popup::Prompt(Prompt::new(""))),
            Action::Filter | Action::Text(TextAction::Find) => {
                let origin = self.editor_mut().map_or((0, 0), |editor| editor.cursor());
                self.find(&LineInput::default(), origin)?;
                return self.show(Popup::Find(LineInput::default(), origin));
            }
            _ if self.workspace().is_some() => return self.perform_on_graph(action),
            _ => return self.perform_on_start(action),
        }
        Ok(None)
    }

    fn perform_on_start(&mut self, action: Action) -> Outcome {
        let Screen::Start(start) = &mut self.screen else { return Ok(None) };
        match (action, start.selected()) {
            (Action::Accept, Some(item)) => {
                let (source, draft) = (item.source.clone(), item.draft.clone());
                self.open(source, draft);
            }
            (Action::Move(direction), _) => start.list.step(direction),
            (Action::Escape, _) => start.list.set_filter(""),
            _ => return self.need_workspace().map(|_| None),
        }
        Ok(None)
    }

    fn perform_on_graph(&mut self, action: Action) -> Outcome {
        let given = self.options.directed;
        let workspace = self.need_workspace()?;
        let (session, document) = (&workspace.session, &mut workspace.document);
        match action {
            Action::Algorithm => {
                let picker = Picker::new(&session.builder, &document.graph, &session.chosen.failures);
                self.show(Popup::Picker(picker))
            }
            Action::Weight if !session.builder.entry.takes(&WEIGHT) => {
                Err(format!("{} takes no weight; i changes the file's", session.builder.entry.name))
            }
            Action::Weight => {
                let menu: Option<WeightMenu> = WeightMenu::new(&document.graph, session.builder.weight());
                self.show(Popup::Weights(menu.ok_or("the edges have no numbers to weigh them by")?))
            }
            Action::Info => {
                let page: ReadingPage = ReadingPage::new(document.options().clone());
                self.show(Popup::Reading(Box::new(page)))
            }
            Action::Attributes => {
                let page: Page = Page::attributes(workspace.selected_details().ok_or("select one node, edge or pair")?);
                self.show(Popup::Page(page))
            }
            Action::Text(TextAction::Complete) => {
                let graph: Same<Graph> = document.graph.clone();
                Ok(document.editor_mut().and_then(|editor: &mut Editor| editor.complete(&graph)))
            }
            Action::Undirected if document.graph.is_directed() || document.ignores_directions() => {
                let state = if document.ignores_directions() { "heeded again" } else { "ignored; u heeds them again" };
                let directed: Option<bool> =
                    if document.ignores_directions() { given.filter(|&directed: &bool| directed) } else { Some(false) };
                document.read_with(LoadOptions { directed, ..document.options().clone() })?;
                Ok(Some(format!("directions are {state}")))
            }
            Action::Undirected => Err("this graph has no arcs, so it is undirected already".to_owned()),
            Action::Edit | Action::EditNode if document.editor().is_none() => self.offer_other_editor(),
            Action::Edit => workspace.act(Action::Focus(Pane::Editor)),
            Action::EditNode => workspace.edit_node(),
            Action::AddPair if session.builder.routes_pairs() => {
                if document.editor().is_none() {
                    self.offer_other_editor()
                } else {
                    self.ask_colour()
                }
            }
            Action::AddPair => workspace.add_pair(None),
            Action::SaveQuery => workspace.save_query(),
            Action::Save => self.save(None, false, None),
            Action::Start => self.leave(Exit::Start),
            Action::Copy => self.copy(),
            Action::Text(action) => {
                let errors = document.errors.clone();
                document.editor_mut().map_or(Ok(None), |editor| {
                    match action {
                        TextAction::Undo => editor.travel(Turn::Back).then_some(()).ok_or("nothing to undo")?,
                        TextAction::Redo => editor.travel(Turn::Forward).then_some(()).ok_or("nothing to redo")?,
                        TextAction::Paste => {
                            editor.paste_cut().then_some(()).ok_or("that is too much text for the editor")?
                        }
                        TextAction::Find | TextAction::FindNext => {
                            editor
                                .find(Turn::Forward, false)
                                .then_some(())
                                .ok_or("no match; Ctrl-F starts a search")?;
                        }
                        TextAction::NextError => editor.next_error(&errors),
                        TextAction::Cut => editor.cut(),
                        TextAction::Complete => {}
                    }
                    Ok(None)
                })
            }
            _ => workspace.act(action),
        }
    }

    fn ask_colour(&mut self) -> Outcome {
        let builder = &self.need_workspace()?.session.builder;
        let (source, target) =
            builder.source.as_ref().zip(builder.target.as_ref()).ok_or("mark a pair with s and t first")?;
        let dialog = Dialog::new("Add a pair", format!("Which group goes from {source} to {target}?"));
        let dialog =
            dialog.choice('r', "Red", Choice::Pair(Colour::Red)).choice('g', "Green", Choice::Pair(Colour::Green));
        self.show(Popup::Dialog(dialog))
    }

    fn copy(&mut self) -> Outcome {
        /// Terminals drop longer texts without a word.
        const LONGEST: usize = 74_000;
        let (copied, what) = match self.editor_mut().map(Editor::copy) {
            Some(Some(selected)) => (selected, "the selection".to_owned()),
            Some(None) => return self.leave(Exit::Quit),
            None => (self.answer()?.to_text(), format!("the answer{}", self.provenance())),
        };
        if copied.len() > LONGEST {
            return Err(format!("{what} is too long for a terminal's clipboard; :export writes the answer to a file"));
        }
        let lines = text::count(copied.lines().count(), "line");
        self.effects.push_back(Effect::Copy(copied));
        Ok(Some(format!("copied {what}, {lines}, if the terminal allows it")))
    }

    /// Runs the prompt's line. The outer error is a mistake in it, for which the prompt stays open.
    pub(super) fn submit(&mut self, prompt: &mut Prompt) -> Result<Outcome, String> {
        let line = prompt.field.text().trim().trim_start_matches(':').to_owned();
        let outcome = match (Command::parse(&line), catalogue::find(&line)) {
            _ if line.is_empty() => return Ok(Ok(None)),
            (Some(command), _) => self.run(command?),
            (None, Some(entry)) => {
                let workspace = self.need_workspace()?;
                workspace.switch_to(entry);
                workspace.lead_to_gap();
                Ok(None)
            }
            (None, None) => {
                let workspace = self.need_workspace()?;
                let query = checked(&line, &workspace.document.graph).map_err(|(at, mistake)| {
                    prompt.field = LineInput::new(&line[..at], &line[at..]);
                    mistake
                })?;
                workspace.ask(query);
                Ok(None)
            }
        };
        self.history.add(&line);
        Ok(outcome)
    }

    fn run(&mut self, Command { verb, forced, argument }: Command) -> Outcome {
        let exit = match (verb, argument.as_deref().map(command::path)) {
            (Verb::Read(reading), _) => return self.change_reading(reading, argument),
            (Verb::Write, file) => return self.save(file, forced, None),
            (Verb::WriteAndQuit, file) => return self.save(file, forced, Some(Exit::Quit)),
            (Verb::Export, file) => return self.export(file, forced),
            (Verb::Do(action), _) => return self.perform(action),
            (Verb::Editor, _) => Exit::Editor,
            (Verb::Quit, _) => Exit::Quit,
            (Verb::Open, Some(file)) => Exit::Open(Source::File(file)),
            (Verb::Open, None) => Exit::Start,
            (Verb::New, _) => Exit::Open(Source::blank()),
            (Verb::Reload, _) => Exit::Reload,
        };
        if forced { self.exit(exit) } else { self.leave(exit) }
    }
}

/// The query, or else the byte at which its mistake ends and what the mistake is.
fn checked(line: &str, graph: &Graph) -> Result<Query, (usize, String)> {
    /// On a larger graph, looking for the name that was meant is left to the search's thread.
    const MOST_NODES: usize = 20_000;
    let query = Query::read(line).map_err(|fault| (crate::text::syntax::span(line, fault.at).end, fault.message))?;
    let unknown = (graph.node_count() <= MOST_NODES)
        .then(|| query.arguments.unknown_nodes(graph.topology(), &mut Suggester::default()));
    match unknown.into_iter().flatten().next() {
        Some(unknown) => Err((unknown.span.end + line.len() - line.trim_start().len(), unknown.message)),
        None => Ok(query),
    }
}
