//! `bitfen show`.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use anyhow::{Result, ensure};
use bitfen::{Kernel, Writer};

use super::{portrait::Portrait, subject::Subject};
use crate::{
    Status,
    args::{self, Format},
    input::{Input, is_standard_stream},
    record::Commands,
    report::Reporter,
    session::{Batch, Session, Task},
};

struct Show {
    moves: String,
    writer: Writer,
    format: Format,
}

impl Task for Show {
    fn record(&self, line: &[u8], batch: &mut Batch) {
        let Some(subject) = Subject::read(line, &self.moves, batch) else { return };
        let portrait = Portrait::new(&subject, self.writer);
        let text = match self.format {
            Format::Human => portrait.to_string(),
            Format::Json => serde_json::to_string(&portrait).expect("a portrait is plain data"),
        };
        _ = writeln!(batch.output, "{text}");
    }
}

pub(super) fn run(args: &args::Show, kernel: Kernel) -> Result<Status> {
    let mut session = Session::new(&args.common, kernel, Reporter::on_stdout)?;
    session.policy.commands = Commands::Played;
    let task = Show {
        moves: args.moves.join(" "),
        writer: args.notation.writer(kernel),
        format: args.common.format,
    };

    if args.subject.first().is_none_or(|first| is_file_name(first.as_ref())) {
        session.run_files(&task, &args.subject.iter().map(PathBuf::from).collect::<Vec<_>>())?;
    } else {
        session.run(&task, Input::from_arguments(&args.subject, args.common.from))?;
    }
    let positions = session.tally.good + session.tally.bad;
    ensure!(positions > 0 || session.interruption.is_some(), "there is no position to show");
    if positions > 1 {
        session.summarize();
    }
    Ok(session.status())
}

/// No FEN is one word with a dot in it, so a mistyped file name gets a file's error.
fn is_file_name(word: &Path) -> bool {
    let has_extension =
        word.extension().is_some() && !word.as_os_str().as_encoded_bytes().contains(&b' ');
    is_standard_stream(word) || word.exists() || has_extension
}
