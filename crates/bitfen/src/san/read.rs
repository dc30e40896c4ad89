use crate::{
    Bitboard, CastlingSide, File, Move, Position, Rank, Role, Square, SyntaxError, Variant,
    coordinates::UciMove,
    error::{Cause, Illegality},
    text::Candidates,
};

/// The legal move that `text` names in `position`.
///
/// Beside standard SAN, this reads:
///
/// - `0-0` and `0-0-0`;
/// - a promotion without `=`, or with a lower-case letter;
/// - more of the origin than is needed, up to `Ng1-f3`, and UCI's `g1f3`;
/// - a capture without `x`;
/// - `e.p.`, `+`, `#`, `!` and `?` at the end, which are not checked.
///
/// # Errors
///
/// The text is no move (`move-syntax`), fits no legal move (`illegal-move`), or fits several
/// (`ambiguous-move`; the message names them).
pub fn parse(position: &Position, text: impl AsRef<[u8]>) -> Result<Move, SyntaxError> {
    let text = text.as_ref();
    resolve(position, without_suffixes(text.trim_ascii()))
        .map_err(|cause| SyntaxError::new(cause, text, 0..text.len()))
}

/// Whether some position could have a move that `text` names in SAN.
pub(crate) fn is_well_formed(text: &[u8]) -> bool {
    let text = without_suffixes(text);
    let promotes_rightly = |pattern: Pattern| {
        let is_last_rank = matches!(pattern.to.rank(), Rank::First | Rank::Eighth);
        pattern.promotion.is_some() == (pattern.role == Role::Pawn && is_last_rank)
    };
    castling_side(text).is_some() || Pattern::parse(text).is_some_and(promotes_rightly)
}

fn without_suffixes(mut text: &[u8]) -> &[u8] {
    while let [rest @ .., b'+' | b'#' | b'!' | b'?' | b' '] | [rest @ .., b'e', b'.', b'p', b'.'] =
        text
    {
        text = rest;
    }
    text
}

fn resolve(position: &Position, text: &[u8]) -> Result<Move, Cause> {
    let illegal = || Cause::Illegal(Illegality::general(position));
    if let Some(coordinates) = UciMove::decode(text) {
        return coordinates.legal_move(position, Variant::Standard).map_err(Cause::Illegal);
    }
    let moves = position.legal_moves();
    let mut moves = moves.as_slice().iter().copied();
    if let Some(side) = castling_side(text) {
        return moves.find(|mv| mv.castling_side() == Some(side)).ok_or_else(illegal);
    }

    let pattern = Pattern::parse(text).ok_or(Cause::SanSyntax)?;
    let mut fitting = moves.filter(|&mv| pattern.fits(position, mv)).peekable();
    if pattern.promotion.is_none() && fitting.peek().is_some_and(|mv| mv.promotion().is_some()) {
        return Err(Cause::Illegal(Illegality::NoPromotion));
    }
    let mut fitting = fitting.filter(|mv| mv.promotion() == pattern.promotion);
    match (fitting.next(), fitting.next()) {
        (None, _) => Err(illegal()),
        (Some(mv), None) => Ok(mv),
        (Some(mv), Some(_)) => Err(Cause::Ambiguous(Candidates::of(position, mv, pattern.role))),
    }
}

fn castling_side(text: &[u8]) -> Option<CastlingSide> {
    match text {
        b"O-O" | b"0-0" => Some(CastlingSide::King),
        b"O-O-O" | b"0-0-0" => Some(CastlingSide::Queen),
        _ => None,
    }
}

/// What the text of a move says.
struct Pattern {
    role: Role,
    origins: Bitboard,
    says_capture: bool,
    to: Square,
    promotion: Option<Role>,
}

impl Pattern {
    fn parse(mut text: &[u8]) -> Option<Self> {
        let promotion = take_last(&mut text, Role::from_char);
        if matches!(promotion, Some(Role::Pawn | Role::King)) {
            return None;
        } else if promotion.is_some() {
            text = text.strip_suffix(b"=").unwrap_or(text);
        }
        let to_rank = take_last(&mut text, Rank::from_char)?;
        let to = Square::new(take_last(&mut text, File::from_char)?, to_rank);
        let link = take_last(&mut text, |link| matches!(link, 'x' | '-').then_some(link));
        let rank = take_last(&mut text, Rank::from_char);
        let mut file = take_last(&mut text, File::from_char);
        let role = match *text {
            [] => Role::Pawn,
            [letter @ b'A'..=b'Z'] => Role::from_char(letter.into())?,
            _ => return None,
        };

        // A pawn that names no file stays on its own.
        if role == Role::Pawn {
            file.get_or_insert(to.file());
        }
        let origins = file.map_or(Bitboard::FULL, Bitboard::from)
            & rank.map_or(Bitboard::FULL, Bitboard::from);
        Some(Self { role, origins, says_capture: link == Some('x'), to, promotion })
    }

    /// Whether `mv` fits, its promotion aside.
    fn fits(&self, position: &Position, mv: Move) -> bool {
        mv.to() == self.to
            && (self.origins & position.by_role(self.role)).contains(mv.from())
            && mv.castling_side().is_none()
            && (!self.says_capture || position.is_capture(mv))
    }
}

/// Removes the last character if `read` makes something of it.
fn take_last<T>(text: &mut &[u8], read: impl Fn(char) -> Option<T>) -> Option<T> {
    let (&last, rest) = text.split_last()?;
    read(last.into()).inspect(|_| *text = rest)
}
