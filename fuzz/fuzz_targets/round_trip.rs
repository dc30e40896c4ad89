//! Any setup reads back from what any kernel writes with any option.
#![no_main]

use bitfen::{
    Castling, CastlingNotation, EnPassantMode, FenText, Fields, Kernel, Reader, Setup, Writer,
};

libfuzzer_sys::fuzz_target!(|edited: Setup| {
    // Writing leaves out a right whose rook is on the wrong side of its king, and nothing else.
    let setup = bitfen::parse(bitfen::write(&edited)).unwrap();
    let lost = edited.castling().rights() - setup.castling().rights();
    assert_eq!(setup.castling(), edited.castling().without(lost));
    assert!(lost.is_empty() || edited.castling() != Castling::standard(edited.castling().rights()));
    let mut restored = setup;
    restored.set_castling(edited.castling());
    assert_eq!(restored, edited);

    for (mode, square) in [
        (EnPassantMode::Always, setup.en_passant()),
        (EnPassantMode::Pseudo, setup.pseudo_legal_en_passant()),
        (EnPassantMode::Legal, setup.legal_en_passant()),
    ] {
        let mut expected = setup;
        expected.set_en_passant(square).unwrap();
        for notation in [CastlingNotation::Xfen, CastlingNotation::Shredder] {
            let writer = Writer::new().en_passant(mode).castling(notation);
            let fen = writer.kernel(Kernel::PORTABLE).write(&setup);
            assert!(fen.len() <= FenText::MAX_LEN);
            for kernel in Kernel::available() {
                assert_eq!(Reader::new().kernel(kernel).parse(fen).unwrap().value, expected);
                for (fields, count) in [(Fields::Placement, 1), (Fields::Four, 4), (Fields::Six, 6)]
                {
                    let text = writer.kernel(kernel).fields(fields).write(&edited);
                    assert!(text.split(' ').eq(fen.split(' ').take(count)), "{kernel}");
                }
            }
        }
    }

    let placement = Writer::new().fields(Fields::Placement).write(&setup);
    let read = Reader::new().parse_placement(placement).unwrap();
    assert_eq!(read.value, Setup::from_mailbox(&setup.mailbox()));
    assert_eq!(setup.flipped().flipped(), setup);
});
