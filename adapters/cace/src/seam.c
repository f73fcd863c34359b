/* The functions that take the place of libcace's, with its signatures, statuses and ownership. */
#include <cace/amp/msg.h>
#include <cace/util/logging.h>

#include "codec.h"
#include "fallback.h"
#include "replace.h"
#include "respell.h"
#include "stock.h"

/* libcace's statuses, which it does not name. */
enum { SUCCESS = 0, NULL_ARGUMENT = 1, EMPTY_INPUT = 2, BAD_INPUT = 3, EXTRA_BYTES = 4 };
enum { BAD_TEXT = 1, NOT_WRITTEN = 2 };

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

static void log_invalid(const char *outcome, const dtnma_error_t *err)
{
    CACE_LOG_WARNING("dtnma_ari: %s: %s (at byte %zu)", outcome, err->message, err->offset);
}

/* Writing */

REPLACE(int, cace_ari_cbor_encode, (cace_data_t *buf, const cace_ari_t *ari))
{
    require_libcace();
    dtnma_error_t err = {0};
    if (!buf || !ari)
        return NULL_ARGUMENT;
    if (write_cbor(buf, ari, &err) && is_within_libcace_limits(buf, &err))
        return SUCCESS;
    if (libcace_writes(buf, ari)) {
        CACE_LOG_WARNING("dtnma_ari: libcace writes this value: %s", err.message);
        return SUCCESS;
    }
    CACE_LOG_ERR("dtnma_ari: a value is not written, since libcace could not read it: %s",
                 err.message);
    cace_data_clear(buf);
    return NOT_WRITTEN;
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
static bool read_respelled(cace_ari_t *out, const char *text, size_t len, dtnma_error_t *refusal)
{
    dtnma_error_t err = {0};
    size_t before_nul = strnlen(text, len);
    if (before_nul + 1 < len || refusal->status == DTNMA_ERR_LIMIT)
        return false;
    m_string_t given, respelled;
    m_string_init(given);
    m_string_init(respelled);
    for (size_t i = 0; i < before_nul; i++)
        m_string_push_back(given, text[i]);
    bool read = respell(respelled, m_string_get_cstr(given)) &&
                read_text(out, m_string_get_cstr(respelled), m_string_size(respelled), &err);
    if (read) {
        restore_names(out);
        log_invalid("invalid text is read as libcace reads it", refusal);
    } else if (err.status != DTNMA_OK && strcmp(err.message, refusal->message) != 0) {
        /* The fault is a later one, whose position in the given text is not known. */
        *refusal = err;
        refusal->offset = 0;
    }
    m_string_clear(given);
    m_string_clear(respelled);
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
    } else if (read_text(&tree, text, len, &err) || read_respelled(&tree, text, len, &err)) {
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
    if (!read_cbor(ari, buf->ptr, buf->len, &len, &err) ||
        (err.status != DTNMA_OK && !is_set(ari))) {
        cace_ari_reset(ari);
        status = BAD_INPUT;
    } else if (err.status != DTNMA_OK) {
        log_invalid("an invalid ARI is passed on", &err);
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

/* refda and refdm stop listening for good when a message fails. So it fails only where libcace's
 * decoder is known to, which passes over some faults within an item. */
static bool fails_message(const uint8_t *item, size_t len)
{
    dtnma_error_t err = {0};
    ari_check_stock(item, len, require_libcace()->max_nesting, &err);
    return err.status == DTNMA_ERR_TRUNCATED ||
           (err.status == DTNMA_ERR_SYNTAX && err.offset == 0) || libcace_refuses(item, len);
}

/* Unlike libcace's, it goes on after a bad item. */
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
        bool read = read_cbor(&item, bytes + at, len - at, &used, &err);
        err.offset += at;
        if (!read) {
            log_invalid("an item of a message is left out", &err);
            if (status == SUCCESS && fails_message(bytes + at, used))
                status = BAD_INPUT;
            continue;
        }
        if (err.status != DTNMA_OK)
            log_invalid("an invalid ARI is passed on", &err);
        if (cace_log_is_enabled_for(LOG_DEBUG))
            log_item(&item);
        cace_ari_list_push_back_move(items, &item);
    }
    return status;
}
