/* One cycle of a small agent, for builds without a heap, text or a C library. */
#ifndef SUPPORT_AGENT_H
#define SUPPORT_AGENT_H

#include <dtnma_ari.h>

typedef struct {
    uint8_t bytes[128];
    size_t len;
} packet_t;

/* Reads a packet that holds the sender's EID and a message with one EXECSET. Answers with the EID
 * and a message with an RPTSET, which reports for each target how many parameters it has. All that
 * it made in `ctx` is given back. */
dtnma_status_t agent_cycle(dtnma_ctx_t *ctx, const packet_t *request, packet_t *reply);

/* From ipn:5.1: /EXECSET/n=7;(//1/2/CTRL/3(10,20),//1/2/EDD/4) */
extern const packet_t AGENT_REQUEST;
/* To ipn:5.1: /RPTSET/n=7;r=/TP/100;(t=/TD/0;s=//1/2/CTRL/3(10,20);(2),t=/TD/0;s=//1/2/EDD/4;(0)) */
extern const packet_t AGENT_REPLY;

#endif
