//! Perft to depth 4 from 40 positions: one thread, bulk counting and no hash table.

use super::{Entrant, Job, Team, shakmaty_load};

const DEPTH: u8 = 4;

pub(super) fn job(fens: &[&'static str]) -> Job {
    let fens = &fens[..fens.len().min(40)];
    let counts: Vec<u64> = fens.iter().map(|fen| bitfen::load(fen).unwrap().perft(DEPTH)).collect();
    let race = Race { fens, counts: &counts };
    let entrants = vec![
        race.enter(
            "bitfen",
            Team::Bitfen,
            |fen| bitfen::load(fen).ok(),
            |board| board.perft(DEPTH),
        ),
        race.enter("shakmaty", Team::Yardstick, shakmaty_load, |board| {
            shakmaty::perft(board, DEPTH.into())
        }),
        race.enter(
            "owlchess",
            Team::Yardstick,
            |fen| fen.parse().ok(),
            |board| owlchess(board, DEPTH),
        ),
        race.enter(
            "chess",
            Team::Yardstick,
            |fen| fen.parse().ok(),
            |board| chess::MoveGen::movegen_perft_test(board, DEPTH.into()) as u64,
        ),
        race.enter(
            "cozy-chess",
            Team::Yardstick,
            |fen| fen.parse().ok(),
            |board| cozy_chess(board, DEPTH),
        ),
        race.enter("gigachess", Team::Yardstick, gigachess, |board| board.perft(DEPTH.into())),
        race.enter("gigachess visitor", Team::Yardstick, gigachess, |board| {
            board.perft_visitor(DEPTH.into())
        }),
    ];
    Job { name: "perft".into(), unit: "node", units: counts.iter().sum(), bytes: None, entrants }
}

struct Race<'a> {
    fens: &'a [&'static str],
    counts: &'a [u64],
}

impl Race<'_> {
    fn enter<B: 'static>(
        &self,
        name: &str,
        team: Team,
        load: impl Fn(&str) -> Option<B>,
        perft: impl Fn(&B) -> u64 + 'static,
    ) -> Entrant {
        let boards = self.fens.iter().map(|fen| load(fen).unwrap()).collect();
        Entrant::checked(name, team, boards, perft, |index, count| count == self.counts[index])
    }
}

fn gigachess(fen: &str) -> Option<gigachess::Board> {
    gigachess::fen::parse_fen(fen).ok()
}

fn owlchess(board: &owlchess::Board, depth: u8) -> u64 {
    let moves = owlchess::movegen::legal::gen_all(board);
    match depth {
        1 => moves.len() as u64,
        _ => moves.iter().map(|&mv| owlchess(&board.make_move(mv).unwrap(), depth - 1)).sum(),
    }
}

fn cozy_chess(board: &cozy_chess::Board, depth: u8) -> u64 {
    let mut nodes = 0;
    board.generate_moves(|moves| {
        if depth == 1 {
            nodes += moves.len() as u64;
            return false;
        }
        for mv in moves {
            let mut child = board.clone();
            child.play_unchecked(mv);
            nodes += cozy_chess(&child, depth - 1);
        }
        false
    });
    nodes
}
