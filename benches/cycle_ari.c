/* The jobs of current DTNMA through this library. */
#include <dtnma_ari.h>

#include "cycle.h"

static dtnma_ari_builder_t *kept_builder(void)
{
    static dtnma_ari_builder_t *kept;
    REQUIRE(kept || ari_builder_new(NULL, &kept) == DTNMA_OK);
    return kept;
}

static void send(dtnma_ari_builder_t *builder)
{
    dtnma_ari_t *value;
    REQUIRE(ari_builder_finish(builder, &value, NULL) == DTNMA_OK);
    REQUIRE(ari_encode_cbor(NULL, value, wire, sizeof wire, &wire_len) == DTNMA_OK);
    ari_free(value);
}

static void send_report(void)
{
    static const dtnma_path_t source = {.scope = DTNMA_SCOPE_ORGANIZATION,
                                        .organization.number = 1,
                                        .model.number = 1,
                                        .object_type = DTNMA_TYPE_CONST,
                                        .object.number = 0};
    static const dtnma_nonce_t nonce = {.kind = DTNMA_NONCE_NUMBER, .number = 7};
    dtnma_ari_builder_t *builder = kept_builder();
    ari_builder_open_rptset(builder, &nonce, SECONDS * INT64_C(1000000000));
    ari_builder_open_report(builder, 0);
    ari_builder_add_reference(builder, &source);
    for (int i = 0; i < COUNTERS; i++)
        ari_builder_add_uint(builder, DTNMA_TYPE_UVAST, counters[i]);
    ari_builder_close(builder);
    ari_builder_close(builder);
    send(builder);
}

static void send_table(void)
{
    dtnma_ari_builder_t *builder = kept_builder();
    ari_builder_open_tbl(builder, COLUMNS);
    for (int i = 0; i < ROWS; i++) {
        ari_builder_add_text(builder, DTNMA_TYPE_UNTYPED, links[i].name, DTNMA_NUL_TERMINATED);
        ari_builder_add_uint(builder, DTNMA_TYPE_UVAST, links[i].bytes);
        ari_builder_add_uint(builder, DTNMA_TYPE_UINT, links[i].rate);
        ari_builder_add_bool(builder, DTNMA_TYPE_UNTYPED, links[i].up);
    }
    ari_builder_close(builder);
    send(builder);
}

static void read_table(void)
{
    dtnma_ari_t *table;
    REQUIRE(ari_decode_cbor(NULL, wire, wire_len, &table, NULL, NULL) == DTNMA_OK);
    for (int i = 0; i < ROWS; i++) {
        const dtnma_ari_t *cell[COLUMNS];
        const char *name;
        size_t len;
        uint64_t bytes;
        uint32_t rate;
        bool up;
        for (int j = 0; j < COLUMNS; j++)
            REQUIRE(ari_get_cell(table, i, j, &cell[j]) == DTNMA_OK);
        REQUIRE(ari_get_text(cell[0], &name, &len) == DTNMA_OK);
        REQUIRE(ari_get_uint64(cell[1], &bytes) == DTNMA_OK);
        REQUIRE(ari_get_uint32(cell[2], &rate) == DTNMA_OK);
        REQUIRE(ari_get_bool(cell[3], &up) == DTNMA_OK);
        sum += len + bytes + rate + up;
    }
    ari_free(table);
}

const job_t jobs[] = {
    {"send_report", send_report, NULL},
    {"send_table", send_table, NULL},
    {"read_table", read_table, send_table},
    {NULL, NULL, NULL},
};
