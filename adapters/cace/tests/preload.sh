#!/bin/sh
# Preloads the adapter into libcace's own cace_ari, and into a program that has no libcace.
#
#   preload.sh CACE_ARI ADAPTER [LIBRARY THAT MAKES LIBCACE LOOK LIKE ANOTHER RELEASE]...
set -eu
cace_ari=$1 adapter=$2
shift 2
[ -x "$cace_ari" ] || exit 77

fail() {
    echo "failed: $*" >&2
    exit 1
}

# libcace alone loses this sign.
encoded=$(echo 'ari:/TD/-0.25' | LD_BIND_NOW=1 LD_PRELOAD=$adapter "$cace_ari")
[ "$encoded" = 820D82213818 ] || fail "cace_ari wrote $encoded"

LD_BIND_NOW=1 LD_PRELOAD=$adapter env true || fail "a program without libcace does not start"

for other; do
    if said=$(LD_PRELOAD="$adapter $other" "$cace_ari" </dev/null 2>&1); then
        fail "the adapter runs under $other"
    fi
    case $said in
    *"not built for this program's libcace"*) echo "$said" ;;
    *"would bypass the adapter"*-Bsymbolic-functions*) echo "$said" ;;
    *) fail "under $other the adapter said: $said" ;;
    esac
done
