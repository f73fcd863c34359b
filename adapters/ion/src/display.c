/* Each `_text` function gives the length of what nm_mgr prints for a structure. */
#include "display.h"

#include "codec.h"
#include "names.h"
#include "release.h"
#include "settings.h"

#define LENGTH(literal) (sizeof(literal) - 1)

/* An ARI that the manager has no name for is printed as this and its bytes in hex. */
#define ANONYMOUS "Anonymous ARI: 0x"

enum {
    /* The largest message in a group that a stock ION can send. */
    MAX_STOCK_MESSAGE = MSG_DEFAULT_ENC_SIZE - 5,

    /* The buffers for a template or a macro, and for anything else but a table. */
    DEFINITION_TEXT_SIZE = 4096,
    TEXT_SIZE = 1024,
    /* The ID of a definition is printed with " = [" into the smaller one. */
    MAX_ARI_SIZE = (TEXT_SIZE - sizeof ANONYMOUS - LENGTH(" = [")) / 2,
    /* ION's own writer fails on a longer one, which is then printed as "NULL ARI". */
    MAX_STOCK_ARI_SIZE = ARI_DEFAULT_ENC_SIZE,

    /* Bounds on the names in ION's ADMs, and on the type and name of a formal parameter. */
    SHORTEST_NAME = 3,
    LONGEST_NAME = 40,
    LONGEST_FORMAL = 40,

    /* A value in a table is padded or cut to these widths, and has a margin and a bar. */
    MIN_CELL_WIDTH = 23,
    MAX_CELL_WIDTH = 93,
    CELL_FRAME = 7,
    ROW_FRAME = 2,
    /* The name of a column is padded, and follows its type. */
    MIN_HEADING_WIDTH = 15,
    HEADING_FRAME = 15,
    RULE_WIDTH = 71,
};

typedef struct {
    manager_t manager;
    /* NULL to assume the length of every name. */
    const dtnma_registry_t *names;
    /* The first buffer that was overrun. */
    dtnma_error_t *err;
} check_t;

/* The longest ARI that this program prints in hex. It falls back to ION's own limit, for good, once
 * the program holds a report that fits only with that. */
static size_t max_ari_size = MAX_ARI_SIZE;

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

manager_t local_manager(size_t member_size)
{
    return (manager_t){member_size > MAX_STOCK_MESSAGE, table_text_size(),
                       __atomic_load_n(&max_ari_size, __ATOMIC_SEQ_CST)};
}

manager_t remote_manager(size_t set_size)
{
    if (set_size > MAX_STOCK_MESSAGE)
        return (manager_t){true, table_text_size(), MAX_STOCK_ARI_SIZE};
    return (manager_t){false, larger(table_text_size(), NEWER_TABLE_TEXT_SIZE), MAX_STOCK_ARI_SIZE};
}

bool can_display_ari(size_t encoded_size, dtnma_error_t *err)
{
    size_t most = __atomic_load_n(&max_ari_size, __ATOMIC_SEQ_CST);
    return encoded_size <= most ||
           refuse(err, "ION displays %zu bytes of an ARI, not %zu", most, encoded_size);
}

/* Gives `len`, and notes if that does not fit a buffer of `size`. */
static size_t within(const check_t *check, size_t size, const char *what, size_t len)
{
    if (len >= size)
        refuse(check->err, "%s could overrun the %zu bytes that ION displays it in", what, size);
    return len;
}

static size_t value_text(const check_t *check, const void *structure);

typedef size_t text_fn(const check_t *check, const void *structure);

/* The items with `gap` characters after each. */
static size_t items_text(const check_t *check, const vector_t *items, text_fn *item_text,
                         size_t gap)
{
    size_t len = 0;
    for (vec_idx_t i = 0; i < items->total_slots; i++)
        if (items->data[i].occupied)
            len += item_text(check, items->data[i].value) + gap;
    return len;
}

static size_t list_text(const check_t *check, const vector_t *items, text_fn *item_text)
{
    size_t len = items_text(check, items, item_text, LENGTH(", "));
    return len > 0 ? len - LENGTH(", ") : 0;
}

