#include "check.h"

#include <stdlib.h>

static void *allocate(void *user, size_t size)
{
    counting_t *counts = user;
    if (++counts->calls == counts->fail_at)
        return NULL;
    if (size > counts->largest)
        counts->largest = size;
    counts->live++;
    return malloc(size);
}

static void release(void *user, void *memory)
{
    ((counting_t *)user)->live--;
    free(memory);
}

dtnma_allocator_t counting_allocator(counting_t *counts)
{
    return (dtnma_allocator_t){allocate, release, counts};
}

void fail_each_allocation(scenario_t *scenario, void *user)
{
    size_t refusals = 0;
    for (size_t fail_at = 1;; fail_at++) {
        counting_t counts = {.fail_at = fail_at};
        dtnma_allocator_t allocator = counting_allocator(&counts);
        dtnma_ctx_t *ctx;
        dtnma_status_t status = dtnma_ctx_new_with(&allocator, &ctx);
        if (status == DTNMA_OK)
            status = scenario(ctx, user);
        dtnma_ctx_free(ctx);
        CHECK(counts.live == 0);
        if (counts.calls < fail_at) {
            CHECK_OK(status);
            break;
        }
        /* A call may do without an allocation that would only have saved space. */
        if (status != DTNMA_OK && CHECK_STATUS(status, DTNMA_ERR_NO_MEMORY))
            refusals++;
    }
    /* The first is the context's own. */
    CHECK(refusals > 1);
}
