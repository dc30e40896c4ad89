//! An EPD record reads back from what is written, and so does each of its position's moves.
#![no_main]

use bitfen::{Level, Reader, Variant, WriteError, Writer, epd::Epd, san};

libfuzzer_sys::fuzz_target!(|line: &[u8]| {
    let reader = Reader::new().level(Level::Repair).variant(Variant::Chess960);
    let Ok(reading) = Epd::parse(line, reader) else { return };
    let record = reading.value;

    let mut buffer = vec![0; 3 * line.len() + 200];
    let written = record.write(Writer::new(), &mut buffer).unwrap().as_bytes().to_vec();
    assert_same(&Epd::parse(&written, Reader::new()).unwrap().value, &record);
    let too_short = record.write(Writer::new(), &mut buffer[..written.len() - 1]);
    assert_eq!(too_short.err(), Some(WriteError::BufferTooSmall));

    let mut rebuilt = Epd::new(record.setup()).write(Writer::new(), &mut buffer).unwrap();
    if operations(&record)
        .into_iter()
        .all(|(opcode, operands)| rebuilt.push(opcode, operands).is_ok())
    {
        assert_same(&Epd::parse(rebuilt.as_bytes(), Reader::new()).unwrap().value, &record);
    }

    let Ok(position) =
        reader.check(record.setup(), reading.leniencies).map(|reading| reading.value)
    else {
        return;
    };
    for operation in record.operations() {
        for (index, mv) in operation.moves(&position).enumerate() {
            match mv {
                Ok(mv) => {
                    assert!(position.is_legal(mv) || (operation.opcode() == "pv" && index > 0))
                }
                Err(error) => {
                    assert!(line.get(error.span()).is_some() && error.to_string().is_ascii())
                }
            }
        }
    }
    for legal in &position.legal_moves() {
        assert_eq!(san::parse(&position, san::write(&position, *legal).unwrap()), Ok(*legal));
    }
});

fn assert_same(a: &Epd<'_>, b: &Epd<'_>) {
    assert_eq!((a.setup(), operations(a)), (b.setup(), operations(b)));
}

/// All but the counters, which the setup holds.
fn operations<'a>(record: &Epd<'a>) -> Vec<(&'a str, Vec<&'a [u8]>)> {
    let others =
        record.operations().filter(|operation| !matches!(operation.opcode(), "hmvc" | "fmvn"));
    others.map(|operation| (operation.opcode(), operation.operands().collect())).collect()
}
