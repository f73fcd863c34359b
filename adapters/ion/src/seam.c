/* The functions that take the place of ION's, with its signatures, statuses and ownership. */
#include "display.h"
#include "groups.h"
#include "release.h"
#include "replace.h"
#include "sets.h"
#include "store.h"

/* Logs a refusal, and gives ION's status for the outcome. */
static int conclude(const char *function, const dtnma_error_t *err)
{
    if (err->status == DTNMA_OK)
        return AMP_OK;
    log_refusal(function + strlen("__wrap_"), err);
    return err->status == DTNMA_ERR_NO_MEMORY ? AMP_SYSERR : AMP_FAIL;
}

/* The same for a function that returns `result`, and may have a status argument. */
static void *deliver(const char *function, void *result, const dtnma_error_t *err, int *status)
{
    int outcome = conclude(function, err);
    if (status)
        *status = outcome;
    return result;
}

static void *decode_message(const form_t *form, int opcode, const blob_t *bytes, dtnma_error_t *err)
{
    return has_opcode(bytes, opcode, err) ? decode(form, bytes, err) : NULL;
}

/* The wire */

/* nm_agent stops listening for good when this fails, so a refused group becomes an empty one. */
REPLACE(msg_grp_t *, msg_grp_deserialize, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    msg_grp_t *group = decode_group(data, &err);
    conclude(__func__, &err);
    if (!group)
        group = new_group(0);
    if (success)
        *success = group ? AMP_OK : AMP_SYSERR;
    return group;
}

REPLACE(blob_t *, msg_grp_serialize_wrapper, (msg_grp_t *group))
{
    dtnma_error_t err = {0};
    return deliver(__func__, encode_group(group, &err), &err, NULL);
}

REPLACE(msg_agent_t *, msg_agent_deserialize, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    void *message = decode_message(&REGISTER_AGENT, MSG_TYPE_REG_AGENT, data, &err);
    return deliver(__func__, message, &err, success);
}

REPLACE(msg_ctrl_t *, msg_ctrl_deserialize, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    void *message = decode_message(&PERFORM_CONTROL, MSG_TYPE_PERF_CTRL, data, &err);
    return deliver(__func__, message, &err, success);
}

REPLACE(msg_rpt_t *, msg_rpt_deserialize, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    return deliver(__func__, decode_report_set(data, &err), &err, success);
}

REPLACE(msg_tbl_t *, msg_tbl_deserialize, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    return deliver(__func__, decode_table_set(data, &err), &err, success);
}

REPLACE(blob_t *, msg_agent_serialize_wrapper, (msg_agent_t *message))
{
    dtnma_error_t err = {0};
    return deliver(__func__, encode(&REGISTER_AGENT, message, &err), &err, NULL);
}

REPLACE(blob_t *, msg_ctrl_serialize_wrapper, (msg_ctrl_t *message))
{
    dtnma_error_t err = {0};
    return deliver(__func__, encode(&PERFORM_CONTROL, message, &err), &err, NULL);
}

REPLACE(blob_t *, msg_rpt_serialize_wrapper, (msg_rpt_t *message))
{
    dtnma_error_t err = {0};
    return deliver(__func__, encode_report_set(message, &err), &err, NULL);
}

REPLACE(blob_t *, msg_tbl_serialize_wrapper, (msg_tbl_t *message))
{
    dtnma_error_t err = {0};
    return deliver(__func__, encode_table_set(message, &err), &err, NULL);
}

/* ION's own four call the encoders above from within their file, where --wrap does not reach. */

REPLACE(int, msg_grp_add_msg_agent, (msg_grp_t *group, msg_agent_t *message))
{
    dtnma_error_t err = {0};
    add_to_group(group, encode(&REGISTER_AGENT, message, &err), &err);
    return conclude(__func__, &err);
}

