//! The forms that real files take, each against a plain FEN on the same kernel.

use bitfen::{CastlingNotation, Fields, Kernel, Level, Reader, Setup, Variant, Writer};

use super::{Entrant, Job, Team, kernels};
use crate::{corpus, games};

pub(super) fn jobs(fens: &[&'static str]) -> Vec<Job> {
    let standard: Vec<Setup> = fens.iter().map(|fen| bitfen::parse(fen).unwrap()).collect();
    let chess960 = games::positions(corpus::SEED, Variant::Chess960, fens.len());
    let chess960: Vec<Setup> = chess960.into_iter().map(Setup::from).collect();
    kernels().map(|kernel| job(kernel, &standard, &chess960)).collect()
}

fn job(kernel: Kernel, standard: &[Setup], chess960: &[Setup]) -> Job {
    let strict = Reader::new().kernel(kernel);
    let (six, four) = (Writer::new(), Writer::new().fields(Fields::Four));
    let shredder = six.castling(CastlingNotation::Shredder);

    let whole = |name: &str, team, setups: &[Setup], reader: Reader, writer: Writer, end| {
        let read = move |line: &&str| reader.parse(line);
        Entrant::checked(name, team, lines(setups, writer, end), read, |index, reading| {
            reading
                .is_ok_and(|reading| writer.write(&reading.value) == writer.write(&setups[index]))
        })
    };
    let scores = Entrant::checked(
        "trailing score",
        Team::Bitfen,
        lines(standard, six, " | -23 | 0.5"),
        move |&line| strict.parse_prefix(line),
        |index, result| {
            result.is_ok_and(|(fen, rest)| fen.value == standard[index] && rest == b"| -23 | 0.5")
        },
    );
    let entrants = vec![
        whole("four fields", Team::Bitfen, standard, strict.level(Level::Tolerant), four, ""),
        whole("CRLF", Team::Bitfen, standard, strict, six, "\r\n"),
        whole(
            "Chess960, X-FEN",
            Team::Bitfen,
            chess960,
            strict.variant(Variant::Chess960),
            six,
            "",
        ),
        whole(
            "Chess960, Shredder",
            Team::Bitfen,
            chess960,
            strict.variant(Variant::Chess960),
            shredder,
            "",
        ),
        scores,
        whole("plain", Team::Yardstick, standard, strict, six, ""),
    ];
    Job {
        name: format!("dialects, {kernel}"),
        unit: "position",
        units: standard.len() as u64,
        bytes: None,
        entrants,
    }
}

/// Lines that lie side by side in memory, as those of a file do.
fn lines(setups: &[Setup], writer: Writer, end: &str) -> Vec<&'static str> {
    let text: String =
        setups.iter().map(|setup| format!("{}{end}\0", writer.write(setup))).collect();
    text.leak().split_terminator('\0').collect()
}
