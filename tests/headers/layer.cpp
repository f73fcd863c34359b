// dtnma_ari.hpp. It is built with exceptions and without, and run under memcheck.
#include <dtnma_ari.hpp>

#include "check.hpp"

#include <algorithm>
#include <set>
#include <type_traits>
#include <unordered_set>

using namespace std::literals;
using dtnma::ari;
using dtnma::ari_view;

static_assert(std::is_nothrow_move_constructible_v<ari> && !std::is_copy_constructible_v<ari>);
static_assert(sizeof(ari) == sizeof(void *) && sizeof(dtnma::context) == sizeof(void *));

static ari parsed(std::string_view text) { return *ari::parse(text); }

// The example of appendix A.1 of both drafts.
static void reading_and_writing()
{
    const std::vector<std::uint8_t> cbor{0x82, 0x05, 0x04};
    CHECK(*parsed("ari:/UINT/4 and more"sv.substr(0, 11)).to_cbor() == cbor);
    CHECK(*ari::decode(cbor)->to_text() == "ari:/UINT/4");

    dtnma_error_t err;
    const auto refused = ari::parse("/BYTE/256", nullptr, &err);
    CHECK(!refused && refused.status() == DTNMA_ERR_RANGE && err.offset == 6);
    CHECK(ari::parse({}).status() == DTNMA_ERR_TRUNCATED);
    CHECK(ari::decode(std::vector<std::uint8_t>()).status() == DTNMA_ERR_TRUNCATED);
    CHECK(ari_view().to_text().status() == DTNMA_ERR_ARGUMENT);
}

static void scalars()
{
    const ari list = parsed("/AC/(true,-5,/UVAST/18446744073709551615,1.5,\"a\\u0000b\",h'01FF',/TD/2,/TP/3)");
    const auto item = list.items();
    CHECK(*item[0].as_bool() && *item[0].kind() == DTNMA_KIND_BOOL);
    CHECK(*item[1].as_int32() == -5 && item[1].as_uint32().status() == DTNMA_ERR_RANGE);
    CHECK(*item[2].as_uint64() == UINT64_MAX && *item[2].type() == DTNMA_TYPE_UVAST);
    CHECK(*item[3].as_real64() == 1.5 && item[3].as_int64().value_or(7) == 7);
    CHECK(*item[4].as_text() == "a\0b"sv && item[4].as_bytes().status() == DTNMA_ERR_WRONG_TYPE);
    CHECK(item[5].as_bytes()->size() == 2 && item[5].as_bytes()->data()[1] == 0xff);
    CHECK(*item[6].as_td() == 2000000000 && *item[7].as_tp() == 3000000000);
    CHECK(!item[8]);
}

static void ranges()
{
    const ari control = parsed("//1/1/CTRL/5(/AM/(b=2,7=3),/TBL/c=2;(1,2)(3,4))");
    const dtnma_path_t expected = DTNMA_PATH_NUMBERS(1, 1, DTNMA_TYPE_CTRL, 5);
    CHECK(control.path()->object.number == expected.object.number);
    const ari_view map = control.params()->items()[0], table = control.params()->items()[1];

    std::string seen;
    for (auto [key, value] : map.entries())
        seen += *key.to_text() + *value.to_text();
    for (auto row : table.rows()) {
        for (ari_view cell : row)
            seen += std::to_string(*cell.as_int64());
        seen += ";";
    }
    CHECK(seen == "ari:7ari:3ari:bari:212;34;");
    CHECK(*map.find("b")->as_int64() == 2 && *map.find(7)->as_int64() == 3);
    CHECK(map.find("").status() == DTNMA_ERR_NOT_FOUND && table.rows()[2].empty());

    CHECK(!map.items() && map.items().status() == DTNMA_ERR_WRONG_TYPE && map.items().empty());
    CHECK(!table.entries() && !map.rows() && !map.reports());
    CHECK(ari_view().items().status() == DTNMA_ERR_ARGUMENT);

    const ari targets = parsed("/EXECSET/n=9;(1,2,1)"), one = parsed("1");
    CHECK(targets.nonce()->number == 9);
    CHECK(std::count(targets.items().begin(), targets.items().end(), one) == 2);

    const ari set = parsed("/RPTSET/n=9;r=/TP/0;(t=/TD/1;s=//1/1/EDD/1;(4,5))");
    CHECK(set.reports().size() == 1);
    for (const dtnma::report &report : set.reports()) {
        CHECK(report.time == 1000000000 && report.source == parsed("//1/1/EDD/1"));
        CHECK(report.items.size() == 2 && *report.items[1].as_int64() == 5);
    }
}

