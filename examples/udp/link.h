/* What the agent and the manager share: their ADM, and message groups over UDP on 127.0.0.1. */
#ifndef LINK_H
#define LINK_H

#include <dtnma_ari.h>

/* The objects of the example's ADM, each by its position in its collection. */
enum { PUMP_ADM = 40 };
enum { CTRL_SET_FLOW, CTRL_REPORT, CTRL_SHUT_DOWN };
enum { RPTT_STATUS };
enum { TBLT_VALVES };

typedef struct {
    int socket;
    uint16_t peer_port;
    uint32_t dialect;
    /* Makes the next group to be sent. */
    dtnma_amp_builder_t *builder;
} link_t;

/* Ends the program unless `status` is DTNMA_OK. */
void must(dtnma_status_t status);

/* Opens a free port, for the dialect that is named "ion" or "draft-08". */
link_t link_open(const char *dialect, uint16_t peer_port);
uint16_t link_port(const link_t *link);
void link_close(link_t *link);

/* Opens a group with the present time, to which the caller adds messages. */
void link_start_group(link_t *link);
/* Closes the group, and sends it to the peer. */
void link_send_group(link_t *link);

/* Waits for a valid group, whose sender becomes the peer. The caller frees it. */
dtnma_amp_t *link_receive_group(link_t *link);

#endif
