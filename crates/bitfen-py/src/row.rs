use std::num::NonZeroU16;

use bitfen::{Castling, Color, Setup, Square};

/// A setup that obeys the rules, in 40 bytes in place of 72. Much of the time of a batch goes into
/// the first touch of its memory.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    /// The three bits of each piece's role + 1, then Black.
    planes: [u64; 4],
    turn: Color,
    en_passant: Option<Square>,
    castling: Castling,
    halfmove_clock: u16,
    fullmove_number: u16,
}

impl Row {
    #[inline(always)]
    pub(crate) fn new(setup: &Setup) -> Self {
        let [pawns, knights, bishops, rooks, queens, kings, _, black] = *setup.bitboards();
        Self {
            planes: [
                pawns | bishops | queens,
                knights | bishops | kings,
                rooks | queens | kings,
                black,
            ],
            turn: setup.turn(),
            en_passant: setup.en_passant(),
            castling: setup.castling(),
            halfmove_clock: setup.halfmove_clock(),
            fullmove_number: setup.fullmove_number(),
        }
    }

    /// As `Setup::bitboards`.
    #[inline(always)]
    pub(crate) const fn bitboards(&self) -> [u64; 8] {
        let [ones, twos, fours, black] = self.planes;
        let (bishops, queens, kings) = (ones & twos, ones & fours, twos & fours);
        let (pawns, knights, rooks) =
            (ones & !twos & !fours, twos & !ones & !fours, fours & !ones & !twos);
        [pawns, knights, bishops, rooks, queens, kings, (ones | twos | fours) & !black, black]
    }

    pub(crate) const fn turn(&self) -> Color {
        self.turn
    }

    #[inline(always)]
    pub(crate) fn setup(&self) -> Setup {
        const KEPT: &str = "a row holds what a setup did";
        let mut setup = Setup::from_bitboards(self.bitboards()).expect(KEPT);
        setup.set_turn(self.turn);
        setup.set_en_passant(self.en_passant).expect(KEPT);
        setup.set_castling(self.castling);
        setup.set_halfmove_clock(self.halfmove_clock);
        setup.set_fullmove_number(NonZeroU16::new(self.fullmove_number).expect(KEPT));
        setup
    }
}
