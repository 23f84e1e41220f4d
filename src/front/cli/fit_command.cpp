// Air changes from a logger's file, and a case calibrated against it.
#include "app/outputs/files.hpp"
#include "app/ui/digest.hpp"
#include "app/ui/terminal.hpp"
#include "base/staged_folder.hpp"
#include "base/units.hpp"
#include "formats/case_file.hpp"
#include "front/cli/options.hpp"
#include "report/fit/outcome.hpp"
#include "report/report.hpp"

namespace airlens::cli {
namespace {

struct FitOptions {
  std::filesystem::path log;
  std::filesystem::path study;
  std::filesystem::path out;
  logs::Hints hints;
  decay::Assumptions assumptions;
  calibration::Request request;
  std::string start;
  unsigned threads = 1;
  bool as_json = false;
};

double parse_level(std::string_view text) {
  const double level = base::parse_quantity(text, base::Dimension::concentration);
  if (level >= 0 && level < 1) return level;
  throw base::InputError("{} will not do; give a concentration with its unit, such as \"420 ppm\"",
                         base::in_quotes(text));
}

double parse_time_unit(std::string_view text) {
  constexpr base::Names<std::size_t, 5> units{{"ms", "s", "min", "h", "d"}};
  return base::parse_quantity(fmt::format("1 {}", units[units.parse(text)]), base::Dimension::time);
}

void check_fit_options(const FitOptions& options) {
  if (options.study.empty() &&
      !(options.request.unknowns.empty() && options.request.probe.empty() && options.start.empty()))
    throw base::InputError("--unknown, --probe and --start are for a calibration; name a case too");
  if (base::lower_case(options.log.extension().string()) == ".toml")
    throw base::InputError("{} is a case; name the log first, and then the case",
                           options.log.string());
  if (options.out.empty()) return;
  std::error_code absent;
  if (std::filesystem::exists(options.out / "summary.json", absent)) {
    throw base::InputError(
        "--out: {} holds a run, and fit would replace its report; choose another folder",
        options.out.string());
  }
  if (!options.study.empty() && !outputs::own_case(options.study, options.out).empty()) {
    throw base::InputError("--out: the calibrated case would replace {}; choose another folder",
                           options.study.string());
  }
}

fit::Outcome fit_outcome(const FitOptions& options) {
  fit::Outcome outcome{.file = options.log.filename().string()};
  outcome.log = logs::read_log(options.log, options.hints);
  ui::ProgressBar bar;
  const base::Progress progress = bar.progress();
  if (!options.study.empty()) {
    const model::Case study = formats::read_case(options.study);
    calibration::Request request = options.request;
    request.background = options.assumptions.background;
    if (!options.start.empty()) {
      request.start = base::in_context(
          "--start", [&] { return calibration::time_in_log(outcome.log, options.start); });
    }
    outcome.calibration = base::in_context(options.study.string(), [&] {
      return calibration::calibrate(study, outcome.log, request, progress, options.threads);
    });
  }
  outcome.findings = decay::find_decays(outcome.log, options.assumptions, progress);
  return outcome;
}

void write_fit(const fit::Outcome& outcome, base::StagedFolder& out) {
  const std::filesystem::path& folder = out.folder();
  if (outcome.calibration) {
    out.write_or_yield("case.toml", formats::format_case(outcome.calibration->calibrated, folder),
                       [] { return false; });
  }
  out.write("fit.svg", fit::format_plot(outcome));
  out.write_or_yield("report.html", fit::format_report(outcome),
                     [&] { return report::is_report(folder / "report.html"); });
  out.write("fit.json", fit::format_json(outcome));
  ui::print_warnings(out.commit());
}

void fit_log(const FitOptions& options) {
  check_fit_options(options);
  std::optional<base::StagedFolder> out;  // Now, so that a bad folder costs no calibration.
  if (!options.out.empty()) out.emplace(options.out);
  const fit::Outcome outcome = fit_outcome(options);
  if (out) write_fit(outcome, *out);
  ui::print_warnings(outcome.warnings());
  if (options.as_json) return fmt::print("{}", fit::format_json(outcome));
  ui::print_lines(stdout, fit::format_text(outcome));
  if (out) fmt::print("{}", ui::describe_folder(options.out));
}

}  // namespace

void add_fit(CLI::App& program) {
  const auto options = std::make_shared<FitOptions>();
  CLI::App& command = *program.add_subcommand(
      "fit", "Find the air changes in a CO2 or tracer log, and calibrate a case against it");
  command.add_option("LOG", options->log, "A logger's CSV file, as it was saved")
      ->required()
      ->type_name("");
  command.add_option("CASE,--case", options->study, "A case file (.toml) to calibrate")
      ->type_name("FILE");
  CLI::Option* background =
      add_parsed(command, "--background", options->assumptions.background, parse_level,
                 "What the sensor reads in fresh air, such as \"420 ppm\" (default: fitted)")
          ->type_name("LEVEL");
  add_parsed(command, "--background-error", options->assumptions.background_error, parse_level,
             "By how much that may be out, such as \"30 ppm\"; it widens the intervals")
      ->type_name("LEVEL")
      ->needs(background);
  command.add_flag("--json", options->as_json, "Print fit.json");
  command
      .add_option("--out", options->out,
                  "The folder for fit.json, fit.svg, report.html and case.toml")
      ->type_name("DIR");
  const auto add_list = [&](const std::string& name, std::vector<std::string>& list,
                            const std::string& help) {
    return command.add_option(name, list, help)->allow_extra_args(false)->type_name("NAME");
  };
  const Section reading{&command, "Where the log does not say"};
  add_list("--column", options->hints.columns,
           "A column to fit, by heading or number; may be repeated")
      ->group(reading.heading);
  reading.value(
      "--dates", "ORDER", "The order of day, month and year: dmy, mdy or ymd",
      [options](const std::string& text) { options->hints.dates = logs::date_orders.parse(text); });
  reading.value(
      "--time-unit", "UNIT", "Of times that are bare numbers: ms, s, min, h or d",
      [options](const std::string& text) { options->hints.time_unit = parse_time_unit(text); });
  const Section calibrating{&command, "With a case"};
  add_list("--unknown", options->request.unknowns,
           "What gets a factor: flows (the default), sources, or items such as supply+extract; may "
           "be repeated")
      ->group(calibrating.heading);
  calibrating.value("--probe", "NAME", "The probe or space where a lone sensor stood",
                    [options](const std::string& text) { options->request.probe = text; });
  calibrating.value(
      "--start", "TIME",
      "The case's time 0, such as 08:00 or \"2024-03-05 08:00\" (default: the first reading)",
      [options](const std::string& text) { options->start = text; });
  add_threads(command, options->threads)->group(calibrating.heading);
  command.callback([options] { fit_log(*options); });
}

}  // namespace airlens::cli
