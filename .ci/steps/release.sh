# What was written against a release still works: its tests and examples on today's libraries, and
# its binary's results beside today's.

releases=(dfcb451)

cargo build --quiet --release
for release in "${releases[@]}"; do
  old=target/ci/releases/$release
  rm -rf "$old/then" "$old/now"
  mkdir -p "$old/then" "$old/now"
  git archive "$release" | tar -x -C "$old/then"

  cp -rp Cargo.toml Cargo.lock README.md benches crates "$old/now"
  cp -rp "$old/then/docs" "$old/then/README.md" "$old/now"
  for folder in bitfen-core/tests bitfen/tests bitfen/examples; do
    rm -rf "$old/now/crates/$folder"
    cp -rp "$old/then/crates/$folder" "$old/now/crates/$folder"
  done

  now=(--quiet --manifest-path "$old/now/Cargo.toml" --target-dir "$old/now-target" --all-features)
  cargo test "${now[@]}" -p bitfen-core -p bitfen --test '*'
  cargo test "${now[@]}" -p bitfen-docs --doc
  cargo build "${now[@]}" --profile test -p bitfen --examples
  target/ci/python/bin/python "$old/then/.ci/play_engine.py" "$old/now-target/debug/examples/engine"
  "$old/now-target/debug/examples/own_board" >/dev/null

  cargo build --quiet --locked -p bitfen-cli \
    --manifest-path "$old/then/Cargo.toml" --target-dir "$old/then-target"
  target/ci/python/bin/python .ci/release/compare.py "$old/then-target/debug/bitfen" target/release/bitfen
done
