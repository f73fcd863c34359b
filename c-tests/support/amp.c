#include "amp.h"

dtnma_amp_t *amp_from_hex(uint32_t dialect, uint32_t kind, const char *hex)
{
    bytes_t wire = bytes_from_hex(hex);
    dtnma_amp_t *value;
    dtnma_error_t err;
    if (!CHECK_OK(amp_decode(NULL, dialect, kind, wire.bytes, wire.len, &value, NULL, &err)))
        fprintf(stderr, "  %s: %s\n", hex, err.message);
    bytes_free(wire);
    return value;
}

const dtnma_amp_t *amp_item(const dtnma_amp_t *value, size_t index)
{
    const dtnma_amp_t *item = NULL;
    CHECK_OK(amp_get_item(value, index, &item));
    return item;
}

void check_amp(uint32_t dialect, const dtnma_amp_t *value, const char *hex, const char *file,
               int line)
{
    uint8_t wire[1024];
    size_t len;
    dtnma_status_t status = amp_encode(NULL, dialect, value, wire, sizeof wire, &len, NULL);
    if (check_status(status, DTNMA_OK, "amp_encode", file, line))
        check_hex(wire, len, hex, file, line);
}
