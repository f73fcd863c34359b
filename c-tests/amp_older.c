/* The calls whose results differ in the dialects of older nodes. */
#include "support/amp.h"

#define TOOLS DTNMA_AMP_DTNMA_TOOLS_1

static void test_issuers(void)
{
    dtnma_amp_t *number = amp_from_hex(DTNMA_AMP_ION_3_6, DTNMA_AMP_ARI, "2c41761841");
    dtnma_amp_t *string = amp_from_hex(ION, DTNMA_AMP_ARI, "2c4176423635");
    dtnma_amp_t *none = amp_from_hex(ION, DTNMA_AMP_ARI, "0c4176");
    dtnma_amp_object_t object;
    uint64_t issuer;

    CHECK(amp_get_issuer_number(number, &issuer) == DTNMA_OK && issuer == 65);
    CHECK_STATUS(amp_get_issuer_number(string, &issuer), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(amp_get_issuer_number(none, &issuer), DTNMA_ERR_NOT_FOUND);
    if (CHECK_OK(amp_get_object(number, &object)))
        CHECK_TEXT((const char *)object.issuer, "65");
    CHECK(!amp_equal_ignoring_parameters(number, string));
    amp_free(number);
    amp_free(string);
    amp_free(none);
}

static void test_times(void)
{
    dtnma_amp_t *report = amp_from_hex(TOOLS, DTNMA_AMP_RPT, "83821641011a0ba0c20000");
    uint64_t time;
    bool is_relative;

    CHECK(amp_get_time(report, ION, &time) == DTNMA_OK && time == 1700000000);
    CHECK(amp_time_to_unix(TOOLS, 195084800, 0, &time) == DTNMA_OK && time == 1700000000);
    CHECK(amp_time_from_unix(TOOLS, 1700000000, &time) == DTNMA_OK && time == 195084800);
    CHECK_OK(amp_time_is_relative(DTNMA_AMP_ION_3_7, 1400000000, &is_relative));
    CHECK(!is_relative);
    CHECK(amp_time_from_unix(DTNMA_AMP_ION_3_6, 1400000000, &time) == DTNMA_OK && time == 1400000000);
    CHECK_STATUS(amp_time_from_unix(ION, 1400000000, &time), DTNMA_ERR_RANGE);
    CHECK_STATUS(amp_time_from_unix(TOOLS + 1, 1700000000, &time), DTNMA_ERR_ARGUMENT);
    amp_free(report);
}

int main(void)
{
    test_issuers();
    test_times();
    return check_summary();
}
