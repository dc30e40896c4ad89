# Instruction counts against their budgets.

if on_claimed_compiler "the instruction budgets"; then
  cargo bench --quiet -p bitfen-benches --no-default-features --bench instructions
fi
# Each benchmark once, which also checks every result against the peers'.
cargo test --quiet --workspace --all-features --bench peers >/dev/null
