#include "codec.h"

#include <cace/ari/access.h>

#include "fallback.h"

/* Most values are written once, into this much stack. The rest are written again. */
enum { FIRST_BUFFER_SIZE = 2048 };

/* refda computes with all 64 bits of a REAL32, and tells the name of an ARITYPE from its code. To
 * lose either would change what a rule does. */
enum { KEEP_MEANING = DTNMA_KEEP_INVALID | DTNMA_KEEP_REAL32_BITS };
enum { KEEP_SPELLING = KEEP_MEANING | DTNMA_KEEP_TYPE_NAMES };

bool is_set(const cace_ari_t *tree)
{
    return cace_ari_is_lit_typed(tree, CACE_ARI_TYPE_EXECSET) ||
           cace_ari_is_lit_typed(tree, CACE_ARI_TYPE_RPTSET);
}

static void *take(void *user, size_t size)
{
    (void)user;
    return CACE_MALLOC(size);
}

static void give_back(void *user, void *memory)
{
    (void)user;
    CACE_FREE(memory);
}

/* Each call has a context of its own, so threads share nothing. */
static dtnma_ctx_t *new_context(uint32_t keep, dtnma_error_t *err)
{
    static const dtnma_allocator_t allocator = {.allocate = take, .release = give_back};
    dtnma_ctx_t *ctx;
    if (dtnma_ctx_new_with(&allocator, &ctx) != DTNMA_OK) {
        refuse_for_memory(err);
        return NULL;
    }
    dtnma_ctx_set_draft(ctx, DTNMA_DRAFT_09);
    dtnma_ctx_set_max_depth(ctx, MAX_DEPTH);
    dtnma_ctx_set_keep(ctx, keep);
    return ctx;
}

/* Reading */

bool read_cbor(cace_ari_t *out, const uint8_t *bytes, size_t len, size_t *used, dtnma_error_t *err)
{
    dtnma_ari_t *value = NULL;
    dtnma_ctx_t *ctx = new_context(KEEP_SPELLING, err);
    if (ctx)
        ari_decode_cbor(ctx, bytes, len, &value, used, err);
    if (!value && ari_measure_cbor(NULL, bytes, len, used, NULL) != DTNMA_OK)
        *used = len;
    /* libcace has no limit on the size of a string, or on what a CBOR literal holds. */
    bool made = value ? make_tree(out, value, FROM_CBOR, err)
                      : err->status == DTNMA_ERR_LIMIT && libcace_reads(out, bytes, *used);
    ari_free(value);
    dtnma_ctx_free(ctx);
    return made;
}

