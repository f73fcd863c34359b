/* SPDX-License-Identifier: Apache-2.0 */

/*
 * libdtnma_ari: DTNMA ARIs, legacy AMP and ipn EIDs.
 *
 *     dtnma_ari_t *ari;
 *     dtnma_error_t err;
 *     uint8_t cbor[64];
 *     size_t len;
 *
 *     if (ari_parse(NULL, "ari://1/1/EDD/4", DTNMA_NUL_TERMINATED, &ari, &err) != DTNMA_OK)
 *         return fail(err.message);
 *     if (ari_encode_cbor(NULL, ari, cbor, sizeof cbor, &len) == DTNMA_OK)
 *         transmit(cbor, len);
 *     ari_free(ari);
 *
 * The manual is installed in share/doc/dtnma_ari. It starts with README.md and docs/concepts.md.
 *
 * CONTENTS
 *
 *  1. Statuses, errors and the version
 *  2. Contexts: options, limits and memory
 *  3. Memory in a caller's block
 *  4. ARIs
 *     4.1 Reading, writing, comparing and freeing ARIs
 *     4.2 What an ARI is: its kind, its type and its draft
 *     4.3 Getters for literals that hold no other ARIs
 *     4.4 Getters for lists, maps, tables and sets
 *     4.5 References and their paths
 *     4.6 Building ARIs
 *     4.7 Adding to a builder
 *     4.8 Opening containers in a builder
 *     4.9 The messages of the current AMP draft, which carry ARIs
 *     4.10 Writing straight into a buffer
 *     4.11 Reading bytes where they lie
 *     4.12 How a C struct holds a row
 *     4.13 Writing arrays and tables in one call
 *     4.14 Reading arrays and tables in one call
 *     4.15 Keeping what is no valid ARI
 *     4.16 OBJPAT literals
 *     4.17 Compiled patterns
 *     4.18 What a stock libcace cannot take
 *     4.19 Times and clocks
 *     4.20 Making one ARI from another
 *     4.21 Walking over an ARI
 *  5. The preferred encodings of ARI text
 *  6. ipn EIDs
 *  7. EIDs of any scheme
 *     7.1 EID patterns
 *  8. The registry of names, numbers and types
 *     8.1 Loading YANG modules and legacy JSON ADMs
 *     8.2 Checking calls and values against their models, and naming the items of reports
 *     8.3 Lookups and translation
 *     8.4 Listing and inspecting what a registry holds
 *     8.5 Adding organizations, models, objects and their descriptions
 *     8.6 The ADMs of legacy AMP
 *     8.7 Showing values to people
 *  9. Agents
 *     9.1 What generated code is made of
 *  10. Legacy AMP
 *     10.1 Reading, writing, comparing and freeing AMP structures
 *     10.2 Getters for kinds and types, for TNVs, and for the members of any structure
 *     10.3 Getters for literals and for the values of TNVs
 *     10.4 Getters for the ARIs of objects, and for the fields of expressions and definitions
 *     10.5 The builder, and the calls that add a value whole
 *     10.6 The builder's calls that open and close structures
 *     10.7 Getters for messages, and for times wherever they stand
 *     10.8 The operators' text form, and matching by pattern
 *     10.9 Arithmetic on nicknames and times, and the names of types
 *     10.10 Taking a group or a set apart
 *     10.11 Many legacy AMP values in one call: a report's entries, a table's row or a control's parameters
 *
 * RULES
 *
 * These hold for every function, and are not repeated.
 *
 * Ownership. A function that stores a handle that is not `const` gives it to the caller, who frees
 * it with the matching `_free`. A `const` handle or string that a function stores is borrowed: it
 * is valid as long as the root that it came from, and is not freed. No argument is kept after a
 * call returns, except the allocator or block of a context.
 *
 * Misuse. A handle of another family gives DTNMA_ERR_ARGUMENT, or false. Freeing a borrowed handle
 * does nothing. So does freeing what a reset or a release has ended, whatever the block holds by
 * then, unless `dtnma_ctx_new_in` has been given the block again. Two other mistakes are caught only
 * until the handle's address is reused: using a builder, registry or context that has ended gives
 * DTNMA_ERR_ARGUMENT, and a second free does nothing. Using a value that has ended is not reliably
 * detected.
 *
 * Failure. A function that fails stores NULL in each handle that it was to give, so nothing is left
 * to free. A getter does the same with a borrowed handle: after a failed
 * `ari_get_item(list, 9, &list)`, `list` is NULL. Results in a struct or an array, and those that are
 * no handles, are not to be used unless the function says so. `err` is written only on failure.
 *
 * "Any input error" is DTNMA_ERR_TRUNCATED, _SYNTAX, _RANGE, _INVALID, _TRAILING_DATA, _LIMIT,
 * _WRONG_DRAFT or _NO_MEMORY.
 *
 * NULL. These may always be NULL:
 *
 *   - `ctx` wherever it is `const`, for the default options and malloc;
 *   - `err`;
 *   - `used`, and then bytes after the item are an error;
 *   - a writer's `buf`, to ask for the size;
 *   - the argument of a `_free` function, which then does nothing.
 *
 * Where a function takes any other NULL, its comment says what that means. Otherwise a function
 * that returns a status gives DTNMA_ERR_ARGUMENT, and one that returns a `bool` gives false.
 *
 * Writers fill `buf`, of `cap` bytes, and never allocate. A NULL `buf` asks for the size, whatever
 * `cap` is. A short buffer gives DTNMA_ERR_BUFFER_TOO_SMALL and the size needed in `*len`. Text is
 * NUL-terminated, and `*len` leaves the NUL out, so it needs `*len + 1` bytes.
 *
 * Threads. The library has no global state. Values, and contexts once they are set up, can be
 * shared by threads; a context in a caller's block cannot.
 */

/* Generated by scripts/header from src/ffi: edit the source, not this file. */

#ifndef DTNMA_ARI_H
#define DTNMA_ARI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** Stands for the length of any text that is NUL-terminated. */
#define DTNMA_NUL_TERMINATED ((size_t)-1)

/* Hints from which compilers warn of a buffer that is shorter than its stated size, and GCC's
 * -fanalyzer of a second free in C. Where this header is in a system directory, that also takes
 * -Wsystem-headers. Define DTNMA_NO_HINTS to leave the hints out. A reader can skip them. */
#if !defined(DTNMA_NO_HINTS) && defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wgcc-compat"
#define DTNMA_READS(buf, size, i, j) \
    __attribute__((__diagnose_if__((buf) && __builtin_object_size(buf, 0) < (size), \
                                   "the buffer is shorter than its stated size", "warning")))
#define DTNMA_WRITES DTNMA_READS
#define DTNMA_WRITES_UNLESS_NULL DTNMA_READS
#elif !defined(DTNMA_NO_HINTS) && defined(__GNUC__) && __GNUC__ >= 11
#define DTNMA_READS(buf, size, i, j) __attribute__((__access__(__read_only__, i, j)))
#define DTNMA_WRITES(buf, size, i, j) __attribute__((__access__(__write_only__, i, j)))
/* With its hint GCC would also warn of NULL with a size, which asks a writer for the size. */
#define DTNMA_WRITES_UNLESS_NULL(buf, size, i, j)
#if defined(__ELF__) && !defined(__cplusplus)
/* GCC pairs a deallocator only with a function that returns the pointer, where ours store it, so
 * one that is never defined stands for them all. Freeing does nothing to a value in a caller's
 * block: the volatile copy keeps -Wuse-after-free from warning of its further use. */
#define DTNMA_FREED_BY(type, release) \
    void release##_call(type *) __asm__(#release); \
    type *dtnma_made_for_##release(void) __attribute__((__malloc__(release##_call, 1))); \
    extern __inline __attribute__((__gnu_inline__, __always_inline__)) void release(type *given) \
    { \
        type *volatile handle = given; \
        release##_call(handle); \
    }
#endif
#else
#define DTNMA_READS(buf, size, i, j)
#define DTNMA_WRITES(buf, size, i, j)
#define DTNMA_WRITES_UNLESS_NULL(buf, size, i, j)
#endif
#ifndef DTNMA_FREED_BY
#define DTNMA_FREED_BY(type, release)
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ==============================================================================================
 * 1. Statuses, errors and the version
 * ============================================================================================== */

/** The outcome of a call: `DTNMA_OK` or a `DTNMA_ERR_` constant. The numbers never change. */
typedef int32_t dtnma_status_t;

/** Success. */
#define DTNMA_OK 0
/** A pointer is NULL, a constant is unknown, or a builder call came out of order. */
#define DTNMA_ERR_ARGUMENT 1
/** The allocator failed, or the caller's block is full. */
#define DTNMA_ERR_NO_MEMORY 2
/** The output does not fit; `*len` has the size that it needs. */
#define DTNMA_ERR_BUFFER_TOO_SMALL 3
/** The input ends inside a value. */
#define DTNMA_ERR_TRUNCATED 4
/** The input does not follow the grammar. */
#define DTNMA_ERR_SYNTAX 5
/** A number, time or date is outside its domain. */
#define DTNMA_ERR_RANGE 6
/** The value breaks a rule of its specification. */
#define DTNMA_ERR_INVALID 7
/** Input remains after the value. */
#define DTNMA_ERR_TRAILING_DATA 8
/** The input is longer, or nests deeper, than the context allows. */
#define DTNMA_ERR_LIMIT 9
/** The value belongs to the other ARI draft, or mixes both. */
#define DTNMA_ERR_WRONG_DRAFT 10
/** The value is not of the type that the function takes. */
#define DTNMA_ERR_WRONG_TYPE 11
/** No such item, field, name or number exists. */
#define DTNMA_ERR_NOT_FOUND 12
/** The EID is well formed, but of another scheme. */
#define DTNMA_ERR_OTHER_SCHEME 13
/** The target draft, dialect or peer has no form for the value. */
#define DTNMA_ERR_UNREPRESENTABLE 14
/** A name or number has more than one meaning. */
#define DTNMA_ERR_AMBIGUOUS 15
/** The EID must not be used in that place. */
#define DTNMA_ERR_NOT_ALLOWED 16
/** A file could not be read. */
#define DTNMA_ERR_IO 17
/** The caller's callback ended the operation. */
#define DTNMA_ERR_STOPPED 18
/** The library caught a fault of its own. No input should cause this. */
#define DTNMA_ERR_INTERNAL 19
/** The message is of a version of its protocol that is not known. */
#define DTNMA_ERR_UNKNOWN_VERSION 20

/** The major version of this header, and of the SONAME. */
#define DTNMA_VERSION_MAJOR 0
/** The minor version of this header. */
#define DTNMA_VERSION_MINOR 3
/** The patch version of this header. */
#define DTNMA_VERSION_PATCH 0

/** Why a call failed. It is written only on failure, and holds nothing to free. */
typedef struct {
    /** What the call returned. */
    dtnma_status_t status;
    /** The byte offset in the input, or 0 where the call reads none. */
    size_t offset;
    /** The cause, in printable ASCII, NUL-terminated. */
    char message[128];
} dtnma_error_t;

/** The fixed text of a status, in static storage. It is never NULL. */
const char *dtnma_status_text(dtnma_status_t status);

/** The version of the library that is linked, as "major.minor.patch" in static storage. */
const char *dtnma_version(void);

/* ==============================================================================================
 * 2. Contexts: options, limits and memory
 * ============================================================================================== */

/** Tell the draft from each value's shape, and take -02 where there is no evidence. */
#define DTNMA_DRAFT_AUTO 0
/** draft-ietf-dtn-ari-02. */
#define DTNMA_DRAFT_02 2
/** draft-ietf-dtn-ari-09. */
#define DTNMA_DRAFT_09 9

/** The nesting limit of a new context. */
#define DTNMA_DEFAULT_MAX_DEPTH 64
/** The input limit of a new context, in bytes. */
#define DTNMA_DEFAULT_MAX_INPUT 16777216

/** The host's allocator. The functions must suit every thread that makes or frees a value. */
typedef struct {
    /** Returns `size` bytes aligned for a pointer and a `uint64_t`, or NULL. */
    void *(*allocate)(void *user, size_t size);
    /** Takes back what `allocate` returned. It is never given NULL. */
    void (*release)(void *user, void *memory);
    /** Passed to both. It must stay valid until the last value is freed. */
    void *user;
} dtnma_allocator_t;

/**
 * Options, limits and memory. Wherever one is only read, NULL means the defaults and malloc.
 *
 * Once it is set up, threads can share it, unless it lies in a caller's block.
 */
typedef struct dtnma_ctx dtnma_ctx_t;

/**
 * Makes a context that uses malloc. Free it with `dtnma_ctx_free`; its values may outlive it.
 *
 * Errors: `DTNMA_ERR_NO_MEMORY`, always so in a build without a heap.
 */
dtnma_status_t dtnma_ctx_new(dtnma_ctx_t **out);

/**
 * Makes a context that takes all memory, its own too, from `allocator`, which it copies. Free it
 * with `dtnma_ctx_free`; its values may outlive it.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` if either function is NULL; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t dtnma_ctx_new_with(const dtnma_allocator_t *allocator, dtnma_ctx_t **out);

/** Frees a context. For NULL, and for one in a caller's block, it does nothing. */
void dtnma_ctx_free(dtnma_ctx_t *ctx);
DTNMA_FREED_BY(dtnma_ctx_t, dtnma_ctx_free)

/**
 * Sets the ARI draft to a `DTNMA_DRAFT_` constant. Values of the other draft are then refused.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
 */
dtnma_status_t dtnma_ctx_set_draft(dtnma_ctx_t *ctx, uint32_t draft);

/**
 * Sets whether reading takes the specification alone. By default it also takes what the peers
 * really send, and what people type where that has one meaning.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t dtnma_ctx_set_strict(dtnma_ctx_t *ctx, bool strict);

/**
 * Sets whether ARIs are written in the canonical form of their draft, whatever the other styles:
 * names in lower case, all text quoted, and in -09 reports by rising time.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t dtnma_ctx_set_canonical(dtnma_ctx_t *ctx, bool canonical);

/**
 * Sets how many containers may nest in what is read or built. The stack that is needed grows
 * with it.
 *
 * Errors: `DTNMA_ERR_RANGE` above 255.
 */
dtnma_status_t dtnma_ctx_set_max_depth(dtnma_ctx_t *ctx, uint32_t depth);

/**
 * Sets how many bytes of input one value may span.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t dtnma_ctx_set_max_input(dtnma_ctx_t *ctx, size_t bytes);

/* ==============================================================================================
 * 3. Memory in a caller's block
 * ============================================================================================== */

/** The most of a caller's block that the context itself takes, in bytes. */
#define DTNMA_CTX_OVERHEAD 128

/**
 * Makes a context within the caller's block, of any alignment, which then holds all that is made
 * with it. It must not be shared by threads, and uses at most 4 GiB. The block is the caller's
 * again once nothing in it is used or freed any more.
 *
 * A reset returns all of the block. A freed builder or registry returns its memory once all that
 * were made or have grown after it are freed too. That holds for up to 16 at once, in a program that
 * leaves none to a reset or a release. Otherwise some keep their memory until the next reset.
 *
 * Errors: `DTNMA_ERR_NO_MEMORY` if the context does not fit; `DTNMA_CTX_OVERHEAD` is enough.
 */
dtnma_status_t dtnma_ctx_new_in(void *memory, size_t size, dtnma_ctx_t **out);

/**
 * Gives back everything that was made in a caller's block: values, patterns, builders and
 * registries. They must not be used afterwards, and freeing one of them does nothing. The options
 * stay. For NULL, and for any other context, it does nothing.
 */
void dtnma_ctx_reset(dtnma_ctx_t *ctx);

/**
 * Stores a mark for `dtnma_ctx_release`. It lasts until a reset, or a release to an earlier mark.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block.
 */
dtnma_status_t dtnma_ctx_mark(const dtnma_ctx_t *ctx, uint64_t *out);

/**
 * Like `dtnma_ctx_reset`, for only what was made since `mark`. A builder or a registry from before
 * the mark keeps all that has been added to it.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block; `DTNMA_ERR_ARGUMENT`
 * if less is taken now than at the mark.
 */
dtnma_status_t dtnma_ctx_release(dtnma_ctx_t *ctx, uint64_t mark);

/**
 * Stores how many bytes of a caller's block are taken now, apart from the context itself.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block.
 */
dtnma_status_t dtnma_ctx_get_used(const dtnma_ctx_t *ctx, size_t *out);

/**
 * Stores the most bytes of a caller's block that have been taken at once, also within a call and
 * before any reset. If no call has run out of memory, a block of that size plus
 * `DTNMA_CTX_OVERHEAD` serves the same calls.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE` if the context is not in a caller's block.
 */
dtnma_status_t dtnma_ctx_get_peak(const dtnma_ctx_t *ctx, size_t *out);

/* ==============================================================================================
 * 4. ARIs
 * ============================================================================================== */

/**
 * An immutable ARI. A root is one block, freed by `ari_free`. The ARIs within it are `const`
 * handles of this same type, valid as long as the root. Threads can share both.
 */
typedef struct dtnma_ari dtnma_ari_t;

/* ----------------------------------------------------------------------------------------------
 * 4.1 Reading, writing, comparing and freeing ARIs
 * ---------------------------------------------------------------------------------------------- */

/**
 * Reads the text form of one ARI. The caller frees `*out` with `ari_free`.
 *
 * Errors: any input error.
 */
dtnma_status_t ari_parse(const dtnma_ctx_t *ctx, const char *text, size_t len, dtnma_ari_t **out,
                         dtnma_error_t *err);

/**
 * Reads the binary form of one ARI. The caller frees `*out` with `ari_free`. To read a sequence,
 * pass `used` and go on from there.
 *
 * Errors: any input error.
 */
dtnma_status_t ari_decode_cbor(const dtnma_ctx_t *ctx, const uint8_t *buf, size_t len,
                               dtnma_ari_t **out, size_t *used, dtnma_error_t *err)
    DTNMA_READS(buf, len, 2, 3);

/**
 * Stores the length of the CBOR item at the start of `buf`, whether or not it is an ARI. The reader
 * of a sequence can so go on after an item that `ari_decode_cbor` refuses. Only containers of
 * indefinite length count against the nesting limit, since the others take no stack to pass over.
 *
 * Errors: `DTNMA_ERR_TRUNCATED`; `DTNMA_ERR_SYNTAX` if it is not well formed; `DTNMA_ERR_LIMIT`.
 */
dtnma_status_t ari_measure_cbor(const dtnma_ctx_t *ctx, const uint8_t *buf, size_t len,
                                size_t *out, dtnma_error_t *err)
    DTNMA_READS(buf, len, 2, 3);

/**
 * Writes the binary form.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_DRAFT` if the value has no form in the
 * context's draft.
 */
dtnma_status_t ari_encode_cbor(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari, uint8_t *buf,
                               size_t cap, size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 3, 4);

/**
 * Writes the text form: a valid URI, in the context's style.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_DRAFT` if the value has no form in the
 * context's draft; `DTNMA_ERR_UNREPRESENTABLE` if it holds a value of `DTNMA_KIND_INVALID`.
 */
dtnma_status_t ari_format(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari, char *buf, size_t cap,
                          size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 3, 4);

/**
 * Copies an ARI, or one within another, into the context's memory. The caller frees `*out`.
 *
 * Errors: `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t ari_clone(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari, dtnma_ari_t **out);

/**
 * Whether both are the same value. The case of names does not count, nor does the order of map
 * entries or of reports with different times; types do, and NaN equals NaN. False if either is NULL.
 */
bool ari_equal(const dtnma_ari_t *a, const dtnma_ari_t *b);

/**
 * Stores -1, 0 or 1 as `a` comes before, with or after `b` in a total order that agrees with
 * `ari_equal`: untyped literals, typed ones by type code, then references; within a type, by
 * value.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t ari_order(const dtnma_ari_t *a, const dtnma_ari_t *b, int32_t *out);

/**
 * Stores a hash that equal values share. It has no secret key, and may differ between releases
 * and machines, so it is not for storing.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t ari_hash(const dtnma_ari_t *ari, uint64_t *out);

/**
 * Frees a root and every handle into it. For NULL, and for a value in a caller's block, it does
 * nothing.
 */
void ari_free(dtnma_ari_t *ari);
DTNMA_FREED_BY(dtnma_ari_t, ari_free)

/* ----------------------------------------------------------------------------------------------
 * 4.2 What an ARI is: its kind, its type and its draft
 * ---------------------------------------------------------------------------------------------- */

