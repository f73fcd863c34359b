# x86-64 Linux with musl, whose programs run as they are.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER musl-gcc)
set(CMAKE_CROSSCOMPILING_EMULATOR env)
set(DTNMA_ARI_RUST_TARGET x86_64-unknown-linux-musl CACHE STRING "")
