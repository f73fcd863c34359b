#!/bin/sh
# dtnma_ari_generate works through add_subdirectory, and follows a change of an ADM.
# Usage: subdirectory.sh CMAKE SOURCE WORK [CMAKE_OPTION...]
set -eu
cmake=$1 source=$2 work=$3
shift 3
rm -rf "$work"
mkdir -p "$work/my adms"
model=$source/examples/pump/acme-pump.yang

cp "$model" "$work/my adms"
"$cmake" -S "$source/tests/generate/consumer" -B "$work/build" -DSUBDIRECTORY="$source" \
    -DADMS="$work/my adms" "$@"
"$cmake" --build "$work/build"
[ "$("$work/build/number")" = 3 ]

sleep 1
sed 's/^  amm:enum 3;/  amm:enum 4;/' "$model" >"$work/my adms/acme-pump.yang"
"$cmake" --build "$work/build"
[ "$("$work/build/number")" = 4 ]
