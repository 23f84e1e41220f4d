// Every parser that the project wrote, behind one signature.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace airlens::fuzz {

struct Target {
  std::string_view name;

  /// Returns whether the bytes were accepted. Any other end, by exception too, is a finding.
  bool (*parse)(std::string_view bytes);
};

std::span<const Target> targets();

/// Inputs that the target accepts, for a fuzzer to start from.
std::vector<std::string> seeds_of(std::string_view target);

}  // namespace airlens::fuzz
