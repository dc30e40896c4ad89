//! An engine writes its self-play games as viriformat: `cargo run --example self_play -- games.vf`.

use std::{
    env,
    error::Error,
    fs::File,
    io::{BufWriter, Write},
};

use bitfen::{Color, EnPassantMode, History, LegalMove, Position, Repetition, Role};
use bitfen_data::{GameResult, viri};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: self_play FILE")?;
    let mut file = BufWriter::new(File::create(path)?);
    for number in (0..960).step_by(48) {
        let start = Position::chess960(number).ok_or("there are 960 starts")?;
        // The header holds the result, so the moves wait until the game is over.
        let (plies, result) = play(start);
        file.write_all(&viri::header(&start, result, EnPassantMode::Pseudo)?)?;
        file.write_all(plies.as_flattened())?;
        file.write_all(&viri::END)?;
    }
    Ok(file.flush()?)
}

fn play(mut position: Position) -> (Vec<[u8; 4]>, GameResult) {
    let (mut plies, mut history) = (Vec::new(), History::new());
    loop {
        history.push(position.key());
        let is_drawn = position.is_fifty_move_draw()
            || position.is_insufficient_material()
            || history.repetition(&position, 0) == Some(Repetition::Threefold);
        match search(&position).filter(|_| !is_drawn) {
            Some((legal, score)) => {
                // A search scores for the mover, and the file for White.
                plies.push(viri::ply(
                    *legal,
                    if position.turn() == Color::White { score } else { -score },
                ));
                position = legal.play();
            }
            None if position.is_checkmate() => {
                return (plies, GameResult::BlackWins.relative_to(position.turn()));
            }
            None => return (plies, GameResult::Draw),
        }
    }
}

/// Stands in for a real search: the move with the best material, and ties broken by its key.
fn search(position: &Position) -> Option<(LegalMove<'_>, i16)> {
    let lead = |child: &Position, role| {
        let count = |color| child.pieces(color, role).count() as i16;
        count(position.turn()) - count(!position.turn())
    };
    let scored = position.legal_moves().into_iter().map(|legal| {
        let (child, values) = (legal.play(), Role::ALL.into_iter().zip([100, 300, 300, 500, 900]));
        (legal, values.map(|(role, value)| value * lead(&child, role)).sum())
    });
    scored.max_by_key(|&(legal, score)| (score, legal.key_after()))
}
