/* The jobs of legacy AMP through ION's own functions, as its agent and its manager call them. */
#include "node.h"

#include "cycle.h"

enum { RPTT_NICKNAME = 45, TBLT_NICKNAME = 47, UNIX_2000 = 946684800 };

static ari_t *report_template, *table_template;

static ari_t *first_object(amp_type_e type, uvast nickname)
{
    vec_idx_t index;
    VDB_ADD_NN(nickname, &index);
    return adm_build_ari(type, false, index, 0);
}

static void start(void)
{
    static const amp_type_e columns[COLUMNS] = {AMP_TYPE_STR, AMP_TYPE_UVAST, AMP_TYPE_UINT,
                                                AMP_TYPE_BYTE};
    tblt_t *definition;
    node_start();
    report_template = first_object(AMP_TYPE_RPTTPL, RPTT_NICKNAME);
    table_template = first_object(AMP_TYPE_TBLT, TBLT_NICKNAME);
    definition = tblt_create(table_template, NULL);
    for (int i = 0; i < COLUMNS; i++)
        tblt_add_col(definition, columns[i], NULL);
    VDB_ADD_TBLT(table_template, definition);
}

/* The table is above the 1024 bytes in which ION's functions write a message. Once one has refused
 * it, its encoder is called with a larger buffer. The adapter's functions have no such limit. */
static bool needs_larger_buffer;

static void send_group(blob_t *message, uint8_t opcode)
{
    msg_grp_t *group = msg_grp_create(1);
    REQUIRE(message && msg_grp_add_msg(group, message, opcode) == AMP_OK);
    blob_t *bytes = needs_larger_buffer
                        ? cut_serialize_wrapper(WIRE_SIZE, group, (cut_enc_fn)msg_grp_serialize)
                        : msg_grp_serialize_wrapper(group);
    REQUIRE(bytes);
    memcpy(wire, bytes->value, wire_len = bytes->length);
    blob_release(bytes, 1);
    msg_grp_release(group, 1);
}

static void send_report(void)
{
    msg_rpt_t *set = msg_rpt_create("ipn:1.1");
    rpt_t *report = rpt_create(ari_copy_ptr(report_template), UNIX_2000 + SECONDS, NULL);
    for (int i = 0; i < COUNTERS; i++)
        rpt_add_entry(report, tnv_from_uvast(counters[i]));
    msg_rpt_add_rpt(set, report);
    send_group(msg_rpt_serialize_wrapper(set), MSG_TYPE_RPT_SET);
    msg_rpt_release(set, 1);
}

static void send_table(void)
{
    msg_tbl_t *set = msg_tbl_create("ipn:1.1");
    tbl_t *table = tbl_create(table_template);
    for (int i = 0; i < ROWS; i++) {
        tnvc_t *row = tnvc_create(COLUMNS);
        tnvc_insert(row, tnv_from_str(links[i].name));
        tnvc_insert(row, tnv_from_uvast(links[i].bytes));
        tnvc_insert(row, tnv_from_uint(links[i].rate));
        tnvc_insert(row, tnv_from_byte((uint8_t)links[i].up));
        REQUIRE(tbl_add_row(table, row) == AMP_OK);
    }
    msg_tbl_add_tbl(set, table);
    blob_t *message = needs_larger_buffer ? NULL : msg_tbl_serialize_wrapper(set);
    if (!message) {
        needs_larger_buffer = true;
        message = cut_serialize_wrapper(WIRE_SIZE, set, (cut_enc_fn)msg_tbl_serialize);
    }
    send_group(message, MSG_TYPE_TBL_SET);
    msg_tbl_release(set, 1);
}

static void read_table(void)
{
    blob_t bytes = {.value = wire, .length = wire_len, .alloc = wire_len};
    int success;
    msg_grp_t *group = msg_grp_deserialize(&bytes, &success);
    msg_tbl_t *set = msg_tbl_deserialize(vec_at(&group->msgs, 0), &success);
    REQUIRE(set && success == AMP_OK);
    for (int i = 0; i < ROWS; i++) {
        tnvc_t *row = tbl_get_row(vec_at(&set->tbls, 0), i);
        sum += strlen(tnvc_get(row, 0)->value.as_ptr) + tnvc_get(row, 1)->value.as_uvast +
               tnvc_get(row, 2)->value.as_uint + tnvc_get(row, 3)->value.as_byte;
    }
    msg_tbl_release(set, 1);
    msg_grp_release(group, 1);
}

/* ION complains as it refuses the table. */
static void choose_buffer(void)
{
    mute(true);
    send_table();
    mute(false);
}

const job_t jobs[] = {
    {"amp_send_report", send_report, start},
    {"amp_send_table", send_table, choose_buffer},
    {"amp_read_table", read_table, send_table},
    {NULL, NULL, NULL},
};
