//! bitfen against shakmaty, an implementation that shares nothing with it.

use bitfen::{EnPassantMode, Position, Reader, Variant, Writer, san, uci::UciMove};
use bitfen_benches::games::{self, Game};
use shakmaty::{CastlingMode, Chess, Position as _, fen::Fen, san::SanPlus, zobrist::Zobrist64};

const VARIANTS: [(Variant, CastlingMode); 2] =
    [(Variant::Standard, CastlingMode::Standard), (Variant::Chess960, CastlingMode::Chess960)];

fn theirs(position: &Position, mode: CastlingMode) -> Chess {
    bitfen::write(position).parse::<Fen>().unwrap().into_position(mode).unwrap()
}

#[test]
fn fens_keys_and_moves_of_100_000_positions() {
    for (variant, mode) in VARIANTS {
        for ours in games::positions(1, variant, 50_000) {
            let theirs = theirs(&ours, mode);
            let fen = Fen::from_position(&theirs, shakmaty::EnPassantMode::Always).to_string();
            assert_eq!(Reader::new().variant(variant).load(&fen).unwrap().value, ours, "{fen}");
            assert_eq!(ours.checkers().0, theirs.checkers().0, "{fen}");
            assert_eq!(ours.is_insufficient_material(), theirs.is_insufficient_material(), "{fen}");

            let key = |mode| theirs.zobrist_hash::<Zobrist64>(mode).0;
            assert_eq!(ours.key(), key(shakmaty::EnPassantMode::Legal), "{fen}");
            assert_eq!(ours.polyglot_key(), key(shakmaty::EnPassantMode::PseudoLegal), "{fen}");

            let mut our_moves: Vec<_> = ours
                .legal_moves()
                .iter()
                .map(|mv| UciMove::new(*mv, variant).to_string())
                .collect();
            let mut their_moves: Vec<_> =
                theirs.legal_moves().iter().map(|mv| mv.to_uci(mode).to_string()).collect();
            our_moves.sort();
            their_moves.sort();
            assert_eq!(our_moves, their_moves, "{fen}");
        }
    }
}

#[test]
fn the_fen_after_every_move() {
    for (variant, mode) in VARIANTS {
        for game in Game::endless(2, variant).take(300) {
            let mut theirs = theirs(&game.start, mode);
            for (mv, ours) in game.plies {
                let mv: shakmaty::uci::UciMove =
                    UciMove::new(mv, variant).to_string().parse().unwrap();
                theirs.play_unchecked(mv.to_move(&theirs).unwrap());
                for (our_mode, their_mode) in [
                    (EnPassantMode::Always, shakmaty::EnPassantMode::Always),
                    (EnPassantMode::Pseudo, shakmaty::EnPassantMode::PseudoLegal),
                    (EnPassantMode::Legal, shakmaty::EnPassantMode::Legal),
                ] {
                    let expected = Fen::from_position(&theirs, their_mode).to_string();
                    assert_eq!(Writer::new().en_passant(our_mode).write(&ours), *expected);
                }
            }
        }
    }
}

#[test]
fn the_san_of_every_move_of_10_000_positions() {
    for (variant, mode) in VARIANTS {
        for ours in games::positions(3, variant, 5000) {
            let theirs = theirs(&ours, mode);
            for their_move in theirs.legal_moves() {
                let uci: UciMove = their_move.to_uci(mode).to_string().parse().unwrap();
                let our_move = uci.to_move(&ours, variant).unwrap();
                let expected = SanPlus::from_move(theirs.clone(), their_move).to_string();
                assert_eq!(
                    san::write(&ours, our_move).unwrap(),
                    *expected,
                    "{}",
                    bitfen::write(&ours)
                );
                assert_eq!(san::parse(&ours, &expected), Ok(our_move));
            }
        }
    }
}
