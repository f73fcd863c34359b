#!/bin/sh
# The flight library, with the fewest parts, with all, and with models but no agents.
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

# link_wire_program FLAG WHAT MOST: holds the library's code in that program to MOST bytes.
link_wire_program() {
    "$CC" -std=c99 -Os -Wall -Werror -Iprefix/include "$1" -c "$here/flight/wire.c" -o wire.o
    nm -u wire.o | awk '$2 ~ /^ari_/ { print "-u", $2 }' | xargs ld -r --gc-sections -o linked.o "$archive"
    report "$2" linked.o
    at_most "The code of: $2" "$(bytes_in text linked.o)" "$3"
}

case_smallest() {
    check_flight smallest -DDTNMA_ARI_TEXT=OFF -DDTNMA_ARI_AMP=OFF -DDTNMA_ARI_ADM=OFF
    if nm "$archive" | grep -E ' T (ari_parse|amp_|adm_|dtnma_agent_)'; then fail "these were not left out"; fi
    report "The agent's cycle" programs/bare

    # What a linker keeps for a program that reads and writes ARI CBOR, and uses all of the EIDs.
    nm -g --defined-only "$archive" |
        awk '$3 ~ /^(ari_(de|en)code_cbor|ari_free|dtnma_ctx_.*|ipn_.*)$/ { print "-u", $3 }' |
        xargs ld -r --gc-sections -o codec.o "$archive"
    report "ARI CBOR with EIDs" codec.o
    at_most "The code of ARI CBOR with EIDs" "$(bytes_in text codec.o)" 48000

    link_wire_program -DONE_CALL "Sending a report in one call" 16000
    link_wire_program -UREADS "Sending" 21000
    link_wire_program -DREADS "Sending and reading" 40000
}

case_whole() {
    check_flight whole
    "$CMAKE" --build programs --target amp_stack ari_stack
    programs/amp_stack
    programs/ari_stack
}

# count_instructions EXCHANGE
# count_instructions EXCHANGE MOST
count_instructions() {
    valgrind --quiet --tool=callgrind --toggle-collect=dtnma_agent_receive \
        --callgrind-out-file=counts programs/hosted_eps "$1"
    count=$(awk '$1 == "totals:" { print $2 }' counts)
    echo "From message to answer, $1: $count instructions"
    [ "$count" -gt 0 ] || fail "nothing was counted"
    [ "$count" -le "$2" ] || fail "that is more than $2"
}

# The generated agent of orbit-eps.yang, with its device and its exchanges.
case_agent() {
    [ "$COMMAND" = ON ] || { echo "Skipped: there is no dtnma-ari command" && exit 77; }
    check_flight whole
    build_project "$here/flight" programs -DDTNMA_ARI_EXECUTABLE="$BUILD/bin/dtnma-ari"
    programs/hosted_eps || fail "an answer is wrong"

    # It is linked without a C library, so it has no heap. Its messages arrive as constants.
    buffer=$(nm -S -t d programs/bare_eps | awk '$4 == "message_buffer" { print $2 + 0 }')
    at_most "Its code" "$(bytes_in text programs/bare_eps)" 64000
    echo "Its constants: $(bytes_in 'rodata|data.rel.ro|got' programs/bare_eps) bytes"
    at_most "Its RAM besides the buffer" $(($(bytes_in 'data$|bss' programs/bare_eps) - buffer)) 4096

    report "The tutorial's agent" programs/pump_agent

    "$CMAKE" --build programs --target agent_stack
    programs/agent_stack
    if command -v valgrind >/dev/null; then
        count_instructions shed-load 5250
        count_instructions set-heater 8250
        count_instructions inspect 5750
    fi
}

case_no_agent() {
    check_flight no-agent -DDTNMA_ARI_TEXT=OFF -DDTNMA_ARI_AMP=OFF -DDTNMA_ARI_AGENT=OFF
    nm "$archive" | grep -q ' T adm_bind$' || fail "models were left out too"
    if nm "$archive" | grep dtnma_agent_; then fail "these were not left out"; fi
}

run_case "$@"
