// Set cover by branch and bound, for up to 64 elements.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace airlens::siting {

/// A bit for each element.
using Set = std::uint64_t;

struct Cover {
  std::optional<std::vector<std::size_t>> chosen;  ///< the numbers of the sets, if any will do
  bool gave_up = false;                            ///< so there may be some all the same
};

/// At most `count` of the `sets` that leave at most `misses` of the `wanted` elements out.
Cover find_cover(std::span<const Set> sets, Set wanted, std::size_t count, std::size_t misses);

}  // namespace airlens::siting