REPLACE(int, msg_grp_add_msg_ctrl, (msg_grp_t *group, msg_ctrl_t *message))
{
    dtnma_error_t err = {0};
    add_to_group(group, encode(&PERFORM_CONTROL, message, &err), &err);
    return conclude(__func__, &err);
}

REPLACE(int, msg_grp_add_msg_rpt, (msg_grp_t *group, msg_rpt_t *message))
{
    dtnma_error_t err = {0};
    add_to_group(group, encode_report_set(message, &err), &err);
    return conclude(__func__, &err);
}

REPLACE(int, msg_grp_add_msg_tbl, (msg_grp_t *group, msg_tbl_t *message))
{
    dtnma_error_t err = {0};
    add_to_group(group, encode_table_set(message, &err), &err);
    return conclude(__func__, &err);
}

/* The manager's input, display and REST interface */

REPLACE(ari_t *, ari_deserialize_raw, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    return deliver(__func__, decode(&ARI, data, &err), &err, success);
}

REPLACE(blob_t *, ari_serialize_wrapper, (ari_t *ari))
{
    dtnma_error_t err = {0};
    blob_t *bytes = encode(&ARI, ari, &err);
    if (bytes && !can_display_ari(bytes->length, &err)) {
        blob_release(bytes, 1);
        bytes = NULL;
    }
    return deliver(__func__, bytes, &err, NULL);
}

REPLACE(blob_t *, rpt_serialize_wrapper, (rpt_t *rpt))
{
    dtnma_error_t err = {0};
    return deliver(__func__, encode(&RPT, rpt, &err), &err, NULL);
}

REPLACE(blob_t *, tbl_serialize_wrapper, (tbl_t *tbl))
{
    dtnma_error_t err = {0};
    return deliver(__func__, encode(&TBL, tbl, &err), &err, NULL);
}

/* The store */

REPLACE(blob_t *, ctrl_db_serialize, (ctrl_t *control))
{
    dtnma_error_t err = {0};
    return deliver(__func__, store_control(control, &err), &err, NULL);
}

REPLACE(ctrl_t *, ctrl_db_deserialize, (blob_t *data))
{
    dtnma_error_t err = {0};
    return deliver(__func__, load_control(data, &err), &err, NULL);
}

REPLACE(blob_t *, rule_db_serialize_wrapper, (rule_t *rule))
{
    dtnma_error_t err = {0};
    return deliver(__func__, store_rule(rule, &err), &err, NULL);
}

REPLACE(rule_t *, rule_db_deserialize_raw, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    return deliver(__func__, load_rule(data, &err), &err, success);
}

REPLACE(blob_t *, var_serialize_wrapper, (var_t *var))
{
    dtnma_error_t err = {0};
    if (!var) {
        note_store_reached();
        return NULL;
    }
    return deliver(__func__, store_definition(&VAR, var, &err), &err, NULL);
}

REPLACE(var_t *, var_deserialize_raw, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    return deliver(__func__, load_definition(&VAR, data, &err), &err, success);
}

REPLACE(blob_t *, rpttpl_serialize_wrapper, (rpttpl_t *rptt))
{
    dtnma_error_t err = {0};
    return deliver(__func__, store_definition(&RPTT, rptt, &err), &err, NULL);
}

REPLACE(rpttpl_t *, rpttpl_deserialize_raw, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    return deliver(__func__, load_definition(&RPTT, data, &err), &err, success);
}

REPLACE(blob_t *, macdef_serialize_wrapper, (macdef_t *mac))
{
    dtnma_error_t err = {0};
    return deliver(__func__, store_definition(&MAC, mac, &err), &err, NULL);
}

REPLACE(macdef_t, macdef_deserialize_raw, (blob_t *data, int *success))
{
    dtnma_error_t err = {0};
    macdef_t *loaded = deliver(__func__, load_definition(&MAC, data, &err), &err, success);
    macdef_t by_value = loaded ? *loaded : (macdef_t){0};
    SRELEASE(loaded);
    return by_value;
}
