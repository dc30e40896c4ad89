use core::fmt;

use crate::{File, Piece, Rank, Setup, Square};

/// Draws the board from White's side, with no line break at the end.
///
/// ```
/// let diagram = bitfen_core::Setup::START.to_string();
/// assert!(diagram.starts_with("8  r n b q k b n r\n7  p p p p p p p p\n6  . . . . . . . .\n"));
/// assert!(diagram.ends_with("1  R N B Q K B N R\n   a b c d e f g h"));
/// ```
impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for rank in Rank::ALL.into_iter().rev() {
            write!(f, "{rank} ")?;
            for file in File::ALL {
                let piece = self.piece_at(Square::new(file, rank));
                write!(f, " {}", piece.map_or('.', Piece::to_char))?;
            }
            writeln!(f)?;
        }
        f.write_str("   a b c d e f g h")
    }
}
