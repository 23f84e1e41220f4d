// The answers that a result holds: is the room aired enough, where does the gas gather, and when is
// it safe. SI units, and concentrations as volume fractions. docs/figures.md defines them.
#pragma once

#include "study/limits.hpp"
#include "study/solve.hpp"

namespace airlens::study {

struct VentilationFigures {
  double air_changes = 0;              ///< an hour
  Limit required;                      ///< air changes an hour
  std::optional<double> nominal_time;  ///< volume over supply; the rest need a supply too
  std::optional<double> efficiency;    ///< of the air change: 1 in plug flow, 0.5 if well mixed
  std::optional<double> zone_age;      ///< the mean in the breathing zone

  bool is_enough() const { return air_changes >= required.value * (1 - 1e-9); }
};

/// When some concentration passes a limit. Both times are absent in a steady result.
struct Crossing {
  bool exceeded = false;             ///< at any time
  std::optional<double> reached_at;  ///< first
  std::optional<double> cleared_at;  ///< for good; absent if it is still over at the end
};

/// The air that is over one limit.
struct Excess {
  Limit limit;
  double volume = 0;       ///< at the end
  double most_volume = 0;  ///< in any of the gas's frames
  Crossing anywhere;       ///< of the room's highest concentration
};

struct ProbeExposure {
  double peak = 0;
  std::optional<double> peak_time;
  double time_weighted = 0;  ///< the mean over the run
  Crossing crossing;         ///< of the exposure limit, or else of the flammable one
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
  std::vector<ProbeExposure> probes;
  /// The concentration of the same room perfectly mixed, at each of the gas's readings. Empty where
  /// that has no meaning.
  std::vector<double> well_mixed;
};

struct Figures {
  Vec2 zone;                       ///< the breathing zone's heights above the floor: from x to y
  VentilationFigures ventilation;  ///< empty outdoors
  std::optional<GasFigures> gas;
};

/// The result must have its air.
Figures figures_of(const Result& result);

/// The figures as a few plain sentences, the most important first. They may hold a user's text.
std::vector<std::string> answers(const Result& result, const Figures& figures);

}  // namespace airlens::study
