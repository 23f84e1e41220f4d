// The layout of vectors and matrices on a layered mesh, which is one plan repeated at each level.
// A column's values lie side by side, and so do its coefficients towards one neighbour, so loops
// run up a column in whole vectors and load no index.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/aligned.hpp"
#include "kernels/vec.hpp"

namespace airlens::kernels {

/// A value at each node of some Columns, with zeros between the columns and at both ends.
template <class Real>
using Stacked = Aligned<Real>;

/// The coefficients by which the nodes of one column enter the equations of a column. Each member
/// is the place for level 0.
struct Band {
  std::size_t entry = 0;      ///< in a matrix
  std::size_t mirror = 0;     ///< of the transposed entry
  std::size_t neighbour = 0;  ///< of the node that it multiplies, in a vector
  Index column = 0;           ///< of that node
  int rise = 0;               ///< its level, less the equation's
};

/// A node is linked to those above and below it, and to those at its level in the neighbouring
/// columns. If `slanted`, it is also linked one level up in those with higher numbers, and one
/// level down in the others, as the tetrahedra of kernels/prism.hpp are.
struct Columns {
  static constexpr std::size_t block = 8;  ///< levels; each column is padded to whole blocks
  static constexpr std::size_t margin = 16;

  /// Of the neighbours that a sweep visits before a column, and after it.
  static constexpr std::size_t earlier = 0;
  static constexpr std::size_t later = 1;

  struct Link {
    Index column = 0;
    Index mirror = 0;  ///< the link back
  };

  std::size_t count = 0;
  std::size_t levels = 0;
  std::size_t stride = 0;
  bool slanted = false;
  std::array<std::vector<Index>, 2> starts;  ///< of each column's earlier and later links
  std::vector<Link> links;

  /// The order of a sweep: chunks that no link joins, which threads can share, and then the seams
  /// between them. Chunk k runs from chunk_starts[k] to the next.
  std::vector<Index> order;
  std::vector<Index> chunk_starts;

  /// For each node, the set that it belongs to, if there are several that no entry joins.
  std::vector<Index> parts;

  /// `edges` join columns, in either direction and any number of times.
  Columns(std::size_t column_count, std::size_t level_count, bool with_slants,
          std::span<const std::array<Index, 2>> edges);

  static std::size_t padded(std::size_t level_count) {
    return (level_count + block - 1) / block * block;
  }

  std::size_t node_count() const { return count * levels; }
  std::size_t vector_size() const { return count * stride + 2 * margin; }
  std::size_t matrix_size() const { return link_entry(links.size()) + margin; }

  /// Level 0 of a column in a vector. A matrix starts with its diagonal, laid out as a vector.
  std::size_t at(std::size_t column) const { return margin + column * stride; }
  std::size_t place_of(std::size_t node) const { return at(node / levels) + node % levels; }

  std::size_t upright_entry(std::size_t column, int rise) const {
    return (rise < 0 ? 1 : 2) * vector_size() + at(column);
  }
  /// The level band of a link; its slanted one follows.
  std::size_t link_entry(std::size_t link) const {
    return 3 * vector_size() + link * (slanted ? 2 : 1) * stride;
  }

  /// Level 0 of the band from `column` to the nodes of `other` that lie `rise` higher. It must
  /// exist.
  std::size_t entry(Index column, Index other, int rise) const;

  /// Calls `visit(band)` for those that go to the `side` of `column`.
  template <class Visit>
  void for_each_band(Index column, std::size_t side, const Visit& visit) const {
    const auto shifted = [](std::size_t place, int rise) {
      return rise < 0 ? place - 1 : place + 1;
    };
    const int upright = side == earlier ? -1 : 1;
    visit(Band{upright_entry(column, upright), shifted(upright_entry(column, -upright), upright),
               shifted(at(column), upright), column, upright});
    for (Index link = starts[side][column]; link < starts[side][column + 1]; ++link) {
      const auto [other, back] = links[link];
      visit(Band{link_entry(link), link_entry(back), at(other), other, 0});
      if (!slanted) continue;
      const int rise = other > column ? 1 : -1;
      visit(Band{link_entry(link) + stride, shifted(link_entry(back) + stride, rise),
                 shifted(at(other), rise), other, rise});
    }
  }

  template <class Visit>
  void for_each_band(Index column, const Visit& visit) const {
    for_each_band(column, earlier, visit);
    for_each_band(column, later, visit);
  }

  /// The levels at which a band has entries.
  static std::size_t first_level(const Band& band) { return band.rise < 0 ? 1 : 0; }
  std::size_t end_level(const Band& band) const { return band.rise > 0 ? levels - 1 : levels; }

  /// Between a value for each node, column by column, and a vector.
  void stack(std::span<const double> nodes, std::span<double> vector) const;
  Stacked<double> stacked(std::span<const double> nodes) const;
  void unstack(std::span<const double> vector, std::span<double> nodes) const;
};

}  // namespace airlens::kernels
