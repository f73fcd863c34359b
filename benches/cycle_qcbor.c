/* The jobs of current DTNMA as bare CBOR, through QCBOR. No rule of ARIs is checked. */
#include <dtnma_ari.h>
#include <qcbor/qcbor_decode.h>
#include <qcbor/qcbor_encode.h>

#include "cycle.h"

static void add_typed(QCBOREncodeContext *out, uint64_t type, uint64_t value)
{
    QCBOREncode_OpenArray(out);
    QCBOREncode_AddUInt64(out, type);
    QCBOREncode_AddUInt64(out, value);
    QCBOREncode_CloseArray(out);
}

static void open_literal(QCBOREncodeContext *out, uint64_t type)
{
    QCBOREncode_Init(out, (UsefulBuf){wire, sizeof wire});
    QCBOREncode_OpenArray(out);
    QCBOREncode_AddUInt64(out, type);
    QCBOREncode_OpenArray(out);
}

static void send(QCBOREncodeContext *out)
{
    QCBOREncode_CloseArray(out);
    QCBOREncode_CloseArray(out);
    REQUIRE(QCBOREncode_FinishGetSize(out, &wire_len) == QCBOR_SUCCESS);
}

static void send_report(void)
{
    QCBOREncodeContext out;
    open_literal(&out, DTNMA_TYPE_RPTSET);
    QCBOREncode_AddUInt64(&out, 7);
    QCBOREncode_AddUInt64(&out, SECONDS);
    QCBOREncode_OpenArray(&out);
    QCBOREncode_AddUInt64(&out, 0);
    QCBOREncode_OpenArray(&out);
    QCBOREncode_AddInt64(&out, 1);
    QCBOREncode_AddInt64(&out, 1);
    QCBOREncode_AddInt64(&out, DTNMA_TYPE_CONST);
    QCBOREncode_AddInt64(&out, 0);
    QCBOREncode_CloseArray(&out);
    for (int i = 0; i < COUNTERS; i++)
        add_typed(&out, DTNMA_TYPE_UVAST, counters[i]);
    QCBOREncode_CloseArray(&out);
    send(&out);
}

static void send_table(void)
{
    QCBOREncodeContext out;
    open_literal(&out, DTNMA_TYPE_TBL);
    QCBOREncode_AddUInt64(&out, COLUMNS);
    for (int i = 0; i < ROWS; i++) {
        QCBOREncode_AddSZString(&out, links[i].name);
        add_typed(&out, DTNMA_TYPE_UVAST, links[i].bytes);
        add_typed(&out, DTNMA_TYPE_UINT, links[i].rate);
        QCBOREncode_AddBool(&out, links[i].up);
    }
    send(&out);
}

/* Reads some items, and returns the last. */
static QCBORItem next(QCBORDecodeContext *in, int count)
{
    QCBORItem item;
    while (count--)
        REQUIRE(QCBORDecode_GetNext(in, &item) == QCBOR_SUCCESS);
    return item;
}

static void read_table(void)
{
    QCBORDecodeContext in;
    QCBORDecode_Init(&in, (UsefulBufC){wire, wire_len}, QCBOR_DECODE_MODE_NORMAL);
    next(&in, 4);
    for (int i = 0; i < ROWS; i++) {
        sum += next(&in, 1).val.string.len;
        sum += next(&in, 3).val.uint64;
        sum += next(&in, 3).val.uint64;
        sum += next(&in, 1).uDataType == QCBOR_TYPE_TRUE;
    }
}

const job_t jobs[] = {
    {"send_report", send_report, NULL},
    {"send_table", send_table, NULL},
    {"read_table", read_table, send_table},
    {NULL, NULL, NULL},
};
