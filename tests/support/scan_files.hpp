// Spoiling scan files.
#pragma once

#include "support/sample_scans.hpp"
#include "support/testing.hpp"

namespace airlens::testing {

/// Reads every proper prefix of a scan file, and counts the InputErrors. What is read must be
/// sound.
std::size_t refused_cuts(std::string_view whole);

/// The same for seeded changes to a few bytes.
std::size_t refused_damage(std::string_view whole);

}  // namespace airlens::testing
