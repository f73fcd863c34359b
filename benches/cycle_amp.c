/* The jobs of legacy AMP through this library. Each sends or reads a whole group, in ION's dialect.
 * ION cannot read its own BOOLs, so a link's state is a BYTE. */
#include <dtnma_ari.h>

#include "cycle.h"

enum { ADM = 2, UNIX_2000 = 946684800 };

static dtnma_amp_builder_t *open_set(dtnma_status_t open(dtnma_amp_builder_t *, uint32_t))
{
    static dtnma_amp_builder_t *kept;
    REQUIRE(kept || amp_builder_new(NULL, DTNMA_AMP_ION, &kept) == DTNMA_OK);
    amp_builder_open_group(kept, 0);
    open(kept, 0);
    amp_builder_add_recipient(kept, "ipn:1.1", DTNMA_NUL_TERMINATED);
    return kept;
}

static void send_set(dtnma_amp_builder_t *builder)
{
    dtnma_amp_t *group;
    amp_builder_close(builder);
    amp_builder_close(builder);
    REQUIRE(amp_builder_finish(builder, &group, NULL) == DTNMA_OK);
    REQUIRE(amp_encode(NULL, DTNMA_AMP_ION, group, wire, sizeof wire, &wire_len, NULL) == DTNMA_OK);
    amp_free(group);
}

static void send_report(void)
{
    dtnma_amp_builder_t *builder = open_set(amp_builder_open_report_set);
    amp_builder_open_rpt_at(builder, UNIX_2000 + SECONDS);
    amp_builder_add_adm_object(builder, ADM, DTNMA_AMP_COLLECTION_RPTT, 0);
    for (int i = 0; i < COUNTERS; i++)
        amp_builder_add_uint(builder, DTNMA_AMP_TYPE_UVAST, counters[i]);
    amp_builder_close(builder);
    send_set(builder);
}

static void send_table(void)
{
    dtnma_amp_builder_t *builder = open_set(amp_builder_open_table_set);
    amp_builder_open_tbl(builder);
    amp_builder_add_adm_object(builder, ADM, DTNMA_AMP_COLLECTION_TBLT, 0);
    for (int i = 0; i < ROWS; i++) {
        amp_builder_open_tnvc(builder);
        amp_builder_add_text(builder, DTNMA_AMP_TYPE_STR, links[i].name, DTNMA_NUL_TERMINATED);
        amp_builder_add_uint(builder, DTNMA_AMP_TYPE_UVAST, links[i].bytes);
        amp_builder_add_uint(builder, DTNMA_AMP_TYPE_UINT, links[i].rate);
        amp_builder_add_int(builder, DTNMA_AMP_TYPE_BYTE, links[i].up);
        amp_builder_close(builder);
    }
    amp_builder_close(builder);
    send_set(builder);
}

static void read_table(void)
{
    dtnma_amp_t *group;
    const dtnma_amp_t *message, *table, *cell[COLUMNS];
    REQUIRE(!amp_decode(NULL, DTNMA_AMP_ION, DTNMA_AMP_GROUP, wire, wire_len, &group, NULL, NULL));
    REQUIRE(!amp_get_item(group, 0, &message) && !amp_get_item(message, 0, &table));
    for (size_t i = 0; i < ROWS; i++) {
        const char *name;
        size_t len;
        uint64_t bytes;
        uint32_t rate;
        uint8_t up;
        for (size_t j = 0; j < COLUMNS; j++)
            REQUIRE(!amp_get_cell(table, i, j, &cell[j]));
        REQUIRE(!amp_get_text(cell[0], &name, &len) && !amp_get_uint64(cell[1], &bytes));
        REQUIRE(!amp_get_uint32(cell[2], &rate) && !amp_get_uint8(cell[3], &up));
        sum += len + bytes + rate + up;
    }
    amp_free(group);
}

const job_t jobs[] = {
    {"amp_send_report", send_report, NULL},
    {"amp_send_table", send_table, NULL},
    {"amp_read_table", read_table, send_table},
    {NULL, NULL, NULL},
};
