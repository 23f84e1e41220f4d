#include "app/outputs/batch_run.hpp"

#include "analysis/summary/summary.hpp"
#include "app/outputs/files.hpp"
#include "app/outputs/space_folders.hpp"
#include "capture/scan/formats.hpp"
#include "formats/case_file.hpp"
#include "formats/case_hints.hpp"

namespace airlens::outputs {

fields::Result solve_file(const std::filesystem::path& input, const Solver& solve) {
  if (scan::is_scan_file(input))
    return solve({.title = input.filename().string(), .room = model::ScannedRoom{input}});
  const model::Case study = formats::read_case(input);
  return base::in_context(input.string(), [&] { return solve(study); });
}

void write_run(const fields::Result& result, const BatchRun& run, base::StagedFolder& out,
               model::Warnings& warnings, const base::Progress& progress) {
  std::optional<SpaceFolders> spaces;
  if (!run.summary_only) {
    spaces.emplace(result, out.folder(), progress);
    const session::Origin origin{.own_case = own_case(run.input, out.folder())};
    stage_details(result, true, out, warnings, progress, run.check, origin);
    const bool bare = scan::is_scan_file(run.input);
    session::stage_case(formats::format_case(result.given(), out.folder()) +
                            (bare ? formats::format_case_hints(result) : ""),
                        origin, out);
  } else {
    note_earlier_files(out.folder(), warnings);
  }
  commit_with_summary(out, run.summary_only, warnings, [&] {
    return summary::format_summary(result, warnings, run.seconds(), std::nullopt, run.check);
  });
  if (spaces) std::ranges::copy(spaces->commit(), std::back_inserter(warnings));
}

}  // namespace airlens::outputs
