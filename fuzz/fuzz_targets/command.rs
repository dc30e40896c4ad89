//! The `position` command equals playing move by move, and the invariants and keys hold after
//! every move. The bytes after the first line choose more moves.
#![no_main]

use std::fmt::Write;

use bitfen::{
    Error, Move, Position, Variant,
    uci::{Command, READER, UciMove},
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (line, choices) =
        bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap_or(bytes.len()));
    for variant in [Variant::Standard, Variant::Chess960] {
        let Some(mut position) = replay(line, variant) else { continue };
        let mut line = format!("position fen {} moves", bitfen::write(&position));
        for &choice in choices.iter().take(64) {
            let moves = position.legal_moves();
            let (mv, next) =
                match (moves.get(usize::from(choice) % moves.len().max(1)), position.play_null()) {
                    (_, Some(passed)) if choice == 0 => (UciMove::Null, passed),
                    (Some(legal), _) => (UciMove::new(*legal, variant), legal.play()),
                    (None, _) => break,
                };
            write!(line, " {mv}").unwrap();
            position = next;
        }
        assert_eq!(replay(line.as_bytes(), variant), Some(position));
    }
});

/// The end of the command, reached both ways.
fn replay(line: &[u8], variant: Variant) -> Option<Position> {
    let command = Command::parse(line, READER.variant(variant));
    let command = command.inspect_err(|error| assert!(line.get(error.span()).is_some())).ok()?;
    let mut keys = Vec::new();
    let result = command.replay(|key| keys.push(key));

    let mut position = command.start().ok()?.value;
    for (index, mv) in command.moves().enumerate() {
        assert_sound(&position, variant);
        assert_eq!(keys[index], position.key());
        match mv.and_then(|mv| mv.play(&position, variant)) {
            Ok(next) => position = next,
            Err(expected) => {
                let Err(Error::Syntax(error)) = result else { panic!("{result:?}") };
                assert_eq!((error.kind(), error.move_index()), (expected.kind(), Some(index)));
                assert!(!line[error.span()].iter().any(u8::is_ascii_whitespace));
                return None;
            }
        }
    }
    assert_eq!((result.unwrap().value, keys.last()), (position, Some(&position.key())));
    assert!(position.occurrences(&keys) >= 1);
    Some(position)
}

fn assert_sound(position: &Position, variant: Variant) {
    assert_eq!(Position::repaired(position, variant), Ok(*position));
    let moves = position.legal_moves();
    assert_eq!(position.count_legal_moves(), moves.len());
    assert_eq!(
        position.captures_and_promotions().len() + position.quiet_moves().len(),
        moves.len()
    );
    for (index, legal) in moves.iter().enumerate() {
        let neighbour = Move::from_bits(legal.to_bits() ^ 1 << (index % 16));
        assert!(position.is_legal(*legal));
        assert_eq!(position.is_legal(neighbour), moves.as_slice().contains(&neighbour));
    }
}
