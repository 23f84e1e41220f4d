// One layer of Universal Scene Description as text: a tree of prims, whose values stay text.
#pragma once

#include <map>
#include <string_view>
#include <vector>

namespace airlens::scan {

/// Its views are into the layer's text. The root has the layer's own metadata.
struct UsdPrim {
  std::string_view specifier;  ///< def, over or class
  std::string_view type;       ///< may be empty
  std::string_view name;
  std::map<std::string_view, std::string_view> values;  ///< attributes and metadata, by name
  std::vector<UsdPrim> children;

  /// Empty if there is none.
  std::string_view operator[](std::string_view key) const {
    const auto found = values.find(key);
    return found == values.end() ? std::string_view() : found->second;
  }
};

inline constexpr int max_usd_depth = 64;

/// The entries of customData count as the prim's own values.
UsdPrim parse_usda(std::string_view text);

/// The numbers in a value, however they are grouped.
std::vector<double> usd_numbers(std::string_view value);

/// The strings and asset paths in a value, without their quotes.
std::vector<std::string_view> usd_strings(std::string_view value);

}  // namespace airlens::scan
