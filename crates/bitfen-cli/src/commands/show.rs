//! `bitfen show`.

use std::{io::Write, path::PathBuf};

use anyhow::{Result, ensure};
use bitfen::{Kernel, Setup, Writer};

use super::{portrait::Portrait, subject};
use crate::{
    Status,
    args::{self, Style},
    files::input::Input,
    record::{Fault, Game, Outcome, Policy, Record, Scope},
    report::Reporter,
    session::{Session, Task},
};

struct Show {
    moves: String,
    policy: Policy,
    writer: Writer,
    style: Style,
}

impl Task for Show {
    type State = ();

    fn record(
        &self,
        entry: &[u8],
        record: &Record<'_>,
        output: &mut Vec<u8>,
        (): &mut (),
    ) -> Outcome {
        let Some(mut game) = record.game().filter(|_| self.policy.scope != Scope::SyntaxOnly)
        else {
            self.draw(&record.setup, None, output);
            return Ok(());
        };
        let moves = self.moves.as_bytes();
        game.play(moves, 0..moves.len(), self.policy.variant, "--moves").map_err(|mut fault| {
            fault.replace_span(0..entry.len());
            fault
        })?;
        self.draw(game.position(), Some(&game), output);
        Ok(())
    }

    fn refused(&self, fault: &Fault, output: &mut Vec<u8>) {
        if let Fault::Rules(errors, _) = fault {
            self.draw(errors.setup(), None, output);
        }
    }
}

impl Show {
    fn draw(&self, setup: &Setup, game: Option<&Game>, output: &mut Vec<u8>) {
        let portrait = Portrait::new(setup, game, self.writer);
        let text = match self.style {
            Style::Human => portrait.to_string(),
            Style::Json => serde_json::to_string(&portrait).expect("a portrait is plain data"),
        };
        _ = writeln!(output, "{text}");
    }
}

pub(super) fn run(args: &args::Show, kernel: Kernel) -> Result<Status> {
    let mut session = Session::new(&args.common, kernel, Reporter::on_stdout)?;
    let task = Show {
        moves: args.moves.join(" "),
        writer: args.notation.writer(kernel),
        policy: session.policy,
        style: args.common.format,
    };

    if args.subject.first().is_none_or(|first| subject::is_file_name(first.as_ref())) {
        session.run_files(&task, &args.subject.iter().map(PathBuf::from).collect::<Vec<_>>())?;
    } else {
        session.run(&task, Input::from_argument(subject::line(&args.subject), &session.request))?;
    }
    let positions = session.tally.good + session.tally.bad + session.tally.foreign;
    ensure!(positions > 0 || session.interruption.is_some(), "there is no position to show");
    if positions > 1 {
        session.summarize();
    }
    Ok(session.status())
}
