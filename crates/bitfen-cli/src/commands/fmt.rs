//! `bitfen fmt`.

use anyhow::Result;
use bitfen::Kernel;

use crate::{
    Status,
    args::{self, Style},
    formats::{Encoder, Entries},
    record::{Outcome, Record},
    report::Reporter,
    session::{Session, Task},
};

struct Rewrite(Encoder);

impl Task for Rewrite {
    type State = ();

    #[inline]
    fn record(
        &self,
        entry: &[u8],
        record: &Record<'_>,
        output: &mut Vec<u8>,
        (): &mut (),
    ) -> Outcome {
        self.0.record(entry, record, output);
        Ok(())
    }

    fn other(&self, entry: &[u8], output: &mut Vec<u8>) {
        self.0.other(entry, output);
    }
}

pub(super) fn run(args: &args::Fmt, kernel: Kernel) -> Result<Status> {
    let mut session = Session::new(&args.common, kernel, Reporter::on_stderr)?;
    if args.to.is_none() {
        session.request.entries = Entries::Lines;
    }
    session.write_to(args.output.as_deref(), args.rejects.as_deref(), &args.files)?;
    let task = Rewrite(Encoder { writer: args.notation.writer(kernel), target: args.to });
    session.run_files(&task, &args.files)?;

    // JSON problems share standard error, and nothing else may come between them.
    if args.common.format == Style::Human && session.reporter.has_problems() {
        session.summarize();
    }
    session.commit()
}
