#include "support.h"

#include <dlfcn.h>

__attribute__((constructor)) static void quieten_log(void)
{
    cace_log_set_least_severity(LOG_CRIT);
}

void *stock_function(const char *name)
{
    void *library = dlopen(LIBCACE, RTLD_LAZY | RTLD_NOLOAD);
    void *function = library ? dlsym(library, name) : NULL;
    if (!function)
        abort();
    dlclose(library);
    return function;
}

cace_data_t data_of(bytes_t bytes)
{
    return (cace_data_t){.ptr = bytes.bytes, .len = bytes.len};
}

void append_hex(m_bstring_t out, const char *hex, size_t times)
{
    bytes_t bytes = bytes_from_hex(hex);
    for (size_t i = 0; i < times && bytes.len > 0; i++)
        m_bstring_push_back_bytes(out, bytes.len, bytes.bytes);
    bytes_free(bytes);
}

cace_data_t data_of_string(const m_bstring_t string)
{
    size_t len = m_bstring_size(string);
    return (cace_data_t){.ptr = (cace_data_ptr_t)m_bstring_view(string, 0, len), .len = len};
}

cace_ari_t tree_of_text(const char *text)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    CHECK(cace_ari_text_decode_cstr(&tree, text, strlen(text) + 1, NULL) == 0);
    return tree;
}

cace_ari_t tree_of_hex(const char *hex)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    bytes_t bytes = bytes_from_hex(hex);
    cace_data_t data = data_of(bytes);
    CHECK(cace_ari_cbor_decode(&tree, &data, NULL, NULL) == 0);
    bytes_free(bytes);
    return tree;
}

bool check_written_hex(const cace_ari_t *tree, const char *hex)
{
    cace_data_t data = {0};
    bool held = CHECK(cace_ari_cbor_encode(&data, tree) == 0) && CHECK_HEX(data.ptr, data.len, hex);
    cace_data_deinit(&data);
    return held;
}

bool check_written_text(const cace_ari_t *tree, cace_ari_text_enc_opts_t options, const char *text)
{
    m_string_t written;
    m_string_init_set_cstr(written, "to be replaced");
    bool held = CHECK(cace_ari_text_encode(written, tree, options) == 0) &&
                CHECK_TEXT(m_string_get_cstr(written), text);
    m_string_clear(written);
    return held;
}
