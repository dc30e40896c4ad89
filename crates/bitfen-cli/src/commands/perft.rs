//! `bitfen perft`.

use std::{
    io::Write,
    slice,
    sync::atomic::{AtomicU64, Ordering},
};

use anyhow::{Result, ensure};
use bitfen::{Kernel, epd::Operation, uci::UciMove};

use super::subject::Subject;
use crate::{
    Status, args,
    input::Input,
    record::{Commands, Fault, perft_depth},
    report::{self, Reporter, counted},
    session::{Batch, Session, Task},
};

pub(super) fn run(args: &args::Perft, kernel: Kernel) -> Result<Status> {
    let Some(path) = &args.suite else { return divide(args, kernel) };
    let mut session = Session::new(&args.common, kernel, Reporter::on_stdout)?;
    let suite = Suite { depth: args.depth, matched: AtomicU64::new(0) };
    session.run_files(&suite, slice::from_ref(path))?;

    let matched = suite.matched.into_inner();
    if session.interruption.is_none() {
        let is_checked = matched > 0 || session.tally.bad > 0;
        ensure!(
            is_checked,
            "{} has no count like `;D1 20` up to depth {}",
            path.display(),
            args.depth
        );
        report::remark(&format!("{} matched", counted(matched, "count")));
    }
    session.summarize();
    Ok(session.status())
}

fn divide(args: &args::Perft, kernel: Kernel) -> Result<Status> {
    let mut session = Session::new(&args.common, kernel, Reporter::on_stderr)?;
    session.policy.commands = Commands::Played;
    let start = ["position startpos".into()];
    let words = if args.subject.is_empty() { &start[..] } else { &args.subject };
    session.run(&Divide { depth: args.depth }, Input::from_arguments(words, args.common.from))?;
    ensure!(session.tally.good + session.tally.bad > 0, "there is no position to count from");
    Ok(session.status())
}

/// Prints a count for each move, then the total, as Stockfish does.
struct Divide {
    depth: u8,
}

impl Task for Divide {
    fn record(&self, line: &[u8], batch: &mut Batch) {
        let Some(Subject::Lawful(position)) = Subject::read(line, "", batch) else { return };
        let mut total = u64::from(self.depth == 0);
        for legal in position.legal_moves().iter().filter(|_| self.depth > 0) {
            let nodes = legal.play().perft(self.depth - 1);
            total = total.saturating_add(nodes);
            _ = writeln!(batch.output, "{}: {nodes}", UciMove::new(*legal, batch.policy.variant));
        }
        _ = writeln!(batch.output, "\nNodes searched: {total}");
    }
}

/// Checks the published counts of each record.
struct Suite {
    depth: u8,
    matched: AtomicU64,
}

impl Task for Suite {
    fn record(&self, line: &[u8], batch: &mut Batch) {
        if let Err(fault) = self.check(line, batch) {
            batch.reject(line, &fault);
        }
    }
}

impl Suite {
    fn check(&self, line: &[u8], batch: &mut Batch) -> Result<(), Box<Fault>> {
        let Some(mut record) = batch.finder.find(line, batch.policy)? else { return Ok(()) };
        let position = record.position(batch.policy)?;
        for operation in record.epd().operations() {
            let opcode = operation.opcode();
            let depth = perft_depth(&operation);
            let Some(depth) = depth.filter(|&depth| depth <= self.depth) else { continue };

            let start = opcode.as_ptr().addr() - line.as_ptr().addr();
            let fault = |code, message| Fault::other(code, message, start..start + opcode.len());
            let expected = count(&operation)
                .ok_or_else(|| fault("operation", format!("`{opcode}` takes one count")))?;
            let nodes = position.perft(depth);
            if nodes != expected {
                return Err(fault(
                    "perft",
                    format!("depth {depth} has {nodes} nodes, not {expected}"),
                ));
            }
            self.matched.fetch_add(1, Ordering::Relaxed);
        }
        batch.accept(line, &record);
        Ok(())
    }
}

fn count(operation: &Operation<'_>) -> Option<u64> {
    let mut operands = operation.operands();
    let only = operands.next().filter(|_| operands.next().is_none())?;
    str::from_utf8(only).ok()?.parse().ok()
}
