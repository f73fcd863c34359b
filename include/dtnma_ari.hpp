// SPDX-License-Identifier: Apache-2.0

// A C++17 layer over dtnma_ari.h, whose rules it keeps: owning handles, string views, and ranges.
//
//     auto list = dtnma::ari::parse("ari:/AC/(1,2,3)");
//     if (!list)
//         return list.status();
//     for (dtnma::ari_view item : list->items())
//         sum += item.as_int64().value_or(0);
//
// Failures are statuses, so it needs no exceptions. Only `to_text` and `to_cbor` use the C++ heap.
// Any C function takes `handle.get()`, and fills an owning handle through `dtnma::out(handle)`.

#ifndef DTNMA_ARI_HPP
#define DTNMA_ARI_HPP

#include "dtnma_ari.h"

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace dtnma {

/// A value, or the status that tells why there is none. Taking a value that is not there aborts.
template <class T> class [[nodiscard]] result {
public:
    result(dtnma_status_t status, T value) : status_(status), value_(std::move(value)) {}

    explicit operator bool() const noexcept { return status_ == DTNMA_OK; }
    dtnma_status_t status() const noexcept { return status_; }

    const T &operator*() const & { return require(), value_; }
    T &operator*() & { return require(), value_; }
    T operator*() && { return require(), std::move(value_); }
    const T *operator->() const { return &**this; }
    T *operator->() { return &**this; }
    T value_or(T otherwise) const & { return *this ? value_ : otherwise; }
    T value_or(T otherwise) && { return std::move(*this ? value_ : otherwise); }

private:
    void require() const noexcept
    {
        if (status_ != DTNMA_OK)
            std::abort();
    }

    dtnma_status_t status_;
    T value_;
};

namespace detail {

template <auto Free> struct freed_by {
    template <class T> void operator()(T *handle) const noexcept { Free(handle); }
};

/// Calls a getter that stores one result, and gives that as a `T`.
template <class Stored, class T = Stored, class Getter, class... Arguments>
result<T> fetch(Getter getter, Arguments... arguments)
{
    Stored stored{};
    const dtnma_status_t status = getter(arguments..., &stored);
    return {status, T(stored)};
}

/// Calls a getter that gives a borrowed string and its length.
template <class T, class Unit, class Handle>
result<T> borrow(dtnma_status_t (*getter)(Handle, const Unit **, std::size_t *), Handle handle)
{
    const Unit *start = nullptr;
    std::size_t len = 0;
    const dtnma_status_t status = getter(handle, &start, &len);
    return {status, T(start, len)};
}

/// An empty view may have a null pointer, which the C functions refuse.
inline const char *start_of(std::string_view text) noexcept { return text.empty() ? "" : text.data(); }

} // namespace detail

// Owning handles of the families that have no class below.
using context = std::unique_ptr<dtnma_ctx_t, detail::freed_by<dtnma_ctx_free>>;
using ari_builder = std::unique_ptr<dtnma_ari_builder_t, detail::freed_by<ari_builder_free>>;
using pattern = std::unique_ptr<dtnma_pattern_t, detail::freed_by<ari_pattern_free>>;
using eid_pattern = std::unique_ptr<dtnma_eid_pattern_t, detail::freed_by<dtnma_eid_pattern_free>>;
using registry = std::unique_ptr<dtnma_registry_t, detail::freed_by<adm_registry_free>>;
using amp = std::unique_ptr<dtnma_amp_t, detail::freed_by<amp_free>>;
using amp_builder = std::unique_ptr<dtnma_amp_builder_t, detail::freed_by<amp_builder_free>>;

/// Stands for the `out` of a C function. What that stores replaces the content of `owner` at the
/// end of the full expression, so the same call may still read the old content.
template <class Owner> class out {
public:
    explicit out(Owner &owner) noexcept : owner_(owner) {}
    out(const out &) = delete;
    out &operator=(const out &) = delete;
    ~out() { owner_.reset(made_); }

    operator typename Owner::pointer *() noexcept { return &made_; }

private:
    Owner &owner_;
    typename Owner::pointer made_ = nullptr;
};

/// Borrowed bytes.
class bytes_view {
public:
    constexpr bytes_view(const std::uint8_t *start, std::size_t len) noexcept
        : start_(start), len_(len) {}
    /// Of an array, a vector or a span.
    template <class Bytes, class = decltype(std::data(std::declval<const Bytes &>()))>
    constexpr bytes_view(const Bytes &bytes) noexcept
        : bytes_view(std::data(bytes), std::size(bytes)) {}

    constexpr const std::uint8_t *data() const noexcept { return start_; }
    constexpr std::size_t size() const noexcept { return len_; }
    constexpr bool empty() const noexcept { return len_ == 0; }
    constexpr const std::uint8_t *begin() const noexcept { return start_; }
    constexpr const std::uint8_t *end() const noexcept { return start_ + len_; }

private:
    const std::uint8_t *start_;
    std::size_t len_;
};

/// The members of a container. The range of a value of another type is empty, and has a status.
template <class T> class range {
    using getter = T (*)(const void *container, std::size_t row, std::size_t index);

public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = T;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = T;

        iterator() = default;
        T operator*() const { return get_(container_, row_, index_); }
        iterator &operator++() noexcept { return ++index_, *this; }
        iterator operator++(int) noexcept { return std::exchange(*this, ++iterator(*this)); }
        bool operator==(const iterator &other) const noexcept { return index_ == other.index_; }
        bool operator!=(const iterator &other) const noexcept { return index_ != other.index_; }

    private:
        friend range;
        getter get_ = nullptr;
        const void *container_ = nullptr;
        std::size_t row_ = 0, index_ = 0;
    };

    range(result<std::size_t> count, getter get, const void *container, std::size_t row = 0)
        : count_(count)
    {
        first_.get_ = get;
        first_.container_ = container;
        first_.row_ = row;
    }

    explicit operator bool() const noexcept { return bool(count_); }
    dtnma_status_t status() const noexcept { return count_.status(); }
    std::size_t size() const noexcept { return count_.value_or(0); }
    bool empty() const noexcept { return size() == 0; }
    iterator begin() const noexcept { return first_; }
    iterator end() const noexcept { return at(size()); }
    /// Past the end it gives null handles.
    T operator[](std::size_t index) const { return *at(index); }

private:
    iterator at(std::size_t index) const noexcept
    {
        iterator found = first_;
        found.index_ = index;
        return found;
    }

    result<std::size_t> count_;
    iterator first_;
};

