#include "front/cli/options.hpp"

#include <charconv>
#include <thread>

#include "base/text.hpp"
#include "base/units.hpp"
#include "remote/engine.hpp"
#include "solvers/openfoam/hosts.hpp"
#include "solvers/openfoam/targets.hpp"

namespace airlens::cli {

CLI::Option* add_threads(CLI::App& command, unsigned& threads, std::string_view help) {
  threads = std::max(1U, std::thread::hardware_concurrency());
  return command
      .add_option("--threads", threads, fmt::format("{} (default: one for each core)", help))
      ->check(CLI::Range(1, 4096).description(""))
      ->type_name("N");
}

void add_iterations(CLI::App& command, std::optional<unsigned>& iterations) {
  command
      .add_option("--iterations", iterations,
                  fmt::format("The most that OpenFOAM takes for the flow (default: {})",
                              openfoam::usual_iterations))
      ->check(CLI::Range(10, 10'000'000).description(""))
      ->type_name("N");
}

void add_engine(CLI::App& command, ui::EngineChoice& engine) {
  const auto checked = [&command](const std::string& name) {
    const bool has_server = command.get_option_no_throw("--server") != nullptr;
    if (!has_server || name != remote::engine_name) run::check_engine_name(name);
    return base::lower_case(name);
  };
  add_parsed(command, "--engine", engine.name, checked,
             "built-in (the default), or openfoam for large cases and a second opinion")
      ->type_name("NAME");
  add_iterations(command, engine.options.iterations);
}

void add_ranks(CLI::App& command, solvers::EngineOptions& options) {
  command
      .add_option("--ranks", options.ranks,
                  "OpenFOAM's MPI ranks (default: the host file's slots, or one for every "
                  "10,000 cells, up to --threads)")
      ->check(CLI::Range(1U, openfoam::most_ranks).description(""))
      ->type_name("N");
  command.add_option("--hostfile", options.hostfile, "The machines for those ranks")
      ->type_name("FILE");
}

std::optional<std::size_t> whole_number(std::string_view text) {
  std::size_t number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

std::size_t parse_count(std::string_view text, std::size_t least) {
  const auto number = whole_number(text);
  if (number && *number >= least) return *number;
  throw base::InputError("{} will not do; give a whole number, {} or more", base::in_quotes(text),
                         least);
}

model::FlowModel parse_flow_model(std::string_view text) {
  constexpr base::Names<bool, 2> is_real{{"potential", "navier-stokes"}};
  return is_real.parse(text) ? model::FlowModel::navier_stokes : model::FlowModel::potential;
}

double parse_length(std::string_view text) {
  const double length = base::parse_quantity(text, base::Dimension::length);
  if (length >= 0 && std::isfinite(length)) return length;
  throw base::InputError("{} will not do; give a length of 0 or more, such as 1.8 or \"6 ft\"",
                         base::in_quotes(text));
}

}  // namespace airlens::cli
