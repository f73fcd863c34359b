#!/bin/sh
# The smallest library, with one more function that panics, as each toolchain builds it.
# shellcheck source=tests/packaging/common.sh
. "$SOURCE/tests/packaging/common.sh"

# The cases share this source and cargo's directory, so the Rust code is compiled once.
faulty=$WORK/faulty

case_prepare() {
    rm -rf "$faulty"
    copy_source "$faulty"
    cat "$here/fault/export.rs" >>"$faulty/src/ffi/mod.rs"
    echo 'dtnma_status_t dtnma_fault(size_t index);' >>"$faulty/include/dtnma_ari.h"
    "$(dirname "$CARGO")/rustc" --edition 2024 --crate-type staticlib "$here/fault/neighbour.rs" \
        -o "$WORK/neighbour.a"
}

# build_faulty [OPTION...]
build_faulty() {
    build_project "$faulty" library -DDTNMA_ARI_CARGO="$CARGO" \
        -DDTNMA_ARI_CARGO_TARGET_DIR="$WORK/cargo-faulty" \
        -DDTNMA_ARI_TEXT=OFF -DDTNMA_ARI_AMP=OFF -DDTNMA_ARI_ADM=OFF "$@"
}

# check_panic ARGUMENT...: a program that is linked with these gets a status for a panic.
check_panic() {
    "$CC" "$here/fault/main.c" -I"$faulty/include" "$@" -lpthread -ldl -lm -o program
    output=$(LD_LIBRARY_PATH=library ./program 2>/dev/null)
    [ "$output" = "internal fault;internal fault;success;" ] || fail "$* gave $output"
}

# case_with COMPILER LINKER
case_with() {
    need "$1"
    need "ld.$2"
    export CC="$1" LDFLAGS="-fuse-ld=$2"
    build_faulty -DCMAKE_LINKER="$(command -v "ld.$2")"

    nm -g --defined-only library/libdtnma_ari.a >symbols
    nm -D --defined-only library/libdtnma_ari.so >>symbols
    if grep ' [B-Zuvw] ' symbols | grep -Ev ' (ari|dtnma|ipn)_'; then fail "these are not hidden"; fi
    grep -q ' ari_decode_cbor@@DTNMA_ARI_0.1$' symbols || fail "a released function has moved"
    grep -q ' dtnma_fault@@DTNMA_ARI_0.3$' symbols || fail "a new function has no version"

    check_panic "$LDFLAGS" library/libdtnma_ari.so
    check_panic "$LDFLAGS" -DNEIGHBOUR library/libdtnma_ari.a "$WORK/neighbour.a"
    check_panic "$LDFLAGS" -DNEIGHBOUR "$WORK/neighbour.a" library/libdtnma_ari.a -Wl,--gc-sections
}

case_flight() {
    build_faulty -DDTNMA_ARI_FLIGHT=ON
    "$CC" "$here/fault/main.c" -I"$faulty/include" library/libdtnma_ari.a -o program
    status=0
    timeout 60 ./program || status=$?
    [ "$(kill -l $status)" = ILL ] || fail "the flight library ended with $status"
}

case_debug_info() {
    build_faulty -DCMAKE_BUILD_TYPE=RelWithDebInfo
    "$CMAKE" --install library --prefix "$scratch/prefix"
    for library in prefix/lib*/libdtnma_ari.so prefix/lib*/libdtnma_ari.a; do
        readelf --debug-dump=line "$library" >lines
        grep -q 'guard[.]rs' lines || fail "$library does not know its Rust sources"
    done
    check_panic library/libdtnma_ari.so
}

run_case "$@"
