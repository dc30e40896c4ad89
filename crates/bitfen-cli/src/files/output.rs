//! Where results go. A file is replaced whole or not at all.

use std::{
    fs::{self, File},
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use atomic_write_file::AtomicWriteFile;

use crate::input::is_standard_stream;

pub(crate) struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    /// Standard output, a device or a pipe, which cannot be replaced.
    Stream(Box<dyn Write + Send>),
    File(AtomicWriteFile),
}

impl Output {
    pub(crate) fn stdout() -> Self {
        Self { name: "standard output".into(), sink: Sink::Stream(Box::new(io::stdout())) }
    }

    /// Leaves `path` as it is until `commit`.
    pub(crate) fn create(path: &Path) -> Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::stdout());
        }
        let sink = if fs::metadata(path).is_ok_and(|about| !about.is_file()) {
            File::options().write(true).open(path).map(|stream| Sink::Stream(Box::new(stream)))
        } else {
            AtomicWriteFile::open(resolved(path)).map(Sink::File)
        };
        let name = path.display().to_string();
        Ok(Self { sink: sink.with_context(|| format!("cannot write {name}"))?, name })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_file(&self) -> bool {
        matches!(self.sink, Sink::File(_))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        !self.is_file() && io::stdout().is_terminal()
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.sink {
            Sink::Stream(stream) => stream.write_all(bytes).and_then(|()| stream.flush()),
            Sink::File(file) => file.write_all(bytes),
        };
        written.with_context(|| format!("cannot write {}", self.name))
    }

    pub(crate) fn commit(self) -> Result<()> {
        match self.sink {
            Sink::Stream(_) => Ok(()),
            Sink::File(file) => {
                file.commit().with_context(|| format!("cannot write {}", self.name))
            }
        }
    }
}

/// The file that `path` leads to, which need not exist. Replacing this keeps a link a link.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let in_real_folder = || {
        let absolute = std::path::absolute(path).ok()?;
        Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?))
    };
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.into())
}
