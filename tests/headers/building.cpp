// Building, binding and sending with dtnma_ari.hpp. The bytes are those of the examples in
// draft-ietf-dtn-ari-09 and draft-ietf-dtn-amp-04. The argument is example-adm-a.yang.
#include <dtnma_ari.hpp>

#include "check.hpp"

#include <array>

using namespace std::literals;
using dtnma::ari;
using dtnma::builder;
using dtnma::writer;
using byte_vector = std::vector<std::uint8_t>;

static_assert(std::is_nothrow_move_constructible_v<builder> && !std::is_copy_constructible_v<builder>);
static_assert(!std::is_move_constructible_v<writer>);

constexpr std::int64_t second = 1000000000;
constexpr auto commands = "018214831904d28419ffff0122128419ffff0121182b"sv;
constexpr auto reports = "018215841904d21a2b45062583008419ffff012212f683058419ffff012206190237"sv;

static byte_vector from_hex(std::string_view hex)
{
    byte_vector all;
    for (std::size_t at = 0; at < hex.size(); at += 2)
        all.push_back(std::uint8_t(std::stoul(std::string(hex.substr(at, 2)), nullptr, 16)));
    return all;
}

static dtnma_path_t example(std::int32_t type, std::int64_t number)
{
    return DTNMA_PATH_NUMBERS(65535, 1, type, number);
}

static bool gives(builder &filled, std::string_view hex)
{
    const auto value = filled.finish();
    return value && *value->to_cbor() == from_hex(hex);
}

// The parameters of appendix A.8, and the ends of the integers.
static void each_type_finds_its_call()
{
    enum class level : std::int8_t { low = -10 };
    const std::uint8_t hi[] = {'h', 'i'};
    const char *pointer = "hi";
    builder b;
    CHECK(gives(b.add_undefined(), "f7") && gives(b.add(nullptr), "f6") && gives(b.add(true), "f5"));
    CHECK(gives(b.add(0), "00") && gives(b.add(10u), "0a") && gives(b.add(level::low), "29"));
    CHECK(gives(b.add(UINT64_MAX), "1bffffffffffffffff"));
    CHECK(gives(b.add(INT64_MIN), "3b7fffffffffffffff"));
    CHECK(gives(b.add(1e6), "fa49742400") && gives(b.add(1e10f, DTNMA_TYPE_REAL32), "8208fa501502f9"));
    CHECK(gives(b.add("hi"), "626869") && gives(b.add(pointer), "626869"));
    CHECK(gives(b.add("hi"s, DTNMA_TYPE_TEXTSTR), "820a626869"));
    CHECK(gives(b.add(std::string_view()), "60") && gives(b.add_bytes(byte_vector()), "40"));
    CHECK(gives(b.add_bytes(hi, DTNMA_TYPE_BYTESTR), "820b426869"));
    CHECK(gives(b.add(nullptr, DTNMA_TYPE_NULL), "8200f6"));
    CHECK(gives(b.add(-1000, DTNMA_TYPE_INT), "82043903e7"));
    CHECK(gives(b.add_tp(1000 * second), "820c1903e8") && gives(b.add_td(3600 * second), "820d190e10"));
    CHECK(gives(b.add_label(dtnma_id_name("name")), "820e646e616d65"));
    CHECK(gives(b.add_aritype(dtnma_id_number(DTNMA_TYPE_UINT)), "821005"));
    CHECK(gives(b.add(*ari::parse("/UINT/4")), "820504"));
}

static void containers()
{
    builder b;
    CHECK(gives(b.open_ac().add(2).add(4).close(), "8211820204"));
    CHECK(gives(b.open_am().add(3).add(4).add(1).add(2).close(), "8212a201020304"));
    CHECK(gives(b.open_tbl(2).add(1).add(2).add(3).add(4).close(), "8213850201020304"));
    b.open_reference(example(DTNMA_TYPE_TYPEDEF, 1)).add(20).close();
    CHECK(gives(b, "8519ffff012b018114"));
    b.open_reference_map(example(DTNMA_TYPE_CTRL, 543)).add(2).add(1).close();
    CHECK(gives(b, "8519ffff012219021fa10201"));
    CHECK(gives(b.open_execset(0).add(1).close(), "8214820001"));
    CHECK(gives(b.open_execset({}).add(1).close(), "821482f601"));
    CHECK(gives(b.open_execset(dtnma::bytes_view(byte_vector{7})).add(1).close(), "821482410701"));
}

