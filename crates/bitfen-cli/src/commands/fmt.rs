//! `bitfen fmt`.

use anyhow::{Result, bail, ensure};
use bitfen::{FenText, Kernel, Writer};

use crate::{
    Status,
    args::{self, Format, Target},
    input::is_standard_stream,
    output::{Output, resolved},
    record::Record,
    report::{self, Reporter},
    session::{Batch, Session, Task},
};

struct Rewrite {
    writer: Writer,
    target: Option<Target>,
}

impl Task for Rewrite {
    #[inline]
    fn record(&self, line: &[u8], batch: &mut Batch) {
        batch.judge(line, |record, output| {
            let Some(record) = record else { return self.preamble(line, output) };
            match self.target {
                None => self.in_place(line, record, output),
                Some(Target::Fen) => {
                    output.extend_from_slice(self.writer.write(&record.setup).as_bytes())
                }
                Some(Target::Epd) => self.as_epd(line, record, output),
            }
            output.push(b'\n');
        });
    }

    fn preamble(&self, line: &[u8], output: &mut Vec<u8>) {
        if self.target.is_none() {
            output.extend_from_slice(line);
            output.push(b'\n');
        }
    }
}

impl Rewrite {
    #[inline]
    fn in_place(&self, line: &[u8], record: &Record<'_>, output: &mut Vec<u8>) {
        let (before, after) = (&line[..record.span.start], &line[record.span.end..]);
        output.extend_from_slice(before);
        output.extend_from_slice(self.writer.fields(record.fields).write(&record.setup).as_bytes());
        // A closing quote that is now gone may have been all that set an opcode apart.
        if after.first().is_some_and(u8::is_ascii_alphabetic) {
            output.push(b' ');
        }
        output.extend_from_slice(after);
    }

    fn as_epd(&self, line: &[u8], record: &Record<'_>, output: &mut Vec<u8>) {
        // Each operation can gain a space and a `;`, and each counter an opcode.
        let start = output.len();
        output.resize(start + 3 * line.len() + 2 * FenText::MAX_LEN, 0);
        let written =
            record.epd().write(self.writer, &mut output[start..]).expect("the room is ample");
        let len = written.as_bytes().len();
        output.truncate(start + len);
    }
}

pub(super) fn run(args: &args::Fmt, kernel: Kernel) -> Result<Status> {
    refuse_shared_rejects(args)?;
    let mut session = Session::new(&args.common, kernel, Reporter::on_stderr)?;
    session.rejects = args.rejects.as_deref().map(Output::create).transpose()?;
    if let Some(path) = &args.output {
        session.output = Output::create(path)?;
    }
    session.run_files(
        &Rewrite { writer: args.notation.writer(kernel), target: args.to },
        &args.files,
    )?;

    // JSON problems share standard error, and nothing else may come between them.
    let is_human = args.common.format == Format::Human;
    if is_human && session.reporter.has_problems() {
        session.summarize();
    }
    let status = session.status();
    let Session { output, rejects, interruption, .. } = session;
    if interruption.is_some() {
        if output.is_file() {
            bail!("{} is unchanged, because not all input was read", output.name());
        }
    } else if status == Status::Good || rejects.is_some() {
        // The rejects go first: the output may replace the only other copy of them.
        rejects.map(Output::commit).transpose()?;
        output.commit()?;
    } else if is_human && output.is_file() {
        let name = output.name();
        report::remark(&format!(
            "{name} is unchanged; `--rejects FILE` keeps the bad lines and writes the rest"
        ));
    }
    Ok(status)
}

/// The rejects would take the place of the good lines.
fn refuse_shared_rejects(args: &args::Fmt) -> Result<()> {
    let Some(rejects) = args.rejects.as_deref() else { return Ok(()) };
    let is_stream =
        is_standard_stream(rejects) || rejects.metadata().is_ok_and(|about| !about.is_file());
    let is_shared =
        args.files.iter().chain(&args.output).any(|path| resolved(path) == resolved(rejects));
    ensure!(
        is_stream || !is_shared,
        "`--rejects {}` must differ from the input and output files",
        rejects.display()
    );
    Ok(())
}
