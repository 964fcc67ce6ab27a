//! Writing the answer to a file.

use std::io;
use std::path::PathBuf;

use super::choice::Choice;
use super::state::App;
use crate::query::Answer;
use crate::tui::document::unused_name;
use crate::tui::export::{Format, KINDS, Kind};
use crate::tui::popups::Dialog;
use crate::tui::store;
use crate::tui::workspace::{Outcome, Workspace};

impl App {
    pub(super) fn answer(&self) -> Result<&Answer, String> {
        let answer: Option<&Answer> = self.workspace().and_then(|workspace: &Workspace| workspace.session.answer());
        answer.ok_or_else(|| "there is no answer yet".to_owned())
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
        // What cannot be made is refused before the user is asked to give up a file for it.
        let content: String = self.exported(Format::of(&file)?)?;
        if file.exists() && !forced {
            let dialog: Dialog<Choice> = Dialog::new("Export", format!("{} exists already.", file.display()))
                .choice('a', "Choose another name", Choice::Type("export ".to_owned()))
                .choice('o', "Overwrite it", Choice::Export(file));
            return self.ask(dialog);
        }
        store::replace(&file, content.as_bytes())
            .map_err(|error: io::Error| format!("cannot write {}: {error}", file.display()))?;
        Ok(Some(format!("wrote {}{}", file.display(), self.provenance())))
    }

    fn exported(&self, format: Format) -> Result<String, String> {
        let workspace: &Workspace = self.workspace().ok_or("no graph is open yet")?;
        match format {
            Format::Text => Ok(self.answer()?.to_text()),
            Format::Json => Ok(self.answer()?.to_json() + "\n"),
            Format::Csv => self.answer()?.to_csv(),
            Format::GeoJson => self.answer()?.to_geojson(&workspace.document.graph),
            Format::Svg => Err("SVG is written by `pathscope draw --svg`".to_owned()),
        }
    }
}
