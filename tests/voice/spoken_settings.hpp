// Random settings, as they are said and as they should be heard. Shares no table with the
// recogniser.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/random.hpp"

namespace airlens::testing {

struct Spoken {
  std::string said;
  std::string meant;
};

/// `value` is from 0 to 999,999. `random` picks among the ways to say it.
std::string spell_number(std::size_t value, base::Random& random);

/// Settings with a number and a unit, taking each dimension in turn. Of the numbers, a quarter
/// are teens or tens, a quarter decimals, a quarter hundreds, and an eighth thousands.
std::vector<Spoken> random_settings(std::size_t count, std::uint64_t seed);

}  // namespace airlens::testing
