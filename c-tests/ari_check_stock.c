/* What libcace 36a2df6 cannot take. The limits are QCBOR's, as libcace's scripts build it. */
#include "support/check.h"

enum { MAX_NESTING = 25, MOST_ITEMS = 65534 };

static void items(void)
{
    static const struct {
        const char *hex;
        dtnma_status_t status;
    } CASES[] = {
        {"820520", DTNMA_OK},
        {"821180", DTNMA_OK},
        {"82181884820101f5f5f5", DTNMA_OK},
        {"8401016100f6", DTNMA_OK},
        /* An empty range: plain, tagged, in a map, within a part, and after an indefinite one. */
        {"8218188480f5f5f5", DTNMA_ERR_INVALID},
        {"82d863181884f5d86380f5f5", DTNMA_ERR_INVALID},
        {"821818a2f5f5f580", DTNMA_ERR_INVALID},
        {"82181882181884f5f5f580", DTNMA_ERR_INVALID},
        {"821818849f80fff5f5f5", DTNMA_ERR_INVALID},
        {"850101d903ec623200f6f6", DTNMA_ERR_INVALID},
        {"", DTNMA_ERR_TRUNCATED},
        {"8211", DTNMA_ERR_TRUNCATED},
        {"81ff", DTNMA_ERR_SYNTAX},
        {"f800", DTNMA_ERR_SYNTAX},
        {"0101", DTNMA_ERR_TRAILING_DATA},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        bytes_t bytes = bytes_from_hex(CASES[i].hex);
        dtnma_error_t err;
        check_subject(CASES[i].hex);
        dtnma_status_t status = ari_check_stock(bytes.bytes, bytes.len, MAX_NESTING, &err);
        if (CHECK_STATUS(status, CASES[i].status) && status != DTNMA_OK)
            check_refusal(status, &err, bytes.len);
        bytes_free(bytes);
    }
    check_subject(NULL);
}

/* The innermost array is empty, and counts. */
static dtnma_status_t check_nested(size_t levels)
{
    uint8_t bytes[2 * MAX_NESTING];
    memset(bytes, 0x81, levels);
    bytes[levels - 1] = 0x80;
    return ari_check_stock(bytes, levels, MAX_NESTING, NULL);
}

static dtnma_status_t check_zeros(uint8_t initial, size_t count, size_t items)
{
    static uint8_t bytes[3 + 2 * MOST_ITEMS];
    memcpy(bytes, (uint8_t[]){initial, (uint8_t)(count >> 8), (uint8_t)count}, 3);
    return ari_check_stock(bytes, 3 + items, MAX_NESTING, NULL);
}

static void limits(void)
{
    CHECK_OK(check_nested(MAX_NESTING));
    CHECK_STATUS(check_nested(MAX_NESTING + 1), DTNMA_ERR_LIMIT);
    CHECK_OK(check_zeros(0x99, MOST_ITEMS, MOST_ITEMS));
    CHECK_STATUS(check_zeros(0x99, MOST_ITEMS + 1, MOST_ITEMS + 1), DTNMA_ERR_LIMIT);
    CHECK_OK(check_zeros(0xb9, MOST_ITEMS / 2, MOST_ITEMS));
    CHECK_STATUS(check_zeros(0xb9, MOST_ITEMS / 2 + 1, MOST_ITEMS + 2), DTNMA_ERR_LIMIT);

    static const uint8_t EMPTY_RANGE_THEN_DEEP[] = {0x82, 0x18, 24, 0x82, 0x80, 0x81, 0x80};
    CHECK_STATUS(ari_check_stock(EMPTY_RANGE_THEN_DEEP, sizeof EMPTY_RANGE_THEN_DEEP, 3, NULL),
                 DTNMA_ERR_LIMIT);
}

int main(void)
{
    items();
    limits();
    return check_summary();
}
