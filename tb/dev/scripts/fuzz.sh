#!/usr/bin/env bash
# fuzz.sh BUILD [SECONDS] [TARGET]: runs the fuzzers, one to a core. `./run fuzz` builds first, then
# calls this. Each keeps its corpus, its log and its findings in BUILD/fuzz/TARGET.
set -euo pipefail
build=$1 seconds=${2-60}
sources=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../tests/fuzz" && pwd)
mapfile -t targets < <(basename -s _fuzz.cpp "$sources"/*_fuzz.cpp)

if [[ ! $seconds =~ ^[1-9][0-9]*$ ]] || { (($# > 2)) && [[ ! -f $sources/$3_fuzz.cpp ]]; }; then
    echo "usage: ./run fuzz [SECONDS] [TARGET]; the targets are ${targets[*]}" >&2
    exit 2
fi
if (($# > 2)); then targets=("$3"); fi

# shellcheck disable=SC2317 # called through xargs
fuzz() {
    local work=$build/fuzz/$1
    mkdir -p "$work/corpus"
    if "$build/$1_fuzz" -max_total_time="$seconds" -timeout=20 -print_funcs=0 -artifact_prefix="$work/" \
        "$work/corpus" "$sources/seeds/$1" >"$work/log" 2>&1; then
        echo "$1: nothing found. $(tail -n 1 "$work/log")"
    else
        tail -n 40 "$work/log" >&2
        echo "$1: FAILED; see $work/log. Give $build/$1_fuzz the saved input to see it again."
        return 1
    fi
}

export -f fuzz
export build seconds sources
# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$0"' || exit 1
