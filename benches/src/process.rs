//! Running a command line that is being measured.

use std::process::{Command, Stdio};

/// What `bitfen` may take on two threads, whatever the size of its input.
pub const MEMORY_LIMIT_MIB: f64 = 64.0;

/// Runs `command`, which must succeed, with its output thrown away. Gives standard error.
pub fn run(command: &mut Command) -> String {
    let output = command.stdout(Stdio::null()).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{command:?}: {stderr}");
    stderr
}

/// The most memory that `command` takes, as GNU `time` tells it.
#[must_use]
pub fn peak_mib(command: &Command) -> f64 {
    let report = run(Command::new("time")
        .args(["-f", "%M"])
        .arg(command.get_program())
        .args(command.get_args()));
    report.lines().last().unwrap().parse::<f64>().unwrap() / 1024.0
}
