#include "app/commands.hpp"
#include "app/digest.hpp"
#include "app/outputs.hpp"
#include "app/terminal.hpp"
#include "core/files.hpp"
#include "core/stopwatch.hpp"
#include "io/case_file.hpp"
#include "io/summary.hpp"
#include "scan/formats.hpp"

namespace airlens::app {
namespace {

study::Result solve_input(const RunOptions& options, const core::Progress& progress) {
  if (scan::is_scan_file(options.input)) {
    return study::solve(
        {.title = options.input.filename().string(), .room = study::ScannedRoom{options.input}},
        progress);
  }
  const study::Case study = io::read_case(options.input);
  return core::in_context(options.input.string(),
                          [&] { return study::solve(study, progress, options.threads); });
}

/// A finer mesh that cannot be solved costs the check, but not the results.
std::optional<study::MeshCheck> check_mesh(const study::Result& result, const RunOptions& options,
                                           const core::Progress& progress,
                                           study::Warnings& warnings) {
  const auto give_up = [&](const std::exception& error) {
    warnings.push_back(
        fmt::format("The mesh was not checked: on the finer one, {}.", error.what()));
  };
  try {
    if (options.check_mesh) return study::check_mesh(result, progress, options.threads);
  } catch (const core::InputError& error) {
    give_up(error);
  } catch (const core::Failure& error) {
    give_up(error);
  }
  return std::nullopt;
}

}  // namespace

void run_case(const RunOptions& options) {
  core::Stopwatch watch;
  core::StagedFolder out(options.out);  // First, so that a bad folder costs no solve.
  ProgressBar bar;
  const core::Progress progress = bar.progress();
  const study::Result result = solve_input(options, progress);
  study::Warnings warnings = result.warnings();
  const auto check = check_mesh(result, options, progress, warnings);
  if (!options.summary_only) {
    stage_details(result, true, out, warnings, progress, check,
                  {.keeps_case = is_own_case(options.input, options.out)});
    if (!is_own_case(options.input, options.out))
      out.write("case.toml", io::format_case(result.solved, options.out));
  } else {
    note_earlier_files(options.out, warnings);
  }
  out.write("summary.json", io::format_summary(result, warnings, watch.lap(), std::nullopt, check));
  out.commit();
  bar.clear();
  print_warnings(warnings);
  fmt::print("{}{}{}", describe_result(result), check ? describe_mesh_check(*check) : "",
             describe_folder(options.out));
}

}  // namespace airlens::app
