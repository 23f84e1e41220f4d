#include "front/cli/export_command.hpp"

#include "app/ui/terminal.hpp"
#include "base/files.hpp"
#include "base/staged_folder.hpp"
#include "base/text.hpp"
#include "formats/case_file.hpp"
#include "formats/mesh_files.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/gases.hpp"
#include "model/outdoor_site.hpp"
#include "run/run.hpp"
#include "solvers/openfoam/case_folder.hpp"
#include "solvers/openfoam/targets.hpp"
#include "solvers/vents.hpp"

namespace airlens::cli {
namespace {

namespace fs = std::filesystem;
using base::rounded;
using MeshFormat = std::string (*)(const mesh::LabelledMesh&);

MeshFormat format_of(const fs::path& file) {
  const std::string extension = base::lower_case(file.extension().string());
  if (extension == ".msh") return formats::format_msh;
  if (extension == ".xdmf") return formats::format_xdmf;
  throw base::InputError("--mesh: {} names no mesh format; end it in .msh or .xdmf",
                         base::in_quotes(file.filename().string()));
}

std::vector<mesh::NamedPatch> vent_patches(const model::Case& study, const room::Room& room) {
  std::vector<mesh::NamedPatch> named;
  std::vector<room::Patch> patches;
  for (const model::Vent& vent : study.vents) {
    patches.push_back(solvers::place_vent(vent, room));
    named.push_back(
        {fmt::format("vent_{}_{}", patches.size(), model::vent_kinds[vent.kind]), patches.back()});
  }
  solvers::check_apart(patches);
  return named;
}

/// The mesh follows neither furniture nor vents, which the file cannot tell its reader.
void note_misfits(const mesh::LabelledMesh& mesh, const room::Room& room,
                  std::span<const mesh::NamedPatch> vents, model::Warnings& warnings) {
  if (room.solid) {
    warnings.push_back(fmt::format(
        "Only cells wholly in furniture or buildings are left out, so thin parts are missing: the "
        "mesh holds {} m3, and the air is {} m3.",
        rounded(mesh.volume(), 5), rounded(room.air_volume(), 5)));
  }
  for (const auto& [name, patch] : vents) {
    const auto group = std::ranges::find(mesh.groups, name, &mesh::FaceGroup::name);
    const double area = group == mesh.groups.end() ? 0 : mesh.area(*group);
    if (std::abs(area - patch.area()) <= 0.2 * patch.area()) continue;
    warnings.push_back(fmt::format(
        "The faces of {} cover {} m2, and the vent {} m2. A smaller mesh size may help.", name,
        rounded(area), rounded(patch.area())));
  }
}

mesh::LabelledMesh mesh_of(const model::Case& study, const base::Progress& progress,
                           model::Warnings& warnings) {
  model::require_plain_room(study, "a mesh file");
  model::require_vents_on_surfaces(study, "a mesh file");
  model::check_case(study);
  const model::Site site =
      model::with_obstacles(model::make_site(study.room, progress), study.obstacles);
  const room::Room& room = site.room;
  if (room.terrain)
    throw base::InputError(
        "room.terrain: a mesh file has a level floor; export for OpenFOAM instead");
  const std::vector<mesh::NamedPatch> vents = vent_patches(study, room);
  const mesh::TetMesh tetrahedra = base::in_context("mesh.size", [&] {
    return mesh::make_mesh(room, study.mesh_size.value_or(model::default_mesh_size(room)),
                           progress);
  });
  mesh::LabelledMesh labelled = mesh::label_mesh(tetrahedra, room, vents);
  warnings = site.warnings;
  note_misfits(labelled, room, vents, warnings);
  return labelled;
}

void export_mesh(const fs::path& input, const fs::path& file) {
  const MeshFormat format = format_of(file);
  const model::Case study = formats::read_case(input);
  base::StagedFolder folder(base::folder_of(file));
  ui::ProgressBar bar;
  const base::Progress progress = bar.progress();
  model::Warnings warnings;
  const mesh::LabelledMesh mesh =
      base::in_context(input.string(), [&] { return mesh_of(study, progress, warnings); });
  folder.write(file.filename(), format(mesh));
  progress.check();
  std::ranges::copy(folder.commit(), std::back_inserter(warnings));
  bar.clear();
  ui::print_warnings(warnings);
  fmt::print("{} has {} nodes and {} tetrahedra, with these tags:\n", ui::printable(file.string()),
             mesh.nodes.size(), mesh.cells.size());
  fmt::print("{:>4}  {:<16} {} m3\n", mesh::LabelledMesh::air_tag, "air",
             rounded(mesh.volume(), 4));
  for (const mesh::FaceGroup& group : mesh.groups)
    fmt::print("{:>4}  {:<16} {} m2\n", group.tag, group.name, rounded(mesh.area(group), 4));
}

void export_openfoam(const ExportOptions& options) {
  const model::Case study = formats::read_case(options.input);
  openfoam::check_can_take_case(options.openfoam);
  ui::ProgressBar bar;
  const openfoam::Problem problem = base::in_context(options.input.string(), [&] {
    solvers::admit(study, *run::make_engine("openfoam", {}));
    return openfoam::Problem({.solved = study}, run::job_for(bar.progress()));
  });
  const base::Notes notes = openfoam::write_case(
      problem, options.openfoam, options.iterations.value_or(openfoam::usual_iterations));
  bar.clear();
  ui::print_warnings(notes);
  ui::print_warnings(problem.result.site->warnings);
  ui::print_warnings(problem.warnings);
  if (problem.solves_gas() && model::has_buoyant_gas(study) && problem.gas_as_kelvin == 0)
    ui::print_warnings(model::Warnings{openfoam::passive_gas_note});
  fmt::print(
      "The case has {} cells, with {} m3 of air. To solve it, run {}, with a number of "
      "ranks if you like.\n",
      problem.poly().volumes.size(), rounded(problem.result.octree->volume(), 4),
      ui::printable((options.openfoam / "Allrun").string()));
}

}  // namespace

void export_case(const ExportOptions& options) {
  if (options.mesh.empty() && options.openfoam.empty())
    throw base::InputError("say what to export: --openfoam DIR, --mesh FILE, or both");
  if (options.iterations && options.openfoam.empty())
    throw base::InputError("--iterations acts only with --openfoam");
  if (!options.mesh.empty()) format_of(options.mesh);  // So that a bad name costs no meshing.
  if (!options.openfoam.empty()) export_openfoam(options);
  if (!options.mesh.empty()) export_mesh(options.input, options.mesh);
}

}  // namespace airlens::cli
