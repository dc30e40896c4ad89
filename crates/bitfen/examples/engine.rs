//! A small UCI engine to copy and start from: `cargo run --release --example engine`.
//!
//! bitfen does the position, the moves and the keys. The search counts material and no more.

use std::{
    io::{self, BufRead},
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use bitfen::{
    Color, Move, Position, Role, Variant,
    uci::{self, UciMove},
};

static STOP: AtomicBool = AtomicBool::new(false);

fn main() -> io::Result<()> {
    let mut variant = Variant::Standard;
    let mut game = Game::new();
    let mut search = None;

    // Lines are read as bytes, because a GUI need not send UTF-8.
    for line in io::stdin().lock().split(b'\n') {
        let line = line?;
        let text = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["uci"] => {
                println!("id name bitfen example\nid author The bitfen contributors");
                println!("option name UCI_Chess960 type check default false\nuciok");
            }
            ["isready"] => println!("readyok"),
            ["ucinewgame"] => game = Game::new(),
            ["setoption", "name", "uci_chess960", "value", "true"] => variant = Variant::Chess960,
            ["setoption", "name", "uci_chess960", "value", "false"] => variant = Variant::Standard,
            ["position", ..] => match Game::from_command(&line, variant) {
                Ok(new) => game = new,
                Err(error) => println!("info string error {}: {error}", error.code()),
            },
            ["go", "perft", ref rest @ ..] => match rest.first().map(|depth| depth.parse()) {
                Some(Ok(depth @ 1..)) => divide(&game.position, depth, variant),
                _ => println!("info string error command: `go perft` takes a depth from 1 to 255"),
            },
            ["go", ref words @ ..] => {
                finish(search.take(), Wait::ForLimit);
                let limits = Limits::parse(words, game.position.turn());
                let mut task = Search { keys: game.keys.clone(), limits, nodes: 0 };
                let wait = if limits.is_endless() { Wait::No } else { Wait::ForLimit };
                search = Some((thread::spawn(move || task.run(&game.position, variant)), wait));
            }
            ["stop"] => finish(search.take(), Wait::No),
            ["d"] => {
                let (position, fen) = (&game.position, bitfen::write(&game.position));
                println!("{position}\n\nFen: {fen}\nKey: {:016x}", position.polyglot_key());
            }
            ["quit"] => {
                finish(search.take(), Wait::No);
                break;
            }
            [] => {}
            _ => println!(
                "info string error command: cannot do `{}`",
                line.trim_ascii().escape_ascii()
            ),
        }
    }
    // Piped input has ended, but its last search still owes an answer.
    finish(search, Wait::ForLimit);
    Ok(())
}

#[derive(PartialEq)]
enum Wait {
    No,
    ForLimit,
}

/// Ends any search: at once, unless both it and the caller can wait for its limit.
fn finish(search: Option<(JoinHandle<()>, Wait)>, caller: Wait) {
    if let Some((thread, wait)) = search {
        STOP.store(wait == Wait::No || caller == Wait::No, Relaxed);
        thread.join().expect("the search does not panic");
        STOP.store(false, Relaxed);
    }
}

struct Game {
    position: Position,
    /// The key of every position so far, the current one last.
    keys: Vec<u64>,
}

impl Game {
    fn new() -> Self {
        Self { position: Position::START, keys: vec![Position::START.key()] }
    }

    fn from_command(line: &[u8], variant: Variant) -> Result<Self, bitfen::Error> {
        let mut keys = Vec::new();
        let command = uci::Command::parse(line, uci::READER.variant(variant))?;
        let reading = command.replay(|key| keys.push(key))?;
        for repair in reading.leniencies.repairs() {
            println!("info string repair {}: {repair}", repair.code());
        }
        Ok(Self { position: reading.value, keys })
    }
}

fn divide(position: &Position, depth: u8, variant: Variant) {
    let mut total = 0;
    for legal in position.legal_moves() {
        let nodes = legal.play().perft(depth - 1);
        println!("{}: {nodes}", UciMove::new(*legal, variant));
        total += nodes;
    }
    println!("\nNodes searched: {total}\n");
}

