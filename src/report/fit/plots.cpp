#include "report/fit/plots.hpp"

#include "report/fit/words.hpp"
#include "report/svg.hpp"

namespace airlens::fit {
namespace {

constexpr std::size_t most_charts = 16;

/// What a drawing takes from report.css, in a form that every SVG viewer reads.
constexpr std::string_view plot_style =
    "text{font:13px Helvetica,Arial,sans-serif;fill:#1f2933}.middle{text-anchor:middle}"
    ".end{text-anchor:end}.faint{fill:#5b6773;font-size:12px}.name{font-weight:600}"
    "path{fill:none;stroke-linejoin:round}.axis{stroke:#5b6773}.grid{stroke:#dde2e7}"
    ".curve{stroke:#17608a;stroke-width:2.4}.stretch{fill:#e3f0f8}"
    ".mixed{stroke:#1f2933;stroke-width:1.4;stroke-dasharray:2 3}"
    ".measured{stroke:#d9731a;stroke-linecap:round}.dots{stroke-width:3.6}";

}  // namespace

std::vector<Chart> log_charts(const Outcome& outcome) {
  const logs::Log& log = outcome.log;
  const std::size_t channels = std::min(log.channels.size(), most_charts);
  const std::size_t rows = std::min(
      static_cast<std::size_t>(log.times.back() / (2.1 * logs::day)) + 1, most_charts / channels);
  const double length = log.times.back() / static_cast<double>(rows);
  std::vector<Chart> charts;
  for (std::size_t channel = 0; channel < channels; ++channel) {
    const std::vector<double>& values = log.channels[channel].values;
    for (std::size_t row = 0; row < rows; ++row) {
      const decay::Interval span{length * static_cast<double>(row),
                                 length * static_cast<double>(row + 1)};
      const decay::Interval range = range_within(span, log.times, values);
      if (range.low > range.high && row > 0) continue;
      Panel panel(log, span, range, report::sheet_width);
      panel.add_readings(log.times, values);
      for (const decay::Decay& one : outcome.findings.decays) {
        if (one.channel == channel)
          panel.add_decay(one, hourly(one.curve.rate) + (one.is_vague() ? "/h?" : "/h"));
      }
      charts.push_back({log.channels[channel].name, std::move(panel)});
    }
  }
  return charts;
}

Chart close_up(const Outcome& outcome, std::size_t number) {
  const logs::Log& log = outcome.log;
  const decay::Decay& one = outcome.findings.decays[number];
  const std::vector<double>& values = log.channels[one.channel].values;
  const double margin = 0.2 * (one.end - one.curve.start);
  const decay::Interval span{std::max(0.0, one.curve.start - margin),
                             std::min(log.times.back(), one.end + margin)};
  Panel panel(log, span, range_within(span, log.times, values), 440);
  panel.add_readings(log.times, values);
  panel.add_decay(one, "");
  return {fmt::format("Decay {}: {} an hour ({})", number + 1, hourly(one.curve.rate),
                      hourly(one.rate)),
          std::move(panel)};
}

std::vector<Chart> calibration_charts(const Outcome& outcome) {
  std::vector<Chart> charts;
  for (const calibration::Comparison& own : outcome.calibration->comparisons) {
    const std::vector<double>& times = own.measured.times;
    const decay::Interval span{times.front(), times.back()};
    decay::Interval range = range_within(span, times, own.measured.values);
    for (const auto* values : {&own.before, &own.after})
      range = range_within(span, times, *values, range);
    Panel panel(outcome.log, span, range, report::sheet_width);
    panel.add_readings(times, own.measured.values);
    panel.add_line(times, own.before, "mixed");
    panel.add_line(times, own.after, "curve");
    charts.push_back({outcome.log.channels[own.sensor.channel].name + ": measured and simulated",
                      std::move(panel)});
  }
  return charts;
}

std::string format_plot(const Outcome& outcome) {
  std::string body;
  double top = 8;
  const auto add = [&](const std::vector<Chart>& charts,
                       std::initializer_list<std::array<std::string_view, 2>> key) {
    double left = 58;
    for (const auto& [classes, text] : key) {
      body += report::stroke({left, top + 10}, {left + 26, top + 10}, classes) +
              report::label({left + 32, top + 10}, text, "faint");
      left += 60 + 6 * static_cast<double>(text.size());
    }
    top += 26;
    for (const Chart& chart : charts) {
      body += fmt::format("<g transform='translate(0 {})'>\n{}</g>\n", top,
                          chart.panel.svg(chart.title));
      top += Panel::height;
    }
  };
  if (outcome.calibration) {
    add(calibration_charts(outcome), {{"measured", "Measured"},
                                      {"curve", "Simulated, calibrated"},
                                      {"mixed", "Simulated, as given"}});
  }
  add(log_charts(outcome), {{"measured", "Measured"}, {"curve", decay_key}});
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}'>\n"
      "<style>{2}</style>\n<rect width='{0}' height='{1}' fill='#fff'/>\n{3}</svg>\n",
      report::sheet_width, top, plot_style, body);
}

}  // namespace airlens::fit
