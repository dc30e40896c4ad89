# The README's test command.

on_claimed_compiler "the proof that the oldest claimed compiler is enough" || true
cargo metadata --locked --format-version 1 >/dev/null
cargo test --workspace --all-features

# It must need nothing but Rust, so it may not build the Python bindings.
built=$(cargo test --quiet --workspace --all-features --no-run --message-format json)
[[ $built == *shakmaty* && $built != *pyo3* ]]
