#include "app/outputs.hpp"

#include "core/files.hpp"
#include "holograms/palette.hpp"
#include "holograms/picture.hpp"
#include "io/probes_csv.hpp"
#include "io/vtk.hpp"
#include "render/offscreen.hpp"
#include "report/report.hpp"

namespace airlens::app {
namespace {

std::string draw_picture(const study::Result& result) {
  using holograms::Picture;
  const holograms::Font font;
  const Picture picture = holograms::compose_picture(result, font);
  const render::Device device;
  render::Offscreen offscreen(device, font, {Picture::size.x, Picture::size.y});
  return render::encode_png(
      offscreen.draw(picture.scene, {&picture.view, 1}, holograms::palette::backdrop)[0]);
}

}  // namespace

void stage_details(const study::Result& result, bool with_picture, core::StagedFolder& out,
                   study::Warnings& warnings, const core::Progress& progress,
                   const std::optional<study::MeshCheck>& check, const session::Origin& origin) {
  io::write_vtk(result, out, progress);
  out.write_in_pieces("probes.csv",
                      [&](const core::Sink& put) { io::write_probes_csv(result, put); });
  try {
    session::stage_result(result, origin, out);
  } catch (const core::InputError& error) {  // A file went away during the solve.
    warnings.push_back(fmt::format("The app cannot open these results. {}.", error.what()));
    out.retire(session::result_file_name);
  }
  out.write("report.html", report::format_report(result, warnings, check));
  progress.report("files", 1);
  if (!with_picture) return;
  progress.report("picture", 0);
  std::string png;
  try {
    png = draw_picture(result);
  } catch (const core::Failure& failure) {
    warnings.push_back(fmt::format("There is no picture. {}.", failure.what()));
    out.retire("picture.png");
    return;
  }
  out.write("picture.png", png);
  progress.report("picture", 1);
}

void note_earlier_files(const std::filesystem::path& out, study::Warnings& warnings) {
  if (!std::filesystem::exists(out / "results.pvd")) return;
  warnings.emplace_back(session::lone_summary_warning);
}

bool is_own_case(const std::filesystem::path& input, const std::filesystem::path& out) {
  std::error_code absent;
  return std::filesystem::equivalent(input, out / "case.toml", absent);
}

void write_png(const std::filesystem::path& file, const render::Bitmap& bitmap) {
  core::StagedFolder folder(core::folder_of(file));
  folder.write(file.filename(), render::encode_png(bitmap));
  folder.commit();
}

}  // namespace airlens::app
