#include "release.h"

#include "structures.h"

/* These tell releases apart by being there or not. A preloaded adapter is also loaded into the
 * programs that an agent starts, which have none of them. */
extern void amp_tv_serialize(void) __attribute__((weak));
#pragma weak msg_grp_create
#pragma weak msg_tbl_create

#define SERVED "It serves ION 3.7.1 to 4.1.3, built with AMP_VERSION 8."

static size_t release_table_text_size = NEWER_TABLE_TEXT_SIZE;

size_t table_text_size(void)
{
    return TABLE_TEXT_SIZE > 0 ? TABLE_TEXT_SIZE : release_table_text_size;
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
    if (msg_grp_create && is_before_4_1_2())
        release_table_text_size = OLDER_TABLE_TEXT_SIZE;
}
