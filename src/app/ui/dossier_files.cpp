#include "app/ui/dossier_files.hpp"

#include "analysis/summary/stored_run.hpp"
#include "app/holograms/live_scene.hpp"
#include "app/outputs/files.hpp"
#include "app/ui/last_results.hpp"
#include "app/ui/placing.hpp"
#include "base/units.hpp"
#include "graphics/render/offscreen.hpp"
#include "report/comparison.hpp"

namespace airlens::ui {
namespace {

/// A reader must not take a picture of another case for one of the case that is judged.
std::string caption_of(const session::Shot& shot, const session::Dossier& dossier) {
  const auto is_of = [&](const session::Solution& solution) {
    model::Case own = shot.solution.document->study;
    own.title = solution.document->study.title;
    own.title_block = solution.document->study.title_block;
    return shot.is_finished && own == solution.document->study &&
           (shot.solution.result == solution.result || !shot.solution.result->unfinished);
  };
  std::string caption = is_of(dossier.now) ? (dossier.before ? "After" : "The case of this report")
                        : dossier.before && is_of(*dossier.before)
                            ? "Before"
                            : "An earlier state, which this report does not judge";
  if (const auto& gas = shot.solution.result->gas; gas && !gas->stationary)
    caption += ", at " + base::describe_duration(std::round(shot.display.time));
  return fmt::format("{}; seen from {}.", caption, base::describe(shot.gaze.origin));
}

std::vector<report::Snapshot> draw_shots(const session::Dossier& dossier,
                                         const base::Progress& progress) {
  if (dossier.shots.empty()) return {};
  constexpr VkExtent2D size{1280, 800};
  constexpr Screen screen{62 * base::degree, 1.6};
  const scene::Font font;
  const render::Device device;
  render::Offscreen offscreen(device, font, size);
  std::vector<report::Snapshot> snapshots;
  for (const session::Shot& shot : dossier.shots) {
    progress.report("snapshots", static_cast<double>(snapshots.size()) /
                                     static_cast<double>(dossier.shots.size()));
    session::Snapshot snapshot;
    static_cast<session::Solution&>(snapshot) = shot.solution;
    snapshot.other = shot.other;
    snapshot.display = shot.display;
    snapshot.display.selected.reset();
    snapshot.display.show(session::Part::panel, true);
    snapshot.live_time = shot.display.time;
    snapshot.live_speed = shot.display.live.speed;
    snapshot.busy = !shot.is_finished;
    holograms::Moment moment{
        .shown_time = shot.display.time,
        .eye = shot.gaze.origin,
        .in_room = shot.solution.document->site->room.contains(shot.gaze.origin),
        .complete = true};
    place_on_screen(moment, screen, shot.gaze, nullptr);
    holograms::LiveScene scene(font, true);
    const scene::View view = screen.view(shot.gaze);
    const auto pictures =
        offscreen.draw(scene.compose(snapshot, moment), {&view, 1}, holograms::palette::backdrop);
    snapshots.push_back({render::encode_png(pictures[0]), caption_of(shot, dossier)});
  }
  return snapshots;
}

}  // namespace

void write_dossier(const session::Dossier& dossier, const std::filesystem::path& folder,
                   const base::Progress& progress) {
  const std::vector<report::Snapshot> snapshots = draw_shots(dossier, progress);
  if (!dossier.before) {
    write_solution(dossier.now, folder, {.snapshots = snapshots, .leak = dossier.leak}, progress);
    return;
  }
  std::vector<summary::StoredRun> runs;
  for (const auto& [name, solution] :
       {std::pair("before", &*dossier.before), {"after", &dossier.now}}) {
    write_solution(*solution, folder / name, {}, progress);
    runs.push_back(summary::read_run(folder / name));
  }
  base::StagedFolder staged(folder);
  staged.write("report.html", report::format_comparison(runs, snapshots));
  outputs::stage_finding(dossier.leak.get(), staged);
  staged.commit();
}

}  // namespace airlens::ui
