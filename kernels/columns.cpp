#include "kernels/columns.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

#include "kernels/vectorise.hpp"

namespace airlens::kernels {
namespace {

class Neighbours {
 public:
  Neighbours(std::size_t count, std::span<const std::array<Index, 2>> edges)
      : starts_(count + 1), columns_(2 * edges.size()) {
    for (const auto& edge : edges) {
      for (const Index end : edge) ++starts_[end + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    ends_ = starts_;
    for (const auto [a, b] : edges) {
      if (a == b || std::ranges::count(of(a), b) > 0) continue;
      columns_[ends_[a]++] = b;
      columns_[ends_[b]++] = a;
    }
  }

  std::span<const Index> of(Index column) const {
    return std::span(columns_).subspan(starts_[column], ends_[column] - starts_[column]);
  }

 private:
  std::vector<Index> starts_;
  std::vector<Index> ends_;
  std::vector<Index> columns_;
};

/// It goes by the mesh alone, so that every machine sweeps in the same order. A chunk is at least
/// a dozen times as wide as a seam.
std::size_t chunk_count(std::size_t columns, std::size_t stride) {
  const auto by_width = static_cast<std::size_t>(std::sqrt(static_cast<double>(columns)) / 12);
  return std::bit_floor(
      std::clamp<std::size_t>(std::min(by_width, columns * stride / least_share), 1, 16));
}

void choose_order(const Neighbours& neighbours, Columns& layout) {
  std::vector<Index> seams;
  for (Part chunk{0, chunk_count(layout.count, layout.stride)}; chunk.number < chunk.count;
       ++chunk.number) {
    layout.chunk_starts.push_back(static_cast<Index>(layout.order.size()));
    const std::size_t end = chunk.end(layout.count);
    for (auto column = static_cast<Index>(chunk.first(layout.count)); column < end; ++column) {
      const bool is_seam =
          std::ranges::any_of(neighbours.of(column), [&](Index other) { return other >= end; });
      (is_seam ? seams : layout.order).push_back(column);
    }
  }
  layout.chunk_starts.push_back(static_cast<Index>(layout.order.size()));
  layout.order.insert(layout.order.end(), seams.begin(), seams.end());
}

Index find_link(const Columns& layout, Index column, Index other) {
  for (const std::vector<Index>& starts : layout.starts) {
    for (Index link = starts[column]; link < starts[column + 1]; ++link) {
      if (layout.links[link].column == other) return link;
    }
  }
  throw std::logic_error("two columns of one triangle have no link");
}

}  // namespace

Columns::Columns(std::size_t column_count, std::size_t level_count, bool with_slants,
                 std::span<const std::array<Index, 2>> edges)
    : count(column_count), levels(level_count), stride(padded(levels)), slanted(with_slants) {
  const Neighbours neighbours(count, edges);
  choose_order(neighbours, *this);
  std::vector<Index> turns(count);
  for (Index turn = 0; turn < count; ++turn) turns[order[turn]] = turn;
  for (const std::size_t side : {earlier, later}) {
    for (Index column = 0; column < count; ++column) {
      starts[side].push_back(static_cast<Index>(links.size()));
      for (const Index other : neighbours.of(column)) {
        if ((turns[other] < turns[column]) == (side == earlier)) links.push_back({other});
      }
    }
    starts[side].push_back(static_cast<Index>(links.size()));
  }
  for (Index column = 0; column < count; ++column) {
    for (Index link = starts[later][column]; link < starts[later][column + 1]; ++link) {
      links[link].mirror = find_link(*this, links[link].column, column);
      links[links[link].mirror].mirror = link;
    }
  }
}

std::size_t Columns::entry(Index column, Index other, int rise) const {
  if (other == column) return rise == 0 ? at(column) : upright_entry(column, rise);
  return link_entry(find_link(*this, column, other)) + (rise == 0 ? 0 : stride);
}

void Columns::stack(std::span<const double> nodes, std::span<double> vector) const {
  for_shares(count, levels, [&](std::size_t first, std::size_t end) {
    for (std::size_t column = first; column < end; ++column)
      std::copy_n(&nodes[column * levels], levels, &vector[at(column)]);
  });
}

Stacked<double> Columns::stacked(std::span<const double> nodes) const {
  Stacked<double> vector(vector_size());
  stack(nodes, vector);
  return vector;
}

void Columns::unstack(std::span<const double> vector, std::span<double> nodes) const {
  for_shares(count, levels, [&](std::size_t first, std::size_t end) {
    for (std::size_t column = first; column < end; ++column)
      std::copy_n(&vector[at(column)], levels, &nodes[column * levels]);
  });
}

}  // namespace airlens::kernels
