//! From a file, saved by any program, to pieces of whole records.

use std::{
    ffi::OsString,
    fs::File,
    io::{self, Cursor, IsTerminal, Read},
    path::Path,
};

pub(crate) use super::chunks::{Limits, Piece};
use super::{chunks::Splitter, decode};
pub(crate) use crate::formats::cells::Cells;
use crate::formats::detect::{self as layout, Finding};
pub(crate) use crate::formats::detect::{Layout, Table, is_blank_or_comment, names_fen_column};
pub(crate) use crate::formats::framing::{End, Framing, count_breaks};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub(crate) use super::paths::is_standard_stream;
use crate::args::Source;

/// A chunk stays in a core's cache from reading to parsing.
const LIMITS: Limits = Limits { chunk: 128 << 10, record: 1 << 20 };

pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) layout: Layout,
    /// A table's title and header.
    pub(crate) preamble: Vec<u8>,
    /// Drawn only on a terminal.
    pub(crate) progress: ProgressBar,
    splitter: Splitter<Box<dyn Read + Send>>,
}

impl Input {
    /// Opens a file, or standard input for `-`, and works out its layout.
    pub(crate) fn open(path: &Path, source: Option<Source>) -> io::Result<Self> {
        let (bytes, progress): (Box<dyn Read + Send>, _) = if is_standard_stream(path) {
            let is_typed = io::stdin().is_terminal();
            (
                Box::new(io::stdin()),
                if is_typed { ProgressBar::hidden() } else { progress_bar(None) },
            )
        } else {
            let file = File::open(path)?;
            let len =
                Some(file.metadata()?).filter(|about| about.is_file()).map(|about| about.len());
            (Box::new(file), progress_bar(len))
        };
        Self::new(bytes, path, source, LIMITS, progress)
    }

    pub(crate) fn new(
        bytes: impl Read + Send + 'static,
        path: &Path,
        source: Option<Source>,
        limits: Limits,
        progress: ProgressBar,
    ) -> io::Result<Self> {
        let mut splitter = Splitter::new(decode::decode(progress.wrap_read(bytes))?, limits);

        let is_epd =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("epd"));
        let (layout, preamble_len) = match (examine(&mut splitter)?, source) {
            (Finding::Foreign(advice), _) => return Err(io::Error::other(advice)),
            (Finding::Table(table, len), None | Some(Source::Csv)) => (Layout::Table(table), len),
            (_, Some(Source::Csv)) if !splitter.pending().trim_ascii().is_empty() => {
                return Err(io::Error::other(layout::NO_FEN_COLUMN));
            }
            (_, None) if is_epd => (Layout::MostlyEpd, 0),
            _ => (Layout::of_lines(source), 0),
        };
        let preamble = splitter.take(preamble_len);
        Ok(Self { name: name_of(path), layout, preamble, progress, splitter })
    }

    /// One line made of the words of the command line.
    pub(crate) fn from_arguments(words: &[OsString], source: Option<Source>) -> Self {
        let words: Vec<_> = words.iter().map(|word| word.as_encoded_bytes()).collect();
        let mut line = words.join(&b' ');
        line.iter_mut().filter(|byte| matches!(byte, b'\n' | b'\r')).for_each(|byte| *byte = b' ');
        Self {
            name: "<argument>".into(),
            layout: Layout::of_lines(source),
            preamble: Vec::new(),
            progress: ProgressBar::hidden(),
            splitter: Splitter::new(Box::new(Cursor::new(line)), LIMITS),
        }
    }

    pub(crate) fn pieces(&mut self) -> impl Iterator<Item = io::Result<Piece>> + Send {
        let (splitter, framing) = (&mut self.splitter, self.layout.framing());
        std::iter::from_fn(move || splitter.next_piece(framing).transpose())
    }
}

pub(crate) fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// Reads no further than it takes to tell.
fn examine(splitter: &mut Splitter<impl Read>) -> io::Result<Finding> {
    let mut examined = 0;
    loop {
        let is_all = splitter.pending().len() > LIMITS.record || splitter.read_more()? == 0;
        let head = splitter.pending();
        let len = if is_all { head.len() } else { Framing::Lines.complete_len(head) };
        if std::mem::replace(&mut examined, len) == len && !is_all {
            continue;
        }
        match layout::examine(&head[..len]) {
            Ok(finding) => return Ok(finding),
            // A line that is too long may hide the rest of a good file.
            Err(Finding::Foreign(_)) if head.len() > LIMITS.record => return Ok(Finding::Lines),
            Err(guess) if is_all => return Ok(guess),
            Err(_) => {}
        }
    }
}

fn progress_bar(len: Option<u64>) -> ProgressBar {
    let (bar, template) = match len {
        Some(len) => (ProgressBar::new(len), "{wide_bar} {bytes}/{total_bytes}, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {bytes}, {bytes_per_sec}"),
    };
    let style = ProgressStyle::with_template(template).expect("the templates are valid");
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
