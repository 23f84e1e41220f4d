#include "solvers/wind/graph.hpp"

#include <algorithm>

namespace airlens::wind {

Graph::Graph(octree::Lists rows)
    : rows_(std::move(rows)), block_(std::max<std::size_t>(size() / 128, 2048)) {
  std::vector<Index> colours;
  std::vector<bool> taken;
  for (std::size_t first = 0; first < size(); first += block_) {
    taken.assign(colours.size() + 1, false);
    for (Index entry = first_entry(first); entry < first_entry(std::min(first + block_, size()));
         ++entry) {
      if (other(entry) < first) taken[colours[other(entry) / block_]] = true;
    }
    colours.push_back(static_cast<Index>(std::ranges::find(taken, false) - taken.begin()));
  }
  colours_ = octree::gather(std::ranges::max(colours) + 1, [&](const auto& add) {
    for (Index block = 0; block < colours.size(); ++block) add(colours[block], block);
  });
}

}  // namespace airlens::wind