static size_t tnvc_text(const check_t *check, const tnvc_t *tnvc)
{
    if (length_of(&tnvc->values) == 0)
        return LENGTH("null");
    return within(check, TEXT_SIZE, "a TNVC", list_text(check, &tnvc->values, value_text));
}

/* Only the objects of ADMs have names, and only they have nicknames. */
static bool may_have_name(const ari_t *ari)
{
    return ari->type != AMP_TYPE_LIT && ari->as_reg.flags & ARI_FLAG_NN;
}

/* `bytes` are NULL if the ARI could not be encoded. */
static size_t anonymous_text(const check_t *check, const blob_t *bytes)
{
    size_t most = check->manager.max_ari_size, size = bytes ? bytes->length : most;
    return size <= most ? LENGTH(ANONYMOUS) + 2 * size : LENGTH("NULL ARI");
}

static name_text_t name_text(const check_t *check, const ari_reg_t *ari, const blob_t *bytes)
{
    name_text_t text = {SHORTEST_NAME, 0};
    if (check->manager.has_long_names) {
        text.name = LONGEST_NAME;
        size_t count = larger(length_of(&ari->parms.values), 1);
        text.formals = ari->flags & ARI_FLAG_PARM ? LENGTH("(())") + count * LONGEST_FORMAL : 0;
    }
    measure_name(check->names, bytes, &text);
    return text;
}

/* A name is followed by the formal parameters, not by the actual ones. The manager may lack the
 * name after all, which counts where it would then print more than it does without the adapter. */
static size_t ari_text(const check_t *check, const void *structure)
{
    const ari_t *ari = structure;
    if (ari->type == AMP_TYPE_LIT)
        return value_text(check, &ari->as_lit);

    blob_t *bytes = encode(&ARI, ari, &(dtnma_error_t){0});
    size_t len = anonymous_text(check, bytes);
    if (may_have_name(ari)) {
        name_text_t text = name_text(check, &ari->as_reg, bytes);
        bool is_long = !bytes || bytes->length > MAX_STOCK_ARI_SIZE;
        len = larger(text.name + text.formals, is_long ? len : 0);
    }
    blob_release(bytes, 1);
    return len;
}

/* The manager has a name for each control and macro of an ADM that it has a definition for. */
static bool is_named_control(ari_t *id)
{
    return may_have_name(id) && (VDB_FINDKEY_CTRLDEF(id) || VDB_FINDKEY_MACDEF(id));
}

static size_t control_text(const check_t *check, const void *structure)
{
    const ctrl_t *control = structure;
    ari_t *id = ctrl_get_id((ctrl_t *)control);
    if (!control->parms)
        return ari_text(check, id);

    dtnma_error_t unused = {0};
    bool is_named = is_named_control(id);
    blob_t *bytes = is_named ? encode(&ARI, id, &unused) : encode(&CONTROL, control, &unused);
    size_t len =
        is_named ? name_text(check, &id->as_reg, bytes).name : anonymous_text(check, bytes);
    blob_release(bytes, 1);
    if (is_named)
        len += tnvc_text(check, control->parms) + LENGTH("()");
    return within(check, TEXT_SIZE, "a control", len);
}

static size_t ac_text(const check_t *check, const ac_t *ac)
{
    return within(check, TEXT_SIZE, "an AC", items_text(check, &ac->values, ari_text, LENGTH(" ")));
}

static size_t expression_text(const check_t *check, const expr_t *expr)
{
    return LENGTH("EXPR: () ") + strlen(type_to_str(expr->type)) + ac_text(check, &expr->rpn);
}

static size_t definition_text(const check_t *check, const ari_t *id, const vector_t *items,
                              text_fn *item_text)
{
    size_t len = ari_text(check, id) + LENGTH(" = []") + list_text(check, items, item_text);
    return within(check, DEFINITION_TEXT_SIZE, "a template or a macro", len);
}

