//! Reading and writing SAN.

use bitfen::{Move, san};

use crate::support::{START, played_positions, position};

const QUEENS: &str = "6k1/8/8/8/Q2Q4/8/8/Q6K w - -";
const SPECIAL: &str = "r3k3/1P6/8/3pP3/8/8/8/R3K2R w KQ d6";

#[test]
fn every_move_reads_back() {
    for position in played_positions(14).take(2000) {
        for legal in &position.legal_moves() {
            assert_eq!(san::parse(&position, san::write(&position, *legal).unwrap()), Ok(*legal));
        }
    }
    assert!(san::write(&position(START), Move::default()).is_err());
}

#[test]
fn other_spellings_give_the_standard_one() {
    for (fen, standard, spellings) in [
        (START, "Nf3", &["Ngf3", "N1f3", "Ng1f3", "Ng1-f3", "g1f3", "Nf3!?", " Nf3+ "][..]),
        (START, "e4", &["e2e4", "e2-e4", "Pe4", "e4??"]),
        (SPECIAL, "O-O", &["0-0", "e1g1", "e1h1"]),
        (SPECIAL, "O-O-O", &["0-0-0!"]),
        (SPECIAL, "b8=Q+", &["b8Q", "b8=q", "b7b8q"]),
        (SPECIAL, "bxa8=B", &["bxa8B", "ba8b"]),
        (SPECIAL, "exd6", &["exd6e.p.", "exd6 e.p.", "ed6"]),
        (QUEENS, "Qa4d1", &["a4d1"]),
        (QUEENS, "Q1d1", &["a1d1"]),
        (QUEENS, "Qdd1", &["d4d1"]),
        ("6k1/5ppp/8/8/8/8/8/R6K w", "Ra8#", &["Ra8"]),
        ("4r1k1/8/8/8/8/8/4N3/1N2K3 w", "Nc3", &["Nbc3"]),
    ] {
        let position = position(fen);
        for spelling in spellings.iter().chain([&standard]) {
            let mv = san::parse(&position, spelling).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(san::write(&position, mv).unwrap(), standard);
        }
    }
}

#[test]
fn errors_name_the_cause() {
    for (fen, text, code, message) in [
        (QUEENS, "Qd1", "ambiguous-move", "`Qd1` is ambiguous: it could be Q1d1, Qa4d1 or Qdd1"),
        (SPECIAL, "b8", "illegal-move", "names no piece to promote to"),
        (SPECIAL, "d6", "illegal-move", "`d6` is not a legal move for White"),
        (SPECIAL, "Kh1", "illegal-move", "not a legal move"),
        (START, "Nxf3", "illegal-move", "not a legal move"),
        (START, "O-O", "illegal-move", "not a legal move"),
        (START, "Sf3", "move-syntax", "found `Sf3`"),
        (START, "", "move-syntax", "found nothing"),
    ] {
        let error = san::parse(&position(fen), text).unwrap_err();
        assert_eq!(error.code(), code, "{text}");
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn an_ambiguity_lists_only_the_moves_that_the_text_could_mean() {
    let position = crate::support::position("6k1/8/8/8/Q7/8/8/Q2Q3K w - -");
    for (text, moves) in
        [("Qd4", "Qa1d4, Qdd4 or Q4d4"), ("Qad4", "Qa1d4 or Q4d4"), ("Q1d4", "Qa1d4 or Qdd4")]
    {
        let error = bitfen::san::parse(&position, text).unwrap_err();
        assert_eq!(error.to_string(), format!("`{text}` is ambiguous: it could be {moves}"));
    }
}
