#include "stock.h"

#include <cace/amp/msg.h>
#include <cace/ari/access.h>
#include <cace/ari/objpat.h>
#include <cace/util/logging.h>
#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "layout.h"
#include "replace.h"

/* These are null where no libcace is loaded, and where it is older than v2.2.0. */
extern __typeof__(cace_ari_init) cace_ari_init __attribute__((weak));
extern __typeof__(cace_ari_lit_init_objpat) cace_ari_lit_init_objpat __attribute__((weak));

/* Relinked with a static libcace, `__real_name` is libcace's function. With a shared one it is the
 * adapter's own, and in the library to preload it is null: then the loader has libcace's next. */
#define DECLARE_STOCK(name)                                                                        \
    EXPORTED extern __typeof__(name) __wrap_##name, __real_##name __attribute__((weak))
#define FIND_STOCK(name)                                                                           \
    (__typeof__(name) *)find_stock((function_t *)__real_##name, (function_t *)__wrap_##name, #name)

DECLARE_STOCK(cace_ari_cbor_decode);
DECLARE_STOCK(cace_ari_cbor_encode);
DECLARE_STOCK(cace_ari_text_encode);

typedef void function_t(void);

/* The adapter's own definitions would keep the linker from taking the object files of those three
 * out of a static libcace. These two names are in the same files. */
__attribute__((used)) static function_t *const NEIGHBOURS[] = {
    (function_t *)cace_ari_cbor_encode_stream,
    (function_t *)cace_ari_text_encode_objpath,
};

/* Written once, before the program has threads. */
static stock_codec_t stock;
static enum { UNVERIFIED, AWAITING_CALL, VERIFIED } state;

/* A signal handler may call this, and `stop`. */
static void say(const char *text)
{
    if (write(STDERR_FILENO, text, strlen(text)) < 0)
        _Exit(EXIT_FAILURE);
}

static _Noreturn void stop(const char *cause)
{
    say("dtnma_ari: the adapter was not built for this program's libcace: ");
    say(cause);
    say(".\ndtnma_ari: build it with CACE_PREFIX set to that libcace, v2.2.0 or later.\n");
    _Exit(EXIT_FAILURE);
}

static void stop_for_fault(int signal)
{
    (void)signal;
    stop("it cannot work on a sample tree");
}

/* A difference that no check foresees may crash the sample, and must end in the message too. */
static void verify_layout(void)
{
    static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGABRT};
    enum { FAULT_COUNT = sizeof FAULTS / sizeof *FAULTS };
    struct sigaction ours = {.sa_handler = stop_for_fault}, theirs[FAULT_COUNT];
    sigemptyset(&ours.sa_mask);

    for (size_t i = 0; i < FAULT_COUNT; i++)
        sigaction(FAULTS[i], &ours, &theirs[i]);
    const char *difference = find_layout_difference(&stock);
    if (difference)
        stop(difference);
    for (size_t i = 0; i < FAULT_COUNT; i++)
        sigaction(FAULTS[i], &theirs[i], NULL);
}

static bool stock_encodes(const cace_ari_t *tree)
{
    cace_data_t bytes = {0};
    bool encoded = stock.cbor_encode(&bytes, tree) == 0;
    cace_data_deinit(&bytes);
    return encoded;
}

/* QCBOR has one limit for both directions, and libcace's own build raises it. A typed literal takes
 * one level, and a list a second. */
static uint8_t find_max_nesting(void)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED, *innermost = &tree;
    uint8_t levels = 0;
    for (; levels < UINT8_MAX; levels++) {
        if (levels % 2 == 0)
            cace_ari_set_int(innermost, 0);
        else
            innermost = cace_ari_list_push_back_new(cace_ari_set_ac(innermost, NULL)->items);
        if (!stock_encodes(&tree))
            break;
    }
    cace_ari_deinit(&tree);
    return levels;
}

/* The transports are inside libcace. If its calls to its own functions were bound when it was
 * linked, they would pass the adapter by, while a program's own calls would not. */
static void verify_interposition(void)
{
    cace_ari_list_t items;
    m_bstring_t message;
    cace_ari_list_init(items);
    m_bstring_init(message);
    cace_ari_list_push_back_new(items);
    state = AWAITING_CALL;
    cace_amp_msg_encode(message, items);
    m_bstring_clear(message);
    cace_ari_list_clear(items);
    if (state == VERIFIED)
        return;
    say("dtnma_ari: this program's libcace calls its own codec directly, so its messages would "
        "bypass the adapter.\ndtnma_ari: link libcace without -Bsymbolic and "
        "-Bsymbolic-functions, or relink the program with a static libcace.\n");
    _Exit(EXIT_FAILURE);
}

/* Both probes make libcace log, before the program has opened its log. */
static void probe_quietly(void)
{
    int severity = LOG_DEBUG;
    while (severity > LOG_EMERG && !cace_log_is_enabled_for(severity))
        severity--;
    cace_log_set_least_severity(LOG_EMERG);
    stock.max_nesting = find_max_nesting();
    verify_interposition();
    cace_log_set_least_severity(severity);
}

static bool is_switched_on(const char *variable)
{
    const char *value = getenv(variable);
    return value && strcmp(value, "1") == 0;
}

static function_t *find_stock(function_t *linked, function_t *replacement, const char *name)
{
    if (linked && linked != replacement)
        return linked;
    function_t *next = __extension__(function_t *) dlsym(RTLD_NEXT, name);
    if (!next)
        stop("its own codec cannot be found");
    return next;
}

const stock_codec_t *require_libcace(void)
{
    if (state == AWAITING_CALL)
        state = VERIFIED;
    if (state == VERIFIED)
        return &stock;
    if (!cace_ari_init)
        stop("it was opened after the program started, so it must be preloaded too");
    if (!cace_ari_lit_init_objpat)
        stop("it is older than v2.2.0");
    stock.cbor_decode = FIND_STOCK(cace_ari_cbor_decode);
    stock.cbor_encode = FIND_STOCK(cace_ari_cbor_encode);
    stock.text_encode = FIND_STOCK(cace_ari_text_encode);
    stock.may_exceed_limits = is_switched_on("DTNMA_ARI_CACE_EXCEED_LIMITS");
    verify_layout();
    probe_quietly();
    return &stock;
}

/* An agent should stop as it starts, not at its first message. A program that only inherits the
 * preload has no libcace, and is left alone. */
__attribute__((constructor)) static void verify_at_start(void)
{
    if (cace_ari_init)
        require_libcace();
}