/** No type: that of an untyped literal. It is not a code of the registries. */
#define DTNMA_TYPE_UNTYPED 2147483647
/** The null value. */
#define DTNMA_TYPE_NULL 0
/** True or false. */
#define DTNMA_TYPE_BOOL 1
/** An unsigned integer of 8 bits. */
#define DTNMA_TYPE_BYTE 2
/** A signed integer of 32 bits. */
#define DTNMA_TYPE_INT 4
/** An unsigned integer of 32 bits. */
#define DTNMA_TYPE_UINT 5
/** A signed integer of 64 bits. */
#define DTNMA_TYPE_VAST 6
/** An unsigned integer of 64 bits. */
#define DTNMA_TYPE_UVAST 7
/** A float of 32 bits. */
#define DTNMA_TYPE_REAL32 8
/** A float of 64 bits. */
#define DTNMA_TYPE_REAL64 9
/** A text string. */
#define DTNMA_TYPE_TEXTSTR 10
/** A byte string. */
#define DTNMA_TYPE_BYTESTR 11
/** A point in time. */
#define DTNMA_TYPE_TP 12
/** A difference of times. */
#define DTNMA_TYPE_TD 13
/** The name or number of a parameter. */
#define DTNMA_TYPE_LABEL 14
/** One embedded CBOR item. */
#define DTNMA_TYPE_CBOR 15
/** A literal type or an object type. */
#define DTNMA_TYPE_ARITYPE 16
/** A list of ARIs. */
#define DTNMA_TYPE_AC 17
/** A map from untyped literals to ARIs. */
#define DTNMA_TYPE_AM 18
/** A table of ARIs. */
#define DTNMA_TYPE_TBL 19
/** A nonce and targets to execute. */
#define DTNMA_TYPE_EXECSET 20
/** A nonce, a time and reports. */
#define DTNMA_TYPE_RPTSET 21
/** A pattern of objects (draft -09). */
#define DTNMA_TYPE_OBJPAT 24
/** The class of all literals; it has no values of its own. */
#define DTNMA_TYPE_LITERAL 255
/** An identity object. */
#define DTNMA_TYPE_IDENT -1
/** A constant. */
#define DTNMA_TYPE_CONST -2
/** A control. */
#define DTNMA_TYPE_CTRL -3
/** Externally defined data. */
#define DTNMA_TYPE_EDD -4
/** An operator. */
#define DTNMA_TYPE_OPER -6
/** A state-based rule. */
#define DTNMA_TYPE_SBR -8
/** A time-based rule. */
#define DTNMA_TYPE_TBR -10
/** A variable. */
#define DTNMA_TYPE_VAR -11
/** A named semantic type. */
#define DTNMA_TYPE_TYPEDEF -12
/** The class of all namespace references (draft -09). */
#define DTNMA_TYPE_NAMESPACE -255
/** The class of all object references. */
#define DTNMA_TYPE_OBJECT -256

/** `undefined`. */
#define DTNMA_KIND_UNDEFINED 0
/** `null`. */
#define DTNMA_KIND_NULL 1
/** A truth value: `ari_get_bool`. */
#define DTNMA_KIND_BOOL 2
/** An integer: `ari_get_int64` and its like. */
#define DTNMA_KIND_INTEGER 3
/** A float: `ari_get_real64`. */
#define DTNMA_KIND_REAL 4
/** A text string: `ari_get_text`. */
#define DTNMA_KIND_TEXT 5
/** A byte string: `ari_get_bytes`. */
#define DTNMA_KIND_BYTES 6
/** A point in time: `ari_get_tp`. */
#define DTNMA_KIND_TP 7
/** A difference of times: `ari_get_td`. */
#define DTNMA_KIND_TD 8
/** A parameter's name or number: `ari_get_label`. */
#define DTNMA_KIND_LABEL 9
/** An embedded item: `ari_get_cbor`. */
#define DTNMA_KIND_CBOR 10
/** A type: `ari_get_aritype`. */
#define DTNMA_KIND_ARITYPE 11
/** A list: `ari_get_count` and `ari_get_item`. */
#define DTNMA_KIND_AC 12
/** A map: `ari_get_count`, `ari_get_entry` and `ari_find`. */
#define DTNMA_KIND_AM 13
/** A table: `ari_get_shape` and `ari_get_cell`. */
#define DTNMA_KIND_TBL 14
/** An execution set: `ari_get_nonce`, `ari_get_count` and `ari_get_item`. */
#define DTNMA_KIND_EXECSET 15
/** A reporting set: `ari_get_nonce`, `ari_get_count` and `ari_get_report`. */
#define DTNMA_KIND_RPTSET 16
/** A pattern of objects: `ari_get_objpat_part`. */
#define DTNMA_KIND_OBJPAT 17
/** A reference to an object: `ari_get_path` and `ari_get_params`. */
#define DTNMA_KIND_OBJECT_REF 18
/** A reference to a namespace: `ari_get_path`. */
#define DTNMA_KIND_NAMESPACE_REF 19
/** No valid ARI, which only `DTNMA_KEEP_INVALID` lets through: `ari_get_invalid`. */
#define DTNMA_KIND_INVALID 20

/**
 * Stores the `DTNMA_KIND_` constant that tells which getters suit the ARI, typed or not.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t ari_get_kind(const dtnma_ari_t *ari, uint32_t *out);

/**
 * Stores the type of a literal (`DTNMA_TYPE_UNTYPED` if it has none), the object type of an object
 * reference, or `DTNMA_TYPE_NAMESPACE`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE` for a value of `DTNMA_KIND_INVALID`.
 */
dtnma_status_t ari_get_type(const dtnma_ari_t *ari, int32_t *out);

/**
 * Stores the draft that the value's shape commits it to, or -09 if it came in that form, or else
 * `DTNMA_DRAFT_AUTO`.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t ari_get_draft(const dtnma_ari_t *ari, uint32_t *out);

/**
 * The name of a literal type or an object type, in upper case and in static storage. NULL if the
 * code is not registered.
 */
const char *ari_type_name(int32_t code);

/**
 * Stores the code of a type's name, in any case.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` if the name is not registered.
 */
dtnma_status_t ari_type_from_name(const char *name, size_t len, int32_t *out);

/* ----------------------------------------------------------------------------------------------
 * 4.3 Getters for literals that hold no other ARIs
 * ---------------------------------------------------------------------------------------------- */

/**
 * Stores a truth value, typed or not.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_bool(const dtnma_ari_t *ari, bool *out);

/**
 * Stores an integer of any type, or of none, as a `uint8_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t ari_get_uint8(const dtnma_ari_t *ari, uint8_t *out);

/**
 * Stores an integer of any type, or of none, as an `int32_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t ari_get_int32(const dtnma_ari_t *ari, int32_t *out);

/**
 * Stores an integer of any type, or of none, as a `uint32_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t ari_get_uint32(const dtnma_ari_t *ari, uint32_t *out);

/**
 * Stores an integer of any type, or of none, as an `int64_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t ari_get_int64(const dtnma_ari_t *ari, int64_t *out);

/**
 * Stores an integer of any type, or of none, as a `uint64_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t ari_get_uint64(const dtnma_ari_t *ari, uint64_t *out);

/**
 * Stores a float of either type, or of none, as a `float`. A REAL32 always fits.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it would have to be rounded.
 */
dtnma_status_t ari_get_real32(const dtnma_ari_t *ari, float *out);

/**
 * Stores a float of either type, or of none.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`, for an integer too.
 */
dtnma_status_t ari_get_real64(const dtnma_ari_t *ari, double *out);

/**
 * Borrows a text string, typed or not. It is UTF-8 and has a NUL after it, but may also hold NULs.
 * `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_text(const dtnma_ari_t *ari, const char **out, size_t *len);

/**
 * Borrows a byte string, typed or not. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_bytes(const dtnma_ari_t *ari, const uint8_t **out, size_t *len);

/**
 * Borrows the encoded item of a CBOR literal. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_cbor(const dtnma_ari_t *ari, const uint8_t **out, size_t *len);

/**
 * Stores a TP, in nanoseconds since 2000-01-01T00:00:00Z without leap seconds.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_tp(const dtnma_ari_t *ari, int64_t *out);

/**
 * Stores a TD, in nanoseconds.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_td(const dtnma_ari_t *ari, int64_t *out);

/** A name or a number. Names borrowed from the library have a NUL after them. */
typedef struct {
    /** The name, with its `!` if it is private; NULL for a number. */
    const char *name;
    /** The length of the name. The caller may give `DTNMA_NUL_TERMINATED`. */
    size_t name_len;
    /** The number, if there is no name. */
    int64_t number;
} dtnma_id_t;

/**
 * Stores the number of a LABEL, or borrows its name.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_label(const dtnma_ari_t *ari, dtnma_id_t *out);

/**
 * Stores the code of an ARITYPE, or borrows its name if that is not registered.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_aritype(const dtnma_ari_t *ari, dtnma_id_t *out);

/* ----------------------------------------------------------------------------------------------
 * 4.4 Getters for lists, maps, tables and sets
 * ---------------------------------------------------------------------------------------------- */

/** The nonce is null. */
#define DTNMA_NONCE_NULL 0
/** The nonce is a number. */
#define DTNMA_NONCE_NUMBER 1
/** The nonce is a byte string. */
#define DTNMA_NONCE_BYTES 2

/** What ties a RPTSET to the EXECSET that caused it. */
typedef struct {
    /** A `DTNMA_NONCE_` constant. */
    uint32_t kind;
    /** With `DTNMA_NONCE_NUMBER`. */
    uint64_t number;
    /** With `DTNMA_NONCE_BYTES`. */
    const uint8_t *bytes;
    /** How many bytes. */
    size_t len;
} dtnma_nonce_t;

/** One report of a RPTSET. The handles are valid as long as the set. */
typedef struct {
    /** Nanoseconds after the set's reference time. */
    int64_t time;
    /** What the report is about: an object reference, or an inline template or any other ARI. */
    const dtnma_ari_t *source;
    /** An AC of the reported values. */
    const dtnma_ari_t *items;
} dtnma_report_t;

/**
 * Stores how many items an AC has, entries an AM, rows a TBL, targets an EXECSET, or reports a
 * RPTSET.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_count(const dtnma_ari_t *ari, size_t *out);

/**
 * Borrows an item of an AC, or a target of an EXECSET, in constant time.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
 */
dtnma_status_t ari_get_item(const dtnma_ari_t *ari, size_t index, const dtnma_ari_t **out);

/**
 * Borrows an entry of an AM, in constant time. Entries are in the bytewise order of their encoded
 * keys. Either of `key` and `value` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
 */
dtnma_status_t ari_get_entry(const dtnma_ari_t *ari, size_t index, const dtnma_ari_t **key,
                             const dtnma_ari_t **value);

/**
 * Borrows the value that an AM has for `key`, in logarithmic time. A typed key is never found.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
 */
dtnma_status_t ari_find(const dtnma_ari_t *ari, const dtnma_ari_t *key, const dtnma_ari_t **out);

/**
 * Like `ari_find`, for a key that is text. Case counts.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
 */
dtnma_status_t ari_find_text(const dtnma_ari_t *ari, const char *key, size_t len,
                             const dtnma_ari_t **out);

/**
 * Like `ari_find`, for a key that is an integer.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
 */
dtnma_status_t ari_find_int(const dtnma_ari_t *ari, int64_t key, const dtnma_ari_t **out);

/**
 * Stores the rows and columns of a TBL. Either pointer may be NULL. A table without rows can
 * have any number of columns.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_shape(const dtnma_ari_t *ari, size_t *rows, uint64_t *columns);

/**
 * Borrows a cell of a TBL, in constant time.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` outside the table.
 */
dtnma_status_t ari_get_cell(const dtnma_ari_t *ari, size_t row, size_t column,
                            const dtnma_ari_t **out);

/**
 * Borrows all the cells of a row of a TBL at once. `count` is the length of the array `cells`, and
 * the number of columns that the caller expects. After a failure the array is unchanged.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`, also for a table with another number of columns;
 * `DTNMA_ERR_NOT_FOUND` past the last row.
 */
dtnma_status_t ari_get_row(const dtnma_ari_t *ari, size_t row, const dtnma_ari_t **cells,
                           size_t count)
    DTNMA_WRITES(cells, count, 3, 4);

/**
 * Stores the nonce of an EXECSET or a RPTSET, borrowing its bytes.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_nonce(const dtnma_ari_t *ari, dtnma_nonce_t *out);

/**
 * Stores the reference time of a RPTSET, as for `ari_get_tp`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_reference_time(const dtnma_ari_t *ari, int64_t *out);

/**
 * Borrows a report of a RPTSET, in constant time.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
 */
dtnma_status_t ari_get_report(const dtnma_ari_t *ari, size_t index, dtnma_report_t *out);

/* ----------------------------------------------------------------------------------------------
 * 4.5 References and their paths
 * ---------------------------------------------------------------------------------------------- */

/** `//model/`: draft -02, where the model is the whole namespace ID. */
#define DTNMA_SCOPE_MODEL 0
/** `//organization/model/`: draft -09. */
#define DTNMA_SCOPE_ORGANIZATION 1
/** `../model/`: a model of the resolving context's organization, in draft -09. */
#define DTNMA_SCOPE_SIBLING 2
/** `./`: the namespace of the resolving context. */
#define DTNMA_SCOPE_LOCAL 3

/** A date, or none if all three are 0. */
typedef struct {
    /** Up to 9999. */
    uint16_t year;
    /** From 1. */
    uint8_t month;
    /** From 1. */
    uint8_t day;
} dtnma_date_t;

/**
 * What a reference points to. Fields that do not apply are zero in what the library stores, and
 * are ignored in what it is given. But the builder of a strict context refuses a path that has an
 * organization and leaves `scope` at 0, with `DTNMA_ERR_ARGUMENT`.
 */
typedef struct {
    /** A `DTNMA_SCOPE_` constant. */
    uint32_t scope;
    /** With `DTNMA_SCOPE_ORGANIZATION`. */
    dtnma_id_t organization;
    /** With every scope but `DTNMA_SCOPE_LOCAL`. */
    dtnma_id_t model;
    /** The revision of the model, if it has one. */
    dtnma_date_t revision;
    /** The negative object type, or 0 for a reference to the namespace itself. */
    int32_t object_type;
    /** With an object type. */
    dtnma_id_t object;
} dtnma_path_t;

/**
 * An ID that borrows a NUL-terminated name. For NULL it is an empty name, which is refused where
 * it is used.
 */
dtnma_id_t dtnma_id_name(const char *name);

/** An ID that is a number. It cannot fail. */
dtnma_id_t dtnma_id_number(int64_t number);

/**
 * Stores the path of a reference, borrowing its names.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE` for a literal.
 */
dtnma_status_t ari_get_path(const dtnma_ari_t *ari, dtnma_path_t *out);

/**
 * Borrows the parameters of a reference as an AC or an AM. No parameters are an empty AC.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE` for a literal.
 */
dtnma_status_t ari_get_params(const dtnma_ari_t *ari, const dtnma_ari_t **out);

/** Initialises a `dtnma_id_t` with a NUL-terminated name. These four also suit a `static const`. */
#define DTNMA_ID_NAME(name) {(name), DTNMA_NUL_TERMINATED, 0}
/** Initialises a `dtnma_id_t` with a number. */
#define DTNMA_ID_NUMBER(number) {NULL, 0, (number)}

/** Initialises a `dtnma_path_t` of draft -09 from three names and a `DTNMA_TYPE_` constant. */
#define DTNMA_PATH_NAMES(organization, model, type, object) \
    {DTNMA_SCOPE_ORGANIZATION, DTNMA_ID_NAME(organization), DTNMA_ID_NAME(model), {0, 0, 0}, \
     (type), DTNMA_ID_NAME(object)}
/** The same from numbers. */
#define DTNMA_PATH_NUMBERS(organization, model, type, object) \
    {DTNMA_SCOPE_ORGANIZATION, DTNMA_ID_NUMBER(organization), DTNMA_ID_NUMBER(model), {0, 0, 0}, \
     (type), DTNMA_ID_NUMBER(object)}

/* ----------------------------------------------------------------------------------------------
 * 4.6 Building ARIs
 * ---------------------------------------------------------------------------------------------- */

/**
 * Builds one ARI at a time: add, open, close, and check once at `ari_builder_finish`. It copies
 * all that it is given, and belongs to one thread at a time.
 *
 * The first failure sticks: later calls do nothing and return it too, so their statuses can be
 * ignored. Every call can fail with `DTNMA_ERR_NO_MEMORY`, with `DTNMA_ERR_LIMIT` when it nests too
 * deep, with `DTNMA_ERR_WRONG_DRAFT`, and with `DTNMA_ERR_ARGUMENT` when it comes out of order.
 *
 * A call that takes a type also takes the code of a private literal type, unless the context is
 * strict.
 */
typedef struct dtnma_ari_builder dtnma_ari_builder_t;

/**
 * Makes a builder with the context's memory, draft and nesting limit. The caller frees it with
 * `ari_builder_free`. Check this call: after a failure `*out` is NULL, and later calls can say
 * only that.
 *
 * Errors: `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t ari_builder_new(const dtnma_ctx_t *ctx, dtnma_ari_builder_t **out);

/**
 * Hands over the value, which the caller frees with `ari_free`. Whether or not that succeeds, the
 * builder is then empty and ready for another value.
 *
 * Errors: the first failure of any call, with the number of calls before that one as its offset;
 * `DTNMA_ERR_ARGUMENT` if a container is still open, or nothing was added.
 */
dtnma_status_t ari_builder_finish(dtnma_ari_builder_t *builder, dtnma_ari_t **out,
                                  dtnma_error_t *err);

/**
 * Writes the binary form of the value in the builder, as `ari_encode_cbor` would, and empties the
 * builder. That keeps its memory, so a loop that builds and sends stops allocating. It writes a
 * bare ARI: for an AMP message, call `ari_builder_finish` and then `ari_message_encode`.
 *
 * After a call that asks for the size, or whose buffer is too small, the value is still there.
 *
 * Errors: those of `ari_builder_finish` and of `ari_encode_cbor`.
 */
dtnma_status_t ari_builder_encode(const dtnma_ctx_t *ctx, dtnma_ari_builder_t *builder,
                                  uint8_t *buf, size_t cap, size_t *len, dtnma_error_t *err)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 3, 4);

/**
 * Remembers this point for `ari_builder_rollback`, in place of any earlier one. An agent sets it
 * before a control adds its result.
 *
 * Errors: only an earlier failure.
 */
dtnma_status_t ari_builder_checkpoint(dtnma_ari_builder_t *builder);

/**
 * Takes back every call since `ari_builder_checkpoint`, and their failure. The checkpoint lasts
 * until the container in which it was set is closed.
 *
 * Errors: a failure from before the checkpoint; `DTNMA_ERR_ARGUMENT` if there is no checkpoint.
 */
dtnma_status_t ari_builder_rollback(dtnma_ari_builder_t *builder);

/** Frees a builder, and any value that it has not handed over. For NULL it does nothing. */
void ari_builder_free(dtnma_ari_builder_t *builder);
DTNMA_FREED_BY(dtnma_ari_builder_t, ari_builder_free)

/* ----------------------------------------------------------------------------------------------
 * 4.7 Adding to a builder
 *
 * Each call adds one whole ARI.
 * ---------------------------------------------------------------------------------------------- */

/**
 * Adds `undefined`.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_add_undefined(dtnma_ari_builder_t *builder);

/**
 * Adds null, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_NULL`.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type.
 */
dtnma_status_t ari_builder_add_null(dtnma_ari_builder_t *builder, int32_t type_code);

/**
 * Adds a truth value, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_BOOL`.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type.
 */
dtnma_status_t ari_builder_add_bool(dtnma_ari_builder_t *builder, int32_t type_code, bool value);

/**
 * Adds an integer, as `DTNMA_TYPE_UNTYPED` or any type from `DTNMA_TYPE_BYTE` to `_UVAST`.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t ari_builder_add_int(dtnma_ari_builder_t *builder, int32_t type_code, int64_t value);

/**
 * Like `ari_builder_add_int`, for an unsigned argument.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t ari_builder_add_uint(dtnma_ari_builder_t *builder, int32_t type_code,
                                    uint64_t value);

/**
 * Adds a float, as `DTNMA_TYPE_UNTYPED`, `_REAL64`, or `_REAL32`, which rounds it.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if a REAL32 overflows.
 */
dtnma_status_t ari_builder_add_real(dtnma_ari_builder_t *builder, int32_t type_code, double value);

/**
 * Adds text, as `DTNMA_TYPE_UNTYPED` or `DTNMA_TYPE_TEXTSTR`.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type, or if it is not UTF-8.
 */