/* Callers leave the end of the line on, and count the NUL. */
static bool is_padding(char c)
{
    return c == '\0' || c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

bool read_text(cace_ari_t *out, const char *text, size_t len, dtnma_error_t *err)
{
    size_t start = 0;
    while (len > 0 && is_padding(text[len - 1]))
        len--;
    while (start < len && is_padding(text[start]))
        start++;

    dtnma_ari_t *value = NULL;
    dtnma_ctx_t *ctx = new_context(KEEP_SPELLING, err);
    if (ctx && ari_parse(ctx, text + start, len - start, &value, err) != DTNMA_OK)
        err->offset += start;
    bool made = value && make_tree(out, value, FROM_TEXT, err);
    ari_free(value);
    dtnma_ctx_free(ctx);
    return made;
}

/* Writing */

/* A builder that has been given the tree, or NULL. The builder keeps a failure of its own. */
static dtnma_ari_builder_t *build(const dtnma_ctx_t *ctx, const cace_ari_t *tree,
                                  dtnma_error_t *err)
{
    dtnma_ari_builder_t *builder;
    if (ari_builder_new(ctx, &builder) == DTNMA_OK)
        add_tree(builder, tree, err);
    else
        refuse_for_memory(err);
    if (err->status == DTNMA_OK)
        return builder;
    ari_builder_free(builder);
    return NULL;
}

static bool store_cbor(cace_data_t *out, const dtnma_ctx_t *ctx, dtnma_ari_builder_t *builder,
                       dtnma_error_t *err)
{
    uint8_t first[FIRST_BUFFER_SIZE];
    size_t len;
    dtnma_status_t status = ari_builder_encode(ctx, builder, first, sizeof first, &len, err);
    if (status != DTNMA_ERR_BUFFER_TOO_SMALL)
        return status == DTNMA_OK &&
               (cace_data_copy_from(out, len, first) == 0 || refuse_for_memory(err));
    err->status = DTNMA_OK;
    if (cace_data_resize(out, len) != 0)
        return refuse_for_memory(err);
    return ari_builder_encode(ctx, builder, out->ptr, len, &len, err) == DTNMA_OK;
}

bool write_cbor(cace_data_t *out, const cace_ari_t *tree, dtnma_error_t *err)
{
    /* Only a set goes to a peer. */
    dtnma_ctx_t *ctx = new_context(is_set(tree) ? KEEP_SPELLING : KEEP_MEANING, err);
    dtnma_ari_builder_t *builder = ctx ? build(ctx, tree, err) : NULL;
    bool stored = builder && store_cbor(out, ctx, builder, err);
    ari_builder_free(builder);
    dtnma_ctx_free(ctx);
    return stored;
}

static bool store_text(m_string_t out, const dtnma_ctx_t *ctx, const dtnma_ari_t *value,
                       dtnma_error_t *err)
{
    char first[FIRST_BUFFER_SIZE], *text = first;
    size_t len;
    dtnma_status_t status = ari_format(ctx, value, first, sizeof first, &len);
    if (status == DTNMA_ERR_BUFFER_TOO_SMALL) {
        if (!(text = CACE_MALLOC(len + 1)))
            return refuse_for_memory(err);
        status = ari_format(ctx, value, text, len + 1, &len);
    }
    if (status == DTNMA_OK)
        m_string_set_cstr(out, text);
    if (text != first)
        CACE_FREE(text);
    return status == DTNMA_OK || refuse(err, "%s", dtnma_status_text(status));
}

/* The library's constant for each of libcace's. It refuses UNKNOWN_FORM. */
#define UNKNOWN_FORM UINT32_MAX

static uint32_t scheme_form(enum cace_ari_text_scheme_prefix_e prefix)
{
    switch (prefix) {
    case CACE_ARI_TEXT_SCHEME_NONE:
        return DTNMA_SCHEME_NEVER;
    case CACE_ARI_TEXT_SCHEME_FIRST:
        return DTNMA_SCHEME_OUTERMOST;
    case CACE_ARI_TEXT_SCHEME_ALL:
        return DTNMA_SCHEME_ALWAYS;
    default:
        return UNKNOWN_FORM;
    }
}

static uint32_t float_form(char conversion)
{
    switch (conversion) {
    case 'g':
        return DTNMA_FLOAT_GENERAL;
    case 'f':
        return DTNMA_FLOAT_FRACTION;
    case 'e':
        return DTNMA_FLOAT_EXPONENT;
    case 'a':
        return DTNMA_FLOAT_HEX;
    default:
        return UNKNOWN_FORM;
    }
}

static uint32_t bytes_form(enum cace_ari_bstr_form_e form)
{
    switch (form) {
    case CACE_ARI_TEXT_BSTR_RAW:
        return DTNMA_BYTES_RAW;
    case CACE_ARI_TEXT_BSTR_BASE16:
        return DTNMA_BYTES_BASE16;
    case CACE_ARI_TEXT_BSTR_BASE64URL:
        return DTNMA_BYTES_BASE64URL;
    default:
        return UNKNOWN_FORM;
    }
}

static bool set_style(dtnma_ctx_t *ctx, const cace_ari_text_enc_opts_t *options, dtnma_error_t *err)
{
    dtnma_ctx_set_numeric_types(ctx, options->show_ari_type == CACE_ARI_TEXT_ARITYPE_INT);
    dtnma_ctx_set_quote_text(ctx, !options->text_identity);
    dtnma_ctx_set_time_form(ctx, options->time_text ? DTNMA_TIME_COMPACT : DTNMA_TIME_SECONDS);
    return (dtnma_ctx_set_scheme_form(ctx, scheme_form(options->scheme_prefix)) == DTNMA_OK &&
            dtnma_ctx_set_integer_base(ctx, options->int_base) == DTNMA_OK &&
            dtnma_ctx_set_float_form(ctx, float_form(options->float_form)) == DTNMA_OK &&
            dtnma_ctx_set_bytes_form(ctx, bytes_form(options->bstr_form)) == DTNMA_OK) ||
           refuse(err, "a text option is unknown");
}

bool write_text(m_string_t out, const cace_ari_t *tree, const cace_ari_text_enc_opts_t *options,
                dtnma_error_t *err)
{
    dtnma_ctx_t *ctx = new_context(KEEP_MEANING, err);
    bool has_style = ctx && set_style(ctx, options, err);
    dtnma_ari_builder_t *builder = has_style ? build(ctx, tree, err) : NULL;
    dtnma_ari_t *value = NULL;
    bool stored = builder && ari_builder_finish(builder, &value, err) == DTNMA_OK &&
                  store_text(out, ctx, value, err);
    ari_free(value);
    ari_builder_free(builder);
    dtnma_ctx_free(ctx);
    return stored;
}
