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

/* Makes room in an empty vector for as many of `count` as ION holds, and gives that number. */
static vec_idx_t make_room(vector_t *vector, size_t count, dtnma_error_t *err)
{
    vec_idx_t room = count < VEC_MAX_IDX ? (vec_idx_t)count : VEC_MAX_IDX;
    if (vec_make_room(vector, room) == VEC_OK)
        return room;
    refuse_for_memory(err);
    return 0;
}

/* ION does not act on the recipients, so those that it cannot hold cost no member. */
static void take_recipients(vector_t *recipients, dtnma_amp_parts_t names, dtnma_error_t *err)
{
    if (names.count > VEC_MAX_IDX)
        log_line("ION keeps only %d of the recipients of a set", VEC_MAX_IDX);
    for (vec_idx_t left = make_room(recipients, names.count, err); left > 0; left--) {
        blob_t name;
        char *copy = take_part(&names, &name, err) ? copy_text(name.value, name.length) : NULL;
        if (copy)
            place(recipients, copy);
        else
            refuse_for_memory(err);
    }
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

/* Gives a cause if the member is left out, and false if its end cannot be found either. */
static bool take_member(const member_kind_t *kind, vector_t *members, dtnma_amp_parts_t *parts,
                        dtnma_error_t *why)
{
    blob_t rest = borrowed(parts->rest, parts->rest_len), skipped;
    size_t size;
    dtnma_amp_t *value = decode_value(kind->form->kind, &rest, &size, why);
    if (!value)
        return take_part(parts, &skipped, &(dtnma_error_t){0});

    keep_member(kind, members, value, size, why);
    amp_free(value);
    parts->rest += size;
    parts->rest_len -= size;
    parts->count--;
    return true;
}

/* Those that are left out count towards the limit too, which bounds the work and the log. */
static void take_members(const member_kind_t *kind, vector_t *members, dtnma_amp_parts_t parts,
                         dtnma_error_t *err)
{
    size_t count = parts.count;
    if (make_room(members, count, err) == 0 && count > 0)
        return;

    for (size_t i = 0; i < count; i++) {
        dtnma_error_t why = {0};
        blob_t start = borrowed(parts.rest, parts.rest_len);
        bool can_go_on = i < VEC_MAX_IDX
                             ? take_member(kind, members, &parts, &why)
                             : refuse(&why, "ION holds %d %ss in a set", VEC_MAX_IDX, kind->noun);
        if (why.status != DTNMA_OK)
            log_left_out(kind->noun, i, count, &start, &why);
        if (!can_go_on) {
            if (i + 1 < count)
                log_line("left out the %ss after it as well", kind->noun);
            return;
        }
    }
    log_surplus("a set", parts.rest_len);
}

/* Fails only if the frame is bad, and no such message is left in a group. */
static bool fill_set(const member_kind_t *kind, const blob_t *bytes, msg_hdr_t *header,
                     vector_t *recipients, vector_t *members, dtnma_error_t *err)
{
    dtnma_amp_frame_t frame;
    if (!has_opcode(bytes, kind->opcode, err) || !split(DTNMA_AMP_MESSAGE, bytes, &frame, err))
        return false;
    header->flags = bytes->value[0];
    take_recipients(recipients, frame.recipients, err);
    tables_lock();
    take_members(kind, members, frame.members, err);
    tables_unlock();
    return true;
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
