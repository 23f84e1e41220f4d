#include "fields/air.hpp"

#include <numeric>

#include "kernels/sums.hpp"

namespace airlens::fields {

double Flow::supply() const { return std::reduce(inflow.begin(), inflow.end()); }

double Flow::exhaust_mean(std::span<const double> field) const {
  const auto [carried, leaving] =
      kernels::sum_blocks<2>(field.size(), [&](std::size_t first, std::size_t end) {
        return std::array{kernels::block_product(&field[first], &outflow[first], end - first),
                          kernels::block_sum(&outflow[first], end - first)};
      });
  return leaving > 0 ? carried / leaving : std::numeric_limits<double>::quiet_NaN();
}

double HeatFlows::imbalance() const {
  double gross = std::abs(heaters) + std::abs(supply - exhaust);
  // Or rounding would be all there is, where nothing warms the air.
  gross += 0.01 * std::abs(supply);
  for (const double wall : walls) gross += std::abs(wall);
  return gross > 1e-6 ? 2 * std::abs(net()) / gross : 0;
}

std::string_view note_on(model::FlowModel model) {
  if (model == model::FlowModel::network)
    return "each space is perfectly mixed, with no jets or layers";
  return model == model::FlowModel::potential ? "a preview with no jets, recirculation or buoyancy"
                                              : "";
}

}  // namespace airlens::fields
