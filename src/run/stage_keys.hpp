// What each stage of a run depends on. A stage is used again if its key is the same.
#pragma once

#include "model/site.hpp"

namespace airlens::run {

struct SiteKey {
  model::RoomSource room;
  std::vector<room::Box> obstacles;
  bool operator==(const SiteKey&) const = default;
};

/// For one site. Sizes are those with the defaults filled in.
struct CellKey {
  bool uses_grid = false;
  std::optional<double> size;
  std::optional<std::array<std::size_t, 3>> counts;
  bool operator==(const CellKey&) const = default;
};

/// What drives the air.
struct DriveKey {
  std::vector<model::Vent> vents;
  model::FlowSettings flow;
  std::vector<model::Wall> walls;
  std::vector<model::Heater> heaters;
  std::vector<model::Sun> suns;
  std::vector<model::Source> jets;
  // These act only on a grid, and are empty otherwise.
  model::Gas gas;
  std::vector<model::Occupant> occupants;
  bool operator==(const DriveKey&) const = default;
};

struct StageKeys {
  SiteKey site;
  CellKey cells;
  DriveKey drive;
  bool gas_moves_air = false;         ///< or time does, so that the flow is this case's alone
  std::optional<double> diffusivity;  ///< of the age, in one flow
};

StageKeys keys_of(const model::Case& study);

}  // namespace airlens::run
