#include "app/ui/front_end.hpp"

#include "app/holograms/field_shapes.hpp"
#include "app/session/result_folder.hpp"
#include "app/ui/dossier_files.hpp"
#include "app/ui/terminal.hpp"
#include "base/environment.hpp"
#include "capture/scan/formats.hpp"
#include "formats/case_file.hpp"

namespace airlens::ui {

void check_inputs(const AppOptions& options) {
  options.engine.find_server();
  if (!options.watch.empty() && !(options.case_file.empty() && options.scan.empty()))
    throw base::InputError("--watch shows its owner's case, so give no case or scan");
  if (!options.scan.empty()) {
    scan::read_scan(options.scan, options.scan_options.metres());
  } else if (options.scan_options != room::ScanOptions{}) {
    throw base::InputError("--up, --unit and --inside need a scan; a case gives them under [room]");
  }
  if (const auto folder = session::result_folder(options.case_file)) {
    print_warnings(base::recover_folder(*folder));
    session::check_result(options.case_file);
  } else if (!options.case_file.empty()) {
    formats::read_case(options.case_file);
  }
  if (!options.out.empty()) print_warnings(base::StagedFolder(options.out).foresee());
}

session::SessionOptions session_options(const AppOptions& options,
                                        session::Scanner headset_scanner) {
  session::Scanner from_file = [source = model::ScannedRoom{options.scan, options.scan_options}](
                                   std::optional<Vec3>, const base::Progress& progress) {
    return session::Sighting{session::open_scan(source, progress)};
  };
  const std::optional<remote::Server> server = options.engine.find_server();
  // A script's refusal ends it, and is reported then.
  const bool scripted = !options.script.empty();
  return {.scanner = options.scan.empty() ? std::move(headset_scanner) : std::move(from_file),
          .folder = options.out.empty() ? base::state_folder() / "airlens" : options.out,
          .on_message =
              [scripted](const std::string& message, bool refused) {
                if (!refused || !scripted)
                  fmt::print(stderr, "{}{}\n", refused ? "refused: " : "", printable(message));
              },
          .engine = server ? nullptr : options.engine.make(),
          .reporter = write_dossier,
          .server = server,
          .share = options.share,
          .watch = options.watch};
}

void open_given_case(session::Session& session, const AppOptions& options) {
  if (!options.case_file.empty()) session.submit(session::Start{options.case_file});
}

std::optional<ScriptPlayer> script_for(const AppOptions& options) {
  if (options.script.empty()) return std::nullopt;
  return ScriptPlayer(session::read_script(options.script), options.out);
}

std::function<void(std::string_view)> validation_listener() {
  if (base::variable("AIRLENS_VALIDATE").empty()) return {};
  return [](std::string_view message) { fmt::print(stderr, "validation: {}\n", message); };
}

geometry::Ray standing_gaze(const session::Document& document) {
  if (!document.site) return {{0, 0, 1.6}};
  const room::Room& room = document.site->room;
  Vec3 eye =
      at_height(geometry::centroid(room.outline), room.floor_z + std::min(1.6, 0.8 * room.height));
  if (!room.contains(eye)) {  // The middle of a U, or a pillar.
    const auto points = holograms::fill_room(room, 500).points;
    if (!points.empty())
      eye = at_height(plan(std::ranges::min(points, {}, [&](Vec3 p) { return norm(p - eye); })),
                      eye.z);
  }
  return {eye};
}

}  // namespace airlens::ui
