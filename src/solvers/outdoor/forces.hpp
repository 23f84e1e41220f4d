// What trees, screens and stacks do to the wind's momentum.
#pragma once

#include "fields/result.hpp"

namespace airlens::outdoor {

/// It slows the air of a cell by `area` |u| u, in m4/s2. With an `axis`, only along that.
struct Resistance {
  Index cell = 0;
  double area = 0;  ///< m2
  std::optional<Vec3> axis;
};

/// For each tree, and then for each screen. A crown's area is its leaves' times their drag
/// coefficient, and a screen's its own times half the loss coefficient (1 - porosity) / porosity^2.
std::vector<std::vector<Resistance>> resistances_of(const fields::Result& meshed);

/// The cells that a stack's exhaust and thrust go to.
std::vector<mesh::NodeShare> mouth_of(const model::Stack& stack, const fields::Result& meshed);

/// Over the air's density, m4/s2.
Vec3 thrust_of(const model::Stack& stack);

}  // namespace airlens::outdoor
