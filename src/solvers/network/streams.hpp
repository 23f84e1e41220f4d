// The flows of a building as they carry a gas. Its nodes are the spaces, and then a plenum for each
// outflow that air is returned from, and one for all outflows together.
#pragma once

#include "fields/building.hpp"

namespace airlens::network {

struct Stream {
  std::optional<std::size_t> from;  ///< the outside if absent
  std::optional<std::size_t> to;
  std::size_t link = 0;
  double flow = 0;    ///< m3/s
  double passed = 1;  ///< the share of the gas that a filter lets through
  double excess = 0;  ///< over the background, in air from the outside
};

std::size_t node_count(const model::Building& building);

/// `now` is the building's case at that time. More return air than there is, is an InputError.
std::vector<Stream> streams_of(const model::Building& building, const model::Case& now,
                               const fields::Spell& spell);

/// The m3/s of the space's air that its cleaners clean of particles.
double cleaned_air(const model::Building& building, const model::Case& now, std::size_t space);

/// The m3/s of each space's air that lose their particles, by cleaners and by settling.
std::vector<double> sinks_of(const model::Building& building, const model::Case& now);

}  // namespace airlens::network
