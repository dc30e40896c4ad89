//! Printing problems in input order, and summing them up.

use std::{
    collections::BTreeMap,
    io::{self, Write},
};

use serde::Serialize;

use super::{Findings, Place, SHOWN, Severity, human};
use crate::args::Style;

pub(crate) struct Reporter {
    format: Style,
    stream: Box<dyn Write + Send>,
    counts: BTreeMap<(Severity, &'static str), u64>,
    printed: [u64; 2],
}

#[derive(Serialize)]
struct JsonProblem<'a> {
    file: &'a str,
    #[serde(flatten)]
    place: Place,
    severity: Severity,
    code: &'a str,
    message: &'a str,
}

impl Reporter {
    pub(crate) fn on_stdout(format: Style) -> Self {
        Self::new(format, Box::new(anstream::stdout()))
    }

    pub(crate) fn on_stderr(format: Style) -> Self {
        Self::new(format, Box::new(Aside(anstream::stderr())))
    }

    pub(crate) fn new(format: Style, stream: Box<dyn Write + Send>) -> Self {
        Self { format, stream, counts: BTreeMap::new(), printed: [0; 2] }
    }

    /// Prints the problems of a batch that starts on `first_line` of `file`.
    pub(crate) fn print(
        &mut self,
        findings: Findings,
        file: &str,
        first_line: u64,
    ) -> io::Result<()> {
        for (key, count) in findings.counts {
            *self.counts.entry(key).or_default() += count;
        }
        let mut out = io::BufWriter::new(&mut self.stream);
        for problem in findings.problems {
            let (line, severity) = (first_line + problem.line, problem.severity);
            let place = match findings.layout.is_packed() {
                true => Place::Packed { offset: line - 1 },
                false => Place::Text { line, column: problem.column },
            };
            if self.format == Style::Json {
                let message =
                    &problem.help.iter().fold(problem.message, |text, help| text + "; " + help);
                serde_json::to_writer(
                    &mut out,
                    &JsonProblem { file, place, severity, code: problem.code, message },
                )?;
                writeln!(out)?;
            } else if self.printed[severity as usize] < SHOWN {
                writeln!(out, "{}\n", human::render(&problem, file, place))?;
            } else {
                continue;
            }
            self.printed[severity as usize] += 1;
        }
        out.flush()
    }

    pub(crate) fn has_problems(&self) -> bool {
        !self.counts.is_empty()
    }

    /// A line for each code, and one for the problems that were only counted.
    pub(crate) fn summary(&self) -> String {
        let mut summary = String::new();
        for (&(severity, code), count) in &self.counts {
            let severity = if severity == Severity::Error { "error" } else { "warning" };
            summary += &format!("{count:>9}  {severity} {code}\n");
        }
        let hidden = self.counts.values().sum::<u64>() - self.printed.iter().sum::<u64>();
        if hidden > 0 {
            summary +=
                &format!("{} not shown; `--format json` lists all\n", counted(hidden, "problem"));
        }
        summary
    }
}

/// A stream beside the results. If its reader leaves, the results are still owed in full.
struct Aside<W>(W);

impl<W: Write> Write for Aside<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.write(bytes) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(bytes.len()),
            written => written,
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// `1 position`, `2 positions`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
