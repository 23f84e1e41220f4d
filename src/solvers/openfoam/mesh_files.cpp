// constant/polyMesh. The long lists are binary.
#include "solvers/openfoam/case_files.hpp"

namespace airlens::openfoam {
namespace {

template <class Item>
void append_list(std::string& text, const std::vector<Item>& items) {
  text += fmt::format("{}\n(", items.size());
  text.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
  text += ")\n";
}

std::string boundary_text(const Problem& problem) {
  std::string text = fmt::format("{}\n(\n", problem.patches.size());
  for (const Patch& patch : problem.patches) {
    text += fmt::format("    {:<10} {{ type {}; nFaces {}; startFace {}; }}\n", patch.name,
                        patch.is_wall() ? "wall" : "patch", patch.faces.count, patch.faces.start);
  }
  return text + ")\n";
}

std::string zones_text(const Problem& problem) {
  std::string text;
  std::size_t count = 0;
  const auto add = [&](const Zone& zone) {
    text += fmt::format("{}\n{{\n    type cellZone;\n    cellLabels List<label> {}\n    (",
                        zone.name, zone.cells.size());
    for (std::size_t k = 0; k < zone.cells.size(); ++k)
      text += fmt::format("{}{}", k % 12 == 0 ? "\n        " : " ", zone.cells[k]);
    text += "\n    );\n}\n";
    ++count;
  };
  std::ranges::for_each(problem.heaters, add);
  for (const auto* zones : {&problem.orifices, &problem.shelters, &problem.jets})
    std::ranges::for_each(*zones, add);
  for (const Emitter& emitter : problem.emitters) std::ranges::for_each(emitter.zones, add);
  return fmt::format("{}\n(\n{})\n", count, text);
}

}  // namespace

void write_mesh(base::StagedFolder& out, const Problem& problem) {
  const std::filesystem::path folder = "constant/polyMesh";
  const octree::PolyMesh& poly = problem.poly();
  const std::string sizes =
      fmt::format("nPoints:{} nCells:{} nFaces:{} nInternalFaces:{}", poly.points.size(),
                  poly.volumes.size(), poly.owners.size(), poly.neighbours.size());
  const auto write = [&](std::string_view name, std::string_view kind, const auto&... lists) {
    std::string text = header(name, kind, true, sizes);
    (append_list(text, lists), ...);
    out.write(folder / name, text);
  };
  write("points", "vectorField", poly.points);
  write("faces", "faceCompactList", poly.faces.starts, poly.faces.items);
  write("owner", "labelList", poly.owners);
  write("neighbour", "labelList", poly.neighbours);
  out.write(folder / "boundary", header("boundary", "polyBoundaryMesh") + boundary_text(problem));
  out.write(folder / "cellZones", header("cellZones", "regIOobject") + zones_text(problem));
}

}  // namespace airlens::openfoam
