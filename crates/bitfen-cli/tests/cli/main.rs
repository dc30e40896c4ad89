//! The binary, run as a user runs it.

mod cases;
mod commands;
mod diagnostics;
mod formats;
mod large;
mod lines;
mod output;
mod suites;
mod support;
mod tables;
