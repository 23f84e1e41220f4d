#include "app/export_options.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "app/export_command.hpp"
#include "foam/targets.hpp"

namespace airlens::app {

void add_iterations(CLI::App& command, std::optional<unsigned>& iterations) {
  command
      .add_option("--iterations", iterations,
                  fmt::format("The most that OpenFOAM takes for the flow (default: {})",
                              foam::usual_iterations))
      ->check(CLI::Range(10, 10'000'000).description(""))
      ->type_name("N");
}

void add_export(CLI::App& app) {
  const auto options = std::make_shared<ExportOptions>();
  CLI::App& command =
      *app.add_subcommand("export", "Write a case for OpenFOAM, or its mesh for Gmsh or FEniCS");
  command.add_option("CASE", options->input, "A case file (.toml)")->required()->type_name("");
  command
      .add_option("--openfoam", options->openfoam, "A whole OpenFOAM case, which its Allrun solves")
      ->type_name("DIR");
  add_iterations(command, options->iterations);
  command.add_option("--mesh", options->mesh, "The tetrahedra, for Gmsh (.msh) or FEniCS (.xdmf)")
      ->type_name("FILE");
  command.callback([options] { export_case(*options); });
}

}  // namespace airlens::app
