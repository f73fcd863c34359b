/* Runs the target on seeded inputs, without a fuzzer. Each step must succeed in some of them. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

enum { INPUTS = 150, INPUT_SIZE = 2048, MAX_STEPS = 128 };

static unsigned long successes[MAX_STEPS];

static void count_success(const step_t *step, bool succeeded)
{
    size_t index = 0;
    while (step_at(index) != step)
        index++;
    REQUIRE(index < MAX_STEPS);
    successes[index] += succeeded;
}

/* The top byte of Knuth's linear congruential generator for MMIX. */
static uint8_t next_byte(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint8_t)(*state >> 56);
}

int main(void)
{
    uint8_t input[INPUT_SIZE];
    uint64_t state = 1;
    bool all_succeeded = true;

    step_observer = count_success;
    for (int round = 0; round < INPUTS; round++) {
        for (size_t i = 0; i < sizeof input; i++)
            input[i] = next_byte(&state);
        LLVMFuzzerTestOneInput(input, sizeof input);
    }
    for (size_t index = 0; step_at(index); index++) {
        printf("%s succeeded %lu times\n", step_at(index)->name, successes[index]);
        all_succeeded &= successes[index] > 0;
    }
    return all_succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
