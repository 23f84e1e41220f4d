// What the network of a building knows of one space, and the space's own fields cannot show.
#pragma once

#include "fields/soundness.hpp"

namespace airlens::fields {

/// The air that a space or a whole building gets, in m3/s, as means over the time with people.
struct Airing {
  double required = 0;
  double outdoor = 0;
  double natural = 0;      ///< the part of that which wind and warmth drive, and no fan
  double transfer = 0;     ///< from other spaces
  double supply = 0;       ///< all that comes in, also what only trades places in a door
  double clean = 0;        ///< outdoor air, and what filters and cleaners have cleaned of particles
  double people = 0;       ///< their mean number
  double least_share = 0;  ///< of the required outdoor air, at the worst time
  double volume = 0;       ///< m3
  bool is_judged = false;  ///< some ventilation is required
  bool changes = false;    ///< over time
  std::string source;      ///< of what is required
  std::string missing;     ///< why there is no rule, as a clause; empty if there is one
};

/// A verdict that needed the whole building, and is no pass.
struct Ruling {
  std::string topic;
  bool fails = false;
  std::string why;
  std::string span;
};

/// Concentrations are volume fractions, with every space perfectly mixed.
struct SpaceBalance {
  double peak = 0;            ///< in the run, or after it
  bool peaks_later = false;   ///< than the run's end
  double rise = 0;            ///< that may still come after that
  double next_door = 0;       ///< the highest peak in the spaces that open doors join it to
  std::vector<double> mixed;  ///< at each reading
  Airing airing;
  /// It has fields, and its flows are fixed and all outdoor air, so it is judged as any room is.
  bool is_plain = false;
  std::vector<Caveat> doubts;
  std::vector<Ruling> rulings;  ///< only once it is parted from its building
};

}  // namespace airlens::fields
