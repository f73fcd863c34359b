/* The agent of a pump: it registers with a manager, and runs the controls that it is sent. */
#include "link.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const VALVES[] = {"inlet", "outlet"};

typedef struct {
    link_t link;
    uint32_t flow, controls_run;
    bool is_running;
} agent_t;

static void add_status(const agent_t *agent, dtnma_amp_builder_t *builder)
{
    amp_builder_open_report_set(builder, 0);
    amp_builder_add_recipient(builder, "ipn:1.1", DTNMA_NUL_TERMINATED);
    amp_builder_open_rpt(builder);
    amp_builder_add_adm_object(builder, PUMP_ADM, DTNMA_AMP_COLLECTION_RPTT, RPTT_STATUS);
    amp_builder_add_uint(builder, DTNMA_AMP_TYPE_UINT, agent->flow);
    amp_builder_add_uint(builder, DTNMA_AMP_TYPE_UINT, agent->controls_run);
    amp_builder_close(builder);
    amp_builder_close(builder);
}

static void add_valves(const agent_t *agent, dtnma_amp_builder_t *builder)
{
    amp_builder_open_table_set(builder, 0);
    amp_builder_add_recipient(builder, "ipn:1.1", DTNMA_NUL_TERMINATED);
    amp_builder_open_tbl(builder);
    amp_builder_add_adm_object(builder, PUMP_ADM, DTNMA_AMP_COLLECTION_TBLT, TBLT_VALVES);
    for (size_t i = 0; i < sizeof VALVES / sizeof *VALVES; i++) {
        amp_builder_open_tnvc(builder);
        amp_builder_add_text(builder, DTNMA_AMP_TYPE_STR, VALVES[i], DTNMA_NUL_TERMINATED);
        amp_builder_add_bool(builder, DTNMA_AMP_TYPE_BOOL, agent->flow > 0);
        amp_builder_close(builder);
    }
    amp_builder_close(builder);
    amp_builder_close(builder);
}

static dtnma_status_t run_control(agent_t *agent, const dtnma_amp_t *control)
{
    const dtnma_amp_t *flow;
    uint64_t adm, position;
    uint32_t collection;
    dtnma_status_t status = amp_get_adm_object(control, &adm, &collection, &position);

    if (status != DTNMA_OK || adm != PUMP_ADM || collection != DTNMA_AMP_COLLECTION_CTRL)
        return DTNMA_ERR_NOT_FOUND;
    switch (position) {
    case CTRL_SET_FLOW:
        status = amp_get_item(control, 0, &flow);
        return status == DTNMA_OK ? amp_get_uint32(flow, &agent->flow) : status;
    case CTRL_REPORT:
        link_start_group(&agent->link);
        add_status(agent, agent->link.builder);
        add_valves(agent, agent->link.builder);
        link_send_group(&agent->link);
        return DTNMA_OK;
    case CTRL_SHUT_DOWN:
        agent->is_running = false;
        return DTNMA_OK;
    default:
        return DTNMA_ERR_NOT_FOUND;
    }
}

/* It has no scheduler, so it takes only what is to be run at once. */
static void handle_message(agent_t *agent, const dtnma_amp_t *message)
{
    const dtnma_amp_t *control;
    uint64_t start;

    if (amp_get_time(message, agent->link.dialect, &start) != DTNMA_OK || start != 0) {
        fputs("agent: ignored a message that has no controls for now\n", stderr);
        return;
    }
    for (size_t i = 0; amp_get_item(message, i, &control) == DTNMA_OK; i++) {
        dtnma_status_t status = run_control(agent, control);
        if (status == DTNMA_OK)
            agent->controls_run++;
        else
            fprintf(stderr, "agent: control %zu: %s\n", i, dtnma_status_text(status));
    }
}

int main(int argc, char **argv)
{
    unsigned long port = argc == 3 ? strtoul(argv[2], NULL, 10) : 0;
    if (port == 0 || port > UINT16_MAX) {
        fputs("usage: udp_agent ion|draft-08 MANAGER_PORT\n", stderr);
        return EXIT_FAILURE;
    }
    agent_t agent = {.link = link_open(argv[1], (uint16_t)port), .is_running = true};

    link_start_group(&agent.link);
    amp_builder_open_register_agent(agent.link.builder, 0, "ipn:2.1", DTNMA_NUL_TERMINATED);
    amp_builder_close(agent.link.builder);
    link_send_group(&agent.link);

    while (agent.is_running) {
        dtnma_amp_t *group = link_receive_group(&agent.link);
        const dtnma_amp_t *message;
        for (size_t i = 0; amp_get_item(group, i, &message) == DTNMA_OK; i++)
            handle_message(&agent, message);
        amp_free(group);
    }
    link_close(&agent.link);
    return EXIT_SUCCESS;
}