class ari;
struct report;

/// A borrowed ARI, valid as long as its root. Each member is the C function of a like name. A view
/// of NULL gives `DTNMA_ERR_ARGUMENT` from all of them.
class ari_view {
public:
    using entry = std::pair<ari_view, ari_view>;

    constexpr ari_view(const dtnma_ari_t *handle = nullptr) noexcept : handle_(handle) {}

    /// An `ari` that is moved from, or is a temporary, still frees its root.
    template <class Owner, class = std::enable_if_t<std::is_convertible_v<Owner *, const ari *>>>
    [[deprecated("a view takes over nothing: assign to a dtnma::ari")]] ari_view &
    operator=(Owner &&owner) noexcept
    {
        return handle_ = owner.get(), *this;
    }

    const dtnma_ari_t *get() const noexcept { return handle_; }
    explicit operator bool() const noexcept { return handle_ != nullptr; }

    result<std::uint32_t> kind() const { return fetch<std::uint32_t>(ari_get_kind); }
    result<std::int32_t> type() const { return fetch<std::int32_t>(ari_get_type); }

    result<bool> as_bool() const { return fetch<bool>(ari_get_bool); }
    result<std::int32_t> as_int32() const { return fetch<std::int32_t>(ari_get_int32); }
    result<std::uint32_t> as_uint32() const { return fetch<std::uint32_t>(ari_get_uint32); }
    result<std::int64_t> as_int64() const { return fetch<std::int64_t>(ari_get_int64); }
    result<std::uint64_t> as_uint64() const { return fetch<std::uint64_t>(ari_get_uint64); }
    result<double> as_real64() const { return fetch<double>(ari_get_real64); }
    result<std::int64_t> as_tp() const { return fetch<std::int64_t>(ari_get_tp); }
    result<std::int64_t> as_td() const { return fetch<std::int64_t>(ari_get_td); }
    result<std::string_view> as_text() const
    {
        return detail::borrow<std::string_view>(ari_get_text, handle_);
    }
    result<bytes_view> as_bytes() const
    {
        return detail::borrow<bytes_view>(ari_get_bytes, handle_);
    }

