# shellcheck shell=bash
# What fuzz/run and fuzz/smoke share.

cd "$(dirname "${BASH_SOURCE[0]}")" || exit
PATH=$PATH:$PWD/target/tools/bin

# logcf has no unsafe code, so it does without a sanitizer, and the stable toolchain suffices.
# Debug assertions and overflow checks are on. Tracing each comparison of two words would slow
# the arithmetic severalfold.
options=(--sanitizer none --no-trace-compares --codegen-units 16)

build() {
    if ! cargo fuzz --version >/dev/null 2>&1; then
        cargo install cargo-fuzz --version 0.13.2 --locked --debug --root target/tools
    fi
    cargo fuzz build "${options[@]}"
}

# Prints 256 pseudo-random bytes for a seed.
noise() {
    local state=$1 i escapes=
    for ((i = 0; i < 256; i++)); do
        state=$(((state * 1103515245 + 12345) % 2147483648))
        printf -v escapes '%s\\x%02x' "$escapes" $((state >> 16 & 255))
    done
    printf '%b' "$escapes"
}

# fuzz TARGET CORPUS [LIBFUZZER-FLAG...]
fuzz() {
    local target=$1 corpus=$2 n
    shift 2
    echo "fuzzing $target"
    mkdir -p "$corpus"
    # The bytes are choices, and a short input only makes the first ones. So start with long ones.
    for n in {1..100}; do
        noise "$n" >"$corpus/start-$n"
    done
    cargo fuzz run "${options[@]}" "$target" "$corpus" -- \
        -max_len=512 -len_control=0 -timeout=120 -print_final_stats=1 "$@"
}
