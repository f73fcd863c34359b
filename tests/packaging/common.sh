# shellcheck shell=sh
# Sourced by the test scripts, which CMakeLists.txt gives their environment and a case to run.

set -eu
export here="$SOURCE/tests/packaging"
# Where a case takes the dev profile to save time, these save more.
export CARGO_PROFILE_DEV_DEBUG=0 CARGO_INCREMENTAL=0
soname=libdtnma_ari.so.${VERSION%%.*}
# The space finds paths that are not quoted.
scratch="$WORK/$(basename "$0" .sh) $*"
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

# copy_source DIRECTORY
copy_source() {
    mkdir "$1"
    for file in "$SOURCE"/* "$SOURCE/.gitignore"; do
        case ${file##*/} in
        target | build | build-*) ;;
        *) [ -e "$file/CMakeCache.txt" ] || cp -Rp "$file" "$1" ;;
        esac
    done
    rm -rf "$1/tests/fuzz/target" "$1/tests/fuzz/corpus"
}

# make_repository DIRECTORY: a repository of the files at hand, whether they are committed or not.
make_repository() {
    need git
    copy_source "$1"
    git init --quiet "$1"
    git -C "$1" symbolic-ref HEAD refs/heads/main
    git -C "$1" add .
    git -C "$1" -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
        commit --quiet --message Snapshot
}

# check_program PROGRAM shared|static: it is consumer/main.c, linked with that library.
check_program() {
    [ "$("$1")" = "$VERSION 820504" ] || fail "$1 does not work"
    linked=static
    if readelf -d "$1" | grep -q "NEEDED.*\[$soname\]"; then linked=shared; fi
    [ $linked = "$2" ] || fail "$1 is not linked with the $2 library"
}

# check_consumer [OPTION...]
check_consumer() {
    build_project "$here/consumer" consumer -DDTNMA_ARI_CARGO="$CARGO" --no-warn-unused-cli "$@"
    check_program consumer/with_shared shared
    check_program consumer/with_static static
}

# run_case NAME [ARGUMENT...]
run_case() {
    name=$1
    shift
    "case_$name" "$@"
}
