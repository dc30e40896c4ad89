//! Any bytes give an error, or a legal game that is written back as it came.
#![no_main]

use bitfen::{EnPassantMode, Position};
use bitfen_data::{GameResult, marlin, viri};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    test(bytes);
    // Chance seldom gives a good header.
    let header = viri::header(&Position::START, GameResult::Draw, EnPassantMode::Always).unwrap();
    test(&[&header, bytes, &viri::END].concat());
});

fn test(bytes: &[u8]) {
    let (mut plies, mut expected) = (Vec::new(), None::<Position>);
    let result = viri::replay(bytes, |ply| {
        assert!(expected.is_none_or(|expected| expected == *ply.position));
        let listed =
            |mv| ply.position.legal_moves().iter().find(|legal| **legal == mv).unwrap().play();
        expected = ply.mv.map(listed);
        plies.extend(ply.mv.zip(ply.score).map_or(viri::END, |(mv, score)| viri::ply(mv, score)));
    });
    match result {
        Ok(_) => assert_eq!(plies, bytes[marlin::LEN..viri::game_len(bytes).unwrap()]),
        Err(error) => assert!(bytes.get(error.span()).is_some() && !error.to_string().is_empty()),
    }
}