static void ownership_and_order()
{
    ari list = parsed("/AC/(x,y)");
    ari part = *ari::clone(list.items()[1]);
    list = std::move(part);
    CHECK(!part && *list.as_text() == "y");
    CHECK(ari::parse("(").value_or(parsed("z")) == parsed("z"));

    std::set<ari> ordered;
    std::unordered_set<ari> hashed;
    for (auto text : {"2", "//a/EDD/x", "1", "//A/edd/X"}) {
        ordered.insert(parsed(text));
        hashed.insert(parsed(text));
    }
    CHECK(ordered.size() == 3 && hashed.size() == 3 && *ordered.begin()->as_int64() == 1);
    CHECK(ari_view() == ari_view() && ari_view() < list && list != ari_view());
}

static void the_c_functions()
{
    dtnma::context ctx;
    dtnma::ari_builder builder;
    dtnma::pattern pattern;
    dtnma::registry registry;
    ari value;
    CHECK(dtnma_ctx_new(dtnma::out(ctx)) == DTNMA_OK);
    CHECK(dtnma_ctx_set_integer_base(ctx.get(), 16) == DTNMA_OK);
    CHECK(adm_registry_new(ctx.get(), dtnma::out(registry)) == DTNMA_OK);
    CHECK(ari_builder_new(ctx.get(), dtnma::out(builder)) == DTNMA_OK);
    ari_builder_add_uint(builder.get(), DTNMA_TYPE_UINT, 255);
    CHECK(ari_builder_finish(builder.get(), dtnma::out(value), nullptr) == DTNMA_OK);
    CHECK(ari_clone(nullptr, value.get(), dtnma::out(value)) == DTNMA_OK);
    CHECK(*value.to_text(ctx.get()) == "ari:/UINT/0xFF");
    CHECK(ari_pattern_parse(nullptr, "ari:/UINT/*", 11, dtnma::out(pattern), nullptr) == DTNMA_OK);
    CHECK(ari_pattern_match(pattern.get(), value.get()));

    dtnma::eid_pattern sources;
    dtnma_eid_t source{};
    CHECK(dtnma_eid_pattern_parse(nullptr, "dtn:**", 6, dtnma::out(sources), nullptr) == DTNMA_OK);
    CHECK(dtnma_eid_parse("dtn://a/", 8, &source, nullptr) == DTNMA_OK);
    CHECK(dtnma_eid_pattern_match(sources.get(), &source));

    dtnma::amp_builder legacy_builder;
    dtnma::amp values;
    CHECK(amp_builder_new(nullptr, DTNMA_AMP_ION, dtnma::out(legacy_builder)) == DTNMA_OK);
    amp_builder_open_tnvc(legacy_builder.get());
    amp_builder_add_uint(legacy_builder.get(), DTNMA_AMP_TYPE_UINT, 20);
    amp_builder_add_uint(legacy_builder.get(), DTNMA_AMP_TYPE_UINT, 22);
    amp_builder_close(legacy_builder.get());
    CHECK(amp_builder_finish(legacy_builder.get(), dtnma::out(values), nullptr) == DTNMA_OK);
    std::uint32_t sum = 0, term = 0;
    for (const dtnma_amp_t *member : dtnma::items(values.get()))
        sum += amp_get_uint32(member, &term) == DTNMA_OK ? term : 0;
    CHECK(sum == 42);
}

int main()
{
    reading_and_writing();
    scalars();
    ranges();
    ownership_and_order();
    the_c_functions();
    return failures != 0;
}
