#include "solvers/fv/geometry.hpp"

namespace airlens::fv {

Geometry::Geometry(const mesh::Grid& cells)
    : grid(&cells),
      lattice(cells.lattice()),
      volumes(cells.node_volumes().begin(), cells.node_volumes().end()),
      live(volumes.size()),
      runs(lattice.counts[2]),
      part_volumes(cells.part_count()) {
  measure_cells();
  const auto faces = cells.wall_faces();
  for (std::size_t k = 0; k < lattice.counts[2]; ++k) {
    const Plane plane(lattice, k);
    wall_starts_.push_back(static_cast<std::size_t>(
        std::ranges::lower_bound(faces, plane.first, {}, &mesh::WallFace::cell) - faces.begin()));
    for (auto i = static_cast<Index>(plane.first); i < plane.end; ++i) {
      if (!cells.is_live(i)) continue;
      live[i] = 1;
      const Index part = cells.part_of(i);
      part_volumes[part] += volumes[i];
      if (runs[k].empty() || runs[k].back().part != part) runs[k].push_back({i, i, part});
      runs[k].back().end = i + 1;
    }
  }
  wall_starts_.push_back(faces.size());
}

void Geometry::measure_cells() {
  const mesh::GridFrame& frame = grid->frame();
  const std::array sides{frame.sides_along(0), frame.sides_along(1), frame.sides_along(2)};
  areas.fill(live);
  lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    const std::array own{sides[0][i], sides[1][j], sides[2][k]};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      areas[axis][cell] = grid->apertures(axis)[cell] *
                          static_cast<float>(own[(axis + 1) % 3] * own[(axis + 2) % 3]);
    }
  });
  const auto reciprocals = [&](std::size_t axis, std::size_t n) {  // In the order of Per.
    const std::size_t last = sides[axis].size() - 1;
    const double side = sides[axis][std::min(n, last)];
    const double before = sides[axis][std::clamp<std::size_t>(n, 1, last + 1) - 1];
    return std::array{static_cast<float>(2 / (side + before)), static_cast<float>(1 / side),
                      static_cast<float>(1 / before)};
  };
  for (std::size_t place = 0; place < lattice.strides[2]; ++place) {
    const auto position = lattice.position(lattice.first() + place);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const auto own = reciprocals(axis, position[axis]);
      for (std::size_t kind = 0; kind < own.size(); ++kind) level_[kind][axis].push_back(own[kind]);
    }
  }
  for (std::size_t k = 0; k < lattice.counts[2] + 2; ++k) upright_.push_back(reciprocals(2, k));
}

void Geometry::add_by_part(Plane plane, std::span<const double> factors, const Field& weights,
                           Field& values) const {
  for (const Run& run : runs[plane.number]) {
    const auto factor = static_cast<float>(factors[run.part]);
    kernels::vectorised([&] {
      kernels::for_row(run.first, run.end,
                       [&, factor](std::size_t i) { values[i] += factor * weights[i]; });
    });
  }
}

void Geometry::add_by_part(std::span<const double> factors, const Field& weights,
                           Field& values) const {
  kernels::for_planes(lattice, [&](Plane plane) { add_by_part(plane, factors, weights, values); });
}

PartSums::PartSums(const Geometry& geometry)
    : geometry_(&geometry),
      parts_(geometry.part_volumes.size()),
      table_(parts_ * geometry.lattice.counts[2]) {}

void PartSums::add_products(Plane plane, const Field& a, const Field& b, double factor) {
  for (const auto [first, end, part] : geometry_->runs[plane.number])
    table_[plane.number * parts_ + part] +=
        factor * kernels::block_product(&a[first], &b[first], end - first);
}

std::vector<double> PartSums::totals() const {
  std::vector<double> sums(parts_);
  for (std::size_t k = 0; k < table_.size(); ++k) sums[k % parts_] += table_[k];
  return sums;
}

// A sample of the cells is counted in bins, by the first bits of each rate: four bins to a
// doubling.
double rate_exceeded_by(double share, const mesh::Grid& grid, const Field& rates) {
  constexpr std::uint32_t dropped_bits = 21;
  constexpr std::uint32_t lowest = std::bit_cast<std::uint32_t>(0x1p-20F) >> dropped_bits;
  constexpr std::uint32_t bins = 160;
  const std::size_t stride = grid.air_cell_count() > 5000 ? 7 : 1;
  const auto counts = kernels::map_planes(grid.lattice(), [&](Plane plane) {
    std::array<std::uint32_t, bins> own{};
    for (std::size_t i = plane.first + plane.number % stride; i < plane.end; i += stride) {
      const std::uint32_t bin = std::bit_cast<std::uint32_t>(rates[i]) >> dropped_bits;
      ++own[std::clamp(bin, lowest, lowest + bins - 1) - lowest];
    }
    return own;
  });
  std::uint32_t bin = bins;
  for (double above = 0; bin > 0 && above < share * static_cast<double>(grid.air_cell_count());) {
    --bin;
    for (const auto& own : counts) above += static_cast<double>(stride * own[bin]);
  }
  return std::bit_cast<float>((2 * (lowest + bin) + 1) << (dropped_bits - 1));
}

}  // namespace airlens::fv
