/* Changed and nested messages, through the adapter and through ION's own codec. The adapter must
 * not crash, trip one of ION's assertions or leak, and must carry what ION carries.
 *
 * The arguments, if they are numbers, are the count of messages and the seed. */
#include <sys/resource.h>
#include <sys/wait.h>

#include "support/mutants.h"

/* Whether they are the same but for BOOLs, which ION reads as f4 and f5 and writes as 0 and 1. */
static bool consume_as_written_by_ion(blob_t *written, bytes_t read)
{
    bool is_same = written && written->length == read.len;
    for (size_t i = 0; is_same && i < read.len; i++)
        is_same = written->value[i] == read.bytes[i] ||
                  (written->value[i] <= 1 && read.bytes[i] == 0xf4 + written->value[i]);
    blob_release(written, 1);
    return is_same;
}

/* Whether ION reads the message and writes it back. It may crash or loop, so it gets a process. */
static bool stock_ion_carries(bytes_t message)
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CPU, &(struct rlimit){1, 1});
        /* After a bad EXPR it locks a mutex that was never set up, and may wait for ever. */
        alarm(5);
        message_t read = read_message(STOCK_ION, message);
        bool is_read = read.structure && read.status == AMP_OK;
        _exit(!is_read || !consume_as_written_by_ion(write_message(STOCK_ION, read), message));
    }
    return CHECK(child > 0 && waitpid(child, &status, 0) == child) && status == 0;
}

/* Whether the log names one of the refusals that the manual lists for what ION would read. */
static bool is_refused_by_design(const char *log)
{
    bool is_invalid = strstr(log, "if its ID is one") || strstr(log, "does not fit ION's time_t");
    bool is_unprintable = strstr(log, "could overrun") || strstr(log, "when it displays");
    return is_invalid || (is_unprintable && !getenv("DTNMA_ARI_ION_GUARD_DISPLAY"));
}

static void abort_on_assertions(int is_on)
{
    _coreFileNeeded(&is_on);
}

/* As nm_mgr and nm_agent do. Of the two, only nm_agent can take a message that is refused. */
static bool receive(bytes_t group)
{
    blob_t data = borrow(group);
    int status;
    msg_grp_t *read = msg_grp_deserialize(&data, &status);
    bool is_safe = read && status == AMP_OK;
    for (vec_idx_t i = 0; is_safe && i < length_of(&read->msgs); i++) {
        message_t message = read_message(ADAPTER, bytes_of(vec_at(&read->msgs, i)));
        blob_t *written = message.structure ? write_message(ADAPTER, message) : NULL;
        is_safe = written || (!message.structure && message.opcode == MSG_TYPE_PERF_CTRL);
        blob_release(written, 1);
        release_message(message);
    }
    msg_grp_release(read, 1);
    return is_safe;
}

/* ION's own writer shows whether the adapter made the structure that ION's reader makes. */
static bool loses_nothing(bytes_t message)
{
    logged("");
    message_t read = read_message(ADAPTER, message);
    bool is_kept = is_refused_by_design(recent_log())
                       ? !strstr(recent_log(), "after it as well")
                       : read.structure &&
                             consume_as_written_by_ion(write_message(STOCK_ION, read), message) &&
                             consume_equal(write_message(ADAPTER, read), message);
    release_message(read);
    return is_kept;
}

/* Gives whether ION carries it. */
static bool check_message(bytes_t message)
{
    bytes_t group = group_ending_with(message);
    bytes_t damaged = changed(bytes_copy(group.bytes, group.len));
    size_t live = live_allocations();

    mute(true);
    abort_on_assertions(true);
    bool is_safe = receive(group) && receive(damaged);
    abort_on_assertions(false);
    forget_names();
    bool is_carried = stock_ion_carries(message);
    bool is_kept = !is_carried || loses_nothing(message);
    mute(false);
    forget_names();

    if (!CHECK(is_safe) || !CHECK(is_kept) || !CHECK(live_allocations() == live)) {
        printf("%s\nin ", recent_log());
        utils_print_hex(message.bytes, (uint32_t)message.len);
    }
    bytes_free(damaged);
    bytes_free(group);
    return is_carried;
}

int main(int argc, char **argv)
{
    unsigned long count = 3000, seed = 1, carried = 0;
    if (argc > 2 && sscanf(argv[1], "%lu", &count) == 1)
        seed = strtoul(argv[2], NULL, 10);

    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    node_start();
    mutants_start(seed);
    for (unsigned long i = 0; i < count; i++) {
        bytes_t message = next_message();
        carried += check_message(message);
        bytes_free(message);
    }
    mutants_stop();
    printf("ION carries %lu of %lu messages\n", carried, count);
    CHECK(carried > count / 10 && carried < count - count / 10);
    return node_stop();
}
