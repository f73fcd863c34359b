/* The jobs of current DTNMA through libcace's functions. */
#include <cace/ari.h>
#include <cace/ari/cbor.h>
#include <cace/util/logging.h>

#include "cycle.h"

__attribute__((constructor)) static void quieten_log(void)
{
    cace_log_set_least_severity(LOG_WARNING);
}

static void send(cace_ari_t *value)
{
    cace_data_t data;
    cace_data_init(&data);
    REQUIRE(cace_ari_cbor_encode(&data, value) == 0);
    wire_len = data.len;
    memcpy(wire, data.ptr, data.len);
    cace_data_deinit(&data);
    cace_ari_deinit(value);
}

static void send_report(void)
{
    cace_ari_t value = CACE_ARI_INIT_UNDEFINED;
    cace_ari_rptset_t *set = cace_ari_set_rptset(&value);
    cace_ari_set_prim_uint64(&set->nonce, 7);
    cace_ari_set_tp(&set->reftime, (struct timespec){SECONDS, 0});
    cace_ari_report_t *report = cace_ari_report_list_push_back_new(set->reports);
    cace_ari_set_td(&report->reltime, (struct timespec){0, 0});
    cace_ari_set_objref_path_intid(&report->source, 1, 1, CACE_ARI_TYPE_CONST, 0);
    for (int i = 0; i < COUNTERS; i++)
        cace_ari_set_uvast(cace_ari_list_push_back_new(report->items), counters[i]);
    send(&value);
}

static void send_table(void)
{
    cace_ari_t value = CACE_ARI_INIT_UNDEFINED;
    cace_ari_tbl_t *table = cace_ari_set_tbl(&value, NULL);
    cace_ari_tbl_reset(table, COLUMNS, ROWS);
    for (int i = 0; i < ROWS; i++) {
        cace_ari_set_tstr(cace_ari_array_get(table->items, i * COLUMNS), links[i].name, false);
        cace_ari_set_uvast(cace_ari_array_get(table->items, i * COLUMNS + 1), links[i].bytes);
        cace_ari_set_uint(cace_ari_array_get(table->items, i * COLUMNS + 2), links[i].rate);
        cace_ari_set_prim_bool(cace_ari_array_get(table->items, i * COLUMNS + 3), links[i].up);
    }
    send(&value);
}

static void read_table(void)
{
    cace_ari_t value = CACE_ARI_INIT_UNDEFINED;
    cace_data_t data;
    cace_data_init_view(&data, wire_len, wire);
    REQUIRE(cace_ari_cbor_decode(&value, &data, NULL, NULL) == 0);
    const cace_ari_tbl_t *table = cace_ari_cget_tbl(&value);
    for (int i = 0; i < ROWS; i++) {
        cace_ari_uvast bytes;
        cace_ari_uint rate;
        cace_ari_bool up;
        size_t len = cace_ari_cget_tstr_strlen(cace_ari_array_cget(table->items, i * COLUMNS));
        REQUIRE(!cace_ari_get_uvast(cace_ari_array_cget(table->items, i * COLUMNS + 1), &bytes));
        REQUIRE(!cace_ari_get_uint(cace_ari_array_cget(table->items, i * COLUMNS + 2), &rate));
        REQUIRE(!cace_ari_get_bool(cace_ari_array_cget(table->items, i * COLUMNS + 3), &up));
        sum += len + bytes + rate + up;
    }
    cace_ari_deinit(&value);
}

const job_t jobs[] = {
    {"send_report", send_report, NULL},
    {"send_table", send_table, NULL},
    {"read_table", read_table, send_table},
    {NULL, NULL, NULL},
};
