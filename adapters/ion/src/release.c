#include "release.h"

#include "settings.h"
#include "specimen.h"
#include "structures.h"

/* These tell releases apart by being there or not. A preloaded adapter is also loaded into the
 * programs that an agent starts, which have none of them. */
extern void amp_tv_serialize(void) __attribute__((weak));
#pragma weak msg_grp_create
#pragma weak msg_tbl_create

#define SERVED "It serves ION 3.7.1 to 4.2.0, built with AMP_VERSION 8."

static size_t release_table_text_size = NEWER_TABLE_TEXT_SIZE;

size_t table_text_size(void)
{
    return TABLE_TEXT_SIZE > 0 ? TABLE_TEXT_SIZE : release_table_text_size;
}

/* Room for a structure that may be far larger in the running ION than in the adapter's headers. */
typedef union {
    tnvc_t tnvc;
    ari_t ari;
    ctrl_t control;
    uint8_t bytes[4096];
} specimen_t;

static specimen_t *blank(specimen_t *specimen)
{
    return memset(specimen, UNWRITTEN, sizeof *specimen);
}

/* ION fills in three structures, none of which needs its memory. Nearly every other one holds a
 * vector, with a ResourceLock in it, or an ARI or an endpoint name. */
static bool has_own_layout(void)
{
    const eid_t caller = {"ipn:1234567.890"};
    specimen_t specimen;

    tnvc_init(&blank(&specimen)->tnvc, 0);
    if (written_size(&specimen, sizeof specimen) != sizeof specimen.tnvc)
        return false;
    ari_init(&blank(&specimen)->ari);
    if (written_size(&specimen, sizeof specimen) != sizeof specimen.ari)
        return false;
    ctrl_set_exec(&blank(&specimen)->control, INT32_MAX, caller);
    return specimen.control.start == INT32_MAX &&
           !memcmp(&specimen.control.caller, &caller, sizeof caller);
}

/* An empty TNVC is 00 on the adapter's wire, and the empty array 80 on the older one. */
static bool has_own_wire(void)
{
    uint8_t written[8] = {0xff};
    tnvc_t empty = {{0}};
    QCBOREncodeContext encoder;
    QCBOREncode_Init(&encoder, (UsefulBuf){written, sizeof written});
    return tnvc_serialize(&encoder, &empty) == AMP_OK && written[0] == 0x00;
}

/* ION 4.1.2 moved the bound of relative times from 2012 to 2017, and doubled the table's buffer.
 * A time between the two is a date before that release, and a delay from it on. */
static bool is_before_4_1_2(void)
{
    const time_t in_2014 = 1400000000;
    ctrl_t control = {0};
    ctrl_set_exec(&control, in_2014, (eid_t){{0}});
    return control.start == in_2014;
}

static bool is_store_reached;

void note_store_reached(void)
{
    is_store_reached = true;
}

/* The programs call the functions for the wire, but libamp calls those for the store itself. Asked
 * to store no variable, it calls the writer and then does nothing. */
static bool is_store_replaced(void)
{
    db_persist_var(NULL);
    return is_store_reached;
}

static bool is_agent_or_manager(void)
{
#ifdef __GLIBC__
    extern char *program_invocation_short_name;
    return !strcmp(program_invocation_short_name, "nm_agent") ||
           !strcmp(program_invocation_short_name, "nm_mgr");
#else
    return false;
#endif
}

/* Why the adapter must not run in this program, or NULL. */
static const char *objection(void)
{
    if (amp_tv_serialize)
        return "this program is of dtnma-tools 1, whose structures and times are not ION's";
    if (!msg_grp_create)
        return is_agent_or_manager() ? "this program has no shared libamp, so nothing would be "
                                       "replaced. It is linked statically, or older than ION 3.7.1"
                                     : NULL;
    if (!msg_tbl_create)
        return "this ION is 3.7.0 or older, and has the wire of AMP_VERSION 6";
    if (!has_own_layout())
        return "this ION's structures differ from those that the adapter was built for, as when "
               "ResourceLock grew in ION 4.1.4. Build it again, with this ION's source as "
               "ION_SOURCE_DIR and its macros as ION_DEFINITIONS";
    return has_own_wire() ? NULL : "this ION was built for the wire of AMP_VERSION 6";
}

/* ION's log is not open yet. */
__attribute__((constructor)) static void check_release(void)
{
    const char *reason = objection();
    if (reason) {
        fprintf(stderr, "dtnma_ari: the ION adapter stops: %s. " SERVED "\n", reason);
        exit(EXIT_FAILURE);
    }
    if (!msg_grp_create)
        return;

    const char *bad_setting = apply_settings();
    if (bad_setting) {
        fprintf(stderr, "dtnma_ari: the ION adapter stops: %s must be on or off.\n", bad_setting);
        exit(EXIT_FAILURE);
    }
    if (is_before_4_1_2())
        release_table_text_size = OLDER_TABLE_TEXT_SIZE;
    if (!is_store_replaced())
        fputs("dtnma_ari: libamp binds its own functions, as under -Bsymbolic-functions, so the "
              "store keeps ION's codec and its limits. A stored rule with a REAL32 then crashes "
              "the next start. Link libamp without that option.\n", stderr);
}
