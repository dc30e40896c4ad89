//! The files that a run writes, which must cost the user nothing that was there.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::{Session, inputs};
use crate::{
    Status,
    args::Style,
    files::{compression::Compression, output::Output},
    report,
};

impl Session {
    /// Opens the output and the rejects for a run over `files`.
    pub(crate) fn write_to(
        &mut self,
        output: Option<&Path>,
        rejects: Option<&Path>,
        files: &[PathBuf],
    ) -> Result<()> {
        if let Some(path) = output {
            self.output = Output::create(path)?;
        }
        self.rejects = rejects.map(Output::create).transpose()?;

        let is_input = |output: &Output| inputs(files).any(|input| output.is_read_by(input));
        ensure!(
            self.output.is_replaced() || !is_input(&self.output),
            "{} is an input too; `-o FILE` alone rewrites a file in place",
            self.output.name()
        );
        if let Some(rejects) = &self.rejects {
            ensure!(
                !is_input(rejects) && !rejects.replaces_same(&self.output),
                "`--rejects {}` must differ from the input and output files",
                rejects.name()
            );
        }
        Ok(())
    }

    pub(crate) fn replaces_any(&self, files: &[PathBuf]) -> bool {
        inputs(files).any(|input| self.output.is_read_by(input))
    }

    /// Nothing is written compressed, so such an input cannot be rewritten in place.
    pub(super) fn spare_if_compressed(
        &self,
        input: &Path,
        compression: Option<Compression>,
    ) -> Result<()> {
        match compression.filter(|_| self.output.is_read_by(input)).map(Compression::program) {
            Some(program) => bail!(
                "{} is compressed with {program}, and cannot be rewritten in place",
                self.output.name()
            ),
            None => Ok(()),
        }
    }

    /// Ends a run that has nothing to write, and leaves the output as it was.
    pub(crate) fn commit_rejects(self) -> Result<Status> {
        self.rejects.map(Output::commit).transpose()?;
        Ok(Status::BadPositions)
    }

    /// Replaces the output files, unless that would lose a line.
    pub(crate) fn commit(self) -> Result<Status> {
        let status = self.status();
        let Self { output, rejects, interruption, style, .. } = self;
        if interruption.is_some() {
            if output.is_replaced() {
                bail!("{} is unchanged, because not all input was read", output.name());
            }
        } else if status == Status::Good || rejects.is_some() {
            // The rejects go first: the output may replace the only other copy of them.
            rejects.map(Output::commit).transpose()?;
            output.commit()?;
        } else if style == Style::Human && output.is_replaced() {
            let name = report::escape(output.name().as_bytes());
            report::remark(&format!(
                "{name} is unchanged; `--rejects FILE` keeps the bad lines and writes the rest"
            ));
        }
        Ok(status)
    }
}
