#define _POSIX_C_SOURCE 200809L

#include "link.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum { LONGEST_DATAGRAM = 65507, PATIENCE_SECONDS = 30 };

static void fail(const char *cause)
{
    fprintf(stderr, "%s\n", cause);
    exit(EXIT_FAILURE);
}

void must(dtnma_status_t status)
{
    if (status != DTNMA_OK)
        fail(dtnma_status_text(status));
}

static struct sockaddr_in loopback(uint16_t port)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(port)};
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    return address;
}

link_t link_open(const char *dialect, uint16_t peer_port)
{
    link_t link = {socket(AF_INET, SOCK_DGRAM, 0), peer_port, DTNMA_AMP_ION, NULL};
    struct sockaddr_in own = loopback(0);
    struct timeval patience = {.tv_sec = PATIENCE_SECONDS};

    if (strcmp(dialect, "draft-08") == 0)
        link.dialect = DTNMA_AMP_DRAFT_08;
    else if (strcmp(dialect, "ion") != 0)
        fail("the dialect is ion or draft-08");
    if (link.socket < 0 || bind(link.socket, (struct sockaddr *)&own, sizeof own) != 0 ||
        setsockopt(link.socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) != 0)
        fail("cannot open a UDP port");
    must(amp_builder_new(NULL, link.dialect, &link.builder));
    return link;
}

uint16_t link_port(const link_t *link)
{
    struct sockaddr_in own;
    if (getsockname(link->socket, (struct sockaddr *)&own, &(socklen_t){sizeof own}) != 0)
        fail("cannot tell the UDP port");
    return ntohs(own.sin_port);
}

void link_close(link_t *link)
{
    amp_builder_free(link->builder);
    close(link->socket);
}

void link_start_group(link_t *link)
{
    uint64_t now;
    must(amp_time_from_unix(link->dialect, (uint64_t)time(NULL), &now));
    amp_builder_open_group(link->builder, now);
}

void link_send_group(link_t *link)
{
    static uint8_t wire[LONGEST_DATAGRAM];
    struct sockaddr_in peer = loopback(link->peer_port);
    dtnma_amp_t *group;
    dtnma_error_t err;
    size_t len = 0;

    amp_builder_close(link->builder);
    if (amp_builder_finish(link->builder, &group, &err) != DTNMA_OK ||
        amp_encode(NULL, link->dialect, group, wire, sizeof wire, &len, &err) != DTNMA_OK)
        fail(err.message);
    amp_free(group);
    if (link->dialect == DTNMA_AMP_ION &&
        amp_check_stock_ion(NULL, DTNMA_AMP_GROUP, wire, len, &err) != DTNMA_OK)
        fprintf(stderr, "a stock ION would fail at byte %zu: %s\n", err.offset, err.message);
    if (sendto(link->socket, wire, len, 0, (struct sockaddr *)&peer, sizeof peer) < 0)
        fail("cannot send");
}

dtnma_amp_t *link_receive_group(link_t *link)
{
    static uint8_t wire[LONGEST_DATAGRAM];
    for (;;) {
        struct sockaddr_in sender;
        dtnma_amp_t *group;
        dtnma_error_t err;
        ssize_t len = recvfrom(link->socket, wire, sizeof wire, 0, (struct sockaddr *)&sender,
                               &(socklen_t){sizeof sender});
        if (len < 0)
            fail("nothing arrived in time");
        if (amp_decode(NULL, link->dialect, DTNMA_AMP_GROUP, wire, (size_t)len, &group, NULL,
                       &err) == DTNMA_OK) {
            link->peer_port = ntohs(sender.sin_port);
            return group;
        }
        fprintf(stderr, "dropped a group, at byte %zu: %s\n", err.offset, err.message);
    }
}
