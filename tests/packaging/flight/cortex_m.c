/* Starts the bare program on a Cortex-M, and gives its result to the debugger or emulator. */
#include "bare.h"

#include <stdint.h>

/* From Arm's specification of semihosting. */
enum { SYS_EXIT = 0x18, APPLICATION_EXIT = 0x20026, RUN_TIME_ERROR = 0x20023 };

/* From cortex_m.ld. */
extern uint32_t bss_start[], bss_end[], stack_top[];

static void stop(uint32_t why)
{
    register uint32_t operation __asm__("r0") = SYS_EXIT, reason __asm__("r1") = why;
    __asm__ volatile("bkpt 0xab" : : "r"(operation), "r"(reason));
}

void reset(void)
{
    for (uint32_t *word = bss_start; word != bss_end; word++)
        *word = 0;
    stop(run_agent() ? APPLICATION_EXIT : RUN_TIME_ERROR);
}

static void fault(void)
{
    stop(RUN_TIME_ERROR);
}

const struct {
    void *stack;
    void (*reset)(void), (*non_maskable)(void), (*hard_fault)(void);
} vectors __attribute__((section(".vectors"))) = {stack_top, reset, fault, fault};
