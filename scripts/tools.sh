# shellcheck shell=sh
# Sourced, from the root of the repository, by the scripts that build. What the machine lacks is
# installed under .tools, without root; only need_packages installs into the system.

tools=$PWD/.tools
PATH=$tools/bin:$PATH
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

pip_install() {
    # Debian's Python has pip and ensurepip as separate packages, and either will do.
    if python3 -c 'import ensurepip' 2>/dev/null; then
        [ -x "$tools/bin/pip" ] || python3 -m venv "$tools"
        "$tools/bin/pip" install --quiet --disable-pip-version-check "$@"
    else
        [ -x "$tools/bin/python3" ] || python3 -m venv --without-pip "$tools"
        env PATH="${PATH#"$tools/bin:"}" \
            python3 -m pip --python "$tools/bin/python3" install --quiet "$@"
    fi
    hash -r
}

need_cmake() {
    if ! cmake --version 2>/dev/null | grep -Eq 'version (3[.](2[1-9]|[3-9][0-9])|[4-9])'; then
        echo "Installing CMake into .tools" >&2
        pip_install 'cmake>=3.21'
    fi
}

need_pkg_config() {
    if ! pkg-config --version >/dev/null 2>&1; then
        echo "Installing pkg-config into .tools" >&2
        pip_install pkgconf
    fi
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need_packages PACKAGE...: installs those of Debian's that are missing.
need_packages() {
    installed=$(dpkg-query --show --showformat '${db:Status-Status}\n' "$@" 2>/dev/null |
        grep -cx installed || true)
    [ "$installed" -lt $# ] || return 0
    as_root apt-get update --quiet
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install --quiet --yes --no-install-recommends "$@"
}

# configure DIRECTORY [OPTION...]: with the peers and the public data that the environment names.
# CMake would warn of an ION_INSTALL_DIR that nothing reads.
configure() {
    cmake -S . -B "$@" -DDTNMA_ARI_PUBLIC_DATA="${DTNMA_ARI_PUBLIC_DATA:-}" \
        -DION_SOURCE_DIR="${ION_SOURCE_DIR:-}" \
        ${ION_SOURCE_DIR:+"-DION_INSTALL_DIR=${ION_INSTALL_DIR:-}"} \
        -DCACE_PREFIX="${CACE_PREFIX:-}" -DDTNMA_ARI_WERROR=ON
}

# build DIRECTORY [OPTION...]
build() {
    cmake --build "$@" --parallel "$jobs"
}

# Builds the shared library in build/.
build_library() {
    need_cmake
    cmake -S . -B build --log-level=WARNING
    build build --target dtnma_ari
}

# run_ctest DIRECTORY [OPTION...]
run_ctest() {
    ctest --test-dir "$@" --parallel "$jobs" --output-on-failure --no-tests=error
}
