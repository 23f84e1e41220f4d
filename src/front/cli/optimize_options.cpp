// The command `optimize`.
#include "front/cli/optimize_command.hpp"
#include "front/cli/options.hpp"

namespace airlens::cli {
namespace {

using base::InputError;

constexpr const char* optimize_help =
    "It searches with a quick model, solves the present position and the best few places with\n"
    "navier-stokes, and moves the vent only if that finds a gain of 10% or more. The vent never\n"
    "overlaps another, overhangs its surface or goes behind furniture.\n\n"
    "Examples:\n"
    "  airlens optimize office.toml --out better\n"
    "  airlens optimize office.toml --figure probes.desk.ppm --on walls --lowest 1.8\n"
    "  airlens optimize office.toml --vent 1 --model navier-stokes --solves 20";

void parse_surfaces(std::string text, search::Allowed& allowed) {
  allowed.walls = allowed.ceiling = false;
  std::ranges::replace(text, ',', ' ');
  std::string_view rest = text;
  do {
    const std::string word = base::lower_case(base::take_word(rest));
    if (word == "walls") {
      allowed.walls = true;
    } else if (word == "ceiling") {
      allowed.ceiling = true;
    } else if (word == "floor") {
      allowed.floor = true;
    } else if (const std::size_t wall = whole_number(word).value_or(0); wall > 0) {
      allowed.single_walls.push_back(wall - 1);
    } else {
      throw InputError(
          "{} is not a surface; use walls, ceiling, floor or a wall's number, as in ceiling,1,3",
          base::in_quotes(word));
    }
  } while (!base::trimmed(rest).empty());
}

void add_aim(const Section& section, OptimizeOptions& options) {
  search::Goal& goal = options.goal;
  section.value("--vent", "N", "The vent to move, counted from 1 (default: the first outflow)",
                [&goal](auto& text) { goal.vent = parse_count(text, 1) - 1; });
  section.value("--figure", "NAME",
                "The number of summary.json to make lower (default: the breathing zone's\n"
                "mean concentration if there is gas, else the mean age of air)",
                [&goal](auto& text) { goal.figure = text; });
  section
      .flag("--maximise,--maximize", "Make it higher instead", [&goal] { goal.maximise = true; })
      ->needs("--figure");
  section.flag("--list-figures", "Print the case's figures by name, and search nothing",
               [&options] { options.list_figures = true; });
}

void add_places(const Section& section, search::Allowed& allowed) {
  section.value("--on", "LIST",
                "Any of walls, ceiling, floor and numbers of walls (default: walls,ceiling).\n"
                "Wall N runs from corner N of the room's outline to the next",
                [&allowed](auto& text) { parse_surfaces(text, allowed); });
  section.value("--lowest", "LENGTH", "The least height of the vent's centre above the floor",
                [&allowed](auto& text) { allowed.lowest = parse_length(text); });
  section.value("--highest", "LENGTH", "The greatest, such as 2.1 or \"7 ft\"",
                [&allowed](auto& text) { allowed.highest = parse_length(text); });
  section.flag("--unseen-walls", "Also where the scan showed no wall, such as an open door",
               [&allowed] { allowed.unseen_walls = true; });
  section.value("--spacing", "LENGTH", "Between neighbouring places (default: 0.2 m)",
                [&allowed](auto& text) { allowed.spacing = parse_length(text); });
}

void add_effort(const Section& section, OptimizeOptions& options) {
  search::Goal& goal = options.goal;
  section.value("--model", "MODEL", "The flow that searches: potential (default) or navier-stokes",
                [&goal](auto& text) { goal.model = parse_flow_model(text); });
  section.value("--solves", "N",
                "How many the search takes (default: a tenth of the places, from 30 to 150;\n"
                "30 with navier-stokes)",
                [&goal](auto& text) { goal.solves = parse_count(text, 2); });
  section
      .flag("--exhaustive", "Try every allowed place",
            [&goal] { goal.solves = std::numeric_limits<std::size_t>::max(); })
      ->excludes("--solves");
  section.value("--candidates", "N", "How many distinct places to confirm and list (default: 3)",
                [&goal](auto& text) { goal.candidates = parse_count(text, 1); });
  section.flag("--no-confirm", "Go by the search's own model, without navier-stokes",
               [&goal] { goal.confirm = false; });
  add_engine(*section.command, options.engine);
  add_threads(*section.command, options.threads)->group(section.heading);
}

}  // namespace

void add_optimize(CLI::App& program) {
  const auto options = std::make_shared<OptimizeOptions>();
  CLI::App& command = *program.add_subcommand("optimize", "Find a better position for a vent");
  command.add_option("CASE", options->input, "A case file (.toml)")->required()->type_name("");
  command.add_option("--out", options->out, "A folder for the improved case.toml and search.json")
      ->type_name("DIR");
  add_aim({&command, "What to improve"}, *options);
  add_places({&command, "Where the vent may go"}, options->goal.allowed);
  add_effort({&command, "How to search"}, *options);
  command.footer(optimize_help);
  command.callback([options] {
    const search::Allowed& allowed = options->goal.allowed;
    if (allowed.highest && allowed.lowest > allowed.highest)
      throw InputError("--lowest is above --highest; swap them");
    optimize_case(*options);
  });
}

}  // namespace airlens::cli
