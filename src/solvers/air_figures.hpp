// What follows from any flow: its supply, its mixing and the age of its air.
#pragma once

#include "fields/air.hpp"
#include "solvers/transport.hpp"

namespace airlens::solvers {

/// Whether each node is in a part of the air that has a supply.
std::vector<bool> ventilated_nodes(const mesh::Domain& mesh, const fields::Flow& flow);

/// Fills in the supply and the figures and warnings that follow from the flow.
void describe_flow(const mesh::Domain& mesh, fields::Air& air);

/// For a room with furniture, where a uniform flow that moves is an InputError.
void check_is_still(const model::FlowSettings& uniform);

/// D = (0.52 n + 0.31) V^(2/3) per hour, in m2/s, for n air changes an hour and the volume V in m3.
/// Cheng et al. (2011), Environ. Sci. Technol. 45, 4016, measured in houses at 0.2 to 5 changes.
double eddy_diffusivity(double air_changes_per_hour, double volume);

/// The case's diffusivity, or else the flow's own mean, or the eddy diffusivity of its room.
double diffusivity_of(const model::Case& study, const fields::Air& air, const mesh::Domain& domain);

/// `transport` must be bounded, and so lose nothing through the inlet. There must be a supply.
fields::Age solve_age(const mesh::Domain& mesh, const fields::Air& air, Transport& transport);

inline fields::NamedField turbulent_viscosity(mesh::Field values) {
  return {{"turbulent_viscosity_m2_s", "Turbulent viscosity", "m2/s"}, std::move(values)};
}

inline fields::NamedField kinetic_energy(mesh::Field values) {
  return {{"k_m2_s2", "Turbulent kinetic energy", "m2/s2"}, std::move(values)};
}

inline fields::NamedField pressure_field(mesh::Field values) {
  return {{"pressure_pa", "Pressure", "Pa"}, std::move(values)};
}

}  // namespace airlens::solvers
