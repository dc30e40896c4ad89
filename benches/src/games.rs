//! Seeded random games.

use std::{collections::HashSet, iter};

use bitfen::{Move, Position, Variant, uci::UciMove};
use fastrand::Rng;

/// A game that ends by the rules, or after at most 200 plies.
#[derive(Debug)]
pub struct Game {
    /// The first position.
    pub start: Position,
    /// Each move, and the position after it.
    pub plies: Vec<(Move, Position)>,
}

impl Game {
    /// Endless games. Half of those in Chess960 are double Chess960.
    pub fn endless(seed: u64, variant: Variant) -> impl Iterator<Item = Self> {
        let mut rng = Rng::with_seed(seed);
        iter::repeat_with(move || {
            let white = if variant == Variant::Standard { 518 } else { rng.u16(..960) };
            let black =
                if variant == Variant::Standard || rng.bool() { white } else { rng.u16(..960) };
            Self::play(Position::double_chess960(white, black).unwrap(), &mut rng)
        })
    }

    /// The game of a `position startpos moves …` command.
    #[must_use]
    pub fn of_command(line: &str) -> Self {
        let mut position = Position::START;
        let plies = line.split_ascii_whitespace().skip(3).map(|word| {
            let mv =
                word.parse::<UciMove>().unwrap().to_move(&position, Variant::Standard).unwrap();
            position = position.legal(mv).unwrap().play();
            (mv, position)
        });
        Self { start: Position::START, plies: plies.collect() }
    }

    /// Each move, with the position before it.
    pub fn turns(&self) -> impl Iterator<Item = (&Position, Move)> {
        let positions = iter::once(&self.start).chain(self.plies.iter().map(|(_, after)| after));
        positions.zip(self.plies.iter().map(|&(mv, _)| mv))
    }

    fn play(start: Position, rng: &mut Rng) -> Self {
        let (mut position, mut plies) = (start, Vec::new());
        for _ in 0..rng.usize(20..=200) {
            let mut moves = position.legal_moves();
            if moves.is_empty() || position.halfmove_clock() >= 99 {
                break;
            }
            // Left to chance, a game would hardly ever castle or reach an ending.
            let is_lively = |mv: Move| position.is_capture(mv) || mv.castling_side().is_some();
            if rng.u8(..3) == 0 && moves.iter().any(|legal| is_lively(*legal)) {
                moves.retain(is_lively);
            }
            let chosen = moves.get(rng.usize(..moves.len())).unwrap();
            plies.push((*chosen, chosen.play()));
            position = plies[plies.len() - 1].1;
        }
        Self { start, plies }
    }

    /// The moves as a UCI client sends them, each after a space.
    #[must_use]
    pub fn uci_moves(&self, variant: Variant) -> String {
        self.plies.iter().map(|&(mv, _)| format!(" {}", UciMove::new(mv, variant))).collect()
    }
}

/// Distinct positions from all phases of many games, shuffled.
#[must_use]
pub fn positions(seed: u64, variant: Variant, count: usize) -> Vec<Position> {
    let mut rng = Rng::with_seed(seed);
    let mut seen = HashSet::new();
    let all =
        Game::endless(seed, variant).flat_map(|game| game.plies).map(|(_, position)| position);
    let sampled = all.filter(|position| rng.u8(..4) == 0 && seen.insert(position.key()));
    let mut positions: Vec<_> = sampled.take(count).collect();
    rng.shuffle(&mut positions);
    positions
}
