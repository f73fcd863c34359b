/* The records of ION's store, written by one codec and loaded by the other. */
#include "support/wire.h"

#define CALL(codec, name) ((codec) == ADAPTER ? name : STOCK(name))

/* A control of the agent's ADM with one parameter, which follows; and a control's start and
 * requester, and a rule's ticks, evaluations, firings and flags. */
#define CONTROL_OF "c11541050501"
#define SCHEDULE "1a70000000" "6769706e3a312e31"
#define PROGRESS "05" "1818" "03" "01"

typedef enum { VAR, RPTT, MAC, RULE, CONTROL } record_t;

static void *load(codec_t codec, record_t kind, bytes_t record)
{
    blob_t data = borrow(record);
    int status = AMP_FAIL;
    if (kind == VAR)
        return CALL(codec, var_deserialize_raw)(&data, &status);
    if (kind == RPTT)
        return CALL(codec, rpttpl_deserialize_raw)(&data, &status);
    if (kind == RULE)
        return CALL(codec, rule_db_deserialize_raw)(&data, &status);
    if (kind == CONTROL)
        return CALL(codec, ctrl_db_deserialize)(&data);
    macdef_t mac = CALL(codec, macdef_deserialize_raw)(&data, &status);
    return status == AMP_OK ? bytes_copy(&mac, sizeof mac).bytes : NULL;
}

static blob_t *store(codec_t codec, record_t kind, void *structure)
{
    if (kind == VAR)
        return CALL(codec, var_serialize_wrapper)(structure);
    if (kind == RPTT)
        return CALL(codec, rpttpl_serialize_wrapper)(structure);
    if (kind == RULE)
        return CALL(codec, rule_db_serialize_wrapper)(structure);
    if (kind == CONTROL)
        return CALL(codec, ctrl_db_serialize)(structure);
    return CALL(codec, macdef_serialize_wrapper)(structure);
}

static void release(record_t kind, void *structure)
{
    if (kind == VAR) {
        var_release(structure, 1);
    } else if (kind == RPTT) {
        rpttpl_release(structure, 1);
    } else if (kind == RULE) {
        rule_release(structure, 1);
    } else if (kind == CONTROL) {
        ctrl_release(structure, 1);
    } else {
        macdef_release(structure, 0);
        free(structure);
    }
}

/* Loads a record, and stores it again; NULL if either is refused. */
static blob_t *relay(codec_t loader, codec_t storer, record_t kind, bytes_t record)
{
    blob_t *stored = NULL;
    mute(true);
    void *structure = load(loader, kind, record);
    if (structure) {
        /* ION's own loader drops the requester. */
        if (kind == CONTROL && loader == STOCK_ION)
            strcpy(((ctrl_t *)structure)->caller.name, "ipn:1.1");
        stored = store(storer, kind, structure);
        release(kind, structure);
    }
    mute(false);
    return stored;
}

static void check_damage(record_t kind, bytes_t record)
{
    for (size_t len = 0; len < record.len; len++) {
        bytes_t cut = bytes_copy(record.bytes, len);
        CHECK(!relay(ADAPTER, ADAPTER, kind, cut) && logged("refused: "));
        bytes_free(cut);
    }
    bool has_failed = true;
    for (size_t number = 1; has_failed; number++) {
        forget_names();
        fail_allocation(number);
        blob_t *stored = relay(ADAPTER, ADAPTER, kind, record);
        has_failed = fail_allocation(0);
        CHECK(stored ? consume_equal(stored, record) : has_failed && logged("refused: "));
    }
}

/* Either codec loads it, and writes the same bytes. */
static void check_shared(record_t kind, const char *hex)
{
    bytes_t record = bytes_from_hex(hex);
    check_subject(hex);
    CHECK(consume_equal(relay(STOCK_ION, ADAPTER, kind, record), record));
    CHECK(consume_equal(relay(ADAPTER, STOCK_ION, kind, record), record));
    check_damage(kind, record);
    bytes_free(record);
}

/* ION cannot write it, or not so that it can read it, but it loads what the adapter writes. */
static void check_cured(record_t kind, bytes_t from_ion, bytes_t record)
{
    CHECK(consume_equal(relay(ADAPTER, ADAPTER, kind, from_ion), record));
    CHECK(consume_equal(relay(STOCK_ION, ADAPTER, kind, record), record));
    bytes_free(from_ion);
    bytes_free(record);
}

/* ION writes it but cannot read it. The adapter marks it, and ION then skips it. */
static void check_marked(record_t kind, const char *hex)
{
    bytes_t from_ion = bytes_from_hex(hex), marked = spell("f3", "", 0, hex);
    check_subject(hex);
    CHECK(consume_equal(relay(ADAPTER, ADAPTER, kind, from_ion), marked));
    CHECK(logged("only the adapter will load"));
    CHECK(consume_equal(relay(ADAPTER, STOCK_ION, kind, marked), from_ion));
    CHECK(!relay(STOCK_ION, STOCK_ION, kind, marked));
    check_damage(kind, marked);
    bytes_free(from_ion);
    bytes_free(marked);
}

