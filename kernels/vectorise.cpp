#include "kernels/vectorise.hpp"

#include <stdexcept>
#include <string>

#include <hwy/targets.h>

namespace airlens::kernels {
namespace {

/// Highway gives better targets lower bits.
Vectors vectors_of([[maybe_unused]] std::int64_t target) {
#ifdef __x86_64__
  if (target <= HWY_AVX3) return Vectors::avx512;
  if (target == HWY_AVX2) return Vectors::avx2;
#endif
  return Vectors::baseline;
}

const std::vector<std::int64_t>& targets() {
  static const std::vector<std::int64_t> all = hwy::SupportedAndGeneratedTargets();
  return all;
}

Vectors& chosen_vectors() {
  static Vectors chosen = vectors_of(targets().front());
  return chosen;
}

}  // namespace

Vectors best_vectors() { return chosen_vectors(); }

std::vector<std::string_view> instruction_sets() {
  std::vector<std::string_view> names;
  for (const std::int64_t target : targets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_instruction_set(std::string_view name) {
  for (const std::int64_t target : targets()) {
    if (name != hwy::TargetName(target)) continue;
    hwy::SetSupportedTargetsForTest(target);
    chosen_vectors() = vectors_of(target);
    return;
  }
  throw std::invalid_argument("this processor has no instruction set " + std::string(name));
}

}  // namespace airlens::kernels
