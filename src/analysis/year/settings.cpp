#include "analysis/year/settings.hpp"

#include "run/run.hpp"

namespace airlens::year {

Settings settings_for(std::string_view engine, const solvers::EngineOptions& options) {
  const auto make = [name = std::string(engine), options](unsigned cores,
                                                          const std::filesystem::path& work) {
    solvers::EngineOptions own = options;
    own.cores = cores;
    own.out = work;
    return run::make_engine(name, own);
  };
  return {.make_engine = make,
          .engine = fmt::format("{} {}", base::lower_case(engine), options.iterations.value_or(0)),
          .threads = options.cores,
          .is_elsewhere = options.ranks > 1U || !options.hostfile.empty(),
          .folder = options.out.empty() ? options.out : options.out / "directions"};
}

}  // namespace airlens::year
