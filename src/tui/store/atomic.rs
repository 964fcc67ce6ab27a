//! Replacing a file so that it is always either whole and old, or whole and new.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

/// The absolute path with every symbolic link followed, even to a file that does not exist yet.
pub(in crate::tui) fn real_path(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    let resolved = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    resolved().unwrap_or(path)
}

/// Writes beside the file and renames. Symbolic links, permissions and, where allowed, the owner stay.
pub(in crate::tui) fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let path = real_path(path);
    let old = match fs::metadata(&path) {
        Ok(old) if !old.is_file() => return Err(io::Error::other("it is not an ordinary file")),
        // Renaming would succeed even on a file that the user may not write.
        Ok(old) => File::options().append(true).open(&path).map(|_| Some(old))?,
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let folder = path.parent().unwrap_or(Path::new("/"));
    let mode = Permissions::from_mode(if old.is_some() { 0o600 } else { 0o666 });
    // The error would otherwise name the temporary file, which means nothing to the user.
    let created = tempfile::Builder::new().prefix(".pathscope-").permissions(mode).tempfile_in(folder);
    let mut new = created.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        kind => kind.into(),
    })?;
    new.as_file_mut().write_all(content)?;
    if let Some(old) = old {
        let _ = fchown(&new, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&new, None, Some(old.gid())));
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(&path).map_err(|failure| failure.error)?;
    // Not every file system can sync a folder, and the content is safe either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}
