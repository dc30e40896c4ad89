//! PGN: the main line of each game, and the scores in its comments.
//!
//! [`Games`] cuts text into games, and [`Game::replay`] plays one. To stream a file, read into a
//! buffer, take what [`Games::partial`] gives, and keep the [`rest`](Games::rest) for the next read.
//!
//! ```
//! use bitfen::Reader;
//! use bitfen_data::pgn::Games;
//!
//! let text = b"[White \"A\"]\n\n1. e4 (1. d4) e5 1-0\n\n[White \"B\"]\n\n1. c4 *\n";
//! let mut positions = 0;
//! for game in Games::new(text) {
//!     game.replay(Reader::new(), |_| positions += 1)?;
//! }
//! assert_eq!(positions, 5);
//! # Ok::<(), bitfen_data::Error>(())
//! ```
//!
//! Beside the standard, this reads what real files hold:
//!
//! - no tags, no result, no blank line between games, or blank lines inside one;
//! - any bytes in comments and tags, Latin-1 included, and quotes that are not escaped;
//! - the moves that [`bitfen::san::parse`] reads, figurines, and `--` or `Z0` for a null move;
//! - signs such as `+-` between moves.
//!
//! Variations are skipped untested, and however deep they nest they take no stack.

mod game;
mod replay;
mod score;
mod split;
mod syntax;

pub use game::{Ending, Game};
pub use score::ScoreComment;
pub use split::{Games, whole_games_len};
