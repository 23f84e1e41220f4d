#include "analysis/verdict/verdict.hpp"
#include "analysis/year/year.hpp"
#include "app/outputs/batch_run.hpp"
#include "app/ui/digest.hpp"
#include "app/ui/terminal.hpp"
#include "base/staged_folder.hpp"
#include "base/stopwatch.hpp"
#include "capture/scan/formats.hpp"
#include "formats/case_file.hpp"
#include "front/cli/commands.hpp"
#include "remote/engine.hpp"

namespace airlens::cli {
namespace {

/// A finer mesh that cannot be solved costs the check, but not the results.
std::optional<figures::MeshCheck> check_mesh(const fields::Result& result, unsigned threads,
                                             const solvers::Engine& engine,
                                             const base::Progress& progress,
                                             model::Warnings& warnings) {
  const auto give_up = [&](const std::exception& error) {
    warnings.push_back(
        fmt::format("The mesh was not checked: on the finer one, {}.", error.what()));
  };
  try {
    return figures::check_mesh(result, progress, threads, engine);
  } catch (const base::InputError& error) {
    give_up(error);
  } catch (const base::Failure& error) {
    give_up(error);
  }
  return std::nullopt;
}

void require_passes(const fields::Result& result) {
  const verdict::Verdicts verdicts = verdict::judge(result);
  if (verdicts.empty()) {
    ui::print_warnings(std::array<std::string, 1>{
        "No verdict applies, so --strict has checked nothing. Give [room] a `use`, or add people "
        "or a source."});
  }
  std::string open;
  for (const verdict::Verdict& one : verdicts) {
    if (one.state == verdict::State::pass) continue;
    open += fmt::format("{}{} {}", open.empty() ? "" : ", ", verdict::topics[one.topic],
                        one.state == verdict::State::fail ? "fails" : "is unknown");
  }
  if (!open.empty()) throw NotPassed("--strict: " + open);
}

/// A year that is offered MPI, but not told to use OpenFOAM, goes there only if it must. Returns a
/// line that says which it was.
std::string choose_by_size(const std::filesystem::path& input, ui::EngineChoice& choice) {
  solvers::EngineOptions& options = choice.options;
  if (choice.name != run::built_in_name || (!options.ranks && options.hostfile.empty()) ||
      scan::is_scan_file(input))
    return "";
  const model::Case study = formats::read_case(input);
  const auto demand = base::in_context(
      input.string(), [&] { return year::demand_of(study, {.should_stop = ui::interrupted}); });
  if (!demand) return "";
  if (demand->fitting() == 0) {
    choice.name = "openfoam";
    return fmt::format("Solved with OpenFOAM: {}.\n", demand->describe());
  }
  options = {.cores = options.cores, .out = options.out};
  return fmt::format("Solved with the built-in engine, and no MPI: {}.\n", demand->describe());
}

/// `solved_by` is read after the solve.
void solve_and_write(const RunOptions& options, solvers::Engine& engine,
                     const year::Settings& directions, const std::string& solved_by,
                     base::StagedFolder& out) {
  base::Stopwatch watch;
  ui::ProgressBar bar;
  const base::Progress progress = bar.progress();
  fields::Result result = outputs::solve_file(options.input, [&](const model::Case& study) {
    return year::solve(study, progress, engine, directions);
  });
  model::Warnings warnings = result.warnings();
  const auto check = options.check_mesh
                         ? check_mesh(result, options.threads, engine, progress, warnings)
                         : std::nullopt;
  if (check) result.mesh_errors = check->errors;
  outputs::write_run(result,
                     {.input = options.input,
                      .summary_only = options.summary_only,
                      .check = check,
                      .seconds = [&] { return watch.lap(); }},
                     out, warnings, progress);
  std::ranges::copy(engine.finish(!options.summary_only), std::back_inserter(warnings));
  bar.clear();
  fmt::print(stderr, "{}", solved_by);
  ui::print_warnings(warnings);
  fmt::print("{}{}{}", ui::describe_result(result), check ? ui::describe_mesh_check(*check) : "",
             ui::describe_folder(options.out));
  if (options.strict) require_passes(result);
}

}  // namespace

void run_case(const RunOptions& options) {
  base::StagedFolder out(options.out);  // First, so that a bad folder costs no solve.
  ui::EngineChoice choice = options.engine;
  choice.options.cores = options.threads;
  choice.options.out = options.out;
  std::string solved_by;
  std::unique_ptr<solvers::Engine> engine;
  year::Settings directions;
  if (const auto server = choice.find_server()) {
    const auto note = [&, url = server->address.url()](const std::string& name) {
      solved_by = fmt::format("Solved on {}, with {}.\n", url, ui::printable(name));
      directions.engine =
          solved_by;  // A year begins after this, and the server's engine may change.
    };
    engine = std::make_unique<remote::Engine>(
        *server, remote::EngineSettings{.wants_guess = options.check_mesh, .on_solved = note});
    directions = year::settings_for(server->address.url(), choice.options);
    directions.is_elsewhere = true;
    directions.make_engine = [to = *server](unsigned /*cores*/, const std::filesystem::path&) {
      return std::make_unique<remote::Engine>(to, remote::EngineSettings{});
    };
  } else {
    solved_by = choose_by_size(options.input, choice);
    engine = choice.make();
    directions = year::settings_for(choice.name, choice.options);
  }
  try {
    solve_and_write(options, *engine, directions, solved_by, out);
  } catch (const base::Cancelled&) {
    engine->finish(false);
    throw;
  }
}

}  // namespace airlens::cli