dtnma_status_t ari_builder_add_text(dtnma_ari_builder_t *builder, int32_t type_code,
                                    const char *text, size_t len);

/**
 * Adds bytes, as `DTNMA_TYPE_UNTYPED`, `_BYTESTR` or `_CBOR`. With a length of 0, `bytes` may be
 * NULL.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type; an input error if CBOR is not one well-formed
 * item.
 */
dtnma_status_t ari_builder_add_bytes(dtnma_ari_builder_t *builder, int32_t type_code,
                                     const uint8_t *bytes, size_t len)
    DTNMA_READS(bytes, len, 3, 4);

/**
 * Adds a TP, in nanoseconds since 2000-01-01T00:00:00Z without leap seconds.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_add_tp(dtnma_ari_builder_t *builder, int64_t nanoseconds);

/**
 * Adds a TD, in nanoseconds.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_add_td(dtnma_ari_builder_t *builder, int64_t nanoseconds);

/**
 * Adds a LABEL.
 *
 * Errors: `DTNMA_ERR_SYNTAX` for a malformed name.
 */
dtnma_status_t ari_builder_add_label(dtnma_ari_builder_t *builder, dtnma_id_t label);

/**
 * Adds an ARITYPE, by code or by name.
 *
 * Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_RANGE` beyond 32 bits.
 */
dtnma_status_t ari_builder_add_aritype(dtnma_ari_builder_t *builder, dtnma_id_t named);

/** The numbers from `min` to `max`, both included. */
typedef struct {
    /** The least. */
    int32_t min;
    /** The greatest. */
    int32_t max;
} dtnma_span_t;

/** One part of an OBJPAT. */
typedef struct {
    /** A `DTNMA_PART_` constant. */
    uint32_t kind;
    /** With `DTNMA_PART_NAME`. */
    const char *name;
    /** The length of the name. The caller may give `DTNMA_NUL_TERMINATED`. */
    size_t name_len;
    /**
     * With `DTNMA_PART_NUMBERS`, for the builder. The getter leaves it NULL: see
     * `ari_get_objpat_span`.
     */
    const dtnma_span_t *spans;
    /** How many spans. */
    size_t span_count;
} dtnma_objpat_part_t;

/**
 * Adds an OBJPAT from an array of four parts: organization, model, object type and object. Spans
 * may come in any order, and overlap. Over a buffer, there is room for 400 bytes of names and spans,
 * at 8 for a span.
 *
 * Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_INVALID` for a part without spans, or a
 * span that ends before it starts.
 */
dtnma_status_t ari_builder_add_objpat(dtnma_ari_builder_t *builder,
                                      const dtnma_objpat_part_t *parts);

/**
 * Adds a reference without parameters, to an object or to a namespace.
 *
 * Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_RANGE` for a number out of range;
 * `DTNMA_ERR_INVALID` for a revision that is no date, or that the model cannot have.
 */
dtnma_status_t ari_builder_add_reference(dtnma_ari_builder_t *builder, const dtnma_path_t *path);

/**
 * Adds a copy of an ARI, or of one within another.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_add_ari(dtnma_ari_builder_t *builder, const dtnma_ari_t *ari);

/* ----------------------------------------------------------------------------------------------
 * 4.8 Opening containers in a builder
 *
 * What is added next goes into the container, until it is closed.
 * ---------------------------------------------------------------------------------------------- */

/**
 * Opens an object reference, whose parameters follow in order.
 *
 * Errors: those of `ari_builder_add_reference`; `DTNMA_ERR_INVALID` for a namespace.
 */
dtnma_status_t ari_builder_open_reference(dtnma_ari_builder_t *builder, const dtnma_path_t *path);

/**
 * Opens an object reference, whose parameters follow as for `ari_builder_open_am`.
 *
 * Errors: those of `ari_builder_add_reference`; `DTNMA_ERR_INVALID` for a namespace.
 */
dtnma_status_t ari_builder_open_reference_map(dtnma_ari_builder_t *builder,
                                              const dtnma_path_t *path);

/**
 * Opens an AC, whose items follow.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_open_ac(dtnma_ari_builder_t *builder);

/**
 * Opens an AM, whose keys and values follow in turn. Keys are untyped literals, in any order.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_open_am(dtnma_ari_builder_t *builder);

/**
 * Opens a TBL, whose cells follow row after row.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_open_tbl(dtnma_ari_builder_t *builder, uint64_t columns);

/**
 * Opens an EXECSET, whose targets follow. NULL is the null nonce.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_open_execset(dtnma_ari_builder_t *builder, const dtnma_nonce_t *nonce);

/**
 * Opens a RPTSET, whose reports follow. NULL is the null nonce, and the time is as for
 * `ari_builder_add_tp`.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_open_rptset(dtnma_ari_builder_t *builder, const dtnma_nonce_t *nonce,
                                       int64_t reference_time);

/**
 * Opens a report of a RPTSET, made `nanoseconds` after the reference time. The first value that
 * follows is its source, and the rest are its items.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t ari_builder_open_report(dtnma_ari_builder_t *builder, int64_t nanoseconds);

/**
 * Closes what was opened last.
 *
 * Errors: `DTNMA_ERR_INVALID` for a map with a typed, repeated or lone key, a table with part of a
 * row, or a report without its source.
 */
dtnma_status_t ari_builder_close(dtnma_ari_builder_t *builder);

/* ----------------------------------------------------------------------------------------------
 * 4.9 The messages of the current AMP draft, which carry ARIs
 * ---------------------------------------------------------------------------------------------- */

/**
 * Reads a message of draft-ietf-dtn-amp, whole or not at all: version 1, then one or more
 * EXECSETs or RPTSETs. `*out` is an AC of the sets, which the caller frees with `ari_free`. Strict
 * reading also refuses revisions and empty sets.
 *
 * Errors: any input error.
 */
dtnma_status_t ari_message_decode(const dtnma_ctx_t *ctx, const uint8_t *buf, size_t len,
                                  dtnma_ari_t **out, dtnma_error_t *err)
    DTNMA_READS(buf, len, 2, 3);

/**
 * Like `ari_message_decode`, for a message that came through a proxy. `*identity` is the far
 * end, as text or as an IDENT reference; it is borrowed from `*out`.
 *
 * Errors: any input error.
 */
dtnma_status_t ari_message_decode_proxied(const dtnma_ctx_t *ctx, const uint8_t *buf, size_t len,
                                          dtnma_ari_t **out, const dtnma_ari_t **identity,
                                          dtnma_error_t *err)
    DTNMA_READS(buf, len, 2, 3);

/**
 * Reads a message one set at a time, so that a bad set does not cost the others. Start with
 * `*offset` 0, and call it while `*offset` is below `len`. The caller frees each `*out`.
 *
 * Whether or not the call succeeds, `*offset` moves to the next set, or to `len` if none can be
 * found.
 *
 * Errors: `DTNMA_ERR_UNKNOWN_VERSION` for a message that the draft says to ignore; any input error;
 * `DTNMA_ERR_NOT_FOUND` after the last set.
 */
dtnma_status_t ari_message_decode_next(const dtnma_ctx_t *ctx, const uint8_t *buf, size_t len,
                                       size_t *offset, dtnma_ari_t **out, dtnma_error_t *err)
    DTNMA_READS(buf, len, 2, 3);

/**
 * Reads the identity at the start of a proxied message: text, or an IDENT reference. The caller
 * frees `*out`. The message itself, for `ari_message_decode_next`, starts `*used` bytes on. Strict
 * reading also refuses text that is not a URI.
 *
 * Errors: any input error.
 */
dtnma_status_t ari_message_decode_identity(const dtnma_ctx_t *ctx, const uint8_t *buf, size_t len,
                                           dtnma_ari_t **out, size_t *used, dtnma_error_t *err)
    DTNMA_READS(buf, len, 2, 3);

/**
 * Writes a message of draft-ietf-dtn-amp. `sets` is an EXECSET, a RPTSET, or an AC of them.
 * `identity` is NULL, or the far end of a proxied message as text or as an IDENT reference.
 * Relative references are written as draft -09 has them, unless the context is set to -02 or the
 * value has a part that only -02 has.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_DRAFT`; `DTNMA_ERR_INVALID` for what no
 * message may carry: no sets, other ARIs, an empty set, or a revision.
 */
dtnma_status_t ari_message_encode(const dtnma_ctx_t *ctx, const dtnma_ari_t *identity,
                                  const dtnma_ari_t *sets, uint8_t *buf, size_t cap, size_t *len,
                                  dtnma_error_t *err)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 4, 5);

/* ----------------------------------------------------------------------------------------------
 * 4.10 Writing straight into a buffer
 *
 * The `ari_builder_` calls that add, open, close and roll back also work on a builder that is made
 * over a buffer. It makes no value, and takes no other memory.
 * ---------------------------------------------------------------------------------------------- */

/** The bytes are one ARI. */
#define DTNMA_FRAMING_ARI 0
/** The bytes are a message of draft-ietf-dtn-amp: its version, and then EXECSETs or RPTSETs. */
#define DTNMA_FRAMING_MESSAGE 1

/**
 * Room for a builder over a buffer, such as on the stack. It must not be moved while it is in use.
 */
typedef struct {
    /** Not for the caller. */
    uint64_t opaque[96];
} dtnma_writer_t;

/**
 * Makes a builder in `room` that writes into `buf` as it goes. `framing` is a `DTNMA_FRAMING_`
 * constant, and a message takes one set after another. End it with `ari_builder_end`; there is
 * nothing to free. It keeps `buf`, and nothing that is added may lie there.
 *
 * The bytes are those that building the value and encoding it give. It writes draft -09 unless the
 * context is set to -02. At most 32 containers can be open, counting each RPTSET and each report.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
 */
dtnma_status_t ari_builder_over(const dtnma_ctx_t *ctx, uint32_t framing, uint8_t *buf, size_t cap,
                                dtnma_writer_t *room, dtnma_ari_builder_t **out)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 3, 4);

/**
 * Says whether a builder of `ari_builder_over` has written a whole ARI or message, and stores its
 * length. The keys of a map are checked only if it fits the buffer. It changes nothing: after a
 * short buffer, a rollback can still make room.
 *
 * Errors: those of `ari_builder_finish`; `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID` for what
 * `ari_message_encode` refuses.
 */
dtnma_status_t ari_builder_end(dtnma_ari_builder_t *builder, size_t *len, dtnma_error_t *err);

/* ----------------------------------------------------------------------------------------------
 * 4.11 Reading bytes where they lie
 *
 * A reader gives one item after another, makes no value, and takes no memory. Each container says
 * how many members follow it, so nothing has to be closed.
 * ---------------------------------------------------------------------------------------------- */

/** A report of a RPTSET, which only a reader gives. Its members are its source and its items. */
#define DTNMA_KIND_REPORT 21

/** A reader, such as on the stack. It must not be moved or copied while it is in use. */
typedef struct {
    /** Not for the caller. */
    uint64_t opaque[48];
} dtnma_reader_t;

/**
 * What a reader has found. Beside the first three fields, only those of its kind are set. Strings
 * and names point into the input, and have no NUL after them.
 */
typedef struct {
    /** A `DTNMA_KIND_` constant. */
    uint32_t kind;
    /** As `ari_get_type` gives it; `DTNMA_TYPE_UNTYPED` for a report. */
    int32_t type_code;
    /** How many of the items that follow lie directly in it. A map's keys count too. */
    size_t members;
    /** BOOL. */
    bool truth;
    /** INTEGER: whether its value is in `as_int`, and not in `as_uint`. */
    bool is_negative;
    /** OBJECT_REF: whether its members are keys and values in turn. */
    bool is_map;
    /** INTEGER from 0 up; the columns of a TBL. */
    uint64_t as_uint;
    /**
     * INTEGER below 0; the nanoseconds of a TP, a TD, a RPTSET's reference time or a REPORT's time.
     */
    int64_t as_int;
    /** REAL. */
    double as_real;
    /** TEXT, BYTES and CBOR; for OBJPAT the whole ARI, which `ari_decode_cbor` reads. */
    const void *data;
    /** How many bytes that is. */
    size_t len;
    /** LABEL and ARITYPE. */
    dtnma_id_t id;
    /** EXECSET and RPTSET. */
    dtnma_nonce_t nonce;
    /** OBJECT_REF and NAMESPACE_REF. */
    dtnma_path_t path;
} dtnma_item_t;

/**
 * Starts `reader` on `buf`, which it keeps. `framing` is a `DTNMA_FRAMING_` constant; the items of
 * a message are its sets. There is nothing to free.
 *
 * It checks each item as `ari_decode_cbor` does, and refuses three things more: a string in chunks,
 * with `DTNMA_ERR_UNREPRESENTABLE`; and with `DTNMA_ERR_LIMIT`, more than 32 open containers, or a
 * map of more than 128 keys that are not in order. Where it looks ahead, each array or map of
 * indefinite length counts against the nesting limit, even that of a typed literal.
 *
 * Errors: `DTNMA_ERR_LIMIT`; for a message, `DTNMA_ERR_UNKNOWN_VERSION` and any input error.
 */
dtnma_status_t ari_reader_start(const dtnma_ctx_t *ctx, uint32_t framing, const uint8_t *buf,
                                size_t len, dtnma_reader_t *reader, dtnma_error_t *err)
    DTNMA_READS(buf, len, 3, 4);

/**
 * Reads the next item, up to its members. After a failure the reader is still at that item.
 *
 * Errors: any input error; after the last item `DTNMA_ERR_NOT_FOUND`, unless bytes remain.
 */
dtnma_status_t ari_reader_next(dtnma_reader_t *reader, dtnma_item_t *out, dtnma_error_t *err);

/**
 * Passes over the next item with all its members, even one that `ari_reader_next` has refused. It
 * stores where its bytes are, for `ari_decode_cbor` or another reader: they are well formed, and have
 * not been checked further. `out` and `len` may be NULL.
 *
 * Errors: those of `ari_measure_cbor`; after the last item, those of `ari_reader_next`.
 */
dtnma_status_t ari_reader_skip(dtnma_reader_t *reader, const uint8_t **out, size_t *len,
                               dtnma_error_t *err);

/* ----------------------------------------------------------------------------------------------
 * 4.12 How a C struct holds a row
 *
 * A constant layout describes it once, for both directions.
 * ---------------------------------------------------------------------------------------------- */

/** A `bool`. */
#define DTNMA_COLUMN_BOOL 0
/** An `int` in which 0 is false. */
#define DTNMA_COLUMN_INT_BOOL 1
/** A `uint8_t`. */
#define DTNMA_COLUMN_UINT8 2
/** A `uint16_t`. */
#define DTNMA_COLUMN_UINT16 3
/** A `uint32_t`. */
#define DTNMA_COLUMN_UINT32 4
/** A `uint64_t`. */
#define DTNMA_COLUMN_UINT64 5
/** An `int8_t`. */
#define DTNMA_COLUMN_INT8 6
/** An `int16_t`. */
#define DTNMA_COLUMN_INT16 7
/** An `int32_t`. */
#define DTNMA_COLUMN_INT32 8
/** An `int64_t`. With `DTNMA_TYPE_TP` or `_TD`, nanoseconds. */
#define DTNMA_COLUMN_INT64 9
/** A `float`. */
#define DTNMA_COLUMN_FLOAT 10
/** A `double`. */
#define DTNMA_COLUMN_DOUBLE 11
/**
 * Text in an array of `char`. It is sent up to its first NUL, and is read only if a NUL fits too.
 */
#define DTNMA_COLUMN_CHARS 12
/** An array of `uint8_t`, which a byte string fills exactly. */
#define DTNMA_COLUMN_OCTETS 13
/** A `dtnma_slice_t` of text. */
#define DTNMA_COLUMN_TEXT 14
/** A `dtnma_slice_t` of bytes. */
#define DTNMA_COLUMN_BYTES 15

/**
 * A string that lies elsewhere. After reading, it points into the input and has no NUL after it.
 */
typedef struct {
    /** It may be NULL if the length is 0. */
    const void *data;
    /** For text that is sent, it may be `DTNMA_NUL_TERMINATED`. */
    size_t len;
} dtnma_slice_t;

/** One member of a struct, which is one ARI. `DTNMA_COLUMN` makes it. */
typedef struct {
    /** A `DTNMA_COLUMN_` constant. */
    uint32_t kind;
    /**
     * The type that it is sent with, or `DTNMA_TYPE_UNTYPED`. Reading takes any type whose value
     * fits exactly, as the getters do, but a TP or a TD only where this says so.
     */
    int32_t type_code;
    /** Where it lies in the struct. */
    size_t offset;
    /** How many bytes it has. */
    size_t size;
} dtnma_column_t;

/** A struct. `DTNMA_LAYOUT` makes it. */
typedef struct {
    /** Its members, in the order of the wire. */
    const dtnma_column_t *columns;
    /** How many there are. */
    size_t column_count;
    /** The size of the struct. */
    size_t row_size;
} dtnma_layout_t;

/** Initialises a `dtnma_column_t`, as in `DTNMA_COLUMN(link_t, rate, UINT32, DTNMA_TYPE_UINT)`. */
#define DTNMA_COLUMN(row_type, member, kind, type) \
    {DTNMA_COLUMN_##kind, (type), offsetof(row_type, member), sizeof(((row_type *)0)->member)}
/** The same for the one column of a plain array, such as one of `uint64_t`. */
#define DTNMA_ELEMENT(element_type, kind, type) {DTNMA_COLUMN_##kind, (type), 0, sizeof(element_type)}
/** Initialises a `dtnma_layout_t` from the type of a row and an array of its columns. */
#define DTNMA_LAYOUT(row_type, columns) \
    {(columns), sizeof(columns) / sizeof *(columns), sizeof(row_type)}

/* ----------------------------------------------------------------------------------------------
 * 4.13 Writing arrays and tables in one call
 * ---------------------------------------------------------------------------------------------- */

/**
 * Adds each column of each of `count` structs to the open container: the items of an AC or of a
 * report, or the rows of a TBL. Each cell counts as one call. With a count of 0, `rows` may be NULL.
 *
 * Errors: those of the calls that add each value; `DTNMA_ERR_ARGUMENT` for a bad layout.
 */
dtnma_status_t ari_builder_add_rows(dtnma_ari_builder_t *builder, const dtnma_layout_t *layout,
                                    const void *rows, size_t count)
    DTNMA_READS(rows, count, 3, 4);

/**
 * Writes a RPTSET of one report, whose items are the columns of `count` structs: all that periodic
 * telemetry needs. `framing` is a `DTNMA_FRAMING_` constant, a NULL `nonce` is the null nonce, and
 * `time` is as for `ari_builder_add_tp`. The bytes are those of `ari_builder_over`, but no column can
 * have a private type.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; those of `ari_builder_add_reference` and of
 * `ari_builder_add_rows`, where a cell's offset is the number of cells before it; `DTNMA_ERR_INVALID`
 * for a revision in a message.
 */
dtnma_status_t ari_encode_report(const dtnma_ctx_t *ctx, uint32_t framing,
                                 const dtnma_nonce_t *nonce, int64_t time,
                                 const dtnma_path_t *source, const dtnma_layout_t *layout,
                                 const void *rows, size_t count, uint8_t *buf, size_t cap,
                                 size_t *len, dtnma_error_t *err)
    DTNMA_READS(rows, count, 7, 8)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 9, 10);

/* ----------------------------------------------------------------------------------------------
 * 4.14 Reading arrays and tables in one call
 * ---------------------------------------------------------------------------------------------- */

/**
 * Fills an array that has room for `cap` structs, and stores how many it has filled, also after a
 * failure. If an AC or a TBL comes next, it reads all of that. Otherwise it reads up to `cap` rows
 * from the members that are left of the open container, such as the items of a report.
 *
 * Errors: those of `ari_reader_next`; `DTNMA_ERR_WRONG_TYPE` or `DTNMA_ERR_RANGE` for a cell that does
 * not fit, and the reader is then at that cell; `DTNMA_ERR_WRONG_TYPE` for another number of columns;
 * `DTNMA_ERR_BUFFER_TOO_SMALL`, with the rows needed in `*count` and nothing read.
 */
dtnma_status_t ari_reader_get_rows(dtnma_reader_t *reader, const dtnma_layout_t *layout,
                                   void *rows, size_t cap, size_t *count, dtnma_error_t *err);

/* ----------------------------------------------------------------------------------------------
 * 4.15 Keeping what is no valid ARI
 * ---------------------------------------------------------------------------------------------- */

/**
 * In CBOR, a well-formed item that breaks a rule of ARIs, such as `/UINT/-1`, stays in its place
 * as a value of `DTNMA_KIND_INVALID`. It is encoded as it came, and has no text form. Limits still
 * hold. In legacy AMP, an ARI or an EXPR of a reserved type that ION reads is read and built with
 * that code as its type. It has no text form, and none in `DTNMA_AMP_DRAFT_08`.
 */
