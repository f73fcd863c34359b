//! What a panic does in the flight library. No input leads to one: it is a fault of the library, or
//! corrupted memory.

use core::panic::PanicInfo;

/// Without `std` nothing can unwind, so this raises the processor's illegal-instruction fault for
/// the host to handle. Where that instruction is not known, it waits for the watchdog.
#[panic_handler]
fn halt(_: &PanicInfo<'_>) -> ! {
    loop {
        // SAFETY: each of these instructions only traps.
        #[allow(unused_unsafe)]
        unsafe {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            core::arch::asm!("ud2", options(nomem, nostack));
            #[cfg(any(target_arch = "arm", target_arch = "aarch64"))]
            core::arch::asm!("udf #0", options(nomem, nostack));
            #[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
            core::arch::asm!("unimp", options(nomem, nostack));
        }
        core::hint::spin_loop();
    }
}
