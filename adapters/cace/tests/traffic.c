/* Every message that refda sent in its own project's tests gives libcace's trees, and its bytes. */
#include "support.h"

static void message(char *const field[MAX_FIELDS], void *user)
{
    bytes_t bytes = bytes_from_hex(field[0]);
    cace_ari_list_t sets;
    m_bstring_t written;
    (void)user;
    cace_ari_list_init(sets);
    m_bstring_init(written);

    CHECK(cace_amp_msg_decode(sets, bytes.bytes, bytes.len) == 0);
    CHECK(cace_amp_msg_encode(written, sets) == 0);
    size_t len = m_bstring_size(written);
    CHECK_HEX(m_bstring_view(written, 0, len), len, field[0]);

    size_t at = 1, used = 0;
    for (size_t i = 0; i < cace_ari_list_size(sets); i++, at += used) {
        cace_ari_t stock = CACE_ARI_INIT_UNDEFINED;
        cace_data_t rest = {.ptr = bytes.bytes + at, .len = bytes.len - at};
        CHECK(STOCK(cace_ari_cbor_decode)(&stock, &rest, &used, NULL) == 0);
        CHECK(cace_ari_cmp(cace_ari_list_cget(sets, i), &stock) == 0);
        cace_ari_deinit(&stock);
    }
    m_bstring_clear(written);
    cace_ari_list_clear(sets);
    bytes_free(bytes);
}

int main(int argc, char **argv)
{
    if (CHECK(argc > 2))
        for_each_row(argv[2], "refda-traffic.tsv", message, NULL);
    return check_summary();
}
