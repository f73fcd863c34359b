/* What ION's own encoder wrote, and what a real agent and manager exchanged: each line is read
 * through the getters, built again, cut short at every byte, and judged as stock ION judges it. */
#include "support/amp.h"
#include "support/amp_lines.h"

/* We write ION's bytes even where it cannot read them, except for its raw BOOLs. */
static void check_bytes(const dtnma_amp_t *value, json_t line, bytes_t wire)
{
    bytes_t written = bytes_copy(wire.bytes, wire.len);
    size_t len = 0, changed = 0;
    memset(written.bytes, 0xee, written.len);
    CHECK_OK(amp_encode(NULL, ION, value, written.bytes, written.len, &len, NULL));
    CHECK(len == wire.len);
    for (size_t i = 0; i < wire.len; i++)
        if (written.bytes[i] != wire.bytes[i])
            changed += CHECK(wire.bytes[i] <= 1 && written.bytes[i] == 0xf4 + wire.bytes[i]);
    CHECK((changed > 0) == line_lists(line, "quirks", "bool-raw"));
    bytes_free(written);
}

static void check_line(char *const field[MAX_FIELDS], void *user)
{
    json_t line = field[0];
    uint32_t kind = line_kind(line);
    bool is_readable = json_is_true(json_member(line, "ion_decodes")) ||
                       line_lists(line, "quirks", "unknown-table-template");
    bytes_t wire = json_hex(json_member(line, "hex"));

    (void)user;
    CHECK((amp_check_stock_ion(NULL, kind, wire.bytes, wire.len, NULL) == DTNMA_OK) == is_readable);
    if (!line_lists(line, "quirks", "literal-type-aliased")) {
        dtnma_amp_t *read = line_read(line, ION, wire), *built = line_build(line, ION);
        CHECK(amp_equal(read, built));
        check_bytes(read, line, wire);
        check_bytes(built, line, wire);
        check_truncations(ION, kind, wire);
        amp_free(read);
        amp_free(built);
    }
    bytes_free(wire);
}

int main(int argc, char **argv)
{
    if (CHECK(argc > 1)) {
        for_each_row(argv[1], "ion-vectors.jsonl", check_line, NULL);
        for_each_row(argv[1], "ion-captured.jsonl", check_line, NULL);
    }
    return check_summary();
}
