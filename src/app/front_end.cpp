#include "app/front_end.hpp"

#include "app/digest.hpp"
#include "app/outputs.hpp"
#include "app/terminal.hpp"
#include "core/environment.hpp"
#include "holograms/field_shapes.hpp"
#include "io/case_file.hpp"
#include "scan/formats.hpp"

namespace airlens::app {
namespace {

namespace fs = std::filesystem;

/// The results of an opened folder are never written over: changed ones get a folder inside it, and
/// unchanged ones none.
std::optional<fs::path> folder_for_results(const AppOptions& options,
                                           const session::Snapshot& snapshot) {
  const auto opened = session::result_folder(options.case_file);
  std::error_code absent;
  if (!opened || !fs::equivalent(*opened, options.out, absent)) return options.out;
  const auto& stored = snapshot.document->stored;
  if (stored && stored->air == snapshot.result->air && stored->solved == snapshot.result->solved)
    return std::nullopt;
  return session::unused_name(options.out, "edited");
}

}  // namespace

void check_inputs(const AppOptions& options) {
  if (!options.scan.empty()) scan::read_scan(options.scan);
  if (const auto folder = session::result_folder(options.case_file)) {
    core::recover_folder(*folder);
    session::check_result(options.case_file);
  } else if (!options.case_file.empty()) {
    io::read_case(options.case_file);
  }
  if (!options.out.empty()) const core::StagedFolder trial(options.out);
}

session::SessionOptions session_options(const AppOptions& options,
                                        session::Scanner headset_scanner) {
  session::Scanner from_file = [file = options.scan](std::optional<Vec3>,
                                                     const core::Progress& progress) {
    return session::Sighting{session::open_scan({file}, progress)};
  };
  // A script's refusal ends it, and is reported then.
  const bool scripted = !options.script.empty();
  return {.scanner = options.scan.empty() ? std::move(headset_scanner) : std::move(from_file),
          .folder = options.out.empty() ? core::state_folder() / "airlens" : options.out,
          .on_message = [scripted](const std::string& message, bool refused) {
            if (!refused || !scripted)
              fmt::print(stderr, "{}{}\n", refused ? "refused: " : "", printable(message));
          }};
}

void open_given_case(session::Session& session, const AppOptions& options) {
  if (!options.case_file.empty()) session.submit(session::Open{options.case_file});
}

std::optional<ScriptPlayer> script_for(const AppOptions& options) {
  if (options.script.empty()) return std::nullopt;
  return ScriptPlayer(session::read_script(options.script), options.out);
}

core::Ray standing_gaze(const session::Document& document) {
  if (!document.site) return {{0, 0, 1.6}};
  const room::Room& room = document.site->room;
  Vec3 eye =
      at_height(core::centroid(room.outline), room.floor_z + std::min(1.6, 0.8 * room.height));
  if (!room.contains(eye)) {  // The middle of a U, or a pillar.
    const auto points = holograms::fill_room(room, 500).points;
    if (!points.empty())
      eye = at_height(plan(std::ranges::min(points, {}, [&](Vec3 p) { return norm(p - eye); })),
                      eye.z);
  }
  return {eye};
}

void write_results(session::Session& session, const AppOptions& options,
                   const io::AppFigures& figures, const std::optional<ScriptPlayer>& script,
                   core::Stopwatch& watch) {
  if (script && !script->finished()) throw core::Failure("the session ended before the script did");
  if (options.out.empty()) return;
  const core::Progress progress{.should_stop = interrupted};
  if (session.snapshot().display.question)  // Nobody is left to see its answer.
    session.submit(session::Command{session::find_command("dismiss suggestion")});
  while (session.snapshot().busy) {
    progress.check();
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  const session::Snapshot snapshot = session.snapshot();
  if (!snapshot.failure.empty())
    throw core::Failure("no results were written: {}", snapshot.failure);
  const study::Result& result = *snapshot.result;
  study::Warnings warnings = result.site ? result.warnings() : study::Warnings{};
  const std::optional<fs::path> folder = folder_for_results(options, snapshot);
  if (folder) {
    const auto scripted = [&](const char* file) {
      return script && folder == options.out && script->has_written(file);
    };
    const bool taken = is_own_case(options.case_file, *folder) || scripted("case.toml");
    core::StagedFolder out(*folder);
    if (result.mesh) {
      stage_details(result, !scripted("picture.png"), out, warnings, progress, std::nullopt,
                    {snapshot.document.get(), taken});
    } else {
      note_earlier_files(*folder, warnings);
    }
    out.write("summary.json", io::format_summary(result, warnings, watch.lap(), figures));
    out.commit();
    if (result.site && !taken) session::save_case(*snapshot.document, *folder / "case.toml");
  }
  print_warnings(warnings);
  fmt::print("{}{}", result.mesh ? describe_result(result) : "",
             describe_folder(folder.value_or(options.out)));
}

void tell_of_deafness(Controller& controller, std::string_view cause) {
  print_warnings(std::array{fmt::format("Voice commands have stopped: {}.", cause)});
  controller.set_hint("The microphone has stopped: tap the commands");
}

Ears::Ears(bool wanted) {
  if (!wanted) return;
  try {
    microphone_.emplace(session::all_phrases());
  } catch (const core::Failure& failure) {
    print_warnings(std::array{fmt::format("There are no voice commands: {}.", failure.what())});
  }
}

void Ears::pass_on(Controller& controller, const std::optional<core::Ray>& aim) {
  if (!microphone_) return;
  for (const std::string& phrase : microphone_->take_heard())
    controller.say(*session::find_command(phrase), aim);
  if (const std::string problem = microphone_->problem(); !problem.empty()) {
    tell_of_deafness(controller, problem);
    microphone_.reset();
  }
}

}  // namespace airlens::app
