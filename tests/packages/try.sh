#!/usr/bin/env bash
# Solves an example with each of the four kinds of package, in empty folders outside the checkout.
# Two of them come from git, so they hold the last commit. The programs are those in the manual.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
commit=$(git -C "$root" rev-parse HEAD)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The first block of a language in a page of the manual.
snippet() { awk -v open="\`\`\`$2" '$0 == open {on = 1; next} on && /^```/ {exit} on' "$root/docs/$1"; }

enter() { echo "-- $1" && mkdir "$scratch/$1" && cd "$scratch/$1"; }

expected=$("$root/build/native/winmp" solve "$root/examples/two-states.json" --json)
try_command() { diff <(echo "$expected") <("$@" solve "$root/examples/two-states.json" --json); }

try_npm() {
  echo '{"private": true}' >package.json
  npm install --no-audit --no-fund "$1" >/dev/null
  snippet javascript.md js >main.mjs
  diff <(printf '0\n0\n') <(node main.mjs)
  try_command node_modules/.bin/winmp
  test -x node_modules/.bin/winmp-playground -a -f node_modules/winmp/build/site/index.html
}

# try_cmake LINES FLAG...
try_cmake() {
  snippet cpp.md cpp >main.cpp
  cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.20)
project(user CXX)
$1
add_executable(main main.cpp)
target_link_libraries(main PRIVATE winmp::winmp)
file(GENERATE OUTPUT command CONTENT \$<TARGET_FILE:winmp::cli>)
END
  cmake -G Ninja -B build "${@:2}" >/dev/null
  cmake --build build
  diff <(echo 0) <(build/main)
  try_command "$(cat build/command)"
}

try_tarball() {
  npm pack --silent --ignore-scripts "$root" >/dev/null
  try_npm ./winmp-*.tgz
}

try_git() { try_npm "git+file://$root#$commit"; }

try_installed() {
  cmake --install "$root/build/native" --prefix "$PWD/prefix" >/dev/null
  try_cmake 'find_package(winmp REQUIRED)' -DCMAKE_PREFIX_PATH="$PWD/prefix"
}

try_fetched() {
  try_cmake "include(FetchContent)
FetchContent_Declare(winmp GIT_REPOSITORY \"file://$root\" GIT_TAG $commit)
FetchContent_MakeAvailable(winmp)"
}

(($#)) || set -- tarball installed fetched git
for way; do
  enter "$way"
  "try_$way"
done