#define DTNMA_KEEP_INVALID 1
/** A REAL32 that is read or built is not rounded, and is written with all the bits that it has. */
#define DTNMA_KEEP_REAL32_BITS 2
/**
 * In quoted text, a backslash before a space or a punctuation mark that is no escape is dropped,
 * as libcace drops it: `\.` reads as `.`.
 */
#define DTNMA_KEEP_ESCAPED_PUNCTUATION 4
/**
 * An ARITYPE that is read or built from a registered name keeps it, and so differs from its code.
 */
#define DTNMA_KEEP_TYPE_NAMES 8

/**
 * Sets what is kept although it would be refused or rounded, as a sum of `DTNMA_KEEP_` flags. It
 * is for programs that show or pass on what a peer has sent. A new context has 0.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown flag.
 */
dtnma_status_t dtnma_ctx_set_keep(dtnma_ctx_t *ctx, uint32_t flags);

/**
 * Borrows the CBOR of a value of `DTNMA_KIND_INVALID`, and stores in `cause` the error that
 * decoding would have given for it. `len` and `cause` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t ari_get_invalid(const dtnma_ari_t *ari, const uint8_t **out, size_t *len,
                               dtnma_error_t *cause);

/* ----------------------------------------------------------------------------------------------
 * 4.16 OBJPAT literals
 * ---------------------------------------------------------------------------------------------- */

/** The part matches anything. */
#define DTNMA_PART_ANY 0
/** The part matches one name, in any case. */
#define DTNMA_PART_NAME 1
/** The part matches the numbers in its spans. */
#define DTNMA_PART_NUMBERS 2

/**
 * Stores a part of an OBJPAT, borrowing its name: 0 is the organization, 1 the model, 2 the object
 * type and 3 the object.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` above 3.
 */
dtnma_status_t ari_get_objpat_part(const dtnma_ari_t *ari, size_t index, dtnma_objpat_part_t *out);

/**
 * Stores a span of a part of an OBJPAT. The spans ascend, and neither touch nor overlap.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`, also for a part without numbers; `DTNMA_ERR_NOT_FOUND` past
 * the end.
 */
dtnma_status_t ari_get_objpat_span(const dtnma_ari_t *ari, size_t part_index, size_t index,
                                   dtnma_span_t *out);

/**
 * Whether `ari` is an absolute object reference of draft -09 that fits the OBJPAT literal
 * `objpat`. False if either is NULL, or `objpat` is not an OBJPAT.
 */
bool ari_objpat_match(const dtnma_ari_t *objpat, const dtnma_ari_t *ari);

/* ----------------------------------------------------------------------------------------------
 * 4.17 Compiled patterns
 * ---------------------------------------------------------------------------------------------- */

/** A compiled pattern. It is immutable, so threads can share it. */
typedef struct dtnma_pattern dtnma_pattern_t;

/**
 * Compiles a pattern, which the caller frees with `ari_pattern_free`. It is a path in which any
 * segment may be an asterisk: `ari:/type/value` for typed literals, `ari://namespace/type/object`
 * for draft -02, or `ari://organization/model/type/object` for draft -09. It may also be the text
 * of an OBJPAT literal.
 *
 * Errors: any input error.
 */
dtnma_status_t ari_pattern_parse(const dtnma_ctx_t *ctx, const char *text, size_t len,
                                 dtnma_pattern_t **out, dtnma_error_t *err);

/**
 * Whether the ARI itself fits the pattern, whatever its parameters and contents. It never
 * allocates. False if either is NULL.
 */
bool ari_pattern_match(const dtnma_pattern_t *pattern, const dtnma_ari_t *ari);

/** Frees a pattern. For NULL, and for one in a caller's block, it does nothing. */
void ari_pattern_free(dtnma_pattern_t *pattern);
DTNMA_FREED_BY(dtnma_pattern_t, ari_pattern_free)

/* ----------------------------------------------------------------------------------------------
 * 4.18 What a stock libcace cannot take
 * ---------------------------------------------------------------------------------------------- */

/**
 * Checks that the CBOR item in `buf` is within the limits of JHU/APL's libcace, and that its
 * decoder will return from it. Whether the item is an ARI is not checked. `max_nesting` counts
 * arrays and maps, and is 25 where libcace is built by its own scripts.
 *
 * Errors: `DTNMA_ERR_LIMIT` for more nesting, or more than 65,534 items in a container;
 * `DTNMA_ERR_INVALID`, only within those limits, for what could be taken for an empty range of an
 * OBJPAT or for a revision with a NUL; any input error if it is not one well-formed item.
 */
dtnma_status_t ari_check_stock(const uint8_t *buf, size_t len, uint8_t max_nesting,
                               dtnma_error_t *err)
    DTNMA_READS(buf, len, 1, 2);

/* ----------------------------------------------------------------------------------------------
 * 4.19 Times and clocks
 *
 * A TP counts nanoseconds from 2000-01-01T00:00:00Z, and Unix time counts seconds from 1970.
 * Neither counts leap seconds.
 * ---------------------------------------------------------------------------------------------- */

/** A time as a `struct timespec` holds it, but with the same widths everywhere. */
typedef struct {
    /** Rounded down, also below zero. */
    int64_t seconds;
    /** From 0 to 999,999,999. */
    int32_t nanoseconds;
} dtnma_seconds_t;

/**
 * Stores the TP of a Unix time.
 *
 * Errors: `DTNMA_ERR_RANGE` more than about 292 years from 2000, or if `nanoseconds` is not from 0
 * to 999,999,999.
 */
dtnma_status_t dtnma_tp_from_unix(int64_t seconds, int64_t nanoseconds, int64_t *out);

/** The Unix time of a TP. It cannot fail. */
dtnma_seconds_t dtnma_tp_to_unix(int64_t tp);

/**
 * Stores the TD of so many seconds and nanoseconds.
 *
 * Errors: `DTNMA_ERR_RANGE` beyond about 292 years, or if `nanoseconds` is not from 0 to
 * 999,999,999.
 */
dtnma_status_t dtnma_td_from_seconds(int64_t seconds, int64_t nanoseconds, int64_t *out);

/** The seconds and nanoseconds of a TD. It cannot fail. */
dtnma_seconds_t dtnma_td_to_seconds(int64_t td);

/* The same for a `struct timespec`. They are macros so that this header needs no <time.h>, and they
 * evaluate their first argument twice. */

/** Stores the TP of a `struct timespec` since 1970, and gives the status of `dtnma_tp_from_unix`. */
#define DTNMA_TP_FROM_TIMESPEC(spec, out) dtnma_tp_from_unix((spec).tv_sec, (spec).tv_nsec, (out))
/** Stores the TD of a `struct timespec`, and gives the status of `dtnma_td_from_seconds`. */
#define DTNMA_TD_FROM_TIMESPEC(spec, out) \
    dtnma_td_from_seconds((spec).tv_sec, (spec).tv_nsec, (out))

/** Initialises a `struct timespec` since 1970 with a TP. A `time_t` of 32 bits ends in 2038. */
#define DTNMA_TP_TO_TIMESPEC(tp) \
    {(time_t)dtnma_tp_to_unix(tp).seconds, \
     (long)dtnma_tp_to_unix(tp).nanoseconds}
/** Initialises a `struct timespec` with a TD. */
#define DTNMA_TD_TO_TIMESPEC(td) \
    {(time_t)dtnma_td_to_seconds(td).seconds, \
     (long)dtnma_td_to_seconds(td).nanoseconds}

/* ----------------------------------------------------------------------------------------------
 * 4.20 Making one ARI from another
 * ---------------------------------------------------------------------------------------------- */

/** One namespace as each draft names it. */
typedef struct {
    /** The namespace ID in draft -02. */
    dtnma_id_t namespace_id;
    /** The organization in draft -09. */
    dtnma_id_t organization;
    /** The model in draft -09. */
    dtnma_id_t model;
} dtnma_correspondence_t;

/**
 * Makes every relative reference in `ari` absolute. `base` is an absolute reference, to a
 * namespace or to an object in it. `./` takes its whole namespace, with any revision, and
 * `../model/` its organization. The caller frees `*out`.
 *
 * Errors: `DTNMA_ERR_INVALID` if `base` is no absolute reference; `DTNMA_ERR_WRONG_DRAFT` if it
 * is not of the value's draft; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t ari_resolve(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari, const dtnma_ari_t *base,
                           dtnma_ari_t **out, dtnma_error_t *err);

/**
 * Replaces every LABEL in `ari` by the actual parameter that it names. `actual` is an AC or an
 * AM, or a reference that has them as its parameters. `formal` holds the NUL-terminated names of
 * the parameters in order, and may be NULL with a count of 0; it lets a name find a parameter
 * given by position, and a number find one given by name. Names ignore case. The caller frees
 * `*out`.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND`, naming the label; `DTNMA_ERR_WRONG_TYPE` for any other `actual`;
 * `DTNMA_ERR_WRONG_DRAFT`; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t ari_substitute(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari,
                              const dtnma_ari_t *actual, const char *const *formal,
                              size_t formal_count, dtnma_ari_t **out, dtnma_error_t *err)
    DTNMA_READS(formal, formal_count, 4, 5);

/**
 * Removes every model revision from `ari`, as a manager must before it sends a value to an
 * agent. The caller frees `*out`.
 *
 * Errors: `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t ari_strip_revisions(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari,
                                   dtnma_ari_t **out, dtnma_error_t *err);

/**
 * Converts `ari` to `DTNMA_DRAFT_02` or `DTNMA_DRAFT_09`, looking namespaces up in `table`, which
 * may be NULL with a count of 0. Names ignore case, and never equal numbers. The caller frees
 * `*out`.
 *
 * Errors: `DTNMA_ERR_UNREPRESENTABLE`, with the reason; `DTNMA_ERR_NOT_FOUND` or
 * `DTNMA_ERR_AMBIGUOUS`, naming the namespace; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t ari_migrate(const dtnma_ctx_t *ctx, const dtnma_ari_t *ari, uint32_t draft,
                           const dtnma_correspondence_t *table, size_t count, dtnma_ari_t **out,
                           dtnma_error_t *err)
    DTNMA_READS(table, count, 4, 5);

/* ----------------------------------------------------------------------------------------------
 * 4.21 Walking over an ARI
 * ---------------------------------------------------------------------------------------------- */

/** The value that the walk started at. */
#define DTNMA_ROLE_ROOT 0
/** An item of an AC or of a parameter list, a cell, a target, or an item of a report. */
#define DTNMA_ROLE_ITEM 1
/** A key of an AM or of a parameter map. */
#define DTNMA_ROLE_KEY 2
/** A value of an AM or of a parameter map. */
#define DTNMA_ROLE_MAP_VALUE 3
/** The source of a report. */
#define DTNMA_ROLE_SOURCE 4

/** Go on, into what the ARI holds. */
#define DTNMA_VISIT_CONTINUE 0
/** Go on, past what the ARI holds. */
#define DTNMA_VISIT_SKIP 1
/** End the walk. So does any value that is not one of the other two. */
#define DTNMA_VISIT_STOP 2

/** Where a walk has found an ARI. */
typedef struct {
    /** The container, or the reference whose parameter it is; NULL at the start. */
    const dtnma_ari_t *parent;
    /** How many ARIs are around it. */
    size_t depth;
    /** A `DTNMA_ROLE_` constant. */
    uint32_t role;
} dtnma_place_t;

/** Is shown one ARI, and returns a `DTNMA_VISIT_` constant. It must not `longjmp` or throw. */
typedef uint32_t (*dtnma_visitor_t)(void *user, const dtnma_ari_t *ari, const dtnma_place_t *place);

/**
 * Shows `visitor` the ARI and then, depth first, every ARI in it. It never allocates.
 *
 * Errors: `DTNMA_ERR_STOPPED` if the visitor ended the walk.
 */
dtnma_status_t ari_visit(const dtnma_ari_t *ari, dtnma_visitor_t visitor, void *user);

/* ==============================================================================================
 * 5. The preferred encodings of ARI text
 * ============================================================================================== */

/** The default: `1.5` for moderate magnitudes, else `1e+30`, which in draft -09 is `1.0e+30`. */
#define DTNMA_FLOAT_GENERAL 0
/** Never an exponent: `1500.0`. */
#define DTNMA_FLOAT_FRACTION 1
/** Always an exponent: `1.5e+3`. */
#define DTNMA_FLOAT_EXPONENT 2
/** Hexadecimal: `0x1.77p+10`. */
#define DTNMA_FLOAT_HEX 3

/** `h'6869'`. The default. */
#define DTNMA_BYTES_BASE16 0
/** `b64'aGk'`. */
#define DTNMA_BYTES_BASE64URL 1
/** `'hi'` where the bytes are UTF-8, otherwise base16. */
#define DTNMA_BYTES_RAW 2

/** `20230102T030405Z` and `PT1H`. The default. */
#define DTNMA_TIME_COMPACT 0
/** `2023-01-02T03:04:05Z` and `PT1H`. */
#define DTNMA_TIME_DELIMITED 1
/** `725943845` and `3600`. */
#define DTNMA_TIME_SECONDS 2

/** `ari:` before the outermost value. The default. */
#define DTNMA_SCHEME_OUTERMOST 0
/** No `ari:` at all. */
#define DTNMA_SCHEME_NEVER 1
/** `ari:` before every value but a map key. */
#define DTNMA_SCHEME_ALWAYS 2

/**
 * Sets the base in which integer values are written: 2, 10 (the default) or 16.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for any other base.
 */
dtnma_status_t dtnma_ctx_set_integer_base(dtnma_ctx_t *ctx, uint32_t base);

/**
 * Sets how floats are written, to a `DTNMA_FLOAT_` constant. Each form reads back exactly.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
 */
dtnma_status_t dtnma_ctx_set_float_form(dtnma_ctx_t *ctx, uint32_t form);

/**
 * Sets how byte strings are written, to a `DTNMA_BYTES_` constant.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
 */
dtnma_status_t dtnma_ctx_set_bytes_form(dtnma_ctx_t *ctx, uint32_t form);

/**
 * Sets how TP and TD values are written, to a `DTNMA_TIME_` constant.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
 */
dtnma_status_t dtnma_ctx_set_time_form(dtnma_ctx_t *ctx, uint32_t form);

/**
 * Sets which values have `ari:` before them, to a `DTNMA_SCHEME_` constant. A relative reference
 * of draft -09 never has.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
 */
dtnma_status_t dtnma_ctx_set_scheme_form(dtnma_ctx_t *ctx, uint32_t form);

/**
 * Sets whether CBOR literals are written as `<<..>>`, in draft -02 and where that shows their
 * exact bytes. By default they are byte strings.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t dtnma_ctx_set_diagnostic_cbor(dtnma_ctx_t *ctx, bool on);

/**
 * Sets whether types are written as codes. By default they are written by name.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t dtnma_ctx_set_numeric_types(dtnma_ctx_t *ctx, bool on);

/**
 * Sets whether all text is quoted. By default text that looks like a name stands bare.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t dtnma_ctx_set_quote_text(dtnma_ctx_t *ctx, bool on);

/* ==============================================================================================
 * 6. ipn EIDs
 *
 * They are plain structures, so nothing here allocates.
 * ============================================================================================== */

/** Two elements for allocator 0, otherwise three. */
#define DTNMA_IPN_RECOMMENDED 0
/** `[FQNN, service]`, the only form that an RFC 9171 node reads. */
#define DTNMA_IPN_TWO_ELEMENT 1
/** `[allocator, node, service]`. */
#define DTNMA_IPN_THREE_ELEMENT 2
/** The null endpoint as `dtn:none`; all three numbers are 0. */
#define DTNMA_IPN_DTN_NONE 3

/** The node number that, with allocator 0, means "this node". */
#define DTNMA_IPN_LOCAL_NODE 4294967295
/** A buffer of this size holds any EID as text, with its NUL. */
#define DTNMA_IPN_TEXT_SIZE 47
/** A buffer of this size holds any EID as CBOR. */
#define DTNMA_IPN_CBOR_SIZE 22

/** Allocator 0. */
#define DTNMA_IPN_ALLOCATOR_DEFAULT 0
/** An allocator that is assigned by expert review. */
#define DTNMA_IPN_ALLOCATOR_ASSIGNABLE 1
/** An allocator that is kept for examples. */
#define DTNMA_IPN_ALLOCATOR_EXAMPLE 2
/** An allocator that is kept for experiments. */
#define DTNMA_IPN_ALLOCATOR_EXPERIMENTAL 3
/** An allocator that is reserved for expansion. */
#define DTNMA_IPN_ALLOCATOR_RESERVED 4

/** Service 0. */
#define DTNMA_IPN_SERVICE_ADMINISTRATIVE 0
/** A service for private use. */
#define DTNMA_IPN_SERVICE_PRIVATE 1
/** A service that is assigned by standards action. */
#define DTNMA_IPN_SERVICE_STANDARDS_ACTION 2
/** A service that is assigned given a specification. */
#define DTNMA_IPN_SERVICE_SPECIFICATION_REQUIRED 3
/** A service that is kept for examples. */
#define DTNMA_IPN_SERVICE_EXAMPLE 4
/** A service that is reserved for expansion. */
#define DTNMA_IPN_SERVICE_RESERVED 5

/**
 * An ipn EID (RFC 9758), or `dtn:none`.
 *
 * Node 0 of allocator 0 is the null endpoint, and has no services. Comparisons and `ipn_eid_is_null`
 * ignore a service there (RFC 9758, 3.4.1). To the other functions such an EID is invalid, as is
 * `dtn:none` on any other node: they give `DTNMA_ERR_INVALID`, or false.
 */
typedef struct {
    /** The Allocator Identifier; 0 is the Default Allocator. */
    uint32_t allocator;
    /** The Node Number. */
    uint32_t node;
    /** The Service Number. */
    uint64_t service;
    /**
     * How it was decoded and will be encoded, from `DTNMA_IPN_RECOMMENDED` on. Comparison
     * ignores it.
     */
    uint32_t form;
} dtnma_ipn_eid_t;

/**
 * Reads `ipn:[allocator.]node.service`, `ipn:!.service` or `dtn:none`. Any service of the null
 * node reads as the null endpoint.
 *
 * Errors: `DTNMA_ERR_OTHER_SCHEME`; `DTNMA_ERR_SYNTAX`, `_RANGE`, `_TRUNCATED`, `_TRAILING_DATA`.
 */
dtnma_status_t ipn_eid_parse(const char *text, size_t len, dtnma_ipn_eid_t *out,
                             dtnma_error_t *err);

/**
 * Reads an EID in CBOR, and records its form.
 *
 * Errors: `DTNMA_ERR_OTHER_SCHEME` for a well-formed EID of another scheme, whose length is then
 * in `*used`; `DTNMA_ERR_SYNTAX`, `_RANGE`, `_TRUNCATED`, `_TRAILING_DATA`.
 */
dtnma_status_t ipn_eid_decode(const uint8_t *buf, size_t len, dtnma_ipn_eid_t *out, size_t *used,
                              dtnma_error_t *err)
    DTNMA_READS(buf, len, 1, 2);

/**
 * Writes an EID as CBOR, in its form.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
 */
dtnma_status_t ipn_eid_encode(const dtnma_ipn_eid_t *eid, uint8_t *buf, size_t cap, size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 2, 3);

/**
 * Writes an EID as text: without allocator 0, and with `!` for LocalNode.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
 */
dtnma_status_t ipn_eid_format(const dtnma_ipn_eid_t *eid, char *buf, size_t cap, size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 2, 3);

/**
 * Makes an EID from a packed Fully Qualified Node Number, `allocator << 32 | node`.
 *
 * Errors: `DTNMA_ERR_INVALID` for a service on FQNN 0.
 */
dtnma_status_t ipn_eid_from_fqnn(uint64_t fqnn, uint64_t service, dtnma_ipn_eid_t *out);

/**
 * Stores the packed Fully Qualified Node Number.
 *
 * Errors: `DTNMA_ERR_INVALID`.
 */
dtnma_status_t ipn_eid_get_fqnn(const dtnma_ipn_eid_t *eid, uint64_t *out);

/** Whether both name the same endpoint, in whatever form. False if either is NULL. */
bool ipn_eid_equal(const dtnma_ipn_eid_t *a, const dtnma_ipn_eid_t *b);

/**
 * Stores -1, 0 or 1 as `a` comes before, with or after `b`: by allocator, node and service.
 *
 * Errors: `DTNMA_ERR_INVALID`.
 */
