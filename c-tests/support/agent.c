#include "agent.h"

#define TRY(call) (status = status != DTNMA_OK ? status : (call))

#define EID 0x82, 0x02, 0x82, 0x05, 0x01
#define CTRL 0x85, 0x01, 0x02, 0x22, 0x03, 0x82, 0x0a, 0x14
#define EDD 0x84, 0x01, 0x02, 0x23, 0x04
#define PACKET(...) {{__VA_ARGS__}, sizeof (uint8_t[]){__VA_ARGS__}}

const packet_t AGENT_REQUEST = PACKET(EID, 0x01, 0x82, 0x14, 0x83, 0x07, CTRL, EDD);
const packet_t AGENT_REPLY = PACKET(EID, 0x01, 0x82, 0x15, 0x84, 0x07, 0x18, 0x64,
                                    0x83, 0x00, CTRL, 0x02, 0x83, 0x00, EDD, 0x00);

static const int64_t NOW = INT64_C(100000000000);

static dtnma_status_t add_report(dtnma_ari_builder_t *builder, const dtnma_ari_t *target)
{
    const dtnma_ari_t *params;
    size_t count = 0;
    dtnma_status_t status = DTNMA_OK;
    if (ari_get_params(target, &params) == DTNMA_OK)
        TRY(ari_get_count(params, &count));
    TRY(ari_builder_open_report(builder, 0));
    TRY(ari_builder_add_ari(builder, target));
    TRY(ari_builder_add_uint(builder, DTNMA_TYPE_UNTYPED, count));
    return TRY(ari_builder_close(builder));
}

static dtnma_status_t execute(dtnma_ctx_t *ctx, const dtnma_ari_t *execset, dtnma_ari_t **rptset)
{
    dtnma_ari_builder_t *builder = NULL;
    dtnma_nonce_t nonce;
    size_t count = 0;
    dtnma_status_t status = ari_get_nonce(execset, &nonce);
    TRY(ari_get_count(execset, &count));
    TRY(ari_builder_new(ctx, &builder));
    TRY(ari_builder_open_rptset(builder, &nonce, NOW));
    for (size_t i = 0; i < count; i++) {
        const dtnma_ari_t *target = NULL;
        TRY(ari_get_item(execset, i, &target));
        TRY(add_report(builder, target));
    }
    TRY(ari_builder_close(builder));
    return TRY(ari_builder_finish(builder, rptset, NULL));
}

dtnma_status_t agent_cycle(dtnma_ctx_t *ctx, const packet_t *request, packet_t *reply)
{
    dtnma_ipn_eid_t manager;
    dtnma_ari_t *sets = NULL, *rptset = NULL;
    const dtnma_ari_t *execset = NULL;
    size_t at = 0, len = 0;

    dtnma_status_t status = ipn_eid_decode(request->bytes, request->len, &manager, &at, NULL);
    TRY(ari_message_decode(ctx, request->bytes + at, request->len - at, &sets, NULL));
    TRY(ari_get_item(sets, 0, &execset));
    TRY(execute(ctx, execset, &rptset));
    TRY(ipn_eid_check_leaves_node(&manager, NULL));
    TRY(ipn_eid_encode(&manager, reply->bytes, sizeof reply->bytes, &at));
    TRY(ari_message_encode(ctx, NULL, rptset, reply->bytes + at, sizeof reply->bytes - at, &len, NULL));
    reply->len = at + len;
    dtnma_ctx_reset(ctx);
    return status;
}
