// The checks of the open air that need no geometry.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

inline constexpr std::size_t max_trees = 5000;
inline constexpr std::size_t max_stacks = 32;  ///< each costs a solve

/// Throws an InputError that names the key.
void check_open_air(const Case& study);

}  // namespace airlens::model
