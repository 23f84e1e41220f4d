// The folder 0 of the flow: first values, and the conditions on each patch.
#include "solvers/openfoam/case_files.hpp"
#include "solvers/wall_functions.hpp"

namespace airlens::openfoam {
namespace {

std::string wind_profile(const Problem& problem, std::string_view of) {
  const model::Wind& wind = *problem.site().wind;
  return fmt::format(
      "{}\n                 flowDir {}; zDir (0 0 1); Uref {}; Zref {}; z0 uniform {}; "
      "zGround uniform {}; d uniform 0;",
      condition(fmt::format("atmBoundaryLayerInlet{}", of)),
      listed(at_height(normalized(wind.velocity), 0)), norm(wind.velocity), wind.height,
      wind.roughness, problem.plain_z());
}

std::string velocity_on(const Problem& problem, const Patch& patch) {
  switch (patch.kind) {
    case PatchKind::slip: return "type slip;";
    case PatchKind::outlet: return where_air_enters("(0 0 0)");
    case PatchKind::extract:  // A fixed velocity would not let momentum along the wall leave.
      return fmt::format("type fixedNormalSlip; fixedValue uniform {};", listed(patch.velocity));
    case PatchKind::opening:
      if (!patch.direction) return condition("pressureInletOutletVelocity", listed(patch.velocity));
      return fmt::format("{} inletDirection uniform {};",
                         condition("pressureDirectedInletOutletVelocity", listed(patch.velocity)),
                         listed(*patch.direction));
    case PatchKind::wind: return wind_profile(problem, "Velocity");
    case PatchKind::wall:
    case PatchKind::ground:
    case PatchKind::sky:
    case PatchKind::supply: break;
  }
  return patch.velocity == Vec3{} ? "type noSlip;"
                                  : condition("fixedValue", listed(patch.velocity));
}

/// The wind's, and the weight of a column of air that is warmer or colder than the reference.
std::string pressure_outside(const Problem& problem, const Patch& opening) {
  const double reference = problem.conditions.reference;
  const double wind = opening.orifice.pressure / model::density_at(reference);
  const double lift = model::gravity * (opening.temperature.value_or(reference) / reference - 1);
  if (lift == 0) return condition("fixedValue", number(wind));
  std::string values;
  for (Index k = 0; k < opening.faces.count; ++k) {
    const double z = problem.poly().shape_of(opening.faces.start + k).centre.z;
    values += number(wind + lift * (z - opening.orifice.z)) + '\n';
  }
  return fmt::format("type fixedValue; value nonuniform List<scalar> {}\n(\n{});",
                     opening.faces.count, values);
}

std::string pressure_on(const Problem& problem, const Patch& patch) {
  if (patch.kind == PatchKind::outlet || patch.is_datum) return condition("fixedValue", "0");
  if (patch.kind == PatchKind::opening) return pressure_outside(problem, patch);
  // Buoyancy presses the air against floor and ceiling, and an extract pulls at it.
  const bool has_gradient =
      patch.kind == PatchKind::extract || (problem.is_buoyant() && !patch.lets_in());
  return has_gradient ? condition("fixedFluxExtrapolatedPressure") : left_free;
}

/// Of k or epsilon.
std::string turbulence_on(const Problem& problem, const Patch& patch, double entering,
                          std::string_view wall_function, std::string_view profile) {
  if (patch.is_wall()) return condition(wall_function);
  if (patch.kind == PatchKind::wind) return wind_profile(problem, profile);
  if (patch.kind == PatchKind::supply || patch.kind == PatchKind::sky)
    return condition("fixedValue", number(entering));
  return patch.kind == PatchKind::opening ? where_air_enters(number(entering)) : left_free;
}

/// The wall function for epsilon leaves the roughness out of the distance y, which would slow the
/// wind at head height. So kappa is raised by (y + z0) / y, and z0 is what then gives the true
/// stress. v2006 renamed the condition. OpenFOAM's environment sets FOAM_API, and so does Allrun.
std::string rough_ground(const Problem& problem, const Patch& ground) {
  const double roughness = problem.site().wind->roughness;
  const octree::PolyMesh& poly = problem.poly();
  const double usual = poly.depth_of(ground.faces.start);  // That face is in a corner of the box.
  const double ratio = 1 + roughness / usual;
  std::string values;
  for (Index k = 0; k < ground.faces.count; ++k) {
    const double depth = poly.depth_of(ground.faces.start + k);
    values += number(depth / std::expm1(ratio * std::log1p(depth / roughness))) + '\n';
  }
  return fmt::format(R"(
        #if #eval "${{FOAM_API:-1912}} < 2006"
        type nutkAtmRoughWallFunction;
        #else
        type atmNutkWallFunction;
        #endif
        value $internalField; kappa {}; z0 nonuniform List<scalar> {}
(
{});)",
                     number(ratio * solvers::von_karman), ground.faces.count, values);
}

void write_turbulence(base::StagedFolder& out, const Problem& problem) {
  Patch first{.kinetic_energy = 1e-4, .dissipation = 1e-6};  // In a sealed room.
  for (const Patch& patch : problem.patches) {
    if (patch.lets_in() && patch.kinetic_energy > first.kinetic_energy) first = patch;
  }
  write_field(out, problem,
              {"0/k", "Turbulent kinetic energy", "0 2 -2 0", number(first.kinetic_energy),
               [&](const Patch& patch) {
                 return turbulence_on(problem, patch, patch.kinetic_energy, "kqRWallFunction", "K");
               }});
  write_field(out, problem,
              {"0/epsilon", "Its rate of dissipation", "0 2 -3 0", number(first.dissipation),
               [&](const Patch& patch) {
                 return turbulence_on(problem, patch, patch.dissipation, "epsilonWallFunction",
                                      "Epsilon");
               }});
  write_field(out, problem,
              {"0/nut", "Eddy viscosity", "0 2 -1 0", "0", [&](const Patch& patch) {
                 if (patch.lets_in() && problem.is_buoyant())  // No heat diffuses out.
                   return condition("fixedValue");
                 if (patch.kind != PatchKind::ground)
                   return condition(patch.is_wall() ? "nutkWallFunction" : "calculated");
                 return rough_ground(problem, patch);
               }});
}

/// That of the well-mixed room with insulated walls, which spares the slowest part of convergence.
double first_temperature(const Problem& problem) {
  const solvers::Conditions& conditions = problem.conditions;
  double supply = 0;
  double heat_gain = 0;  // K m3/s
  for (const solvers::Vent& vent : conditions.vents) {
    supply += std::max(vent.flow, 0.0);
    heat_gain += std::max(vent.flow, 0.0) * (vent.temperature - conditions.reference);
  }
  for (const solvers::Heater& heater : conditions.heaters)
    heat_gain += heater.power / problem.heat_per_volume();
  return conditions.reference + (supply > 0 ? std::clamp(heat_gain / supply, -10.0, 10.0) : 0);
}

void write_heat(base::StagedFolder& out, const Problem& problem) {
  write_field(
      out, problem,
      {"0/T",
       problem.has_heat ? "Temperature"
                        : "The temperature at which air would be as buoyant as the gas",
       "0 0 0 1", number(first_temperature(problem)), [](const Patch& patch) -> std::string {
         if (patch.kind == PatchKind::opening) return where_air_enters(number(*patch.temperature));
         if (!patch.temperature || patch.lets_out()) return left_free;
         return condition("fixedValue", number(*patch.temperature));
       }});
}

}  // namespace

void write_flow_fields(base::StagedFolder& out, const Problem& problem) {
  const std::optional<model::Wind>& wind = problem.site().wind;
  write_field(out, problem,
              {"0/U", "Velocity", "0 1 -1 0", listed(wind ? at_height(wind->velocity, 0) : Vec3{}),
               [&](const Patch& patch) { return velocity_on(problem, patch); }});
  write_field(out, problem,
              {"0/p", "Pressure over density, less that of still air", "0 2 -2 0", "0",
               [&](const Patch& patch) { return pressure_on(problem, patch); }});
  if (problem.conditions.turbulent) write_turbulence(out, problem);
  if (problem.is_buoyant()) write_heat(out, problem);
}

}  // namespace airlens::openfoam
