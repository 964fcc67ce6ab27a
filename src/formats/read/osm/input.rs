//! A file that can be read from its start more than once, gzipped or not.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use crate::base::control::{Cancelled, Control};
use crate::formats::error::Cause;
use crate::formats::unpack;

const BUFFER: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    /// A regular file, and not a pipe.
    File(&'a Path),
    Bytes(&'a [u8]),
}

pub(super) type Stream<'a> = BufReader<Box<dyn Read + Send + 'a>>;

impl<'a> Input<'a> {
    fn size(self) -> Result<u64, Cause> {
        match self {
            Self::File(path) => path.metadata().map(|metadata| metadata.len()).map_err(|error| cause(&error)),
            Self::Bytes(bytes) => Ok(bytes.len() as u64),
        }
    }

    /// The most bytes that this file may unpack to.
    pub(super) fn most_unpacked(self) -> Result<u64, Cause> {
        self.size().and_then(unpack::limit)
    }

    /// Enough of the content to tell its kind. A damaged file gives what can be read.
    pub(super) fn head(self) -> Result<Vec<u8>, Cause> {
        let mut head: Vec<u8> = Vec::new();
        let _ = self.open("opening", &Control::default())?.take(BUFFER as u64 / 16).read_to_end(&mut head);
        Ok(head)
    }

    /// The content. Reading it reports progress, and fails once it is cancelled or passes the limit.
    pub(super) fn open<'s>(self, stage: &'static str, control: &'s Control) -> Result<Stream<'s>, Cause>
    where
        'a: 's,
    {
        let raw: Box<dyn Read + Send + 's> = match self {
            Self::File(path) => Box::new(File::open(path).map_err(|error| cause(&error))?),
            Self::Bytes(bytes) => Box::new(bytes),
        };
        let watched: Watched<'s> = Watched { raw, done: 0, size: self.size()? as usize, stage, control };
        let mut packed: Stream<'s> = BufReader::with_capacity(BUFFER, Box::new(watched));
        if !unpack::is_gzipped(packed.fill_buf().map_err(|error| cause(&error))?) {
            return Ok(packed);
        }
        let limit: u64 = self.most_unpacked()?;
        Ok(BufReader::with_capacity(
            BUFFER,
            Box::new(Unpacked { decoder: MultiGzDecoder::new(packed), done: 0, limit }),
        ))
    }
}

/// Why a stream failed.
pub(super) fn cause(error: &io::Error) -> Cause {
    match error.get_ref() {
        Some(inner) if inner.is::<Cancelled>() => Cause::Cancelled,
        _ => Cause::File(error.to_string()),
    }
}

struct Watched<'a> {
    raw: Box<dyn Read + Send + 'a>,
    done: usize,
    size: usize,
    stage: &'static str,
    control: &'a Control,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.control.report(self.stage, self.done, self.size).map_err(io::Error::other)?;
        self.raw.read(buffer).inspect(|count| self.done += count)
    }
}

struct Unpacked<'a> {
    decoder: MultiGzDecoder<Stream<'a>>,
    done: u64,
    limit: u64,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count: usize = self.decoder.read(buffer).map_err(|error| match cause(&error) {
            Cause::Cancelled => error,
            _ => io::Error::other(unpack::damaged(&error)),
        })?;
        self.done += count as u64;
        if self.done > self.limit { Err(io::Error::other(unpack::over_limit(self.limit))) } else { Ok(count) }
    }
}
