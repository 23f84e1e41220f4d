#include "app/ui/last_results.hpp"

#include "app/outputs/files.hpp"
#include "app/outputs/space_folders.hpp"
#include "app/ui/digest.hpp"
#include "app/ui/terminal.hpp"

namespace airlens::ui {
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
  return base::unused_name(options.out, "edited");
}

}  // namespace

model::Warnings write_solution(const session::Solution& solution, const fs::path& folder,
                               const Particulars& particulars, const base::Progress& progress) {
  const fields::Result& result = *solution.everything();
  const session::Document& document = *solution.document;
  model::Warnings warnings = solution.result->site ? result.warnings() : model::Warnings{};
  const session::Origin origin{&document, particulars.own_case};
  base::StagedFolder out(folder);
  std::optional<outputs::SpaceFolders> spaces;
  if (solution.result->mesh) {
    outputs::stage_details(result, particulars.with_picture, out, warnings, progress, std::nullopt,
                           origin, particulars.snapshots);
    if (solution.whole) spaces.emplace(result, folder, progress);
  } else {
    outputs::note_earlier_files(folder, warnings);
  }
  if (solution.result->site) {
    if (document.scan) session::stage_scan(*document.scan, out);
    session::stage_case(session::format_saved_case(document, folder), origin, out);
  }
  outputs::stage_finding(particulars.leak.get(), out);
  outputs::commit_with_summary(out, false, warnings, [&] {
    return summary::format_summary(result, warnings, particulars.seconds, particulars.figures);
  });
  if (spaces) std::ranges::copy(spaces->commit(), std::back_inserter(warnings));
  return warnings;
}

void write_results(session::Session& session, const AppOptions& options,
                   const summary::AppFigures& figures, const std::optional<ScriptPlayer>& script,
                   base::Stopwatch& watch) {
  if (script && !script->finished()) throw base::Failure("the session ended before the script did");
  if (options.out.empty()) return;
  if (!script) catch_interrupts();  // The Ctrl-C that ended the session must not stop its results.
  const base::Progress progress{.should_stop = interrupted};
  if (session.snapshot().display.question)  // Nobody is left to see its answer.
    session.submit(session::Command{session::find_command("dismiss suggestion")});
  if (session.snapshot().display.shows_before)
    session.submit(session::Command{session::find_command("show after")});
  while (session.snapshot().busy) {
    progress.check();
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  const session::Snapshot snapshot = session.exact_snapshot();
  if (!snapshot.failure.empty())
    throw base::Failure("no results were written: {}", snapshot.failure);
  const fields::Result& result = *snapshot.everything();
  const std::optional<fs::path> folder = folder_for_results(options, snapshot);
  const auto scripted = [&](const char* file) {
    return script && folder == options.out && script->has_written(file);
  };
  print_warnings(
      folder ? write_solution(snapshot, *folder,
                              {.own_case = scripted("case.toml")
                                               ? *folder / "case.toml"
                                               : outputs::own_case(options.case_file, *folder),
                               .with_picture = !scripted("picture.png"),
                               .figures = figures,
                               .seconds = watch.lap(),
                               .leak = snapshot.display.leak.finding()},
                              progress)
             : result.warnings());
  fmt::print("{}{}", snapshot.result->mesh ? describe_result(result) : "",
             describe_folder(folder.value_or(options.out)));
}

}  // namespace airlens::ui
