// The app in a headset, in a window and from a script, and the checks of what it needs.
#include "app/session/commands.hpp"
#include "app/session/result_folder.hpp"
#include "app/ui/in_headset.hpp"
#include "app/ui/vocabulary.hpp"
#include "app/voice/listener.hpp"
#include "capture/scan/formats.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/options.hpp"

namespace airlens::cli {
namespace {

std::string script_help() {
  std::string text =
      "A script has one line for each step, and # starts a comment:\n"
      "  look from X Y Z at X Y Z, tap, wait SECONDS, hear FILE.wav, picture FILE.png, save "
      "FILE.toml,\n"
      "  set WORDS to VALUE, select NAME, save as NAME, open NAME, press LABEL\n"
      "or a command as it is spoken:\n";
  for (const session::CommandInfo& command : session::all_commands())
    text += fmt::format("  {:<33}{}\n", command.phrase, command.help);
  return text;
}

}  // namespace

void add_front_ends(CLI::App& program) {
  const auto options = std::make_shared<ui::AppOptions>();
  const auto add_scan = [&](CLI::App& command) {
    command.add_option("--scan", options->scan, "The scan that \"scan room\" reads")
        ->type_name("FILE");
    add_scan_options(command, options->scan_options);
  };
  const auto add_out = [&](CLI::App& command) {
    return command
        .add_option("--out", options->out, "The folder for saves, pictures and the final results")
        ->type_name("DIR");
  };
  CLI::App& xr = *program.add_subcommand("xr", "Run the app in a headset");
  xr.add_option("CASE", options->case_file,
                "A case file, or a result folder to show without solving")
      ->type_name("");
  add_scan(xr);
  add_engine(xr, options->engine);
  xr.add_option("--script", options->script, "Follow a script, then end; see `airlens play --help`")
      ->type_name("FILE");
  add_parsed(xr, "--remote", options->remote, xr::parse_remote_address,
             "Stream to the Holographic Remoting Player on a HoloLens 2: HOST or HOST:PORT")
      ->type_name("ADDRESS");
  add_out(xr);
  add_server(xr, options->engine.server);
  add_sharing(xr, *options);
  xr.callback([options] { ui::run_in_headset(*options); });

  CLI::App& view = *program.add_subcommand("view", "Run the app in a window");
  view.add_option("FILE", options->case_file,
                  "A case file, a scan, or a result folder to show without solving")
      ->type_name("");
  add_scan(view);
  add_out(view);
  add_server(view, options->engine.server);
  add_sharing(view, *options);
  view.callback([options] {
    if (options->scan.empty() && !session::result_folder(options->case_file) &&
        scan::is_scan_file(options->case_file))
      std::swap(options->case_file, options->scan);
    view_in_window(*options);
  });

  CLI::App& play = *program.add_subcommand("play", "Run the app with no display, from a script");
  play.add_option("SCRIPT", options->script, "The script")->required()->type_name("");
  play.add_option("--open", options->case_file, "A case file or a result folder to start from")
      ->type_name("PATH");
  add_scan(play);
  add_engine(play, options->engine);
  add_out(play)->required();
  add_server(play, options->engine.server);
  play.footer(script_help());
  play.callback([options] { play_script(*options); });
}

void add_checks(CLI::App& program) {
  const auto file = std::make_shared<std::filesystem::path>();
  CLI::App& listen =
      *program.add_subcommand("listen", "Print the commands that are spoken in a recording");
  listen.add_option("WAV", *file, "The recording")->required()->type_name("");
  listen.callback([file] {
    for (const std::string& phrase : voice::hear_file(*file, ui::vocabulary()))
      fmt::print(phrase.ends_with('?') ? stderr : stdout, "{}\n", phrase);
  });
  program
      .add_subcommand("doctor", "Say what this machine offers, and what each missing thing costs")
      ->callback(print_diagnosis);
}

}  // namespace airlens::cli
