#include "stock.h"

#include <cace/ari/objpat.h>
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
static bool verified;

/* A signal handler may call this. */
static _Noreturn void stop(const char *cause)
{
    const char *const parts[] = {
        "dtnma_ari: the adapter was not built for this program's libcace: ", cause,
        ".\ndtnma_ari: build it with CACE_PREFIX set to that libcace, v2.2.0 or later.\n"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (write(STDERR_FILENO, parts[i], strlen(parts[i])) < 0)
            break;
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
    if (verified)
        return &stock;
    if (!cace_ari_init)
        stop("it was opened after the program started, so it must be preloaded too");
    if (!cace_ari_lit_init_objpat)
        stop("it is older than v2.2.0");
    stock.cbor_decode = FIND_STOCK(cace_ari_cbor_decode);
    stock.cbor_encode = FIND_STOCK(cace_ari_cbor_encode);
    stock.text_encode = FIND_STOCK(cace_ari_text_encode);
    verify_layout();
    verified = true;
    return &stock;
}

/* An agent should stop as it starts, not at its first message. A program that only inherits the
 * preload has no libcace, and is left alone. */
__attribute__((constructor)) static void verify_at_start(void)
{
    if (cace_ari_init)
        require_libcace();
}
