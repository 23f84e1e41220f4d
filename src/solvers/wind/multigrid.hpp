// Poisson's equation on a graph of cells, by conjugate gradients with a multigrid cycle. Coarse
// cells are pairs of pairs along the strongest couplings (Notay 2010), which suits thin layers.
#pragma once

#include <memory>

#include "solvers/krylov.hpp"
#include "solvers/wind/graph.hpp"

namespace airlens::wind {

using Floats = kernels::Aligned<float>;

/// Solves sum(coupling (x - x of the other)) = right side, with x = 0 in ghosts.
class Multigrid {
 public:
  /// Keeps a reference to the graph. The coarse cells are chosen for these couplings of its
  /// entries.
  Multigrid(const Graph& graph, std::size_t ghosts, std::span<const float> couplings);
  ~Multigrid() = default;
  Multigrid(const Multigrid&) = delete;
  Multigrid(Multigrid&&) = delete;
  Multigrid& operator=(const Multigrid&) = delete;
  Multigrid& operator=(Multigrid&&) = delete;

  void set_couplings(std::span<const float> couplings);

  /// To be filled in before each solve, which spends it.
  std::span<float> right_side() { return krylov_.residual(); }

  /// From zero, until the residual has shrunk by `reduction` or for `most` cycles.
  void solve(std::span<float> x, double reduction, int most);

 private:
  struct Level {
    const Graph* graph = nullptr;
    Floats couplings;  ///< 0 for a ghost
    Floats leaks;      ///< each cell's couplings to ghosts
    Floats diagonal;
    Floats inverse;  ///< of that
    Floats right;
    Floats x;                           ///< with its ghosts
    octree::Lists members;              ///< of each cell of the next level
    std::vector<Index> holders;         ///< each cell's in the next level
    std::vector<Index> coarse_entries;  ///< each entry's there; past the last if it has none
  };

  void add_level(const Graph& graph, std::size_t ghosts);
  void coarsen_last();
  void restrict_couplings(std::size_t depth);
  void cycle(std::size_t depth);

  std::vector<std::unique_ptr<Graph>> coarse_graphs_;
  std::vector<Level> levels_;
  solvers::Krylov<float> krylov_;
};

}  // namespace airlens::wind