static size_t rule_text(const check_t *check, const rule_t *rule)
{
    size_t len = ari_text(check, &rule->id) + ac_text(check, &rule->action);
    if (rule->id.type == AMP_TYPE_SBR) {
        const sbr_def_t *sbr = &rule->def.as_sbr;
        return len + expression_text(check, &sbr->expr) +
               (size_t)snprintf(NULL, 0, "SBR: ID=, S=0x%#llx, E=, M=0x%#llx, C=0x%#llx, A=\n",
                                (unsigned long long)rule->start, (unsigned long long)sbr->max_eval,
                                (unsigned long long)sbr->max_fire);
    }
    const tbr_def_t *tbr = &rule->def.as_tbr;
    return len + (size_t)snprintf(NULL, 0, "TBR: ID=, S=%llu, P=%llu, C=%llu, A=\n",
                                  (unsigned long long)rule->start, (unsigned long long)tbr->period,
                                  (unsigned long long)tbr->max_fire);
}

/* Whether ION prints a value of this type whole, into a buffer that it always fits. */
static bool is_plain(amp_type_e type)
{
    return (type >= AMP_TYPE_BOOL && type <= AMP_TYPE_TS) || type == AMP_TYPE_ARI ||
           type == AMP_TYPE_BYTESTR;
}

static size_t cell_text(const check_t *check, const void *structure)
{
    const tnv_t *cell = structure;
    bool is_integer = (cell->type >= AMP_TYPE_INT && cell->type <= AMP_TYPE_UVAST) ||
                      cell->type == AMP_TYPE_TV || cell->type == AMP_TYPE_TS;
    if (is_integer)
        return MIN_CELL_WIDTH;
    return smaller(larger(value_text(check, cell), MIN_CELL_WIDTH), MAX_CELL_WIDTH);
}

static size_t row_text(const check_t *check, const void *structure)
{
    const tnvc_t *row = structure;
    return items_text(check, &row->values, cell_text, CELL_FRAME);
}

static size_t heading_text(const check_t *check, const void *structure)
{
    const tblt_col_t *column = structure;
    (void)check;
    return larger(column->name ? strlen(column->name) : 0, MIN_HEADING_WIDTH);
}

/* All but the rows. */
static size_t frame_text(const check_t *check, const tblt_t *template)
{
    if (!template)
        return 2 * RULE_WIDTH;
    return 3 * RULE_WIDTH + ROW_FRAME +
           items_text(check, &template->cols, heading_text, HEADING_FRAME);
}

static size_t table_text(const check_t *check, const tbl_t *tbl, const tblt_t *template)
{
    size_t len = frame_text(check, template) + items_text(check, &tbl->rows, row_text, ROW_FRAME);
    if (len >= check->manager.table_text_size)
        refuse(check->err, "a table of %d rows could overrun the %zu bytes that ION displays it in",
               length_of(&tbl->rows), check->manager.table_text_size);
    return len;
}

static size_t number_text(const tnv_t *tnv)
{
    switch (tnv->type) {
    case AMP_TYPE_BOOL:
    case AMP_TYPE_BYTE:
        return (size_t)snprintf(NULL, 0, "%d", tnv->value.as_byte);
    case AMP_TYPE_INT:
    case AMP_TYPE_UINT:
        return (size_t)snprintf(NULL, 0, "%d", tnv->value.as_int);
    case AMP_TYPE_VAST:
        return (size_t)snprintf(NULL, 0, "%lld", (long long)tnv->value.as_vast);
    case AMP_TYPE_REAL32:
        return (size_t)snprintf(NULL, 0, "%f", tnv->value.as_real32);
    case AMP_TYPE_REAL64:
        return (size_t)snprintf(NULL, 0, "%f", tnv->value.as_real64);
    default:
        return (size_t)snprintf(NULL, 0, "%llu", (unsigned long long)tnv->value.as_uvast);
    }
}

