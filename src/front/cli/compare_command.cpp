// One report on several runs.
#include "app/ui/digest.hpp"
#include "app/ui/terminal.hpp"
#include "base/staged_folder.hpp"
#include "front/cli/options.hpp"
#include "report/comparison.hpp"
#include "report/report.hpp"

namespace airlens::cli {
namespace {

void compare_runs(std::span<const std::filesystem::path> folders,
                  const std::filesystem::path& out) {
  if (folders.size() < 2 || folders.size() > summary::max_compared_runs)
    throw base::InputError("name from 2 to {} result folders to compare",
                           summary::max_compared_runs);
  std::error_code absent;
  if (std::filesystem::exists(out / "summary.json", absent))
    throw base::InputError(
        "--out: {} holds a run, whose report would be replaced; choose another folder",
        out.string());
  std::vector<summary::StoredRun> runs;
  for (const std::filesystem::path& folder : folders) {
    summary::StoredRun run = summary::read_run(folder);
    if (std::ranges::count(runs, run.name, &summary::StoredRun::name) > 0)
      run.name += fmt::format(" ({})", runs.size() + 1);
    runs.push_back(std::move(run));
  }
  base::StagedFolder staged(out);
  staged.write_or_yield("report.html", report::format_comparison(runs),
                        [&] { return report::is_report(out / "report.html"); });
  ui::print_warnings(staged.commit());
  for (const std::string& change : report::changed_verdicts(runs))
    fmt::print("{}\n", ui::printable(change));
  fmt::print("{}", ui::describe_folder(out));
}

}  // namespace

void add_compare(CLI::App& program) {
  const auto folders = std::make_shared<std::vector<std::filesystem::path>>();
  const auto out = std::make_shared<std::filesystem::path>();
  CLI::App& command = *program.add_subcommand(
      "compare", "Write one report on several runs, such as before and after");
  command.add_option("DIR", *folders, "Result folders; the others are held against the first")
      ->required()
      ->type_name("");
  command.add_option("--out", *out, "The folder for report.html")->required()->type_name("DIR");
  command.callback([folders, out] { compare_runs(*folders, *out); });
}

}  // namespace airlens::cli
