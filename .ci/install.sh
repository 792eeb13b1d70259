# For ./run: finds what a task needs and, on Debian and its kin, installs what is missing.

# A line is a group, a Debian package, and the command or header that shows that it is there.
requirements='
native g++ c++
native cmake cmake
native ninja-build ninja
native libeigen3-dev eigen3/Eigen/Core
native nlohmann-json3-dev nlohmann/json.hpp
native libcli11-dev CLI/CLI.hpp
wasm emscripten emcmake
node nodejs node
node npm npm
test libgtest-dev gtest/gtest.h
test libgmock-dev gmock/gmock.h
test libgmp-dev gmpxx.h
test python3 python3
test nodejs node
lint clang-format clang-format
lint clang-tidy clang-tidy
browser chromium chromium
browser firefox-esr firefox-esr
bench libbenchmark-dev benchmark/benchmark.h
'

is_present() {
  [[ $1 == */* || $1 == *.h ]] || { command -v "$1" >/dev/null; return; }
  local prefix
  for prefix in /usr /usr/local /opt/homebrew; do
    [[ ! -f $prefix/include/$1 ]] || return 0
  done
  return 1
}

# need GROUP...
need() {
  local group package sign missing=() as_root=()
  while read -r group package sign; do
    if [[ -n $group && " $* " == *" $group "* ]] && ! is_present "$sign"; then
      missing+=("$package")
    fi
  done <<<"$requirements"
  ((${#missing[@]})) || return 0

  if ! command -v apt-get >/dev/null; then
    echo "Install these (by their Debian names), then run this again: ${missing[*]}" >&2
    exit 1
  fi
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Run this as root, then try again: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  echo "Installing with ${as_root[*]:+sudo }apt-get: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

need_node_modules() {
  need node
  if ! node -e 'const [a, b] = process.versions.node.split(".").map(Number);
                process.exit(a > 20 || (a === 20 && b >= 19) ? 0 : 1)'; then
    # Debian 12 has Node 18. The npm package "node" is a newer one, which stays in build/.
    if [[ ! -x build/node/node_modules/.bin/node ]]; then
      echo "Installing Node 22 into build/node, as $(node --version) is too old"
      npm install --prefix build/node --no-audit --no-fund node@22
    fi
    PATH=$PWD/build/node/node_modules/.bin:$PATH
  fi
  if [[ ! -f node_modules/.package-lock.json || package-lock.json -nt node_modules/.package-lock.json ]]; then
    echo "Installing the npm packages of package-lock.json into node_modules/"
    npm ci --include=dev --ignore-scripts --no-audit --no-fund
  fi
}
