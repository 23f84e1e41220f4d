// Typed reading of one TOML table, with errors that name the line and the key. The case of a key's
// letters does not matter.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/names.hpp"
#include "base/units.hpp"
#include "geometry/polygon.hpp"

namespace airlens::formats {

class TomlTable {
 public:
  using Keys = const std::vector<std::string_view>&;

  /// The top-level table of a document.
  static TomlTable parse(std::string_view text);

  /// Refuses any other key, and suggests the one that was meant.
  void allow_only(Keys known) const;

  bool has(std::string_view key) const;
  bool has_list(std::string_view key) const;

  std::optional<TomlTable> table(std::string_view key, Keys known) const;

  /// The tables of `[[key]]`; a single `[key]` counts as one.
  std::vector<TomlTable> tables(std::string_view key, Keys known) const;

  /// A finite number in SI units, or a string with a unit.
  std::optional<double> quantity(std::string_view key, base::Dimension dimension) const;
  /// The same in any of several dimensions; a bare number has the first.
  std::optional<base::Quantity> quantity(std::string_view key,
                                         std::span<const base::Dimension> dimensions) const;
  /// A list of those, or a single one.
  std::vector<base::Quantity> quantities(std::string_view key,
                                         std::span<const base::Dimension> dimensions) const;
  /// A list of [time, value]. With no `dimensions` the values are flags, and read as 0 or 1.
  std::vector<std::pair<double, base::Quantity>> timed_values(
      std::string_view key, std::span<const base::Dimension> dimensions) const;
  /// A list of pairs of numbers; `form` tells the user how to write it.
  std::vector<Vec2> pairs(std::string_view key, base::Dimension first, base::Dimension second,
                          std::string_view form) const;
  /// Whether the value is text that does not begin with a number.
  bool has_word(std::string_view key) const;
  /// Whether the value is this word, in any letter case.
  bool says(std::string_view key, std::string_view word) const;
  std::optional<bool> flag(std::string_view key) const;
  std::optional<std::string> text(std::string_view key) const;
  std::optional<Vec2> vec2(std::string_view key) const;
  std::optional<Vec3> vec3(std::string_view key,
                           base::Dimension dimension = base::Dimension::length) const;
  /// A list of any length; `form` tells the user how to write it.
  std::optional<std::vector<double>> numbers(std::string_view key, base::Dimension dimension,
                                             std::string_view form) const;
  std::optional<std::array<Vec3, 2>> opposite_corners(std::string_view key) const;
  std::optional<geometry::Ring> ring(std::string_view key) const;
  std::vector<geometry::Ring> rings(std::string_view key) const;

  template <class Enum, std::size_t Count>
  std::optional<Enum> choice(std::string_view key, const base::Names<Enum, Count>& names) const {
    const auto word = text(key);
    if (!word) return std::nullopt;
    return base::in_context(place(key), [&] { return names.parse(*word); });
  }

  template <class Value>
  Value required(std::string_view key, std::optional<Value> value) const {
    if (!value) throw error(key, "this key is missing; add it");
    return std::move(*value);
  }

  /// Refuses keys that would be ignored in silence.
  void refuse(Keys keys, std::string_view cause) const;

  /// Runs `work`, and puts the key's line and name in front of any input error from it.
  template <class Work>
  decltype(auto) about(std::string_view key, const Work& work) const {
    return base::in_context(place(key), work);
  }

  base::InputError error(std::string_view key, std::string_view cause) const;

 private:
  struct Node;
  TomlTable(std::shared_ptr<const Node> node, std::string path);

  /// "line 7: vent.flow".
  std::string place(std::string_view key) const;
  std::string path_to(std::string_view key) const;

  template <class Convert>
  auto read(std::string_view key, const Convert& convert) const;

  std::shared_ptr<const Node> node_;
  std::string path_;
};

/// `text` as a TOML string.
std::string toml_string(std::string_view text);

}  // namespace airlens::formats
