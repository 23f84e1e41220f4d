// The limits that a case is held against: its own, or else defaults with their sources.
#pragma once

#include "model/case.hpp"
#include "model/reference/gases.hpp"

namespace airlens::model {

/// A limit, and where it comes from: a cited source, or the case.
using Limit = reference::Sourced;

inline constexpr std::string_view own_source = "set in the case";
inline constexpr double oxygen_in_air = 0.2095;

/// A room whose background passes this share of the lower flammable limit is too poorly diluted.
inline constexpr double flammable_background = 0.25;

/// Whether the case names a use, people or a rate, so that some ventilation is required.
bool requires_ventilation(const Case& study);

/// Why the chosen set has no rule for the room, as a clause; empty if it has one.
std::string missing_rule(const Case& study);

/// As the case counts or places them, or else the usual number for the room's use.
std::size_t people_in(const Case& study, double floor_area);

/// In air changes an hour, for the `volume` of air in m3. With no use it is an office's, and where
/// the European set has no rule, the US one.
Limit required_air_changes(const Case& study, double floor_area, double volume);

/// Volume fractions, each absent if the gas has no such limit or is not known.
struct ExposureLimits {
  std::optional<Limit> long_term;   ///< for the mean over 8 hours
  std::optional<Limit> short_term;  ///< over 15 minutes
  std::optional<Limit> ceiling;     ///< for any moment. The case's own limit is one
};
ExposureLimits exposure_limits(const Case& study);

/// The lowest of those.
std::optional<Limit> exposure_limit(const Case& study);

/// The lower one.
std::optional<Limit> flammable_limit(const Case& study);

/// For the quality of the air, in a room with people whose gas is CO2.
std::optional<Limit> co2_limit(const Case& study);

/// How the oxygen's share of the air follows the gas.
struct OxygenBalance {
  double slope = 0;  ///< the oxygen gained for each unit of gas over the background
  double at_background = oxygen_in_air;
  double background = 0;
  Limit limit;  ///< the least oxygen, or the most if the gas adds some

  double oxygen(double gas) const {
    return std::max(at_background + slope * (gas - background), 0.0);
  }

  /// The gas at which the oxygen is at its limit; over 1 if it never is.
  double gas_at_limit() const;
};
OxygenBalance oxygen_balance(const Case& study);

/// The concentrations at which displays change colour, rising.
struct HazardLevels {
  double caution = 0;  ///< stuffy, or halfway to the limit
  double limit = 0;    ///< the lowest that a verdict holds the gas to
  double danger = 0;   ///< it burns, suffocates, or harms at once
  std::string_view limit_name;
  std::string_view danger_name;
  bool operator==(const HazardLevels&) const = default;
};

/// Absent for a gas with no limit, and for one that is unknown and has none from the case.
std::optional<HazardLevels> hazard_levels(const Case& study);

/// Heights above the floor, within the room.
Vec2 breathing_zone(const Case& study, const room::Room& room);

}  // namespace airlens::model
