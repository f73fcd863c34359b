/* A fuzz target for the C API. Its input chooses a sequence of legal calls, and their arguments.
 *
 * Each context has a twin with the same options and memory from malloc. What is made in a context is
 * also made in its twin, and the two must agree unless the context has run out of memory. */
#ifndef FUZZ_H
#define FUZZ_H

#include <dtnma_ari.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* checks.c: what must hold of any call. A fault ends the process. */

#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition, __FILE__, __LINE__))
void fail(const char *what, const char *file, int line);

/* Requires that the library has caught no fault of its own, and gives whether the call succeeded. */
bool ok(dtnma_status_t status);
/* The same, and requires that `err` describes a failure. */
bool ok_or_explained(dtnma_status_t status, const dtnma_error_t *err);
/* Reads all of what is borrowed, for the sanitizer to see. */
void touch(const void *bytes, size_t len);
void touch_string(const char *text);

/* Bytes in an allocation of exactly their size, which is freed when the step ends. */
typedef struct {
    uint8_t *bytes;
    size_t len;
} bytes_t;

#define TEXT(bytes_value) (const char *)(bytes_value).bytes, (bytes_value).len

typedef dtnma_status_t writer_t(const void *subject, void *buf, size_t cap, size_t *len);
enum { BINARY = 0, TERMINATED = 1 };
/* Asks for the size, tries a short buffer, and then writes. False if the writer refuses. */
bool written(writer_t *write, const void *subject, size_t terminator, bytes_t *out);

/* input.c: the choices that the input makes. Past its end each is the first. */

void input_start(const uint8_t *data, size_t size);
bool input_is_over(void);
/* Going back to a position repeats the choices, for the twin. */
size_t input_position(void);
void input_return_to(size_t position);

size_t take_below(size_t bound);
bool take_one_in(size_t times);
uint64_t take_number(void);
/* Of a block or an allocation: up to 256 KiB, and as often small as large. */
size_t take_size(void);
double take_real(void);
#define TAKE_FROM(array) (array)[take_below(COUNT(array))]

/* Mostly `sample` as it is; else with a part replaced, or bytes of the input alone. */
bytes_t take_like(const void *sample, size_t len);
bytes_t take_text_like(const char *sample);
bytes_t take_bytes(void);
/* NUL-terminated, and mostly a name that the sample models have. */
const char *take_name(void);
dtnma_id_t take_id(void);

bytes_t scratch(size_t len);
void free_scratch(void);

/* contexts.c */

/* An allocator that refuses each call whose bit is set in `failures`, and all above `largest`. */
typedef struct {
    uint32_t failures;
    size_t largest, calls, live;
} heap_t;

typedef struct {
    uint64_t mark;
    /* That of the first handle to be made after it. */
    size_t serial;
} mark_t;

typedef struct {
    /* NULL stands for the defaults and malloc. */
    dtnma_ctx_t *ctx, *twin;
    /* The caller's block starts `offset` bytes into this allocation, and ends with it. */
    uint8_t *block;
    size_t offset, size;
    /* Those that still last, the earliest first. */
    mark_t marks[3];
    size_t mark_count;
    /* It stays when the context is replaced, since values may outlive their context. */
    heap_t heap;
} context_t;

context_t *take_context(void);
/* Reads what any other context has written. It `keeps` what that may have kept, or nothing. */
const dtnma_ctx_t *lenient_ctx(bool keeps);
void start_contexts(void);
/* Frees all that is left, and requires that the allocators have got everything back. */
void end_contexts(void);

/* handles.c: the handles that the caller owns. */

/* The values come first, up to PATTERN. */
typedef enum { ARI, AMP, EID_PATTERN, PATTERN, ARI_BUILDER, AMP_BUILDER, REGISTRY, FAMILIES } family_t;

typedef union {
    void *any;
    dtnma_ari_t *ari;
    dtnma_amp_t *amp;
    dtnma_eid_pattern_t *eid_pattern;
    dtnma_pattern_t *pattern;
    dtnma_ari_builder_t *ari_builder;
    dtnma_amp_builder_t *amp_builder;
    dtnma_registry_t *registry;
} handle_t;

typedef struct {
    handle_t handle;
    /* Of a builder: the one in the twin context, which is given the same calls. */
    handle_t twin;
    /* Of a builder: it has run out of memory for this value, which its twin has not. */
    bool is_starved;
    /* Its block has been given back, so freeing is all that may be done with it. */
    bool is_stale;
    /* Of a value: its hash when it was made. */
    uint64_t hash;
    /* The context whose memory it has. NULL for a value that has outlived its context. */
    context_t *home;
    /* How many handles were made before it. */
    size_t serial;
} owned_t;

/* NULL if there is none that may be used. */
owned_t *take_owned(family_t family);
handle_t take_handle(family_t family);
/* Takes a handle over, and frees the one whose place it gets. */
void keep(family_t family, context_t *home, handle_t handle, handle_t twin);
void free_handle(family_t family, handle_t handle);
bool free_one(void);
void free_all_handles(void);
size_t next_serial(void);
/* Makes the handles in a context's block stale, from that serial number on. */
void give_back_handles(const context_t *context, size_t first_serial);
/* Frees what must not outlive the context: all in a block, and else builders and registries. */
void leave_context(const context_t *context);

/* twins.c */

/* Makes a handle in a context and in its twin, compares the two, and keeps the first. */
typedef dtnma_status_t maker_t(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err);
bool make(family_t family, maker_t *maker);

/* Makes the same calls on a builder and on its twin. */
typedef dtnma_status_t builder_call_t(handle_t builder);
bool build(owned_t *builder, builder_call_t *call);

typedef struct {
    builder_call_t *add, *open, *close;
} tree_calls_t;
/* Makes calls in an order that can give a value, nested up to `depth`. */
void build_tree(owned_t *builder, const tree_calls_t *calls, size_t depth);

typedef dtnma_status_t finisher_t(handle_t builder, handle_t *out, dtnma_error_t *err);
bool finish(owned_t *builder, family_t family, finisher_t *finisher);
/* `write` is given the address of a `handle_t`. */
bool encode(owned_t *builder, writer_t *write);

/* The steps of a sequence. Each gives whether its calls succeeded. */

typedef struct {
    const char *name;
    bool (*run)(void);
} step_t;

#define STEP(function) {#function, function}
#define END_OF_STEPS {NULL, NULL}

extern const step_t memory_steps[], ari_steps[], ari_builder_steps[], amp_steps[],
    amp_builder_steps[], registry_steps[], eid_steps[];

/* Is told of each step that has run. The fuzzer sets none. */
extern void (*step_observer)(const step_t *step, bool succeeded);
/* The step of that number, or NULL after the last. */
const step_t *step_at(size_t index);

/* Arguments that several groups of steps take. A value is a root or a part of one, or NULL. */
const dtnma_ari_t *take_ari(void);
const dtnma_amp_t *take_amp(void);
const dtnma_registry_t *take_registry(void);
dtnma_path_t take_path(void);
uint32_t take_dialect(void);

#endif
