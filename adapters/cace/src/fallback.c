#include "fallback.h"

#include <cace/ari/access.h>

#include "stock.h"

static bool is_safe_to_decode(const uint8_t *bytes, size_t len)
{
    return ari_check_stock(bytes, len, require_libcace()->max_nesting, NULL) == DTNMA_OK;
}

static cace_data_t view_of(const uint8_t *bytes, size_t len)
{
    return (cace_data_t){.ptr = (cace_data_ptr_t)bytes, .len = len};
}

static bool decodes(cace_ari_t *out, const uint8_t *bytes, size_t len)
{
    const cace_data_t item = view_of(bytes, len);
    return is_safe_to_decode(bytes, len) &&
           require_libcace()->cbor_decode(out, &item, NULL, NULL) == 0;
}

/* libcace wraps a time, drops a repeated key or the rest of a list, and takes what it does not know
 * for `undefined`. A reference is left to it: its parameters may be encoded in many ways. */
static bool may_be_misread(const cace_ari_t *tree)
{
    return !tree->is_ref && (tree->as_lit.prim_type == CACE_ARI_PRIM_UNDEFINED ||
                             tree->as_lit.prim_type == CACE_ARI_PRIM_TIMESPEC ||
                             tree->as_lit.prim_type == CACE_ARI_PRIM_OTHER);
}

static bool encodes_to(const cace_ari_t *tree, const uint8_t *bytes, size_t len)
{
    const cace_data_t item = view_of(bytes, len);
    cace_data_t written = {0};
    bool same =
        require_libcace()->cbor_encode(&written, tree) == 0 && cace_data_equal(&written, &item);
    cace_data_deinit(&written);
    return same;
}

bool libcace_reads(cace_ari_t *out, const uint8_t *bytes, size_t len)
{
    if (decodes(out, bytes, len) && (!may_be_misread(out) || encodes_to(out, bytes, len)))
        return true;
    cace_ari_reset(out);
    return false;
}

bool libcace_refuses(const uint8_t *bytes, size_t len)
{
    const cace_data_t item = view_of(bytes, len);
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    size_t used;
    bool refused = is_safe_to_decode(bytes, len) &&
                   require_libcace()->cbor_decode(&tree, &item, &used, NULL) != 0;
    cace_ari_deinit(&tree);
    return refused;
}

bool libcace_writes(cace_data_t *out, const cace_ari_t *tree)
{
    cace_ari_t read = CACE_ARI_INIT_UNDEFINED;
    bool written =
        require_libcace()->cbor_encode(out, tree) == 0 && decodes(&read, out->ptr, out->len);
    cace_ari_deinit(&read);
    return written;
}

bool is_within_libcace_limits(const cace_data_t *encoded, dtnma_error_t *err)
{
    const stock_codec_t *stock = require_libcace();
    dtnma_error_t found;
    /* Each level and each item takes a byte. */
    if (stock->may_exceed_limits || encoded->len <= stock->max_nesting ||
        ari_check_stock(encoded->ptr, encoded->len, stock->max_nesting, &found) != DTNMA_ERR_LIMIT)
        return true;
    *err = found;
    return false;
}
