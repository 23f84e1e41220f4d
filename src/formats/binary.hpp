// Numbers, texts, lists and packed arrays as the bytes of a result file. A struct is written and
// read by a `lay_out(io, value)` in this namespace, which lists its members.
#pragma once

#include <bit>
#include <concepts>
#include <cstring>
#include <optional>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "formats/byte_planes.hpp"
#include "kernels/vec.hpp"

namespace airlens::formats::binary {

static_assert(std::endian::native == std::endian::little && sizeof(std::size_t) == 8 &&
                  sizeof(int) == 4 && sizeof(Index) == 4 && sizeof(Vec3) == 24,
              "numbers are copied as they lie in memory");

// Both are above what the largest mesh gives.
inline constexpr std::size_t max_field_values = 64'000'000;
inline constexpr std::size_t max_unpacked_bytes = 8'000'000'000;

template <class Value, class... Kinds>
concept OneOf = (std::same_as<std::remove_const_t<Value>, Kinds> || ...);

/// Marks an array with a value for each point, which is compressed.
template <class Values>
struct Packed {
  Values& values;
};
template <class Values>
Packed(Values&) -> Packed<Values>;

/// An enumeration or a flag, in a byte that is at most `last`.
template <class Value>
struct Choice {
  Value& value;
  std::remove_const_t<Value> last;
};
template <class Value>
Choice(Value&, std::remove_const_t<Value>) -> Choice<Value>;

class Writer {
 public:
  explicit Writer(Packing packing = Packing::tight) : packing_(packing) {}

  void operator()(const auto&... values) { (put(values), ...); }

  void section(std::string_view name, const auto&... values) {
    Writer part(packing_);
    part(values...);
    (*this)(std::string(name), part.bytes_);
  }

  const std::string& bytes() const& { return bytes_; }
  std::string bytes() && { return std::move(bytes_); }

 private:
  template <class Value>
  void put(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else {
      lay_out(*this, value);
    }
  }

  template <class Value>
  void put(Choice<Value> choice) {
    put(static_cast<std::uint8_t>(choice.value));
  }

  void put(const std::string& text) {
    put(text.size());
    bytes_ += text;
  }

  template <class Value>
  void put(const std::optional<Value>& value) {
    put(value.has_value());
    if (value) put(*value);
  }

  template <class Item>
  void put(const std::vector<Item>& items) {
    put(items.size());
    for (const Item& item : items) put(item);
  }

  template <class Item>
  void put(Packed<const std::vector<Item>> array) {
    put(array.values.size());
    put(pack_planes(std::as_bytes(std::span(array.values)), sizeof(Item), packing_));
  }

  void put(Packed<const std::vector<bool>> array) {
    const std::vector<std::uint8_t> flags(array.values.begin(), array.values.end());
    put(Packed{flags});
  }

  Packing packing_;
  std::string bytes_;
};

inline void require(bool sound) {
  if (!sound)
    throw base::InputError(
        "the file is damaged or cut short; copy it again, or run the case again");
}

class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  void operator()(auto&&... values) { (get(values), ...); }

  template <class Value>
  Value next() {
    Value value{};
    get(value);
    return value;
  }

  std::size_t bytes_left() const { return rest_.size(); }

  /// Calls `read` with the section's name. What that leaves unread of the section is skipped.
  void section(const auto& read) {
    const auto name = next<std::string>();
    const std::string_view bytes = take(next<std::size_t>());
    const std::string_view after = std::exchange(rest_, bytes);
    read(name);
    rest_ = after;
  }

 private:
  std::string_view take(std::size_t size) {
    require(size <= rest_.size());
    return std::exchange(rest_, rest_.substr(size)).substr(0, size);
  }

  template <class Value>
  void get(Value& value) {
    if constexpr (std::is_arithmetic_v<Value>) {
      std::memcpy(&value, take(sizeof value).data(), sizeof value);
    } else {
      lay_out(*this, value);
    }
    if constexpr (OneOf<Value, Vec2>) require(std::isfinite(value.x) && std::isfinite(value.y));
    if constexpr (OneOf<Value, Vec3>) require(is_finite(value));
  }

  template <class Value>
  void get(Choice<Value> choice) {
    const auto number = next<std::uint8_t>();
    require(number <= static_cast<std::uint8_t>(choice.last));
    choice.value = static_cast<Value>(number);
  }

  void get(bool& flag) { get(Choice{flag, true}); }
  void get(std::string& text) { text = take(next<std::size_t>()); }

  template <class Value>
  void get(std::optional<Value>& value) {
    if (next<bool>()) value = next<Value>();
  }

  /// The list grows only by items that were really there.
  template <class Item>
  void get(std::vector<Item>& items) {
    for (auto count = next<std::size_t>(); count > 0; --count) items.push_back(next<Item>());
  }

  template <class Item>
  void get(Packed<std::vector<Item>> array) {
    const auto count = next<std::size_t>();
    const std::string_view packed = take(next<std::size_t>());
    require(count <= packed.size() * most_expansion / sizeof(Item));
    unpacked_ += count * sizeof(Item);
    if (count > max_field_values || unpacked_ > max_unpacked_bytes) {
      throw base::InputError(
          "the fields are over the limit of {} values each, or {} GB in all; run the case again",
          max_field_values, max_unpacked_bytes / 1'000'000'000);
    }
    array.values.resize(count);
    require(unpack_planes(packed, std::as_writable_bytes(std::span(array.values)), sizeof(Item)));
    if constexpr (OneOf<Item, Vec3>) {
      require(std::ranges::all_of(array.values, is_finite));
    } else {
      require(std::ranges::all_of(array.values, [](Item value) { return std::isfinite(value); }));
    }
  }

  void get(Packed<std::vector<bool>> array) {
    std::vector<std::uint8_t> flags;
    get(Packed{flags});
    array.values.assign(flags.begin(), flags.end());
  }

  std::string_view rest_;
  std::size_t unpacked_ = 0;  ///< bytes
};

}  // namespace airlens::formats::binary
