/* The functions that take the place of libcace's, with its signatures, statuses and ownership.
 *
 * libcace's trees can hold what is no valid ARI, such as /UINT/-1. Its programs pass such values
 * on, so its own codec is left to write them, and a set that has one is salvaged. */
#include <cace/amp/msg.h>
#include <cace/ari/access.h>
#include <cace/util/logging.h>

#include "codec.h"
#include "escapes.h"
#include "replace.h"
#include "salvage.h"
#include "stock.h"

/* libcace's statuses, which it does not name. */
enum { SUCCESS = 0, NULL_ARGUMENT = 1, EMPTY_INPUT = 2, BAD_INPUT = 3, EXTRA_BYTES = 4 };
enum { BAD_TEXT = 1 };

/* Gives the caller the cause of a failure, as a string for CACE_FREE. */
static void explain(char **errm, const dtnma_error_t *err)
{
    static const size_t SIZE = sizeof err->message + sizeof " (at byte 18446744073709551615)";
    if (!errm || !(*errm = CACE_MALLOC(SIZE)))
        return;
    if (err->offset > 0)
        snprintf(*errm, SIZE, "%s (at byte %zu)", err->message, err->offset);
    else
        snprintf(*errm, SIZE, "%s", err->message);
}

/* Writing */

REPLACE(int, cace_ari_cbor_encode, (cace_data_t *buf, const cace_ari_t *ari))
{
    const stock_codec_t *stock = require_libcace();
    dtnma_error_t err = {0};
    if (!buf || !ari)
        return NULL_ARGUMENT;
    if (write_cbor(buf, ari, &err))
        return SUCCESS;
    CACE_LOG_WARNING("dtnma_ari: libcace writes an invalid ARI: %s", err.message);
    return stock->cbor_encode(buf, ari);
}

/* Most calls are for the log, so this one adds nothing to it. */
REPLACE(int, cace_ari_text_encode,
        (m_string_t text, const cace_ari_t *ari, cace_ari_text_enc_opts_t opts))
{
    const stock_codec_t *stock = require_libcace();
    dtnma_error_t err = {0};
    if (!text || !ari)
        return NULL_ARGUMENT;
    return write_text(text, ari, &opts, &err) ? SUCCESS : stock->text_encode(text, ari, opts);
}

/* Reading text */

/* Gives text that the library has refused a second try. */
static bool read_with_libcace_escapes(cace_ari_t *out, const char *text, size_t len)
{
    dtnma_error_t err = {0};
    char *copy = CACE_MALLOC(len);
    if (!copy)
        return false;
    size_t copy_len = drop_needless_backslashes(copy, text, len);
    bool read = copy_len < len && read_text(out, copy, copy_len, &err);
    if (read)
        CACE_LOG_WARNING("dtnma_ari: a backslash that is no escape is dropped; double it");
    CACE_FREE(copy);
    return read;
}

/* Like libcace's, it overwrites `ari` without freeing it, and only on success. */
REPLACE(int, cace_ari_text_decode_cstr,
        (cace_ari_t *ari, const char *text, size_t len, char **errm))
{
    require_libcace();
    dtnma_error_t err = {0};
    cace_ari_t tree;
    cace_ari_init(&tree);
    if (!ari || !text) {
        refuse(&err, "an argument is NULL");
    } else if (read_text(&tree, text, len, &err) || read_with_libcace_escapes(&tree, text, len)) {
        *ari = tree;
        return SUCCESS;
    }
    explain(errm, &err);
    return BAD_TEXT;
}

/* libcace's only forwards too, but within one object file, where --wrap does not reach. */
REPLACE(int, cace_ari_text_decode, (cace_ari_t *ari, const m_string_t text, char **errm))
{
    require_libcace();
    if (!text)
        return __wrap_cace_ari_text_decode_cstr(ari, NULL, 0, errm);
    return __wrap_cace_ari_text_decode_cstr(ari, m_string_get_cstr(text), m_string_size(text) + 1,
                                            errm);
}

/* Reading CBOR */

