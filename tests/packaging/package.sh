#!/bin/sh
# Each way in which a C project gets the library.
# shellcheck source=tests/packaging/common.sh
. "$SOURCE/tests/packaging/common.sh"

check_prefix() {
    for file in include/dtnma_ari.h include/dtnma_ari.hpp "$LIBDIR/libdtnma_ari.so" \
        "$LIBDIR/$soname" "$LIBDIR/libdtnma_ari.a" "$LIBDIR/pkgconfig/dtnma_ari.pc" \
        share/doc/dtnma_ari/LICENSE share/doc/dtnma_ari/notices/zmij/LICENSE-MIT; do
        [ -f "$1/$file" ] || fail "$file is not installed"
    done
    "$SOURCE/tests/manual/links.py" "$1/share/doc/dtnma_ari" || fail "the manual is incomplete"
    if grep -rIlF -e "$SOURCE" -e "$BUILD" "$1"; then fail "these name the machine's paths"; fi
    check_consumer -DCMAKE_PREFIX_PATH="$scratch/$1"
    check_trimmed consumer/with_static
}

# The consumer calls nothing of legacy AMP, so a linker that drops sections keeps none of it.
check_trimmed() {
    nm "$1" >symbols
    grep -q ' ari_parse$' symbols || fail "$1 has no symbols"
    if grep ' amp_decode$' symbols; then fail "$1 holds the whole library"; fi
}

# check_installed_consumer [OPTION...]: its programs still run when its build is gone.
check_installed_consumer() {
    check_consumer "$@"
    "$CMAKE" --install consumer --prefix "$scratch/prefix"
    mv consumer consumer.gone
    check_program prefix/bin/with_shared shared
    check_program prefix/bin/with_static static
}

check_command() {
    "$1/bin/dtnma-ari" --version
    for file in doc/dtnma_ari/notices/clap/LICENSE-MIT man/man1/dtnma-ari.1 \
        bash-completion/completions/dtnma-ari zsh/site-functions/_dtnma-ari \
        fish/vendor_completions.d/dtnma-ari.fish; do
        [ -s "$1/share/$file" ] || fail "$file is not installed"
    done
}

install_and_move() {
    "$CMAKE" --install "$BUILD" --prefix "$scratch/first"
    mv first moved
}

case_moved() {
    install_and_move
    check_prefix moved
    if [ "$COMMAND" = ON ]; then check_command moved; fi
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
    check_trimmed with_static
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
    check_installed_consumer -DSUBDIRECTORY="$SOURCE" -DDTNMA_ARI_CARGO_TARGET_DIR="$CARGO_DIR"
}

# The dev profile saves time, here and below.
case_fetch_content() {
    make_repository origin
    check_installed_consumer -DGIT_URL="file://$scratch/origin" -DDTNMA_ARI_CARGO_PROFILE=dev
    written=$(git -C consumer.gone/_deps/dtnma_ari-src status --porcelain --ignored)
    [ -z "$written" ] || fail "the build wrote into the source tree: $written"
}

# Without an objcopy that works, the package holds cargo's libraries, linked with our flags.
case_fallback() {
    set -- -DCMAKE_OBJCOPY=false -DDTNMA_ARI_CARGO_PROFILE=dev \
        -DDTNMA_ARI_CARGO_TARGET_DIR="$WORK/cargo-fallback" \
        -DCMAKE_SHARED_LINKER_FLAGS=-Wl,--build-id=0xf1a65f1a65f1a65f
    build_project "$SOURCE" library "$@" -DDTNMA_ARI_CARGO="$CARGO" -DDTNMA_ARI_TESTS=OFF \
        -DDTNMA_ARI_COMMAND=OFF -DCMAKE_INSTALL_LIBDIR="$LIBDIR"
    readelf -n library/libdtnma_ari.so | grep f1a65f1a65f1a65f || fail "the flags were not used"
    "$CMAKE" --install library --prefix "$scratch/first"
    mv first moved
    check_prefix moved

    rm -r consumer
    check_installed_consumer "$@" -DSUBDIRECTORY="$SOURCE"
}

case_needed() {
    readelf -d "$BUILD/libdtnma_ari.so" | grep NEEDED >needed
    if grep -Ev '\[(ld[-.6]|lib(c|m|dl|pthread|gcc_s)\.)' needed; then
        fail "it needs more than the C runtime"
    fi
    strip -o stripped.so "$BUILD/libdtnma_ari.so"
    echo "The stripped shared library has $(wc -c <stripped.so) bytes"
}

run_case "$@"
