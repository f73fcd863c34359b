/* The two messages that are carried whole or not at all. sets.c has the others. */
#include "convert.h"

static msg_hdr_t header_of(const dtnma_amp_t *message)
{
    uint32_t opcode = 0, flags = 0;
    amp_get_header(message, &opcode, &flags);
    return (msg_hdr_t){.flags = (uint8_t)(opcode | flags)};
}

void *make_register_agent(const reader_t *in, const dtnma_amp_t *value)
{
    const char *name;
    size_t len;
    msg_agent_t *message = msg_agent_create();
    (void)in;
    if (message && amp_get_agent(value, &name, &len) == DTNMA_OK) {
        message->hdr = header_of(value);
        fill_endpoint(&message->agent_id, name, len);
    }
    return message;
}

void *make_perform_control(const reader_t *in, const dtnma_amp_t *value)
{
    msg_ctrl_t *message = msg_ctrl_create();
    if (!message)
        return NULL;
    message->hdr = header_of(value);
    if (!fill_time(&message->start, time_of(value), in->err) ||
        !(message->ac = make_ac(in, value))) {
        msg_ctrl_release(message, 1);
        return NULL;
    }
    return message;
}

static uint32_t flags_of(msg_hdr_t header)
{
    return header.flags & ~(uint32_t)MSG_HDR_FLG_OPCODE;
}

static void add_controls(writer_t *out, const void *structure)
{
    const ac_t *controls = structure;
    add_each(out, &controls->values, add_ari);
}

/* A long name fills ION's field, and then has no NUL. */
void add_register_agent(writer_t *out, const void *structure)
{
    const msg_agent_t *message = structure;
    const char *name = message->agent_id.name;
    amp_builder_open_register_agent(out->builder, flags_of(message->hdr), name,
                                    strnlen(name, AMP_MAX_EID_LEN));
    amp_builder_close(out->builder);
}

void add_perform_control(writer_t *out, const void *structure)
{
    const msg_ctrl_t *message = structure;
    uint64_t start = time_for_wire(message->start, out->err);
    amp_builder_open_perform_control(out->builder, flags_of(message->hdr), start);
    add_required(out, message->ac, add_controls);
    amp_builder_close(out->builder);
}
