#include "sets.h"

#include "display.h"
#include "framing.h"
#include "tables.h"

/* What sets reports and tables apart. */
typedef struct {
    int opcode;
    const char *noun;
    const form_t *form;
    const ari_t *(*template_of)(const void *member);
    display_check_fn *can_display;
} member_kind_t;

static const ari_t *template_of_report(const void *member)
{
    return ((const rpt_t *)member)->id;
}

static const ari_t *template_of_table(const void *member)
{
    return ((const tbl_t *)member)->id;
}

static const member_kind_t REPORTS = {MSG_TYPE_RPT_SET, "report", &RPT, template_of_report,
                                      can_display_report};
static const member_kind_t TABLES = {MSG_TYPE_TBL_SET, "table", &TBL, template_of_table,
                                     can_display_table};

/* Reading */

/* ION does not act on the recipients, so those that it cannot hold cost no member. */
static bool take_recipients(vector_t *recipients, blob_t *rest, dtnma_error_t *err)
{
    uint64_t count;
    if (!take_head(rest, MAJOR_ARRAY, &count))
        return refuse(err, "a set does not start with an array of recipients");
    vec_idx_t kept = count < VEC_MAX_IDX ? (vec_idx_t)count : VEC_MAX_IDX;
    if (vec_make_room(recipients, kept) != VEC_OK)
        return refuse_for_memory(err);

    for (uint64_t i = 0; i < count; i++) {
        blob_t name;
        if (!take_string(rest, MAJOR_TEXT, &name))
            return refuse(err, "a recipient is cut short, or is not text");
        if (i >= kept)
            continue;
        char *copy = copy_text(name.value, name.length);
        if (!copy)
            return refuse_for_memory(err);
        place(recipients, copy);
    }
    if (count > kept)
        log_line("ION keeps only %d of the recipients of a set", VEC_MAX_IDX);
    return true;
}

static void keep_member(const member_kind_t *kind, vector_t *members, const dtnma_amp_t *value,
                        size_t size, dtnma_error_t *why)
{
    tables_mark_t mark = tables_mark();
    void *member = kind->form->make(&(reader_t){.err = why, .is_only_shown = true}, value);
    if (member && kind->can_display(member, local_manager(size), why)) {
        place(members, member);
        return;
    }
    refuse_for_memory(why);
    if (member)
        members->delete_fn(member);
    tables_roll_back(mark);
}

/* Gives false, and the cause, if the end of the member cannot be found. */
static bool take_member(const member_kind_t *kind, vector_t *members, blob_t *rest,
                        dtnma_error_t *why)
{
    size_t size;
    if (members->num_free == 0)
        return refuse(why, "ION holds %d %ss in a set", VEC_MAX_IDX, kind->noun);
    dtnma_amp_t *value = decode_value(kind->form->kind, rest, &size, why);
    if (value)
        keep_member(kind, members, value, size, why);
    else if (!find_end(kind->form->kind, rest, &size))
        return false;
    amp_free(value);
    *rest = bytes_after(rest, size);
    return true;
}

/* Fails if not even the end of the first member can be found. */
static bool take_members(const member_kind_t *kind, vector_t *members, blob_t rest,
                         dtnma_error_t *err)
{
    uint64_t count;
    if (!take_head(&rest, MAJOR_ARRAY, &count) || count != (size_t)count)
        return refuse(err, "a set has no array of %ss", kind->noun);
    if (vec_make_room(members, count < VEC_MAX_IDX ? (vec_idx_t)count : VEC_MAX_IDX) != VEC_OK)
        return refuse_for_memory(err);

    for (size_t i = 0; i < count; i++) {
        dtnma_error_t why = {0};
        blob_t start = rest;
        bool can_go_on = take_member(kind, members, &rest, &why);
        if (!can_go_on && i == 0) {
            *err = why;
            err->offset = 0;
            return false;
        }
        if (why.status != DTNMA_OK)
            log_left_out(kind->noun, i, (size_t)count, &start, &why);
        if (!can_go_on) {
            if (i + 1 < count)
                log_line("left out the %ss after it as well", kind->noun);
            return true;
        }
    }
    log_surplus("a set", rest.length);
    return true;
}

static bool fill_set(const member_kind_t *kind, const blob_t *bytes, msg_hdr_t *header,
                     vector_t *recipients, vector_t *members, dtnma_error_t *err)
{
    if (!has_opcode(bytes, kind->opcode, err))
        return false;
    header->flags = bytes->value[0];
    blob_t rest = bytes_after(bytes, 1);
    if (!take_recipients(recipients, &rest, err))
        return false;
    tables_lock();
    bool is_filled = take_members(kind, members, rest, err);
    tables_unlock();
    return is_filled;
}

