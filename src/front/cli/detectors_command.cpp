// The command `detectors`.
#include "analysis/siting/outcome_text.hpp"
#include "analysis/siting/siting.hpp"
#include "app/outputs/files.hpp"
#include "app/ui/terminal.hpp"
#include "base/units.hpp"
#include "capture/scan/formats.hpp"
#include "formats/case_file.hpp"
#include "formats/gas_amounts.hpp"
#include "front/cli/options.hpp"
#include "model/gases.hpp"
#include "report/detectors.hpp"

namespace airlens::cli {
namespace {

constexpr const char* detectors_help =
    "Each [[source]] of the case is a credible leak, and is solved alone over time. The detectors\n"
    "go where the leak that is found last is found soonest. A gas that rises or sinks is solved\n"
    "with navier-stokes, which takes longer.\n\n"
    "Examples:\n"
    "  airlens detectors plant.toml --count 2 --out sited\n"
    "  airlens detectors plant.toml --count 3 --on walls,ceiling --alarm \"20 %LFL\" --response "
    "15\n"
    "  airlens detectors plant.toml --count 4 --leaks-anywhere \"0.2 g/s\" --json";

struct DetectorOptions {
  std::filesystem::path input;
  std::filesystem::path out;  ///< empty if nothing is to be written
  bool as_json = false;
  siting::Request request;
  siting::ScatteredLeaks scattered;
  // The units of these two depend on the case's gas.
  std::optional<std::string> alarm;
  std::optional<std::string> leak_rate;
};

void parse_mounts(std::string text, siting::Allowed& allowed) {
  constexpr base::Names<std::size_t, 3> names{{"walls", "ceiling", "floor"}};
  const std::array flags{&allowed.walls, &allowed.ceiling, &allowed.floor};
  std::ranges::replace(text, ',', ' ');
  std::string_view rest = text;
  do {
    *flags[names.parse(base::take_word(rest))] = true;
  } while (!base::trimmed(rest).empty());
}

double parse_time_within(std::string_view text, double least, double most) {
  const double time = base::parse_quantity(text, base::Dimension::time);
  if (time >= least && time <= most) return time;
  throw base::InputError("{} will not do; give a time from {} to {}, such as 30 or \"10 min\"",
                         base::in_quotes(text), base::describe_duration(least),
                         base::describe_duration(most));
}

room::Box parse_corners(std::string text) {
  const std::string typed = text;
  std::ranges::replace(text, ',', ' ');
  std::string_view rest = text;
  const auto next = [&] {
    return base::parse_number(base::take_word(rest)).value_or(std::nan(""));
  };
  const std::array corners{Vec3{next(), next(), next()}, Vec3{next(), next(), next()}};
  if (!std::ranges::all_of(corners, is_finite) || !base::take_word(rest).empty()) {
    throw base::InputError("{} is not a box; write two corners in metres, such as 0,0,0,2,1,1.5",
                           base::in_quotes(typed));
  }
  return room::box_between(corners[0], corners[1]);
}

double parse_leak_rate(std::string_view text, const model::Case& study) {
  constexpr std::array units{base::Dimension::volume_flow, base::Dimension::mass_flow};
  const auto [value, dimension] = base::parse_quantity(text, units);
  const double rate = dimension == units[0] ? value : value / model::required_density(study);
  if (rate > 0 && rate <= 1) return rate;
  throw base::InputError(
      "{} will not do; give a rate over 0 and up to 1 m3/s, such as \"10 L/min\" or \"0.2 g/s\"",
      base::in_quotes(text));
}

siting::Request request_of(const DetectorOptions& options, const model::Case& study) {
  siting::Request request = options.request;
  if (options.alarm) {
    request.alarm = base::in_context(
        "--alarm", [&] { return formats::parse_concentration(*options.alarm, study); });
  }
  if (options.leak_rate) {
    request.scattered = options.scattered;
    request.scattered->rate = base::in_context(
        "--leaks-anywhere", [&] { return parse_leak_rate(*options.leak_rate, study); });
  }
  return request;
}

void check_detector_options(const DetectorOptions& options) {
  const siting::Allowed& allowed = options.request.allowed;
  if (allowed.highest && allowed.lowest > allowed.highest)
    throw base::InputError("--lowest is above --highest; swap them");
  if (scan::is_scan_file(options.input)) {
    throw base::InputError(
        "{} is a scan, and has no gas; `airlens run` makes a case file of it, to which you can add "
        "vents and leaks",
        options.input.string());
  }
  if (options.out.empty()) return;
  if (!outputs::own_case(options.input, options.out).empty()) {
    throw base::InputError(
        "--out: the case with the detectors would replace {}; choose another folder",
        options.input.string());
  }
  std::error_code absent;
  for (const char* other : {"summary.json", "search.json"}) {
    if (!std::filesystem::exists(options.out / other, absent)) continue;
    throw base::InputError(
        "--out: {} has a {}, whose case.toml would be replaced; choose another folder",
        options.out.string(), other);
  }
}

void site_detectors(const DetectorOptions& options) {
  check_detector_options(options);
  const model::Case study = formats::read_case(options.input);
  const siting::Request request = request_of(options, study);
  std::optional<base::StagedFolder> out;  // Now, so that a bad folder costs no solve.
  if (!options.out.empty()) out.emplace(options.out);
  ui::ProgressBar bar;
  const siting::Outcome outcome = base::in_context(options.input.string(), [&] {
    return siting::place_detectors(study, nullptr, request, bar.progress());
  });
  bar.clear();
  const std::string json = siting::format_outcome_json(outcome);
  std::string written;
  if (out) {
    const auto is_outdated = [] { return false; };  // Each file of this command is in the ledger.
    const std::filesystem::path equipped = out->write_or_yield(
        "case.toml", formats::format_case(outcome.equipped, options.out), is_outdated);
    const std::filesystem::path page =
        out->write_or_yield("report.html", report::format_detector_report(outcome), is_outdated);
    out->write("detectors.json", json);
    ui::print_warnings(out->commit());
    written = fmt::format("\n{} has {}, detectors.json, and {} with the detectors as probes.\n",
                          options.out.string(), page.string(), equipped.string());
  }
  ui::print_warnings(outcome.warnings);
  ui::print_lines(stdout, options.as_json ? json : siting::describe_outcome(outcome) + written);
}

void add_alarm_options(const Section& section, DetectorOptions& options) {
  siting::Request& request = options.request;
  section
      .value("--count", "N", fmt::format("How many, up to {}", siting::max_detectors),
             [&request](auto& text) { request.count = parse_count(text, 1); })
      ->required();
  section.value("--alarm", "LEVEL",
                "Such as \"50 ppm\" or \"20 %LFL\" (default: the case's lowest alarm, or else\n"
                "the lowest of 10% LFL, the exposure limit and the limit on oxygen)",
                [&options](auto& text) { options.alarm = text; });
  section.value(
      "--response", "TIME", "In which a sensor shows 90% of a step, its T90 (default: 0)",
      [&request](auto& text) { request.response = parse_time_within(text, 0, base::hour); });
}

void add_leak_options(const Section& section, DetectorOptions& options) {
  siting::ScatteredLeaks& scattered = options.scattered;
  CLI::Option* anywhere = section.value("--leaks-anywhere", "RATE",
                                        "Such as \"10 L/min\" or \"0.2 g/s\", all over the room",
                                        [&options](auto& text) { options.leak_rate = text; });
  section
      .value("--leak-box", "X,Y,Z,X,Y,Z", "Only between these two corners",
             [&scattered](auto& text) { scattered.box = parse_corners(text); })
      ->needs(anywhere);
  section
      .value("--leak-count", "N",
             fmt::format("How many stand for all those places (default: {})", scattered.count),
             [&scattered](auto& text) { scattered.count = parse_count(text, 1); })
      ->needs(anywhere);
}

void add_mount_options(const Section& section, siting::Allowed& allowed) {
  section.value("--on", "LIST", "Any of walls, ceiling and floor (default: anywhere in the air)",
                [&allowed](auto& text) { parse_mounts(text, allowed); });
  section.value("--lowest", "LENGTH", "The least height above the floor",
                [&allowed](auto& text) { allowed.lowest = parse_length(text); });
  section.value("--highest", "LENGTH", "The greatest, such as 2.1 or \"7 ft\"",
                [&allowed](auto& text) { allowed.highest = parse_length(text); });
  section.value("--stand-off", "LENGTH", "The least distance from any leak (default: 0)",
                [&allowed](auto& text) { allowed.stand_off = parse_length(text); });
}

void add_solve_options(const Section& section, siting::Request& request) {
  section.value("--model", "MODEL",
                "potential or navier-stokes (default: the case's, unless the gas rises or sinks)",
                [&request](auto& text) { request.model = parse_flow_model(text); });
  section.value("--horizon", "TIME",
                "The longest that a leak is followed (default: 8 h, or 1 h with navier-stokes)",
                [&request](auto& text) {
                  request.horizon = parse_time_within(text, 1, siting::max_horizon);
                });
  section.value("--offset", "LENGTH",
                "By which a detector or a leak may be out of place (default: 0.3 m)",
                [&request](auto& text) { request.offset = parse_length(text); });
  add_threads(*section.command, request.threads)->group(section.heading);
}

}  // namespace

void add_detectors(CLI::App& program) {
  const auto options = std::make_shared<DetectorOptions>();
  CLI::App& command = *program.add_subcommand(
      "detectors", "Place gas detectors so that the worst leak is found soonest");
  command.add_option("CASE", options->input, "A case file (.toml)")->required()->type_name("");
  command.add_flag("--json", options->as_json, "Print detectors.json in place of the text");
  command
      .add_option("--out", options->out, "A folder for report.html, detectors.json and case.toml")
      ->type_name("DIR");
  add_alarm_options({&command, "The detectors"}, *options);
  add_leak_options({&command, "Leaks beside the case's sources"}, *options);
  add_mount_options({&command, "Where a detector may go"}, options->request.allowed);
  add_solve_options({&command, "How to solve"}, options->request);
  command.footer(detectors_help);
  command.callback([options] { site_detectors(*options); });
}

}  // namespace airlens::cli
