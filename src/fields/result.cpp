#include "fields/result.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "base/units.hpp"
#include "fields/building.hpp"
#include "fields/furniture_warnings.hpp"
#include "fields/soundness.hpp"
#include "fields/wind_year.hpp"
#include "mesh/octree/mesh.hpp"
#include "model/case_keys.hpp"
#include "model/gases.hpp"
#include "model/limits.hpp"

namespace airlens::fields {
namespace {

void note_ignored_settings(const Result& result, model::Warnings& warnings) {
  const model::Case& study = result.solved;
  if (study.flow.model == model::FlowModel::navier_stokes) return;
  const auto shapes_jet = [](const model::Vent& vent) {
    return model::jet_key_of(vent) ||
           (vent.kind == model::VentKind::inflow && vent.terminal != model::Terminal::plain);
  };
  if (!study.heaters.empty() || !study.walls.empty() || !study.suns.empty() ||
      std::ranges::any_of(study.vents, shapes_jet)) {
    warnings.emplace_back(
        "Heat, walls and the way that vents blow act only with model = \"navier-stokes\" under "
        "[flow].");
  }
  // A source of CO2 often stands for people.
  const bool is_like_breath = model::is_co2(study.gas) &&
                              (!result.gas || result.gas->timeline[Series::highest].peak() < 0.01);
  if (study.transport && !study.sources.empty() &&
      std::abs(model::lift_of(study)) > 0.2 * model::gravity && !is_like_breath) {
    warnings.push_back(fmt::format(
        "The gas is {} than air, but it {} only with model = \"navier-stokes\" under [flow].",
        model::relative_density(study.gas) < 1 ? "lighter" : "heavier",
        model::relative_density(study.gas) < 1 ? "rises" : "sinks"));
  }
}

/// Openings to one outdoors are seldom meant to differ, and their stack effect rests on it.
void note_assumed_temperatures(const model::Case& study, model::Warnings& warnings) {
  std::vector<std::string> given;
  std::vector<std::string> assumed;
  for (std::size_t k = 0; k < study.vents.size(); ++k) {
    if (study.vents[k].kind != model::VentKind::outflow)
      (study.vents[k].temperature ? given : assumed).push_back(std::to_string(k + 1));
  }
  if (study.flow.model != model::FlowModel::navier_stokes || given.empty() || assumed.empty())
    return;
  warnings.push_back(fmt::format(
      "Vent {} has a `temperature`, but {} {} {} none, so the air that comes in there "
      "was given the "
      "room's {:.3g} C. Give each opening and inflow its own.",
      given[0], assumed.size() == 1 ? "vent" : "vents", fmt::join(assumed, ", "),
      assumed.size() == 1 ? "has" : "have", model::room_temperature(study) - base::freezing));
}

void note_lax_limits(const model::Case& study, model::Warnings& warnings) {
  model::Case plain = study;
  plain.limits = {};
  const auto note = [&](std::string_view key, std::optional<double> own,
                        const std::optional<model::Limit>& usual) {
    if (!own || !usual || *own <= usual->value * (1 + 1e-9)) return;
    warnings.push_back(fmt::format("The case's `{}` limit of {} is higher than the {} of {}.", key,
                                   base::describe_concentration(*own),
                                   base::describe_concentration(usual->value), usual->source));
  };
  note("exposure", study.limits.exposure, model::exposure_limit(plain));
  note("flammable", study.limits.flammable, model::flammable_limit(plain));
}

void note_gas(const model::Case& study, model::Warnings& warnings) {
  note_lax_limits(study, warnings);
  if (std::ranges::any_of(study.sources,
                          [](const model::Source& s) { return s.direction && !s.hole; }))
    warnings.emplace_back("A source's `direction` aims only the jet from a `hole`.");
  if (study.gas.background_assumed) {
    warnings.push_back(fmt::format(
        "The outdoor air is assumed to have {} of CO2. Give `background` under [gas] to change "
        "that.",
        base::describe_concentration(study.gas.background)));
  }
  if (model::known_gas(study.gas) == nullptr && reference::nearest_gas(study.gas.name) != nullptr &&
      study.gas.name != model::Gas{}.name)
    warnings.push_back(fmt::format("The gas {}.", model::describe_unknown(study.gas)));
}

}  // namespace

const model::Case& Result::given() const { return building ? building->given : solved; }

const mesh::Domain& Result::domain() const {
  if (grid) return *grid;
  if (octree) return *octree;
  return *mesh;
}

std::shared_ptr<const mesh::Domain> Result::shared_domain() const {
  if (grid) return grid;
  if (octree) return octree;
  return mesh.shared();
}

Vec3 Result::position_of(Index node) const {
  if (octree) return octree->poly().centres[node];
  return grid ? grid->air_point(node) : mesh->nodes()[node];
}

std::array<double, 3> Result::spacing(std::optional<Index> node) const {
  if (octree) {
    const octree::Cube cube = node ? octree->cubes()[*node] : octree::Cube{};
    const auto& [x, y, z] = octree->frame().spacing;
    return {cube.scale() * x, cube.scale() * y, cube.scale(2) * z};
  }
  if (grid) return node ? grid->frame().sides(*node) : grid->frame().spacing;
  const double size = solved.mesh_size.value_or(mesh->layer_thickness());
  return {size, size, mesh->layer_thickness()};
}

std::optional<double> Result::age_at(const mesh::Location& where) const {
  if (!age || !air->reaches(where)) return std::nullopt;
  return where.sample(age->seconds);
}

std::optional<double> Result::temperature_at(const mesh::Location& where) const {
  if (air->temperatures.empty()) return std::nullopt;
  return where.sample(air->temperatures);
}

std::string describe_swings(const Result& result) {
  const Averaging& averaging = *result.air->averaging;
  return fmt::format(
      "swings by {}%, and {}", base::rounded(100 * averaging.spread, 2),
      result.solved.steps_air()
          ? "is followed in time"
          : fmt::format("its mean over {} is given", base::describe_duration(averaging.seconds)));
}

model::Warnings Result::warnings() const {
  model::Warnings all = building ? building->warnings : site->warnings;
  if (year) all.insert(all.end(), year->warnings.begin(), year->warnings.end());
  if (building || !mesh) return all;
  if (const double angle = on_cells() ? 90 : mesh->min_dihedral_degrees();
      angle < mesh::wanted_dihedral) {
    all.push_back(
        fmt::format("The mesh has cells as flat as {} degrees, at a very short wall or sharp "
                    "corner. Figures there are less accurate; a smaller mesh size may help.",
                    base::rounded(angle, 2)));
  }
  if (!on_cells())
    std::ranges::move(furniture_warnings(solved, site->room, *mesh), std::back_inserter(all));
  std::ranges::move(burial_warnings(solved, *site, domain()), std::back_inserter(all));
  note_ignored_settings(*this, all);
  note_assumed_temperatures(solved, all);
  all.insert(all.end(), air->warnings.begin(), air->warnings.end());
  for (const auto& [cause, remedy] : range_faults(*this))
    all.push_back(fmt::format("{}. {}.", base::capitalised(cause), base::capitalised(remedy)));
  if (!on_cells() && !solved.gas.diffusivity && air->air_changes_per_hour > 10) {
    all.push_back(
        fmt::format("The diffusivity is estimated from measurements at up to 5 air changes an "
                    "hour, and this room has {}.",
                    base::rounded(air->air_changes_per_hour)));
  }
  if (!on_cells() && age && diffusivity < model::min_steady_diffusivity) {
    all.push_back(
        fmt::format("Steady fields, the age of air among them, take a diffusivity of {:g} m2/s.",
                    model::min_steady_diffusivity));
  }
  if (gas) note_gas(solved, all);
  if (gas) all.insert(all.end(), gas->warnings.begin(), gas->warnings.end());
  if (!solved.transport && !model::emitters(solved).empty()) {
    all.push_back(fmt::format("The case has {} but no [transport], so no gas was solved.",
                              solved.sources.empty() ? "occupants" : "sources"));
  }
  if (gas && !solved.occupants.empty() && !model::follows_breath(solved) && !balance)
    all.emplace_back("The gas is not CO2, so the occupants give off none of it.");
  return all;
}

}  // namespace airlens::fields