msg_rpt_t *decode_report_set(const blob_t *bytes, dtnma_error_t *err)
{
    msg_rpt_t *set = msg_rpt_create(NULL);
    if (!set) {
        refuse_for_memory(err);
    } else if (!fill_set(&REPORTS, bytes, &set->hdr, &set->rx, &set->rpts, err)) {
        msg_rpt_release(set, 1);
        return NULL;
    }
    return set;
}

msg_tbl_t *decode_table_set(const blob_t *bytes, dtnma_error_t *err)
{
    msg_tbl_t *set = msg_tbl_create(NULL);
    if (!set) {
        refuse_for_memory(err);
    } else if (!fill_set(&TABLES, bytes, &set->hdr, &set->rx, &set->tbls, err)) {
        msg_tbl_release(set, 1);
        return NULL;
    }
    return set;
}

/* Writing */

/* A set on its way out. */
typedef struct {
    const member_kind_t *kind;
    const vector_t *recipients, *members;
    /* The bytes of each member; NULL for one that is left out. */
    blob_t *encoded[VEC_MAX_IDX];
    size_t kept;
} outgoing_t;

static void leave_out(outgoing_t *set, vec_idx_t index, const dtnma_error_t *why)
{
    const void *member = set->members->data[index].value;
    dtnma_error_t unused = {0};
    blob_t *template = member ? encode(&ARI, set->kind->template_of(member), &unused) : NULL;
    log_left_out(set->kind->noun, index, length_of(set->members), template, why);
    blob_release(template, 1);
    blob_release(set->encoded[index], 1);
    set->encoded[index] = NULL;
    set->kept--;
}

static const char *recipient_at(const outgoing_t *set, vec_idx_t index)
{
    const char *name = set->recipients->data[index].value;
    return name ? name : "";
}

static size_t size_of(const outgoing_t *set)
{
    size_t size = sizeof(msg_hdr_t) + head_size(length_of(set->recipients)) + head_size(set->kept);
    for (vec_idx_t i = 0; i < length_of(set->recipients); i++) {
        size_t len = strlen(recipient_at(set, i));
        size += head_size(len) + len;
    }
    for (vec_idx_t i = 0; i < length_of(set->members); i++)
        size += set->encoded[i] ? set->encoded[i]->length : 0;
    return size;
}

static void encode_members(outgoing_t *set)
{
    vec_idx_t count = length_of(set->members);
    set->kept = count;
    for (vec_idx_t i = 0; i < count; i++) {
        dtnma_error_t why = {0};
        if (!(set->encoded[i] = encode(set->kind->form, set->members->data[i].value, &why)))
            leave_out(set, i, &why);
    }
    manager_t manager = remote_manager(size_of(set));
    for (vec_idx_t i = 0; i < count; i++) {
        dtnma_error_t why = {0};
        if (set->encoded[i] && !set->kind->can_display(set->members->data[i].value, manager, &why))
            leave_out(set, i, &why);
    }
}

static void put_set(blob_t *out, const outgoing_t *set, msg_hdr_t header)
{
    out->value[out->length++] = (header.flags & ~MSG_HDR_FLG_OPCODE) | (uint8_t)set->kind->opcode;
    put_head(out, MAJOR_ARRAY, length_of(set->recipients));
    for (vec_idx_t i = 0; i < length_of(set->recipients); i++)
        put_string(out, MAJOR_TEXT, recipient_at(set, i), strlen(recipient_at(set, i)));
    put_head(out, MAJOR_ARRAY, set->kept);
    for (vec_idx_t i = 0; i < length_of(set->members); i++)
        if (set->encoded[i])
            put_bytes(out, set->encoded[i]->value, set->encoded[i]->length);
}

static blob_t *encode_set(const member_kind_t *kind, msg_hdr_t header, const vector_t *recipients,
                          const vector_t *members, dtnma_error_t *err)
{
    outgoing_t set = {.kind = kind, .recipients = recipients, .members = members};
    encode_members(&set);
    blob_t *bytes = blob_create(NULL, 0, size_of(&set));
    if (bytes)
        put_set(bytes, &set, header);
    else
        refuse_for_memory(err);
    for (vec_idx_t i = 0; i < length_of(members); i++)
        blob_release(set.encoded[i], 1);
    return bytes;
}

blob_t *encode_report_set(const msg_rpt_t *set, dtnma_error_t *err)
{
    if (set)
        return encode_set(&REPORTS, set->hdr, &set->rx, &set->rpts, err);
    refuse(err, "the set is NULL");
    return NULL;
}

blob_t *encode_table_set(const msg_tbl_t *set, dtnma_error_t *err)
{
    if (set)
        return encode_set(&TABLES, set->hdr, &set->rx, &set->tbls, err);
    refuse(err, "the set is NULL");
    return NULL;
}
