//! The packed formats beside the crates that define them, byte for byte and back again.

use bitfen::{Color, EnPassantMode, Variant, Writer};
use bitfen_benches::{games::Game, training::Scored};
use bitfen_data::{bullet, marlin, viri};

fn games() -> Vec<Scored> {
    let variants = [Variant::Standard, Variant::Chess960];
    Scored::all(variants.into_iter().flat_map(|variant| Game::endless(11, variant).take(150)))
}

#[test]
fn viriformat_agrees() {
    for scored in games() {
        let mut ours = viri::header(&scored.game.start, scored.result, EnPassantMode::Pseudo)
            .unwrap()
            .to_vec();
        ours.extend(
            scored
                .game
                .turns()
                .zip(&scored.scores)
                .flat_map(|((_, mv), &score)| viri::ply(mv, score)),
        );
        ours.extend(viri::END);
        let theirs = scored.viri();
        assert_eq!(ours, theirs);

        let mut read = Vec::new();
        let result = viri::replay(&theirs, |ply| {
            read.extend(ply.mv.zip(ply.score).map(|turn| (*ply.position, turn)))
        });
        let expected = scored
            .game
            .turns()
            .zip(&scored.scores)
            .map(|((position, mv), &score)| (*position, (mv, score)));
        assert_eq!((result, read), (Ok(scored.result), expected.collect()));
    }
}

#[test]
fn marlinformat_agrees() {
    let fen = |position| Writer::new().en_passant(EnPassantMode::Pseudo).write(&position);
    for scored in games() {
        let theirs = scored.marlin();
        assert_eq!(theirs.len(), marlin::LEN * scored.scores.len());
        for (((&position, _), &score), record) in
            scored.game.turns().zip(&scored.scores).zip(theirs.as_chunks().0)
        {
            assert_eq!(
                marlin::encode(&position, score, scored.result, EnPassantMode::Pseudo),
                Ok(*record),
                "{position}"
            );
            let sample = marlin::decode(record).unwrap();
            assert_eq!(
                (fen(*sample.position.setup()), sample.score, sample.result),
                (fen(*position.setup()), score, scored.result)
            );
        }
    }
}

#[test]
fn bulletformat_agrees() {
    for scored in games() {
        let theirs = scored.bullet();
        assert_eq!(theirs.len(), bullet::LEN * scored.scores.len());
        for (((position, _), &score), record) in
            scored.game.turns().zip(&scored.scores).zip(theirs.as_chunks().0)
        {
            assert_eq!(bullet::encode(position, score, scored.result), Ok(*record), "{position}");
            let (seen, score) = match position.turn() {
                Color::White => (*position.setup(), score),
                Color::Black => (position.setup().flipped(), -score),
            };
            let sample = bullet::decode(record).unwrap();
            assert_eq!(sample.position.bitboards(), seen.bitboards());
            assert_eq!(
                (sample.score, sample.result),
                (score, scored.result.relative_to(position.turn()))
            );
        }
    }
}
