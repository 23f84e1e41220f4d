#include "model/decoupling.hpp"

namespace airlens::model {

Case sealed_case(const Case& study) {
  Outdoors site = *study.open_air();
  site.wind = {site.wind.velocity, site.wind.height, site.wind.roughness};
  Case sealed{.title = study.title, .room = std::move(site)};
  sealed.flow.model = FlowModel::navier_stokes;
  sealed.trees = study.trees;
  sealed.screens = study.screens;
  if (study.surroundings) return sealed;  // The rest is in the room's frame.
  sealed.obstacles = study.obstacles;
  sealed.mesh_size = study.mesh_size;
  sealed.grid_cells = study.grid_cells;
  sealed.octree = study.octree;
  sealed.flow = study.flow;
  return sealed;
}

Case indoor_case(const Case& study) {
  if (study.surroundings) {
    Case indoors = study;
    indoors.surroundings.reset();
    indoors.trees.clear();
    indoors.screens.clear();
    return indoors;
  }
  Case indoors{.title = study.title, .room = GivenSpaces{}};
  indoors.flow = {.model = FlowModel::network, .temperature = study.flow.temperature};
  indoors.limits.rules = study.limits.rules;
  indoors.spaces = study.spaces;
  for (Space& space : indoors.spaces) space.model.reset();
  indoors.doors = study.doors;
  return indoors;
}

}  // namespace airlens::model
