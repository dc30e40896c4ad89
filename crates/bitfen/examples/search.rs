//! A search to learn from: `cargo run --release --example search -- DEPTH "<a FEN>"`.
//!
//! It is alpha-beta with quiescence, a hash table, null moves, staged picking, exchange evaluation,
//! and an evaluation that is kept up from each move's changes. `engine.rs` has the UCI side.

use std::{env, error::Error, time::Instant};

use bitfen::{Color, History, LegalMove, Move, Picker, Piece, Position, Repetition, Role, Square};

const VALUES: [i32; 6] = [100, 300, 320, 500, 900, 0];
const MATE: i32 = 30_000;
const MAX_PLY: usize = 100;
/// Puts a capture that holds its own above every quiet move, and a losing one below.
const GOOD: i32 = 1 << 30;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1);
    let depth: u8 = arguments.next().map_or(Ok(8), |depth| depth.parse())?;
    let position = arguments.next().map_or(Ok(Position::START), bitfen::load)?;

    let (root, mut search, started) = (Node::new(position), Search::new(), Instant::now());
    search.history.push(position.key());
    for depth in 1..=depth.into() {
        let score = search.negamax(&root, depth, 0, -MATE, MATE);
        let best = search.best.map_or("none".into(), |mv| mv.to_string());
        let (nodes, time) = (search.nodes, started.elapsed().as_millis());
        println!("depth {depth} score {score} nodes {nodes} time {time} move {best}");
    }
    Ok(())
}

/// A position and its evaluation. A network's accumulator would be kept up the same way.
struct Node {
    position: Position,
    white_lead: i32,
}

impl Node {
    fn new(position: Position) -> Self {
        let pieces = position.occupied().iter().filter_map(|at| Some((position.piece_at(at)?, at)));
        Self { white_lead: pieces.map(worth).sum(), position }
    }

    fn after(&self, legal: LegalMove<'_>) -> Self {
        let changes = legal.changes();
        let sum = |pieces: &[(Piece, Square)]| pieces.iter().copied().map(worth).sum::<i32>();
        let white_lead = self.white_lead + sum(changes.added()) - sum(changes.removed());
        Self { position: legal.play(), white_lead }
    }

    fn evaluate(&self) -> i32 {
        if self.position.turn() == Color::White { self.white_lead } else { -self.white_lead }
    }
}

/// A piece's value and a little for the centre, from White's side.
fn worth((piece, square): (Piece, Square)) -> i32 {
    let from_edge = |index: usize| index.min(7 - index) as i32;
    let centre = from_edge(square.file().index()) + from_edge(square.rank().index());
    let value = if piece.role == Role::King { 0 } else { VALUES[piece.role.index()] + 4 * centre };
    if piece.color == Color::White { value } else { -value }
}

/// The most valuable victim first, then the least valuable attacker.
fn noisy_score(legal: LegalMove<'_>) -> i32 {
    let gains = legal.captured().map(|piece| piece.role).into_iter().chain(legal.promotion());
    let order = gains.map(|role| VALUES[role.index()]).sum::<i32>() - legal.moved().role as i32;
    if legal.wins_at_least(0, &VALUES) { order + GOOD } else { order - GOOD }
}

struct Search {
    table: Table,
    history: History,
    /// How well each piece's quiet move to each square has done.
    successes: [[i32; 64]; 12],
    best: Option<Move>,
    nodes: u64,
}

impl Search {
    fn new() -> Self {
        let table = Table(vec![Entry::default(); 1 << 20]);
        Self { table, history: History::new(), successes: [[0; 64]; 12], best: None, nodes: 0 }
    }

