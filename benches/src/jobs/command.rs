//! The `position` command. No peer has one, so each gets the loop that an engine would write
//! around its checked play.

use bitfen::{Position, Setup};
use shakmaty::{Position as _, zobrist::Zobrist64};

use super::{Entrant, Job, Team, shakmaty_fen, spells, spells_three_fields};

pub(super) fn job(commands: &[&'static str]) -> Job {
    let ends: Vec<Position> =
        commands.iter().map(|line| bitfen::uci::position(line).unwrap()).collect();
    let ours = |line: &&str| bitfen::uci::position(line).map(|position| (position.key(), position));
    let entrants = vec![
        Entrant::checked("bitfen", Team::Bitfen, commands.to_vec(), ours, |index, result| {
            result.is_ok_and(|(_, position)| position == ends[index])
        }),
        peer("shakmaty", commands, &ends, shakmaty, |(a, _), b| spells(shakmaty_fen(&a), b)),
        peer("owlchess", commands, &ends, owlchess, spells),
        peer("chess", commands, &ends, chess, spells_three_fields),
        peer("cozy-chess", commands, &ends, cozy_chess(), spells),
        peer("gigachess", commands, &ends, gigachess(), |a, b| spells(a.to_fen(), b)),
    ];
    let units = commands.iter().map(|line| moves(line).count() as u64).sum();
    let bytes = Some(commands.iter().map(|line| line.len() as u64).sum());
    Job { name: "position command".into(), unit: "move", units, bytes, entrants }
}

fn peer<B>(
    name: &str,
    commands: &[&'static str],
    ends: &[Position],
    replay: impl Fn(&str) -> Option<B> + 'static,
    agrees: impl Fn(B, &Setup) -> bool,
) -> Entrant {
    let check = |index: usize, end: Option<B>| end.is_some_and(|end| agrees(end, &ends[index]));
    Entrant::checked(name, Team::Yardstick, commands.to_vec(), move |line| replay(line), check)
}

fn moves(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace().skip(["position", "startpos", "moves"].len())
}

/// shakmaty keeps no key, and is only charged for the last position's.
fn shakmaty(line: &str) -> Option<(shakmaty::Chess, Zobrist64)> {
    let mut position = shakmaty::Chess::default();
    for word in moves(line) {
        let mv =
            shakmaty::uci::UciMove::from_ascii(word.as_bytes()).ok()?.to_move(&position).ok()?;
        position.play_unchecked(mv);
    }
    let key = position.zobrist_hash(shakmaty::EnPassantMode::Legal);
    Some((position, key))
}

fn owlchess(line: &str) -> Option<owlchess::Board> {
    use owlchess::moves::make::{Make, Uci};
    let mut board = owlchess::Board::initial();
    for word in moves(line) {
        Uci(word).make_raw(&mut board).ok()?;
    }
    Some(board)
}

fn chess(line: &str) -> Option<chess::Board> {
    moves(line).try_fold(chess::Board::default(), |board, word| {
        let mv = word.parse().ok().filter(|&mv| board.legal(mv))?;
        Some(board.make_move_new(mv))
    })
}

fn cozy_chess() -> impl Fn(&str) -> Option<cozy_chess::Board> {
    let start = cozy_chess::Board::default();
    move |line| {
        let mut board = start.clone();
        for word in moves(line) {
            board.try_play(cozy_chess::util::parse_uci_move(&board, word).ok()?).ok()?;
        }
        Some(board)
    }
}

/// gigachess reads no UCI, and castles by taking the rook.
fn gigachess() -> impl Fn(&str) -> Option<gigachess::Board> {
    use gigachess::{Move, Role, Square};
    let start = gigachess::Board::startpos();
    move |line| {
        let mut board = start;
        for word in moves(line) {
            let (from, mut to) =
                (Square::from_alg(word.get(..2)?)?, Square::from_alg(word.get(2..4)?)?);
            if from == board.king_square(board.turn()) && from.0.abs_diff(to.0) == 2 {
                to.0 = if to.0 > from.0 { from.0 + 3 } else { from.0 - 4 };
            }
            let promotion = match word.get(4..)? {
                "" => None,
                "n" => Some(Role::Knight),
                "b" => Some(Role::Bishop),
                "r" => Some(Role::Rook),
                "q" => Some(Role::Queen),
                _ => return None,
            };
            board.play_hashed(Move::new(from, to, promotion)).ok()?;
        }
        Some(board)
    }
}
