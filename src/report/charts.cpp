#include "report/charts.hpp"

#include "report/axes.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

constexpr std::size_t most_charted_probes = 23;

bool is_over_time(const fields::GasHistory& gas) {
  return gas.readings.back().time > gas.readings.front().time;
}

/// With the levels that a mean is held to.
std::vector<LimitLine> chart_limits(const fields::Result& result) {
  const model::Case& study = result.solved;
  std::vector<LimitLine> lines;
  if (const auto limit = model::co2_limit(study))
    lines.push_back({limit->value, "CO2 indoors", "limit guide"});
  if (const auto limit = model::exposure_limit(study))
    lines.push_back({limit->value, "Exposure limit", "limit"});
  if (const auto limit = model::flammable_limit(study)) {
    lines.push_back(
        {model::flammable_background * limit->value, "25% of the flammable limit", "limit guide"});
    lines.push_back({limit->value, "Lower flammable limit", "limit flammable"});
  }
  return lines;
}

struct Extremes {
  double low = geometry::Bounds::unbounded;
  double high = 0;

  void include(std::span<const double> values) {
    for (const double value : values) {
      low = std::min(low, value);
      high = std::max(high, value);
    }
  }
};

Axis gas_axis(const fields::Result& result, const figures::Figures& figures) {
  Extremes seen;
  for (const fields::GasReading& reading : result.gas->readings) {
    if (reading.exhaust) seen.include({&*reading.exhaust, 1});
  }
  const fields::Timeline& timeline = result.gas->timeline;
  seen.include(timeline[fields::Series::mean].values);
  for (std::size_t p = 0; p < result.solved.probes.size(); ++p)
    seen.include(timeline.probe(p).values);
  seen.include(figures.gas->well_mixed);
  if (result.gas->stationary) seen.include({&figures.gas->zone_mean, 1});
  return concentration_axis(seen.low, seen.high, chart_limits(result), is_over_time(*result.gas));
}

void add_references(std::vector<KeyEntry>& key, const fields::Result& result,
                    const figures::Figures& figures, const Axis& gas) {
  if (!figures.gas->well_mixed.empty())
    key.push_back(line_key("mixed", "If the room were perfectly mixed"));
  std::ranges::move(limit_keys(chart_limits(result), gas), std::back_inserter(key));
}

std::string time_charts(const fields::Result& result, const figures::Figures& figures, Axis gas) {
  const std::vector<fields::GasReading>& readings = result.gas->readings;
  const bool is_mixed = result.air->model == model::FlowModel::network;  // Then all curves are one.
  const TimeChart chart(readings.front().time, readings.back().time, gas, chart_limits(result),
                        is_mixed ? sheet_width : 440);
  std::vector<double> times;
  std::vector<double> exhaust_times;
  std::vector<double> exhausts;
  for (const fields::GasReading& reading : readings) {
    times.push_back(reading.time);
    if (!reading.exhaust || is_mixed) continue;
    exhaust_times.push_back(reading.time);
    exhausts.push_back(*reading.exhaust);
  }
  const std::vector<double>& mixed = figures.gas->well_mixed;
  const std::string estimate = mixed.empty() ? "" : chart.line({times, mixed}, "mixed");
  const fields::Timeline& timeline = result.gas->timeline;
  std::string html = chart.draw(fmt::format("Mean of the {}", words_for(*result.site).place),
                                chart.line({exhaust_times, exhausts}, "exhaust") +
                                    chart.line(timeline[fields::Series::mean], "curve") + estimate);
  std::vector<KeyEntry> key{line_key("curve", "Computed")};
  if (!exhausts.empty()) key.push_back(line_key("exhaust", "At the outflow"));
  add_references(key, result, figures, gas);
  if (is_mixed) return "<figure>\n" + key_list(key) + html + "</figure>\n";
  for (std::size_t p = 0; p < std::min(readings.back().probes.size(), most_charted_probes); ++p)
    html +=
        chart.draw(result.solved.probes[p].name, chart.line(timeline.probe(p), "curve") + estimate);
  return key_list(key) + "<div class='charts'>\n" + html + "</div>\n";
}

