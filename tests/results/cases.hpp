// Small cases that have something of everything that a result stores.
#pragma once

#include "support/rooms.hpp"

namespace airlens::testing {

inline study::Case furnished_box(study::FlowModel model, bool over_time) {
  study::Case study = ventilated_box();
  study.mesh_size = 0.4;
  study.flow.model = model;
  study.obstacles = {{{3, 0.3, 0}, {4.5, 1.7, 1.3}}};
  if (study.uses_grid()) study.heaters = {{study.obstacles[0], 100}};
  study.transport = over_time ? study::TransportSettings{60, 1} : study::TransportSettings{};
  study.poisson = {{{{2, 2, 1}, 1}}, {{{0, 2, 1}, 0}}};
  study.probes = {{"desk", {3, 2.5, 1.1}}};
  return study;
}

}  // namespace airlens::testing
