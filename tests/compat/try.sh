#!/usr/bin/env bash
# try.sh BUILD CMAKE COMPILER: installs that build, and gives it the files of release 0.1.0 in this
# folder. None of them is to be edited.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$2" --install "$1" --prefix "$scratch" >/dev/null
cd "$scratch"

"$3" -std=c++20 -I include/winmp "$here/program.cpp" "$(find . -name libwinmp.a)" -pthread -o program
./program "$here"

cp "$here"/{model.json,converted.json,result.json,sweep.jsonl} .
value() { sed -n 's/^  "value": \(.\{11\}\).*/\1/p' "$1"; }
bin/winmp eval model.json result.json -o again.json >/dev/null
test -n "$(value result.json)"
diff <(value result.json) <(value again.json)
diff converted.json <(bin/winmp convert model.json)

# The sweep is resumed, not refused and not repeated.
bin/winmp sweep model.json -K 1..2 -d 2,4,5 -o sweep.jsonl 2>log
grep -q 'solved: 2, failed: 0, already there: 4' log
test "$(bin/winmp report sweep.jsonl --csv | wc -l)" = 7
