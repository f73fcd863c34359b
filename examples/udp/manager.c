/* A manager: it waits for an agent, sets the pump's flow, and prints the report and the table that
 * it gets back. */
#include "link.h"

#include <stdio.h>
#include <stdlib.h>

/* A real manager would take these from a JSON ADM, with adm_load_path. */
static dtnma_registry_t *pump_names(void)
{
    static const struct {
        const char *name;
        uint32_t collection, position;
    } objects[] = {{"set_flow", DTNMA_AMP_COLLECTION_CTRL, CTRL_SET_FLOW},
                   {"report", DTNMA_AMP_COLLECTION_CTRL, CTRL_REPORT},
                   {"shut_down", DTNMA_AMP_COLLECTION_CTRL, CTRL_SHUT_DOWN},
                   {"status", DTNMA_AMP_COLLECTION_RPTT, RPTT_STATUS},
                   {"valves", DTNMA_AMP_COLLECTION_TBLT, TBLT_VALVES}};
    dtnma_registry_t *names;

    must(adm_registry_new(NULL, &names));
    must(adm_add_legacy_adm(names, "pump", PUMP_ADM, NULL));
    for (size_t i = 0; i < sizeof objects / sizeof *objects; i++)
        must(adm_add_legacy_object(names, "pump", objects[i].collection, objects[i].name,
                                   objects[i].position, NULL, 0, NULL));
    return names;
}

static void command(link_t *link, const dtnma_registry_t *names, const char *text)
{
    dtnma_amp_t *controls;

    must(amp_parse(NULL, names, link->dialect, DTNMA_AMP_AC, text, DTNMA_NUL_TERMINATED, &controls,
                   NULL));
    link_start_group(link);
    amp_builder_open_perform_control(link->builder, 0, 0);
    amp_builder_add_items(link->builder, controls);
    amp_builder_close(link->builder);
    link_send_group(link);
    amp_free(controls);
}

static void show_message(const link_t *link, const dtnma_registry_t *names,
                         const dtnma_amp_t *message)
{
    const dtnma_amp_t *item;
    const char *agent;
    uint32_t opcode;

    must(amp_get_header(message, &opcode, NULL));
    if (opcode == DTNMA_AMP_REGISTER_AGENT) {
        must(amp_get_agent(message, &agent, NULL));
        printf("agent %s\n", agent);
    }
    for (size_t i = 0; amp_get_item(message, i, &item) == DTNMA_OK; i++) {
        char text[1024];
        size_t len;
        must(amp_format(NULL, names, link->dialect, item, text, sizeof text, &len));
        printf("%s %s\n", opcode == DTNMA_AMP_TABLE_SET ? "table" : "report", text);
    }
}

static void show_next_group(link_t *link, const dtnma_registry_t *names)
{
    dtnma_amp_t *group = link_receive_group(link);
    const dtnma_amp_t *message;

    for (size_t i = 0; amp_get_item(group, i, &message) == DTNMA_OK; i++)
        show_message(link, names, message);
    amp_free(group);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: udp_manager ion|draft-08\n", stderr);
        return EXIT_FAILURE;
    }
    link_t link = link_open(argv[1], 0);
    dtnma_registry_t *names = pump_names();

    printf("port %u\n", (unsigned)link_port(&link));
    fflush(stdout);
    show_next_group(&link, names);
    command(&link, names, "[ari:/IANA:pump/CTRL.set_flow(UINT.250), ari:/IANA:pump/CTRL.report]");
    show_next_group(&link, names);
    command(&link, names, "[ari:/IANA:pump/CTRL.shut_down]");

    adm_registry_free(names);
    link_close(&link);
    return EXIT_SUCCESS;
}
