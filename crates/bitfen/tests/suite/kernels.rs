//! Every kernel gives what the reference parser gives, results and errors alike.

use bitfen::{CastlingNotation, Fields, Kernel, Level, Reader, Variant, Writer, epd::Epd};
use fastrand::Rng;

use crate::support::{fens_of_every_length, played_positions, random_setup};

#[track_caller]
pub fn assert_kernels_agree(text: &[u8]) {
    for reader in [Reader::new(), Reader::new().level(Level::Repair).variant(Variant::Chess960)] {
        let read = |kernel| {
            let reader = reader.kernel(kernel);
            let record =
                Epd::parse(text, reader).map(|record| (*record.value.setup(), record.leniencies));
            (reader.parse(text), reader.parse_prefix(text), record)
        };
        let expected = read(Kernel::REFERENCE);
        for kernel in Kernel::available().filter(|&kernel| kernel != Kernel::REFERENCE) {
            assert_eq!(read(kernel), expected, "{kernel} on \"{}\"", text.escape_ascii());
        }
        if reader == Reader::new() {
            assert_eq!(bitfen::parse(text), expected.0.map(|reading| reading.value));
        }
        if let Err(error) = expected.0 {
            assert!(text.get(error.span()).is_some());
        }
    }
}

/// FENs as files hold them, with and without counters and Chess960 castling.
fn realistic_lines() -> impl Iterator<Item = String> {
    let writers = [
        Writer::new(),
        Writer::new().fields(Fields::Four),
        Writer::new().castling(CastlingNotation::Shredder),
    ];
    let ends = ["", "\r\n", " bm e4;", " | 5 | 0.5", ";D1 20"].into_iter().cycle();
    let positions = played_positions(3).step_by(13).zip(writers.into_iter().cycle()).zip(ends);
    positions.map(|((position, writer), end)| format!("{}{end}", writer.write(&position)))
}

#[test]
fn on_valid_fens_of_every_length() {
    for fen in fens_of_every_length(1, 20) {
        assert!(bitfen::parse(&fen).is_ok(), "{fen}");
        assert_kernels_agree(fen.as_bytes());
    }
    realistic_lines().take(3000).for_each(|line| assert_kernels_agree(line.as_bytes()));
}

#[test]
fn on_single_byte_edits() {
    let mut rng = Rng::with_seed(2);
    let likely = b"pnbrqkPNBRQK0123456789//  --wbaheAH\t\0_;+";
    for fen in fens_of_every_length(2, 1).into_iter().chain(realistic_lines().take(60)) {
        let fen = fen.as_bytes();
        for at in 0..fen.len() {
            let (before, after) = fen.split_at(at);
            assert_kernels_agree(before);
            assert_kernels_agree(&[before, &after[1..]].concat());
            for byte in [rng.u8(..), after[0] ^ 1 << rng.u8(..8), likely[rng.usize(..likely.len())]]
            {
                assert_kernels_agree(&[before, &[byte], after].concat());
                assert_kernels_agree(&[before, &[byte], &after[1..]].concat());
            }
        }
    }
}

#[test]
fn on_every_byte_in_every_place() {
    for fen in [
        "r3k2r/8/1p6/3Pp3/8/5N2/8/R3K2R w KQkq e6 10 123",
        "1r2k1r1/8/8/8/8/8/7Q/1R2K1RR b Gb - 0 1",
        "4k3/8/8/8/8/8/8/4K2R w K -",
        "4k3/8/2p3p1/8/8/8/8/4K2R w K - 99 8",
    ] {
        for (at, byte) in (0..fen.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut edited = fen.as_bytes().to_vec();
            edited[at] = byte;
            assert_kernels_agree(&edited);
            edited.insert(at + 1, fen.as_bytes()[at]);
            assert_kernels_agree(&edited);
        }
    }
}

#[test]
fn on_counters_of_every_length() {
    let numbers = ["", "0", "7", "00", "09", "58", "100", "999", "0001", "9876", "65535", "123456"];
    for (halfmove, fullmove) in numbers.iter().flat_map(|first| numbers.map(|last| (first, last))) {
        for (en_passant, end) in [("-", ""), ("e3", ""), ("-", " \n"), ("e3", " 5"), ("-", ";")] {
            let fen = format!("4k3/8/8/8/4P3/8/8/4K3 b - {en_passant} {halfmove} {fullmove}{end}");
            assert_kernels_agree(fen.as_bytes());
        }
    }
}

#[test]
fn on_any_castling_letters() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..10_000 {
        let placement = Writer::new().fields(Fields::Placement).write(&random_setup(&mut rng));
        let letters: String = (0..rng.usize(1..=5))
            .filter_map(|_| rng.choice(*b"KQkqKQkqABCDEFGHabcdefgh-"))
            .map(char::from)
            .collect();
        let fen = format!("{placement} w {letters} - 0 1");
        assert_kernels_agree(fen.as_bytes());
        if let Ok(setup) = bitfen::parse(&fen) {
            for notation in [CastlingNotation::Xfen, CastlingNotation::Shredder] {
                assert_eq!(
                    bitfen::parse(Writer::new().castling(notation).write(&setup)),
                    Ok(setup),
                    "{fen}"
                );
            }
        }
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn the_best_kernel_is_the_one_that_the_cpu_allows() {
    let expected = if is_x86_feature_detected!("avx512vbmi2") && is_x86_feature_detected!("gfni") {
        "avx512"
    } else if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") {
        "avx2"
    } else {
        "portable"
    };
    assert_eq!(Kernel::best().name(), expected);
    assert_eq!(Kernel::available().next(), Some(Kernel::best()));
}

#[test]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
fn arm_has_neon_and_reads_with_the_portable_kernel() {
    let names: Vec<_> = Kernel::available().map(Kernel::name).collect();
    assert_eq!(names, ["portable", "neon", "reference"]);
    assert_eq!(Kernel::best(), Kernel::PORTABLE);
}
