/* The generated agent of orbit-eps.yang, as a whole program. The bytes of its answers follow from
 * draft-ietf-dtn-amm-07 (6.6 and 6.8), the binary form of draft-ietf-dtn-ari-09, and eps.c. */
#include "bare_eps.h"
#include "eps.h"

enum { CONST = 0x21, CTRL = 0x22, EDD = 0x23, VAR = 0x2a };
enum { FALSE = 0xf4, TRUE, NULL_VALUE, UNDEFINED };

#define ARRAY(count) (0x80 + (count))
#define TYPED(type) ARRAY(2), DTNMA_TYPE_##type
#define AC(count) TYPED(AC), ARRAY(count)
#define HALF(bits) 0xf9, (bits) >> 8, (bits) & 0xff
#define EPS 0x19, 0x03, 0x85, 1
#define OBJECT(type, number) ARRAY(4), EPS, type, number
/* `count` parameters follow. */
#define CALL(number, count) ARRAY(5), EPS, CTRL, number, ARRAY(count)
#define STANDARD(number, count) ARRAY(5), 1, 1, CTRL, number, ARRAY(count)

#define SECONDS 0x32c0ffee
#define EXECSET(nonce, targets) TYPED(EXECSET), ARRAY(1 + (targets)), nonce
#define RPTSET(nonce, reports) TYPED(RPTSET), ARRAY(2 + (reports)), nonce, 0x1a, 0x32, 0xc0, 0xff, 0xee
#define REPORT(items) ARRAY(2 + (items)), 0
#define VERSION 1

#define SHED CALL(3, 1), TRUE
#define HEAT CALL(0, 3), 1, 1, HALF(0x4ca0) /* 18.5 */
#define INSPECT STANDARD(5, 1)
#define VOLTS TYPED(REAL32), HALF(0x4f20) /* 28.5 */
#define BALANCE CALL(1, 1), AC(2), 1, 7
#define REPORT_ON STANDARD(6, 1), OBJECT(CONST, 0)
#define BY_NAME \
    ARRAY(5), 0x65, 'o', 'r', 'b', 'i', 't', 0x63, 'e', 'p', 's', CTRL, 0x6a, 's', 'e', 't', '-', \
        's', 'e', 'r', 'i', 'a', 'l', 0xa1, 0x64, 't', 'e', 'x', 't', 0x62, 'Q', '7'
#define HEATER(zone, mode, setpoint, on) \
    TYPED(BYTE), zone, TYPED(BYTE), mode, TYPED(REAL32), HALF(setpoint), on
#define SEVEN_LISTS AC(1), AC(1), AC(1), AC(1), AC(1), AC(1), AC(1)
/* With the set and the call, these are the 16 levels that an agent reads. */
#define DEEPEST INSPECT, SEVEN_LISTS, SEVEN_LISTS, 0

typedef struct {
    const uint8_t *bytes;
    size_t len;
} span_t;
#define SPAN(...) {(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})}
#define ANSWERED(call, ...) \
    {SPAN(VERSION, EXECSET(7, 1), call), SPAN(VERSION, RPTSET(7, 1), REPORT(1), call, __VA_ARGS__)}
#define INSPECT_EDD(number) INSPECT, OBJECT(EDD, number)
#define TOO_HIGH CALL(0, 1), 3

static const struct {
    span_t message;
    /* The messages that answer it, end to end. */
    span_t answers;
} exchanges[] = {
    [SHED_LOAD] = ANSWERED(SHED, TYPED(UINT), 1),
    [SET_HEATER] = ANSWERED(HEAT, TYPED(BYTE), 0),
    [INSPECT_VOLTAGE] = ANSWERED(INSPECT_EDD(0), VOLTS),
    ANSWERED(TOO_HIGH, UNDEFINED),
    ANSWERED(DEEPEST, UNDEFINED),
    ANSWERED(BY_NAME, NULL_VALUE),
    ANSWERED(INSPECT_EDD(4), 0x62, 'Q', '7'),
    ANSWERED(BALANCE, TYPED(TP), 0x19, 0x04, 0xb0), /* twice the default of 600 s */

    /* A macro ends at shed-load(), which is not forced. */
    {SPAN(VERSION, EXECSET(7, 1), AC(3), CALL(0, 1), 0, OBJECT(CTRL, 3), CALL(0, 1), 2),
     SPAN(VERSION, RPTSET(7, 2), REPORT(1), CALL(0, 1), 0, TYPED(BYTE), 0,
          REPORT(1), OBJECT(CTRL, 3), UNDEFINED)},
    /* The setpoints are 10, 18.5 and 5. */
    ANSWERED(INSPECT_EDD(7), TYPED(TBL), ARRAY(13), 4, HEATER(0, 2, 0x4900, TRUE),
             HEATER(1, 1, 0x4ca0, TRUE), HEATER(2, 2, 0x4500, FALSE)),

    /* One set stores 21 and wants no answer, and the next asks for a report. */
    {SPAN(VERSION, EXECSET(NULL_VALUE, 1), STANDARD(8, 2), OBJECT(VAR, 0), 21,
          EXECSET(7, 1), REPORT_ON),
     SPAN(VERSION, RPTSET(NULL_VALUE, 1), REPORT(5), OBJECT(CONST, 0), VOLTS,
          TYPED(INT), 0x39, 0x01, 0xa3, TYPED(BYTE), 0x18, 87, TYPED(UVAST), 0x19, 0x04, 0xd2,
          TYPED(BYTE), 21,
          VERSION, RPTSET(7, 1), REPORT(1), REPORT_ON, NULL_VALUE)},
};

static int64_t now(void *user)
{
    (void)user;
    return SECONDS * INT64_C(1000000000);
}

/* The peer is what is still to come of the answers. */
static bool compare(void *user, void *peer, const uint8_t *message, size_t len)
{
    span_t *wanted = peer;
    (void)user;
    if (len > wanted->len || memcmp(message, wanted->bytes, len) != 0)
        return false;
    wanted->bytes += len;
    wanted->len -= len;
    return true;
}

static eps_t eps = EPS_INIT;
static orbit_eps_vars_t vars = ORBIT_EPS_VARS_INIT;
static uint8_t memory[ORBIT_EPS_AGENT_MEMORY], message_buffer[256];
static dtnma_agent_model_t model;
static dtnma_agent_t agent = {.models = &model, .model_count = 1,
                              .memory = memory, .memory_size = sizeof memory,
                              .buffer = message_buffer, .buffer_size = sizeof message_buffer,
                              .now = now, .send = compare};

bool run_exchange(size_t index)
{
    span_t message = exchanges[index].message, wanted = exchanges[index].answers;
    model = orbit_eps_model(&eps_handlers, &vars, &eps);
    return dtnma_agent_receive(&agent, &wanted, message.bytes, message.len) == DTNMA_OK &&
           wanted.len == 0;
}

bool run_agent(void)
{
    bool right = true;
    for (size_t i = 0; right && i < sizeof exchanges / sizeof *exchanges; i++)
        right = run_exchange(i);
    return right;
}
