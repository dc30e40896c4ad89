//! The writer, and the round trips.

use bitfen::{
    Castling, CastlingNotation, CastlingSide, Color, EnPassantMode, FenText, Fields, File, Kernel,
    Reader, Setup, WriteError, Writer,
};
use fastrand::Rng;

use crate::support::{START, fens_of_every_length, played_positions, random_setup};

/// The placement by way of the mailbox, sharing nothing with the kernels.
fn plain_placement(setup: &Setup) -> String {
    let cells = setup.mailbox().map(|piece| piece.map_or('1', |piece| piece.to_char()));
    let ranks: Vec<String> = cells.chunks(8).rev().map(String::from_iter).collect();
    (2..=8)
        .rev()
        .fold(ranks.join("/"), |text, run| text.replace(&"1".repeat(run), &run.to_string()))
}

#[test]
fn every_kernel_writes_what_reads_back() {
    let mut rng = Rng::with_seed(7);
    let random = std::iter::repeat_with(|| random_setup(&mut rng)).take(5000);
    for setup in random.chain(played_positions(7).take(5000).map(Setup::from)) {
        for kernel in Kernel::available() {
            let writer = Writer::new().kernel(kernel);
            let placement = writer.fields(Fields::Placement).write(&setup);
            assert_eq!(placement, *plain_placement(&setup), "{kernel}");
            assert_eq!(
                Reader::new().parse_placement(placement).unwrap().value.bitboards(),
                setup.bitboards()
            );
            assert_eq!(bitfen::parse(writer.write(&setup)), Ok(setup), "{kernel}");
            assert_eq!(
                bitfen::parse(writer.castling(CastlingNotation::Shredder).write(&setup)),
                Ok(setup)
            );
        }
        assert_eq!(setup.flipped().flipped(), setup);
    }
}

#[test]
fn canonical_text_comes_back_unchanged() {
    for fen in fens_of_every_length(8, 5) {
        assert!(fen.len() <= FenText::MAX_LEN);
        for kernel in Kernel::available() {
            assert_eq!(Writer::new().kernel(kernel).write(&bitfen::parse(&fen).unwrap()), *fen);
        }
    }
}

#[test]
fn every_counter_value() {
    for value in 1..=u16::MAX {
        let fen = format!("8/8/8/8/8/8/8/8 w - - {} {value}", value - 1);
        let setup = bitfen::parse(&fen).unwrap();
        assert_eq!((setup.halfmove_clock(), setup.fullmove_number()), (value - 1, value));
        assert_eq!(bitfen::write(&setup), *fen);
    }
}

#[test]
fn en_passant_modes() {
    for (fen, expected) in [
        ("4k3/8/8/8/4P3/8/8/4K3 b - e3 0 1", ["e3", "-", "-"]),
        ("4k3/8/8/8/3pP3/8/8/4K3 b - e3 0 1", ["e3", "e3", "e3"]),
        ("3k4/8/8/8/3pP3/8/8/3RK3 b - e3 0 1", ["e3", "e3", "-"]),
        ("8/8/8/8/k2pP2R/8/8/4K3 b - e3 0 1", ["e3", "e3", "-"]),
        ("4k3/8/8/8/3p4/8/8/4K3 b - e3 0 1", ["e3", "-", "-"]),
    ] {
        let modes = [EnPassantMode::Always, EnPassantMode::Pseudo, EnPassantMode::Legal];
        let written =
            modes.map(|mode| Writer::new().en_passant(mode).write(&bitfen::parse(fen).unwrap()));
        assert_eq!(written.each_ref().map(|fen| fen.split(' ').nth(3).unwrap()), expected, "{fen}");
    }
}

#[test]
fn castling_notations_and_flipping() {
    let setup = bitfen::fen!("1r2k1r1/8/8/8/4P3/8/8/R3K1RR b GQq e3 3 9");
    let shredder = Writer::new().castling(CastlingNotation::Shredder).fields(Fields::Four);
    assert_eq!(shredder.write(&setup), "1r2k1r1/8/8/8/4P3/8/8/R3K1RR b GAb e3");
    assert_eq!(bitfen::write(&setup.flipped()), "r3k1rr/8/8/4p3/8/8/8/1R2K1R1 w Qgq e6 3 9");
}

#[test]
fn a_right_that_no_letter_can_say_is_left_out() {
    let mut setup = Setup::START;
    setup.set_castling(Castling::NONE.with(Color::White, CastlingSide::King, File::B));
    assert_eq!(bitfen::write(&setup), *START.replace("KQkq", "-"));
}

#[test]
fn a_short_buffer_is_left_alone() {
    let mut buffer = [7; START.len()];
    for used in [1, START.len() + 1, usize::MAX] {
        assert_eq!(
            Writer::new().append(&Setup::START, &mut buffer, used),
            Err(WriteError::BufferTooSmall)
        );
    }
    assert_eq!(buffer, [7; START.len()]);
}
