// The commands that take one case or one scan: run, room and export.
#include "capture/scan/formats.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/export_command.hpp"
#include "front/cli/options.hpp"

namespace airlens::cli {
namespace {

Vec3 parse_point(std::string text) {
  const std::string typed = text;
  std::ranges::replace(text, ',', ' ');
  std::string_view rest = text;
  const auto next = [&] {
    return base::parse_number(base::take_word(rest)).value_or(std::nan(""));
  };
  const Vec3 point{next(), next(), next()};
  if (!is_finite(point) || !base::take_word(rest).empty()) {
    throw base::InputError("{} is not a point; write three numbers, such as 1,1.6,-2",
                           base::in_quotes(typed));
  }
  return point;
}

Vec2 parse_place(const std::string& typed) {
  const std::size_t comma = std::min(typed.find(','), typed.size());
  const auto x = base::parse_number(base::trimmed(std::string_view(typed).substr(0, comma)));
  const auto y = base::parse_number(
      base::trimmed(std::string_view(typed).substr(std::min(comma + 1, typed.size()))));
  if (!x || !y || !(std::hypot(*x, *y) < room::max_coordinate))
    throw base::InputError("--at: {} is no place; write X,Y in metres", base::in_quotes(typed));
  return {*x, *y};
}

}  // namespace

void add_run(CLI::App& program) {
  const auto options = std::make_shared<RunOptions>();
  CLI::App& command = *program.add_subcommand(
      "run", "Solve a case file, and write its figures, fields and picture");
  command
      .add_option("CASE", options->input, "A case file (.toml), or a scan to see its room and mesh")
      ->required()
      ->type_name("");
  command.add_option("--out", options->out, "The folder for the results")
      ->required()
      ->type_name("DIR");
  add_threads(command, options->threads);
  command.add_flag("--summary-only", options->summary_only, "Write summary.json alone");
  command.add_flag("--check-mesh", options->check_mesh,
                   "Solve on a finer mesh too, and say how far each headline figure moves");
  command.add_flag("--strict", options->strict,
                   "Write the results, and then exit with 3 unless every verdict passes");
  add_engine(command, options->engine);
  add_ranks(command, options->engine.options);
  add_server(command, options->engine.server);
  command.callback([options] { run_case(*options); });
}

void add_scan_options(CLI::App& command, room::ScanOptions& options) {
  add_parsed(
      command, "--up", options.up, [](auto& text) { return room::axis_names.parse(text); },
      "The scan's upward axis: x, y, z, -x, -y or -z (default: guessed)")
      ->type_name("AXIS");
  add_parsed(
      command, "--unit", options.unit, [](auto& text) { return room::unit_names.parse(text); },
      "The scan's unit: m, cm, mm, ft or in (default: guessed)")
      ->type_name("UNIT");
  add_parsed(command, "--inside", options.inside, parse_point,
             "A point in the wanted room, in the scan's own coordinates")
      ->type_name("X,Y,Z");
}

void add_room(CLI::App& program) {
  const auto scan = std::make_shared<model::ScannedRoom>();
  CLI::App& command =
      *program.add_subcommand("room", "Find the room in a scan, and print its size and corners");
  command
      .add_option(
          "SCAN", scan->file,
          fmt::format("A mesh or point cloud: {}. Or a site: CityJSON, or a case with buildings",
                      scan::format_names))
      ->required()
      ->type_name("");
  add_scan_options(command, scan->options);
  command.add_flag("--all", scan->all, "Every room of it, and the doors between them")
      ->excludes("--inside");
  const CLI::Option* json =
      command.add_flag("--json")->description("Print the `room` object of summary.json");
  const auto plan = std::make_shared<std::filesystem::path>();
  command.add_option("--plan", *plan, "Write a dimensioned floor plan")->type_name("FILE.svg");
  const auto site = std::make_shared<SiteQuery>();
  command.add_flag("--outdoors", site->outdoors,
                   "The file holds buildings: print where they stand");
  command.add_option("--terrain", site->terrain, "Their ground")->type_name("FILE");
  const auto places = std::make_shared<std::vector<std::string>>();
  command
      .add_option("--at", *places, "Print the z of their ground and roof there; may be repeated")
      ->allow_extra_args(false)
      ->type_name("X,Y");
  command.callback([scan, site, places, json, plan] {
    std::ranges::transform(*places, std::back_inserter(site->places), parse_place);
    print_room(*scan, *site, json->count() > 0, *plan);
  });
}

void add_export(CLI::App& program) {
  const auto options = std::make_shared<ExportOptions>();
  CLI::App& command = *program.add_subcommand(
      "export", "Write a case for OpenFOAM, or its mesh for Gmsh or FEniCS");
  command.add_option("CASE", options->input, "A case file (.toml)")->required()->type_name("");
  command
      .add_option("--openfoam", options->openfoam, "A whole OpenFOAM case, which its Allrun solves")
      ->type_name("DIR");
  add_iterations(command, options->iterations);
  command.add_option("--mesh", options->mesh, "The tetrahedra, for Gmsh (.msh) or FEniCS (.xdmf)")
      ->type_name("FILE");
  command.callback([options] { export_case(*options); });
}

}  // namespace airlens::cli
