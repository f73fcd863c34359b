/* Manages a live refda, and reads every answer.
 *
 *   exchange AGENT_SOCKET OWN_SOCKET EDD... */
#define _POSIX_C_SOURCE 200809L
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>

#include "check.h"

#define AGENT "//ietf/dtnma-agent/"
#define VENDOR AGENT "EDD/sw-vendor"
#define VENDOR_NAME "%22JHU%2FAPL%22"

enum { MAX_MESSAGE = 1 << 17, MAX_TEXT = 1024, PATIENCE_SECONDS = 60 };

static int own_socket;
static struct sockaddr_un agent;
static dtnma_ctx_t *draft_09;

static void require(bool held)
{
    if (!held)
        exit(check_summary());
}

static struct sockaddr_un address_of(const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    require(CHECK(strlen(path) < sizeof address.sun_path));
    strcpy(address.sun_path, path);
    return address;
}

static void open_socket(const char *path)
{
    struct sockaddr_un own = address_of(path);
    struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
    own_socket = socket(AF_UNIX, SOCK_DGRAM, 0);
    require(CHECK(bind(own_socket, (struct sockaddr *)&own, sizeof own) == 0));
    setsockopt(own_socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
}

static void send_bytes(const uint8_t *bytes, size_t len)
{
    require(CHECK(sendto(own_socket, bytes, len, 0, (struct sockaddr *)&agent, sizeof agent) > 0));
}

static bytes_t receive_bytes(void)
{
    static uint8_t bytes[MAX_MESSAGE];
    ssize_t len = recv(own_socket, bytes, sizeof bytes, 0);
    require(CHECK(len > 0));
    return bytes_copy(bytes, (size_t)len);
}

static dtnma_ari_t *parse(const char *text)
{
    dtnma_ari_t *value;
    require(CHECK_OK(ari_parse(draft_09, text, DTNMA_NUL_TERMINATED, &value, NULL)));
    return value;
}

static bool is(const dtnma_ari_t *value, const char *text)
{
    dtnma_ari_t *expected = parse(text);
    bool equal = ari_equal(value, expected);
    ari_free(expected);
    return equal;
}

static void execute(const char *target)
{
    static uint8_t bytes[MAX_MESSAGE];
    char text[2 * MAX_TEXT];
    size_t len;
    snprintf(text, sizeof text, "/EXECSET/n=7;(%s)", target);
    dtnma_ari_t *set = parse(text);
    require(CHECK_OK(ari_message_encode(NULL, NULL, set, bytes, sizeof bytes, &len, NULL)));
    send_bytes(bytes, len);
    ari_free(set);
}

/* The agent sends each report in a message of its own. */
typedef struct {
    dtnma_ari_t *sets;
    dtnma_nonce_t nonce;
    dtnma_report_t report;
} answer_t;

/* The message must be read, written back to the same bytes, and printed without loss. */
static answer_t receive(void)
{
    static char output[8 * MAX_MESSAGE];
    bytes_t message = receive_bytes();
    answer_t answer;
    const dtnma_ari_t *set;
    size_t len;

    require(CHECK_OK(ari_message_decode(NULL, message.bytes, message.len, &answer.sets, NULL)));
    CHECK_OK(
        ari_message_encode(NULL, NULL, answer.sets, (uint8_t *)output, sizeof output, &len, NULL));
    CHECK(len == message.len && memcmp(output, message.bytes, len) == 0);
    CHECK_OK(ari_format(draft_09, answer.sets, output, sizeof output, &len));
    CHECK(is(answer.sets, output));

    require(CHECK_OK(ari_get_item(answer.sets, 0, &set)) &&
            CHECK_OK(ari_get_nonce(set, &answer.nonce)) &&
            CHECK_OK(ari_get_report(set, 0, &answer.report)));
    bytes_free(message);
    return answer;
}

/* Executes a target, whose answer must have the given items, or else any but `undefined`. */
static void expect(const char *target, const char *items)
{
    check_subject(target);
    execute(target);
    answer_t answer = receive();
    CHECK(answer.nonce.kind == DTNMA_NONCE_NUMBER && answer.nonce.number == 7);
    CHECK(is(answer.report.source, target));
    CHECK(items ? is(answer.report.items, items) : !is(answer.report.items, "/AC/(undefined)"));
    ari_free(answer.sets);
    check_subject(NULL);
}

static void inspect(const char *object, const char *items)
{
    char target[MAX_TEXT];
    snprintf(target, sizeof target, AGENT "CTRL/inspect(%s)", object);
    expect(target, items);
}

/* The report comes without a nonce, and then the result of the control. */
static void report_on(const char *template, size_t count, const char *first)
{
    char target[MAX_TEXT];
    const dtnma_ari_t *item;
    size_t found = 0;
    snprintf(target, sizeof target, AGENT "CTRL/report-on(%s)", template);
    check_subject(template);
    execute(target);

    answer_t answer = receive(), result = receive();
    CHECK(answer.nonce.kind == DTNMA_NONCE_NULL && is(answer.report.source, template));
    CHECK(ari_get_count(answer.report.items, &found) == DTNMA_OK && found == count);
    if (first && CHECK_OK(ari_get_item(answer.report.items, 0, &item)))
        CHECK(is(item, first));
    CHECK(is(result.report.source, target) && is(result.report.items, "/AC/(null)"));
    ari_free(answer.sets);
    ari_free(result.sets);
}

static void templates(void)
{
    report_on(AGENT "CONST/hello", 3, VENDOR_NAME);
    report_on("//1/1/CONST/0", 3, VENDOR_NAME);
    report_on("/AC/(" VENDOR "," AGENT "EDD/capability)", 2, VENDOR_NAME);
    report_on("/AC/(/AC/(1,2," AGENT "OPER/add))", 1, "/INT/3");
    report_on("/AC/(//1/1/EDD/999," VENDOR ")", 2, "undefined");
    report_on("/AC/()", 0, NULL);
}

static void bad_references(void)
{
    static const char *const OBJECTS[] = {
        "//no/such/EDD/x",
        AGENT "EDD/no-such",
        "//1/1/EDD/999",
        "//1/1/EDD/-1",
        "//1/-1/VAR/0",
        "//ietf/!odm/VAR/x",
        AGENT,
        "./EDD/sw-vendor",
        "../amm/EDD/x",
        AGENT "CTRL/inspect",
    };
    static const char *const TARGETS[] = {
        AGENT "CTRL/no-such", "//1/1/CTRL/-5", "//1/1/", "./CTRL/inspect", "5", "text",
    };
    for (size_t i = 0; i < COUNT(OBJECTS); i++)
        inspect(OBJECTS[i], "/AC/(undefined)");
    for (size_t i = 0; i < COUNT(TARGETS); i++)
        expect(TARGETS[i], "/AC/(undefined)");
}

/* The agent echoes each of these in the source of its answer. */
static void mistyped_parameters(void)
{
    static const char *const PARAMETERS[] = {
        "5",
        "-1.5",
        "null",
        "%22a%0Ab%22",
        "h'00FF'",
        "/UVAST/1",
        "/REAL32/0.5",
        "/TD/PT1.5S",
        "/TP/20260131T000000Z",
        "/LABEL/name",
        "/ARITYPE/EDD",
        "/CBOR/h'8101'",
        "/AC/(1,/AC/())",
        "/AM/(1=2)",
        "/TBL/c=2;(1,2)",
        "/OBJPAT/(*)(1..3)(-4)(x)",
        "/EXECSET/n=h'01';(./CTRL/x)",
        "1,2",
        "no-such=1",
    };
    for (size_t i = 0; i < COUNT(PARAMETERS); i++)
        inspect(PARAMETERS[i], "/AC/(undefined)");
    expect(AGENT "CTRL/inspect", "/AC/(undefined)");
    expect(AGENT "CTRL/wait-for(text)", "/AC/(undefined)");
    expect(AGENT "CTRL/report-on(5)", "/AC/(undefined)");
    inspect("ref=" VENDOR, "/AC/(" VENDOR_NAME ")");
}

/* libcace can hold /BYTE/256, so a manager built on it can send one. The agent must echo it, and
 * serve the next set of that message. */
static void a_value_that_is_no_ari(void)
{
    /* /EXECSET/n=7;(//1/1/CTRL/5(/BYTE/256)), and /EXECSET/n=8;(//1/1/CTRL/5(//1/1/EDD/0)) */
    bytes_t message = bytes_from_hex("01"
                                     "821482078501012205818202190100"
                                     "821482088501012205818401012300");
    dtnma_ari_t *sets;
    check_subject("/BYTE/256");
    send_bytes(message.bytes, message.len);
    bytes_t echo = receive_bytes();
    CHECK_STATUS(ari_message_decode(NULL, echo.bytes, echo.len, &sets, NULL), DTNMA_ERR_RANGE);
    answer_t answer = receive();
    CHECK(answer.nonce.number == 8 && is(answer.report.items, "/AC/(" VENDOR_NAME ")"));
    ari_free(answer.sets);
    bytes_free(echo);
    bytes_free(message);
}

int main(int argc, char **argv)
{
    require(CHECK(argc > 3) && CHECK_OK(dtnma_ctx_new(&draft_09)));
    dtnma_ctx_set_draft(draft_09, DTNMA_DRAFT_09);
    agent = address_of(argv[1]);
    open_socket(argv[2]);

    for (int i = 3; i < argc; i++)
        inspect(argv[i], NULL);
    templates();
    bad_references();
    mistyped_parameters();
    a_value_that_is_no_ari();
    inspect(VENDOR, "/AC/(" VENDOR_NAME ")");
    dtnma_ctx_free(draft_09);
    return check_summary();
}
