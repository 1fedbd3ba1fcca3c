# shellcheck shell=bash
# Sourced by the other scripts: finds what is missing, says so, and installs it.

RISCV_TARGET=riscv32i-unknown-none-elf
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf '%s\n' "$*" >&2; }
fail() { say "error: $*"; exit 1; }
have() { command -v "$1" >/dev/null; }

as_root() {
  if [[ $(id -u) == 0 ]]; then "$@"
  elif have sudo; then sudo "$@"
  else fail "this needs root, and there is no sudo: $*"
  fi
}

update_package_lists() {
  [[ -n ${lists_updated:-} ]] || as_root apt-get update -qq >&2
  lists_updated=yes
}

apt_offers() {
  have apt-get && update_package_lists && apt-cache show "$1" >/dev/null 2>&1
}

# Each argument is TEST=PACKAGE. TEST is a command, or a file if it has a slash.
need() {
  local pair sign missing=()
  for pair; do
    sign=${pair%%=*}
    if [[ $sign == */* ]]; then compgen -G "$sign" >/dev/null || missing+=("${pair#*=}")
    else have "$sign" || missing+=("${pair#*=}")
    fi
  done
  ((${#missing[@]})) || return 0
  have apt-get || fail "please install these, by their Debian names: ${missing[*]}"
  say "Installing: ${missing[*]}"
  update_package_lists
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Whether this rustc has that path under its rustlib.
rust_has() {
  local sysroot
  sysroot=$("$1" --print sysroot 2>/dev/null) && compgen -G "$sysroot/lib/rustlib/$2" >/dev/null
}

need_rust() {
  cargo --version >/dev/null 2>&1 && return
  if ! have rustup && apt_offers cargo-web; then
    need /usr/bin/cargo=cargo-web /usr/bin/rustc=rustc-web "/etc/ssl/certs/ca-certificates.crt=ca-certificates"
  elif have rustup || apt_offers rustup; then
    need rustup=rustup
    say "Installing: the stable Rust toolchain"
    rustup default stable >&2
  else
    fail "please install Rust from https://rustup.rs"
  fi
}

# The same order as soft-core-fw/image/build/toolchain.rs.
need_riscv_toolchain() {
  rust_has rustc $RISCV_TARGET || rust_has rustc src/rust/library/core ||
    rust_has /usr/bin/rustc src/rust/library/core || install_target $RISCV_TARGET
  rust_has rustc '*/bin/rust-lld' || need /usr/bin/ld.lld=lld
}

# A target's compiled library, or the source to compile it from.
install_target() {
  # rustup needs no password, so an ordinary user who has it is not asked for one.
  if { [[ $(id -u) == 0 ]] || ! have rustup; } && apt_offers rust-web-src; then
    need /usr/bin/rustc=rustc-web /usr/bin/cargo=cargo-web /usr/lib/rustlib/src/rust/library=rust-web-src
  elif have rustup; then
    say "Installing: Rust's $1 target"
    rustup target add "$1" >&2
  else
    fail "please install Rust's $1 target, or its library source"
  fi
}

need_python() {
  python3 -c 'import ensurepip' 2>/dev/null || need '/usr/lib/python3*/ensurepip=python3-venv'
}

# The window loads these as it opens. A desktop has them already.
need_display_libraries() {
  need '/usr/lib*/*/libxkbcommon-x11.so.0=libxkbcommon-x11-0' '/usr/lib*/*/libX11-xcb.so.1=libx11-xcb1' \
    '/usr/lib*/*/libXcursor.so.1=libxcursor1' '/usr/lib*/*/libXi.so.6=libxi6'
}

need_version() {
  local version
  version=$("$1" --version | cut -d' ' -f2)
  printf '%s\n' "$2" "$version" | sort -CV || fail "$1 $2 or later is needed, and this is $version"
}

need_build_tools() {
  need c++=g++ verilator=verilator
  need_version verilator 5.006
  need_rust
  need_version rustc 1.89
  need_riscv_toolchain
}
