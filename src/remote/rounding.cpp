#include "remote/rounding.hpp"

#include <utility>

namespace airlens::remote {
namespace {

std::uint16_t zigzag(int change) {
  const auto wrapped = static_cast<std::int16_t>(change);
  return static_cast<std::uint16_t>(wrapped < 0 ? -2 * wrapped - 1 : 2 * wrapped);
}

int unzigzag(std::uint16_t step) { return step % 2 == 0 ? step / 2 : -(step + 1) / 2; }

}  // namespace

CodeChanges changes_between(const Codes& before, const Codes& now) {
  CodeChanges plain{false, std::vector<std::uint16_t>(now.size())};
  CodeChanges along{true, plain.steps};
  std::int64_t gain = 0;  // In bits, roughly.
  for (int last = 0, k = 0; k < std::ssize(now); ++k) {
    const auto i = static_cast<std::size_t>(k);
    const int change = now[i] - (before.empty() ? 0 : before[i]);
    plain.steps[i] = zigzag(change);
    along.steps[i] = zigzag(change - std::exchange(last, change));
    gain += std::countl_zero(along.steps[i]) - std::countl_zero(plain.steps[i]);
  }
  if (gain > 0) return along;
  return plain;
}

Codes with_changes(const Codes& before, const CodeChanges& changes) {
  Codes now(changes.steps.size());
  std::int16_t change = 0;
  for (std::size_t i = 0; i < now.size(); ++i) {
    change =
        static_cast<std::int16_t>(unzigzag(changes.steps[i]) + (changes.along_rows ? change : 0));
    now[i] = static_cast<std::int16_t>(change + (before.empty() ? 0 : before[i]));
  }
  return now;
}

}  // namespace airlens::remote
