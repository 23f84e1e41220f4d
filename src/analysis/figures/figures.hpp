// The figures that a result holds: how well the room is aired, where the gas gathers, and when it
// passes a limit. SI units, and concentrations as volume fractions. docs/figures.md defines them.
#pragma once

#include "analysis/figures/flammable_cloud.hpp"
#include "model/limits.hpp"

namespace airlens::figures {

struct VentilationFigures {
  double air_changes = 0;              ///< an hour
  model::Limit required;               ///< air changes an hour
  std::optional<double> nominal_time;  ///< volume over supply; the rest need a supply too
  std::optional<double> efficiency;    ///< of the air change: 1 in plug flow, 0.5 if well mixed
  std::optional<double> zone_age;      ///< the mean in the breathing zone
  /// The air changes an hour that a well-mixed room would need to give the worst-off occupant the
  /// same air; or the breathing zone, for people who are not placed.
  std::optional<double> at_people;
  std::size_t unaired_people = 0;  ///< whom none of the supply reaches
  double unaired_zone = 0;         ///< the same, as a share of the breathing zone

  /// By the supply alone, wherever it goes.
  bool has_required_supply() const { return air_changes >= required.value * (1 - 1e-9); }
};

/// The air that is over one limit.
struct Excess {
  model::Limit limit;
  double volume = 0;          ///< at the end
  double most_volume = 0;     ///< at any time
  fields::Crossing anywhere;  ///< of the room's highest concentration
};

struct ProbeExposure {
  double peak = 0;
  std::optional<double> peak_time;
  double time_weighted = 0;              ///< the mean over the run
  fields::Crossing crossing;             ///< of the exposure limit, or else of the flammable one
  std::vector<fields::Crossing> alarms;  ///< of each of the case's alarm levels
};

struct GasFigures {
  /// The exhaust's excess over the background, over the room's mean excess.
  std::optional<double> removal_effectiveness;
  double zone_mean = 0;  ///< in the breathing zone, at the end
  double zone_worst = 0;
  Vec3 zone_worst_at;
  Vec3 highest_at;  ///< in the whole room, at the end
  std::optional<Excess> over_limit;
  std::optional<Excess> flammable;
  std::optional<FlammableCloud> cloud;  ///< with that, in the highest background of the run
  std::vector<ProbeExposure> probes;
  /// The concentration of the same room perfectly mixed, at each of the gas's readings. Empty where
  /// that has no meaning.
  std::vector<double> well_mixed;
};

struct Figures {
  Vec2 zone;                       ///< the breathing zone's heights above the floor: from x to y
  VentilationFigures ventilation;  ///< empty outdoors
  std::optional<GasFigures> gas;
  std::optional<model::HazardLevels> hazards;
};

/// Equivalent clean air (ASHRAE 241), in m3/s for each person.
struct CleanAir {
  double given = 0;
  std::optional<double> required;  ///< for the space's use
};

/// Of a space in a building, if it has people.
std::optional<CleanAir> clean_air_of(const fields::Result& space);

/// The result must have its air.
Figures figures_of(const fields::Result& result);

}  // namespace airlens::figures
