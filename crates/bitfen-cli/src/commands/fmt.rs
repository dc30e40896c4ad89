//! `bitfen fmt`.

use anyhow::Result;
use bitfen::{FenText, Kernel, Writer};

use crate::{
    Status,
    args::{self, Format, Target},
    record::Record,
    report::Reporter,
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
    let mut session = Session::new(&args.common, kernel, Reporter::on_stderr)?;
    session.write_to(args.output.as_deref(), args.rejects.as_deref(), &args.files)?;
    let task = Rewrite { writer: args.notation.writer(kernel), target: args.to };
    session.run_files(&task, &args.files)?;

    // JSON problems share standard error, and nothing else may come between them.
    if args.common.format == Format::Human && session.reporter.has_problems() {
        session.summarize();
    }
    session.commit()
}
