#include "solvers/openfoam/patches.hpp"

#include "solvers/outdoor/surface_layer.hpp"

namespace airlens::openfoam {
namespace {

void set_turbulence(Patch& patch, double speed, const solvers::Vent& vent) {
  patch.kinetic_energy = 1.5 * std::pow(vent.intensity * std::max(speed, 0.01), 2);
  patch.dissipation =
      std::pow(solvers::c_mu, 0.75) * std::pow(patch.kinetic_energy, 1.5) / vent.eddy_size;
}

/// The one outflow whose pressure is fixed, unless openings fix it.
const solvers::Vent* outlet_among(const std::vector<solvers::Vent>& vents) {
  if (std::ranges::any_of(vents,
                          [](const solvers::Vent& vent) { return vent.orifice.has_value(); }))
    return nullptr;
  return &*std::ranges::min_element(vents, {}, &solvers::Vent::flow);
}

Patch vent_patch(const Problem& problem, const octree::FacePatch& faces) {
  const std::size_t number = *faces.vent;
  Patch patch{
      fmt::format("{}{}", model::vent_kinds[problem.study().vents[number].kind], number + 1),
      PatchKind::wall, faces};
  const auto& owners = problem.layout.owners;
  const auto own = std::ranges::find(owners, number);
  if (own == owners.end()) return patch;
  const solvers::Vent& vent = problem.conditions.vents.begin()[own - owners.begin()];
  if (vent.flow == 0 && !vent.orifice) return patch;
  double across = 0;  // m2 that the air's direction passes.
  for (Index face = faces.start; face < faces.start + faces.count; ++face)
    across -= dot(problem.poly().shape_of(face).area, vent.velocity);
  patch.velocity = vent.flow / across * vent.velocity;
  patch.temperature = vent.temperature;
  set_turbulence(patch, norm(patch.velocity), vent);
  patch.orifice = vent.orifice.value_or(solvers::Orifice{});
  patch.kind = vent.orifice                                      ? PatchKind::opening
               : vent.flow > 0                                   ? PatchKind::supply
               : &vent == outlet_among(problem.conditions.vents) ? PatchKind::outlet
                                                                 : PatchKind::extract;
  return patch;
}

/// With the undisturbed wind at that height.
Patch wind_patch(const Problem& problem, Patch patch, double height) {
  const outdoor::SurfaceLayer layer(*problem.site().wind);
  patch.velocity = layer.velocity(height);
  patch.kinetic_energy = layer.kinetic_energy();
  patch.dissipation = layer.dissipation(height);
  return patch;
}

Patch surface_patch(const Problem& problem, const octree::FacePatch& faces) {
  const auto [name, kind] = problem.site().patch(faces.surface);
  switch (kind) {
    case model::SurfaceKind::ground: return {name, PatchKind::ground, faces};
    case model::SurfaceKind::symmetry: return {name, PatchKind::slip, faces};
    case model::SurfaceKind::outlet: return {name, PatchKind::outlet, faces};
    case model::SurfaceKind::inlet:
      return wind_patch(problem,
                        {.name = name,
                         .kind = PatchKind::wind,
                         .faces = faces,
                         .temperature = problem.conditions.reference},
                        problem.site().wind->height);
    case model::SurfaceKind::sky:
      return wind_patch(problem, {name, PatchKind::sky, faces},
                        problem.site().room.ceiling_z() - problem.plain_z());
    case model::SurfaceKind::wall: break;
  }
  const solvers::Wall wall = problem.conditions.wall(faces.surface);
  return {name, wall.slips ? PatchKind::slip : PatchKind::wall, faces, wall.velocity,
          wall.temperature};
}

}  // namespace

std::vector<Patch> patches_of(const Problem& problem) {
  std::vector<Patch> patches;
  for (const octree::FacePatch& faces : problem.poly().patches) {
    patches.push_back(faces.vent ? vent_patch(problem, faces) : surface_patch(problem, faces));
  }
  return patches;
}

void fix_all_flows(std::vector<Patch>& patches) {
  for (Patch& patch : patches) {
    if (patch.kind == PatchKind::outlet) patch.kind = PatchKind::extract;
  }
  auto wall = std::ranges::max_element(patches, {}, [](const Patch& patch) {
    const bool is_upright = patch.name.starts_with("wall");
    return std::tuple(!patch.faces.vent, is_upright, patch.faces.count);
  });
  if (wall->faces.count > 1) {
    Patch rest = *wall;
    ++rest.faces.start;
    --rest.faces.count;
    wall->faces.count = 1;
    wall->name = "datum";
    wall = std::prev(patches.insert(std::next(wall), std::move(rest)));
  }
  wall->is_datum = true;
}

}  // namespace airlens::openfoam