dtnma_status_t ipn_eid_order(const dtnma_ipn_eid_t *a, const dtnma_ipn_eid_t *b, int32_t *out);

/** Whether it is the null endpoint: `dtn:none`, or any service of node 0. False for NULL. */
bool ipn_eid_is_null(const dtnma_ipn_eid_t *eid);

/** Whether it is a LocalNode EID, `ipn:!.service`. False for NULL. */
bool ipn_eid_is_local_node(const dtnma_ipn_eid_t *eid);

/** Whether its node is for private use: 1 to 16383 of allocator 0. False for NULL. */
bool ipn_eid_is_private_use(const dtnma_ipn_eid_t *eid);

/** Whether it is a node's administrative endpoint: service 0, and not null. False for NULL. */
bool ipn_eid_is_administrative(const dtnma_ipn_eid_t *eid);

/**
 * Checks that an EID may stand in a bundle that leaves or enters the node (RFC 9758, 5.4).
 *
 * Errors: `DTNMA_ERR_NOT_ALLOWED` for LocalNode; `DTNMA_ERR_INVALID`.
 */
dtnma_status_t ipn_eid_check_leaves_node(const dtnma_ipn_eid_t *eid, dtnma_error_t *err);

/**
 * Checks that an EID may cross into another administrative domain (RFC 9758, 5.5).
 *
 * Errors: `DTNMA_ERR_NOT_ALLOWED` for LocalNode and private use; `DTNMA_ERR_INVALID`.
 */
dtnma_status_t ipn_eid_check_leaves_domain(const dtnma_ipn_eid_t *eid, dtnma_error_t *err);

/**
 * Checks that an EID may be used with BPv6 (RFC 9758, 7.4).
 *
 * Errors: `DTNMA_ERR_NOT_ALLOWED` for an allocator other than 0, and for LocalNode, which BPv6
 * would route; `DTNMA_ERR_INVALID`.
 */
dtnma_status_t ipn_eid_check_bpv6(const dtnma_ipn_eid_t *eid, dtnma_error_t *err);

/**
 * Stores whether `allocator` is among the `2^bits` identifiers from `first` (RFC 9758, 3.2.1).
 *
 * Errors: `DTNMA_ERR_RANGE` above 32 bits; `DTNMA_ERR_INVALID` if `first` is not a multiple of
 * the range's size.
 */
dtnma_status_t ipn_allocator_in_range(uint32_t allocator, uint32_t first, uint32_t bits, bool *out);

/** The `DTNMA_IPN_ALLOCATOR_` class of an Allocator Identifier. It cannot fail. */
uint32_t ipn_allocator_class(uint32_t allocator);

/** The `DTNMA_IPN_SERVICE_` class of a Service Number. It cannot fail. */
uint32_t ipn_service_class(uint64_t service);

/* ==============================================================================================
 * 7. EIDs of any scheme
 *
 * They are plain structures that point into the input, so they need no memory.
 * ============================================================================================== */

/** A scheme of which only the name is known. */
#define DTNMA_EID_NAMED 0
/** The code of the dtn scheme. */
#define DTNMA_EID_DTN 1
/** The code of the ipn scheme. */
#define DTNMA_EID_IPN 2

/**
 * An EID of any scheme (RFC 9171). One that was read is valid as long as its input. To make one,
 * set `scheme` and the fields that the scheme uses.
 */
typedef struct {
    /** The code of its scheme, or `DTNMA_EID_NAMED`. */
    uint64_t scheme;
    /** For `DTNMA_EID_IPN`, the EID. */
    dtnma_ipn_eid_t ipn_eid;
    /**
     * For `DTNMA_EID_DTN`, `none` or `//node/demux`. For `DTNMA_EID_NAMED`, the whole URI. For
     * an unknown code, the CBOR of the scheme-specific part. No NUL need follow it.
     */
    const char *text;
    /** The length of `text`. */
    size_t len;
} dtnma_eid_t;

/**
 * Reads an ipn EID, `dtn:none`, `dtn://node/demux`, or a URI of another scheme.
 *
 * Errors: `DTNMA_ERR_SYNTAX`, `_RANGE`, `_TRUNCATED`, `_TRAILING_DATA`.
 */
dtnma_status_t dtnma_eid_parse(const char *text, size_t len, dtnma_eid_t *out, dtnma_error_t *err);

/**
 * Reads an EID of any scheme in CBOR.
 *
 * Errors: `DTNMA_ERR_UNREPRESENTABLE` for a dtn EID whose text is in chunks; any input error.
 */
dtnma_status_t dtnma_eid_decode(const uint8_t *buf, size_t len, dtnma_eid_t *out, size_t *used,
                                dtnma_error_t *err)
    DTNMA_READS(buf, len, 1, 2);

/**
 * Writes an EID as CBOR.
 *
 * Errors: `DTNMA_ERR_UNREPRESENTABLE` if the code of its scheme is not known;
 * `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
 */
dtnma_status_t dtnma_eid_encode(const dtnma_eid_t *eid, uint8_t *buf, size_t cap, size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 2, 3);

/**
 * Writes an EID as text.
 *
 * Errors: `DTNMA_ERR_UNREPRESENTABLE` if the name of its scheme is not known;
 * `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID`.
 */
dtnma_status_t dtnma_eid_format(const dtnma_eid_t *eid, char *buf, size_t cap, size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 2, 3);

/* ----------------------------------------------------------------------------------------------
 * 7.1 EID patterns
 *
 * They follow draft-ietf-dtn-eid-pattern-08, and are normalised as they are read.
 * ---------------------------------------------------------------------------------------------- */

/** A set of EIDs. It is immutable, so threads can share it. */
typedef struct dtnma_eid_pattern dtnma_eid_pattern_t;

/**
 * Reads a pattern such as `dtn:**|ipn:0.3.[1-9,20+]`, which the caller frees with
 * `dtnma_eid_pattern_free`. Unless the context is strict, it also takes ION's `ipn:2.*`.
 *
 * Errors: `DTNMA_ERR_OTHER_SCHEME` for a part of a scheme other than ipn; any input error.
 */
dtnma_status_t dtnma_eid_pattern_parse(const dtnma_ctx_t *ctx, const char *text, size_t len,
                                       dtnma_eid_pattern_t **out, dtnma_error_t *err);

/**
 * Reads a pattern in CBOR, which the caller frees with `dtnma_eid_pattern_free`.
 *
 * Errors: `DTNMA_ERR_OTHER_SCHEME` for a part of a scheme other than ipn; any input error.
 */
dtnma_status_t dtnma_eid_pattern_decode(const dtnma_ctx_t *ctx, const uint8_t *buf, size_t len,
                                        dtnma_eid_pattern_t **out, size_t *used,
                                        dtnma_error_t *err)
    DTNMA_READS(buf, len, 2, 3);

/**
 * Writes a pattern as canonical CBOR.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`.
 */
dtnma_status_t dtnma_eid_pattern_encode(const dtnma_eid_pattern_t *pattern, uint8_t *buf,
                                        size_t cap, size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 2, 3);

/**
 * Writes a pattern as canonical text. That is empty for the pattern that has no items.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`.
 */
dtnma_status_t dtnma_eid_pattern_format(const dtnma_eid_pattern_t *pattern, char *buf, size_t cap,
                                        size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 2, 3);

/**
 * Whether the EID is in the pattern's set. It never allocates. It goes by the scheme as written,
 * so `dtn:**` matches `dtn:none` and `ipn:**` does not. False if either is NULL.
 */
bool dtnma_eid_pattern_match(const dtnma_eid_pattern_t *pattern, const dtnma_eid_t *eid);

/**
 * Stores whether `outer` matches every EID that `inner` matches. It never allocates. Two patterns
 * are the same set if each includes the other.
 *
 * Errors: `DTNMA_ERR_LIMIT` if that takes more steps than the context's input limit, and 16 for
 * each byte of memory that the ipn items take.
 */
dtnma_status_t dtnma_eid_pattern_includes(const dtnma_ctx_t *ctx, const dtnma_eid_pattern_t *outer,
                                          const dtnma_eid_pattern_t *inner, bool *out);

/** Frees a pattern. For NULL, and for one in a caller's block, it does nothing. */
void dtnma_eid_pattern_free(dtnma_eid_pattern_t *pattern);
DTNMA_FREED_BY(dtnma_eid_pattern_t, dtnma_eid_pattern_free)

/* ==============================================================================================
 * 8. The registry of names, numbers and types
 * ============================================================================================== */

/**
 * Names, numbers and types of models and their objects, for both ARI drafts and legacy AMP.
 *
 * It copies all that it is given. A call that fails leaves it as it was, and so does one that
 * repeats what it already holds. Lookups ignore the case of names, take logarithmic time and never
 * allocate; threads can share them while nothing is being added.
 *
 * Names borrowed from it are NUL-terminated. They and borrowed ARIs stay valid until it
 * is freed, and may be passed back to it.
 */
typedef struct dtnma_registry dtnma_registry_t;

/**
 * Makes an empty registry in the context's memory. The caller frees it with `adm_registry_free`.
 * In a caller's block `dtnma_ctx_reset` ends it, so give it a block of its own. The nesting limit
 * that the context has now bounds the types and values that are added.
 *
 * Errors: `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_registry_new(const dtnma_ctx_t *ctx, dtnma_registry_t **out);

/** Frees a registry. Values that it has translated stay valid. For NULL it does nothing. */
void adm_registry_free(dtnma_registry_t *registry);
DTNMA_FREED_BY(dtnma_registry_t, adm_registry_free)

/* ----------------------------------------------------------------------------------------------
 * 8.1 Loading YANG modules and legacy JSON ADMs
 * ---------------------------------------------------------------------------------------------- */

/**
 * Names, numbers and types. A caller's block gets the types only if they leave it enough room
 * (docs/limits.md), and otherwise a warning. This is the default.
 */
#define DTNMA_LOAD_WHAT_FITS 0
/** Names and numbers, without types or warnings. They translate, but do not bind. */
#define DTNMA_LOAD_NAMES 1
/** Names, numbers and types, or else `DTNMA_ERR_NO_MEMORY`. */
#define DTNMA_LOAD_TYPES 2

/**
 * Says what later calls load of YANG modules: `loading` is a `DTNMA_LOAD_` constant.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for any other.
 */
dtnma_status_t adm_set_loading(dtnma_registry_t *registry, uint32_t loading);

/**
 * Adds a YANG module or a legacy JSON ADM, whichever `text` is, copying what it needs. It may be
 * in UTF-8, UTF-16, UTF-32 or a code page that extends ASCII. `name` is NUL-terminated and stands
 * for the file in messages; NULL means "text". Modules and submodules may come in any order.
 * `adm_warnings` tells of the faults that were survived, and of types that found no room.
 *
 * YANG is parsed in the registry's own memory, or with malloc if that has no room. What parsing
 * takes is given back.
 *
 * Errors: any input error, as `name:line: cause`; `DTNMA_ERR_NOT_FOUND` for a JSON ADM with no
 * number, which `adm_add_legacy_adm` can give it beforehand.
 */
dtnma_status_t adm_load_text(dtnma_registry_t *registry, const char *name, const char *text,
                             size_t len, dtnma_error_t *err);

/**
 * Adds a file as `adm_load_text` does, or every `.yang` and `.json` file directly within a
 * directory: all of them, or none. `index.json` is skipped. So are, in a directory, hidden files
 * and YANG modules that are no ADMs. Files are read into memory from malloc, one at a time.
 *
 * Errors: those of `adm_load_text`; `DTNMA_ERR_IO`; `DTNMA_ERR_NOT_FOUND` for a directory that
 * holds no such file; `DTNMA_ERR_NO_MEMORY`. Outside Linux, Rust's standard library lists the
 * directory, and ends the process if it cannot allocate a path.
 */
dtnma_status_t adm_load_path(dtnma_registry_t *registry, const char *path, dtnma_error_t *err);

/* ----------------------------------------------------------------------------------------------
 * 8.2 Checking calls and values against their models, and naming the items of reports
 * ---------------------------------------------------------------------------------------------- */

/** Also refuse a parameter that has neither a value nor a default. */
#define DTNMA_BIND_COMPLETE 1
/**
 * Also refuse what is certain to fail when the agent uses a parameter: a reference at any depth
 * that would not bind, an expression that cannot be evaluated, a target that cannot be run, or a
 * value that does not fit the VAR that gets it. An unknown object of an ODM passes, as does a LABEL
 * in the parameters of a nested reference.
 */
#define DTNMA_BIND_NESTED 2
/**
 * Also refuse a conversion that changes the meaning, as of text to BOOL or of a fraction to an
 * integer, and `undefined` or a repeated key at any depth. It includes `DTNMA_BIND_COMPLETE`.
 */
#define DTNMA_BIND_EXACT 8

/** An organization, a model or an object, as a registry knows it. */
typedef struct {
    /** Borrowed from the registry, in the case in which it was first given. */
    const char *name;
    /** The number, if it has one. */
    int64_t number;
    /** False only where a YANG module or `adm_add_unnumbered` gave none. */
    bool has_number;
    /** The revision of a model, if it has one. */
    dtnma_date_t revision;
} dtnma_definition_t;

/** An organization, a model or an object, with what it belongs to. All of it is borrowed. */
typedef struct {
    /** Its `name` is NULL in draft -02. */
    dtnma_definition_t organization;
    /** Its `name` is NULL in the entry of an organization. */
    dtnma_definition_t model;
    /** Its `name` is NULL in the entry of an organization or a model. */
    dtnma_definition_t object;
    /** The `DTNMA_TYPE_` of the object, or else 0. */
    int32_t object_type;
    /** The description of the object, as `adm_describe` takes it. NULL if it has none. */
    const dtnma_ari_t *description;
} dtnma_entry_t;

/**
 * Finds the object of `call`, by names or by numbers, and turns the given parameters, a list or a
 * map, into the actual ones: in order, with defaults, and converted to their types. `flags` is 0,
 * or `DTNMA_BIND_` constants joined by `|`. `call` is one reference, not a set. Its object may be
 * of any type, so an agent tests `entry->object_type` before it runs a control.
 *
 * `entry`, which may be NULL, gets the object. `*out` is the same reference with one parameter
 * for each formal one, which `adm_parameter` gives. The caller frees `*out`.
 *
 * Errors, as `object: parameter: cause`: `DTNMA_ERR_NOT_FOUND` for an object, a description or a
 * typedef that is unknown; `DTNMA_ERR_AMBIGUOUS`; `DTNMA_ERR_INVALID` for a parameter that is left
 * over, given twice, undefined or inexact; those of `adm_convert`.
 */
dtnma_status_t adm_bind(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                        const dtnma_ari_t *call, uint32_t flags, dtnma_entry_t *entry,
                        dtnma_ari_t **out, dtnma_error_t *err);

/**
 * Borrows the parameter at `index` of what `adm_bind` has made. NULL if there is none, which every
 * getter refuses.
 */
const dtnma_ari_t *adm_parameter(const dtnma_ari_t *bound, size_t index);

/**
 * Drops the types and keys that the model makes needless from a call, or from each call of an
 * EXECSET or an AC. The result binds to the same actual parameters. Paths stay as they are, for
 * `adm_to_numbers`, and so does a call of an unknown object of an ODM. The caller frees `*out`.
 *
 * Errors: those of `adm_bind`.
 */
dtnma_status_t adm_shorten(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                           const dtnma_ari_t *ari, dtnma_ari_t **out, dtnma_error_t *err);

/**
 * Requires `value` to be of `type` as it is, with its constraints. `type` is an ARITYPE, a
 * reference to a TYPEDEF, or any other type as descriptions have them. It never allocates.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` for a number, a length or a size;
 * `DTNMA_ERR_INVALID` for another constraint. These say that there is no telling:
 * `DTNMA_ERR_NOT_FOUND` for an unknown typedef; `DTNMA_ERR_UNREPRESENTABLE` for a pattern that
 * cannot be checked; `DTNMA_ERR_LIMIT`; `DTNMA_ERR_ARGUMENT` if `type` is no type.
 */
dtnma_status_t adm_match(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                         const dtnma_ari_t *type, const dtnma_ari_t *value, dtnma_error_t *err);

/**
 * Converts `value` to `type`. `undefined` stays as it is, and so does a value that matches a
 * union. NULL, BOOL, TEXTSTR and BYTESTR come out untyped. The caller frees `*out`.
 *
 * Errors: those of `adm_match`; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_convert(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                           const dtnma_ari_t *type, const dtnma_ari_t *value, dtnma_ari_t **out,
                           dtnma_error_t *err);

/**
 * A parameter, an operand, a result, a column or an item of a report. All of it is borrowed, and
 * each part is NULL where there is none.
 */
typedef struct {
    /** Its name. */
    const char *name;
    /** Its type, as `adm_match`, `adm_convert` and `adm_find_column` take it. */
    const dtnma_ari_t *type;
    /** The default of a parameter, the value of a CONST or a VAR, or the entry of a template. */
    const dtnma_ari_t *value;
} dtnma_member_t;

/**
 * Gives the name and the type of the item at `index` of a report, from the `source` and the
 * `items` of a `dtnma_report_t`. The source is a template, named or inline, or a control. `value`
 * gets the template's entry, or else the source. An expression has neither name nor type, and an
 * unknown object no type. What is borrowed lasts while both the registry and the report do.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` for an unknown source, and after the last item;
 * `DTNMA_ERR_INVALID` if the source gives another number of items; `DTNMA_ERR_WRONG_TYPE`;
 * `DTNMA_ERR_AMBIGUOUS`.
 */
dtnma_status_t adm_label_item(const dtnma_registry_t *registry, const dtnma_ari_t *source,
                              const dtnma_ari_t *items, size_t index, dtnma_member_t *out,
                              dtnma_error_t *err);

/**
 * Like `ari_pattern_match`, where each name that the registry knows also matches its number, and
 * each number its name. False if any argument is NULL.
 */
bool adm_pattern_match(const dtnma_registry_t *registry, const dtnma_pattern_t *pattern,
                       const dtnma_ari_t *ari);

/* ----------------------------------------------------------------------------------------------
 * 8.3 Lookups and translation
 * ---------------------------------------------------------------------------------------------- */

/**
 * What cannot be translated stays as it is. So does the whole path of an unknown or ambiguous model.
 */
#define DTNMA_UNKNOWN_KEEP 0
/** What cannot be translated is refused, and named. */
#define DTNMA_UNKNOWN_REFUSE 1
/**
 * What cannot be translated stays within an ODM or a private organization, and is refused
 * elsewhere.
 */
#define DTNMA_UNKNOWN_KEEP_PRIVATE 2

/**
 * Finds an organization by its name or its number, and borrows its name.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND`; `DTNMA_ERR_AMBIGUOUS` for a number that two share.
 */
dtnma_status_t adm_find_organization(const dtnma_registry_t *registry, dtnma_id_t id,
                                     dtnma_definition_t *out, dtnma_error_t *err);

/**
 * Finds the model of `path`, in the revision that it gives or else the newest, and borrows its
 * name. Each segment may be a name or a number.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND`, naming the segment, and for a relative path;
 * `DTNMA_ERR_AMBIGUOUS` for a number that two share.
 */
dtnma_status_t adm_find_model(const dtnma_registry_t *registry, const dtnma_path_t *path,
                              dtnma_definition_t *out, dtnma_error_t *err);

/**
 * Finds the object of `path`, and borrows its name. A model number that two share stands for the
 * one that has such an object.
 *
 * Errors: those of `adm_find_model`; `DTNMA_ERR_WRONG_TYPE` for the path of a namespace.
 */
dtnma_status_t adm_find_object(const dtnma_registry_t *registry, const dtnma_path_t *path,
                               dtnma_definition_t *out, dtnma_error_t *err);

/**
 * Turns the names in the path of every reference of `ari`, at any depth, into numbers. `unknown`
 * is a `DTNMA_UNKNOWN_` constant. LABELs, the keys of parameters, object patterns and revisions
 * stay as they are. The caller frees `*out`.
 *
 * Errors: unless it is kept, `DTNMA_ERR_NOT_FOUND` naming what is unknown,
 * `DTNMA_ERR_UNREPRESENTABLE` for a revision in draft -02, which needs its ADM's name,
 * and `DTNMA_ERR_AMBIGUOUS` for a number that two share and the object does not settle. Always
 * `DTNMA_ERR_LIMIT` and `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_to_numbers(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                              const dtnma_ari_t *ari, uint32_t unknown, dtnma_ari_t **out,
                              dtnma_error_t *err);

/**
 * Like `adm_to_numbers`, from numbers to names. The caller frees `*out`.
 *
 * Errors: unless it is kept, `DTNMA_ERR_NOT_FOUND` naming what is unknown, and
 * `DTNMA_ERR_AMBIGUOUS` for a number that two share and the object does not settle. Always
 * `DTNMA_ERR_LIMIT` and `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_to_names(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                            const dtnma_ari_t *ari, uint32_t unknown, dtnma_ari_t **out,
                            dtnma_error_t *err);

/* ----------------------------------------------------------------------------------------------
 * 8.4 Listing and inspecting what a registry holds
 * ---------------------------------------------------------------------------------------------- */

