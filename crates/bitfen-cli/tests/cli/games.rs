//! Reading PGN, `.plain` and packed files.

use std::fs;

use crate::support::{MATCH, START, bitfen, clean, converted, json_lines, labels, problems};

#[test]
fn a_game_gives_every_position_of_its_main_line() {
    let fens = clean(&["convert", "--to", "fen"], MATCH);
    assert_eq!((fens.lines().count(), fens.lines().next()), (11, Some(START)));
    assert_eq!(
        fens.lines().last(),
        Some("rnbqkbnr/pppp1ppp/8/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R b KQkq - 1 2")
    );
    assert_eq!(bitfen(&["check"], MATCH).stderr, "11 positions, 2 games, 0 bad\n");
    let from_tag = format!("[FEN \"{START}\"]\n\n1. e4 *\n");
    assert_eq!(bitfen(&["check"], from_tag).stderr, "2 positions, 1 game, 0 bad\n");
}

#[test]
fn a_bad_game_is_placed_left_out_whole_and_kept() {
    let bad = "[Event \"c\"]\r\n\r\n1. e4 {+0.1/1} e5\r\n2. Ke3 1-0";
    let file = format!("{MATCH}{bad}\r\n\r\n{MATCH}");
    assert_eq!(problems(&[], &file), ["14:4 illegal-move"]);
    let folder = tempfile::tempdir().unwrap();
    let rejects = folder.path().join("bad.pgn").display().to_string();
    let run = bitfen(&["convert", "--to", "fen", "--rejects", &rejects], &file);
    assert_eq!((run.status, run.bytes), (1, converted(&["--to", "fen"], MATCH.repeat(2))));
    assert_eq!(fs::read_to_string(rejects).unwrap(), format!("{bad}\n\n"));
}

#[test]
fn a_game_over_4_mib_is_refused_and_the_run_goes_on() {
    let game = |len| format!("[Event \"c\"]\n\n1. e4 {{{}}} *\n\n", "x".repeat(len));
    assert_eq!(problems(&[], game(4_000_000)), [""; 0]);
    let file = game(4_200_000) + MATCH + "1. e5";
    assert_eq!(problems(&[], &file), ["1:1 too-long", "15:4 illegal-move"]);
    assert!(bitfen(&["check"], file).stderr.ends_with("11 positions, 4 games, 2 bad\n"));

    let viri = converted(&["--to", "viri"], MATCH);
    let file = [&viri[..32], &vec![1; 5 << 20], &[0; 4], &viri].concat();
    assert_eq!(bitfen(&["convert", "--from", "viri", "--to", "viri"], file).bytes, viri);
}

#[test]
fn a_very_long_game_is_whole_or_absent() {
    let moves =
        format!("1. {}", "Nf3 {+0.1/1} Nf6 {+0.1/1} Ng1 {+0.1/1} Ng8 {+0.1/1} ".repeat(10_000));
    assert_eq!(labels(&[], format!("{moves} 0-1")), ["10 | 0.0", "-10 | 0.0"].repeat(20_000));
    assert_eq!(bitfen(&["convert", "--to", "fen"], format!("{moves} Ke2 0-1")).stdout, "");
}

#[test]
fn a_file_that_is_cut_short_is_an_error() {
    assert_eq!(problems(&[], &MATCH[..MATCH.len() - 10]), ["9:43 truncated"]);
    assert_eq!(problems(&[], format!("fen {START}\nmove e2e4\nscore 5")), ["3:8 truncated"]);
    for (format, offset) in [("viri", 100), ("marlin", 224), ("bullet", 224)] {
        let file = converted(&["--to", format], MATCH);
        let run = bitfen(&["check", "--from", format, "--format", "json"], &file[..file.len() - 1]);
        let found = json_lines(&run.stdout);
        assert_eq!(
            (run.status, &found[0]["code"], &found[0]["offset"]),
            (1, &"truncated".into(), &offset.into())
        );
    }
}

#[test]
fn a_bad_record_is_placed_by_its_byte_and_the_run_goes_on() {
    let mut file = converted(&["--to", "marlin"], MATCH);
    file[62] = 9;
    let run = bitfen(&["convert", "--from", "marlin", "--to", "marlin"], &file);
    assert!(
        run.stderr.contains("<stdin>, at byte 62") && run.stderr.contains(" 09 "),
        "{}",
        run.stderr
    );
    assert_eq!((run.status, run.bytes), (1, [&file[..32], &file[64..]].concat()));
    assert!(bitfen(&["check"], &file).stderr.contains("`--from viri`"));
}

#[test]
fn plain_records_become_one_game_and_their_moves_are_tested() {
    let fens = clean(&["convert", "--to", "fen"], "1. e4 e5 *");
    let record =
        |(fen, (mv, result))| format!("fen {fen}\nmove {mv}\nscore 5\nply 0\nresult {result}\ne\n");
    let file: String = fens.lines().zip([("e2e4", 1), ("e7e5", -1)]).map(record).collect();
    assert_eq!(
        converted(&["--to", "viri"], &file),
        converted(&["--to", "viri"], "1. e4 {+.05/1} {+0.05/1} e5 {+0.05/1} 1-0")
    );
    assert_eq!(problems(&[], file.replace("e7e5", "e7e4")), ["8:6 illegal-move"]);
    assert_eq!(clean(&["fmt"], &file), file);
}

#[test]
fn only_commands_that_can_use_games_take_them() {
    for args in [&["fmt"][..], &["perft", "1", "--suite", "-"]] {
        let run = bitfen(args, MATCH);
        assert!(run.status == 2 && run.stderr.contains("bitfen convert"), "{}", run.stderr);
    }
}

#[test]
fn a_table_with_games_in_its_cells_is_a_table() {
    let table = format!("pgn,fen\n\"{{a game}}\n1. e4 e5 *\n\",{START}\n");
    assert_eq!(clean(&["convert", "--to", "fen"], table), format!("{START}\n"));
}
