#include "solvers/wind/multigrid.hpp"

#include "kernels/sums.hpp"

namespace airlens::wind {
namespace {

constexpr std::size_t coarsest_size = 8;
constexpr Index unpaired = std::numeric_limits<Index>::max();

/// The couplings of groups of cells to each other.
struct Joined {
  octree::Lists rows;
  std::vector<float> couplings;
  std::vector<Index> entries;  ///< for each entry of the finer graph
};

octree::Lists members_of(std::span<const Index> holders) {
  return octree::gather(std::ranges::max(holders) + 1, [&](const auto& add) {
    for (Index cell = 0; cell < holders.size(); ++cell) add(holders[cell], cell);
  });
}

/// Each cell with its strongest free neighbour; one that has none that is strong joins the
/// strongest.
std::vector<Index> pairs_of(const Graph& graph, std::span<const float> couplings) {
  std::vector<Index> holders(graph.size(), unpaired);
  Index count = 0;
  for (std::size_t cell = 0; cell < graph.size(); ++cell) {
    if (holders[cell] != unpaired) continue;
    std::pair<float, Index> any{0, 0};
    std::pair<float, Index> free{0, 0};
    graph.for_entries(cell, [&](std::size_t entry, Index other) {
      if (other >= graph.size()) return;
      if (couplings[entry] > any.first) any = {couplings[entry], other};
      if (holders[other] == unpaired && couplings[entry] > 1.05F * free.first)
        free = {couplings[entry], other};
    });
    if (free.first > 0.25F * any.first) {
      holders[cell] = holders[free.second] = count++;
    } else {
      holders[cell] = any.first > 0 ? holders[any.second] : count++;
    }
  }
  return holders;
}

Joined joined(const Graph& graph, std::span<const float> couplings,
              std::span<const Index> holders) {
  const octree::Lists members = members_of(holders);
  Joined coarse{.entries = std::vector(graph.entry_count(), unpaired)};
  std::vector<Index> places(members.size(),
                            unpaired);  // Of each group's entry in the newest row with one.
  for (Index group = 0; group < members.size(); ++group) {
    const Index first = coarse.rows.starts.back();
    for (const Index cell : members[group]) {
      graph.for_entries(cell, [&](std::size_t entry, Index other) {
        if (other >= graph.size() || holders[other] == group) return;
        Index& place = places[holders[other]];
        if (place == unpaired || place < first) {
          place = static_cast<Index>(coarse.rows.items.size());
          coarse.rows.items.push_back(holders[other]);
          coarse.couplings.push_back(0);
        }
        coarse.couplings[place] += couplings[entry];
        coarse.entries[entry] = place;
      });
    }
    const std::size_t end =
        std::max<std::size_t>(coarse.rows.items.size(), first + Graph::least_entries);
    coarse.rows.items.resize(end, group);
    coarse.couplings.resize(end);
    coarse.rows.close();
  }
  return coarse;
}

}  // namespace

Multigrid::Multigrid(const Graph& graph, std::size_t ghosts, std::span<const float> couplings)
    : krylov_(graph.size(), true, [this](const Floats& right, Floats& x, Floats& image) {
        Level& own = levels_.front();
        std::ranges::copy(right, own.right.begin());
        cycle(0);
        own.graph->for_cells([&](std::size_t cell) {
          float sum = own.leaks[cell] * own.x[cell];
          own.graph->for_entries(cell, [&](std::size_t entry, Index other) {
            sum += own.couplings[entry] * (own.x[cell] - own.x[other]);
          });
          x[cell] = own.x[cell];
          image[cell] = sum;
        });
      }) {
  add_level(graph, ghosts);
  set_couplings(couplings);
  while (levels_.back().graph->size() > coarsest_size) coarsen_last();
  set_couplings(couplings);
}

void Multigrid::add_level(const Graph& graph, std::size_t ghosts) {
  const Floats zeros(graph.size());
  levels_.push_back({&graph, Floats(graph.entry_count() + 1), zeros, zeros, zeros, zeros,
                     Floats(graph.size() + ghosts)});
}

void Multigrid::coarsen_last() {
  Level& fine = levels_.back();
  fine.holders = pairs_of(*fine.graph, fine.couplings);
  Joined halfway = joined(*fine.graph, fine.couplings, fine.holders);
  const std::vector<Index> further = pairs_of(Graph(std::move(halfway.rows)), halfway.couplings);
  for (Index& holder : fine.holders) holder = further[holder];
  Joined coarse = joined(*fine.graph, fine.couplings, fine.holders);
  fine.members = members_of(fine.holders);
  fine.coarse_entries = std::move(coarse.entries);
  std::ranges::replace(fine.coarse_entries, unpaired, static_cast<Index>(coarse.couplings.size()));
  add_level(*coarse_graphs_.emplace_back(std::make_unique<Graph>(std::move(coarse.rows))), 0);
  std::ranges::copy(coarse.couplings, levels_.back().couplings.begin());
}

// Sums of couplings are too stiff for a smooth field, so they are scaled down (Braess 1995).
void Multigrid::restrict_couplings(std::size_t depth) {
  constexpr float softening = 0.65F;
  const Level& fine = levels_[depth - 1];
  Level& own = levels_[depth];
  std::ranges::fill(own.couplings, 0);
  std::ranges::fill(own.leaks, 0);
  for (std::size_t entry = 0; entry < fine.coarse_entries.size(); ++entry)
    own.couplings[fine.coarse_entries[entry]] += softening * fine.couplings[entry];
  for (std::size_t cell = 0; cell < fine.holders.size(); ++cell)
    own.leaks[fine.holders[cell]] += softening * fine.leaks[cell];
}

void Multigrid::set_couplings(std::span<const float> couplings) {
  Level& finest = levels_.front();
  finest.graph->for_cells([&](std::size_t cell) {
    finest.leaks[cell] = 0;
    finest.graph->for_entries(cell, [&](std::size_t entry, Index other) {
      const bool is_ghost = other >= finest.graph->size();
      finest.couplings[entry] = is_ghost ? 0 : couplings[entry];
      finest.leaks[cell] += is_ghost ? couplings[entry] : 0;
    });
  });
  for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
    if (depth > 0) restrict_couplings(depth);
    Level& own = levels_[depth];
    own.graph->for_cells([&](std::size_t cell) {
      float sum = own.leaks[cell];
      own.graph->for_entries(cell, [&](std::size_t entry, Index) { sum += own.couplings[entry]; });
      own.diagonal[cell] = sum;
      own.inverse[cell] = 1 / sum;
    });
  }
}

