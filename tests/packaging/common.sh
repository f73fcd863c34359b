# shellcheck shell=sh
# Sourced by the test scripts, which CMakeLists.txt gives their environment and a case to run.

set -eu
export here="$SOURCE/tests/packaging"
# The space finds paths that are not quoted.
scratch="$WORK/$1 case"
rm -rf "$scratch"
mkdir -p "$scratch"
cd "$scratch"

fail() {
    echo "Failed: $*" >&2
    exit 1
}

need() {
    "$1" --version >/dev/null 2>&1 || { echo "Skipped: there is no $1" && exit 77; }
}

# at_most WHAT BYTES LIMIT
at_most() {
    echo "$1: $2 bytes, of at most $3"
    [ "$2" -gt 0 ] || fail "nothing was measured"
    [ "$2" -le "$3" ] || fail "$1 is too large"
}

# build_project SOURCE BUILD [OPTION...]
build_project() {
    from=$1 into=$2
    shift 2
    "$CMAKE" -S "$from" -B "$into" "$@"
    "$CMAKE" --build "$into"
}
