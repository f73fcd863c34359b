/* An agent's cycle in one static block. Its memory does not grow with the answers, since each is
 * sent and released before the next call runs. */
#include <dtnma_ari.h>
#include <stdio.h>

static uint8_t block[2048];
static size_t answers_sent;

/* Stands for the transport. */
static void send_message(const uint8_t *message, size_t len)
{
    for (size_t i = 0; i < len; i++)
        printf("%02X", message[i]);
    printf("\n");
    answers_sent++;
}

/* The one control: it adds a table of as many rows as its parameter says. */
static dtnma_status_t run(const dtnma_ari_t *call, dtnma_ari_builder_t *builder)
{
    const dtnma_ari_t *params, *rows;
    uint8_t count;
    dtnma_status_t status;
    if ((status = ari_get_params(call, &params)) != DTNMA_OK ||
        (status = ari_get_item(params, 0, &rows)) != DTNMA_OK ||
        (status = ari_get_uint8(rows, &count)) != DTNMA_OK)
        return status;
    ari_builder_open_tbl(builder, 1);
    for (uint8_t row = 0; row < count; row++)
        ari_builder_add_uint(builder, DTNMA_TYPE_UNTYPED, row);
    return ari_builder_close(builder);
}

/* Builds the answer to `call`. It runs the control only if `may_run`, and says whether it sent. */
static bool answer(dtnma_ctx_t *ctx, const dtnma_nonce_t *nonce, const dtnma_ari_t *call,
                   bool may_run)
{
    dtnma_ari_builder_t *builder;
    dtnma_ari_t *set;
    uint8_t message[256];
    size_t len;
    if (ari_builder_new(ctx, &builder) != DTNMA_OK)
        return false;
    ari_builder_open_rptset(builder, nonce, 0);
    ari_builder_open_report(builder, 0);
    ari_builder_add_ari(builder, call);
    if (may_run && run(call, builder) != DTNMA_OK)
        return false;
    if (!may_run)
        ari_builder_add_undefined(builder);
    ari_builder_close(builder);
    ari_builder_close(builder);
    if (ari_builder_finish(builder, &set, NULL) != DTNMA_OK ||
        ari_message_encode(ctx, NULL, set, message, sizeof message, &len, NULL) != DTNMA_OK)
        return false;
    send_message(message, len);
    return true;
}

static void execute(dtnma_ctx_t *ctx, const dtnma_ari_t *set)
{
    const dtnma_ari_t *call;
    dtnma_nonce_t nonce;
    uint64_t mark;
    if (ari_get_nonce(set, &nonce) != DTNMA_OK || dtnma_ctx_mark(ctx, &mark) != DTNMA_OK)
        return;
    for (size_t i = 0; ari_get_item(set, i, &call) == DTNMA_OK; i++) {
        bool is_sent = answer(ctx, &nonce, call, true);
        dtnma_ctx_release(ctx, mark);
        /* The control has failed, or its result has no room. */
        if (!is_sent)
            answer(ctx, &nonce, call, false);
        dtnma_ctx_release(ctx, mark);
    }
}

#define CALL(rows) 0x85, 0x01, 0x02, 0x22, 0x03, 0x81, 0x18, rows

int main(void)
{
    /* Six calls of //1/2/CTRL/3. The third asks for more than the block holds. */
    static const uint8_t message[] = {0x01,    0x82,    0x14,      0x87,    0x07,    CALL(1),
                                      CALL(2), CALL(200), CALL(3), CALL(4), CALL(5)};
    dtnma_ctx_t *ctx;
    dtnma_ari_t *set;
    if (dtnma_ctx_new_in(block, sizeof block, &ctx) != DTNMA_OK)
        return 1;
    for (size_t at = 0; at < sizeof message; dtnma_ctx_reset(ctx))
        if (ari_message_decode_next(ctx, message, sizeof message, &at, &set, NULL) == DTNMA_OK)
            execute(ctx, set);
    return answers_sent == 6 ? 0 : 1;
}