static bool is_set(const cace_ari_t *tree)
{
    return cace_ari_is_lit_typed(tree, CACE_ARI_TYPE_EXECSET) ||
           cace_ari_is_lit_typed(tree, CACE_ARI_TYPE_RPTSET);
}

static void log_invalid(const char *outcome, const dtnma_error_t *err)
{
    CACE_LOG_WARNING("dtnma_ari: %s: %s (at byte %zu)", outcome, err->message, err->offset);
}

REPLACE(int, cace_ari_cbor_decode,
        (cace_ari_t *ari, const cace_data_t *buf, size_t *used, char **errm))
{
    require_libcace();
    dtnma_error_t err = {0};
    size_t len = 0;
    if (!ari || !buf)
        return NULL_ARGUMENT;
    cace_ari_reset(ari);
    if (!buf->ptr || buf->len == 0) {
        if (used)
            *used = 0;
        return EMPTY_INPUT;
    }

    int status = SUCCESS;
    if (!read_cbor(ari, buf->ptr, buf->len, &len, &err)) {
        if (salvage(ari, buf->ptr, len) == SALVAGED && is_set(ari)) {
            log_invalid("an invalid ARI is passed on", &err);
        } else {
            cace_ari_reset(ari);
            status = BAD_INPUT;
        }
    }
    if (used) {
        *used = len;
    } else if (status == SUCCESS && len < buf->len) {
        err = (dtnma_error_t){.offset = len, .message = "there are bytes after the ARI"};
        status = EXTRA_BYTES;
    }
    if (status != SUCCESS)
        explain(errm, &err);
    else if (errm)
        *errm = NULL;
    return status;
}

/* Reading messages */

/* Reads the version, and gives its length, or 0 if the rest cannot be read. */
static size_t read_version(const uint8_t *bytes, size_t len)
{
    enum { AMP_VERSION = 1 };
    dtnma_error_t err = {0};
    cace_ari_t version = CACE_ARI_INIT_UNDEFINED;
    size_t used = 0;
    bool known = bytes && read_cbor(&version, bytes, len, &used, &err) && !version.is_ref &&
                 !version.as_lit.has_ari_type && version.as_lit.prim_type == CACE_ARI_PRIM_INT64 &&
                 version.as_lit.value.as_int64 == AMP_VERSION;
    cace_ari_deinit(&version);
    if (!known)
        CACE_LOG_ERR("dtnma_ari: the message is not of AMP version %d", AMP_VERSION);
    return known ? used : 0;
}

static void log_item(const cace_ari_t *item)
{
    m_string_t text;
    m_string_init(text);
    __wrap_cace_ari_text_encode(text, item, CACE_ARI_TEXT_ENC_OPTS_DEFAULT);
    CACE_LOG_DEBUG("decoded ARI item: %s", m_string_get_cstr(text));
    m_string_clear(text);
}

/* Unlike libcace's, it goes on after a bad item. refda stops listening for good when this fails,
 * so it does not fail for an item that libcace would misread. */
REPLACE(int, cace_amp_msg_decode, (cace_ari_list_t items, const uint8_t *bytes, size_t len))
{
    require_libcace();
    size_t at = read_version(bytes, len);
    if (at == 0)
        return BAD_INPUT;

    int status = SUCCESS;
    for (size_t used; at < len; at += used) {
        dtnma_error_t err = {0};
        cace_ari_t item;
        cace_ari_init(&item);
        if (!read_cbor(&item, bytes + at, len - at, &used, &err)) {
            salvage_t outcome = salvage(&item, bytes + at, used);
            err.offset += at;
            if (outcome == MALFORMED)
                status = BAD_INPUT;
            if (outcome != SALVAGED) {
                log_invalid("an item of a message is left out", &err);
                continue;
            }
            log_invalid("an invalid ARI is passed on", &err);
        }
        if (cace_log_is_enabled_for(LOG_DEBUG))
            log_item(&item);
        cace_ari_list_push_back_move(items, &item);
    }
    return status;
}