/**
 * Gives the organizations, models and objects one by one, in the order in which they were added.
 * `*cursor` is 0 before the first call.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` after the last.
 */
dtnma_status_t adm_next_entry(const dtnma_registry_t *registry, size_t *cursor, dtnma_entry_t *out);

/**
 * Finds the object that `reference` stands for, by names or by numbers.
 *
 * Errors: those of `adm_find_object`.
 */
dtnma_status_t adm_find_entry(const dtnma_registry_t *registry, const dtnma_ari_t *reference,
                              dtnma_entry_t *out, dtnma_error_t *err);

/** The formal parameters of an object. */
#define DTNMA_MEMBERS_PARAMETERS 0
/** The operands of an OPER. */
#define DTNMA_MEMBERS_OPERANDS 1
/** The one result of a CTRL or an OPER. */
#define DTNMA_MEMBERS_RESULT 2
/**
 * The object itself, if it has a type or a value: a CONST, an EDD, a VAR or a TYPEDEF. It is
 * at index 0. The `value` of a report template is the AC of what it reports.
 */
#define DTNMA_MEMBERS_VALUE 3

/**
 * Gives the member at `index` of an object. `list` is a `DTNMA_MEMBERS_` constant.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` after the last, and for an entry without a description.
 */
dtnma_status_t adm_entry_member(const dtnma_entry_t *entry, uint32_t list, size_t index,
                                dtnma_member_t *out);

/**
 * Gives the column at `index` of a table type, through any typedefs.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` after the last; `DTNMA_ERR_WRONG_TYPE` if `type` is no table type.
 */
dtnma_status_t adm_find_column(const dtnma_registry_t *registry, const dtnma_ari_t *type,
                               size_t index, dtnma_member_t *out);

/**
 * Borrows the name that an enumeration gives to `value`, through any typedefs.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` if it has none.
 */
dtnma_status_t adm_find_enum_name(const dtnma_registry_t *registry, const dtnma_ari_t *type,
                                  const dtnma_ari_t *value, const char **out);

/**
 * Is shown one warning, in printable ASCII, which lasts for the call. It must not change the
 * registry, `longjmp` or throw.
 */
typedef void (*dtnma_warning_handler_t)(void *user, const char *message);

/**
 * Shows `handler` each warning about what has been added: statements that were passed over,
 * modules and typedefs that are missing, and constraints that cannot be checked. Ask when all has
 * been loaded, since a later module may supply what is missing. It never allocates.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` if `handler` is NULL.
 */
dtnma_status_t adm_warnings(const dtnma_registry_t *registry, dtnma_warning_handler_t handler,
                            void *user);

/* ----------------------------------------------------------------------------------------------
 * 8.5 Adding organizations, models, objects and their descriptions
 * ---------------------------------------------------------------------------------------------- */

/** An ADM or an ODM, by NUL-terminated names. */
typedef struct {
    /** NULL for a namespace of draft -02. */
    const char *organization;
    /** With its `!` if it is an ODM. */
    const char *name;
    /** The revision of an ADM, if it has one. */
    dtnma_date_t revision;
} dtnma_model_t;

/**
 * Adds an organization of draft -09, copying its NUL-terminated name. A private one has a `!`
 * before its name, and a negative number.
 *
 * Errors: `DTNMA_ERR_SYNTAX` for a malformed name; `DTNMA_ERR_INVALID` if the name has another
 * number, or only one of the two is private; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_add_organization(dtnma_registry_t *registry, const char *name, int32_t number,
                                    dtnma_error_t *err);

/**
 * Adds a model, or one more revision of it, copying its name. An ODM has a `!` before its name,
 * and a negative number. Another model may have the same number, which is then ambiguous.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` if its organization has not been added; `DTNMA_ERR_SYNTAX` for a
 * malformed name; `DTNMA_ERR_RANGE` beyond 32 bits in draft -09; `DTNMA_ERR_INVALID` if that
 * revision has another number, only one of name and number is private, or an ODM has a revision;
 * `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_add_model(dtnma_registry_t *registry, const dtnma_model_t *model,
                             int64_t number, dtnma_error_t *err);

/**
 * Adds an object to a model, copying its NUL-terminated name. Numbers count separately for each
 * object type. If `model` has no revision and was not added without one, that is its newest.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` if the model has not been added; `DTNMA_ERR_SYNTAX` for a
 * malformed name; `DTNMA_ERR_RANGE` for a negative number; `DTNMA_ERR_INVALID` for a type that no
 * object has, or if the name or the number is taken; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_add_object(dtnma_registry_t *registry, const dtnma_model_t *model,
                              int32_t object_type, const char *name, int32_t number,
                              dtnma_error_t *err);

/**
 * Adds an object that has only a name. If `name` is NULL it adds such a model instead, and if
 * `model->name` is NULL too, such an organization. A YANG module may leave these numbers out.
 *
 * Errors: those of `adm_add_object`, `adm_add_model` or `adm_add_organization`.
 */
dtnma_status_t adm_add_unnumbered(dtnma_registry_t *registry, const dtnma_model_t *model,
                                  int32_t object_type, const char *name, dtnma_error_t *err);

/**
 * Says what an object that has been added takes and gives, copying `description`. That is an AM,
 * such as `/AM/(parameters=/AC/(/AM/(name=level,type=/ARITYPE/BYTE,default=50)))`, whose keys
 * docs/writing-a-model.md lists. Relative references are resolved against `model`, and the
 * typedefs that it names may be added later. An object without parameters needs `/AM/()` before it
 * can be bound.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` if the object has not been added; `DTNMA_ERR_INVALID` for a
 * malformed description, or if the object has another; `DTNMA_ERR_WRONG_DRAFT`;
 * `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_describe(dtnma_registry_t *registry, const dtnma_model_t *model,
                            int32_t object_type, const char *name, const dtnma_ari_t *description,
                            dtnma_error_t *err);

/**
 * Like `adm_describe`, from the binary form. It uses no memory but the registry's.
 *
 * Errors: those of `adm_describe`; any input error.
 */
dtnma_status_t adm_describe_cbor(dtnma_registry_t *registry, const dtnma_model_t *model,
                                 int32_t object_type, const char *name, const uint8_t *cbor,
                                 size_t len, dtnma_error_t *err)
    DTNMA_READS(cbor, len, 5, 6);

/* ----------------------------------------------------------------------------------------------
 * 8.6 The ADMs of legacy AMP
 * ---------------------------------------------------------------------------------------------- */

/** The formal parameters of a legacy object. */
#define DTNMA_FIELDS_PARAMETERS 0
/** The entries of a report template. */
#define DTNMA_FIELDS_ENTRIES 1
/** The columns of a table template. */
#define DTNMA_FIELDS_COLUMNS 2
/** The type of a field that declares none, as the report entries in a file do. */
#define DTNMA_FIELD_UNTYPED 256

/** A parameter, a report entry or a column of a legacy object. */
typedef struct {
    /** The `DTNMA_FIELDS_` constant of the list that it is in. */
    uint32_t list;
    /** Its AMP type, or `DTNMA_FIELD_UNTYPED`. */
    uint32_t type_code;
    /** NUL-terminated. That of an entry includes any literal arguments: `bytes_by_priority(2)`. */
    const char *name;
} dtnma_field_t;

/**
 * Adds an ADM of legacy AMP, copying its NUL-terminated name, which has no `IANA:`. Another may
 * have the same number, which is then ambiguous. This is also how to give a number to an ADM
 * whose JSON file has none, before loading it.
 *
 * Errors: `DTNMA_ERR_SYNTAX` for a name that the text form cannot hold; `DTNMA_ERR_INVALID` if the
 * name has another number; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_add_legacy_adm(dtnma_registry_t *registry, const char *name, uint32_t number,
                                  dtnma_error_t *err);

/**
 * Adds an object to the legacy ADM named `adm`, copying all names. `collection` is the number
 * that nicknames use, not the type. `fields` may be NULL with a count of 0; those of one list are
 * in order.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` if the ADM has not been added; `DTNMA_ERR_SYNTAX` for a name that
 * the text form cannot hold; `DTNMA_ERR_RANGE` for a collection above 19; `DTNMA_ERR_INVALID` if
 * the name or the position is taken, or the object is known with other fields;
 * `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_add_legacy_object(dtnma_registry_t *registry, const char *adm,
                                     uint32_t collection, const char *name, uint32_t position,
                                     const dtnma_field_t *fields, size_t field_count,
                                     dtnma_error_t *err)
    DTNMA_READS(fields, field_count, 6, 7);

/**
 * Adds the nine ADMs of a stock ION 4.1.3, with every object where its agent has it, and with the
 * types that the agent reads and sends. Call it before loading JSON files: of a file for one of
 * these ADMs, only the objects whose name and position are both new are then taken. A build has
 * this function if it has the option `DTNMA_ARI_ION_NAMES`.
 *
 * Errors: `DTNMA_ERR_INVALID` if the registry already says otherwise; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t adm_add_ion_names(dtnma_registry_t *registry, dtnma_error_t *err);

/**
 * Any immutable structure of legacy AMP, from a TNV to a message group. A root is one block, freed
 * by `amp_free`. The structures within it are `const` handles of this same type, valid as long as
 * the root. Threads can share both.
 *
 * A getter for a structure also takes a TNV that has that structure as its value.
 */
typedef struct dtnma_amp dtnma_amp_t;

/**
 * Checks that all in a legacy value fits the registry: parameters, the entries of reports and the
 * rows of tables. Objects that it does not have are passed over. It never allocates.
 *
 * `agent` is NULL, or holds what the node really has, such as the names of `adm_add_ion_names`.
 * For an ADM that both registries have, its positions and types are the ones that count.
 *
 * Errors, for the first misfit: `DTNMA_ERR_NOT_FOUND` for an object that `agent` does not have at
 * that position; `DTNMA_ERR_INVALID` for any other.
 */
dtnma_status_t adm_check_legacy(const dtnma_registry_t *registry, const dtnma_registry_t *agent,
                                const dtnma_amp_t *value, dtnma_error_t *err);

/**
 * Finds a legacy ADM by its name or its number, and borrows its name.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND`; `DTNMA_ERR_AMBIGUOUS` for a number that two share.
 */
dtnma_status_t adm_find_legacy_adm(const dtnma_registry_t *registry, dtnma_id_t id,
                                   dtnma_definition_t *out, dtnma_error_t *err);

/**
 * Finds a legacy object by its name or its position, and borrows its name. The number in `*out` is
 * its position.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND`, naming the ADM or the object; `DTNMA_ERR_AMBIGUOUS` for a number
 * that two ADMs share.
 */
dtnma_status_t adm_find_legacy_object(const dtnma_registry_t *registry, dtnma_id_t adm,
                                      uint32_t collection, dtnma_id_t object,
                                      dtnma_definition_t *out, dtnma_error_t *err);

/**
 * Finds the field at `index`, from 0, in one list of a legacy object, and borrows its name. `list`
 * is a `DTNMA_FIELDS_` constant.
 *
 * Errors: those of `adm_find_legacy_object`; `DTNMA_ERR_NOT_FOUND` past the last field.
 */
dtnma_status_t adm_find_legacy_field(const dtnma_registry_t *registry, dtnma_id_t adm,
                                     uint32_t collection, dtnma_id_t object, uint32_t list,
                                     size_t index, dtnma_field_t *out, dtnma_error_t *err);

/* ----------------------------------------------------------------------------------------------
 * 8.7 Showing values to people
 * ---------------------------------------------------------------------------------------------- */

/**
 * Writes an ARI as a tree for people, in UTF-8, with every line ended: named items and parameters,
 * tables with their headings, dates, and text without percent-encoding. Characters that a terminal
 * would act on or hide are escaped. `registry` may be NULL; what it does not know keeps its numbers.
 *
 * The layout may change between releases. `ari_format` writes the form that can be read back.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`.
 */
dtnma_status_t adm_show(const dtnma_registry_t *registry, const dtnma_ari_t *ari, char *buf,
                        size_t cap, size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 3, 4);

/* ==============================================================================================
 * 9. Agents
 *
 * `dtnma-ari generate --agent` writes the types and tables of a model, and these functions do what
 * all agents share. They keep no state and take no heap. See agents.md in the manual.
 * ============================================================================================== */

/** Running a control. */
#define DTNMA_ACCESS_EXECUTE 0
/** Producing the value of a CONST, an EDD or a VAR. */
#define DTNMA_ACCESS_READ 1
/** Storing to a VAR, or resetting it. */
#define DTNMA_ACCESS_WRITE 2

/**
 * Convert parameters by the draft's rules, which let 2.7 become 2, and not by those of
 * `DTNMA_BIND_EXACT`.
 */
#define DTNMA_AGENT_LOSSY 1

/** The constant tables of a model. Later libraries keep reading every version. */
typedef struct {
    /** That of their layout, which is 1. */
    uint32_t version;
    /** The name of the organization, and its number or else `INT64_MIN`. */
    dtnma_id_t organization;
    /** The same for the model. */
    dtnma_id_t model;
    /** Its revision. */
    dtnma_date_t revision;
    /** 16 words for each object. */
    const int32_t *objects;
    /** How many objects there are. */
    size_t object_count;
    /** 20 words for each parameter, value, result and column. */
    const int32_t *fields;
    /** How many of those there are. */
    size_t field_count;
    /** Ranges, keys and the places of LABELs. */
    const uint64_t *numbers;
    /** How many there are. */
    size_t number_count;
    /** Names, and the CBOR of constants, defaults and types. */
    const uint8_t *bytes;
    /** How many there are. */
    size_t byte_count;
    /** The struct of VARs with their first values, or NULL. */
    const void *first_vars;
    /** Its size. */
    size_t vars_size;
    /** The working memory that the model needs. */
    size_t memory_size;
    /**
     * Calls the handler of an object with what `frame` holds. For a NULL frame it says whether there
     * is a handler.
     */
    bool (*call)(const void *handlers, void *user, size_t object, void *frame);
    /** `dtnma_agent_converter` if a type needs it, or else NULL. */
    const void *(*converter)(void);
} dtnma_agent_tables_t;

/** A model that an agent serves. */
typedef struct {
    /** Its tables. */
    const dtnma_agent_tables_t *tables;
    /** Its struct of handlers, or NULL for none. */
    const void *handlers;
    /** Its struct of VARs, or NULL for none. */
    void *vars;
    /** Passed to its handlers. */
    void *user;
} dtnma_agent_model_t;

/**
 * An agent, which the program fills in. What it leaves out must be zero. One thread at a time can use
 * it, and its handlers and functions must not call it.
 */
typedef struct {
    /** The models that it serves. */
    const dtnma_agent_model_t *models;
    /** How many there are. */
    size_t model_count;
    /** Working memory, which holds nothing between calls. */
    void *memory;
    /** At least the sum of the models' `_AGENT_MEMORY` constants. */
    size_t memory_size;
    /** Where messages are made. It must not overlap one that is received. */
    uint8_t *buffer;
    /** Its size, which is that of the longest message that is sent. */
    size_t buffer_size;
    /** Gives the time, in nanoseconds since 2000-01-01T00:00:00Z. */
    int64_t (*now)(void *user);
    /** Sends one message, and says whether that worked. */
    bool (*send)(void *user, void *peer, const uint8_t *message, size_t len);
    /**
     * May be NULL, to allow all. It is asked before each access, which is a `DTNMA_ACCESS_` constant,
     * and twice for a step of a macro. Each ID of `object` has both its name and its number, which is
     * `INT64_MIN` if the model gives none.
     */
    bool (*allow)(void *user, void *peer, const dtnma_path_t *object, uint32_t access);
    /**
     * May be NULL. It is told the cause of each `undefined`, and of all that is not run or not sent.
     */
    void (*log)(void *user, void *peer, const dtnma_error_t *cause);
    /** Passed to these four functions. */
    void *user;
    /** 0 or `DTNMA_AGENT_LOSSY`. */
    uint32_t flags;
    /** Not for the caller. */
    bool is_busy;
} dtnma_agent_t;

/**
 * Runs the sets of a message from `peer`, and sends the answers before it returns. `peer` is the
 * program's own, and is only passed on. A control that fails is answered with `undefined`, and is no
 * error here. A set that is no valid ARI of draft -09 is not run, but the others are.
 *
 * Errors, of which `log` is told: the first input error of a set; `DTNMA_ERR_UNKNOWN_VERSION`;
 * `DTNMA_ERR_WRONG_TYPE` for what is no EXECSET; `DTNMA_ERR_IO` if an answer could not be sent;
 * `DTNMA_ERR_NO_MEMORY` for too little working memory; `DTNMA_ERR_ARGUMENT`, also within a handler.
 */
dtnma_status_t dtnma_agent_receive(dtnma_agent_t *agent, void *peer, const uint8_t *message,
                                   size_t len)
    DTNMA_READS(message, len, 3, 4);

/**
 * Sends `peer` a report unasked, as `report-on` would. `source` is the CBOR of a template, or of a
 * reference to an object that gives one. A generated header has a function that calls this for each
 * CONST that is a list.
 *
 * Errors, of which `log` is told: any input error; `DTNMA_ERR_NOT_FOUND`, `_NOT_ALLOWED`, `_STOPPED`
 * or `_WRONG_TYPE` if there is no such template; `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_IO`; and
 * the last two of `dtnma_agent_receive`.
 */
dtnma_status_t dtnma_agent_report(dtnma_agent_t *agent, void *peer, const uint8_t *source,
                                  size_t len)
    DTNMA_READS(source, len, 3, 4);

/* ----------------------------------------------------------------------------------------------
 * 9.1 What generated code is made of
 *
 * A program needs to know only that its header has a function which gives a `dtnma_agent_model_t`.
 * ---------------------------------------------------------------------------------------------- */

/**
 * Stands for the code that checks unions, maps, patterns and the like. Tables name it only if they
 * have such a type, so other agents do not link that code.
 */
const void *dtnma_agent_converter(void);

/* ==============================================================================================
 * 10. Legacy AMP
 * ============================================================================================== */

/* ----------------------------------------------------------------------------------------------
 * 10.1 Reading, writing, comparing and freeing AMP structures
 * ---------------------------------------------------------------------------------------------- */

/** The dialect of draft-birrane-dtn-amp-08, with canonical CBOR and its MUST rules enforced. */
#define DTNMA_AMP_DRAFT_08 128
/** The dialect of ION 3.7.1 to 4.1.3, without their size limits and the defects of their reader. */
#define DTNMA_AMP_ION 129
/** The dialect of ION 3.6.2: inner structures lie in byte strings, and issuers are integers. */
#define DTNMA_AMP_ION_3_6 130
/**
 * The dialect of ION 3.7.0, and of later releases that are built with `AMP_VERSION=6`. It is laid
 * out like `DTNMA_AMP_ION_3_6`, with the BOOLs and floats of `DTNMA_AMP_ION`.
 */
#define DTNMA_AMP_ION_3_7 131
/** The dialect of dtnma-tools 1.0 and 1.1. It is `DTNMA_AMP_ION` with other times. */
#define DTNMA_AMP_DTNMA_TOOLS_1 132

/** A message group. */
#define DTNMA_AMP_GROUP 64
/** A message. */
#define DTNMA_AMP_MESSAGE 65
/** A literal, or an object's identifier. That is all of a CONST, CTRL, EDD, OPER or TBLT. */
#define DTNMA_AMP_ARI 66
/** A type, a name and a value. */
#define DTNMA_AMP_TNV 67
/** A collection of TNVs. */
#define DTNMA_AMP_TNVC 68
/** A collection of ARIs. */
#define DTNMA_AMP_AC 69
/** An expression. */
#define DTNMA_AMP_EXPR 70
/** A report. */
#define DTNMA_AMP_RPT 71
/** A table. */
#define DTNMA_AMP_TBL 72
/** The definition of a report template. */
#define DTNMA_AMP_RPTT 73
/** The definition of a macro. */
#define DTNMA_AMP_MAC 74
/** The definition of a variable. */
#define DTNMA_AMP_VAR 75
/** The definition of a state-based rule. */
#define DTNMA_AMP_SBR 76
/** The definition of a time-based rule. */
#define DTNMA_AMP_TBR 77

