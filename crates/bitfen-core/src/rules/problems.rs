//! Finding every broken rule in one pass.

use crate::{
    Bitboard, Castling, CastlingRights, CastlingSide, Color, File, Role, RuleErrors, Setup, Square,
    Variant, attacks,
    cpu::{self, Cpu},
};

bitflags::bitflags! {
    /// The broken rules, in the order in which they are reported. A rule that applies to each
    /// colour or castling right has a bit for each.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub(crate) struct Problems: u16 {
        const KING_COUNT = 0b11;
        const PAWN_ON_BACK_RANK = 1 << 2;
        const MATERIAL = 0b11 << 3;
        const OPPOSITE_CHECK = 1 << 5;
        const IMPOSSIBLE_CHECK = 1 << 6;
        const CASTLING = 0b1111 << 7;
        const EN_PASSANT = 1 << 11;
    }
}

impl Problems {
    /// The bit of this rule for the colour or castling right numbered `index`.
    #[inline(always)]
    pub(crate) fn nth(self, index: usize) -> Self {
        Self::from_bits_retain(1 << (self.bits().trailing_zeros() as usize + index))
    }

    #[inline(always)]
    fn only_if(self, broken: bool) -> Self {
        Self::from_bits_retain(self.bits() * u16::from(broken))
    }

    /// The castling rights that lack their king or rook.
    pub(crate) fn stale_rights(self) -> CastlingRights {
        let shift = Self::CASTLING.bits().trailing_zeros();
        CastlingRights::from_bits_truncate((self.bits() >> shift) as u8)
    }

    #[inline(always)]
    pub(crate) fn into_result(self, setup: &Setup, variant: Variant) -> Result<(), RuleErrors> {
        if self.is_empty() { Ok(()) } else { Err(RuleErrors::new(*setup, variant, self)) }
    }
}

/// The verdict, and what was learnt on the way that a position keeps.
pub(crate) struct Inspection {
    pub(crate) problems: Problems,
    pub(crate) checkers: Bitboard,
}

#[inline]
pub(crate) fn inspect(setup: &Setup, variant: Variant) -> Inspection {
    cpu::accelerated(
        #[inline(always)]
        move |cpu| inspect_inline(setup, variant, cpu),
    )
}

#[inline(always)]
fn inspect_inline(setup: &Setup, variant: Variant, cpu: Cpu) -> Inspection {
    let (us, them) = (setup.turn, !setup.turn);
    let pawns_on_back_rank = setup.by_role(Role::Pawn).intersects(Bitboard::BACK_RANKS);
    let mut problems = Problems::PAWN_ON_BACK_RANK.only_if(pawns_on_back_rank);

    for color in Color::ALL {
        problems |=
            Problems::KING_COUNT.nth(color.index()).only_if(sole_king(setup, color).is_none());
        let pawns = setup.pieces(color, Role::Pawn).count();
        let has_surplus = |role| !surplus(setup, color, role).is_empty();
        if pawns > 8
            || has_surplus(Role::Queen)
            || has_surplus(Role::Knight)
            || has_surplus(Role::Rook)
            || has_surplus(Role::Bishop)
        {
            let needed = pawns + promoted(setup, color);
            problems |= Problems::MATERIAL.nth(color.index()).only_if(needed > 8);
        }
    }

    if setup.standard_castlers().is_none() {
        let stale = setup.castling.rights() - backed_rights(setup, variant);
        let shift = Problems::CASTLING.bits().trailing_zeros();
        problems |= Problems::from_bits_retain(u16::from(stale.bits()) << shift);
    }

    let pushed_over = setup.en_passant.filter(|&square| setup.en_passant_fault(square).is_none());
    problems |= Problems::EN_PASSANT.only_if(pushed_over != setup.en_passant);

    if let Some(king) = sole_king(setup, them) {
        problems |= Problems::OPPOSITE_CHECK.only_if(setup.is_attacked(cpu, king, us));
    }

    let mut checkers = Bitboard::EMPTY;
    if let Some(king) = sole_king(setup, us)
        && setup.is_attacked(cpu, king, them)
    {
        checkers = setup.attackers_by_lines(king, them, setup.occupied());
        if checkers.has_several() || pushed_over.is_some() {
            let impossible = is_impossible_check(setup, king, checkers, pushed_over);
            problems |= Problems::IMPOSSIBLE_CHECK.only_if(impossible);
        }
    }
    Inspection { problems, checkers }
}

#[inline(always)]
fn sole_king(setup: &Setup, color: Color) -> Option<Square> {
    let kings = setup.pieces(color, Role::King);
    kings.first().filter(|_| !kings.has_several())
}

/// How many pieces `color` has beyond those that it starts with.
#[cold]
#[inline(never)]
pub(super) fn promoted(setup: &Setup, color: Color) -> u32 {
    let surplus = |role: Role| surplus(setup, color, role).count();
    surplus(Role::Knight) + surplus(Role::Bishop) + surplus(Role::Rook) + surplus(Role::Queen)
}

/// The pieces of `role` that are left once as many as `color` starts with are taken away.
#[inline(always)]
fn surplus(setup: &Setup, color: Color, role: Role) -> Bitboard {
    (0..role.starting_count()).fold(setup.pieces(color, role), |left, _| left.without_first())
}

/// The rights whose king and rook are in place.
#[inline(never)]
fn backed_rights(setup: &Setup, variant: Variant) -> CastlingRights {
    let mut backed = 0;
    for (color, side) in Castling::SLOTS {
        let rook = setup.castling.rook_or_corner(color, side);
        let below_rook = Bitboard((1 << rook.index()) - 1);
        let king_homes = match (variant, side) {
            (Variant::Standard, _) => Bitboard::from(File::E).only_if(rook.file() == side.corner()),
            (Variant::Chess960, CastlingSide::King) => below_rook,
            (Variant::Chess960, CastlingSide::Queen) => !below_rook,
        };
        let in_place = setup.pieces(color, Role::Rook).contains(rook)
            & setup.pieces(color, Role::King).intersects(king_homes & color.back_rank());
        backed |= CastlingRights::of(color, side).bits() * u8::from(in_place);
    }
    CastlingRights::from_bits_retain(backed)
}

/// Whether the checks cannot have come from one move. `pushed_over` is the en passant square.
#[inline(never)]
fn is_impossible_check(
    setup: &Setup,
    king: Square,
    checkers: Bitboard,
    pushed_over: Option<Square>,
) -> bool {
    if let Some(square) = pushed_over {
        // The last move is known, so the king must have been out of check before it.
        let forward = setup.turn.forward();
        let before = (setup.occupied() - square.offset(-forward)) | square.offset(forward);
        return !(setup.attackers_by_lines(king, !setup.turn, before) & checkers).is_empty();
    }
    // A double check needs a discovered slider, on another line than the piece that moved.
    let sliders = setup.sliding_like(Role::Bishop) | setup.by_role(Role::Rook);
    let share_a_line = attacks::lines(king).iter().any(|&line| (checkers - line).is_empty());
    checkers.without_first().has_several() || !checkers.intersects(sliders) || share_a_line
}
