/* EIDs and their patterns. */
#include "fuzz.h"

static const char *const eids[] = {"ipn:3.7", "ipn:977000.1.2", "dtn:none", "dtn://node/a", "imc:1.2"};
static const char *const patterns[] = {"dtn:**|ipn:0.3.[1-9,20+]", "ipn:2.*", "*:**", "ipn:*.*.7"};

static dtnma_status_t eid_as_cbor(const void *eid, void *buf, size_t cap, size_t *len)
{
    return dtnma_eid_encode(eid, buf, cap, len);
}

static dtnma_status_t eid_as_text(const void *eid, void *buf, size_t cap, size_t *len)
{
    return dtnma_eid_format(eid, buf, cap, len);
}

static dtnma_status_t pattern_as_cbor(const void *pattern, void *buf, size_t cap, size_t *len)
{
    return dtnma_eid_pattern_encode(pattern, buf, cap, len);
}

static dtnma_status_t pattern_as_text(const void *pattern, void *buf, size_t cap, size_t *len)
{
    return dtnma_eid_pattern_format(pattern, buf, cap, len);
}

static dtnma_status_t read_pattern(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    bytes_t input;
    if (take_one_in(2) && written(pattern_as_cbor, take_handle(EID_PATTERN).any, BINARY, &input)) {
        input = take_like(input.bytes, input.len);
        return dtnma_eid_pattern_decode(ctx, input.bytes, input.len, &out->eid_pattern, NULL, err);
    }
    input = take_text_like(TAKE_FROM(patterns));
    return dtnma_eid_pattern_parse(ctx, TEXT(input), &out->eid_pattern, err);
}

static bool make_eid_pattern(void)
{
    return make(EID_PATTERN, read_pattern);
}

static bool write_and_match_eid(void)
{
    const dtnma_eid_pattern_t *pattern = take_handle(EID_PATTERN).eid_pattern;
    bytes_t input = take_text_like(TAKE_FROM(eids)), cbor, text;
    dtnma_eid_pattern_t *read_back;
    dtnma_eid_t eid;
    if (!ok(dtnma_eid_parse(TEXT(input), &eid, NULL)))
        return false;
    REQUIRE(written(eid_as_text, &eid, TERMINATED, &text));
    bool matches = dtnma_eid_pattern_match(pattern, &eid);
    if (written(eid_as_cbor, &eid, BINARY, &cbor))
        REQUIRE(dtnma_eid_decode(cbor.bytes, cbor.len, &eid, NULL, NULL) == DTNMA_OK);

    if (!written(pattern_as_text, pattern, TERMINATED, &text))
        return false;
    REQUIRE(dtnma_eid_pattern_parse(NULL, TEXT(text), &read_back, NULL) == DTNMA_OK);
    REQUIRE(dtnma_eid_pattern_match(read_back, &eid) == matches);
    bool includes;
    if (ok(dtnma_eid_pattern_includes(take_context()->ctx, pattern, read_back, &includes)))
        REQUIRE(includes);
    dtnma_eid_pattern_free(read_back);
    return true;
}

const step_t eid_steps[] = {STEP(make_eid_pattern), STEP(write_and_match_eid), END_OF_STEPS};