std::string bar_chart(const fields::Result& result, const figures::Figures& figures, Axis gas) {
  const fields::GasReading& last = result.gas->readings.back();
  std::vector<std::pair<std::string, double>> bars;
  if (result.site->is_enclosed())
    bars = {{"Mean of the room", last.mean}, {"Breathing zone", figures.gas->zone_mean}};
  if (last.exhaust) bars.emplace_back("Outflow", *last.exhaust);
  for (std::size_t p = 0; p < std::min(last.probes.size(), most_charted_probes); ++p)
    bars.emplace_back(shortened(result.solved.probes[p].name, 20), last.probes[p]);
  if (bars.empty()) return "";
  gas.from = 170;
  gas.to = sheet_width - 100;
  const double bottom = 28 * static_cast<double>(bars.size()) + 8;
  const auto upright = [&](double value, std::string_view classes) {
    return stroke({gas(value), 0}, {gas(value), bottom}, classes);
  };
  std::string svg = label({sheet_width, bottom + 14}, gas.unit.name, "end faint");
  for (const double value : gas.ticks()) {
    svg += upright(value, value == 0 ? "axis" : "grid") +
           label({gas(value), bottom + 14}, tick_text(value * gas.unit.factor), "middle faint");
  }
  double y = 18;
  for (const auto& [name, value] : bars) {
    svg += box({{gas(0), y - 8}, {gas(value), y + 8}}, "bar") +
           label({gas.from - 10, y}, name, "end") +
           label({sheet_width, y}, concentration(value), "end");
    y += 28;
  }
  if (!figures.gas->well_mixed.empty()) svg += upright(figures.gas->well_mixed.back(), "mixed");
  for (const LimitLine& limit : chart_limits(result)) {
    if (limit.value <= gas.high) svg += upright(limit.value, limit.classes);
  }
  std::vector<KeyEntry> key;
  add_references(key, result, figures, gas);
  return "<figure>\n" + key_list(key) +
         drawing({{}, {sheet_width, bottom + 28}}, "Concentrations", svg) + "</figure>\n";
}

}  // namespace

std::string gas_charts(const fields::Result& result, const figures::Figures& figures) {
  const std::vector<fields::GasReading>& readings = result.gas->readings;
  const Axis gas = gas_axis(result, figures);
  std::string html = is_over_time(*result.gas) ? time_charts(result, figures, gas)
                                               : bar_chart(result, figures, gas);
  if (readings.back().probes.size() > most_charted_probes)
    html += note(fmt::format("The first {} probes are charted; the tables have them all.",
                             most_charted_probes));
  return html;
}

std::string space_charts(const fields::BuildingResult& result, const fields::Dispersal& gas) {
  constexpr std::size_t most_charts = 12;
  if (!result.given.is_transient()) return "";
  const auto mean_in = [&](std::size_t space) {
    return gas.spaces[space].gas->timeline[fields::Series::mean];
  };
  std::vector<std::size_t> order(gas.spaces.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{},
                           [&](std::size_t space) { return mean_in(space).peak(); });
  order.resize(std::min(order.size(), most_charts));
  Extremes seen;
  std::vector<LimitLine> limits;
  for (const std::size_t space : order) {
    seen.include(mean_in(space).values);
    if (auto own = chart_limits(gas.spaces[space]); own.size() > limits.size())
      limits = std::move(own);
  }
  const Axis axis = concentration_axis(seen.low, seen.high, limits, true);
  const TimeChart chart(0, *result.given.transport->duration, axis, limits);
  std::string html;
  for (const std::size_t space : order)
    html += chart.draw(result.plan.name(space), chart.line(mean_in(space), "curve"));
  std::vector<KeyEntry> key = limit_keys(limits, axis);
  key.insert(key.begin(),
             line_key("curve", gas.spaces.size() > most_charts ? "Mean of each of the worst spaces"
                                                               : "Mean of the space"));
  return key_list(key) + "<div class='charts'>\n" + html + "</div>\n";
}

std::string overlaid_chart(std::span<const NamedCurve> curves) {
  if (curves.empty()) return "";
  Extremes seen;
  Extremes times;
  for (const NamedCurve& one : curves) {
    seen.include(one.curve.values);
    times.include(one.curve.times);
  }
  if (!(times.high > times.low)) return "";
  const TimeChart chart(times.low, times.high, concentration_axis(seen.low, seen.high, {}, true),
                        {}, sheet_width);
  std::string lines;
  std::vector<KeyEntry> key;
  for (const NamedCurve& one : curves) {
    const std::string classes = fmt::format("curve run{}", key.size());
    lines += chart.line(one.curve, classes);
    key.push_back(line_key(classes, one.name));
  }
  return "<figure>\n" + key_list(key) + chart.draw("Mean of the air", lines) + "</figure>\n";
}

}  // namespace airlens::report
