/* The agent of a pump. It runs the controls of acme-pump.yang, and answers with their results.
 * Like the reference agent, it takes AMP messages on a local datagram socket. */
#define _POSIX_C_SOURCE 200809L
#include "acme_pump.h" /* generated from acme-pump.yang */

#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>

static dtnma_registry_t *registry;
static dtnma_ari_builder_t *reports;
static uint32_t flow;
static bool is_open[2];

/* The controls get parameters that fit the model. Each adds its result to the open report. */
static bool set_flow(const dtnma_ari_t *call)
{
    uint32_t rate;
    ari_get_uint32(adm_parameter(call, ACME_PUMP_CTRL_SET_FLOW_PARAM_RATE), &rate);
    ari_builder_add_uint(reports, DTNMA_TYPE_UINT, flow);
    if (rate > 0 && !(is_open[ACME_PUMP_TYPEDEF_VALVE_IS_INLET] &&
                      is_open[ACME_PUMP_TYPEDEF_VALVE_IS_OUTLET]))
        return false;
    flow = rate;
    return true;
}

static bool set_valve(const dtnma_ari_t *call)
{
    uint8_t valve;
    if (flow > 0)
        return false;
    ari_get_uint8(adm_parameter(call, ACME_PUMP_CTRL_SET_VALVE_PARAM_VALVE), &valve);
    ari_builder_add_bool(reports, DTNMA_TYPE_UNTYPED, is_open[valve]);
    ari_get_bool(adm_parameter(call, ACME_PUMP_CTRL_SET_VALVE_PARAM_OPEN), &is_open[valve]);
    return true;
}

/* Its own result is null, and the report that was asked for comes after that. */
static bool report_on(const dtnma_ari_t *call)
{
    static const dtnma_path_t status = ACME_PUMP_PATH(CONST, STATUS);
    const dtnma_ari_t *template = adm_parameter(call, ACME_PUMP_CTRL_REPORT_ON_PARAM_TEMPLATE);
    dtnma_entry_t entry;

    if (adm_find_entry(registry, template, &entry, NULL) != DTNMA_OK ||
        entry.object.number != ACME_PUMP_CONST_STATUS)
        return false;
    ari_builder_add_null(reports, DTNMA_TYPE_UNTYPED);
    ari_builder_close(reports);
    ari_builder_open_report(reports, 0);
    ari_builder_add_reference(reports, &status);
    ari_builder_add_uint(reports, DTNMA_TYPE_UINT, flow);
    ari_builder_open_tbl(reports, ACME_PUMP_EDD_VALVES_COLUMNS);
    for (size_t valve = 0; valve < sizeof is_open / sizeof *is_open; valve++) {
        ari_builder_add_uint(reports, DTNMA_TYPE_BYTE, valve);
        ari_builder_add_bool(reports, DTNMA_TYPE_UNTYPED, is_open[valve]);
    }
    return ari_builder_close(reports) == DTNMA_OK;
}

static bool run(const dtnma_ari_t *target)
{
    dtnma_entry_t entry;
    dtnma_ari_t *call;
    dtnma_error_t err;
    bool is_done = false;

    if (adm_bind(NULL, registry, target, DTNMA_BIND_COMPLETE, &entry, &call, &err) != DTNMA_OK)
        fprintf(stderr, "agent: %s\n", err.message);
    else if (entry.object_type == DTNMA_TYPE_CTRL)
        switch ((acme_pump_ctrl_t)entry.object.number) {
        case ACME_PUMP_CTRL_SET_FLOW: is_done = set_flow(call); break;
        case ACME_PUMP_CTRL_SET_VALVE: is_done = set_valve(call); break;
        case ACME_PUMP_CTRL_REPORT_ON: is_done = report_on(call); break;
        case ACME_PUMP_CTRL_CLOSE_VALVES: break;
        }
    ari_free(call);
    return is_done;
}

/* Runs an EXECSET. Gives the length of the answer in `wire`, or 0 if there is none to send. */
static size_t answer(const dtnma_ari_t *set, uint8_t *wire, size_t cap)
{
    const dtnma_ari_t *target;
    dtnma_ari_t *built;
    dtnma_nonce_t nonce;
    int32_t type;
    int64_t now = 0;
    size_t len;

    if (ari_get_type(set, &type) != DTNMA_OK || type != DTNMA_TYPE_EXECSET)
        return 0;
    ari_get_nonce(set, &nonce);
    dtnma_tp_from_unix(time(NULL), 0, &now);
    ari_builder_open_rptset(reports, &nonce, now);
    for (size_t i = 0; ari_get_item(set, i, &target) == DTNMA_OK; i++) {
        ari_builder_open_report(reports, 0);
        ari_builder_add_ari(reports, target);
        ari_builder_checkpoint(reports);
        if (!run(target)) { /* The result of a control that failed is undefined. */
            ari_builder_rollback(reports);
            ari_builder_add_undefined(reports);
        }
        ari_builder_close(reports);
    }
    ari_builder_close(reports);
    if (ari_builder_finish(reports, &built, NULL) != DTNMA_OK || nonce.kind == DTNMA_NONCE_NULL ||
        ari_message_encode(NULL, NULL, built, wire, cap, &len, NULL) != DTNMA_OK)
        len = 0;
    ari_free(built);
    return len;
}

int main(int argc, char **argv)
{
    static uint8_t in[65536], out[65536];
    struct sockaddr_un own = {.sun_family = AF_UNIX}, manager;
    int link = socket(AF_UNIX, SOCK_DGRAM, 0);

    if (argc != 2)
        return fputs("usage: agent SOCKET\n", stderr), 2;
    if (adm_registry_new(NULL, &registry) != DTNMA_OK ||
        acme_pump_fill(registry, NULL) != DTNMA_OK || ari_builder_new(NULL, &reports) != DTNMA_OK)
        return fputs("agent: out of memory\n", stderr), 1;
    snprintf(own.sun_path, sizeof own.sun_path, "%s", argv[1]);
    if (bind(link, (struct sockaddr *)&own, sizeof own) != 0)
        return perror(argv[1]), 1;
    for (;;) {
        socklen_t size = sizeof manager;
        ssize_t len = recvfrom(link, in, sizeof in, 0, (struct sockaddr *)&manager, &size);
        if (len < 0)
            return perror("agent"), 1;
        for (size_t at = 0, out_len; at < (size_t)len;) {
            dtnma_ari_t *set;
            dtnma_error_t err;
            if (ari_message_decode_next(NULL, in, (size_t)len, &at, &set, &err) != DTNMA_OK)
                fprintf(stderr, "agent: %s\n", err.message);
            else if ((out_len = answer(set, out, sizeof out)) > 0)
                sendto(link, out, out_len, 0, (struct sockaddr *)&manager, size);
            ari_free(set);
        }
    }
}
