// A case as the tables of its file, in which any key can be changed and is then read like a file's.
#pragma once

#include <span>

#include "model/case.hpp"

namespace airlens::formats {

struct Entry {
  std::string table;  ///< its path, such as "vent"; empty for the top
  std::vector<std::pair<std::string, std::string>> values{};  ///< each key with its value in TOML

  /// Empty if the key is not given.
  std::string_view operator[](std::string_view key) const;
  bool has(std::string_view key) const { return !(*this)[key].empty(); }

  /// An empty `value` removes the key.
  void set(std::string_view key, std::string value);
};

using Entries = std::vector<Entry>;

Entries entries_of(const model::Case& study);

/// They must have come from the `original`, whose scan they keep. A fault is an InputError that
/// names the key.
model::Case case_of(const Entries& entries, const model::Case& original);

/// The items of a list in TOML; none for any other value.
std::vector<std::string_view> items_of(std::string_view value);

/// Without its quotes and escapes, if it is a string.
std::string text_in(std::string_view value);

}  // namespace airlens::formats
