//! SAN, through whole games: reading a move and playing it, and writing one.

use bitfen::{Position, Variant, san, uci::UciMove};
use shakmaty::{Chess, Position as _, san::SanPlus};

use super::{Entrant, Job, Team, shakmaty_fen, spells};
use crate::games::Game;

pub(super) fn jobs(commands: &[&'static str]) -> Vec<Job> {
    let games: Vec<Game> = commands.iter().map(|line| Game::of_command(line)).collect();
    let spell = |(position, mv)| san::write(position, mv).unwrap().to_string();
    let words: Vec<Vec<String>> =
        games.iter().map(|game| game.turns().map(spell).collect()).collect();
    let units = words.iter().map(|game| game.len() as u64).sum();
    let job = |name: &str, entrants| Job {
        name: name.into(),
        unit: "move",
        units,
        bytes: None,
        entrants,
    };
    vec![
        job("SAN read and play", reading(&games, &words)),
        job("SAN write and play", writing(&games, &words)),
    ]
}

fn reading(games: &[Game], words: &[Vec<String>]) -> Vec<Entrant> {
    let end = |index: usize| games[index].plies.last().map_or(Position::START, |&(_, end)| end);
    let ours = |words: &Vec<String>| {
        let mut position = Position::START;
        for word in words {
            position = san::parse_legal(&position, word).ok()?.play();
        }
        Some(position)
    };
    let shakmaty = |words: &Vec<String>| {
        let mut position = Chess::default();
        for word in words {
            let mv = SanPlus::from_ascii(word.as_bytes()).ok()?.san.to_move(&position).ok()?;
            position.play_unchecked(mv);
        }
        Some(position)
    };
    vec![
        Entrant::checked("bitfen", Team::Bitfen, words.to_vec(), ours, |index, found| {
            found == Some(end(index))
        }),
        Entrant::checked("shakmaty", Team::Yardstick, words.to_vec(), shakmaty, |index, found| {
            found.is_some_and(|found| spells(shakmaty_fen(&found), &end(index)))
        }),
    ]
}

fn writing(games: &[Game], words: &[Vec<String>]) -> Vec<Entrant> {
    let ours = |moves: &Vec<bitfen::Move>| {
        let (mut position, mut text) = (Position::START, String::with_capacity(8 * moves.len()));
        for &mv in moves {
            text += &san::write(&position, mv).unwrap();
            position = position.legal(mv).unwrap().play();
        }
        text
    };
    let shakmaty = |moves: &Vec<shakmaty::Move>| {
        let (mut position, mut text) = (Chess::default(), String::with_capacity(8 * moves.len()));
        for &mv in moves {
            SanPlus::from_move_and_play_unchecked(&mut position, mv).append_to_string(&mut text);
        }
        text
    };
    let is_right = |index: usize, text: String| text == words[index].concat();
    let moves = games.iter().map(|game| game.turns().map(|(_, mv)| mv).collect()).collect();
    vec![
        Entrant::checked("bitfen", Team::Bitfen, moves, ours, is_right),
        Entrant::checked(
            "shakmaty",
            Team::Yardstick,
            games.iter().map(shakmaty_moves).collect(),
            shakmaty,
            is_right,
        ),
    ]
}

fn shakmaty_moves(game: &Game) -> Vec<shakmaty::Move> {
    let mut position = Chess::default();
    let moves = game.turns().map(|(_, mv)| {
        let word: shakmaty::uci::UciMove =
            UciMove::new(mv, Variant::Standard).to_string().parse().unwrap();
        let mv = word.to_move(&position).unwrap();
        position.play_unchecked(mv);
        mv
    });
    moves.collect()
}
