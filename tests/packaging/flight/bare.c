/* The hand-written cycle of an agent, a few times in one block. */
#include "bare.h"
#include "support/agent.h"

bool run_agent(void)
{
    static unsigned char block[2048];
    dtnma_ctx_t *ctx;
    bool right = dtnma_ctx_new_in(block, sizeof block, &ctx) == DTNMA_OK;
    for (int cycle = 0; right && cycle < 100; cycle++) {
        packet_t reply;
        right = agent_cycle(ctx, &AGENT_REQUEST, &reply) == DTNMA_OK &&
                reply.len == AGENT_REPLY.len &&
                memcmp(reply.bytes, AGENT_REPLY.bytes, reply.len) == 0;
    }
    return right;
}
