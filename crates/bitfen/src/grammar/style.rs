//! The ways in which one setup can be spelled.

/// When the en passant square is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EnPassantMode {
    /// After every double push, as the standard says.
    #[default]
    Always,
    /// When a pawn stands ready to capture, pinned or not.
    Pseudo,
    /// When the capture is legal, as chess.js writes it, and Stockfish since 2025.
    Legal,
}

/// How castling rights are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CastlingNotation {
    /// `KQkq`, and a file letter only for a rook that is not the outermost on its side.
    #[default]
    Xfen,
    /// The file of each rook: `HAha`.
    Shredder,
}

/// Which fields are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fields {
    /// A whole FEN.
    #[default]
    Six,
    /// All but the two counters, as in EPD.
    Four,
    /// The placement alone.
    Placement,
}
