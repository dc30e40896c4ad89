use super::{Commands, Fault, Policy, Record, command, json, table, text};
use crate::input::{Cells, Layout, is_blank_or_comment};

/// A record's position; `None` for a blank line, a comment or a repeated header.
pub(crate) type Found<'a> = Result<Option<Record<'a>>, Box<Fault>>;

/// Finds the positions in the records of one file.
pub(crate) struct Finder {
    pub(crate) layout: Layout,
    cells: Option<Cells>,
}

impl Finder {
    pub(crate) fn new(layout: Layout) -> Self {
        Self { layout, cells: None }
    }

    /// Reads the syntax alone.
    #[inline]
    pub(crate) fn find<'a>(&mut self, line: &'a [u8], policy: Policy) -> Found<'a> {
        // Files that were joined have their byte-order marks in the middle.
        let content = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii_start();
        match self.layout {
            Layout::Table(table) => {
                let cells = self.cells.get_or_insert_with(|| Cells::new(table.delimiter));
                table::find(line, table, cells, policy)
            }
            _ if is_blank_or_comment(content) => Ok(None),
            _ if policy.commands == Commands::Played && command::is_command(content) => {
                command::find(line, policy).map(Some)
            }
            Layout::Json => json::find(line, content, policy).map(Some),
            Layout::Mixed | Layout::MostlyEpd if content[0] == b'{' => {
                json::find(line, content, policy).map(Some)
            }
            layout => text::find(line, layout, policy).map(Some),
        }
    }

    /// Reads the syntax, and checks the rules if `policy` says so.
    #[inline]
    pub(crate) fn judge<'a>(&mut self, line: &'a [u8], policy: Policy) -> Found<'a> {
        let mut found = self.find(line, policy);
        if let Ok(Some(record)) = &mut found {
            record.check(policy)?;
        }
        found
    }
}
