#!/bin/sh
# Each form in which the source reaches someone who builds it. The dev profile saves time.
# shellcheck source=tests/packaging/common.sh
. "$SOURCE/tests/packaging/common.sh"

# With an empty home and no network, cargo has only the crates that the archive brings.
case_archive() {
    make_repository origin
    PATH=$(dirname "$CARGO"):$PATH origin/scripts/source-archive "$scratch"
    tar -xzf "dtnma_ari-$VERSION.tar.gz"
    export CARGO_HOME="$scratch/home" CARGO_NET_OFFLINE=true
    build_project "dtnma_ari-$VERSION" library -DDTNMA_ARI_CARGO="$CARGO" \
        -DDTNMA_ARI_CARGO_PROFILE=dev -DDTNMA_ARI_TESTS=OFF -DDTNMA_ARI_COMMAND=OFF
    "$CMAKE" --install library --prefix "$scratch/prefix"
    check_consumer -DCMAKE_PREFIX_PATH="$scratch/prefix"
    # This needs the source of every crate: those of the command and the tests too.
    (cd "dtnma_ari-$VERSION" && "$CARGO" metadata --locked --all-features --format-version 1) >crates
}

# Cargo may keep its intermediate files apart from what it makes.
case_cargo_build() {
    CARGO_BUILD_BUILD_DIR=$WORK/cargo-intermediate \
        "$CARGO" build --locked --manifest-path "$SOURCE/Cargo.toml" --target-dir target
    "$CC" "$here/consumer/main.c" -o program -I"$SOURCE/include" \
        -Ltarget/debug -Wl,-rpath,"$scratch/target/debug" -ldtnma_ari
    [ "$(./program)" = "$VERSION 820504" ] || fail "the program does not work"
}

case_cargo_install() {
    make_repository origin
    "$CARGO" install --git "file://$(printf %s "$scratch" | sed 's/ /%20/g')/origin" --features cli \
        --locked --debug --root prefix --target-dir "$WORK/cargo-install"
    [ "$(prefix/bin/dtnma-ari ari:/UINT/4)" = 820504 ] || fail "the command does not work"
}

# The crate, as it would be published, has all that its tests and benchmarks include.
case_crate() {
    make_repository origin
    "$CARGO" package --locked --no-verify --manifest-path origin/Cargo.toml --target-dir target
    tar -xzmf "target/package/dtnma-ari-$VERSION.crate"
    "$CARGO" check --locked --all-targets --all-features \
        --manifest-path "dtnma-ari-$VERSION/Cargo.toml" --target-dir "$WORK/cargo-crate"
}

# What a packager expects of a CMake project. Nothing is built.
case_options() {
    set -- -S "$SOURCE" -B library -Werror=dev -DDTNMA_ARI_CARGO="$CARGO"
    "$CMAKE" "$@" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    grep -q quickstart library/compile_commands.json || fail "the examples are left out"
    if grep -e -Werror library/compile_commands.json; then fail "warnings are errors"; fi
    "$CMAKE" "$@" -DDTNMA_ARI_WERROR=ON
    grep -q -e -Werror library/compile_commands.json || fail "warnings are no errors"
    rm -r library
    "$CMAKE" "$@" -DBUILD_TESTING=OFF
    [ ! -e library/c-tests ] || fail "the tests are built"
}

run_case "$@"
