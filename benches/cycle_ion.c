/* The jobs of legacy AMP through ION's own functions, as its agent and its manager call them. The
 * table is above ION's 1024 bytes for a message, so its encoders are given a larger buffer. */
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

static void send_set(void *set, cut_enc_fn encode, uint8_t opcode)
{
    msg_grp_t *group = msg_grp_create(1);
    blob_t *bytes;
    REQUIRE(msg_grp_add_msg(group, cut_serialize_wrapper(WIRE_SIZE, set, encode), opcode) == AMP_OK);
    REQUIRE((bytes = cut_serialize_wrapper(WIRE_SIZE, group, msg_grp_serialize)) != NULL);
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
    send_set(set, msg_rpt_serialize, MSG_TYPE_RPT_SET);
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
    send_set(set, msg_tbl_serialize, MSG_TYPE_TBL_SET);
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

const job_t jobs[] = {
    {"amp_send_report", send_report, start},
    {"amp_send_table", send_table, NULL},
    {"amp_read_table", read_table, send_table},
    {NULL, NULL, NULL},
};
