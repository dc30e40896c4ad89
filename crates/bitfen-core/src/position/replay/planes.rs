use crate::{Bitboard, Color, Role, Setup, Square, attacks};

/// The six roles in three sets.
#[derive(Clone, Copy)]
pub(super) struct Planes {
    /// Bishops, queens and pawns.
    diagonal: Bitboard,
    /// Rooks, queens and knights.
    straight: Bitboard,
    /// Pawns, knights and kings.
    leapers: Bitboard,
}

impl Planes {
    #[inline(always)]
    pub(super) fn of(setup: &Setup) -> Self {
        let (pawns, knights) = (setup.by_role(Role::Pawn), setup.by_role(Role::Knight));
        Self {
            diagonal: setup.sliding_like(Role::Bishop) | pawns,
            straight: setup.sliding_like(Role::Rook) | knights,
            leapers: pawns | knights | setup.by_role(Role::King),
        }
    }

    #[inline(always)]
    pub(super) fn by_role(self, role: Role) -> Bitboard {
        let Self { diagonal, straight, leapers } = self;
        match role {
            Role::Pawn => diagonal & leapers,
            Role::Knight => straight & leapers,
            Role::Bishop => diagonal - straight - leapers,
            Role::Rook => straight - diagonal - leapers,
            Role::Queen => diagonal & straight,
            Role::King => leapers - diagonal - straight,
        }
    }

    #[inline(always)]
    pub(super) fn role_or_pawn(self, square: Square) -> Role {
        use Role::*;
        static ROLES: [Role; 8] = [Pawn, Bishop, Rook, Queen, King, Pawn, Knight, Pawn];
        let bit = |plane: Bitboard| usize::from(plane.contains(square));
        ROLES[bit(self.diagonal) + 2 * (bit(self.straight) + 2 * bit(self.leapers))]
    }

    /// The planes after the piece on `from` has taken the place of whatever was on `to`.
    #[inline(always)]
    pub(super) fn moved(self, from: Square, to: Square) -> Self {
        let path = Bitboard::from(from) | to;
        let moved = |plane: Bitboard| (plane - to) ^ path.only_if(plane.contains(from));
        Self {
            diagonal: moved(self.diagonal),
            straight: moved(self.straight),
            leapers: moved(self.leapers),
        }
    }

    /// Whether one of `enemies` other than the king attacks `square`.
    #[inline(always)]
    pub(super) fn is_attacked(
        self,
        square: Square,
        enemy: Color,
        enemies: Bitboard,
        occupied: Bitboard,
    ) -> bool {
        let leapers =
            attacks::pawn(!enemy, square) & self.diagonal | attacks::knight(square) & self.straight;
        let sliders =
            attacks::diagonals(square) & self.diagonal | attacks::straights(square) & self.straight;
        (leapers & self.leapers).intersects(enemies)
            || ((sliders & enemies) - self.leapers)
                .iter()
                .any(|slider| !attacks::between(square, slider).intersects(occupied))
    }
}
