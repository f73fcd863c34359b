/* An agent's round in brief: read a command, look inside it, and answer with a report. */
#include <dtnma_ari.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void must(dtnma_status_t status)
{
    if (status != DTNMA_OK) {
        fprintf(stderr, "quickstart: %s\n", dtnma_status_text(status));
        exit(EXIT_FAILURE);
    }
}

static void show(const char *title, const dtnma_ari_t *ari)
{
    char text[256];
    uint8_t bytes[256];
    size_t len;

    must(ari_format(NULL, ari, text, sizeof text, &len));
    must(ari_encode_cbor(NULL, ari, bytes, sizeof bytes, &len));
    printf("%-8s %s\n%-8s ", title, text, "");
    for (size_t i = 0; i < len; i++)
        printf("%02X", bytes[i]);
    putchar('\n');
}

static dtnma_ari_t *answer(const dtnma_ari_t *command)
{
    const dtnma_ari_t *control, *params, *sensor;
    dtnma_nonce_t nonce;
    uint32_t sensor_number;

    must(ari_get_nonce(command, &nonce));
    must(ari_get_item(command, 0, &control));
    must(ari_get_params(control, &params));
    must(ari_get_item(params, 0, &sensor));
    must(ari_get_uint32(sensor, &sensor_number));
    printf("%-8s sensor %" PRIu32 "\n", "reading", sensor_number);

    /* A builder keeps its first failure, so only the last call needs a check. */
    dtnma_ari_builder_t *builder;
    dtnma_ari_t *reply;
    must(ari_builder_new(NULL, &builder));
    ari_builder_open_rptset(builder, &nonce, INT64_C(725943845) * 1000000000);
    ari_builder_open_report(builder, 250000000);
    ari_builder_add_ari(builder, control);
    ari_builder_add_real(builder, DTNMA_TYPE_REAL32, -21.5);
    ari_builder_close(builder);
    ari_builder_close(builder);
    must(ari_builder_finish(builder, &reply, NULL));
    ari_builder_free(builder);
    return reply;
}

int main(void)
{
    dtnma_ari_t *command, *refused;
    must(ari_parse(NULL, "ari:/EXECSET/n=7;(//example/probe/CTRL/measure(/UINT/3))",
                   DTNMA_NUL_TERMINATED, &command, NULL));
    show("command", command);

    dtnma_ari_t *reply = answer(command);
    show("reply", reply);
    ari_free(reply);
    ari_free(command);

    dtnma_ipn_eid_t manager;
    must(ipn_eid_parse("ipn:977000.100.1", DTNMA_NUL_TERMINATED, &manager, NULL));
    must(ipn_eid_check_leaves_node(&manager, NULL));
    printf("%-8s node %" PRIu32 " of allocator %" PRIu32 "\n", "to", manager.node,
           manager.allocator);

    dtnma_error_t err;
    if (ari_parse(NULL, "ari:/UINT/4294967296", DTNMA_NUL_TERMINATED, &refused, &err) == DTNMA_OK)
        return EXIT_FAILURE;
    printf("%-8s %s, at byte %zu\n", "refused", err.message, err.offset);
    return EXIT_SUCCESS;
}
