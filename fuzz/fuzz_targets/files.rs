//! The command line reads a file the same wherever its chunks end, loses no byte of a line, and
//! can word the problems of any record.
#![no_main]
// This target uses only part of the modules that it borrows.
#![allow(dead_code, unused_imports)]

#[path = "../../crates/bitfen-cli/src"]
mod cli {
    pub(crate) mod args;
    pub(crate) mod files;
    pub(crate) mod formats;
    pub(crate) mod record;
    pub(crate) mod report;
}

use std::{io, path::Path};

use bitfen::{Kernel, Level, Variant};
use cli::{args, files::input, formats, record, report};
use input::{Framing, Input, Layout, Limits, Piece};
use record::{Commands, Finder, Policy, Scope};
use report::{Findings, Reporter};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // Any change to the file moves the chunk boundaries too.
    let hash =
        file.iter().fold(0_usize, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    let record = [80, 1 << 20][hash % 2];
    let whole = read(file, Limits { chunk: file.len() + 1, record });
    for chunk in [1 + hash / 2 % 8, 9 + hash / 2 % 200] {
        assert!(read(file, Limits { chunk, record }) == whole, "chunks of {chunk}");
    }
    let Ok((layout, _, records)) = whole else { return };

    if layout.framing() == Framing::Lines && file.is_ascii() && !file.contains(&0) {
        let text = str::from_utf8(file).unwrap().replace("\r\n", "\n");
        let lines =
            text.split_terminator(['\n', '\r']).map(|line| (line.len() > record, line.as_bytes()));
        assert!(lines.eq(records.iter().map(|(is_too_long, record)| (*is_too_long, &record[..]))));
    }
    for (_, record) in records.iter().filter(|(is_too_long, _)| !is_too_long).take(8) {
        diagnose(record, layout, [Level::Strict, Level::Tolerant, Level::Repair][hash % 3]);
    }
});

/// The layout, the preamble, and each record with whether it is too long.
type Contents = (Layout, Vec<u8>, Vec<(bool, Vec<u8>)>);

fn read(file: &[u8], limits: Limits) -> Result<Contents, String> {
    let (bytes, progress) = (io::Cursor::new(file.to_vec()), indicatif::ProgressBar::hidden());
    let mut input = Input::new(bytes, Path::new("-"), None, limits, progress)
        .map_err(|error| error.to_string())?;
    let (layout, mut records) = (input.layout, Vec::new());
    for piece in input.pieces() {
        match piece.unwrap() {
            Piece::Records(text) => {
                let mut rest = text.as_slice();
                while let Some(record) = layout.framing().take_record(&mut rest) {
                    records.push((false, record.to_vec()));
                }
            }
            Piece::TooLong(start) => records.push((true, start)),
            Piece::TooLongRest(rest) => {
                records.last_mut().unwrap().1.extend(rest.strip_suffix(b"\n").unwrap_or(&rest))
            }
        }
    }
    Ok((layout, input.preamble, records))
}

fn diagnose(line: &[u8], layout: Layout, level: Level) {
    let policy = Policy {
        level,
        variant: Variant::Standard,
        scope: Scope::SyntaxAndRules,
        source: None,
        commands: Commands::Played,
        kernel: Kernel::best(),
    };
    let (mut finder, mut findings) = (Finder::new(layout), Findings::new(args::Format::Human));
    match finder.judge(line, policy) {
        Ok(None) => {}
        Ok(Some(record)) => {
            assert!(line.get(record.span.clone()).is_some());
            findings.warnings(line, &record, || report::hints(line, &mut finder, policy));
        }
        Err(fault) => findings.fault(line, &fault, || report::hints(line, &mut finder, policy)),
    }
    Reporter::new(args::Format::Human, Box::new(io::sink())).print(findings, "file", 1).unwrap();
}