    result<dtnma_path_t> path() const { return fetch<dtnma_path_t>(ari_get_path); }
    result<dtnma_nonce_t> nonce() const { return fetch<dtnma_nonce_t>(ari_get_nonce); }
    result<ari_view> params() const { return within(ari_get_params); }
    result<ari_view> find(std::int64_t key) const { return within(ari_find_int, key); }
    result<ari_view> find(std::string_view key) const
    {
        return within(ari_find_text, detail::start_of(key), key.size());
    }

    /// The items of an AC, or the targets of an EXECSET.
    range<ari_view> items() const;
    /// The keys and values of an AM.
    range<entry> entries() const;
    /// The rows of a TBL, each a range of cells.
    range<range<ari_view>> rows() const;
    /// The reports of a RPTSET.
    range<report> reports() const;

    result<std::string> to_text(const dtnma_ctx_t *ctx = nullptr) const
    {
        return collect<std::string>(ari_format, ctx, sizeof "");
    }
    result<std::vector<std::uint8_t>> to_cbor(const dtnma_ctx_t *ctx = nullptr) const
    {
        return collect<std::vector<std::uint8_t>>(ari_encode_cbor, ctx, 0);
    }

    /// By value, with NULL before all others.
    friend bool operator<(ari_view a, ari_view b) { return order(a, b) < 0; }
    friend bool operator==(ari_view a, ari_view b) { return order(a, b) == 0; }
    friend bool operator!=(ari_view a, ari_view b) { return order(a, b) != 0; }

protected:
    const dtnma_ari_t *handle_;

private:
    static ari_view of(const void *handle) { return static_cast<const dtnma_ari_t *>(handle); }

    static std::int32_t order(ari_view a, ari_view b)
    {
        const auto found = detail::fetch<std::int32_t>(ari_order, a.handle_, b.handle_);
        return found.value_or(bool(a) - bool(b));
    }

    template <class T, class Getter> result<T> fetch(Getter getter) const
    {
        return detail::fetch<T>(getter, handle_);
    }

    template <class Getter, class... Keys> result<ari_view> within(Getter getter, Keys... keys) const
    {
        return detail::fetch<const dtnma_ari_t *, ari_view>(getter, handle_, keys...);
    }

    result<std::size_t> count_of(std::uint32_t wanted, std::uint32_t or_else) const
    {
        const auto found = kind();
        if (found && *found != wanted && *found != or_else)
            return {DTNMA_ERR_WRONG_TYPE, 0};
        return fetch<std::size_t>(ari_get_count);
    }
    result<std::size_t> count_of(std::uint32_t wanted) const { return count_of(wanted, wanted); }

    template <class Output, class Writer>
    result<Output> collect(Writer write, const dtnma_ctx_t *ctx, std::size_t terminator) const
    {
        Output output;
        std::size_t len = 0;
        dtnma_status_t status = write(ctx, handle_, nullptr, 0, &len);
        if (status == DTNMA_OK) {
            output.resize(len + terminator);
            status = write(ctx, handle_, output.data(), output.size(), &len);
            output.resize(len);
        }
        return {status, std::move(output)};
    }
};

/// One report of a RPTSET.
struct report {
    /// Nanoseconds after the set's reference time.
    std::int64_t time;
    ari_view source;
    range<ari_view> items;
};

inline range<ari_view> ari_view::items() const
{
    const auto item = [](const void *list, std::size_t, std::size_t index) {
        return of(list).within(ari_get_item, index).value_or({});
    };
    return {count_of(DTNMA_KIND_AC, DTNMA_KIND_EXECSET), item, handle_};
}

