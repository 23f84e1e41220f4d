#include "app/outputs/files.hpp"

#include "analysis/inverse/finding_text.hpp"
#include "app/holograms/diorama.hpp"
#include "app/holograms/palette.hpp"
#include "app/holograms/picture.hpp"
#include "app/outputs/year_files.hpp"
#include "base/files.hpp"
#include "formats/building_csv.hpp"
#include "formats/probes_csv.hpp"
#include "formats/vtk.hpp"
#include "graphics/render/glb.hpp"
#include "graphics/render/offscreen.hpp"
#include "report/leak.hpp"
#include "report/report.hpp"
#include "solvers/openfoam/work_folder.hpp"

namespace airlens::outputs {
namespace {

std::string draw_picture(const scene::Scene& shown, const scene::View& view,
                         const scene::Font& font) {
  using holograms::Picture;
  const render::Device device;
  render::Offscreen offscreen(device, font, {Picture::size.x, Picture::size.y});
  return render::encode_png(offscreen.draw(shown, {&view, 1}, holograms::palette::backdrop)[0]);
}

/// Many spaces have no fields in common.
void stage_many_spaces(const fields::BuildingResult& building, base::StagedFolder& out) {
  out.write_in_pieces("probes.csv",
                      [&](const base::Sink& put) { formats::write_probes_csv(building, put); });
  formats::retire_vtk(out);
  out.retire(session::result_file_name);
}

void stage_fields(const fields::Result& result, base::StagedFolder& out, model::Warnings& warnings,
                  const base::Progress& progress, const session::Origin& origin) {
  formats::write_vtk(result, out, progress);
  out.write_in_pieces("probes.csv",
                      [&](const base::Sink& put) { formats::write_probes_csv(result, put); });
  try {
    session::stage_result(result, origin, out);
  } catch (const base::InputError& error) {  // A file went away during the solve.
    warnings.push_back(fmt::format("The app cannot open these results. {}.", error.what()));
    out.retire(session::result_file_name);
  }
}

}  // namespace

void stage_details(const fields::Result& result, bool with_picture, base::StagedFolder& out,
                   model::Warnings& warnings, const base::Progress& progress,
                   const std::optional<figures::MeshCheck>& check, const session::Origin& origin,
                   std::span<const report::Snapshot> snapshots) {
  result.air ? stage_fields(result, out, warnings, progress, origin)
             : stage_many_spaces(*result.building, out);
  if (const auto& building = result.building) {
    out.write_in_pieces("spaces.csv",
                        [&](const base::Sink& put) { formats::write_spaces_csv(*building, put); });
  } else {
    out.retire_if_own("spaces.csv");
  }
  stage_year(result, out);
  const scene::Font font;
  holograms::Diorama diorama = holograms::compose_diorama(result, font);
  out.write("result.glb", render::encode_glb(diorama.layer, font, diorama.point));
  out.write_or_yield("report.html", report::format_report(result, warnings, check, snapshots),
                     [&] { return report::is_report(out.folder() / "report.html"); });
  openfoam::retire_work_folder(out);
  progress.report("files", 1);
  if (!with_picture) return;
  progress.report("picture", 0);
  std::string png;
  try {
    const holograms::Picture picture =
        result.air
            ? holograms::compose_picture(result, font)
            : holograms::Picture{{std::make_shared<const scene::Layer>(std::move(diorama.layer))},
                                 diorama.view};
    png = draw_picture(picture.scene, picture.view, font);
  } catch (const base::Failure& failure) {
    warnings.push_back(fmt::format("There is no picture. {}.", failure.what()));
    out.retire("picture.png");
    return;
  }
  out.write("picture.png", png);
  progress.report("picture", 1);
}

void note_earlier_files(const std::filesystem::path& out, model::Warnings& warnings) {
  if (!std::filesystem::exists(out / "results.pvd") && !std::filesystem::exists(out / "spaces.csv"))
    return;
  warnings.emplace_back(session::lone_summary_warning);
}

void commit_with_summary(base::StagedFolder& out, bool alone, model::Warnings& warnings,
                         const std::function<std::string()>& format_summary) {
  const auto earlier = std::ssize(warnings);
  std::ranges::copy(out.foresee(), std::back_inserter(warnings));
  const std::string summary = format_summary();
  alone ? out.write_sealed("summary.json", summary) : out.write("summary.json", summary);
  warnings.erase(warnings.begin() + earlier, warnings.end());
  std::ranges::copy(out.commit(), std::back_inserter(warnings));
}

std::filesystem::path own_case(const std::filesystem::path& input,
                               const std::filesystem::path& out) {
  for (const auto& file : {out / "case.toml", base::second_name(out / "case.toml")}) {
    std::error_code absent;
    if (std::filesystem::equivalent(input, file, absent)) return file;
  }
  return {};
}

void stage_finding(const inverse::Finding* finding, base::StagedFolder& out) {
  using Format = std::string (*)(const inverse::Finding&);
  for (const auto& [name, format] : std::to_array<std::pair<const char*, Format>>(
           {{"locate.html", report::format_leak_report},
            {"locate.csv", inverse::format_chances_csv},
            {"locate.json", inverse::format_finding_json}})) {
    finding != nullptr ? out.write(name, format(*finding)) : out.retire_if_own(name);
  }
}

}  // namespace airlens::outputs
