// The command line. Exit status: 0 success, 2 bad input or usage, 1 anything else.
#include <cstdio>
#include <thread>

#include <CLI/CLI.hpp>

#include "app/commands.hpp"
#include "app/export_options.hpp"
#include "app/heap.hpp"
#include "app/optimize_options.hpp"
#include "app/sweep_options.hpp"
#include "app/terminal.hpp"
#include "foam/hosts.hpp"
#include "scan/formats.hpp"
#include "session/commands.hpp"
#include "session/result_folder.hpp"
#include "voice/listener.hpp"

namespace airlens::app {
namespace {

constexpr int bad_input = 2;
constexpr int failure = 1;

Vec3 parse_point(std::string text) {
  const std::string typed = text;
  std::ranges::replace(text, ',', ' ');
  std::string_view rest = text;
  const auto next = [&] {
    return core::parse_number(core::take_word(rest)).value_or(std::nan(""));
  };
  const Vec3 point{next(), next(), next()};
  if (!is_finite(point) || !core::take_word(rest).empty()) {
    throw core::InputError("{} is not a point; write three numbers, such as 1,1.6,-2",
                           core::in_quotes(typed));
  }
  return point;
}

/// An option whose text `parse` turns into `target`.
template <class Target, class Parse>
CLI::Option* add_parsed(CLI::App& command, const std::string& name, Target& target, Parse parse,
                        const std::string& help) {
  return command.add_option_function<std::string>(
      name,
      [&target, name, parse](const std::string& text) {
        target = core::in_context(name, [&] { return parse(text); });
      },
      help);
}

void add_run(CLI::App& app) {
  const auto options = std::make_shared<RunOptions>();
  options->threads = std::max(1U, std::thread::hardware_concurrency());
  CLI::App& command =
      *app.add_subcommand("run", "Solve a case file, and write its figures, fields and picture");
  command
      .add_option("CASE", options->input, "A case file (.toml), or a scan to see its room and mesh")
      ->required()
      ->type_name("");
  command.add_option("--out", options->out, "The folder for the results")
      ->required()
      ->type_name("DIR");
  command
      .add_option("--threads", options->threads,
                  "The most threads to solve on (default: one for each core)")
      ->check(CLI::Range(1, 4096).description(""))
      ->type_name("N");
  command.add_flag("--summary-only", options->summary_only, "Write summary.json alone");
  command.add_flag("--check-mesh", options->check_mesh,
                   "Solve on a finer mesh too, and say how far each headline figure moves");
  add_parsed(
      command, "--engine", options->engine, [](auto& text) { return engines.parse(text); },
      "built-in (the default), or openfoam for large cases and the air outdoors")
      ->type_name("NAME");
  command
      .add_option(
          "--ranks", options->ranks,
          "OpenFOAM's MPI ranks (default: the host file's slots, or up to one for each core)")
      ->check(CLI::Range(1U, foam::most_ranks).description(""))
      ->type_name("N");
  command.add_option("--hostfile", options->hostfile, "The machines for those ranks")
      ->type_name("FILE");
  add_iterations(command, options->iterations);
  command.callback([options] { run_case(*options); });
}

void add_room(CLI::App& app) {
  const auto scan = std::make_shared<study::ScannedRoom>();
  CLI::App& command =
      *app.add_subcommand("room", "Find the room in a scan, and print its size and corners");
  command
      .add_option("SCAN", scan->file, fmt::format("A mesh or point cloud: {}", scan::format_names))
      ->required()
      ->type_name("");
  add_parsed(
      command, "--up", scan->options.up, [](auto& text) { return room::axis_names.parse(text); },
      "The scan's upward axis: x, y, z, -x, -y or -z (default: guessed)")
      ->type_name("AXIS");
  add_parsed(
      command, "--unit", scan->options.unit,
      [](auto& text) { return room::unit_names.parse(text); },
      "The scan's unit: m, cm, mm, ft or in (default: guessed)")
      ->type_name("UNIT");
  add_parsed(command, "--inside", scan->options.inside, parse_point,
             "A point in the wanted room, in the scan's own coordinates")
      ->type_name("X,Y,Z");
  const CLI::Option* json =
      command.add_flag("--json")->description("Print the `room` object of summary.json");
  const auto plan = std::make_shared<std::filesystem::path>();
  command.add_option("--plan", *plan, "Write a dimensioned floor plan")->type_name("FILE.svg");
  command.callback([scan, json, plan] { print_room(*scan, json->count() > 0, *plan); });
}

std::string script_help() {
  std::string text =
      "A script has one line for each step, and # starts a comment:\n"
      "  look from X Y Z at X Y Z, tap, wait SECONDS, hear FILE.wav, picture FILE.png, save "
      "FILE.toml\n"
      "or a command as it is spoken:\n";
  for (const session::CommandInfo& command : session::all_commands())
    text += fmt::format("  {:<33}{}\n", command.phrase, command.help);
  return text;
}

void add_front_ends(CLI::App& app) {
  const auto options = std::make_shared<AppOptions>();
  const auto add_scan = [&](CLI::App& command) {
    command.add_option("--scan", options->scan, "The scan that \"scan room\" reads")
        ->type_name("FILE");
  };
  const auto add_out = [&](CLI::App& command) {
    return command
        .add_option("--out", options->out, "The folder for saves, pictures and the final results")
        ->type_name("DIR");
  };
  CLI::App& xr = *app.add_subcommand("xr", "Run the app in a headset");
  xr.add_option("CASE", options->case_file,
                "A case file, or a result folder to show without solving")
      ->type_name("");
  add_scan(xr);
  xr.add_option("--script", options->script, "Follow a script, then end; see `airlens play --help`")
      ->type_name("FILE");
  add_out(xr);
  xr.callback([options] { run_in_headset(*options); });

  CLI::App& view = *app.add_subcommand("view", "Run the app in a window");
  view.add_option("FILE", options->case_file,
                  "A case file, a scan, or a result folder to show without solving")
      ->type_name("");
  add_out(view);
  view.callback([options] {
    if (!session::result_folder(options->case_file) && scan::is_scan_file(options->case_file))
      std::swap(options->case_file, options->scan);
    view_in_window(*options);
  });

  CLI::App& play = *app.add_subcommand("play", "Run the app with no display, from a script");
  play.add_option("SCRIPT", options->script, "The script")->required()->type_name("");
  play.add_option("--open", options->case_file, "A case file or a result folder to start from")
      ->type_name("PATH");
  add_scan(play);
  add_out(play)->required();
  play.footer(script_help());
  play.callback([options] { play_script(*options); });
}

void add_checks(CLI::App& app) {
  const auto file = std::make_shared<std::filesystem::path>();
  CLI::App& listen =
      *app.add_subcommand("listen", "Print the commands that are spoken in a recording");
  listen.add_option("WAV", *file, "The recording")->required()->type_name("");
  listen.callback([file] {
    for (const std::string& phrase : voice::hear_file(*file, session::all_phrases()))
      fmt::print("{}\n", phrase);
  });
  app.add_subcommand("doctor", "Say what this machine offers, and what each missing thing costs")
      ->callback(print_diagnosis);
}

void check_command_name(CLI::App& app, std::string_view word) {
  std::vector<std::string_view> names;
  for (const CLI::App* command : app.get_subcommands({})) names.emplace_back(command->get_name());
  if (word.starts_with('-') || std::ranges::count(names, word) > 0) return;
  const auto likely = core::closest_word(word, names);
  throw core::InputError(
      "there is no command {}; {}", core::in_quotes(word),
      likely ? fmt::format("did you mean \"{}\"?", *likely) : "use " + core::alternatives(names));
}

int run_program(int argc, char** argv) {
  CLI::App app("Airlens shows how air and gas move through a real room.", "airlens");
  app.set_version_flag("--version", "airlens " AIRLENS_VERSION);
  app.require_subcommand(1);
  add_front_ends(app);
  add_run(app);
  add_room(app);
  add_optimize(app);
  add_sweep_and_predict(app);
  add_export(app);
  add_checks(app);
  if (argc < 2) {
    std::fputs(app.help().c_str(), stderr);
    return bad_input;
  }
  check_command_name(app, argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw core::InputError("{}; see airlens --help", error.what());
  }
  if (std::fflush(stdout) != 0) throw core::Failure("cannot write to standard output");
  return 0;
}

int report(int status, const char* message) {
  std::fputs(("airlens: " + printable(message) + "\n").c_str(), stderr);
  return status;
}

}  // namespace
}  // namespace airlens::app

int main(int argc, char** argv) {
  airlens::app::prepare_heap();
  using namespace airlens::app;
  catch_interrupts();
  try {
    return run_program(argc, argv);
  } catch (const airlens::core::InputError& error) {
    return report(bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return report(failure, "out of memory; use a larger mesh size or a smaller scan");
  } catch (const std::exception& error) {
    return report(failure, error.what());
  }
}
