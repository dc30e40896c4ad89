//! On any bytes every kernel equals the reference, and an error's span lies inside the input.
#![no_main]

use bitfen::{Kernel, Level, Reader, Variant, epd::Epd};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let (standard, chess960) = (Variant::Standard, Variant::Chess960);
    for (level, variant) in
        [(Level::Strict, standard), (Level::Tolerant, chess960), (Level::Repair, standard)]
    {
        let read = |kernel| {
            let reader = Reader::new().level(level).variant(variant).kernel(kernel);
            let record =
                Epd::parse(text, reader).map(|record| (*record.value.setup(), record.leniencies));
            (reader.parse(text), reader.parse_prefix(text), record)
        };
        let (whole, prefix, record) = read(Kernel::REFERENCE);
        for kernel in Kernel::available().filter(|&kernel| kernel != Kernel::REFERENCE) {
            assert_eq!(read(kernel), (whole, prefix, record), "{kernel}");
        }
        if level == Level::Strict {
            assert_eq!(bitfen::parse(text), whole.map(|reading| reading.value));
        }

        let placement = Reader::new().level(level).parse_placement(text);
        for error in
            [whole.err(), prefix.err(), record.err(), placement.err()].into_iter().flatten()
        {
            assert!(text.get(error.span()).is_some());
            assert!(str::from_utf8(text).ok().is_none_or(|text| text.get(error.span()).is_some()));
            assert!(error.to_string().bytes().all(|byte| (b' '..=b'~').contains(&byte)));
        }
    }
});