/**
 * Reads one structure of a `kind` from `DTNMA_AMP_GROUP` to `_TBR`, in a `dialect` such as
 * `DTNMA_AMP_ION`. A group is read whole or not at all. The caller frees
 * `*out` with `amp_free`. To read a sequence, pass `used` and go on from there.
 *
 * Errors: any input error; `DTNMA_ERR_UNREPRESENTABLE` for a form that only other dialects have;
 * `DTNMA_ERR_ARGUMENT` for an unknown constant.
 */
dtnma_status_t amp_decode(const dtnma_ctx_t *ctx, uint32_t dialect, uint32_t kind,
                          const uint8_t *buf, size_t len, dtnma_amp_t **out, size_t *used,
                          dtnma_error_t *err)
    DTNMA_READS(buf, len, 4, 5);

/**
 * Writes a structure, or one within another, in a dialect. Absolute times are written in that
 * dialect's epoch. No option of `ctx` has an effect at present.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID` or `DTNMA_ERR_RANGE` if the value
 * breaks a rule of the draft; `DTNMA_ERR_UNREPRESENTABLE` if the dialect has no form for it.
 */
dtnma_status_t amp_encode(const dtnma_ctx_t *ctx, uint32_t dialect, const dtnma_amp_t *value,
                          uint8_t *buf, size_t cap, size_t *len, dtnma_error_t *err)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 4, 5);

/**
 * Says whether an unmodified node would read these bytes, as `amp_encode` wrote them, and would lose
 * no part of them without a word. `dialect` names the node: ION 4.1, ION 3.6.2, ION 3.7.0 or
 * dtnma-tools 1. It cannot know which table templates and controls the node has, nor how full its
 * tables of nicknames, issuers and tags are. It takes memory from the context, up to twice what
 * `amp_decode` would, and gives it back. For controls, call `amp_check_stock_controls` as well.
 *
 * Errors: `DTNMA_ERR_UNREPRESENTABLE`, with the reason and the offset, if the node would fail or
 * lose something; `DTNMA_ERR_ARGUMENT` for `DTNMA_AMP_DRAFT_08`, which no node speaks; those of
 * `amp_decode`.
 */
dtnma_status_t amp_check_stock(const dtnma_ctx_t *ctx, uint32_t dialect, uint32_t kind,
                               const uint8_t *buf, size_t len, dtnma_error_t *err)
    DTNMA_READS(buf, len, 4, 5);

/**
 * `amp_check_stock` for `DTNMA_AMP_ION`.
 *
 * Errors: those of `amp_check_stock`.
 */
dtnma_status_t amp_check_stock_ion(const dtnma_ctx_t *ctx, uint32_t kind, const uint8_t *buf,
                                   size_t len, dtnma_error_t *err)
    DTNMA_READS(buf, len, 3, 4);

/**
 * Says whether an unmodified agent that can read `value` would also run its controls as they are
 * meant. It finds a control that is too long for the agent's store, a time that the agent takes
 * for 0, and an operator that it cannot look up. A control that stands in no message is taken to
 * start at once. `part` may be NULL; it gets the first ARI that is at fault, or NULL.
 *
 * Errors: `DTNMA_ERR_UNREPRESENTABLE`, with the reason, if the agent would lose something;
 * `DTNMA_ERR_ARGUMENT` for `DTNMA_AMP_DRAFT_08`, which no node speaks.
 */
dtnma_status_t amp_check_stock_controls(uint32_t dialect, const dtnma_amp_t *value,
                                        const dtnma_amp_t **part, dtnma_error_t *err);

/**
 * Copies a structure, or one within another, into the context's memory. The caller frees `*out`.
 *
 * Errors: `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t amp_clone(const dtnma_ctx_t *ctx, const dtnma_amp_t *value, dtnma_amp_t **out);

/**
 * Copies `target`, and gives each parameter in it that has a name but no value the type and value
 * that were passed under that name. The caller frees `*out`.
 *
 * `actuals` is a TNVC, an ARI with parameters, or NULL for none. If `target` is a MAC, RPTT, SBR
 * or TBR, the parameters of its ID name any actuals that have no names, by position, and supply
 * the values that are not passed. The ID stays as it is.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` for a name that has no value, or that the ID's parameters lack;
 * `DTNMA_ERR_WRONG_TYPE` for a value of another type than is declared; `DTNMA_ERR_INVALID` for
 * more actuals than the ID has parameters, or if typed and untyped parameters would mix;
 * `DTNMA_ERR_LIMIT`; `DTNMA_ERR_NO_MEMORY`.
 */
dtnma_status_t amp_substitute(const dtnma_ctx_t *ctx, const dtnma_amp_t *target,
                              const dtnma_amp_t *actuals, dtnma_amp_t **out, dtnma_error_t *err);

/**
 * Whether both are the same value, whichever dialects they came in. Types count, and NaN equals
 * NaN. False if either is NULL.
 */
bool amp_equal(const dtnma_amp_t *a, const dtnma_amp_t *b);

/**
 * Like `amp_equal`, but two ARIs need only identify the same object, whatever parameters they have
 * or lack. This is how an agent looks an object up, so either may also be the value of a TNV.
 */
bool amp_equal_ignoring_parameters(const dtnma_amp_t *a, const dtnma_amp_t *b);

/**
 * Stores a hash that equal values share. It has no secret key, and may differ between releases and
 * machines, so it is not for storing.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t amp_hash(const dtnma_amp_t *value, uint64_t *out);

/**
 * Like `amp_hash`, for `amp_equal_ignoring_parameters`.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t amp_hash_ignoring_parameters(const dtnma_amp_t *value, uint64_t *out);

/**
 * Frees a root and every handle into it. For NULL, and for a value in a caller's block, it does
 * nothing.
 */
void amp_free(dtnma_amp_t *value);
DTNMA_FREED_BY(dtnma_amp_t, amp_free)

/* ----------------------------------------------------------------------------------------------
 * 10.2 Getters for kinds and types, for TNVs, and for the members of any structure
 * ---------------------------------------------------------------------------------------------- */

/**
 * Stores which structure it is, from `DTNMA_AMP_GROUP` to `_TBR`. A member of a TNVC is always
 * `DTNMA_AMP_TNV`.
 *
 * Errors: only `DTNMA_ERR_ARGUMENT` for NULL.
 */
dtnma_status_t amp_get_kind(const dtnma_amp_t *value, uint32_t *out);

/** A constant. */
#define DTNMA_AMP_TYPE_CONST 0
/** A control. */
#define DTNMA_AMP_TYPE_CTRL 1
/** Externally defined data. */
#define DTNMA_AMP_TYPE_EDD 2
/** A literal. */
#define DTNMA_AMP_TYPE_LIT 3
/** A macro. */
#define DTNMA_AMP_TYPE_MAC 4
/** An operator. */
#define DTNMA_AMP_TYPE_OPER 5
/** A report. */
#define DTNMA_AMP_TYPE_RPT 6
/** A report template. */
#define DTNMA_AMP_TYPE_RPTT 7
/** A state-based rule. */
#define DTNMA_AMP_TYPE_SBR 8
/** A table. */
#define DTNMA_AMP_TYPE_TBL 9
/** A table template. */
#define DTNMA_AMP_TYPE_TBLT 10
/** A time-based rule. */
#define DTNMA_AMP_TYPE_TBR 11
/** A variable. */
#define DTNMA_AMP_TYPE_VAR 12
/** A truth value. */
#define DTNMA_AMP_TYPE_BOOL 16
/** An unsigned integer of 8 bits. */
#define DTNMA_AMP_TYPE_BYTE 17
/** Text. */
#define DTNMA_AMP_TYPE_STR 18
/** A signed integer of 32 bits. */
#define DTNMA_AMP_TYPE_INT 19
/** An unsigned integer of 32 bits. */
#define DTNMA_AMP_TYPE_UINT 20
/** A signed integer of 64 bits. */
#define DTNMA_AMP_TYPE_VAST 21
/** An unsigned integer of 64 bits. */
#define DTNMA_AMP_TYPE_UVAST 22
/** A float of 32 bits. */
#define DTNMA_AMP_TYPE_REAL32 23
/** A float of 64 bits. */
#define DTNMA_AMP_TYPE_REAL64 24
/** A time, relative or absolute. */
#define DTNMA_AMP_TYPE_TV 32
/** A timestamp. */
#define DTNMA_AMP_TYPE_TS 33
/** A type, a name and a value. No value has this type. */
#define DTNMA_AMP_TYPE_TNV 34
/** A collection of TNVs. */
#define DTNMA_AMP_TYPE_TNVC 35
/** A literal, or the identifier of an object. */
#define DTNMA_AMP_TYPE_ARI 36
/** A collection of ARIs. */
#define DTNMA_AMP_TYPE_AC 37
/** An expression. */
#define DTNMA_AMP_TYPE_EXPR 38
/** A byte string. */
#define DTNMA_AMP_TYPE_BYTESTR 39
/** Stands for the type of a TNV that has none. It is never on the wire. */
#define DTNMA_AMP_TYPE_NONE 255
/** Joined by `|` to a primitive type, has a builder add a literal ARI rather than a TNV. */
#define DTNMA_AMP_AS_LITERAL 256

/**
 * Stores a `DTNMA_AMP_TYPE_` constant: the type of a TNV, which may be `_NONE`; the primitive type
 * of a literal; or the type of the object that an ARI identifies.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_type(const dtnma_amp_t *value, uint32_t *out);

/**
 * Borrows the name of a TNV: UTF-8, NUL-terminated. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` if it has none.
 */
dtnma_status_t amp_get_name(const dtnma_amp_t *value, const char **out, size_t *len);

/**
 * Borrows the value of a TNV: the structure that it holds, or for a scalar or an untyped value the
 * TNV itself. For a VAR it is the TNV.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` if a TNV has no value.
 */
dtnma_status_t amp_get_value(const dtnma_amp_t *value, const dtnma_amp_t **out);

/**
 * Stores how many items a structure has: the members of a TNVC or AC, the parameters of an
 * object's ARI, the terms of an EXPR, the entries of a RPT, the rows of a TBL, the ARIs of a RPTT
 * or MAC, the action of a rule, the controls, reports or tables of a message, or the messages of a
 * group.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_count(const dtnma_amp_t *value, size_t *out);

/**
 * Borrows one of the items that `amp_get_count` counts, in constant time.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
 */
dtnma_status_t amp_get_item(const dtnma_amp_t *value, size_t index, const dtnma_amp_t **out);

/**
 * Borrows the first TNV of that name among the items, in linear time. Case counts.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND`.
 */
dtnma_status_t amp_find(const dtnma_amp_t *value, const char *name, size_t len,
                        const dtnma_amp_t **out);

/**
 * Borrows the TNVC or AC that holds the items, as a structure of its own.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` if there is none, as for an ARI without parameters. That is
 * another ARI than one with an empty TNVC.
 */
dtnma_status_t amp_get_collection(const dtnma_amp_t *value, const dtnma_amp_t **out);

/**
 * Stores whether the draft dialect writes a TNVC in the mixed form. It must if the members differ
 * in what they have, and does if it was read or built so.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_mixed(const dtnma_amp_t *value, bool *out);

/**
 * Borrows a cell of a TBL as a TNV, in constant time.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` outside the table.
 */
dtnma_status_t amp_get_cell(const dtnma_amp_t *value, size_t row, size_t column,
                            const dtnma_amp_t **out);

/* ----------------------------------------------------------------------------------------------
 * 10.3 Getters for literals and for the values of TNVs
 * ---------------------------------------------------------------------------------------------- */

/**
 * Stores the BOOL of a literal or a TNV. Like the other getters of scalars, it also takes an
 * untyped value whose CBOR item fits.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_bool(const dtnma_amp_t *value, bool *out);

/**
 * Stores an integer of any type from BYTE to UVAST as a `uint8_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t amp_get_uint8(const dtnma_amp_t *value, uint8_t *out);

/**
 * Stores an integer of any type from BYTE to UVAST as an `int32_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t amp_get_int32(const dtnma_amp_t *value, int32_t *out);

/**
 * Stores an integer of any type from BYTE to UVAST as a `uint32_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t amp_get_uint32(const dtnma_amp_t *value, uint32_t *out);

/**
 * Stores an integer of any type from BYTE to UVAST as an `int64_t`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t amp_get_int64(const dtnma_amp_t *value, int64_t *out);

/**
 * Stores an integer of any type from BYTE to UVAST as a `uint64_t`. A TV or TS has `amp_get_time`.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_RANGE` if it does not fit.
 */
dtnma_status_t amp_get_uint64(const dtnma_amp_t *value, uint64_t *out);

/**
 * Stores a REAL32.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_real32(const dtnma_amp_t *value, float *out);

/**
 * Stores a REAL64 or a REAL32.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_real64(const dtnma_amp_t *value, double *out);

/**
 * Borrows a STR. It is NUL-terminated, and may also hold NULs. It is UTF-8 if it was read in the
 * draft dialect; ION sends any bytes. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_text(const dtnma_amp_t *value, const char **out, size_t *len);

/**
 * Borrows a BYTESTR. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_bytes(const dtnma_amp_t *value, const uint8_t **out, size_t *len);

/**
 * Borrows the CBOR item that is the value of a TNV without a type. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_untyped(const dtnma_amp_t *value, const uint8_t **out, size_t *len);

/* ----------------------------------------------------------------------------------------------
 * 10.4 Getters for the ARIs of objects, and for the fields of expressions and definitions
 * ---------------------------------------------------------------------------------------------- */

/** All of an object's ARI but its parameters. */
typedef struct {
    /** A `DTNMA_AMP_TYPE_` constant from `_CONST` to `_VAR`, other than `_LIT`. */
    uint32_t object_type;
    /** Whether it has a nickname. */
    bool has_nickname;
    /** The ADM and collection that hold it. */
    uint64_t nickname;
    /** With a nickname, its position as a CBOR integer; otherwise whatever its issuer chose. */
    const uint8_t *name;
    /** The length of the name. */
    size_t name_len;
    /**
     * Who defined it; NULL for none. An integer shows here as its decimal digits, and
     * `amp_get_issuer_number` tells it from a string.
     */
    const uint8_t *issuer;
    /** The length of the issuer. */
    size_t issuer_len;
    /** What tells it from others of that issuer and name; NULL for none. */
    const uint8_t *tag;
    /** The length of the tag. */
    size_t tag_len;
} dtnma_amp_object_t;

/**
 * Stores which object an ARI identifies, borrowing its strings. A NUL follows each. The parameters
 * are the ARI's items.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`, also for a literal.
 */
dtnma_status_t amp_get_object(const dtnma_amp_t *value, dtnma_amp_object_t *out);

/**
 * Stores the issuer of an object where that is an integer, as in ION 3.6 and 3.7.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`, also if the issuer is a string; `DTNMA_ERR_NOT_FOUND` if the
 * object has none.
 */
dtnma_status_t amp_get_issuer_number(const dtnma_amp_t *value, uint64_t *out);

/** The collection of an ADM's constants. */
#define DTNMA_AMP_COLLECTION_CONST 0
/** The collection of an ADM's controls. */
#define DTNMA_AMP_COLLECTION_CTRL 1
/** The collection of an ADM's externally defined data. */
#define DTNMA_AMP_COLLECTION_EDD 2
/** The collection of an ADM's macros. */
#define DTNMA_AMP_COLLECTION_MAC 3
/** The collection of an ADM's operators. */
#define DTNMA_AMP_COLLECTION_OPER 4
/** The collection of an ADM's report templates. */
#define DTNMA_AMP_COLLECTION_RPTT 5
/** The collection of an ADM's state-based rules. */
#define DTNMA_AMP_COLLECTION_SBR 6
/** The collection of an ADM's table templates. */
#define DTNMA_AMP_COLLECTION_TBLT 7
/** The collection of an ADM's time-based rules. */
#define DTNMA_AMP_COLLECTION_TBR 8
/** The collection of an ADM's variables. */
#define DTNMA_AMP_COLLECTION_VAR 9
/** The collection of an ADM's name, version and the like, which are addressed as constants. */
#define DTNMA_AMP_COLLECTION_METADATA 10

/**
 * Stores the ADM number, the `DTNMA_AMP_COLLECTION_` constant and the position of an ADM's object.
 * Any of the three pointers may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` unless the ARI has a nickname that fits
 * its type, and a position as its name.
 */
dtnma_status_t amp_get_adm_object(const dtnma_amp_t *value, uint64_t *adm, uint32_t *collection,
                                  uint64_t *position);

/**
 * Borrows the ARI that heads a structure: the template of a RPT or TBL, or the ID of a RPTT, MAC,
 * VAR, SBR or TBR.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_id(const dtnma_amp_t *value, const dtnma_amp_t **out);

/**
 * Stores the `DTNMA_AMP_TYPE_` constant of the result of an EXPR.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_result_type(const dtnma_amp_t *value, uint32_t *out);

/**
 * Borrows the EXPR of an SBR.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_condition(const dtnma_amp_t *value, const dtnma_amp_t **out);

/**
 * Stores the seconds between the runs of a TBR.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_period(const dtnma_amp_t *value, uint64_t *out);

/**
 * Stores how often an SBR may be evaluated; 0 for no limit.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_max_evaluations(const dtnma_amp_t *value, uint64_t *out);

/**
 * Stores how often an SBR or a TBR may run its action; 0 for no limit.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_max_firings(const dtnma_amp_t *value, uint64_t *out);

/* ----------------------------------------------------------------------------------------------
 * 10.5 The builder, and the calls that add a value whole
 * ---------------------------------------------------------------------------------------------- */

/**
 * Builds one AMP structure at a time: add, open, close, and check once at `amp_builder_finish`. It
 * copies all that it is given, and belongs to one thread at a time.
 *
 * What a structure holds follows its `_open_` call in the order of the wire. Where that ends with
 * a TNVC or an AC, the members follow directly. Within a TNVC or a VAR, a scalar or a structure
 * becomes a TNV of its own type; where only an ARI can stand, a scalar becomes a literal.
 *
 * The first failure sticks: later calls do nothing and return it too, so their statuses can be
 * ignored. Every call can fail with `DTNMA_ERR_NO_MEMORY`, with `DTNMA_ERR_LIMIT` when it nests
 * too deep, with `DTNMA_ERR_INVALID` for a value that is not of its TNV's type, and with
 * `DTNMA_ERR_ARGUMENT` when it comes out of order or with an unknown constant.
 */
typedef struct dtnma_amp_builder dtnma_amp_builder_t;

/**
 * Makes a builder with the context's memory and nesting limit. The caller frees it with
 * `amp_builder_free`. Times are given to it as the numbers that `dialect` has for them; the values
 * that it makes can be written in any dialect, whose rules apply then.
 *
 * Errors: `DTNMA_ERR_NO_MEMORY`; `DTNMA_ERR_ARGUMENT` for an unknown dialect.
 */
dtnma_status_t amp_builder_new(const dtnma_ctx_t *ctx, uint32_t dialect, dtnma_amp_builder_t **out);

/**
 * Hands over the value, which the caller frees with `amp_free`. Whether or not that succeeds, the
 * builder is then empty and ready for another value.
 *
 * Errors: the first failure of any call, with the number of calls before that one as its offset;
 * `DTNMA_ERR_ARGUMENT` if a structure is still open, or nothing was added.
 */
dtnma_status_t amp_builder_finish(dtnma_amp_builder_t *builder, dtnma_amp_t **out,
                                  dtnma_error_t *err);

/**
 * Writes the value in the builder, as `amp_encode` would in the builder's dialect, and empties the
 * builder. That keeps its memory, so a loop that builds and sends stops allocating.
 *
 * After a call that asks for the size, or whose buffer is too small, the value is still there.
 *
 * Errors: those of `amp_builder_finish` and of `amp_encode`.
 */
dtnma_status_t amp_builder_encode(dtnma_amp_builder_t *builder, uint8_t *buf, size_t cap,
                                  size_t *len, dtnma_error_t *err)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 2, 3);

/** Frees a builder, and any value that it has not handed over. For NULL it does nothing. */
void amp_builder_free(dtnma_amp_builder_t *builder);
DTNMA_FREED_BY(dtnma_amp_builder_t, amp_builder_free)

/**
 * Adds a truth value, as `DTNMA_AMP_TYPE_BOOL`. Here and for the other scalars,
 * `DTNMA_AMP_AS_LITERAL` may be joined to the type.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type.
 */
dtnma_status_t amp_builder_add_bool(dtnma_amp_builder_t *builder, uint32_t type_code, bool value);