#[derive(Clone, Copy)]
struct Limits {
    depth: Option<u64>,
    nodes: Option<u64>,
    deadline: Option<Instant>,
}

impl Limits {
    fn parse(words: &[&str], turn: Color) -> Self {
        // A clock that has run out is sent as a negative number.
        let value = |name| {
            let pair = words.windows(2).find(|pair| pair[0] == name)?;
            Some(pair[1].parse::<i64>().ok()?.clamp(0, 1 << 40) as u64)
        };
        let (time, increment) = [("wtime", "winc"), ("btime", "binc")][turn.index()];
        let share =
            value(time).map(|left| (left / 30 + value(increment).unwrap_or(0) / 2).min(left / 2));
        let deadline =
            value("movetime").or(share).map(|ms| Instant::now() + Duration::from_millis(ms));
        Self { depth: value("depth"), nodes: value("nodes"), deadline }
    }

    /// Whether only `stop` ends the search, as after `go infinite`.
    fn is_endless(self) -> bool {
        self.depth.is_none() && self.nodes.is_none() && self.deadline.is_none()
    }
}

const MATE: i32 = 30_000;
const MAX_DEPTH: u64 = 64;

struct Search {
    keys: Vec<u64>,
    limits: Limits,
    nodes: u64,
}

impl Search {
    fn run(&mut self, position: &Position, variant: Variant) {
        let mut best = position.legal_moves().as_slice().first().copied();
        for depth in 1..=self.limits.depth.unwrap_or(MAX_DEPTH).clamp(1, MAX_DEPTH) {
            let Some((score, Some(mv))) = self.negamax(position, depth, 0, -MATE, MATE) else {
                break;
            };
            best = Some(mv);
            let score = match MATE - score.abs() {
                plies @ ..1000 => format!("mate {}", score.signum() * (plies + 1) / 2),
                _ => format!("cp {score}"),
            };
            println!(
                "info depth {depth} score {score} nodes {} pv {}",
                self.nodes,
                UciMove::new(mv, variant)
            );
        }
        while self.limits.is_endless() && !STOP.load(Relaxed) {
            thread::sleep(Duration::from_millis(1));
        }
        println!("bestmove {}", best.map_or(UciMove::Null, |mv| UciMove::new(mv, variant)));
    }

    /// The score and the best move, or `None` when the search has to stop.
    fn negamax(
        &mut self,
        position: &Position,
        depth: u64,
        ply: i32,
        mut alpha: i32,
        beta: i32,
    ) -> Option<(i32, Option<Move>)> {
        self.nodes += 1;
        if self.nodes.is_multiple_of(1024) && self.must_stop() {
            return None;
        }
        let mut moves = position.legal_moves();
        if moves.is_empty() {
            return Some((if position.is_check() { ply - MATE } else { 0 }, None));
        } else if ply > 0 && self.is_draw(position) {
            return Some((0, None));
        } else if depth == 0 {
            return Some((
                material(position, position.turn()) - material(position, !position.turn()),
                None,
            ));
        }

        moves.sort_by_key(|mv| !position.is_capture(mv));
        let mut best = None;
        for legal in &moves {
            let child = legal.play();
            self.keys.push(child.key());
            let reply = self.negamax(&child, depth - 1, ply + 1, -beta, -alpha);
            self.keys.pop();
            let score = -reply?.0;
            if score > alpha {
                (alpha, best) = (score, Some(*legal));
            }
            if alpha >= beta {
                break;
            }
        }
        Some((alpha, best))
    }

    /// A position that can be repeated once can be repeated twice.
    fn is_draw(&self, position: &Position) -> bool {
        position.occurrences(&self.keys) > 1
            || position.is_fifty_move_draw()
            || position.is_insufficient_material()
    }

    fn must_stop(&self) -> bool {
        STOP.load(Relaxed)
            || self.limits.nodes.is_some_and(|nodes| self.nodes >= nodes)
            || self.limits.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

fn material(position: &Position, color: Color) -> i32 {
    let values = Role::ALL.into_iter().zip([100, 300, 300, 500, 900, 0]);
    values.map(|(role, value)| value * position.pieces(color, role).count() as i32).sum()
}
