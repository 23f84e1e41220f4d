#include "remote/rounding.hpp"

namespace airlens::remote {
namespace {

std::uint16_t zigzag(std::int16_t change) {
  return static_cast<std::uint16_t>(change < 0 ? -2 * change - 1 : 2 * change);
}

std::int16_t unzigzag(std::uint16_t step) {
  return static_cast<std::int16_t>(step % 2 == 0 ? step / 2 : -(step + 1) / 2);
}

/// Sums and differences wrap round, and so undo each other.
Codes less_shifted(Codes codes, const Codes& other, std::size_t shift) {
  for (std::size_t i = shift; i < other.size(); ++i)
    codes[i] = static_cast<std::int16_t>(codes[i] - other[i - shift]);
  return codes;
}

void add_shifted(Codes& codes, const Codes& other, std::size_t shift) {
  for (std::size_t i = shift; i < other.size(); ++i)
    codes[i] = static_cast<std::int16_t>(codes[i] + other[i - shift]);
}

/// Roughly.
std::size_t bits_for(const Codes& changes) {
  std::size_t bits = 0;
  for (std::size_t i = 0; i < changes.size(); i += 7) bits += std::bit_width(zigzag(changes[i]));
  return bits;
}

}  // namespace

CodeChanges changes_between(const Codes& before, const Codes& now, std::size_t row) {
  Codes best = less_shifted(now, before, 0);
  CodeChanges changes{0, std::vector<std::uint16_t>(now.size())};
  for (const std::size_t stride : {std::size_t{1}, row}) {
    Codes next = less_shifted(best, best, stride);
    if (bits_for(next) >= bits_for(best)) break;
    best = std::move(next);
    ++changes.axes;
  }
  std::ranges::transform(best, changes.steps.begin(), zigzag);
  return changes;
}

Codes with_changes(const Codes& before, const CodeChanges& changes, std::size_t row) {
  Codes now(changes.steps.size());
  std::ranges::transform(changes.steps, now.begin(), unzigzag);
  if (changes.axes > 1) add_shifted(now, now, row);
  if (changes.axes > 0) add_shifted(now, now, 1);
  add_shifted(now, before, 0);
  return now;
}

}  // namespace airlens::remote
