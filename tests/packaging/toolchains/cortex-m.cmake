# A Cortex-M4 without an operating system, on qemu's model of Arm's MPS2 board.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS_INIT "-mcpu=cortex-m4 -mthumb -ffreestanding")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_CROSSCOMPILING_EMULATOR
  qemu-system-arm -machine mps2-an386 -nodefaults -nic none -display none -semihosting -kernel)
set(DTNMA_ARI_RUST_TARGET thumbv7em-none-eabi CACHE STRING "")
