#include "kernels/sums.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sums.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace airlens::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Real>
double product(const Real* a, const Real* b, std::size_t count) {
  const hn::ScalableTag<Real> d;
  const std::size_t lanes = Lanes(d);
  auto even = Zero(d);
  auto odd = Zero(d);
  std::size_t i = 0;
  for (; i + 2 * lanes <= count; i += 2 * lanes) {
    even = MulAdd(LoadU(d, a + i), LoadU(d, b + i), even);
    odd = MulAdd(LoadU(d, a + i + lanes), LoadU(d, b + i + lanes), odd);
  }
  Real sum = GetLane(SumOfLanes(d, Add(even, odd)));
  for (; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

double single_product(const float* a, const float* b, std::size_t count) {
  return product(a, b, count);
}

double double_product(const double* a, const double* b, std::size_t count) {
  return product(a, b, count);
}

Range range(std::span<const double> values, std::span<const double> weights) {
  const hn::ScalableTag<double> d;
  auto lows = Set(d, std::numeric_limits<double>::infinity());
  auto highs = Neg(lows);
  std::size_t i = 0;
  for (; i + Lanes(d) <= values.size(); i += Lanes(d)) {
    const auto counts = Gt(LoadU(d, &weights[i]), Zero(d));
    lows = IfThenElse(counts, Min(lows, LoadU(d, &values[i])), lows);
    highs = IfThenElse(counts, Max(highs, LoadU(d, &values[i])), highs);
  }
  Range all{GetLane(MinOfLanes(d, lows)), GetLane(MaxOfLanes(d, highs))};
  for (; i < values.size(); ++i) {
    if (weights[i] > 0) all = {std::min(all.low, values[i]), std::max(all.high, values[i])};
  }
  return all;
}

}  // namespace airlens::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace airlens::kernels {
namespace {

template <class Real>
double whole_product(std::span<const Real> a, std::span<const Real> b) {
  return sum_blocks<1>(a.size(), [&](std::size_t first, std::size_t end) {
    return std::array{block_product(&a[first], &b[first], end - first)};
  })[0];
}

}  // namespace

HWY_EXPORT(single_product);
HWY_EXPORT(double_product);
HWY_EXPORT(range);

double block_product(const float* a, const float* b, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(single_product)(a, b, count);
}

double block_product(const double* a, const double* b, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(double_product)(a, b, count);
}

double block_sum(const double* values, std::size_t count) {
  static constexpr auto ones = [] {
    std::array<double, sum_block> all{};
    all.fill(1);
    return all;
  }();
  return block_product(values, ones.data(), count);
}

double inner_product(std::span<const float> a, std::span<const float> b) {
  return whole_product(a, b);
}

double inner_product(std::span<const double> a, std::span<const double> b) {
  return whole_product(a, b);
}

Range weighted_range(std::span<const double> values, std::span<const double> weights) {
  std::array<Range, 16> ranges;
  ranges.fill({std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()});
  share_out(std::min(values.size() / least_share, ranges.size()), [&](Part part) {
    const std::size_t first = part.first(values.size());
    const std::size_t count = part.end(values.size()) - first;
    ranges[part.number] =
        HWY_DYNAMIC_DISPATCH(range)(values.subspan(first, count), weights.subspan(first, count));
  });
  return {std::ranges::min(ranges, {}, &Range::low).low,
          std::ranges::max(ranges, {}, &Range::high).high};
}

}  // namespace airlens::kernels
#endif
