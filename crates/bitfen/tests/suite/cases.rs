//! The inputs in `tests/cases`, with their known results.

use bitfen::{Error, Kernel, Level, Reader, Setup, Variant, epd::Epd, uci};
use serde::Deserialize;

use crate::support::LEVELS;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Case {
    input: String,
    chess960: bool,
    strict: String,
    tolerant: String,
    repair: String,
    result: String,
    legal_moves: usize,
    polyglot_key: String,
    threefold: bool,
    operations: Vec<Vec<String>>,
    rest: Option<String>,
}

impl Case {
    fn all(lines: &str) -> impl Iterator<Item = Self> {
        lines.lines().map(|line| serde_json::from_str(line).unwrap())
    }

    fn reader(&self, level: Level) -> Reader {
        Reader::new().level(level).variant(if self.chess960 {
            Variant::Chess960
        } else {
            Variant::Standard
        })
    }

    #[track_caller]
    fn expect(&self, expected: &str, result: Result<Setup, Error>) {
        let outcomes: Vec<String> = match result {
            Ok(setup) => vec![bitfen::write(&setup).to_string()],
            Err(Error::Rules(errors)) => {
                errors.iter().map(|error| format!("error: {}", error.code())).collect()
            }
            Err(error) => vec![format!("error: {}", error.code())],
        };
        assert!(
            outcomes.iter().any(|outcome| outcome == expected),
            "{:?} gave {outcomes:?}, not {expected}",
            self.input
        );
    }
}

#[test]
fn fens_at_every_level_on_every_kernel() {
    for case in Case::all(include_str!("../cases/fen.jsonl")) {
        for (level, expected) in
            LEVELS.into_iter().zip([&case.strict, &case.tolerant, &case.repair])
        {
            for kernel in Kernel::available() {
                let reading = case.reader(level).kernel(kernel).load(&case.input);
                case.expect(expected, reading.map(|reading| reading.value.into()));
            }
        }
        if !case.chess960 {
            case.expect(&case.strict, bitfen::load(&case.input).map(Setup::from));
            assert_eq!(case.input.parse(), bitfen::load(&case.input));
        }
    }
}

#[test]
fn position_commands() {
    for case in Case::all(include_str!("../cases/uci.jsonl")) {
        let mut keys = Vec::new();
        let command =
            uci::Command::parse(&case.input, case.reader(Level::Repair)).map_err(Error::from);
        let result = command.and_then(|command| command.replay(|key| keys.push(key)));
        let result = result.map(|reading| reading.value);
        case.expect(&case.result, result.map(Setup::from));
        if let Ok(position) = result {
            assert_eq!(position.legal_moves().len(), case.legal_moves, "{}", case.input);
            assert_eq!(
                format!("{:016x}", position.polyglot_key()),
                case.polyglot_key,
                "{}",
                case.input
            );
            assert_eq!(position.occurrences(&keys) >= 3, case.threefold, "{}", case.input);
        }
        if !case.chess960 {
            assert_eq!(uci::position(&case.input), result);
        }
    }
}

#[test]
fn lines_of_files() {
    for case in Case::all(include_str!("../cases/epd.jsonl")) {
        let reader = case.reader(Level::Strict);
        if let Some(expected) = &case.rest {
            let (reading, rest) = reader.parse_prefix(&case.input).unwrap();
            case.expect(&case.result, Ok(reading.value));
            assert_eq!(rest, expected.as_bytes());
            continue;
        }
        let record = Epd::parse(&case.input, reader).map(|reading| reading.value);
        case.expect(&case.result, record.map(|record| *record.setup()).map_err(Error::from));
        let operations = record.iter().flat_map(Epd::operations).map(|operation| {
            let operands = operation.operands().map(|operand| str::from_utf8(operand).unwrap());
            [operation.opcode()].into_iter().chain(operands).collect::<Vec<_>>()
        });
        assert_eq!(operations.collect::<Vec<_>>(), case.operations);
    }
}
