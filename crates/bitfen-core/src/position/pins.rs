use crate::{Bitboard, Color, Position, attacks};

/// The pins against one king.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Pins {
    /// The king's own pieces that alone stand between it and an enemy slider.
    pub pinned: Bitboard,
    /// Those sliders.
    pub pinners: Bitboard,
}

impl Position {
    /// The pieces of the side to move that are pinned to their king.
    #[inline]
    #[must_use]
    pub const fn pinned(&self) -> Bitboard {
        self.pins(self.setup.turn).pinned
    }

    /// The pins against the king of `color`. They are found at each call, because most positions of
    /// a search never need them.
    ///
    /// ```
    /// use bitfen_core::{Color, Position, Square};
    ///
    /// let position: Position = "4k3/4n3/8/8/8/8/8/K3R3 w - - 0 1".parse()?;
    /// let pins = position.pins(Color::Black);
    /// assert_eq!((pins.pinned, pins.pinners), (Square::E7.into(), Square::E1.into()));
    /// # Ok::<(), bitfen_core::Error>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn pins(&self, color: Color) -> Pins {
        let (setup, king) = (&self.setup, self.king(color));
        let mut pins = Pins { pinned: Bitboard::EMPTY, pinners: Bitboard::EMPTY };
        let mut sliders = setup.sliders_in_line(king, Color::ALL[1 - color.index()]);
        while let Some(slider) = sliders.first() {
            let blockers = attacks::between(king, slider).intersection(setup.occupied());
            let pinned = blockers.0
                & setup.by_color(color).0
                & (blockers.has_several() as u64).wrapping_sub(1);
            pins.pinned.0 |= pinned;
            pins.pinners.0 |= ((pinned != 0) as u64) << slider.index();
            sliders = sliders.without_first();
        }
        pins
    }
}