inline range<ari_view::entry> ari_view::entries() const
{
    const auto pair = [](const void *map, std::size_t, std::size_t index) {
        entry found;
        ari_get_entry(of(map).get(), index, &found.first.handle_, &found.second.handle_);
        return found;
    };
    return {count_of(DTNMA_KIND_AM), pair, handle_};
}

inline range<range<ari_view>> ari_view::rows() const
{
    const auto row = [](const void *table, std::size_t, std::size_t index) {
        const auto cell = [](const void *of_table, std::size_t in_row, std::size_t column) {
            return of(of_table).within(ari_get_cell, in_row, column).value_or({});
        };
        std::size_t row_count = 0;
        std::uint64_t columns = 0;
        ari_get_shape(of(table).get(), &row_count, &columns);
        const dtnma_status_t status = index < row_count ? DTNMA_OK : DTNMA_ERR_NOT_FOUND;
        return range<ari_view>({status, std::size_t(columns)}, cell, table, index);
    };
    return {count_of(DTNMA_KIND_TBL), row, handle_};
}

inline range<report> ari_view::reports() const
{
    const auto one = [](const void *set, std::size_t, std::size_t index) {
        const auto found =
            detail::fetch<dtnma_report_t>(ari_get_report, of(set).get(), index).value_or({});
        return report{found.time, found.source, ari_view(found.items).items()};
    };
    return {count_of(DTNMA_KIND_RPTSET), one, handle_};
}

/// An ARI that is freed with this handle. It is moved, or else copied by `clone`.
///
/// Pass it as an `ari_view` or a `const ari_view &`. Assigning to it through an `ari_view &` would
/// leak its root, and make it free one that it does not own.
class ari : public ari_view {
public:
    using pointer = dtnma_ari_t *;

    /// Takes over a root that a C function has given.
    explicit ari(pointer root = nullptr) noexcept : ari_view(root) {}
    ari(ari &&other) noexcept : ari_view(other.release()) {}
    ari &operator=(ari &&other) noexcept { return reset(other.release()), *this; }
    ~ari() { reset(); }

    static result<ari> parse(std::string_view text, const dtnma_ctx_t *ctx = nullptr,
                             dtnma_error_t *err = nullptr)
    {
        pointer made = nullptr;
        const auto status = ari_parse(ctx, detail::start_of(text), text.size(), &made, err);
        return {status, ari(made)};
    }

    static result<ari> decode(bytes_view cbor, const dtnma_ctx_t *ctx = nullptr,
                              dtnma_error_t *err = nullptr)
    {
        static constexpr std::uint8_t none = 0;
        pointer made = nullptr;
        const std::uint8_t *start = cbor.empty() ? &none : cbor.data();
        const auto status = ari_decode_cbor(ctx, start, cbor.size(), &made, nullptr, err);
        return {status, ari(made)};
    }

    static result<ari> clone(ari_view original, const dtnma_ctx_t *ctx = nullptr)
    {
        return detail::fetch<pointer, ari>(ari_clone, ctx, original.get());
    }

    /// Gives up the root, which the caller frees.
    pointer release() noexcept { return const_cast<pointer>(std::exchange(handle_, nullptr)); }
    void reset(pointer root = nullptr) noexcept
    {
        ari_free(const_cast<pointer>(std::exchange(handle_, root)));
    }
};

/// The members of a structure of legacy AMP, as `amp_get_item` gives them.
inline range<const dtnma_amp_t *> items(const dtnma_amp_t *structure)
{
    const auto member = [](const void *within, std::size_t, std::size_t index) {
        const auto *handle = static_cast<const dtnma_amp_t *>(within);
        return detail::fetch<const dtnma_amp_t *>(amp_get_item, handle, index).value_or(nullptr);
    };
    return {detail::fetch<std::size_t>(amp_get_count, structure), member, structure};
}

} // namespace dtnma

template <> struct std::hash<dtnma::ari_view> {
    std::size_t operator()(dtnma::ari_view ari) const noexcept
    {
        return std::size_t(dtnma::detail::fetch<std::uint64_t>(ari_hash, ari.get()).value_or(0));
    }
};

template <> struct std::hash<dtnma::ari> : std::hash<dtnma::ari_view> {};

#endif // DTNMA_ARI_HPP
