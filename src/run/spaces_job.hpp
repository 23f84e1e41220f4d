// What the steady and the transient run of a building's gas have in common.
#pragma once

#include "solvers/network/mixed_zones.hpp"
#include "solvers/network/room_case.hpp"

namespace airlens::run {

struct SpacesJob {
  model::Building building;      ///< with one gas
  std::vector<bool> has_fields;  ///< for each space; the others are perfectly mixed
  base::Progress progress;
  /// Those that another gas has caused. The controls are then not watched.
  std::optional<std::vector<fields::Switch>> switches{};
  bool resumes_controls = false;  ///< after the run, where those end
  /// With another gas, for their meshes; or empty.
  std::span<const fields::Result> earlier{};

  /// The stages of the space that need not be run again.
  fields::Result known(std::size_t space, const model::Case& study) const;

  /// Puts the space's name in front of an input error, unless it is the only one.
  decltype(auto) in_space(std::size_t space, const auto& work) const {
    if (building.size() == 1) return work();
    return base::in_context("space " + base::in_quotes(building.name(space)), work);
  }
};

struct SpacesOutcome {
  fields::Dispersal gas;
  std::vector<fields::Spell> spells;
  std::vector<fields::Switch> switches;
  std::vector<double> later;  ///< the highest volume fraction of each mixed space after the run
  std::vector<network::RoomCase> last;         ///< of each space
  std::vector<fields::Switch> all_switches{};  ///< with those after the run
};

/// The emitters of each space.
std::vector<std::vector<model::Source>> emitters_by_space(const model::Building& building);

/// The m3/s that each space gets at that time; with no time, from all its emitters.
std::vector<double> release_rates(std::span<const std::vector<model::Source>> emitters,
                                  std::optional<double> time);

/// The m3/s of air that their volume adds: none for particles.
std::vector<double> added_volumes(const model::Gas& gas, std::vector<double> rates);

network::Exchange exchange_in(const model::Building& building, const model::Case& now,
                              const fields::Spell& spell);

/// For each space, the highest of the `values` in those that open doors ever join it to.
std::vector<double> worst_next_door(std::span<const double> values, const model::Building& building,
                                    std::span<const fields::Spell> spells);

/// Of each node; 0 for a plenum.
std::vector<double> node_volumes(const model::Building& building);

/// The m3/s that come into each space.
std::vector<double> supplies_of(const network::Exchange& exchange);

}  // namespace airlens::run
