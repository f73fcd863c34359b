/* The operators' text form against what ACE writes and prints, with the ADM files that ACE uses. */
#include "support/amp.h"

/* ACE writes every finite float as a double; the draft wants the smallest form, and a REAL32 is a
 * single. The shorter forms are those of RFC 8949, appendix A, and of IEEE 754. */
static const char *const NARROWED[][2] = {
    {"83fb3ff8000000000000", "83f93e00"},
    {"73fb3fe0000000000000", "73f93800"},
    {"c118b54101050117fb3f50624dd2f1a9fc", "c118b54101050117fa3a83126f"},
};

/* Where ION has a form of its own, and can read it. */
static const char *const ION_FORMS[][2] = {
    {"631bffffffffffffffff", "6320"},
    {"1318c8", "13c8"},
};

static const char *replaced(const char *const table[][2], size_t count, const char *hex)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(table[i][0], hex) == 0)
            return table[i][1];
    return hex;
}

static void check_dialect(const dtnma_registry_t *registry, uint32_t dialect, char *const field[])
{
    const char *hex = replaced(NARROWED, COUNT(NARROWED), field[1]);
    dtnma_amp_t *parsed, *decoded;
    char text[1024];
    size_t len;

    if (dialect == ION)
        hex = replaced(ION_FORMS, COUNT(ION_FORMS), hex);
    CHECK_OK(amp_parse(NULL, registry, dialect, DTNMA_AMP_ARI, field[0], DTNMA_NUL_TERMINATED,
                       &parsed, NULL));
    CHECK_AMP(dialect, parsed, hex);
    decoded = amp_from_hex(dialect, DTNMA_AMP_ARI, hex);
    CHECK(amp_equal(parsed, decoded));
    if (*field[2] &&
        CHECK_OK(amp_format(NULL, registry, dialect, decoded, text, sizeof text, &len)))
        CHECK_TEXT(text, field[2]);
    amp_free(parsed);
    amp_free(decoded);
}

static void check_row(char *const field[MAX_FIELDS], void *registry)
{
    if (strcmp(field[0], "text") != 0) {
        check_dialect(registry, DRAFT, field);
        check_dialect(registry, ION, field);
    }
}

static dtnma_registry_t *loaded(const char *public_data, const char *set)
{
    dtnma_registry_t *registry;
    char path[4096];
    snprintf(path, sizeof path, "%s/adms-json/%s", public_data, set);
    CHECK_OK(adm_registry_new(NULL, &registry));
    CHECK_OK(adm_load_path(registry, path, NULL));
    return registry;
}

/* ION's own files carry no ADM numbers. It addresses its metadata as CONST in collection 10. */
static void check_ion_files(const dtnma_registry_t *registry)
{
    check_dialect(registry, ION,
                  (char *[]){"ari:/IANA:amp_agent/CTRL.gen_rpts([ari:/IANA:amp_agent/"
                             "RPTT.full_report],[])",
                             "c11541050502252381871819410000", ""});
    check_dialect(registry, ION,
                  (char *[]){"ari:/IANA:amp_agent/Mdat.name", "80181e4100",
                             "ari:/IANA:amp_agent/MDAT.name"});
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return SKIPPED;
    dtnma_registry_t *anms = loaded(argv[2], "anms"), *ion = loaded(argv[2], "ion-4.1.3");
    for_each_row(argv[1], "legacy-text-vectors.tsv", check_row, anms);
    for_each_row(argv[1], "legacy-text-vectors.detail.tsv", check_row, anms);
    check_ion_files(ion);
    adm_registry_free(anms);
    adm_registry_free(ion);
    return check_summary();
}
