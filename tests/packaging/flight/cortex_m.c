/* Starts a bare program on a Cortex-M, and gives its result and its use of the stack to the debugger
 * or emulator. */
#include "bare.h"

#include <stdint.h>

/* From Arm's specification of semihosting. */
enum { SYS_WRITE0 = 0x04, SYS_EXIT = 0x18, APPLICATION_EXIT = 0x20026, RUN_TIME_ERROR = 0x20023 };

/* From cortex_m.ld. */
extern uint32_t bss_start[], bss_end[], stack_top[];

enum { PAINT = 0x5a5a5a5a };

static void call_host(uint32_t operation, uintptr_t argument)
{
    register uint32_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

/* The stack grows down towards bss_end. */
static void paint_stack(void)
{
    uint32_t *in_use;
    __asm__ volatile("mov %0, sp" : "=r"(in_use));
    for (volatile uint32_t *word = bss_end; word != in_use; word++)
        *word = PAINT;
}

/* Prints how much of the paint is gone, and tells whether any is left. */
static bool report_stack(void)
{
    char line[] = "      bytes of stack\n", *digit = line + 5;
    const volatile uint32_t *word = bss_end;
    while (*word == PAINT)
        word++;
    for (uintptr_t used = (uintptr_t)stack_top - (uintptr_t)word; used > 0; used /= 10)
        *--digit = (char)('0' + used % 10);
    call_host(SYS_WRITE0, (uintptr_t)line);
    return word != bss_end;
}

void reset(void)
{
    for (uint32_t *word = bss_start; word != bss_end; word++)
        *word = 0;
    paint_stack();
    call_host(SYS_EXIT, run_agent() && report_stack() ? APPLICATION_EXIT : RUN_TIME_ERROR);
}

static void fault(void)
{
    call_host(SYS_EXIT, RUN_TIME_ERROR);
}

const struct {
    void *stack;
    void (*reset)(void), (*non_maskable)(void), (*hard_fault)(void);
} vectors __attribute__((section(".vectors"))) = {stack_top, reset, fault, fault};
