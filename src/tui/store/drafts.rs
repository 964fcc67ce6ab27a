//! Unsaved text, kept where the next start finds it.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use serde_json::{Value, json};

use crate::text;

const VERSION: u64 = 1;

/// FNV-1a, 64 bits. Drafts store it, so it may never change.
pub(in crate::tui) fn fingerprint(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct RecoveryDraft {
    /// The real path of the file that the text is meant for, if it has one.
    pub(in crate::tui) file: Option<PathBuf>,
    /// What the header called it.
    pub(in crate::tui) name: String,
    /// The fingerprint of the file that the edits began from.
    pub(in crate::tui) base: Option<u64>,
    pub(in crate::tui) text: String,
    /// In seconds since 1970.
    pub(in crate::tui) written: u64,
    /// Where the draft itself is stored.
    pub(in crate::tui) stored: Option<PathBuf>,
}

impl RecoveryDraft {
    pub(in crate::tui) fn new(file: Option<PathBuf>, name: String, base: Option<u64>, text: String) -> Self {
        Self { file, name, base, text, written: now(), stored: None }
    }

    /// "5 minutes ago".
    pub(in crate::tui) fn age(&self) -> String {
        let seconds = now().saturating_sub(self.written);
        let unit = [(86_400, "day"), (3600, "hour"), (60, "minute")].into_iter().find(|&(unit, _)| seconds >= unit);
        unit.map_or("a moment ago".to_owned(), |(unit, name)| text::count((seconds / unit) as usize, name) + " ago")
    }

    pub(in crate::tui) fn delete(&self) {
        let _ = self.stored.as_ref().map(fs::remove_file);
    }

    fn to_json(&self) -> Value {
        let file = self.file.as_ref().map(|file| file.to_str().map_or(json!(file.as_os_str().as_bytes()), Value::from));
        let base = self.base.map(|base| format!("{base:016x}"));
        json!({"version": VERSION, "file": file, "name": self.name, "base": base, "written": self.written, "text": self.text})
    }

    fn read(stored: &Path) -> Option<Self> {
        let value: Value = serde_json::from_slice(&fs::read(stored).ok()?).ok()?;
        let file = match &value["file"] {
            Value::String(path) => Some(path.into()),
            bytes => serde_json::from_value(bytes.clone()).ok().map(|bytes| OsString::from_vec(bytes).into()),
        };
        (value["version"] == VERSION).then_some(Self {
            file,
            name: value["name"].as_str()?.to_owned(),
            base: value["base"].as_str().and_then(|base| u64::from_str_radix(base, 16).ok()),
            text: value["text"].as_str()?.to_owned(),
            written: value["written"].as_u64()?,
            stored: Some(stored.to_owned()),
        })
    }
}

fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}

/// The folder of drafts. Each run has a file of its own in it, so that two never clash.
#[derive(Debug)]
pub(in crate::tui) struct DraftStore {
    folder: Option<PathBuf>,
    own_name: String,
    is_written: bool,
}

impl DraftStore {
    pub(in crate::tui) fn new(state: Option<&Path>) -> Self {
        let own_name = format!("{}-{:08x}.json", now(), fastrand::u32(..));
        Self { folder: state.map(|state| state.join("drafts")), own_name, is_written: false }
    }

    pub(in crate::tui) fn write_own(&mut self, draft: &RecoveryDraft) -> io::Result<()> {
        self.is_written = false;
        let folder = self.folder.as_ref().ok_or_else(|| io::Error::other("there is no home folder"))?;
        super::folder::create_private(folder)?;
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(draft.to_json().to_string().as_bytes())?;
        file.persist(folder.join(&self.own_name)).map_err(|failure| failure.error)?;
        self.is_written = true;
        Ok(())
    }

    /// Whether another run has recovered or discarded this one's draft. It may, since after a
    /// dropped connection the old run can live on for minutes.
    pub(in crate::tui) fn own_is_taken(&self) -> bool {
        self.is_written && self.folder.as_ref().is_some_and(|folder| !folder.join(&self.own_name).exists())
    }

    pub(in crate::tui) fn delete_own(&mut self) {
        self.is_written = false;
        let _ = self.folder.as_ref().map(|folder| fs::remove_file(folder.join(&self.own_name)));
    }

    /// What other runs have left, newest first. A file that cannot be read is left alone.
    pub(in crate::tui) fn left_over(&self) -> Vec<RecoveryDraft> {
        let entries = self.folder.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        let others =
            entries.filter(|path| path.extension() == Some("json".as_ref()) && !path.ends_with(&self.own_name));
        let mut drafts: Vec<RecoveryDraft> = others.filter_map(|path| RecoveryDraft::read(&path)).collect();
        drafts.sort_by_key(|draft| std::cmp::Reverse(draft.written));
        drafts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_and_later_versions_are_left_alone() {
        let state = tempfile::tempdir().unwrap();
        fs::create_dir(state.path().join("drafts")).unwrap();
        let stored = r#"{"version":1,"file":"/n.graph","name":"n.graph","base":"af63dc4c8601ec8c","written":7,"text":"a -- b\n"}"#;
        fs::write(state.path().join("drafts/1.json"), stored).unwrap();
        fs::write(state.path().join("drafts/2.json"), stored.replace(":1,", ":2,")).unwrap();
        let [draft] = &DraftStore::new(Some(state.path())).left_over()[..] else { panic!("expected one draft") };
        assert_eq!((draft.file.as_deref(), draft.text.as_str()), (Some(Path::new("/n.graph")), "a -- b\n"));
        assert_eq!(draft.base, Some(fingerprint(b"a")));
    }

    #[test]
    fn a_path_need_not_be_unicode() {
        let state = tempfile::tempdir().unwrap();
        let file = Some(PathBuf::from(OsString::from_vec(b"/caf\xe9.graph".to_vec())));
        DraftStore::new(Some(state.path()))
            .write_own(&RecoveryDraft::new(file.clone(), "n".into(), None, "x".into()))
            .unwrap();
        assert_eq!(DraftStore::new(Some(state.path())).left_over()[0].file, file);
    }
}
