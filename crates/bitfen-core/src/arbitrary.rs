//! Values made from a fuzzer's bytes.

use core::num::NonZeroU16;

use arbitrary::{Arbitrary, Error, Result, Unstructured};

use crate::{
    Bitboard, Castling, CastlingSide, Color, File, Move, Piece, Position, Rank, Role, Setup,
    Square, Variant,
};

macro_rules! arbitrary {
    ($($name:ty: |$bytes:ident| $value:expr;)+) => {$(
        impl<'a> Arbitrary<'a> for $name {
            fn arbitrary($bytes: &mut Unstructured<'a>) -> Result<Self> {
                Ok($value)
            }
        }
    )+};
}

arbitrary! {
    Color: |bytes| *bytes.choose(&Color::ALL)?;
    Role: |bytes| *bytes.choose(&Role::ALL)?;
    File: |bytes| *bytes.choose(&File::ALL)?;
    Rank: |bytes| *bytes.choose(&Rank::ALL)?;
    Square: |bytes| *bytes.choose(&Square::ALL)?;
    CastlingSide: |bytes| *bytes.choose(&CastlingSide::ALL)?;
    Variant: |bytes| *bytes.choose(&[Variant::Standard, Variant::Chess960])?;
    Piece: |bytes| Piece::new(bytes.arbitrary()?, bytes.arbitrary()?);
    Bitboard: |bytes| Bitboard(bytes.arbitrary()?);
    Move: |bytes| Move::from_bits(bytes.arbitrary()?);
}

impl<'a> Arbitrary<'a> for Castling {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let mut castling = Self::NONE;
        for (color, side) in Self::SLOTS {
            if let Some(file) = bytes.arbitrary()? {
                castling = castling.with(color, side, file);
            }
        }
        Ok(castling)
    }
}

/// Any setup, from an empty board to a full one.
impl<'a> Arbitrary<'a> for Setup {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let mut setup = Self::EMPTY;
        setup.turn = bytes.arbitrary()?;
        setup.castling = bytes.arbitrary()?;
        if let Some((file, color)) = bytes.arbitrary()? {
            setup.en_passant = Some(Square::new(file, Rank::Third.relative_to(color)));
        }
        setup.halfmove_clock = bytes.arbitrary()?;
        setup.set_fullmove_number(NonZeroU16::new(bytes.arbitrary()?).unwrap_or(NonZeroU16::MIN));
        for square in bytes.arbitrary::<Bitboard>()? {
            setup.set_piece(square, Some(bytes.arbitrary()?));
        }
        Ok(setup)
    }
}

/// A position after up to 255 legal moves from a standard or double Chess960 start.
impl<'a> Arbitrary<'a> for Position {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let mut position = match bytes.arbitrary::<Option<(u16, u16)>>()? {
            None => Self::START,
            Some((white, black)) => {
                Self::double_chess960(white % 960, black % 960).ok_or(Error::IncorrectFormat)?
            }
        };
        for _ in 0..bytes.arbitrary::<u8>()? {
            let moves = position.legal_moves();
            let choice = bytes.choose_index(moves.len()).ok();
            let Some(legal) = choice.and_then(|index| moves.get(index)) else { break };
            position = legal.play();
        }
        Ok(position)
    }
}
