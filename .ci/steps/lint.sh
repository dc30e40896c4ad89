# Formatting, lints, feature sets and docs.

# Each release of Rust brings new lints, so on another compiler they are shown but do not fail.
deny=()
if on_claimed_compiler "failing on warnings from clippy and rustdoc"; then
  deny=(-D warnings)
fi

cargo fmt --all --check
cargo clippy --quiet --workspace --all-targets --all-features -- "${deny[@]}"
for package in fuzz .ci/probes; do
  cargo fmt --manifest-path "$package/Cargo.toml" --check
  CARGO_TARGET_DIR=target cargo clippy --quiet --locked --manifest-path "$package/Cargo.toml" \
    --all-targets -- "${deny[@]}"
done

for features in "" arbitrary; do
  cargo check --quiet -p bitfen-core --features "$features"
done
for features in "" arbitrary serde arbitrary,serde; do
  cargo check --quiet -p bitfen --features "$features"
done
cargo check --quiet -p bitfen-data

RUSTDOCFLAGS="${deny[*]}" cargo doc --quiet --no-deps --workspace --all-features
RUSTDOCFLAGS="${deny[*]}" cargo doc --quiet --no-deps -p bitfen

# shakmaty is GPL, so no published crate may depend on it, even for tests.
tree=$(cargo tree --workspace --exclude bitfen-benches --all-features --edges all --prefix none --format '{p} {l}')
if grep -E ' A?GPL' <<<"$tree"; then
  echo "a published crate depends on GPL code" >&2
  exit 1
fi

shellcheck --shell=bash .ci/run .ci/steps/*.sh fuzz/run
target/ci/python/bin/ruff check --no-cache .ci benches/python crates/bitfen-py
target/ci/python/bin/ruff format --no-cache --check .ci benches/python crates/bitfen-py
target/ci/python/bin/mypy --strict --cache-dir target/ci/mypy .ci/*.py .ci/release/*.py
