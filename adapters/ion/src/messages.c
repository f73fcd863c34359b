/* The four messages. */
#include "convert.h"

static msg_hdr_t header_of(const dtnma_amp_t *message)
{
    uint32_t opcode = 0, flags = 0;
    amp_get_header(message, &opcode, &flags);
    return (msg_hdr_t){.flags = (uint8_t)(opcode | flags)};
}

static bool fill_recipients(vector_t *recipients, const dtnma_amp_t *message)
{
    const char *name;
    size_t len;
    for (size_t i = 0; amp_get_recipient(message, i, &name, &len) == DTNMA_OK; i++) {
        char *copy = copy_text(name, len);
        if (!copy || vec_push(recipients, copy) != VEC_OK) {
            SRELEASE(copy);
            return false;
        }
    }
    return true;
}

void *make_register_agent(const dtnma_amp_t *value)
{
    const char *name;
    size_t len;
    msg_agent_t *message = msg_agent_create();
    if (message && amp_get_agent(value, &name, &len) == DTNMA_OK) {
        message->hdr = header_of(value);
        memcpy(message->agent_id.name, name, len);
    }
    return message;
}

void *make_perform_control(const dtnma_amp_t *value)
{
    msg_ctrl_t *message = msg_ctrl_create();
    if (!message)
        return NULL;
    message->hdr = header_of(value);
    message->start = (time_t)time_of(value);
    if (!(message->ac = make_ac(value))) {
        msg_ctrl_release(message, 1);
        return NULL;
    }
    return message;
}

void *make_report_set(const dtnma_amp_t *value)
{
    msg_rpt_t *message = msg_rpt_create(NULL);
    if (!message)
        return NULL;
    message->hdr = header_of(value);
    if (!fill_recipients(&message->rx, value) || !fill_vector(&message->rpts, value, make_rpt)) {
        msg_rpt_release(message, 1);
        return NULL;
    }
    return message;
}

void *make_table_set(const dtnma_amp_t *value)
{
    msg_tbl_t *message = msg_tbl_create(NULL);
    if (!message)
        return NULL;
    message->hdr = header_of(value);
    if (!fill_recipients(&message->rx, value) || !fill_vector(&message->tbls, value, make_tbl)) {
        msg_tbl_release(message, 1);
        return NULL;
    }
    return message;
}

static uint32_t flags_of(msg_hdr_t header)
{
    return header.flags & ~(uint32_t)MSG_HDR_FLG_OPCODE;
}

static void add_recipient(writer_t *out, const void *name)
{
    amp_builder_add_recipient(out->builder, name, DTNMA_NUL_TERMINATED);
}

static void add_controls(writer_t *out, const void *structure)
{
    const ac_t *controls = structure;
    add_each(out, &controls->values, add_ari);
}

void add_register_agent(writer_t *out, const void *structure)
{
    const msg_agent_t *message = structure;
    const char *name = message->agent_id.name;
    if (!memchr(name, '\0', AMP_MAX_EID_LEN)) {
        refuse(out->err, "the name of the agent overran ION's %d bytes", AMP_MAX_EID_LEN - 1);
        return;
    }
    amp_builder_open_register_agent(out->builder, flags_of(message->hdr), name, strlen(name));
    amp_builder_close(out->builder);
}

void add_perform_control(writer_t *out, const void *structure)
{
    const msg_ctrl_t *message = structure;
    uint64_t start = time_for_wire(out, message->start);
    amp_builder_open_perform_control(out->builder, flags_of(message->hdr), start);
    add_required(out, message->ac, add_controls);
    amp_builder_close(out->builder);
}

void add_report_set(writer_t *out, const void *structure)
{
    const msg_rpt_t *message = structure;
    amp_builder_open_report_set(out->builder, flags_of(message->hdr));
    add_each(out, &message->rx, add_recipient);
    add_each(out, &message->rpts, add_rpt);
    amp_builder_close(out->builder);
}

void add_table_set(writer_t *out, const void *structure)
{
    const msg_tbl_t *message = structure;
    amp_builder_open_table_set(out->builder, flags_of(message->hdr));
    add_each(out, &message->rx, add_recipient);
    add_each(out, &message->tbls, add_tbl);
    amp_builder_close(out->builder);
}
