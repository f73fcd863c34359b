#!/bin/sh
# The flight library, with the fewest parts and with all.
# shellcheck source=tests/packaging/common.sh
. "$SOURCE/tests/packaging/common.sh"

archive=prefix/$LIBDIR/libdtnma_ari.a

# check_flight NAME [OPTION...]
check_flight() {
    cargo_dir=$WORK/cargo-$1
    shift
    build_project "$SOURCE" library -DDTNMA_ARI_FLIGHT=ON -DDTNMA_ARI_CARGO="$CARGO" \
        -DDTNMA_ARI_CARGO_TARGET_DIR="$cargo_dir" -DCMAKE_INSTALL_LIBDIR="$LIBDIR" "$@"
    "$CMAKE" --install library --prefix "$scratch/prefix"
    if nm -u "$archive" | grep ' [Uw] ' | grep -Ev ' mem(cpy|move|set|cmp)$'; then
        fail "it needs more than the mem functions"
    fi
    build_project "$here/flight" programs -DCMAKE_PREFIX_PATH="$scratch/prefix"
    programs/no_heap
    report "All of it" "$archive"
}

# bytes_in SECTIONS FILE
bytes_in() {
    size -A "$2" | awk -v name="^[.]($1)" '$1 ~ name { sum += $2 } END { print sum + 0 }'
}

report() {
    echo "$1: $(bytes_in text "$2") bytes of code, $(bytes_in 'rodata|data' "$2") of constants"
}

defines() {
    nm -g --defined-only "$archive" | grep -q " T $1"
}

case_smallest() {
    check_flight smallest -DDTNMA_ARI_TEXT=OFF -DDTNMA_ARI_AMP=OFF -DDTNMA_ARI_ADM=OFF
    for part in ari_parse amp_ adm_; do
        if defines $part; then fail "$part was not left out"; fi
    done
    report "The agent's cycle" programs/bare

    # What a linker keeps for a program that reads and writes ARI CBOR, and uses all of the EIDs.
    nm -g --defined-only "$archive" |
        awk '$3 ~ /^(ari_(de|en)code_cbor|ari_free|dtnma_ctx_.*|ipn_.*)$/ { print "-u", $3 }' |
        xargs ld -r --gc-sections -o codec.o "$archive"
    report "ARI CBOR with EIDs" codec.o
    at_most "The code of ARI CBOR with EIDs" "$(bytes_in text codec.o)" 48000
}

case_whole() {
    check_flight whole
    defines ari_parse || fail "text was left out"
    "$CMAKE" --build programs --target stack
    programs/stack
}

"case_$1"
