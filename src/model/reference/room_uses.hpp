// The outdoor air that rooms need for their use, from assets/room-uses.toml, in SI units.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace airlens::reference {

struct VentilationRule {
  std::string source;
  double per_person = 0;  ///< m3/s
  double per_area = 0;    ///< m3/s for each m2 of floor
  double people_per_area = 0;
  double least_per_area = 0;
  double least_air_changes = 0;  ///< an hour
  double least_supply = 0;

  /// In m3/s, for the floor `area` and the `volume` of air.
  double supply(double people, double area, double volume) const;
};

struct RoomUse {
  std::string name;
  std::string described;  ///< "a classroom"
  VentilationRule us;
  std::optional<VentilationRule> europe;
  std::string europe_missing;       ///< why there is none, as a clause
  std::optional<double> clean_air;  ///< m3/s a person, by ASHRAE 241
};

std::span<const RoomUse> room_uses();

/// A name that is not in the table is an InputError, which lists those that are.
const RoomUse& room_use(std::string_view name);

}  // namespace airlens::reference
