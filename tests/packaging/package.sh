#!/bin/sh
# Each way in which a C project gets the library.
# shellcheck source=tests/packaging/common.sh
. "$SOURCE/tests/packaging/common.sh"

soname=libdtnma_ari.so.${VERSION%%.*}

# check_program PROGRAM shared|static
check_program() {
    [ "$("$1")" = "$VERSION 820504" ] || fail "$1 does not work"
    linked=static
    if readelf -d "$1" | grep -q "NEEDED.*\[$soname\]"; then linked=shared; fi
    [ $linked = "$2" ] || fail "$1 is not linked with the $2 library"
}

check_consumer() {
    build_project "$here/consumer" consumer -DDTNMA_ARI_CARGO="$CARGO" --no-warn-unused-cli "$@"
    check_program consumer/with_shared shared
    check_program consumer/with_static static
}

check_prefix() {
    for file in include/dtnma_ari.h "$LIBDIR/libdtnma_ari.so" "$LIBDIR/$soname" \
        "$LIBDIR/libdtnma_ari.a" "$LIBDIR/pkgconfig/dtnma_ari.pc" share/doc/dtnma_ari/LICENSE; do
        [ -f "$1/$file" ] || fail "$file is not installed"
    done
    if grep -rIlF -e "$SOURCE" -e "$BUILD" "$1"; then fail "these name the machine's paths"; fi
    if [ -e "$BUILD/bin/dtnma-ari" ]; then "$1/bin/dtnma-ari" --version; fi
    check_consumer -DCMAKE_PREFIX_PATH="$scratch/$1"
}

copy_source() {
    mkdir "$1"
    for file in "$SOURCE"/*; do
        case ${file##*/} in
        target | fuzz | build | build-*) ;;
        *) [ -e "$file/CMakeCache.txt" ] || cp -R "$file" "$1" ;;
        esac
    done
}

install_and_move() {
    "$CMAKE" --install "$BUILD" --prefix "$scratch/first"
    mv first moved
}

case_moved() {
    install_and_move
    check_prefix moved
}

case_pkg_config() {
    need pkg-config
    install_and_move
    export PKG_CONFIG_PATH="moved/$LIBDIR/pkgconfig"
    pkg-config --exact-version="$VERSION" dtnma_ari
    pkg-config --cflags --libs dtnma_ari |
        xargs "$CC" "$here/consumer/main.c" -o with_shared -Wl,-rpath,"$scratch/moved/$LIBDIR"
    check_program ./with_shared shared

    rm "moved/$LIBDIR"/libdtnma_ari.so*
    pkg-config --static --cflags --libs dtnma_ari | xargs "$CC" "$here/consumer/main.c" -o with_static
    check_program ./with_static static
}

case_destdir() {
    DESTDIR=$scratch/stage "$CMAKE" --install "$BUILD" --prefix "$scratch/final"
    [ ! -e final ] || fail "something was installed outside DESTDIR"
    mv "stage$scratch/final" final
    check_prefix final
}

case_cpack() {
    "$CPACK" --config "$BUILD/CPackConfig.cmake" -B "$scratch/archive"
    mkdir unpacked
    tar -xzf archive/dtnma_ari-"$VERSION"-*.tar.gz -C unpacked --strip-components=1
    check_prefix unpacked
}

# It shares cargo's directory, so nothing is compiled again.
case_subdirectory() {
    check_consumer -DSUBDIRECTORY="$SOURCE" -DDTNMA_ARI_CARGO_TARGET_DIR="$CARGO_DIR"
}

# The repository is made here, so that it holds the files at hand. The dev profile saves time.
case_fetch_content() {
    need git
    copy_source origin
    git init --quiet origin
    git -C origin symbolic-ref HEAD refs/heads/main
    git -C origin add .
    git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
        commit --quiet --message Snapshot

    check_consumer -DGIT_URL="file://$scratch/origin" -DDTNMA_ARI_CARGO_PROFILE=dev
    written=$(git -C consumer/_deps/dtnma_ari-src status --porcelain --ignored)
    [ -z "$written" ] || fail "the build wrote into the source tree: $written"
}

case_cargo() {
    "$CARGO" build --locked --release --manifest-path "$SOURCE/Cargo.toml" --target-dir "$WORK/cargo"
    "$CC" "$here/consumer/main.c" -o program -I"$SOURCE/include" \
        -L"$WORK/cargo/release" -Wl,-rpath,"$WORK/cargo/release" -ldtnma_ari
    [ "$(./program)" = "$VERSION 820504" ] || fail "the program does not work"
}

# A panic ends at the boundary, and in the flight library it traps.
case_panic() {
    copy_source faulty
    cat "$here/fault/export.rs" >>faulty/src/ffi/mod.rs
    echo 'dtnma_status_t dtnma_fault(size_t index);' >>faulty/include/dtnma_ari.h
    set -- -DDTNMA_ARI_CARGO="$CARGO" -DDTNMA_ARI_TEXT=OFF -DDTNMA_ARI_AMP=OFF -DDTNMA_ARI_ADM=OFF

    build_project faulty hosted "$@"
    for library in hosted/libdtnma_ari.so hosted/libdtnma_ari.a; do
        "$CC" "$here/fault/main.c" -Ifaulty/include $library -lpthread -ldl -o program
        output=$(LD_LIBRARY_PATH=hosted ./program)
        [ "$output" = "internal fault;internal fault;success;" ] || fail "$library gave $output"
    done

    build_project faulty flight "$@" -DDTNMA_ARI_FLIGHT=ON
    "$CC" "$here/fault/main.c" -Ifaulty/include flight/libdtnma_ari.a -o program
    status=0
    timeout 60 ./program || status=$?
    [ "$(kill -l $status)" = ILL ] || fail "the flight library ended with $status"
}

case_needed() {
    readelf -d "$BUILD/libdtnma_ari.so" | grep NEEDED >needed
    if grep -Ev '\[(ld[-.6]|lib(c|m|dl|pthread|gcc_s)\.)' needed; then
        fail "it needs more than the C runtime"
    fi
    strip -o stripped.so "$BUILD/libdtnma_ari.so"
    echo "The stripped shared library has $(wc -c <stripped.so) bytes"
}

"case_$1"
