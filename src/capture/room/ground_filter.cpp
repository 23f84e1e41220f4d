#include "capture/room/ground_filter.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace airlens::room {
namespace {

constexpr double no_height = std::numeric_limits<double>::quiet_NaN();

/// Visits the heights within `reach` steps of a point, its own among them.
template <class Visit>
void for_heights_near(const Terrain& lattice, std::size_t point, std::size_t reach,
                      const Visit& visit) {
  const std::size_t column = point % lattice.columns;
  const std::size_t row = point / lattice.columns;
  const std::size_t last_row = std::min(row + reach, lattice.rows() - 1);
  const std::size_t last_column = std::min(column + reach, lattice.columns - 1);
  for (std::size_t j = row - std::min(row, reach); j <= last_row; ++j) {
    for (std::size_t i = column - std::min(column, reach); i <= last_column; ++i) {
      if (const double z = lattice.heights[j * lattice.columns + i]; !std::isnan(z)) visit(z);
    }
  }
}

Terrain halved(const Terrain& fine) {
  Terrain coarse{fine.origin, 2 * fine.spacing, std::max<std::size_t>((fine.columns + 1) / 2, 2)};
  const std::size_t rows = std::max<std::size_t>((fine.rows() + 1) / 2, 2);
  coarse.heights.reserve(rows * coarse.columns);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < coarse.columns; ++column) {
      double sum = 0;
      int count = 0;
      for_heights_near(fine,
                       std::min(2 * row, fine.rows() - 1) * fine.columns +
                           std::min(2 * column, fine.columns - 1),
                       1, [&](double z) {
                         sum += z;
                         ++count;
                       });
      coarse.heights.push_back(count > 0 ? sum / count : no_height);
    }
  }
  return coarse;
}

/// Each height becomes the `pick` of itself and those `step` points away along both axes. Steps of
/// 1, 2, 4 and so on add up to a square window.
template <class Pick>
void spread_heights(Terrain& lattice, std::size_t step, const Pick& pick) {
  std::vector<double>& z = lattice.heights;
  const std::size_t columns = lattice.columns;
  std::vector<double> old = z;
  for (std::size_t first = 0; first < z.size(); first += columns) {
    for (std::size_t i = 0; i < columns; ++i) {
      z[first + i] = pick(pick(old[first + i], old[first + i - std::min(i, step)]),
                          old[first + std::min(i + step, columns - 1)]);
    }
  }
  old = z;
  const std::size_t rows = lattice.rows();
  for (std::size_t j = 0; j < rows; ++j) {
    const std::size_t before = (j - std::min(j, step)) * columns;
    const std::size_t after = std::min(j + step, rows - 1) * columns;
    for (std::size_t i = 0; i < columns; ++i)
      z[j * columns + i] = pick(pick(old[j * columns + i], old[before + i]), old[after + i]);
  }
}

}  // namespace

void fill_holes(Terrain& lattice) {
  std::vector<double>& z = lattice.heights;
  const std::size_t columns = lattice.columns;
  std::vector<std::size_t> holes;
  for (std::size_t point = 0; point < z.size(); ++point) {
    if (std::isnan(z[point])) holes.push_back(point);
  }
  if (holes.empty()) return;
  Terrain coarse = halved(lattice);  // The first guess. One of 2 by 2 points has no holes left.
  fill_holes(coarse);
  for (const std::size_t point : holes) {
    const std::size_t row = point / columns;
    z[point] = coarse.height_at(
        lattice.origin +
        lattice.spacing * Vec2{static_cast<double>(point % columns), static_cast<double>(row)});
  }
  for (int sweep = 0; sweep < 30; ++sweep) {  // Over-relaxed Gauss-Seidel, mirrored at the edge.
    for (const std::size_t point : holes) {
      const std::size_t column = point % columns;
      const double sum = z[column > 0 ? point - 1 : point + 1] +
                         z[column + 1 < columns ? point + 1 : point - 1] +
                         z[point >= columns ? point - columns : point + columns] +
                         z[point + columns < z.size() ? point + columns : point - columns];
      z[point] += 1.6 * (sum / 4 - z[point]);
    }
  }
}

void forget_pits(Terrain& lattice) {
  const Terrain given = lattice;
  const double step = 0.3 + 0.5 * lattice.spacing;
  for (std::size_t point = 0; point < given.heights.size(); ++point) {
    int known = 0;
    int as_low = 0;
    for_heights_near(given, point, 2, [&](double z) {
      ++known;
      if (z < given.heights[point] + step) ++as_low;
    });
    if (as_low <= 3 && known >= 3 * as_low + 3) lattice.heights[point] = no_height;
  }
}

void forget_objects(Terrain& lattice) {
  constexpr double widest_object = 80;  // m
  const double spacing = lattice.spacing;
  const auto least = [](double a, double b) { return b < a || std::isnan(a) ? b : a; };
  const auto most = [](double a, double b) { return b > a || std::isnan(a) ? b : a; };
  Terrain eroded = lattice;
  std::vector<double> last = lattice.heights;
  for (std::size_t reach = 1; static_cast<double>(reach - 1) * spacing < widest_object / 2;
       ++reach) {
    spread_heights(eroded, 1, least);
    Terrain opened = eroded;
    for (std::size_t done = 0; done < reach;) {
      const std::size_t step = std::min(done + 1, reach - done);
      spread_heights(opened, step, most);
      done += step;
    }
    const double sudden = std::max(0.6 * spacing, spacing - 0.4) +
                          std::clamp(0.15 * static_cast<double>(reach) * spacing, 0.2, 1.5);
    for (std::size_t point = 0; point < last.size(); ++point) {
      if (last[point] - opened.heights[point] > sudden) lattice.heights[point] = no_height;
    }
    last = std::move(opened.heights);
  }
}

}  // namespace airlens::room
