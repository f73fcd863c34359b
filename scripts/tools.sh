# shellcheck shell=sh
# Sourced, from the root of the repository, by the scripts that build. What the machine lacks is
# installed under .tools, without root.

tools=$PWD/.tools
PATH=$tools/bin:$PATH
jobs=$(getconf _NPROCESSORS_ONLN)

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
    if ! printf 'cmake_minimum_required(VERSION 3.21)\n' | cmake -P /dev/stdin 2>/dev/null; then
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

# build DIRECTORY [OPTION...]
build() {
    cmake --build "$@" --parallel "$jobs"
}

# run_ctest DIRECTORY [OPTION...]
run_ctest() {
    ctest --test-dir "$@" --parallel "$jobs" --output-on-failure --no-tests=error
}
