# Instruction counts against their budgets.

cargo bench --quiet -p bitfen-benches --bench instructions
# Each benchmark once, which also checks every result against the peers'.
cargo test --quiet --workspace --all-features --bench peers >/dev/null
