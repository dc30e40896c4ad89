//! How problems are worded and shown.

use serde_json::json;

use crate::support::{KINGS, ODD_KINGS, START, bitfen, command, json_lines, run};

#[test]
fn a_problem_is_underlined_and_the_fix_offered() {
    let run = bitfen(&["check"], format!("{START}\n4k3/8/8/8/8/8/8/4K1R1 w K - 0 1\n"));
    let expected = "\
error[castling-rights]: White's kingside castling right needs the king on e1 and its rook on h1
 --> <stdin>:2:25
  |
2 | 4k3/8/8/8/8/8/8/4K1R1 w K - 0 1
  |                         ^
  |
  = help: if this is Chess960, `--chess960` accepts it
  = help: `--repair` reads it as `4k3/8/8/8/8/8/8/4K1R1 w - - 0 1`

";
    assert_eq!((run.status, &*run.stdout), (1, expected));
    assert_eq!(run.stderr, "        1  error castling-rights\n2 positions, 1 bad\n");
}

#[test]
fn each_hint_names_its_option() {
    for (options, line, hint) in [
        (
            &["--strict"][..],
            ODD_KINGS,
            "without `--strict` it is read as `4k3/8/8/8/8/8/8/4K2R b K - 0 1`",
        ),
        (&["--strict"], KINGS, "`--from epd`"),
        (&[], "8/8/8/8/8/8/8/8 w - - 0 1", "`--syntax-only`"),
        (&["--from", "fen"], "k7/8/8/8/8/8/8/K7 w - - id x;", "without `--from`"),
        (&["--repair"], "4k3/8/8/8/8/8/8/4K1R1 w K - 0 1", "`--chess960` keeps"),
    ] {
        for format in ["human", "json"] {
            let run = bitfen(&[&["check", "--format", format], options].concat(), line);
            assert!(run.stdout.contains(hint), "{}", run.stdout);
        }
    }
}

#[test]
fn a_repair_and_an_assumed_side_are_warnings() {
    let run = bitfen(
        &["check", "--repair", "--format", "json"],
        format!("{ODD_KINGS}\nk7/8/8/8/8/8/8/K7\nk7/8/8/8/8/8/8/K7 w - e6"),
    );
    let problems = json_lines(&run.stdout);
    assert_eq!((run.status, problems.len()), (0, 2));
    let message =
        "no side to move is given; assumed White; it is read as `k7/8/8/8/8/8/8/K7 w - - 0 1`";
    assert_eq!(
        problems[0],
        json!({"file": "<stdin>", "line": 2, "column": 1, "severity": "warning", "code": "missing-side", "message": message})
    );
    assert_eq!(
        (&problems[1]["code"], &problems[1]["column"]),
        (&json!("en-passant-square"), &json!(23))
    );
}

#[test]
fn input_cannot_reach_the_terminal_raw() {
    let line = b"k7/8/8/8/8/8/8/K7 \x1b[2J\x07\xc2\x9b\xe2\x80\xae\xff - - 0 1";
    let shown = bitfen(&["check"], line).stdout;
    assert!(shown.contains(r"K7 \x1b[2J\x07\u{9b}\u{202e}\xff - - 0 1"), "{shown}");
    assert!(shown.bytes().all(|byte| byte == b'\n' || (b' '..=b'~').contains(&byte)));
}

#[test]
fn the_column_is_that_of_the_file_however_the_line_is_shown() {
    let shown = bitfen(&["check"], format!("{}{START} 7", "\t".repeat(500))).stdout;
    assert!(shown.contains("<stdin>:1:558\n") && shown.len() < 600, "{shown}");
}

#[test]
fn a_no_break_space_among_operations_is_named() {
    let shown = bitfen(&["check"], format!("{KINGS}\u{a0}bm Kd7;")).stdout;
    assert!(shown.starts_with(r"warning[operation]: `\u{a0}bm` is not an EPD opcode"), "{shown}");
}

#[test]
fn people_get_the_first_few_dozen_and_programs_get_all() {
    let input = "8/8\n".repeat(100_000);
    let run = bitfen(&["check"], &input);
    assert_eq!(run.stdout.matches("error[").count(), 30);
    assert!(
        run.stderr.starts_with("   100000  error rank-count\n99970 problems not shown"),
        "{}",
        run.stderr
    );
    assert_eq!(bitfen(&["check", "--format", "json"], &input).stdout.lines().count(), 100_000);
}

#[test]
fn no_color_wins_even_over_forced_color() {
    let is_colored = |variables: &[&str]| {
        run(command().arg("check").envs(variables.iter().map(|name| (name, "1"))), "x")
            .stdout
            .contains('\x1b')
    };
    assert!(
        !is_colored(&[])
            && is_colored(&["CLICOLOR_FORCE"])
            && !is_colored(&["CLICOLOR_FORCE", "NO_COLOR"])
    );
}
