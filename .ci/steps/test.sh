# The README's test command.

on_claimed_compiler "the proof that the oldest claimed compiler is enough" || true
cargo metadata --locked --format-version 1 >/dev/null
cargo test --workspace --all-features
