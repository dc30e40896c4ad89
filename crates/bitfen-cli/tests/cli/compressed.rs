//! gzip, zstd and bzip2.

use std::{fs, io::Read};

use crate::support::{MATCH, START, bitfen, clean, converted};

fn compressed(bytes: &[u8]) -> [(&'static str, Vec<u8>); 3] {
    let (mut gzip, mut bzip2) = (Vec::new(), Vec::new());
    flate2::read::GzEncoder::new(bytes, Default::default()).read_to_end(&mut gzip).unwrap();
    bzip2::read::BzEncoder::new(bytes, Default::default()).read_to_end(&mut bzip2).unwrap();
    [("gz", gzip), ("zst", zstd::encode_all(bytes, 0).unwrap()), ("bz2", bzip2)]
}

#[test]
fn joined_streams_are_all_read() {
    let line = format!("{START}\n");
    for (_, stream) in compressed(line.as_bytes()) {
        assert_eq!(clean(&["fmt"], stream.repeat(3)), line.repeat(3));
    }
}

#[test]
fn a_stream_that_is_cut_short_is_an_error() {
    for (name, stream) in compressed(MATCH.as_bytes()) {
        for len in [6, stream.len() / 2, stream.len() - 1] {
            let run = bitfen(&["check"], [&stream[..], &stream[..len]].concat());
            assert!(run.status == 2 && run.stderr.contains("cut short"), "{name}: {}", run.stderr);
        }
    }
}

#[test]
fn a_window_over_128_mib_is_refused() {
    let frame = |log: u8| [0x28, 0xb5, 0x2f, 0xfd, 0, (log - 10) << 3, 1, 0, 0];
    assert_eq!(bitfen(&["check"], frame(27)).status, 0);
    let run = bitfen(&["check"], frame(28));
    assert!(run.status == 2 && run.stderr.contains("over 128 MiB"), "{}", run.stderr);
}

#[test]
fn a_name_tells_the_format_inside_and_the_file_is_not_overwritten() {
    let (folder, viri) = (tempfile::tempdir().unwrap(), converted(&["--to", "viri"], MATCH));
    for (extension, stream) in compressed(&viri) {
        let path = folder.path().join(format!("games.vf.{extension}")).display().to_string();
        fs::write(&path, &stream).unwrap();
        assert_eq!(converted(&[&path, "--to", "viri"], ""), viri);
        assert_eq!(bitfen(&["fmt", &path, "--to", "fen", "-o", &path], "").status, 2);
        assert_eq!(fs::read(&path).unwrap(), stream);
    }
}

#[test]
fn a_record_that_starts_like_gzip_is_a_record() {
    let record =
        converted(&["--to", "marlin"], "4k3/8/8/8/8/3P4/PP1P3P/RNBQK3 w - - 0 1 | 5 | 0.5");
    assert_eq!(record[..3], [0x1f, 0x8b, 8]);
    assert_eq!(converted(&["--from", "marlin", "--to", "marlin"], &record), record);
}
