/* The agent of acme-pump.yang. It takes AMP messages on a local datagram socket, as refda does. */
#define _POSIX_C_SOURCE 200809L
#include "acme_pump.h" /* generated from acme-pump.yang */
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#pragma GCC diagnostic ignored "-Wunused-parameter"

/* The device. Its handlers get only values that fit the model, and return whether they worked. */
static acme_pump_vars_t vars = ACME_PUMP_VARS_INIT;
static uint32_t flow;
static bool is_open[2];

static bool set_flow(void *user, uint32_t rate, uint32_t *previous)
{
    bool can_run = is_open[ACME_PUMP_VALVE_INLET] && is_open[ACME_PUMP_VALVE_OUTLET];
    if (rate > (can_run ? vars.max_flow : 0))
        return false;
    *previous = flow;
    flow = rate;
    return true;
}

static bool set_valve(void *user, acme_pump_valve_t valve, bool open, bool *was_open)
{
    *was_open = is_open[valve];
    if (flow == 0)
        is_open[valve] = open;
    return flow == 0;
}

static bool close_valves(void *user, const acme_pump_valve_t *valves, size_t count)
{
    flow = 0;
    for (size_t i = 0; i < count; i++)
        is_open[valves[i]] = false;
    return true;
}

static bool get_flow(void *user, uint32_t *value) { *value = flow; return true; }

static bool get_valves(void *user, acme_pump_valves_row_t *rows, size_t cap, size_t *count)
{
    for (acme_pump_valve_t valve = 0; valve < 2; valve++)
        rows[(*count)++] = (acme_pump_valves_row_t){valve, is_open[valve]};
    return true;
}

/* The clock, the log and the transport. */
typedef struct { struct sockaddr_un address; socklen_t size; } peer_t;
static int64_t now(void *user) { return (time(NULL) - INT64_C(946684800)) * 1000000000; }

static void complain(void *user, void *peer, const dtnma_error_t *cause)
{
    fprintf(stderr, "agent: %s\n", cause->message);
}

static bool send_to(void *link, void *peer, const uint8_t *message, size_t len)
{
    peer_t *to = peer;
    return sendto(*(int *)link, message, len, 0, (struct sockaddr *)&to->address, to->size) >= 0;
}

int main(int argc, char **argv)
{
    static const acme_pump_handlers_t handlers = {
        .set_flow = set_flow, .set_valve = set_valve, .close_valves = close_valves,
        .get_flow = get_flow, .get_valves = get_valves};
    static uint8_t memory[ACME_PUMP_AGENT_MEMORY], in[65536], out[65536];
    int link = socket(AF_UNIX, SOCK_DGRAM, 0);
    dtnma_agent_model_t pump = acme_pump_model(&handlers, &vars, NULL);
    dtnma_agent_t agent = {.models = &pump, .model_count = 1, .memory = memory,
                           .memory_size = sizeof memory, .buffer = out, .buffer_size = sizeof out,
                           .now = now, .send = send_to, .log = complain, .user = &link};
    struct sockaddr_un own = {.sun_family = AF_UNIX};

    if (argc != 2)
        return fputs("usage: agent SOCKET\n", stderr), 2;
    snprintf(own.sun_path, sizeof own.sun_path, "%s", argv[1]);
    if (bind(link, (struct sockaddr *)&own, sizeof own) != 0)
        return perror(argv[1]), 1;
    for (;;) {
        peer_t from = {.size = sizeof from.address};
        ssize_t len = recvfrom(link, in, sizeof in, 0, (struct sockaddr *)&from.address, &from.size);
        if (len < 0)
            return perror("agent"), 1;
        dtnma_agent_receive(&agent, &from, in, (size_t)len);
    }
}