    fn negamax(&mut self, node: &Node, depth: i32, ply: usize, mut alpha: i32, beta: i32) -> i32 {
        let position = &node.position;
        if ply > 0 {
            let repeats = self.history.repetition(position, ply).is_some_and(Repetition::is_draw);
            if repeats || position.is_fifty_move_draw() || position.is_insufficient_material() {
                return 0;
            }
            // A side that can repeat has at least a draw.
            if alpha < 0
                && self.history.upcoming_repetition(position, ply).is_some_and(Repetition::is_draw)
            {
                alpha = 0;
            }
        }
        if alpha >= beta {
            return alpha;
        } else if depth <= 0 || ply >= MAX_PLY {
            return self.quiesce(node, ply, alpha, beta);
        }
        self.nodes += 1;

        let entry = self.table.get(position.key());
        if ply > 0
            && let Some(score) = entry.and_then(|entry| entry.decides(depth, alpha, beta))
        {
            return score;
        } else if ply > 0 && depth > 2 && self.passing_is_enough(node, depth, ply, beta) {
            return beta;
        }

        // The stored move is tested once, and if it cuts off no move is ever listed.
        let stored = entry.and_then(|entry| position.legal(entry.mv));
        let (mut first, mut picker) = (stored, Picker::new(position));
        let (mut best, mut best_move, old_alpha) = (ply as i32 - MATE, None, alpha);
        while let Some(legal) = first.take().or_else(|| self.next_move(&mut picker)) {
            if best_move.is_some() && Some(*legal) == stored.as_deref().copied() {
                continue;
            }
            self.table.prefetch(legal.key_after());
            let is_forcing = legal.gives_check() && legal.wins_at_least(0, &VALUES);
            let child_depth = depth - 1 + i32::from(is_forcing && depth == 1);
            let child = node.after(legal);
            self.history.push(child.position.key());
            let score = -self.negamax(&child, child_depth, ply + 1, -beta, -alpha);
            self.history.pop();

            if score > best {
                (best, best_move, alpha) = (score, Some(*legal), alpha.max(score));
            }
            if alpha >= beta {
                if legal.captured().is_none() {
                    let success = &mut self.successes[legal.moved().index()][legal.to().index()];
                    *success = (*success + depth * depth).min(GOOD / 2);
                }
                break;
            }
        }

        let Some(mv) = best_move else { return if position.is_check() { best } else { 0 } };
        if ply == 0 {
            self.best = best_move;
        }
        let (lower, upper) =
            (if best > old_alpha { best } else { -MATE }, if best < beta { alpha } else { MATE });
        self.table.put(Entry { key: position.key(), mv, depth, lower, upper });
        best.max(old_alpha)
    }

    /// Good captures, then quiet moves, then losing captures. Each stage is listed only when due.
    fn next_move<'a>(&self, picker: &'a mut Picker) -> Option<LegalMove<'a>> {
        picker.add_noisy(noisy_score);
        if picker.best_score() < Some(0) {
            picker.add_quiet(|legal| self.successes[legal.moved().index()][legal.to().index()]);
        }
        picker.pick()
    }

    fn passing_is_enough(&mut self, node: &Node, depth: i32, ply: usize, beta: i32) -> bool {
        let position = &node.position;
        // With only a king and pawns, having to move is often the trouble.
        let pieces = position.by_color(position.turn()) - position.by_role(Role::Pawn);
        let passed = position.play_null().filter(|_| pieces.count() > 1 && node.evaluate() >= beta);
        passed.is_some_and(|position| {
            self.history.push_null(position.key());
            let score =
                -self.negamax(&Node { position, ..*node }, depth - 3, ply + 1, -beta, 1 - beta);
            self.history.pop();
            score >= beta
        })
    }

    /// Plays out the captures that do not lose material, and every answer to a check.
    fn quiesce(&mut self, node: &Node, ply: usize, mut alpha: i32, beta: i32) -> i32 {
        self.nodes += 1;
        let is_check = node.position.is_check() && ply < MAX_PLY;
        alpha = alpha.max(if is_check { ply as i32 - MATE } else { node.evaluate() });
        if alpha >= beta {
            return alpha;
        }
        let mut picker = Picker::new(&node.position);
        picker.add_noisy(noisy_score);
        if is_check {
            picker.add_quiet(|_| 0);
        }
        while alpha < beta && (is_check || picker.best_score() > Some(0)) {
            let Some(legal) = picker.pick() else { break };
            alpha = alpha.max(-self.quiesce(&node.after(legal), ply + 1, -beta, -alpha));
        }
        alpha
    }
}

struct Table(Vec<Entry>);

/// A position's best move, and the bounds on its score.
#[derive(Clone, Copy, Default)]
struct Entry {
    key: u64,
    mv: Move,
    depth: i32,
    lower: i32,
    upper: i32,
}

impl Entry {
    /// A mate's score depends on the ply, so this simple table leaves mates to the search.
    fn decides(self, depth: i32, alpha: i32, beta: i32) -> Option<i32> {
        let score = if self.lower >= beta { self.lower } else { self.upper };
        let is_enough = self.lower >= beta || self.upper <= alpha || self.lower == self.upper;
        (self.depth >= depth && is_enough && score.abs() < MATE - 1000).then_some(score)
    }
}

impl Table {
    fn index(&self, key: u64) -> usize {
        key as usize & (self.0.len() - 1)
    }

    fn get(&self, key: u64) -> Option<Entry> {
        Some(self.0[self.index(key)]).filter(|entry| entry.key == key)
    }

    fn put(&mut self, entry: Entry) {
        let index = self.index(entry.key);
        self.0[index] = entry;
    }

    /// Starts to fetch an entry, which then arrives while its move is being made.
    fn prefetch(&self, key: u64) {
        let _entry = &raw const self.0[self.index(key)];
        #[cfg(target_arch = "x86_64")]
        #[allow(unsafe_code)]
        // SAFETY: every x86-64 CPU has this instruction, and it is only a hint.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(_entry.cast());
        }
    }
}
