#!/usr/bin/env bash
# Installs what rebuilding the WebAssembly modules needs. Only work on the Rust code needs it.
set -euo pipefail

has_library_source() { [ -d "$("$1" --print sysroot 2>/dev/null)/lib/rustlib/src/rust/library" ]; }

install_from_debian() {
  [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null && apt-get update &&
    apt-get install -y --no-install-recommends \
      rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web lld-22
}

# Threads need the standard library rebuilt, and so a Rust with its source: Debian's for root, else rustup's.
has_library_source rustc || has_library_source /usr/bin/rustc ||
  install_from_debian || rustup component add rust-src clippy rustfmt

export PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' "$(dirname "$0")/../../Cargo.toml")
command -v wasm-pack >/dev/null || cargo install wasm-pack --locked --debug
[ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] ||
  cargo install wasm-bindgen-cli --version "$version" --bin wasm-bindgen --debug --force
