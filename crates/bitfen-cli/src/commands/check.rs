//! `bitfen check`.

use anyhow::Result;
use bitfen::Kernel;

use crate::{
    Status, args,
    report::Reporter,
    session::{Batch, Session, Task},
};

struct Check;

impl Task for Check {
    #[inline]
    fn record(&self, line: &[u8], batch: &mut Batch) {
        batch.judge(line, |_, _| ());
    }
}

pub(super) fn run(args: &args::Check, kernel: Kernel) -> Result<Status> {
    let mut session = Session::new(&args.common, kernel, Reporter::on_stdout)?;
    session.run_files(&Check, &args.files)?;
    session.summarize();
    Ok(session.status())
}
