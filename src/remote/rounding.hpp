// Fields as 16-bit codes, like floating-point numbers with few digits. A value's code does not
// depend on the others, so from one frame to the next most codes stay as they are.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

namespace airlens::remote {

using Codes = std::vector<std::int16_t>;

/// From one code to the next is at most (|value| + floor) / 2^bits.
struct Rounding {
  double floor = 1;  ///< a power of two
  int bits = 0;
  bool upwards = false;  ///< or else to the nearest

  std::int16_t code_of(double value) const {
    const std::int64_t step = std::int64_t{1} << (52 - bits);
    const std::int64_t above = as_bits(std::abs(value) + floor) - as_bits(floor);
    const std::int64_t size = std::min((above + (upwards ? 0 : step / 2)) >> (52 - bits), most());
    const auto code = static_cast<std::int16_t>(value < 0 ? -size : size);
    return static_cast<std::int16_t>(code + (upwards && value_of(code) < value ? 1 : 0));
  }

  double value_of(std::int16_t code) const {
    const std::int64_t size = std::min<std::int64_t>(std::abs(code), most());
    const double value = std::bit_cast<double>(as_bits(floor) + (size << (52 - bits))) - floor;
    return code < 0 ? -value : value;
  }

 private:
  static std::int64_t as_bits(double value) { return std::bit_cast<std::int64_t>(value); }
  /// What that stands for still fits in a float.
  std::int64_t most() const { return std::min(100 << bits, 32'766); }
};

/// Codes as their changes since the last frame, which are small and pack well.
struct CodeChanges {
  std::uint8_t axes = 0;  ///< along so many, each change is less that of the cell before it
  std::vector<std::uint16_t> steps;  ///< 0, -1, 1, -2 and so on count as 0, 1, 2, 3
};

/// `before` is empty, or has as many codes. `row` is the stride from one row of cells to the next.
CodeChanges changes_between(const Codes& before, const Codes& now, std::size_t row);
Codes with_changes(const Codes& before, const CodeChanges& changes, std::size_t row);

}  // namespace airlens::remote
