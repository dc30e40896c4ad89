//! Fills an engine's own board from the reader: `cargo run --example own_board -- "<a FEN>"`.
//!
//! It uses only the parser and the rule check, so no move generator or slider table is linked.

use std::{env, process::ExitCode};

use bitfen::{Color, Role, Setup, Variant};

/// A board as an engine might already have it.
struct Board {
    /// By colour, then pawn to king. a1 is bit 0.
    pieces: [[u64; 6]; 2],
    side: usize,
    /// Bits 0 to 3 are `KQkq`.
    castling: u8,
    en_passant: Option<u8>,
    rule50: u16,
}

impl From<&Setup> for Board {
    fn from(setup: &Setup) -> Self {
        Self {
            pieces: Color::ALL.map(|color| Role::ALL.map(|role| setup.pieces(color, role).0)),
            side: setup.turn().index(),
            castling: setup.castling().rights().bits(),
            en_passant: setup.legal_en_passant().map(|square| square as u8),
            rule50: setup.halfmove_clock(),
        }
    }
}

fn read(fen: &str) -> Result<Board, bitfen::Error> {
    let setup = bitfen::parse(fen)?;
    setup.check(Variant::Standard)?;
    Ok(Board::from(&setup))
}

fn main() -> ExitCode {
    let fen = env::args().nth(1).unwrap_or_else(|| bitfen::write(&Setup::START).to_string());
    match read(&fen) {
        Ok(Board { pieces, side, castling, en_passant, rule50 }) => {
            println!("pieces {pieces:x?}");
            println!(
                "side {side}, castling {castling:04b}, en passant {en_passant:?}, rule50 {rule50}"
            );
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error {}: {error}", error.code());
            ExitCode::FAILURE
        }
    }
}
