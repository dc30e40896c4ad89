//! Reading a buffer of training data.

use bitfen::Position;
use bitfen_data::{Error, GameResult, Sample, bullet, marlin, viri};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::{arrays::room_for, gil, options::choose, problem::Problem, row::Row, setups::Setups};

type Column<'py, T> = Bound<'py, PyArray1<T>>;

/// The positions in `bytes`, their scores, and White's half points.
#[pyfunction]
pub(crate) fn load_packed<'py>(
    bytes: PyReadonlyArray1<'py, u8>,
    format: &str,
) -> PyResult<(Setups, Column<'py, i16>, Column<'py, u8>)> {
    let formats = [("bullet", Format::Bullet), ("marlin", Format::Marlin), ("viri", Format::Viri)];
    let (py, format, bytes) = (bytes.py(), choose("format", format, &formats)?, bytes.as_slice()?);

    let most = bytes.len() / format.bytes_a_position();
    let mut samples =
        Samples { setups: room_for(most)?, scores: room_for(most)?, results: room_for(most)? };
    gil::share(py, most, || match format {
        Format::Bullet => samples.read_records(bytes, bullet::decode),
        Format::Marlin => samples.read_records(bytes, marlin::decode),
        Format::Viri => samples.read_games(bytes),
    })?;
    Ok((Setups(samples.setups), samples.scores.into_pyarray(py), samples.results.into_pyarray(py)))
}

#[derive(Clone, Copy)]
enum Format {
    Bullet,
    Marlin,
    Viri,
}

impl Format {
    const fn bytes_a_position(self) -> usize {
        match self {
            Self::Bullet => bullet::LEN,
            Self::Marlin => marlin::LEN,
            Self::Viri => viri::END.len(),
        }
    }
}

struct Samples {
    setups: Vec<Row>,
    scores: Vec<i16>,
    results: Vec<u8>,
}

impl Samples {
    fn read_records<const LEN: usize>(
        &mut self,
        bytes: &[u8],
        decode: impl Fn(&[u8; LEN]) -> Result<Sample, Error>,
    ) -> Result<(), Problem> {
        let (records, rest) = bytes.as_chunks();
        if !rest.is_empty() {
            let message = format!("the last record has {} bytes, not {LEN}", rest.len());
            return Err(Problem::new(records.len(), "truncated", message));
        }
        for (index, record) in records.iter().enumerate() {
            let sample = decode(record).map_err(|error| problem(index, index * LEN, &error))?;
            self.push(&sample.position, sample.score);
            self.give_result(sample.result);
        }
        Ok(())
    }

    /// A game's last position has no score, and is left out.
    fn read_games(&mut self, bytes: &[u8]) -> Result<(), Problem> {
        let (mut index, mut start) = (0, 0);
        while let rest @ [_, ..] = &bytes[start..] {
            let game = &rest[..viri::game_len(rest).unwrap_or(rest.len())];
            let result = viri::replay(game, |ply| {
                if let Some(score) = ply.score {
                    self.push(ply.position, score);
                }
            });
            self.give_result(result.map_err(|error| problem(index, start, &error))?);
            (index, start) = (index + 1, start + game.len());
        }
        Ok(())
    }

    fn push(&mut self, position: &Position, score: i16) {
        self.setups.push(Row::new(position));
        self.scores.push(score);
    }

    /// To every position that has none yet.
    fn give_result(&mut self, result: GameResult) {
        self.results.resize(self.setups.len(), result as u8);
    }
}

/// For the record or game at `index`, which begins at byte `start`.
fn problem(index: usize, start: usize, error: &Error) -> Problem {
    let at = start + error.span().start;
    Problem::new(index, error.code(), format_args!("{error}, at byte {at}"))
}
