# Other targets and older CPUs.

suite=$(cargo test --quiet --workspace --all-features --test suite --no-run --message-format json |
  sed -n 's/.*"executable":"\([^"]*suite[^"]*\)".*/\1/p')
# Haswell has no AVX-512, and Nehalem no AVX2 or BMI. A test checks which kernel each one gets.
for cpu in Haswell Nehalem; do
  qemu-x86_64 -cpu "$cpu" "$suite" --quiet 2> >(grep -v "TCG doesn't support" >&2)
done

# A build for this CPU has one copy of each hot path, and is other code than a default build.
RUSTFLAGS="-C target-cpu=native" CARGO_TARGET_DIR=target/ci/native CARGO_PROFILE_TEST_DEBUG=false \
  cargo test --quiet -p bitfen --test suite

debian_cargo() {
  RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target/ci/cross /usr/bin/cargo "$@"
}

RUSTFLAGS="-D warnings" debian_cargo build --quiet -Zbuild-std=core -p bitfen-core -p bitfen -p bitfen-data \
  --features bitfen/serde \
  --target thumbv7em-none-eabihf --target wasm32-unknown-unknown --target x86_64-unknown-none

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
export CARGO_PROFILE_TEST_DEBUG=false
debian_cargo test --quiet -Zbuild-std -p bitfen-core -p bitfen -p bitfen-data --all-features --tests \
  --target aarch64-unknown-linux-gnu
