//! What opens over the panes, and takes the keys while it is open.

mod completion;
mod dialog;
mod page;
mod picker;
mod prompt;

pub(super) use dialog::Dialog;
pub(super) use page::Page;
pub(super) use picker::Picker;
pub(super) use prompt::Prompt;
