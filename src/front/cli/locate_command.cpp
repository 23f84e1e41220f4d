// The command `locate`.
#include "analysis/inverse/finding_text.hpp"
#include "analysis/inverse/locate.hpp"
#include "app/outputs/files.hpp"
#include "app/ui/digest.hpp"
#include "app/ui/terminal.hpp"
#include "formats/case_file.hpp"
#include "formats/gas_amounts.hpp"
#include "front/cli/options.hpp"
#include "kernels/team.hpp"

namespace airlens::cli {
namespace {

constexpr const char* locate_help =
    "Each sensor is a [[probe]] of the case. READINGS.csv is laid out like probes.csv: a column "
    "time_s,\n"
    "and NAME_ppm for each. With no times the gas is taken to be steady; a log of its rise tells "
    "far more.\n\n"
    "Examples:\n"
    "  airlens locate room.toml readings.csv --out search\n"
    "  airlens locate room.toml readings.csv --accuracy 3% --json";

struct LocateOptions {
  std::filesystem::path input;
  std::filesystem::path readings;
  std::filesystem::path out;
  inverse::Settings settings;
  std::string resolution;  ///< its unit may depend on the gas
  bool as_json = false;
  unsigned threads = 1;
};

double parse_accuracy(const std::string& text) {
  const double share = base::parse_quantity(text, base::Dimension::concentration);
  if (share >= 0 && share <= 1 && text.find_first_of("pP") == base::npos) return share;
  throw base::InputError("{} will not do; give a share of the reading, from 0 to 100%",
                         base::in_quotes(text));
}

double parse_resolution(const std::string& text, const model::Case& study) {
  const double step = formats::parse_concentration(text, study);
  if (step >= 1e-12 && step <= 0.1) return step;
  throw base::InputError("{} will not do; give a step over 0 and up to 10%, such as \"10 ppm\"",
                         base::in_quotes(text));
}

void locate_leak(const LocateOptions& options) {
  const model::Case study = formats::read_case(options.input);
  inverse::Settings settings = options.settings;
  if (!options.resolution.empty())
    settings.resolution = base::in_context(
        "--resolution", [&] { return parse_resolution(options.resolution, study); });
  inverse::Readings readings = options.readings.empty()
                                   ? inverse::readings_of(study)
                                   : inverse::read_readings(options.readings, study);
  std::optional<base::StagedFolder> out;  // Now, so that a bad folder costs no search.
  if (!options.out.empty()) out.emplace(options.out);
  const kernels::Team team(options.threads);
  ui::ProgressBar bar;
  const inverse::Finding finding = base::in_context(options.input.string(), [&] {
    return inverse::locate(study, std::move(readings), settings, bar.progress());
  });
  bar.clear();
  if (out) {
    outputs::stage_finding(&finding, *out);
    ui::print_warnings(out->commit());
  }
  ui::print_warnings(finding.warnings);
  if (options.as_json) {
    if (finding.state != inverse::State::found) ui::print_warnings({&finding.why, 1});
    fmt::print("{}", inverse::format_finding_json(finding));
    return;
  }
  fmt::print("{}\n", ui::printable(finding.why));
  for (const std::string& sentence : inverse::further_sentences(finding))
    fmt::print("{}\n", sentence);
  if (out) fmt::print("{}", ui::describe_folder(options.out));
}

}  // namespace

void add_locate(CLI::App& program) {
  const auto options = std::make_shared<LocateOptions>();
  CLI::App& command =
      *program.add_subcommand("locate", "Find a leak from the readings of a few sensors");
  command
      .add_option("CASE", options->input,
                  "A case file (.toml) with the room, its vents and the sensors")
      ->required()
      ->type_name("");
  command
      .add_option("READINGS", options->readings,
                  "A CSV file (default: the `reading` of each probe)")
      ->type_name("");
  command
      .add_option("--out", options->out,
                  "A folder for locate.html, locate.json and the map, locate.csv")
      ->type_name("DIR");
  command.add_flag("--json", options->as_json, "Print the finding as JSON");
  add_parsed(command, "--accuracy", options->settings.accuracy, parse_accuracy,
             "Of a sensor, as a standard deviation over its reading (default: 10%)")
      ->type_name("SHARE");
  command
      .add_option("--resolution", options->resolution,
                  "The least step that the sensors show, such as \"1 %LFL\" (default: that of the "
                  "readings)")
      ->type_name("LEVEL");
  command.add_flag("--keep-sources", options->settings.keeps_sources,
                   "Take the case's sources as known, and seek a further one");
  add_threads(command, options->threads);
  command.footer(locate_help);
  command.callback([options] { locate_leak(*options); });
}

}  // namespace airlens::cli
