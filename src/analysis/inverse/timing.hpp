// What a log says of when its leak began.
#pragma once

#include "analysis/inverse/observations.hpp"

namespace airlens::inverse {

/// One of the moments at which the leak may have begun.
struct Start {
  double time = 0;    ///< s, on the log's clock
  double prior = 1;   ///< its chance, before the readings are weighed
  double spread = 0;  ///< s; it stands for the moments within about this
};

struct Timing {
  std::vector<Start> starts;  ///< the earliest last
  std::vector<double> edges;  ///< between the spans over which readings are averaged, rising
  bool is_arriving = false;   ///< the strongest reading still rises ever faster
};

/// Whether no sensor's excess changes by more than its scatter and a tenth.
bool is_level(std::span<const Excess> sensors);

/// `air_change` is the volume over the supply, s; infinite in a sealed room.
Timing time_leak(std::span<const Excess> sensors, double air_change);

}  // namespace airlens::inverse
