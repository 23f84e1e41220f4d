#include "app/export_options.hpp"

#include <CLI/CLI.hpp>

#include "app/export_command.hpp"

namespace airlens::app {

void add_export(CLI::App& app) {
  const auto options = std::make_shared<ExportOptions>();
  CLI::App& command = *app.add_subcommand("export", "Write a case's mesh for another program");
  command.add_option("CASE", options->input, "A case file (.toml)")->required()->type_name("");
  command.add_option("--mesh", options->mesh, "The tetrahedra, for Gmsh (.msh) or FEniCS (.xdmf)")
      ->required()
      ->type_name("FILE");
  command.callback([options] { export_case(*options); });
}

}  // namespace airlens::app