static void failures_stick()
{
    dtnma_error_t err;
    builder b;
    b.open_ac().add(256, DTNMA_TYPE_BYTE).add(1).close();
    CHECK(b.finish(&err).status() == DTNMA_ERR_RANGE && err.offset == 1);
    b.open_ac().checkpoint().add(256, DTNMA_TYPE_BYTE).rollback().add(2).add(4).close();
    CHECK(gives(b, "8211820204"));

    std::array<std::uint8_t, DTNMA_CTX_OVERHEAD> block;
    dtnma::context full;
    CHECK(dtnma_ctx_new_in(block.data(), block.size(), dtnma::out(full)) == DTNMA_OK);
    CHECK(builder(full.get()).add(1).finish(&err).status() == DTNMA_ERR_NO_MEMORY);
    CHECK(err.status == DTNMA_ERR_NO_MEMORY);
    CHECK(dtnma::load_models("", full.get()).status() == DTNMA_ERR_NO_MEMORY);
    CHECK(writer(99, nullptr, 0).add(1).end().status() == DTNMA_ERR_ARGUMENT);
}

static void add_reports(dtnma::builder_view to, const dtnma_nonce_t &nonce)
{
    to.open_rptset(nonce, 725943845 * second);
    to.open_report().add(example(DTNMA_TYPE_CTRL, 18)).add(nullptr).close();
    to.open_report(5 * second).add(example(DTNMA_TYPE_CTRL, 6)).add(567).close();
    to.close();
}

static void sending()
{
    const auto control = example(DTNMA_TYPE_CTRL, 18), macro = example(DTNMA_TYPE_CONST, 43);
    const ari set = *builder().open_execset(1234).add(control).add(macro).close().finish();
    CHECK(*dtnma::encode_message(set) == from_hex(commands));

    const ari unanswered = *builder().open_execset().add(control).add(macro).close().finish();
    const ari agent = *builder().add("ipn:974848.34.128").finish();
    CHECK(*dtnma::encode_message(unanswered, agent) ==
          from_hex("7169706e3a3937343834382e33342e31323801821483f68419ffff0122128419ffff0121182b"));
    CHECK(dtnma::encode_message(agent).status() == DTNMA_ERR_INVALID);

    builder answer;
    add_reports(answer, *set.nonce());
    CHECK(*dtnma::encode_message(*answer.finish()) == from_hex(reports));

    byte_vector buffer(reports.size() / 2);
    writer direct(DTNMA_FRAMING_MESSAGE, buffer.data(), buffer.size());
    add_reports(direct, *set.nonce());
    CHECK(*direct.end() == buffer.size() && buffer == from_hex(reports));

    CHECK(*writer(DTNMA_FRAMING_ARI, nullptr, 0).add("hi").end() == 3);
    writer too_short(DTNMA_FRAMING_ARI, buffer.data(), 2);
    CHECK(too_short.add("hi").end().status() == DTNMA_ERR_BUFFER_TOO_SMALL);
}

static void receiving()
{
    const byte_vector message = from_hex("01821480"s + std::string(commands.substr(2)));
    std::size_t offset = 0;
    CHECK(!dtnma::decode_next_set(message, offset) && offset == 4);
    const ari set = *dtnma::decode_next_set(message, offset);
    CHECK(set.nonce()->number == 1234 && set.items().size() == 2 && offset == message.size());
    offset = 0;
    CHECK(dtnma::decode_next_set(byte_vector(), offset).status() == DTNMA_ERR_TRUNCATED);
}

static void binding(const char *model)
{
    dtnma_error_t err;
    CHECK(dtnma::load_models("no-such-file.yang", nullptr, &err).status() == DTNMA_ERR_IO);
    const dtnma::registry models = *dtnma::load_models(model);

    const ari call = *ari::parse("//example/adm-a/CTRL/do-thing(count=3)");
    const ari sent = *dtnma::to_numbers(models.get(), call);
    CHECK(sent == *ari::parse("//65535/1/-3/2(count=3)"));
    CHECK(*dtnma::to_names(models.get(), sent) == call);
    const ari unknown = *ari::parse("//example/adm-a/CTRL/other");
    CHECK(dtnma::to_numbers(models.get(), unknown, DTNMA_UNKNOWN_REFUSE).status() == DTNMA_ERR_NOT_FOUND);

    const dtnma::bound_call bound = *dtnma::bind_call(models.get(), sent, DTNMA_BIND_COMPLETE);
    CHECK(bound.entry.object_type == DTNMA_TYPE_CTRL && bound.entry.object.name == "do-thing"sv);
    CHECK(bound[0] == *ari::parse("/TD/PT1M") && bound[1] == *ari::parse("/UINT/3") && !bound[2]);

    const ari negative = *ari::parse("//65535/1/-3/2(count=-1)"), bare = *ari::parse("//65535/1/-3/2");
    CHECK(dtnma::bind_call(models.get(), negative, 0, nullptr, &err).status() == DTNMA_ERR_RANGE);
    CHECK(std::string_view(err.message).substr(0, 16) == "do-thing: count:");
    CHECK(dtnma::bind_call(models.get(), bare));
    CHECK(dtnma::bind_call(models.get(), bare, DTNMA_BIND_COMPLETE).status() == DTNMA_ERR_INVALID);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    each_type_finds_its_call();
    containers();
    failures_stick();
    sending();
    receiving();
    binding(argv[1]);
    return failures != 0;
}
