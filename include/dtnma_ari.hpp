// SPDX-License-Identifier: Apache-2.0

// A C++17 layer over dtnma_ari.h, whose rules it keeps: owning handles, views, ranges and builders.
//
//     auto list = dtnma::ari::parse("ari:/AC/(1,2,3)");
//     if (!list)
//         return list.status();
//     for (dtnma::ari_view item : list->items())
//         sum += item.as_int64().value_or(0);
//
//     auto same = dtnma::builder().open_ac().add(1).add(2).add(3).close().finish();
//
// Failures are statuses, so it needs no exceptions. Only the functions that return a `std::string`
// or a `std::vector` use the C++ heap.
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

/// Calls `write(buf, cap, &len)` to ask for the size, and again to fill an `Output`.
template <class Output, class Write> result<Output> collect(Write write, std::size_t terminator = 0)
{
    Output output;
    std::size_t len = 0;
    dtnma_status_t status = write(nullptr, 0, &len);
    if (status == DTNMA_OK) {
        output.resize(len + terminator);
        status = write(output.data(), output.size(), &len);
        output.resize(len);
    }
    return {status, std::move(output)};
}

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

namespace detail {

inline const std::uint8_t *start_of(bytes_view bytes) noexcept
{
    static constexpr std::uint8_t none = 0;
    return bytes.empty() ? &none : bytes.data();
}

} // namespace detail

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
        const auto write = [&](char *buf, std::size_t cap, std::size_t *len) {
            return ari_format(ctx, handle_, buf, cap, len);
        };
        return detail::collect<std::string>(write, sizeof "");
    }
    result<std::vector<std::uint8_t>> to_cbor(const dtnma_ctx_t *ctx = nullptr) const
    {
        const auto write = [&](std::uint8_t *buf, std::size_t cap, std::size_t *len) {
            return ari_encode_cbor(ctx, handle_, buf, cap, len);
        };
        return detail::collect<std::vector<std::uint8_t>>(write);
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
        pointer made = nullptr;
        const std::uint8_t *start = detail::start_of(cbor);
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

/// The nonce of a set: null, a number, borrowed bytes, or what `ari_view::nonce` has given.
struct nonce_view : dtnma_nonce_t {
    nonce_view() noexcept : dtnma_nonce_t{DTNMA_NONCE_NULL, 0, nullptr, 0} {}
    nonce_view(std::uint64_t given) noexcept : dtnma_nonce_t{DTNMA_NONCE_NUMBER, given, nullptr, 0} {}
    nonce_view(bytes_view given) noexcept
        : dtnma_nonce_t{DTNMA_NONCE_BYTES, 0, detail::start_of(given), given.size()} {}
    nonce_view(const dtnma_nonce_t &given) noexcept : dtnma_nonce_t(given) {}
};

/// What `builder`, `writer` and `builder_view` have in common. Each member is the `ari_builder_`
/// function of a like name. The first failure sticks, so check once, at `finish` or `end`.
template <class Self> class builder_calls {
public:
    /// A truth value, an integer, an enumerator or a float, untyped or with a `DTNMA_TYPE_`.
    template <class T, class = std::enable_if_t<std::is_arithmetic_v<T> || std::is_enum_v<T>>>
    Self &add(T value, std::int32_t type = DTNMA_TYPE_UNTYPED)
    {
        if constexpr (std::is_enum_v<T>)
            return add(static_cast<std::underlying_type_t<T>>(value), type);
        else if constexpr (std::is_same_v<T, bool>)
            return call(ari_builder_add_bool, type, value);
        else if constexpr (std::is_floating_point_v<T>)
            return call(ari_builder_add_real, type, static_cast<double>(value));
        else if constexpr (std::is_signed_v<T>)
            return call(ari_builder_add_int, type, std::int64_t{value});
        else
            return call(ari_builder_add_uint, type, std::uint64_t{value});
    }
    Self &add(std::string_view text, std::int32_t type = DTNMA_TYPE_UNTYPED)
    {
        return call(ari_builder_add_text, type, detail::start_of(text), text.size());
    }
    Self &add(std::nullptr_t, std::int32_t type = DTNMA_TYPE_UNTYPED)
    {
        return call(ari_builder_add_null, type);
    }
    Self &add(const dtnma_path_t &path) { return call(ari_builder_add_reference, &path); }
    Self &add(ari_view value) { return call(ari_builder_add_ari, value.get()); }

    Self &add_bytes(bytes_view bytes, std::int32_t type = DTNMA_TYPE_UNTYPED)
    {
        return call(ari_builder_add_bytes, type, detail::start_of(bytes), bytes.size());
    }
    Self &add_undefined() { return call(ari_builder_add_undefined); }
    Self &add_tp(std::int64_t nanoseconds) { return call(ari_builder_add_tp, nanoseconds); }
    Self &add_td(std::int64_t nanoseconds) { return call(ari_builder_add_td, nanoseconds); }
    Self &add_label(dtnma_id_t label) { return call(ari_builder_add_label, label); }
    Self &add_aritype(dtnma_id_t named) { return call(ari_builder_add_aritype, named); }

    Self &open_reference(const dtnma_path_t &path) { return call(ari_builder_open_reference, &path); }
    Self &open_reference_map(const dtnma_path_t &path)
    {
        return call(ari_builder_open_reference_map, &path);
    }
    Self &open_ac() { return call(ari_builder_open_ac); }
    Self &open_am() { return call(ari_builder_open_am); }
    Self &open_tbl(std::uint64_t columns) { return call(ari_builder_open_tbl, columns); }
    Self &open_execset(const nonce_view &nonce = {}) { return call(ari_builder_open_execset, &nonce); }
    Self &open_rptset(const nonce_view &nonce, std::int64_t reference_time)
    {
        return call(ari_builder_open_rptset, &nonce, reference_time);
    }
    Self &open_report(std::int64_t nanoseconds = 0)
    {
        return call(ari_builder_open_report, nanoseconds);
    }
    Self &close() { return call(ari_builder_close); }

    Self &checkpoint() { return call(ari_builder_checkpoint); }
    Self &rollback() { return call(ari_builder_rollback); }

private:
    template <class Function, class... Arguments> Self &call(Function function, Arguments... arguments)
    {
        Self &self = static_cast<Self &>(*this);
        function(self.get(), arguments...);
        return self;
    }
};

namespace detail {

/// Reports that a builder or a registry could not be made: the C functions for that take no `err`.
inline dtnma_status_t never_made(dtnma_status_t status, dtnma_error_t *err) noexcept
{
    if (err)
        *err = {status, 0, "a builder or a registry could not be made"};
    return status;
}

} // namespace detail

/// Builds one `ari` after another, in the memory of a context.
class builder : public builder_calls<builder> {
public:
    explicit builder(const dtnma_ctx_t *ctx = nullptr) noexcept
    {
        made_ = ari_builder_new(ctx, out(handle_));
    }

    dtnma_ari_builder_t *get() const noexcept { return handle_.get(); }

    /// Hands over the value or the first failure, and is then empty.
    result<ari> finish(dtnma_error_t *err = nullptr)
    {
        if (made_ != DTNMA_OK)
            return {detail::never_made(made_, err), ari()};
        ari::pointer root = nullptr;
        const auto status = ari_builder_finish(get(), &root, err);
        return {status, ari(root)};
    }

private:
    ari_builder handle_;
    dtnma_status_t made_;
};

/// Writes an ARI or a message straight into a buffer, and takes no other memory. `framing` is a
/// `DTNMA_FRAMING_` constant. A NULL buffer measures.
class writer : public builder_calls<writer> {
public:
    writer(std::uint32_t framing, std::uint8_t *buf, std::size_t cap,
           const dtnma_ctx_t *ctx = nullptr) noexcept
    {
        made_ = ari_builder_over(ctx, framing, buf, cap, &room_, &handle_);
    }
    writer(const writer &) = delete;
    writer &operator=(const writer &) = delete;

    dtnma_ari_builder_t *get() const noexcept { return handle_; }

    /// The length of what it has written, or the first failure.
    result<std::size_t> end(dtnma_error_t *err = nullptr)
    {
        if (made_ != DTNMA_OK)
            return {detail::never_made(made_, err), 0};
        std::size_t len = 0;
        const auto status = ari_builder_end(handle_, &len, err);
        return {status, len};
    }

private:
    dtnma_writer_t room_;
    dtnma_ari_builder_t *handle_;
    dtnma_status_t made_;
};

/// A borrowed `builder`, `writer` or C handle, for a function that adds to any of them.
class builder_view : public builder_calls<builder_view> {
public:
    builder_view(dtnma_ari_builder_t *handle) noexcept : handle_(handle) {}
    builder_view(builder &owner) noexcept : handle_(owner.get()) {}
    builder_view(writer &owner) noexcept : handle_(owner.get()) {}

    dtnma_ari_builder_t *get() const noexcept { return handle_; }

private:
    dtnma_ari_builder_t *handle_;
};

/// The message that carries an EXECSET, a RPTSET or an AC of them. `identity` is the far end of a
/// proxied one.
inline result<std::vector<std::uint8_t>> encode_message(ari_view sets, ari_view identity = {},
                                                        const dtnma_ctx_t *ctx = nullptr,
                                                        dtnma_error_t *err = nullptr)
{
    const auto write = [&](std::uint8_t *buf, std::size_t cap, std::size_t *len) {
        return ari_message_encode(ctx, identity.get(), sets.get(), buf, cap, len, err);
    };
    return detail::collect<std::vector<std::uint8_t>>(write);
}

/// The set at `offset` in a message. Start at 0, and go on while `offset` is below the message's
/// size: it also moves past a set that is refused.
inline result<ari> decode_next_set(bytes_view message, std::size_t &offset,
                                   const dtnma_ctx_t *ctx = nullptr, dtnma_error_t *err = nullptr)
{
    ari::pointer set = nullptr;
    const std::uint8_t *start = detail::start_of(message);
    const auto status = ari_message_decode_next(ctx, start, message.size(), &offset, &set, err);
    return {status, ari(set)};
}

/// A registry of the models in a file or a directory, as `adm_load_path` reads them.
inline result<registry> load_models(const char *path, const dtnma_ctx_t *ctx = nullptr,
                                    dtnma_error_t *err = nullptr)
{
    registry models;
    const auto made = adm_registry_new(ctx, out(models));
    if (made != DTNMA_OK)
        return {detail::never_made(made, err), registry()};
    const auto status = adm_load_path(models.get(), path, err);
    return {status, std::move(models)};
}

/// A call whose parameters are in order, complete, and of their declared types.
struct bound_call {
    /// The object that is called. It borrows from the registry.
    dtnma_entry_t entry;
    ari reference;

    /// A parameter. Past the last it is a view of NULL.
    ari_view operator[](std::size_t index) const { return adm_parameter(reference.get(), index); }
};

/// Checks a call against its model, as `adm_bind` does with these `DTNMA_BIND_` flags.
inline result<bound_call> bind_call(const dtnma_registry_t *models, ari_view call,
                                    std::uint32_t flags = 0, const dtnma_ctx_t *ctx = nullptr,
                                    dtnma_error_t *err = nullptr)
{
    dtnma_entry_t entry{};
    ari::pointer bound = nullptr;
    const auto status = adm_bind(ctx, models, call.get(), flags, &entry, &bound, err);
    return {status, {entry, ari(bound)}};
}

/// A copy with numbers in its paths, for sending. `unknown` is a `DTNMA_UNKNOWN_` constant.
inline result<ari> to_numbers(const dtnma_registry_t *models, ari_view value,
                              std::uint32_t unknown = DTNMA_UNKNOWN_KEEP,
                              const dtnma_ctx_t *ctx = nullptr, dtnma_error_t *err = nullptr)
{
    ari::pointer copy = nullptr;
    const auto status = adm_to_numbers(ctx, models, value.get(), unknown, &copy, err);
    return {status, ari(copy)};
}

/// A copy with names in its paths, for showing.
inline result<ari> to_names(const dtnma_registry_t *models, ari_view value,
                            std::uint32_t unknown = DTNMA_UNKNOWN_KEEP,
                            const dtnma_ctx_t *ctx = nullptr, dtnma_error_t *err = nullptr)
{
    ari::pointer copy = nullptr;
    const auto status = adm_to_names(ctx, models, value.get(), unknown, &copy, err);
    return {status, ari(copy)};
}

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
