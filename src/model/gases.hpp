// A case's gas: its properties, as given or from the table of gases, and what gives it off.
#pragma once

#include "model/air_properties.hpp"
#include "model/case.hpp"
#include "model/reference/gases.hpp"

namespace airlens::model {

inline constexpr double atmosphere = 101'325;     ///< Pa
inline constexpr double gas_constant = 8.314462;  ///< J/(mol K)
inline constexpr double molar_mass_of_air = 28.96e-3;
inline constexpr double outdoor_co2 = 420e-6;

/// Null for a gas that the table lacks.
const reference::Gas* known_gas(const Gas& gas);

bool is_co2(const Gas& gas);

/// "\"metane\" is not in the table of gases (did you mean \"methane\"?)".
std::string describe_unknown(const Gas& gas);

/// In kg/mol: as given, or else by its name, or else from its relative density.
std::optional<double> molar_mass(const Gas& gas);

/// Over that of air: as given, or else by its molar mass, or else 1.
double relative_density(const Gas& gas);

/// By its name, or else 2e-5 m2/s.
double molecular_diffusivity(const Gas& gas);

/// In K: that of the room's air at first.
double room_temperature(const Case& study);

/// Of the pure gas in the room, as an ideal gas at one atmosphere, kg/m3.
std::optional<double> gas_density(const Case& study);

/// A volume fraction in words; for particles, by mass.
std::string describe_amount(double fraction, const Case& study);

/// Its density, or an InputError that asks for the molar mass.
double required_density(const Case& study);

/// Steady problems take at least this (m2/s), a sixteenth of CO2's molecular diffusivity. With none
/// at all, air in a dead corner would be infinitely old.
inline constexpr double min_steady_diffusivity = 1e-6;

/// Whether the case's gas is the one that people breathe out.
bool follows_breath(const Case& study);

/// The case's sources, and then its occupants' breath if it follows that. One with a schedule
/// becomes one for each time that it is on.
std::vector<Source> emitters(const Case& study);

/// The CO2 of an occupant, for each time that they are present.
std::vector<Source> breath_of(const Occupant& occupant);

/// The case of one gas alone: the first, which is number 0, or a further one.
Case with_gas(Case study, std::size_t number);

/// Of particles in still air by Stokes' law, m/s; 0 for a gas.
double settling_speed(const Gas& gas);

/// The share of the time between two moments in which the source is on.
double share_on(const Source& source, double from, double to);

/// m/s2 for each unit of volume fraction. Breath has none: it is warm and moist, which offsets the
/// weight of its CO2.
double lift_of(const Case& study);

/// As given, or else the molecular one, m2/s.
double gas_diffusivity(const Gas& gas);

/// Whether the case has gas that is lighter or heavier than air, and so stirs it.
bool has_buoyant_gas(const Case& study);

// How much gas a leak gives off. Through a hole it is the isentropic flow of an ideal gas from rest
// at the room's temperature, which is choked once the throat reaches the speed of sound.

/// At the narrowest section of the stream.
struct Throat {
  double mass_rate = 0;  ///< kg/s
  double speed = 0;      ///< m/s
  bool choked = false;
  double thrust = 0;  ///< N, with that of the pressure that is left
};

/// A gas with no molar mass is an InputError.
Throat flow_through(const Hole& hole, const Case& study);

/// In m3/s at the room's pressure, for a source that is given by mass or by a hole too.
double volume_rate(const Source& source, const Case& study);

/// Sets the `rate` of the first gas's sources to that, as is due when it has changed.
void update_rates(Case& study);

}  // namespace airlens::model
