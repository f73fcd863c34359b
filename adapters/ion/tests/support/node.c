#include "node.h"

#include <dlfcn.h>

/* ION calls its allocator under a lock, which guards these three too. */
static size_t live, until_failure;
static bool has_failed;

static pthread_mutex_t log_lock = PTHREAD_MUTEX_INITIALIZER;
static char recent_lines[2048];

static vector_t *const NAMES[] = {&gVDB.nicknames, &gVDB.issuers, &gVDB.tags};
static vec_idx_t names_at_start[COUNT(NAMES)];

/* These four take the place of ION's, which need shared memory. */

void *allocFromIonMemory(const char *file, int line, size_t size)
{
    (void)file, (void)line;
    if (until_failure > 0 && --until_failure == 0) {
        has_failed = true;
        return NULL;
    }
    live++;
    return malloc(size);
}

void releaseToIonMemory(const char *file, int line, void *memory)
{
    (void)file, (void)line;
    live--;
    free(memory);
}

int db_read_objs(char *name)
{
    (void)name;
    return AMP_OK;
}

int vdb_obj_init(Object list, vdb_init_cb_fn load)
{
    (void)list, (void)load;
    return 0;
}

static void keep_line(char *line)
{
    pthread_mutex_lock(&log_lock);
    size_t used = strlen(recent_lines);
    if (used + strlen(line) >= sizeof recent_lines)
        used = 0;
    if (strstr(line, "dtnma_ari: "))
        snprintf(recent_lines + used, sizeof recent_lines - used, "%s", line);
    pthread_mutex_unlock(&log_lock);
}

static ari_t *adm_object(amp_type_e type, bool has_parameters, uvast nickname, uvast position)
{
    vec_idx_t index;
    VDB_ADD_NN(nickname, &index);
    return adm_build_ari(type, has_parameters, index, position);
}

static void define_controls(void)
{
    enum { AGENT_CONTROLS = 21, RESET_COUNTS = 15 };
    for (uvast position = 0; position <= RESET_COUNTS; position++) {
        ari_t *id = adm_object(AMP_TYPE_CTRL, position != RESET_COUNTS, AGENT_CONTROLS, position);
        VDB_ADD_CTRLDEF(id, ctrldef_create(id, 0, NULL));
    }
}

static void define_templates(void)
{
    enum { STR_ = AMP_TYPE_STR, UINT_ = AMP_TYPE_UINT, UVAST_ = AMP_TYPE_UVAST, TV_ = AMP_TYPE_TV };
    static const struct {
        uvast nickname, position;
        int columns[9];
    } templates[] = {
        {27, 0, {STR_}},
        {27, 1, {AMP_TYPE_ARI}},
        {27, 2, {AMP_TYPE_ARI}},
        {27, 4, {AMP_TYPE_ARI}},
        {27, 5, {AMP_TYPE_ARI}},
        {67, 0, {UVAST_}},
        {107, 0, {STR_, STR_, UINT_, STR_, STR_}},
        {107, 1, {STR_, STR_, STR_}},
        {107, 2, {STR_, STR_, UINT_, STR_, UINT_}},
        {107, 3, {STR_, UINT_, UINT_, UINT_}},
        {107, 4, {STR_, UINT_, STR_, UINT_, STR_}},
        {107, 5, {STR_, UINT_, UINT_}},
        {127, 0, {UVAST_, UVAST_, STR_}},
        {147, 0, {TV_, TV_, UINT_, UINT_, UVAST_, UVAST_}},
        {147, 1, {TV_, TV_, UINT_, UINT_, UINT_}},
        {187, 0, {UVAST_, UINT_, UINT_, UINT_, UINT_, UINT_, STR_, UINT_}},
        {207, 3, {STR_, STR_, UINT_, STR_, STR_}},
    };
    for (size_t i = 0; i < COUNT(templates); i++) {
        ari_t *id = adm_object(AMP_TYPE_TBLT, false, templates[i].nickname, templates[i].position);
        tblt_t *template = tblt_create(id, NULL);
        for (const int *column = templates[i].columns; *column; column++)
            tblt_add_col(template, (amp_type_e)*column, NULL);
        VDB_ADD_TBLT(id, template);
    }
}

static size_t live_at_start;

void node_start(void)
{
    setLogger(keep_line);
    utils_mem_int();
    mute(true);
    db_init("test", define_controls);
    mute(false);
    define_templates();
    for (size_t i = 0; i < COUNT(NAMES); i++)
        names_at_start[i] = vec_num_entries_ptr(NAMES[i]);
    live_at_start = live;
}

int node_stop(void)
{
    forget_names();
    CHECK(live == live_at_start);
    return check_summary();
}

void forget_names(void)
{
    for (size_t i = 0; i < COUNT(NAMES); i++)
        while (vec_num_entries_ptr(NAMES[i]) > names_at_start[i])
            vec_del(NAMES[i], vec_num_entries_ptr(NAMES[i]) - 1);
}

size_t name_count(void)
{
    size_t count = 0;
    for (size_t i = 0; i < COUNT(NAMES); i++)
        count += vec_num_entries_ptr(NAMES[i]);
    return count;
}

size_t live_allocations(void)
{
    return live;
}

/* ION's constructors assert that they get their memory, which from ION 4.1.4 on would abort. */
static void suspend_aborts(bool is_suspended)
{
    static int is_on = -1;
    if (is_on < 0)
        is_on = _coreFileNeeded(NULL);
    _coreFileNeeded(&(int){is_on && !is_suspended});
}

bool fail_allocation(size_t number)
{
    suspend_aborts(number > 0);
    bool happened = has_failed;
    has_failed = false;
    until_failure = number;
    return happened;
}

bool logged(const char *text)
{
    bool found = strstr(recent_lines, text) != NULL;
    recent_lines[0] = '\0';
    return found;
}

const char *recent_log(void)
{
    return recent_lines;
}

void mute(bool on)
{
    static int original = -1, nowhere;
    if (original < 0) {
        original = dup(STDERR_FILENO);
        nowhere = open("/dev/null", O_WRONLY);
    }
    dup2(on ? nowhere : original, STDERR_FILENO);
}

void *stock_function(const char *name)
{
    void *library = dlopen(LIBAMP, RTLD_LAZY | RTLD_NOLOAD);
    void *function = library ? dlsym(library, name) : NULL;
    if (!function)
        abort();
    dlclose(library);
    return function;
}
