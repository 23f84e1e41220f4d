#include "mesh/stretching.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace airlens::mesh {
namespace {

constexpr double narrowest = 0.65;  // of the wanted size, between two edges

/// Adds the faces after `low` up to `high`, with equal integrals of 1 / size between them.
void divide(const Stretching& axis, double low, double high, std::vector<double>& planes) {
  constexpr double step = 0.125;  // cells
  std::vector<double> marks{low};
  while (marks.back() < high) {
    const double ahead = marks.back() + step / 2 * axis.size_at(marks.back());
    marks.push_back(marks.back() + step * axis.size_at(ahead));
  }
  const double steps = static_cast<double>(marks.size() - 1) -
                       (marks.back() - high) / (marks.back() - marks.end()[-2]);
  // A cell is rather a little smaller than wanted than larger.
  const auto count = static_cast<std::size_t>(std::max(1.0, std::ceil(steps * step - 0.3)));
  for (std::size_t n = 1; n < count; ++n) {
    const double at = steps * static_cast<double>(n) / static_cast<double>(count);
    const auto whole = static_cast<std::size_t>(at);
    planes.push_back(std::lerp(marks[whole], marks[whole + 1], at - std::floor(at)));
  }
  planes.push_back(high);
}

}  // namespace

double Stretching::size_at(double place) const {
  double least = size;
  for (const Zone& zone : zones)
    least =
        std::min(least, zone.size + growth * std::max({zone.low - place, place - zone.high, 0.0}));
  return least;
}

std::vector<double> Stretching::planes() const {
  std::set<double> fixed{0, length};
  for (const double edge : edges) {
    if (!(edge > 0 && edge < length)) continue;
    const auto above = fixed.lower_bound(edge);
    if (std::min(*above - edge, edge - *std::prev(above)) > narrowest * size_at(edge))
      fixed.insert(edge);
  }
  std::vector<double> all{0};
  for (auto high = std::next(fixed.begin()); high != fixed.end(); ++high)
    divide(*this, *std::prev(high), *high, all);
  const auto differs = [&](double low, double high) {
    return std::abs(high - low - size) > 1e-6 * size;
  };
  if (std::ranges::adjacent_find(all, differs) == all.end()) all.clear();
  return all;
}

}  // namespace airlens::mesh
