//! Writing the answer to a file.

use std::io;
use std::path::PathBuf;

use super::choice::Choice;
use super::state::App;
use crate::base::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::query::Answer;
use crate::tui::answer_view::AnswerView;
use crate::tui::document::unused_name;
use crate::tui::export::{Export, Format, KINDS, Kind};
use crate::tui::panes::SvgJob;
use crate::tui::popups::Dialog;
use crate::tui::same::Same;
use crate::tui::store;
use crate::tui::workspace::{Outcome, Workspace};

const NO_ANSWER: &str = "there is no answer yet";

/// Makes the content of a file, or says why there is none.
type Job = Box<dyn FnOnce(&Control) -> Result<Result<String, String>, Cancelled> + Send>;

impl App {
    pub(super) fn answer(&self) -> Result<&Answer, String> {
        let answer: Option<&Answer> = self.workspace().and_then(|workspace: &Workspace| workspace.session.answer());
        answer.ok_or_else(|| NO_ANSWER.to_owned())
    }

    /// For an answer that leaves the screen: a clause that says if it is out of date.
    pub(super) fn provenance(&self) -> String {
        let caveat: Option<&str> = self.workspace().and_then(|workspace: &Workspace| workspace.document.caveat());
        caveat.map(|caveat: &str| format!(", from the {caveat}")).unwrap_or_default()
    }

    /// A bare extension, such as `csv`, stands for a new file of that kind.
    pub(super) fn export(&mut self, file: Option<PathBuf>, forced: bool) -> Outcome {
        let file: PathBuf = file.unwrap_or_else(|| KINDS[0].extension.into());
        let kind: Option<&Kind> = KINDS.iter().find(|kind: &&Kind| file.as_os_str() == kind.extension);
        let file: PathBuf = kind.map_or(file, |kind: &Kind| unused_name("answer".as_ref(), kind.extension));
        if self.need_workspace()?.document.is_at(&file) {
            return Err(format!("{} is the graph itself; choose another name", file.display()));
        }
        let job: Job = self.export_job(Format::of(&file)?)?;
        self.exporting.clear();
        self.exporting.want((), move |worker| Ok(Export { content: job(&worker.control)?, file, forced }));
        Ok(None)
    }

    fn export_job(&self, format: Format) -> Result<Job, String> {
        let workspace: &Workspace = self.workspace().ok_or("no graph is open yet")?;
        let write: fn(&Answer, &Graph) -> Result<String, String> = match format {
            Format::Text => |answer: &Answer, _: &Graph| Ok(answer.to_text()),
            Format::Json => |answer: &Answer, _: &Graph| Ok(answer.to_json() + "\n"),
            Format::Csv => |answer: &Answer, _: &Graph| answer.to_csv(),
            Format::GeoJson => Answer::to_geojson,
            Format::Svg => {
                let draw: SvgJob = workspace.svg()?;
                return Ok(Box::new(move |control: &Control| draw(control).map(Ok)));
            }
        };
        let view: Same<AnswerView> = workspace.session.search.current().ok_or(NO_ANSWER)?.clone();
        let graph: Same<Graph> = workspace.document.graph.clone();
        Ok(Box::new(move |_: &Control| {
            Ok(view.answer().map_or(Err(NO_ANSWER.to_owned()), |answer: &Answer| write(answer, &graph)))
        }))
    }

    /// The content comes first, so that the user is never asked to give up a file for one that cannot be made.
    pub(super) fn finish_export(&mut self, Export { content, file, forced }: Export) -> Outcome {
        if content.is_ok() && file.exists() && !forced {
            let dialog: Dialog<Choice> = Dialog::new("Export", format!("{} exists already.", file.display()))
                .choice('a', "Choose another name", Choice::Type("export ".to_owned()))
                .choice('o', "Overwrite it", Choice::Export(Export { content, file, forced: true }));
            return self.ask(dialog);
        }
        store::replace(&file, content?.as_bytes())
            .map_err(|error: io::Error| format!("cannot write {}: {error}", file.display()))?;
        Ok(Some(format!("wrote {}{}", file.display(), self.provenance())))
    }
}
