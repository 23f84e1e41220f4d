// A bound on the work that a file may cause. A few kilobytes of shapes that refer to each other
// could otherwise take hours, or all the memory.
#pragma once

#include <cstdint>

#include "base/error.hpp"

namespace airlens::scan {

/// Counts steps of a few nanoseconds each, so that a file fares alike on every machine.
class Effort {
 public:
  explicit Effort(std::uint64_t limit) : limit_(limit) {}

  /// Past the limit this and every later call is an InputError.
  void spend(std::uint64_t steps) {
    spent_ += steps;
    if (spent_ <= limit_) return;
    throw base::InputError(
        "the model's shapes are too intricate, or are repeated too often; export fewer storeys, or "
        "with less detail");
  }

 private:
  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
};

}  // namespace airlens::scan
