// The credible leaks. Each happens alone.
#pragma once

#include "analysis/siting/request.hpp"
#include "fields/result.hpp"

namespace airlens::siting {

struct Leak {
  model::Source source;
  std::optional<std::size_t> number;  ///< among the case's sources, from 0; absent if scattered
  std::string tag;                    ///< "S2" for a source, as in a report, and else "L2"
  std::vector<model::Source> spells;  ///< the times in which it is on, in order; at least one

  /// In the case's time, s.
  double start() const { return spells.front().start; }
  double last_change() const { return spells.back().stop.value_or(spells.back().start); }

  /// The m3 of gas in the first `seconds` from its start.
  double released(double seconds) const;

  /// Its tag, and the user's name for it.
  std::string label() const;
};

/// The sources of the first gas that give off any.
std::vector<Leak> leaks_of(const model::Case& study, model::Warnings& warnings);

struct Scatter {
  std::vector<Leak> leaks;
  std::vector<Vec3> places;  ///< a lattice of those that they stand for
  double gap = 0;            ///< m; none of that is farther from a leak
};

/// Each is as far as can be from those before it, so the corners, which are the hardest to watch,
/// come first (Gonzalez 1985). `room` has the site and its domain.
Scatter scatter_leaks(const ScatteredLeaks& asked, const fields::Result& room);

}  // namespace airlens::siting