static size_t uncut_text(const check_t *check, const tnv_t *tnv)
{
    const void *content = tnv->value.as_ptr;
    const macdef_t *mac = content;
    const rpttpl_t *rptt = content;
    const tbl_t *tbl = content;

    switch (tnv->type) {
    case AMP_TYPE_STR:
        return strnlen(content, TEXT_SIZE - 2);
    case AMP_TYPE_BYTESTR:
        return LENGTH("0x") + 2 * ((const blob_t *)content)->length;
    case AMP_TYPE_ARI:
    case AMP_TYPE_LIT:
        return ari_text(check, content);
    case AMP_TYPE_CTRL:
        return control_text(check, content);
    case AMP_TYPE_TNVC:
        return tnvc_text(check, content);
    case AMP_TYPE_AC:
        return ac_text(check, content);
    case AMP_TYPE_EXPR:
        return expression_text(check, content);
    case AMP_TYPE_MAC:
        return definition_text(check, mac->ari, &mac->ctrls, control_text);
    case AMP_TYPE_RPTTPL:
        return definition_text(check, rptt->id, &rptt->contents.values, ari_text);
    case AMP_TYPE_SBR:
    case AMP_TYPE_TBR:
        return rule_text(check, content);
    case AMP_TYPE_VAR:
        return value_text(check, ((const var_t *)content)->value);
    case AMP_TYPE_TBL:
        return table_text(check, tbl, VDB_FINDKEY_TBLT(tbl->id));
    case AMP_TYPE_RPT:
        return 0;
    /* The manager takes the ARI of either for another structure, which for a CONST looks empty. */
    case AMP_TYPE_CNST:
        return LENGTH("null");
    case AMP_TYPE_EDD:
        refuse(check->err, "ION crashes when it displays a value of type EDD");
        return 0;
    default:
        return number_text(tnv);
    }
}

static size_t value_text(const check_t *check, const void *structure)
{
    if (check->err->status != DTNMA_OK)
        return 0;
    return smaller(uncut_text(check, structure), TEXT_SIZE - 1);
}

static void measure_report(const check_t *check, const void *structure)
{
    const rpt_t *rpt = structure;
    if (may_have_name(rpt->id))
        tnvc_text(check, &rpt->id->as_reg.parms);
    const vector_t *entries = &rpt->entries->values;
    for (vec_idx_t i = 0; i < length_of(entries); i++) {
        const tnv_t *entry = entries->data[i].value;
        if (!is_plain(entry->type))
            value_text(check, entry);
    }
}

/* Most tables fit whatever their cells hold. */
static bool is_small(const check_t *check, const tbl_t *tbl, const tblt_t *template)
{
    size_t widest_row = ROW_FRAME;
    for (vec_idx_t i = 0; i < length_of(&template->cols); i++) {
        const tblt_col_t *column = template->cols.data[i].value;
        if (!is_plain(column->type))
            return false;
        widest_row += CELL_FRAME + MAX_CELL_WIDTH;
    }
    size_t most = frame_text(check, template) + length_of(&tbl->rows) * widest_row;
    return most < check->manager.table_text_size;
}

static void measure_table(const check_t *check, const void *structure)
{
    const tbl_t *tbl = structure;
    const tblt_t *template = VDB_FINDKEY_TBLT(tbl->id);
    if (!template || !is_small(check, tbl, template))
        table_text(check, tbl, template);
}

typedef void measure_fn(const check_t *check, const void *structure);

/* Nearly everything fits with the longest names, and then the real ones need not be loaded. */
static bool fits(measure_fn *measure, const void *structure, manager_t manager, dtnma_error_t *err)
{
    dtnma_error_t doubt = {0};
    check_t at_worst = {manager, NULL, &doubt};
    at_worst.manager.has_long_names = true;
    measure(&at_worst, structure);
    if (doubt.status == DTNMA_OK)
        return true;

    measure(&(check_t){manager, ion_names(), err}, structure);
    return err->status == DTNMA_OK;
}

static bool can_display(measure_fn *measure, const void *structure, manager_t manager,
                        dtnma_error_t *err)
{
    if (!guards_display())
        return true;
    if (manager.max_ari_size == MAX_STOCK_ARI_SIZE)
        return fits(measure, structure, manager, err);
    if (fits(measure, structure, manager, &(dtnma_error_t){0}))
        return true;

    manager.max_ari_size = MAX_STOCK_ARI_SIZE;
    if (!fits(measure, structure, manager, err))
        return false;
    __atomic_store_n(&max_ari_size, manager.max_ari_size, __ATOMIC_SEQ_CST);
    log_line("to fit a report, ARIs above %d bytes are now displayed as NULL ARI",
             MAX_STOCK_ARI_SIZE);
    return true;
}

bool can_display_report(const void *structure, manager_t manager, dtnma_error_t *err)
{
    return can_display(measure_report, structure, manager, err);
}

bool can_display_table(const void *structure, manager_t manager, dtnma_error_t *err)
{
    return can_display(measure_table, structure, manager, err);
}
