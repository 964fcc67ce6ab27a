//! What opens over the panes, and takes the keys while it is open.

mod choice_row;
mod dialog;
mod help;
mod page;
mod picker;
mod prompt;
mod reading;
mod reading_rows;
mod weights;

pub(super) use dialog::Dialog;
pub(super) use page::Page;
pub(super) use picker::Picker;
pub(super) use prompt::Prompt;
pub(super) use reading::ReadingPage;
pub(super) use weights::WeightMenu;
