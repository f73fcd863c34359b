/* Runs the steps that an input chooses. */
#include "fuzz.h"

void (*step_observer)(const step_t *step, bool succeeded);

static const step_t *const groups[] = {
    memory_steps, ari_steps, ari_builder_steps, amp_steps, amp_builder_steps, registry_steps, eid_steps,
};

const step_t *step_at(size_t index)
{
    for (size_t group = 0; group < COUNT(groups); group++)
        for (const step_t *step = groups[group]; step->run; step++)
            if (index-- == 0)
                return step;
    return NULL;
}

static const step_t *take_step(void)
{
    const step_t *steps = TAKE_FROM(groups);
    size_t count = 0;
    while (steps[count].run)
        count++;
    return &steps[take_below(count)];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input_start(data, size);
    start_contexts();
    while (!input_is_over()) {
        const step_t *step = take_step();
        bool succeeded = step->run();
        free_scratch();
        if (step_observer)
            step_observer(step, succeeded);
    }
    end_contexts();
    free_scratch();
    return 0;
}
