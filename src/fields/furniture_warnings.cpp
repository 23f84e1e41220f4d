#include "fields/furniture_warnings.hpp"

#include "base/text.hpp"
#include "mesh/missed_opening.hpp"

namespace airlens::fields {
namespace {

constexpr double notable_share = 0.01;  // Of the air's volume.

template <class Item>
void note_buried(std::string_view kind, const std::vector<Item>& items, std::string_view outcome,
                 const room::Solid& furniture, const mesh::Domain& mesh, model::Warnings& warnings,
                 std::string_view name = "furniture") {
  for (std::size_t k = 0; k < items.size(); ++k) {
    const Vec3 at = items[k].at;
    const Vec3 air = mesh.nearest_air(at);
    if (norm(air - at) < 0.005) continue;  // It stands on a face.
    const bool solid = furniture.contains(at);
    warnings.push_back(fmt::format("{} {} is {} {}, so it {} the nearest air, at {}.", kind, k + 1,
                                   solid ? "inside" : "in a pocket or narrow gap in", name, outcome,
                                   base::describe(air)));
  }
}

}  // namespace

model::Warnings furniture_warnings(const model::Case& study, const room::Room& room,
                                   const mesh::TetMesh& mesh) {
  model::Warnings warnings;
  if (mesh.cuts().empty()) return warnings;
  const mesh::Immersion& immersion = mesh.immersion();
  if (immersion.pocket_volume > notable_share * mesh.volume()) {
    warnings.push_back(
        fmt::format("{} m3 of air in sealed pockets of the furniture counts as solid.",
                    base::rounded(immersion.pocket_volume, 2)));
  }
  if (immersion.unseen_volume > notable_share * mesh.volume()) {
    warnings.push_back(fmt::format(
        "{} m3 of air lies in gaps in the furniture that are too narrow for the mesh, and nothing "
        "passes through them. A smaller mesh size may help.",
        base::rounded(immersion.unseen_volume, 2)));
  }
  if (const auto opening = mesh::find_missed_opening(mesh, room)) {
    warnings.push_back(
        fmt::format("The mesh is too coarse for the opening near {}, so it divides air that is "
                    "joined there. Use a mesh size under the opening's width.",
                    base::describe(*opening)));
  }
  if (study.poisson)
    note_buried("Poisson source", study.poisson->sources, "acts on", *room.solid, mesh, warnings);
  return warnings;
}

model::Warnings burial_warnings(const model::Case& study, const model::Site& site,
                                const mesh::Domain& mesh) {
  model::Warnings warnings;
  if (!mesh.has_solids()) return warnings;
  const room::Room& room = site.room;
  const std::string_view name = site.is_enclosed() ? "furniture" : "a building";
  note_buried("Occupant", study.occupants, "breathes into", *room.solid, mesh, warnings, name);
  note_buried("Source", study.sources, "releases into", *room.solid, mesh, warnings, name);
  note_buried("Probe", study.probes, "reads", *room.solid, mesh, warnings, name);
  return warnings;
}

}  // namespace airlens::fields
