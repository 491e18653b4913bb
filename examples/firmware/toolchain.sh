# Sourced by the scripts beside it. `cross_cargo TARGET COMMAND ARGS...` runs cargo for a bare-metal target: with
# rustup's target if it is installed, and otherwise by building `core` with Debian's rustc-web. AVR always takes that
# route, because no toolchain ships its `core`.

require() {
    command -v "$1" >/dev/null || { echo "error: $1 is missing; install $2" >&2; exit 1; }
}

# The path of a program in one of Debian's packages.
packaged() {
    dpkg -L "$1" 2>/dev/null | grep -m1 "bin/$2\$" ||
        { echo "error: no $2 for this target; run 'rustup target add', or install Debian's $1" >&2; return 1; }
}

cross_cargo() {
    local target=$1 command=$2
    shift 2
    if [[ -z ${USE_DEBIAN_RUST:-} ]] && rustup target list --installed 2>/dev/null | grep -qx "$target"; then
        cargo "$command" --target "$target" "$@"
        return
    fi
    local rustc cargo linker=()
    rustc=$(packaged rustc-web rustc) && cargo=$(packaged cargo-web cargo) || exit 1
    if [[ $target != avr-none ]]; then
        require ld.lld-22 lld-22
        linker=(--config "target.$target.linker='ld.lld-22'")
    fi
    local front=$cargo
    if [[ $command == clippy ]]; then
        # Left to itself, cargo would find rustup's clippy, which cannot read what this compiler writes.
        front=$(packaged rust-web-clippy cargo-clippy) || exit 1
    fi
    CARGO=$cargo RUSTC=$rustc RUSTC_BOOTSTRAP=1 "$front" "$command" \
        -Zbuild-std=core --target "$target" "${linker[@]}" "$@"
}
