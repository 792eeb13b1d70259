#!/usr/bin/env bash
# run.sh [SECONDS [PARSER...]]: fuzzes each parser for that long (default 300), one on each core,
# under ASan and UBSan. It needs clang with libFuzzer, and the library from `./run build`.
# Logs and findings go to build/fuzz.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
export out=build/fuzz seconds=${1:-300}
parsers=("${@:2}")
((${#parsers[@]})) || mapfile -t parsers < <(ls tests/fuzz/corpus)
cores=$(getconf _NPROCESSORS_ONLN)
export flags="-std=c++20 -O1 -gline-tables-only -Isrc -Itests -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  -fno-sanitize-recover=all -fsanitize=fuzzer,address,undefined"

# shellcheck disable=SC2086
compile() { ${CMAKE_CXX_COMPILER_LAUNCHER:-} clang++ $flags -c "$1" -o "$out/${1//\//_}.o"; }

fuzz() {
  mkdir -p "$out/$1"
  PARSER=$1 $out/fuzzer -max_total_time="$seconds" -timeout=20 -rss_limit_mb=4096 \
    -artifact_prefix="$out/$1-" "$out/$1" "tests/fuzz/corpus/$1" 2>"$out/$1.log"
  local status=$?
  echo "$1: $(tail -n 1 "$out/$1.log")"
  return $status
}
export -f compile fuzz

mkdir -p $out
rm -f $out/*.o
find src/model src/policy src/settings src/formats tests/fuzz -name '*.cpp' | xargs -P "$cores" -I{} bash -c 'compile {}'
# shellcheck disable=SC2086
clang++ $flags $out/*.o build/native/libwinmp.a -o $out/fuzzer
printf '%s\n' "${parsers[@]}" | xargs -P "$cores" -I{} bash -c 'fuzz {}'
