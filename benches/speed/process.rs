//! What one run of the real program uses.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::NamedTempFile;

use crate::graphs::Sample;

pub(crate) const PATHSCOPE: &str = env!("CARGO_BIN_EXE_pathscope");

pub(crate) struct Usage {
    /// CPU time.
    pub(crate) seconds: f64,
    /// The peak; not a number where there is no `/proc`.
    pub(crate) megabytes: f64,
}

pub(crate) fn saved(sample: &Sample) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".graph").expect("a temporary file can be made");
    std::fs::write(&file, sample.source()).expect("the disk has room");
    file
}

/// The peak is watched in `/proc`, because `getrusage` would count this process's own in it.
pub(crate) fn usage(subcommand: &str, file: &Path, rest: &[&str]) -> Usage {
    let before = seconds_of_children();
    let mut command = Command::new(PATHSCOPE);
    let mut child = command.arg(subcommand).arg(file).args(rest).stdout(Stdio::null()).spawn().expect("it starts");
    let mut megabytes = f64::NAN;
    loop {
        std::thread::sleep(Duration::from_millis(1));
        megabytes = peak_megabytes(child.id()).unwrap_or(megabytes);
        if let Some(status) = child.try_wait().expect("it is our child") {
            assert!(matches!(status.code(), Some(0 | 1)), "{command:?} failed");
            return Usage { seconds: seconds_of_children() - before, megabytes };
        }
    }
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

fn seconds_of_children() -> f64 {
    // SAFETY: `rusage` is plain numbers, for which zero is valid, and the call only fills them in.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &raw mut usage);
        usage
    };
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
}
