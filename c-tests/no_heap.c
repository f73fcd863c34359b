/* Receiving, inspecting, building and sending in a static block, in a process that has no heap.
 * It is also run against the flight library. */
#include "support/agent.h"
#include "support/check.h"

#include <stdlib.h>

static volatile size_t heap_calls;

static void *refuse(void)
{
    heap_calls++;
    return NULL;
}

/* These replace the C library's, for all code in the process. */
void *malloc(size_t size)
{
    (void)size;
    return refuse();
}

void *calloc(size_t count, size_t size)
{
    (void)count, (void)size;
    return refuse();
}

void *realloc(void *memory, size_t size)
{
    (void)memory, (void)size;
    return refuse();
}

int posix_memalign(void **memory, size_t alignment, size_t size)
{
    (void)alignment, (void)size;
    *memory = refuse();
    return 1;
}

void free(void *memory)
{
    if (memory)
        refuse();
}

static void match_an_eid(dtnma_ctx_t *ctx)
{
    dtnma_eid_pattern_t *pattern;
    dtnma_eid_t eid;
    dtnma_ctx_reset(ctx);
    CHECK_OK(dtnma_eid_pattern_parse(ctx, "ipn:0.[1-5,9].*", DTNMA_NUL_TERMINATED, &pattern, NULL));
    CHECK_OK(dtnma_eid_parse("ipn:9.1", DTNMA_NUL_TERMINATED, &eid, NULL));
    CHECK(dtnma_eid_pattern_match(pattern, &eid));
}

int main(void)
{
    static unsigned char block[2048];
    dtnma_ctx_t *ctx;
    /* The library cannot get round the replacements. */
    CHECK_STATUS(dtnma_ctx_new(&ctx), DTNMA_ERR_NO_MEMORY);
    heap_calls = 0;

    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    for (size_t len = 0; len < AGENT_REQUEST.len; len++) {
        packet_t cut_short = AGENT_REQUEST, reply;
        cut_short.len = len;
        CHECK(agent_cycle(ctx, &cut_short, &reply) != DTNMA_OK);
        CHECK_OK(agent_cycle(ctx, &AGENT_REQUEST, &reply));
        CHECK(reply.len == AGENT_REPLY.len && memcmp(reply.bytes, AGENT_REPLY.bytes, reply.len) == 0);
    }
    match_an_eid(ctx);
    CHECK(heap_calls == 0);
    return check_summary();
}
