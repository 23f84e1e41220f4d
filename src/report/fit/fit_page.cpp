#include "base/units.hpp"
#include "report/fit/plots.hpp"
#include "report/fit/words.hpp"
#include "report/page.hpp"

namespace airlens::fit {
namespace {

using report::concentration;
using report::line_key;
using report::note;
using report::number;
using report::Table;

constexpr std::size_t most_close_ups = 12;

std::string figure_of(std::span<const Chart> charts, std::vector<report::KeyEntry> key) {
  key.insert(key.begin(), line_key("measured", "Measured"));
  std::string html = report::key_list(key);
  for (const Chart& chart : charts)
    html += "<figure>" + chart.panel.drawing(chart.title) + "</figure>\n";
  return html;
}

std::string answer_chapter(const Outcome& outcome) {
  std::vector<std::string> sentences;
  if (const auto& found = outcome.calibration) {
    sentences.emplace_back(found->matches() ? "The calibrated model follows the log."
                                            : "THE MODEL CANNOT MATCH THE LOG.");
    for (const calibration::Factor& factor : found->factors)
      sentences.push_back(describe_factor(factor));
  }
  std::ranges::move(answers(outcome), std::back_inserter(sentences));
  return report::list(sentences, "answers") +
         (outcome.findings.decays.empty() ? "" : note(meaning_of(outcome)));
}

std::string factor_table(const calibration::Calibration& found) {
  Table table({{"Item"},
               {"Key"},
               {"As given", Table::numeric},
               {"Calibrated", Table::numeric},
               {"95% interval", Table::numeric},
               {"Unit"},
               {""}});
  for (const calibration::Factor& factor : found.factors) {
    for (const auto& [name, key, value, unit] : settings_of(found.given, factor)) {
      table.add({{name},
                 {std::string(key)},
                 {number(value)},
                 {number(value * factor.value)},
                 {range_text(value * factor.interval.low, value * factor.interval.high)},
                 {base::typeset(unit)},
                 {factor.is_determined ? "" : "not determined", "doubtful"}});
    }
  }
  return table.html();
}

std::string agreement_table(const Outcome& outcome) {
  std::vector<Table::Cell> headings{{"Sensor"}};
  for (const char* name :
       {"RMS before", "RMS", "Offset", "r", "Slope", "Intercept", "NMSE", "FB", "FS"})
    headings.push_back({name, Table::numeric});
  Table table(std::move(headings));
  for (const calibration::Comparison& own : outcome.calibration->comparisons) {
    const calibration::Agreement& seen = own.agreement;
    const std::vector<std::string_view> misses = seen.misses();
    const auto cell = [&](std::string_view name, double value) {
      return Table::Cell{std::isfinite(value)
                             ? fmt::format("{:.3f}", std::round(1000 * value) / 1000 + 0.0)
                             : "none",
                         std::ranges::count(misses, name) > 0 ? "number doubtful" : "number"};
    };
    table.add({{outcome.log.channels[own.sensor.channel].name},
               {concentration(own.rms_before)},
               {concentration(seen.rms), own.matches ? "number" : "number bad"},
               {concentration(own.offset)},
               cell("correlation", seen.correlation),
               cell("slope", seen.slope),
               cell("intercept", seen.intercept),
               cell("NMSE", seen.nmse),
               cell("fractional bias", seen.fractional_bias),
               cell("variance bias", seen.variance_bias)});
  }
  return table.html("Agreement") +
         note(
             "The statistics are those of ASTM D5157, on the excess over the background. It "
             "suggests a correlation r of 0.9 or more, a slope from 0.75 to 1.25, an intercept, a "
             "normalised mean square error and a fractional bias (FB) within 0.25, and a bias of "
             "the variance (FS) within 0.5. The model was fitted to these readings, so only "
             "another log can validate it. The calibrated curve includes the sensor's offset.");
}

std::string calibration_chapter(const Outcome& outcome) {
  if (!outcome.calibration) return "";
  return figure_of(calibration_charts(outcome), {line_key("curve", "Simulated, calibrated"),
                                                 line_key("mixed", "Simulated, as given")}) +
         factor_table(*outcome.calibration) + agreement_table(outcome);
}

std::string decay_chapter(const Outcome& outcome) {
  const logs::Log& log = outcome.log;
  const std::vector<decay::Decay>& decays = outcome.findings.decays;
  Table table({{"No."},
               {"Sensor"},
               {"Start"},
               {"Length", Table::numeric},
               {"From", Table::numeric},
               {"Towards", Table::numeric},
               {"Air changes an hour", Table::numeric},
               {"95% interval", Table::numeric},
               {"With a sensor's offset", Table::numeric}});
  std::string close_ups;
  for (std::size_t k = 0; k < decays.size(); ++k) {
    const decay::Decay& one = decays[k];
    table.add({{std::to_string(k + 1)},
               {log.channels.size() > 1 ? log.channels[one.channel].name : ""},
               {log.describe(one.curve.start)},
               {base::describe_duration(one.end - one.curve.start)},
               {concentration(one.curve.at(one.curve.start))},
               {concentration(one.curve.background) + (one.fits_background ? "" : ", given")},
               {hourly(one.curve.rate)},
               {hourly(one.rate)},
               {one.rate_with_offset ? hourly(*one.rate_with_offset) : ""}});
    if (k >= most_close_ups) continue;
    const Chart chart = close_up(outcome, k);
    close_ups += chart.panel.drawing(chart.title);
  }
  if (decays.empty()) return "";
  return table.html() + report::list(remarks(outcome), "reasons") + "<div class='charts'>\n" +
         close_ups + "</div>\n" +
         (decays.size() > most_close_ups
              ? note(fmt::format("The first {} are drawn.", most_close_ups))
              : "") +
         note(
             "Each is a least-squares fit of C = Cb + A exp(\u2212n t). Its interval allows for "
             "noise that is correlated or grows with the level, and for a fitted background. It "
             "holds for that time and place: wind, windows and fans change the rate from day to "
             "day.");
}

}  // namespace

std::string format_report(const Outcome& outcome) {
  using report::chapter;
  const model::Case* study = outcome.calibration ? &outcome.calibration->given : nullptr;
  const std::string chapters =
      chapter("answer", "The answer", answer_chapter(outcome)) +
      chapter("warnings", "Warnings", report::list(outcome.warnings())) +
      chapter("calibration", "Measured beside simulated", calibration_chapter(outcome)) +
      chapter("log", "The log",
              figure_of(log_charts(outcome), {line_key("curve", std::string(decay_key))})) +
      chapter("decays", "Decays", decay_chapter(outcome));
  return report::format_page(
      study != nullptr && !study->title.empty() ? study->title : "Measured air changes",
      fmt::format("{}: {}", outcome.file, describe_log(outcome.log)),
      study != nullptr ? study->title_block : model::TitleBlock{}, chapters);
}

}  // namespace airlens::fit
