# The command line for Windows and macOS.

debian_cargo build --quiet -Zbuild-std -p bitfen-cli --target x86_64-pc-windows-gnu
# Debian has no SDK for macOS, so nothing is linked, and the C of zstd is left out.
debian_cargo check --quiet -Zbuild-std -p bitfen-cli --target aarch64-apple-darwin \
  --config 'target.aarch64-apple-darwin.zstd.rustc-link-lib=["zstd"]'
