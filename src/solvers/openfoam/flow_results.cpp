#include "model/gases.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/openfoam/field_reader.hpp"
#include "solvers/openfoam/results.hpp"
#include "solvers/openfoam/run.hpp"
#include "solvers/outdoor/wind_figures.hpp"

namespace airlens::openfoam {
namespace {

namespace fs = std::filesystem;

/// A flow that stays this near its mean counts as converged, whatever its residuals.
constexpr double converged_change = 0.005;
constexpr double still_speed = 1e-3;    // m/s
constexpr double speed_of_sound = 340;  // m/s

class FlowFields {
 public:
  FlowFields(const Problem& problem, fs::path folder, bool converged)
      : cells_(problem.poly().volumes.size()),
        folder_(std::move(folder)),
        suffix_(converged || !fs::exists(folder_ / "phiMean") ? "" : "Mean") {}

  Field field(const std::string& name) const { return read_field(folder_ / (name + suffix_)); }
  std::vector<double> scalars(const std::string& name) const {
    return field(name).cells.expanded(cells_);
  }
  std::vector<Vec3> velocities() const { return vectors("U" + suffix_); }
  std::vector<Vec3> last_velocities() const { return vectors("U"); }

 private:
  std::vector<Vec3> vectors(const std::string& name) const {
    const std::vector<double> parts = read_field(folder_ / name).cells.expanded(cells_, 3);
    std::vector<Vec3> all(cells_);
    for (std::size_t i = 0; i < cells_; ++i)
      all[i] = {parts[3 * i], parts[3 * i + 1], parts[3 * i + 2]};
    return all;
  }

  std::size_t cells_;
  fs::path folder_;
  std::string suffix_;
};

/// The root-mean-square distance of `last` from `mean`, over the size of that.
double relative_change(std::span<const Vec3> last, std::span<const Vec3> mean,
                       std::span<const double> volumes) {
  double distance = 0;
  double size = 0;
  for (std::size_t i = 0; i < volumes.size(); ++i) {
    distance += volumes[i] * dot(last[i] - mean[i], last[i] - mean[i]);
    size += volumes[i] * (dot(mean[i], mean[i]) + still_speed * still_speed);
  }
  return std::sqrt(distance / size);
}

/// With the heat that they carry, if the air has its temperatures.
void add_vent_flows(const Problem& problem, const Field& fluxes, fields::Air& air) {
  const double reference = problem.conditions.reference;
  for (const Patch& patch : problem.patches) {
    if (!patch.lets_in() && !patch.lets_out()) continue;
    Index face = patch.faces.start;
    for (const double out : fluxes.on_patch(patch.name, patch.faces.count)) {
      const Index own = problem.poly().owners[face++];
      const Index cell = problem.layers ? problem.layers->parents[own] : own;
      (out > 0 ? air.flow.outflow : air.flow.inflow)[cell] += std::abs(out);
      if (patch.faces.vent) air.vents[*patch.faces.vent].flow -= out;
      if (air.temperatures.empty()) continue;
      const double kelvin =
          out < 0 && patch.lets_in() ? *patch.temperature : air.temperatures[cell];
      (out > 0 ? air.heat.exhaust : air.heat.supply) +=
          problem.heat_per_volume() * std::abs(out) * (kelvin - reference);
    }
  }
}

void read_heat(const Problem& problem, const FlowFields& fields, fields::Air& air) {
  const std::vector<double> kelvin = fields.scalars("T");
  air.temperatures = problem.cells().folded(kelvin);
  air.heat.walls.resize(problem.conditions.walls.size());
  for (const Zone& zone : problem.heaters) air.heat.heaters += zone.strength;
  const Field eddies = problem.conditions.turbulent ? fields.field("nut") : Field{};
  const octree::PolyMesh& poly = problem.poly();
  for (const Patch& patch : problem.patches) {
    if (!patch.temperature || patch.faces.vent || patch.lets_in()) continue;
    Index face = patch.faces.start;
    for (const double eddy : problem.conditions.turbulent
                                 ? eddies.on_patch(patch.name, patch.faces.count)
                                 : std::vector<double>(patch.faces.count)) {
      const double conductance =
          (problem.conditions.viscosity / model::prandtl + eddy / model::turbulent_prandtl) *
          norm(poly.shape_of(face).area) / poly.depth_of(face);
      air.heat.walls[patch.faces.surface] += problem.heat_per_volume() * conductance *
                                             (*patch.temperature - kelvin[poly.owners[face++]]);
    }
  }
}

outdoor::CellFlow read_wind(const Problem& problem, const FlowFields& fields) {
  const Field fluxes = fields.field("phi");
  outdoor::CellFlow flow;
  flow.fluxes = fluxes.cells.expanded(problem.poly().neighbours.size());
  for (const Patch& patch : problem.patches)
    std::ranges::copy(fluxes.on_patch(patch.name, patch.faces.count),
                      std::back_inserter(flow.fluxes));
  flow.velocities = fields.velocities();
  flow.pressure = fields.scalars("p");
  if (!problem.conditions.turbulent) return flow;
  flow.kinetic_energy = fields.scalars("k");
  flow.eddy_viscosity = fields.scalars("nut");
  return flow;
}

}  // namespace

fields::Air read_air(const Problem& problem, const fs::path& folder, bool converged,
                     const base::Progress& progress) {
  const auto [iterations, last] = *result_times(folder).rbegin();
  const FlowFields fields(problem, last, converged);
  const octree::Mesh& mesh = *problem.result.octree;
  fields::Air air{
      .model = model::FlowModel::navier_stokes,
      .vents = problem.layout.vents,
      .flow = {.inflow = mesh::Field(mesh.node_count()), .outflow = mesh::Field(mesh.node_count())},
      .warnings = problem.warnings};
  // Apart, since GCC 12 destroys `flow` twice if a later initialiser throws.
  air.velocities = problem.cells().folded(fields.velocities());
  double fastest = speed_of_sound;
  for (const Patch& patch : problem.patches) fastest = std::max(fastest, 10 * norm(patch.velocity));
  if (!std::ranges::all_of(air.velocities, [&](Vec3 v) { return norm(v) < fastest; }))
    report_divergence(folder / "log.flow");
  const double change = converged
                            ? 0
                            : relative_change(problem.cells().folded(fields.last_velocities()),
                                              air.velocities, mesh.node_volumes());
  air.convergence = {.iterations = static_cast<int>(iterations),
                     .converged = converged || (change < converged_change && iterations >= 300),
                     .change = change};
  if (!air.convergence->converged) {
    air.warnings.push_back(fmt::format(
        "The flow has not converged: after {} iterations it is {}% from its mean over the last "
        "third of them, which is given. More --iterations may help.",
        iterations, base::rounded(100 * change, 2)));
  }
  if (problem.has_heat) read_heat(problem, fields, air);
  if (problem.is_aired()) add_vent_flows(problem, fields.field("phi"), air);
  air.mixing = model::gas_diffusivity(problem.study().gas);
  if (problem.conditions.turbulent) {
    mesh::Field viscosity = problem.cells().folded(fields.scalars("nut"));
    if (problem.mixes_by_eddies())
      air.mixing += mesh.integral(viscosity) / (mesh.volume() * model::turbulent_schmidt);
    air.named.push_back(solvers::turbulent_viscosity(std::move(viscosity)));
  }
  solvers::describe_flow(mesh, air);
  if (!problem.site().is_enclosed())
    outdoor::describe_wind(problem.result, problem.cells(), read_wind(problem, fields), progress,
                           air);
  return air;
}

}  // namespace airlens::openfoam
