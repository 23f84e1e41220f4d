// The flat layout of a Cartesian grid's arrays.
#pragma once

#include <array>
#include <cstddef>

namespace airlens::kernels {

/// x runs fastest. One dead cell parts each row from the next and one dead row each plane, and a
/// dead margin lies at either end. So a loop from first() to end() may read any cell within one
/// step along each axis. An array on faces holds at a cell's index the face on its low side.
struct Lattice {
  std::array<std::size_t, 3> counts{};
  std::array<std::size_t, 3> strides{};

  Lattice() = default;
  explicit Lattice(std::array<std::size_t, 3> cells)
      : counts(cells), strides{1, cells[0] + 1, (cells[0] + 1) * (cells[1] + 1)} {}

  bool operator==(const Lattice&) const = default;

  /// A multiple of 16, so that loops start on a cache line.
  std::size_t first() const { return (strides[2] + strides[1] + 16) / 16 * 16; }
  std::size_t end() const { return first() + counts[2] * strides[2]; }
  std::size_t size() const { return end() + first(); }
  std::size_t cell_count() const { return counts[0] * counts[1] * counts[2]; }

  std::size_t index(std::size_t i, std::size_t j, std::size_t k) const {
    return first() + i + j * strides[1] + k * strides[2];
  }

  /// Of an index from first() to end().
  std::array<std::size_t, 3> position(std::size_t index) const {
    const std::size_t offset = index - first();
    return {offset % strides[1], offset % strides[2] / strides[1], offset / strides[2]};
  }

  /// Calls `visit(index, i, j, k)` for each cell, in the order of the indices.
  template <class Visit>
  void for_each_cell(const Visit& visit) const {
    for (std::size_t k = 0; k < counts[2]; ++k) {
      for (std::size_t j = 0; j < counts[1]; ++j) {
        for (std::size_t i = 0; i < counts[0]; ++i) visit(index(i, j, k), i, j, k);
      }
    }
  }
};

}  // namespace airlens::kernels
