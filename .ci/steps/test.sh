# The README's test command, on the oldest compiler that the crates claim.

claimed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
if [[ ${CI:-} == true && $(rustc --version) != "rustc $claimed."* ]]; then
  echo "rust-version is $claimed, which $(rustc --version) cannot vouch for" >&2
  exit 1
fi

cargo metadata --locked --format-version 1 >/dev/null
cargo test --workspace --all-features
