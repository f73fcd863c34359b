// For compilers to judge; it is not run. It is correct if MISTAKE is 0, and otherwise has one fault.
#include <dtnma_ari.hpp>

#include <algorithm>
#include <optional>
#include <type_traits>

using dtnma::ari;
using dtnma::ari_view;

// An owner takes over only from another owner that gives up its root.
static_assert(!std::is_assignable_v<ari &, ari_view> && !std::is_assignable_v<ari &, ari &>);
static_assert(!std::is_constructible_v<ari, ari_view>);
static_assert(!std::is_constructible_v<ari, const dtnma_ari_t *>);
static_assert(!std::is_swappable_with_v<ari &, ari_view &>);
static_assert(!std::is_assignable_v<dtnma::result<ari> &, dtnma::result<ari_view>>);
static_assert(!std::is_convertible_v<const ari &, ari_view &>);
static_assert(!std::is_assignable_v<dtnma::amp &, const dtnma_amp_t *>);
static_assert(std::is_trivially_copyable_v<ari_view>);

bool reads(ari_view by_value, const ari_view &by_reference, ari_view &unchanged, const ari_view *);

bool borrow_in_every_way(ari &owner, ari &other, std::vector<ari_view> &views)
{
    ari_view view = owner;
    view = other;
    view = std::as_const(owner);
    view = *owner.params();
    view = owner.get();
    view = nullptr;
    view = {};
    std::optional<ari_view> maybe = owner;
    maybe = other;
    views.push_back(owner);
    std::sort(views.begin(), views.end());
    std::swap(owner, other);
    owner = *ari::parse("1");
    return reads(*ari::parse("2"), *ari::parse("3"), owner, &owner) && view == *maybe;
}

void mistake([[maybe_unused]] ari &owner, [[maybe_unused]] ari &other)
{
    [[maybe_unused]] ari_view &base = owner, view;
#if MISTAKE == 1
    base = std::move(other);
#elif MISTAKE == 2
    base = *ari::parse("1");
#elif MISTAKE == 3
    view = ari::clone(owner).value_or(ari());
#endif
}