void Multigrid::cycle(std::size_t depth) {
  Level& own = levels_[depth];
  const Graph& graph = *own.graph;
  const float* couplings = own.couplings.data();
  float* x = own.x.data();
  const auto pull = [&](std::size_t cell) {
    std::array<float, 2> sums{own.right[cell], 0};  // Two, for a shorter chain of additions.
    graph.for_entries(cell, [&](std::size_t entry, Index other) {
      std::swap(sums[0], sums[1]);
      sums[0] += couplings[entry] * x[other];
    });
    return sums[0] + sums[1];
  };
  const auto relax = [&](std::size_t cell) { x[cell] = pull(cell) * own.inverse[cell]; };
  std::ranges::fill(own.x, 0);
  if (depth + 1 == levels_.size()) {
    for (std::size_t turn = 0; turn < coarsest_size; ++turn) {
      graph.sweep<true>(relax);
      graph.sweep<false>(relax);
    }
    return;
  }
  Level& coarse = levels_[depth + 1];
  graph.sweep<true>(relax);
  coarse.graph->for_cells([&](std::size_t group) {
    float sum = 0;
    for (const Index cell : own.members[group]) sum += pull(cell) - own.diagonal[cell] * x[cell];
    coarse.right[group] = sum;
  });
  cycle(depth + 1);
  kernels::for_range(0, graph.size(),
                     [&](std::size_t cell) { x[cell] += coarse.x[own.holders[cell]]; });
  graph.sweep<false>(relax);
}

void Multigrid::solve(std::span<float> x, double reduction, int most) {
  Floats& right = krylov_.residual();
  const auto length = static_cast<float>(std::sqrt(kernels::inner_product(right, right)));
  if (length == 0) {
    std::ranges::fill(x, 0);
    return;
  }
  kernels::for_range(0, right.size(), [&](std::size_t cell) { right[cell] /= length; });
  krylov_.iterate(reduction, most);
  const Floats& found = krylov_.solution();
  kernels::for_range(0, found.size(), [&](std::size_t cell) { x[cell] = length * found[cell]; });
}

}  // namespace airlens::wind
