// The cells that each cell is joined to, and sweeps over them that threads can share.
#pragma once

#include "kernels/vectorise.hpp"
#include "mesh/octree/lists.hpp"

namespace airlens::wind {

class Graph {
 public:
  /// Every row has so many entries, which are unrolled. A row that is short is filled with its own
  /// cell.
  static constexpr Index least_entries = 6;

  /// An item past the last row is a ghost, which no sweep changes.
  explicit Graph(octree::Lists rows);

  std::size_t size() const { return rows_.size(); }
  std::size_t entry_count() const { return rows_.items.size(); }
  Index first_entry(std::size_t cell) const { return rows_.starts[cell]; }
  Index other(std::size_t entry) const { return rows_.items[entry]; }

  /// Calls `body(entry, other)` along a row.
  template <class Body>
  void for_entries(std::size_t cell, const Body& body) const {
    const std::size_t first = rows_.starts[cell];
    const std::size_t end = rows_.starts[cell + 1];
    const Index* others = rows_.items.data();
    [&]<std::size_t... K>(std::index_sequence<K...>) {
      (body(first + K, others[first + K]), ...);
    }(std::make_index_sequence<least_entries>());
    for (std::size_t entry = first + least_entries; entry < end; ++entry)
      body(entry, others[entry]);
  }

  /// `body(cell)` may read nothing that it writes for another cell.
  template <class Body>
  void for_cells(const Body& body) const {
    kernels::for_shares(size(), least_entries, [&](std::size_t first, std::size_t end) {
      for (std::size_t cell = first; cell < end; ++cell) body(cell);
    });
  }

  /// For Gauss and Seidel's method: `body(cell)` may read what it has written for the neighbours.
  /// Blocks of cells that do not touch have one colour, so the order is the same on any team.
  template <bool Forwards, class Body>
  void sweep(const Body& body) const {
    for (std::size_t n = 0; n < colours_.size(); ++n) {
      const std::span<const Index> blocks = colours_[Forwards ? n : colours_.size() - 1 - n];
      kernels::for_shares(blocks.size(), kernels::least_share,
                          [&](std::size_t from, std::size_t to) {
                            for (std::size_t k = from; k < to; ++k) {
                              const std::size_t first = blocks[k] * block_;
                              const std::size_t count = std::min(block_, size() - first);
                              for (std::size_t i = 0; i < count; ++i)
                                body(first + (Forwards ? i : count - 1 - i));
                            }
                          });
    }
  }

 private:
  octree::Lists rows_;
  std::size_t block_;
  octree::Lists colours_;
};

}  // namespace airlens::wind
