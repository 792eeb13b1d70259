#!/usr/bin/env bash
# Fuzzes every parser at once for SECONDS (default 300), under ASan and UBSan. It needs clang with
# libFuzzer, and the library from `./run build`. Logs and findings go to build/fuzz.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
out=build/fuzz
mkdir -p $out
flags="-std=c++20 -gline-tables-only -Isrc -Itests -fno-sanitize-recover=all -fsanitize=fuzzer,address,undefined"
find src/model src/formats tests/fuzz -name '*.cpp' |
  xargs -P "$(getconf _NPROCESSORS_ONLN)" -I{} sh -c "clang++ $flags -c {} -o $out/\$(echo {} | tr / _).o"
# shellcheck disable=SC2086
clang++ $flags $out/*.o build/native/libwinmp.a -o $out/fuzzer
jobs=()
for corpus in tests/fuzz/corpus/*; do
  parser=${corpus##*/}
  mkdir -p "$out/$parser"
  PARSER=$parser nice $out/fuzzer -max_total_time="${1:-300}" -rss_limit_mb=4096 \
    -artifact_prefix="$out/$parser-" "$out/$parser" "$corpus" 2>"$out/$parser.log" &
  jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do wait "$job" || status=1; done
tail -n 1 $out/*.log
exit $status