/**
 * Adds an integer, as `DTNMA_AMP_TYPE_BYTE`, `_INT`, `_UINT`, `_VAST`, `_UVAST`, `_TV` or `_TS`.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type, or a time as a literal; `DTNMA_ERR_RANGE` if it
 * does not fit.
 */
dtnma_status_t amp_builder_add_int(dtnma_amp_builder_t *builder, uint32_t type_code, int64_t value);

/**
 * Like `amp_builder_add_int`, for an unsigned argument.
 *
 * Errors: those of `amp_builder_add_int`.
 */
dtnma_status_t amp_builder_add_uint(dtnma_amp_builder_t *builder, uint32_t type_code,
                                    uint64_t value);

/**
 * Adds a float, as `DTNMA_AMP_TYPE_REAL64`, or `_REAL32`, which rounds it.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type; `DTNMA_ERR_RANGE` if a REAL32 overflows.
 */
dtnma_status_t amp_builder_add_real(dtnma_amp_builder_t *builder, uint32_t type_code, double value);

/**
 * Adds text, as `DTNMA_AMP_TYPE_STR`. The draft dialect will write it only if it is UTF-8.
 *
 * Errors: `DTNMA_ERR_INVALID` for any other type.
 */
dtnma_status_t amp_builder_add_text(dtnma_amp_builder_t *builder, uint32_t type_code,
                                    const char *text, size_t len);

/**
 * Adds a BYTESTR. With a length of 0, `bytes` may be NULL.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` where only an ARI can stand.
 */
dtnma_status_t amp_builder_add_bytes(dtnma_amp_builder_t *builder, const uint8_t *bytes,
                                     size_t len)
    DTNMA_READS(bytes, len, 2, 3);

/**
 * Adds a TNV without a type, or the value of one. Only the draft dialect has these.
 *
 * Errors: an input error unless `item` is one canonical CBOR item without tags.
 */
dtnma_status_t amp_builder_add_untyped(dtnma_amp_builder_t *builder, const uint8_t *item,
                                       size_t len)
    DTNMA_READS(item, len, 2, 3);

/**
 * Adds the ARI of an object, without parameters.
 *
 * Errors: `DTNMA_ERR_INVALID` for a type that no object has.
 */
dtnma_status_t amp_builder_add_object(dtnma_amp_builder_t *builder,
                                      const dtnma_amp_object_t *object);

/**
 * Like `amp_builder_add_object`, with an integer in place of `object->issuer`, as ION 3.6 and 3.7
 * have it.
 *
 * Errors: those of `amp_builder_add_object`.
 */
dtnma_status_t amp_builder_add_object_issued_by(dtnma_amp_builder_t *builder,
                                                const dtnma_amp_object_t *object, uint64_t issuer);

/**
 * Like `amp_builder_add_object`, for the one at `position` in a `DTNMA_AMP_COLLECTION_` of the ADM
 * that has the number `adm`.
 *
 * Errors: `DTNMA_ERR_RANGE` if the nickname would not fit 64 bits.
 */
dtnma_status_t amp_builder_add_adm_object(dtnma_amp_builder_t *builder, uint64_t adm,
                                          uint32_t collection, uint64_t position);

/**
 * Adds a copy of a structure, or of one within another.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_add_value(dtnma_amp_builder_t *builder, const dtnma_amp_t *value);

/**
 * Adds a copy of each item that `amp_get_item` gives for `value`.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_add_items(dtnma_amp_builder_t *builder, const dtnma_amp_t *value);

/**
 * Adds the name of a manager to a report set or a table set, before its first report or table.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_add_recipient(dtnma_amp_builder_t *builder, const char *name,
                                         size_t len);

/* ----------------------------------------------------------------------------------------------
 * 10.6 The builder's calls that open and close structures
 * ---------------------------------------------------------------------------------------------- */

/**
 * Opens the ARI of an object, whose parameters follow. If none do, it has an empty TNVC of them,
 * as ION's operators need.
 *
 * Errors: those of `amp_builder_add_object`.
 */
dtnma_status_t amp_builder_open_object(dtnma_amp_builder_t *builder,
                                       const dtnma_amp_object_t *object);

/**
 * Like `amp_builder_open_object`, with an integer in place of `object->issuer`, as ION 3.6 and 3.7
 * have it.
 *
 * Errors: those of `amp_builder_open_object`.
 */
dtnma_status_t amp_builder_open_object_issued_by(dtnma_amp_builder_t *builder,
                                                 const dtnma_amp_object_t *object, uint64_t issuer);

/**
 * Like `amp_builder_open_object`, for an object given as for `amp_builder_add_adm_object`.
 *
 * Errors: those of `amp_builder_add_adm_object`.
 */
dtnma_status_t amp_builder_open_adm_object(dtnma_amp_builder_t *builder, uint64_t adm,
                                           uint32_t collection, uint64_t position);

/**
 * Opens a TNV, whose value may follow. The type may be `DTNMA_AMP_TYPE_NONE`, and `name` may be
 * NULL. It is needed only for a name, for no value, or for an ARI as a value of its own type
 * rather than of type ARI.
 *
 * Errors: `DTNMA_ERR_INVALID` for the type TNV, or a name that is not UTF-8.
 */
dtnma_status_t amp_builder_open_tnv(dtnma_amp_builder_t *builder, uint32_t type_code,
                                    const char *name, size_t len);

/**
 * Opens a TNVC, whose members follow.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_tnvc(dtnma_amp_builder_t *builder);

/**
 * Has the draft dialect write the TNVC that is being filled in the mixed form, even if its members
 * are all alike.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_set_mixed(dtnma_amp_builder_t *builder);

/**
 * Opens an AC, whose ARIs follow.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_ac(dtnma_amp_builder_t *builder);

/**
 * Opens an EXPR with a `DTNMA_AMP_TYPE_` as its result. Its operands and operators follow in
 * postfix order.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_expr(dtnma_amp_builder_t *builder, uint32_t result_type);

/**
 * Opens a RPT that has no time of its own. Its template follows, and then its entries.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_rpt(dtnma_amp_builder_t *builder);

/**
 * Like `amp_builder_open_rpt`, with the time at which it was made. In every dialect but the draft's a time of 0
 * is none.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_rpt_at(dtnma_amp_builder_t *builder, uint64_t time);

/**
 * Opens a TBL. Its template follows, and then a TNVC for each row.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_tbl(dtnma_amp_builder_t *builder);

/**
 * Opens a RPTT. Its ID follows, and then the ARIs that it reports.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_rptt(dtnma_amp_builder_t *builder);

/**
 * Opens a MAC. Its ID follows, and then the ARIs that it runs.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_mac(dtnma_amp_builder_t *builder);

/**
 * Opens a VAR. Its ID follows, and then its value.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_var(dtnma_amp_builder_t *builder);

/**
 * Opens an SBR. Its ID follows, then its condition, and then the ARIs of its action. A limit of 0
 * is none.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_sbr(dtnma_amp_builder_t *builder, uint64_t start,
                                    uint64_t max_evaluations, uint64_t max_firings);

/**
 * Opens a TBR. Its ID follows, and then the ARIs of its action. A limit of 0 is none.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_tbr(dtnma_amp_builder_t *builder, uint64_t start, uint64_t period,
                                    uint64_t max_firings);

/** The sender of a message wants a report of success. */
#define DTNMA_AMP_FLAG_ACK 8
/** The sender of a message wants a report of failure. */
#define DTNMA_AMP_FLAG_NACK 16
/** An access control list follows the body of a message. ION sends none, whatever this says. */
#define DTNMA_AMP_FLAG_ACL 32

/**
 * Opens a message that registers an agent. Nothing follows but its close. Here and for the other
 * messages, `flags` is 0 or `DTNMA_AMP_FLAG_` bits.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_register_agent(dtnma_amp_builder_t *builder, uint32_t flags,
                                               const char *agent, size_t len);

/**
 * Opens a message whose recipients follow, and then its reports.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_report_set(dtnma_amp_builder_t *builder, uint32_t flags);

/**
 * Opens a message whose controls and macros follow, to be run at `start`.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_perform_control(dtnma_amp_builder_t *builder, uint32_t flags,
                                                uint64_t start);

/**
 * Opens a message whose recipients follow, and then its tables.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_table_set(dtnma_amp_builder_t *builder, uint32_t flags);

/**
 * Opens a group, whose messages follow.
 *
 * Errors: those of every builder call.
 */
dtnma_status_t amp_builder_open_group(dtnma_amp_builder_t *builder, uint64_t time);

/**
 * Closes what was opened last.
 *
 * Errors: `DTNMA_ERR_INVALID` for a structure that lacks a field, a TNV that has nothing, or a
 * mixed TNVC with a member that has no type.
 */
dtnma_status_t amp_builder_close(dtnma_amp_builder_t *builder);

/**
 * Closes a message that has `DTNMA_AMP_FLAG_ACL`, with the octets of its access control list. Only
 * the draft dialect has these.
 *
 * Errors: `DTNMA_ERR_INVALID` without that flag.
 */
dtnma_status_t amp_builder_close_with_trailer(dtnma_amp_builder_t *builder, const uint8_t *trailer,
                                              size_t len)
    DTNMA_READS(trailer, len, 2, 3);

/* ----------------------------------------------------------------------------------------------
 * 10.7 Getters for messages, and for times wherever they stand
 * ---------------------------------------------------------------------------------------------- */

/**
 * Stores a time as the number that `dialect` has for it: a TV or TS, the time of a group or a RPT,
 * or the start of a rule or of a message's controls.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` for a RPT that has no time of its own;
 * `DTNMA_ERR_UNREPRESENTABLE` if `dialect` has no number for the time.
 */
dtnma_status_t amp_get_time(const dtnma_amp_t *value, uint32_t dialect, uint64_t *out);

/**
 * Like `amp_get_time` for a RPT, but one without a time has that of the group that carried it.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_UNREPRESENTABLE`.
 */
dtnma_status_t amp_get_report_time(const dtnma_amp_t *report, const dtnma_amp_t *group,
                                   uint32_t dialect, uint64_t *out);

/** The opcode by which an agent announces itself. */
#define DTNMA_AMP_REGISTER_AGENT 0
/** The opcode by which an agent sends reports. */
#define DTNMA_AMP_REPORT_SET 1
/** The opcode by which a manager has controls run. */
#define DTNMA_AMP_PERFORM_CONTROL 2
/** The opcode by which an agent sends tables. */
#define DTNMA_AMP_TABLE_SET 3

/**
 * Stores the opcode of a message, from `DTNMA_AMP_REGISTER_AGENT` to `_TABLE_SET`, and its
 * `DTNMA_AMP_FLAG_` bits, with the two reserved bits that ION carries through. Either pointer may
 * be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_header(const dtnma_amp_t *value, uint32_t *opcode, uint32_t *flags);

/**
 * Borrows the address of the agent that a message registers, NUL-terminated. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_agent(const dtnma_amp_t *value, const char **out, size_t *len);

/**
 * Stores how many recipients a report set or a table set has.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`.
 */
dtnma_status_t amp_get_recipient_count(const dtnma_amp_t *value, size_t *out);

/**
 * Borrows the name of a recipient, NUL-terminated, in constant time. `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` past the end.
 */
dtnma_status_t amp_get_recipient(const dtnma_amp_t *value, size_t index, const char **out,
                                 size_t *len);

/**
 * Borrows the access control list after the body of a message, to which the draft gives no format.
 * `len` may be NULL.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_NOT_FOUND` if it has none.
 */
dtnma_status_t amp_get_trailer(const dtnma_amp_t *value, const uint8_t **out, size_t *len);

/* ----------------------------------------------------------------------------------------------
 * 10.8 The operators' text form, and matching by pattern
 *
 * Both take their names from a registry.
 * ---------------------------------------------------------------------------------------------- */

/**
 * Reads the text form of a `kind`, usually `DTNMA_AMP_ARI`, such as
 * `ari:/IANA:amp_agent/CTRL.reset_counts`. The caller frees `*out` with `amp_free`. `registry` may
 * be NULL if the text names no ADM. Times are numbers in the epoch of `dialect`, whose rules apply
 * only when the value is encoded.
 *
 * Errors: any input error; `DTNMA_ERR_NOT_FOUND` for an unknown ADM or object;
 * `DTNMA_ERR_WRONG_TYPE` for a message or a group, which have no text form.
 */
dtnma_status_t amp_parse(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                         uint32_t dialect, uint32_t kind, const char *text, size_t len,
                         dtnma_amp_t **out, dtnma_error_t *err);

/**
 * Writes the text form, which `amp_parse` reads back as an equal value. It is UTF-8 without
 * control characters. What `registry` does not know, or all if it is NULL, is given by number. No
 * option of `ctx` has an effect at present.
 *
 * Errors: `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_WRONG_TYPE` for a message or a group;
 * `DTNMA_ERR_UNREPRESENTABLE` for a time that `dialect` has no number for.
 */
dtnma_status_t amp_format(const dtnma_ctx_t *ctx, const dtnma_registry_t *registry,
                          uint32_t dialect, const dtnma_amp_t *value, char *buf, size_t cap,
                          size_t *len)
    DTNMA_WRITES_UNLESS_NULL(buf, cap, 5, 6);

/**
 * Whether a legacy ARI is an object that fits a pattern `ari://adm/type/object`, whatever its
 * parameters, issuer and tag. It never allocates. False if `pattern` or `ari` is NULL.
 *
 * The ADM and the object match by number, and by name if `registry`, which may be NULL, knows
 * them. The type matches by its name, by its `DTNMA_AMP_TYPE_` code, and by its `DTNMA_TYPE_` code
 * if it has one. An object without a nickname is in no ADM, and has its own name.
 */
bool amp_pattern_match(const dtnma_registry_t *registry, const dtnma_pattern_t *pattern,
                       const dtnma_amp_t *ari);

/* ----------------------------------------------------------------------------------------------
 * 10.9 Arithmetic on nicknames and times, and the names of types
 * ---------------------------------------------------------------------------------------------- */

/**
 * Stores the nickname of a `DTNMA_AMP_COLLECTION_` of the ADM that has the number `adm`.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown collection; `DTNMA_ERR_RANGE` beyond 64 bits.
 */
dtnma_status_t amp_nickname_join(uint64_t adm, uint32_t collection, uint64_t *out);

/**
 * Stores the ADM number and the `DTNMA_AMP_COLLECTION_` constant of a nickname. Either pointer may
 * be NULL.
 *
 * Errors: `DTNMA_ERR_INVALID` if the collection number is reserved.
 */
dtnma_status_t amp_nickname_split(uint64_t nickname, uint64_t *adm, uint32_t *collection);

/**
 * Stores whether a number is a relative time in a dialect: below 558230400 in the draft, below
 * 1504915200 for ION 4.1, and below 1347148800 for ION 3.6 and 3.7.
 *
 * dtnma-tools counts in three ways. Here and in the next two functions its dialect stands for that
 * of groups, reports and rules, from 2017-09-09. Its TVs and TSs count as in `DTNMA_AMP_ION`.
 *
 * Errors: `DTNMA_ERR_ARGUMENT` for an unknown dialect.
 */
dtnma_status_t amp_time_is_relative(uint32_t dialect, uint64_t time, bool *out);

/**
 * Stores the Unix time of a time in a dialect. A relative time counts from the Unix time `event`.
 *
 * Errors: `DTNMA_ERR_RANGE` beyond 64 bits.
 */
dtnma_status_t amp_time_to_unix(uint32_t dialect, uint64_t time, uint64_t event, uint64_t *out);

/**
 * Stores the absolute time that a dialect has for a Unix time.
 *
 * Errors: `DTNMA_ERR_RANGE` before the numbers of relative times end: on 2012-09-09 for ION 3.6
 * and 3.7, and else on 2017-09-09.
 */
dtnma_status_t amp_time_from_unix(uint32_t dialect, uint64_t unix_time, uint64_t *out);

/**
 * The name of a `DTNMA_AMP_TYPE_` constant in upper case, in static storage. NULL for `_NONE` and
 * for a reserved code.
 */
const char *amp_type_name(uint32_t code);

/**
 * Stores the `DTNMA_AMP_TYPE_` constant of a name in any case.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND`.
 */
dtnma_status_t amp_type_from_name(const char *name, size_t len, uint32_t *out);

/* ----------------------------------------------------------------------------------------------
 * 10.10 Taking a group or a set apart
 *
 * A fault then costs only the message, report or table that it is in.
 * ---------------------------------------------------------------------------------------------- */

/** Parts that follow one another, and are still encoded. They lie in the caller's input. */
typedef struct {
    /** `DTNMA_AMP_MESSAGE`, `DTNMA_AMP_RPT` or `DTNMA_AMP_TBL`; 0 for recipients. */
    uint32_t kind;
    /** How many the input says that there are. */
    size_t count;
    /** The input from the next part on. */
    const uint8_t *rest;
    /** Its length. */
    size_t rest_len;
} dtnma_amp_parts_t;

/** What a group, a report set or a table set says before its members. */
typedef struct {
    /** The time of a group, as the number on the wire; 0 for a set. */
    uint64_t time;
    /** The recipients of a set, all of which are there. A group has none. */
    dtnma_amp_parts_t recipients;
    /** The messages, reports or tables, of which nothing has been checked. */
    dtnma_amp_parts_t members;
} dtnma_amp_frame_t;

/**
 * Reads the frame of a `DTNMA_AMP_GROUP`, or of a `DTNMA_AMP_MESSAGE` that is a report set or a
 * table set. It does not allocate.
 *
 * Errors: any input error; `DTNMA_ERR_WRONG_TYPE` for another message; `DTNMA_ERR_ARGUMENT` for
 * another kind.
 */
dtnma_status_t amp_split(uint32_t dialect, uint32_t kind, const uint8_t *buf, size_t len,
                         dtnma_amp_frame_t *out, dtnma_error_t *err)
    DTNMA_READS(buf, len, 3, 4);

/**
 * Borrows the bytes of the next part, and advances `parts`. A message, a report or a table is then
 * ready for `amp_decode`, and a recipient is its name, without a NUL.
 *
 * A report or a table has no length on the wire, so it is read to its end, in memory from the
 * context. That passes over the faults that leave the layout clear, such as a number beyond its
 * type or an ARI of a reserved type. After a failure no later part can be found.
 *
 * Errors: `DTNMA_ERR_NOT_FOUND` after the last part; those of `amp_decode`, with an offset from
 * `rest`.
 */
dtnma_status_t amp_take_part(const dtnma_ctx_t *ctx, uint32_t dialect, dtnma_amp_parts_t *parts,
                             const uint8_t **bytes, size_t *len, dtnma_error_t *err);

/* ----------------------------------------------------------------------------------------------
 * 10.11 Many legacy AMP values in one call: a report's entries, a table's row or a control's parameters
 * ---------------------------------------------------------------------------------------------- */

/**
 * An item with its type and, if it is a scalar, its value. Of the values, only the one that `type_code`
 * names is set; the others are 0.
 */
typedef struct {
    /** The item, as `amp_get_item` gives it. */
    const dtnma_amp_t *item;
    /** What `amp_get_type` gives for it, or else `DTNMA_AMP_TYPE_NONE`. */
    uint32_t type_code;
    /** False for a structure, and for a TNV that has no value or no type. */
    bool is_scalar;
    /** A BYTE, UINT or UVAST; a BOOL as 0 or 1; a TV or TS as the dialect's number. */
    uint64_t uint_value;
    /** An INT or VAST. */
    int64_t int_value;
    /** A REAL32 or REAL64. */
    double real_value;
    /** A STR or BYTESTR, which is borrowed. A NUL follows it. */
    const uint8_t *bytes;
    /** The length of the bytes. */
    size_t len;
} dtnma_amp_scalar_t;

/**
 * Stores up to `cap` of the items that `amp_get_count` counts, from the one at `first` on, each with
 * its type and its value. `*count` says how many it stored, which is 0 past the end.
 *
 * Errors: `DTNMA_ERR_WRONG_TYPE`; `DTNMA_ERR_UNREPRESENTABLE` for a time that `dialect` has no number
 * for, after the `*count` items before it.
 */
dtnma_status_t amp_get_scalars(const dtnma_amp_t *value, uint32_t dialect, size_t first,
                               dtnma_amp_scalar_t *out, size_t cap, size_t *count)
    DTNMA_WRITES(out, cap, 4, 5);

#ifdef __cplusplus
}
#endif

#if !defined(DTNMA_NO_HINTS) && defined(__clang__)
#pragma clang diagnostic pop
#endif
#undef DTNMA_READS
#undef DTNMA_WRITES
#undef DTNMA_WRITES_UNLESS_NULL
#undef DTNMA_FREED_BY

#endif /* DTNMA_ARI_H */
