#include "solvers/openfoam/engine.hpp"

#include <random>

#include "solvers/openfoam/case_folder.hpp"
#include "solvers/openfoam/hosts.hpp"
#include "solvers/openfoam/installation.hpp"
#include "solvers/openfoam/results.hpp"
#include "solvers/openfoam/run.hpp"
#include "solvers/openfoam/targets.hpp"
#include "solvers/openfoam/work_folder.hpp"

namespace airlens::openfoam {
namespace {

constexpr std::size_t cells_worth_a_rank = 10'000;
constexpr std::size_t least_cells_of_rank = 50;

struct Settings {
  std::optional<unsigned> ranks;
  unsigned cores = 1;
  Hosts hosts;
  unsigned iterations = usual_iterations;
};

unsigned ranks_for(const Settings& settings, std::size_t cells) {
  const std::size_t most = std::max<std::size_t>(cells / least_cells_of_rank, 1);
  if (settings.ranks > most) {
    throw base::InputError("--ranks: the mesh has {} cells, which is enough for {} at most", cells,
                           most);
  }
  if (settings.ranks) return *settings.ranks;
  if (settings.hosts.slots > 0)
    return static_cast<unsigned>(std::min<std::size_t>(settings.hosts.slots, most));
  return static_cast<unsigned>(
      std::clamp<std::size_t>(cells / cells_worth_a_rank, 1, find_mpi() ? settings.cores : 1));
}

fields::Result read_result(const Problem& problem, const RunPlan& plan, RunRecord record,
                           const base::Progress& progress) {
  fields::Result result = problem.result;
  result.foam = {record.version, record.lacks_mpi ? 1 : plan.ranks};
  fields::Air air = read_air(problem, plan.folder, record.converged, progress);
  if (!record.mesh_ok)
    air.warnings.emplace_back(
        "OpenFOAM's checkMesh finds faults in the mesh. Another size may mend them.");
  if (record.lacks_mpi)
    air.warnings.emplace_back("This build of OpenFOAM has no MPI, so the case ran on one rank.");
  result.diffusivity = air.mixing;
  result.seconds.flow = record.seconds["flow"];
  if (problem.solves_age() && air.supply > 0) {
    result.age = std::make_shared<const fields::Age>(read_age(problem, air, plan.folder));
    result.seconds.age = record.seconds["age"];
  }
  if (result.solved.transport) {
    result.gas = std::make_shared<const fields::GasHistory>(read_gas(problem, air, plan.folder));
    result.seconds.transport = record.seconds["gas"];
  }
  result.air = std::make_shared<const fields::Air>(std::move(air));
  return result;
}

fields::Result solve_in(const std::filesystem::path& folder, const fields::Result& known,
                        const Settings& settings, const solvers::Job& job) {
  require_openfoam();
  if (has_own_launcher() && (!settings.ranks || settings.hosts.slots > 0))
    throw base::InputError("MPI_LAUNCHER is set, so give --ranks, and no --hostfile");
  if (settings.ranks > 1U || settings.hosts.slots > 0) require_mpi();
  const Problem problem(known, job);
  const RunPlan plan{
      .folder = folder,
      .ranks = ranks_for(settings, problem.poly().volumes.size()),
      .hosts = settings.hosts.text,
      .iterations = settings.iterations,
      .gas_duration = problem.steps() > 0 ? *problem.study().transport->duration : 0};
  write_case(problem, folder, settings.iterations);
  return read_result(problem, plan, run_case(plan, job.progress), job.progress);
}

class OpenFoamEngine final : public solvers::Engine {
 public:
  explicit OpenFoamEngine(const solvers::EngineOptions& options)
      : settings_{options.ranks, options.cores,
                  options.hostfile.empty() ? Hosts{} : read_hosts(options.hostfile),
                  options.iterations.value_or(usual_iterations)} {
    if (!options.out.empty()) folder_.emplace(options.out);
  }

  std::string_view name() const override { return "OpenFOAM"; }
  bool can(solvers::Ability ability) const override {
    return ability == solvers::Ability::outdoors;
  }

  fields::Result solve(fields::Result known, const solvers::Job& job) const override {
    if (!folder_ || job.is_aside) return solve_aside(known, job);
    if (!std::exchange(has_solved_, true)) return solve_in(folder_->path(), known, settings_, job);
    try {  // A second solve among the same results is that on a finer mesh.
      return solve_in(folder_->path() / "finer", known, settings_, job);
    } catch (const base::Failure& error) {  // It names a log, whose folder is yet to be renamed.
      has_cited_log_ = true;
      std::string message = error.what();
      const std::string folder = folder_->path().string();
      if (const std::size_t place = message.find(folder); place != std::string::npos)
        message.replace(place, folder.size(), folder_->final_path().string());
      throw base::Failure("{}", message);
    }
  }

  base::Notes finish(bool keeps_files) override {
    if (!folder_) return {};
    base::Notes notes = folder_->notes();
    if (keeps_files || has_cited_log_) {
      std::ranges::copy(folder_->keep(), std::back_inserter(notes));
    } else {
      folder_->discard();
    }
    return notes;
  }

 private:
  fields::Result solve_aside(const fields::Result& known, const solvers::Job& job) const {
    namespace fs = std::filesystem;
    const fs::path folder =
        fs::temp_directory_path() / fmt::format("airlens-openfoam-{:08x}", std::random_device{}());
    std::error_code ignored;
    try {
      fields::Result result = solve_in(folder, known, settings_, job);
      fs::remove_all(folder, ignored);
      return result;
    } catch (const base::Cancelled&) {
      fs::remove_all(folder, ignored);
      throw;
    }
  }

  Settings settings_;
  std::optional<WorkFolder> folder_;
  mutable bool has_solved_ = false;
  mutable bool has_cited_log_ = false;
};

}  // namespace

std::unique_ptr<solvers::Engine> make_engine(const solvers::EngineOptions& options) {
  return std::make_unique<OpenFoamEngine>(options);
}

}  // namespace airlens::openfoam