static void test_shared(void)
{
    check_shared(VAR, "2c4176436f7073" "821407");
    check_shared(VAR, "2c4176436f7073" "832614818216410d");
    check_shared(RPTT, "274174436f7073" "828216410d2c4176436f7073");
    check_shared(MAC, "24416d436f7073" "828115410f" CONTROL_OF "1407");
    check_shared(RULE, "2b4172436f7073" "000a05" "818115410f" PROGRESS);
    check_shared(RULE, "284172436f7073" "00" "14814301" "0705" "818115410f" PROGRESS);
    check_shared(CONTROL, "8115410f" SCHEDULE);
    check_shared(CONTROL, CONTROL_OF "126161" SCHEDULE);
    /* ION's look-ahead wants 19 bytes after the 53 of a VAST, and finds the last in the tail. */
    check_shared(RULE, "084172" "00" "158243015301" "0705" "83" "8115410f8115410f4301" PROGRESS);
}

static void test_waiting_macro(void)
{
    bytes_t record = bytes_from_hex("04416d" "818115410f");
    blob_t data = borrow(record);
    int status;
    macdef_t *mac = STAKE(sizeof *mac);

    *mac = macdef_deserialize_raw(&data, &status);
    VDB_ADD_MACDEF(mac->ari, mac);
    check_shared(CONTROL, "04416d" SCHEDULE);
    check_shared(MAC, "04416e" "8104416d");
    VDB_DELKEY_MACDEF(mac->ari);
    bytes_free(record);
}

static void test_cured(void)
{
    check_subject("a BOOL");
    check_cured(VAR, bytes_from_hex("0c4176821001"), bytes_from_hex("0c41768210f5"));
    check_subject("beyond ION's buffers");
    check_cured(VAR, spell("0c41768212790800", "61", 2048, ""),
                spell("0c41768212790800", "61", 2048, ""));
    check_cured(CONTROL, spell(CONTROL_OF "12790800", "61", 2048, SCHEDULE),
                spell(CONTROL_OF "12790800", "61", 2048, SCHEDULE));
}

/* ION stores a control through its writer of ARIs, and the library says when that fails. */
static void test_longest_stock_control(void)
{
    for (size_t len = 91; len <= 92; len++) {
        char start[32];
        snprintf(start, sizeof start, "020581" CONTROL_OF "1278%02zx", len);
        bytes_t wire = spell(start, "61", len, "");
        message_t read = read_message(STOCK_ION, wire);
        dtnma_amp_t *message;

        ari_t *control = ac_get(((msg_ctrl_t *)read.structure)->ac, 0);
        mute(true);
        blob_t *stored = STOCK(ari_serialize_wrapper)(control);
        mute(false);
        CHECK((stored != NULL) == (len == 91));
        amp_decode(NULL, DTNMA_AMP_ION, DTNMA_AMP_MESSAGE, wire.bytes, wire.len, &message, NULL,
                   NULL);
        CHECK_STATUS(amp_check_stock_controls(DTNMA_AMP_ION, message, NULL, NULL),
                     stored ? DTNMA_OK : DTNMA_ERR_UNREPRESENTABLE);
        amp_free(message);
        blob_release(stored, 1);
        release_message(read);
        bytes_free(wire);
    }
}

static void test_marked(void)
{
    check_marked(VAR, "0c4176" "8217f93e00");
    check_marked(VAR, "0c4176" "822740");
    check_marked(RPTT, "074174" "828216410d3c4176436f70734131");
    check_marked(MAC, "04416d" "81" CONTROL_OF "17f93e00");
    check_marked(RULE, "084172" "00" "178173f93e00" "0705" "818115410f" PROGRESS);
    check_marked(RULE, "084172" "00" "158243015301" "0705" "818115410f" PROGRESS);
    check_marked(CONTROL, CONTROL_OF "17f93e00" SCHEDULE);
}

/* Records as release 0.1 of the adapter wrote them. Nodes keep these, so they never change. */
static void test_records_of_0_1(void)
{
    static const struct {
        record_t kind;
        const char *hex;
    } records[] = {
        {VAR, "2c4176436f7073821407"},
        {VAR, "0c41768210f5"},
        {VAR, "f30c41768217f93e00"},
        {VAR, "f30c4176822740"},
        {RPTT, "274174436f7073828216410d2c4176436f7073"},
        {RPTT, "f3074174828216410d3c4176436f70734131"},
        {MAC, "24416d436f7073828115410fc115410505011407"},
        {MAC, "f304416d81c1154105050117f93e00"},
        {RULE, "2b4172436f7073000a05818115410f0518180301"},
        {RULE, "f308417200178173f93e000705818115410f0518180301"},
        {CONTROL, "c115410505011261611a700000006769706e3a312e31"},
        {CONTROL, "f3c1154105050117f93e001a700000006769706e3a312e31"},
    };
    for (size_t i = 0; i < COUNT(records); i++) {
        bytes_t record = bytes_from_hex(records[i].hex);
        check_subject(records[i].hex);
        CHECK(consume_equal(relay(ADAPTER, ADAPTER, records[i].kind, record), record));
        bytes_free(record);
    }
}

int main(void)
{
    node_start();
    test_shared();
    test_waiting_macro();
    test_cured();
    test_longest_stock_control();
    test_marked();
    test_records_of_0_1();
    return node_stop();
}
