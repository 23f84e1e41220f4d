#include "front/cli/optimize_command.hpp"

#include "analysis/search/outcome_text.hpp"
#include "analysis/search/trials.hpp"
#include "analysis/summary/summary.hpp"
#include "app/outputs/files.hpp"
#include "app/ui/terminal.hpp"
#include "capture/scan/formats.hpp"
#include "formats/case_file.hpp"
#include "kernels/team.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/outdoor_site.hpp"

namespace airlens::cli {
namespace {

void check_paths(const OptimizeOptions& options) {
  if (scan::is_scan_file(options.input)) {
    throw base::InputError(
        "{} is a scan, and has no vents to move; `airlens run` makes a case file of it, to which "
        "you can add them",
        options.input.string());
  }
  if (!options.out.empty() && !outputs::own_case(options.input, options.out).empty()) {
    throw base::InputError("--out: the improved case would replace {}; choose another folder",
                           options.input.string());
  }
}

std::shared_ptr<const model::Site> site_of(const model::Case& study,
                                           const base::Progress& progress) {
  solvers::admit(study, run::built_in_engine());  // It moves vents, which only a room has.
  model::require_plain_room(study, "a search");
  model::require_vents_on_surfaces(study, "a search");
  model::check_case(study);  // First, so that a slip is reported before a scan is read.
  return std::make_shared<const model::Site>(
      model::with_obstacles(model::make_site(study.room, progress), study.obstacles));
}

void list_figures(const model::Case& study, model::FlowModel model, ui::ProgressBar& bar) {
  const auto site = site_of(study, bar.progress());
  const fields::Result result = run::complete(
      {.solved = search::in_model(study, model, site->room), .site = site}, bar.progress());
  bar.clear();
  for (const auto& [name, value] : summary::summary_numbers(result))
    fmt::print("{:<48} {}\n", ui::printable(name), base::rounded(value, 4));
}

}  // namespace

void optimize_case(const OptimizeOptions& options) {
  check_paths(options);
  const model::Case study = formats::read_case(options.input);
  const kernels::Team team(options.threads);
  ui::ProgressBar bar;
  if (options.list_figures) {
    return base::in_context(options.input.string(),
                            [&] { list_figures(study, options.goal.model, bar); });
  }
  std::optional<base::StagedFolder> out;  // Now, so that a bad folder costs no search.
  if (!options.out.empty()) out.emplace(options.out);
  const base::Progress progress = bar.progress();
  ui::EngineChoice choice = options.engine;
  choice.options.cores = options.threads;
  const auto engine = choice.make();
  search::Goal goal = options.goal;
  goal.engine = engine.get();
  const search::Outcome outcome = base::in_context(options.input.string(), [&] {
    return search::optimize(study, site_of(study, progress), goal, progress);
  });
  bar.clear();
  std::filesystem::path improved;
  if (out) {
    improved =
        out->write_or_yield("case.toml", formats::format_case(outcome.improved, options.out), [&] {
          return base::Ledger(options.out).standing("search.json") == base::Standing::unlisted;
        });
    out->write("search.json", search::format_outcome_json(outcome));
    ui::print_warnings(out->commit());
  }
  ui::print_warnings(outcome.warnings);
  ui::print_lines(stdout, search::describe_outcome(outcome));
  if (!out) return;
  fmt::print("{} has search.json, and {} with the vent {}.\n", ui::printable(options.out.string()),
             improved.string(), outcome.moves() ? "moved" : "where it was");
}

}  // namespace airlens::cli
