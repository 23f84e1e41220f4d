#include "report/charts.hpp"

#include "report/html.hpp"
#include "report/shown_fields.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

constexpr std::size_t most_charted_probes = 23;
constexpr int most_ticks = 12;  // A sound axis has seven at most.

/// From `low` to `high`, both in SI units, over the pixels from `from` to `to`.
struct Axis {
  Unit unit;
  double low = 0;
  double high = 1;
  double from = 0;
  double to = 1;

  double operator()(double value) const {
    return from + (to - from) * (value - low) / (high - low);
  }
  double step() const { return round_step((high - low) * unit.factor / 6) / unit.factor; }

  std::vector<double> ticks() const {
    std::vector<double> values;
    const double first = std::ceil(low / step() - 1e-9);
    for (int k = 0; k < most_ticks && first + k <= high / step() + 1e-9; ++k)
      values.push_back((first + k) * step());
    return values;
  }
};

bool is_over_time(const fields::GasHistory& gas) {
  return gas.readings.back().time > gas.readings.front().time;
}

/// A limit far over the gas would flatten the curves, so it is named in the key but not drawn.
Axis gas_axis(const fields::Result& result, const figures::Figures& figures) {
  double low = geometry::Bounds::unbounded;
  double high = 1e-12;
  const auto include = [&](double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  };
  for (const fields::GasReading& reading : result.gas->readings) {
    if (reading.exhaust) include(*reading.exhaust);
  }
  const fields::Timeline& timeline = result.gas->timeline;
  std::ranges::for_each(timeline[fields::Series::mean].values, include);
  for (std::size_t p = 0; p < result.solved.probes.size(); ++p)
    std::ranges::for_each(timeline.probe(p).values, include);
  std::ranges::for_each(figures.gas->well_mixed, include);
  if (result.gas->stationary) include(figures.gas->zone_mean);
  const double reach = 4 * high;
  for (const LimitLine& limit : limit_lines(figures)) {
    if (limit.value <= reach) include(limit.value);
  }
  // Curves that stay near their background fill the chart; bars always start from zero.
  if (const double range = high - low;
      is_over_time(*result.gas) && range < low && range > 1e-4 * high)
    return {concentration_unit(high), low - 0.08 * range, high + 0.08 * range};
  if (high == 1e-12) high = 1e-6;  // There is no gas at all.
  return {concentration_unit(high), low < -0.01 * high ? low : 0, 1.08 * high};
}

KeyEntry line_key(std::string_view classes, std::string text) {
  return {stroke({-13, 0}, {13, 0}, classes), std::move(text)};
}

void add_references(std::vector<KeyEntry>& key, const figures::Figures& figures, const Axis& gas) {
  if (!figures.gas->well_mixed.empty())
    key.push_back(line_key("mixed", "If the room were perfectly mixed"));
  for (const LimitLine& limit : limit_lines(figures))
    key.push_back(line_key(limit.classes,
                           limit.text() + (limit.value > gas.high ? " (beyond the scale)" : "")));
}

std::string time_charts(const fields::Result& result, const figures::Figures& figures, Axis gas) {
  const std::vector<fields::GasReading>& readings = result.gas->readings;
  const Axis time{time_unit(readings.back().time), readings.front().time, readings.back().time, 58,
                  424};
  gas.from = 196;
  gas.to = 32;
  const auto curve = [&](std::string_view classes, const auto& value_at) {
    Polyline line;
    for (std::size_t k = 0; k < readings.size(); ++k) {
      if (const std::optional<double> value = value_at(k))
        line.push_back({time(readings[k].time), gas(*value)});
    }
    return path(path_data(line, 0.15), classes);
  };
  const auto computed = [&](const fields::Curve& own) {
    Polyline line;
    for (std::size_t k = 0; k < own.times.size(); ++k)
      line.push_back({time(own.times[k]), gas(own.values[k])});
    return path(path_data(line, 0.15), "curve");
  };
  std::string frame = label({time.from - 8, 14}, gas.unit.name, "end faint") +
                      label({(time.from + time.to) / 2, 228},
                            fmt::format("Time ({})", time.unit.name), "middle faint");
  for (const double value : gas.ticks()) {
    frame += stroke({time.from, gas(value)}, {time.to, gas(value)}, "grid") +
             label({time.from - 8, gas(value)}, tick_text(value * gas.unit.factor), "end faint");
  }
  frame += stroke({time.from, gas.from}, {time.to, gas.from}, "axis");
  for (const double value : time.ticks()) {
    frame +=
        stroke({time(value), gas.from}, {time(value), gas.from + 4}, "axis") +
        label({time(value), gas.from + 14}, tick_text(value * time.unit.factor), "middle faint");
  }
  for (const LimitLine& limit : limit_lines(figures)) {
    if (limit.value <= gas.high)
      frame += stroke({time.from, gas(limit.value)}, {time.to, gas(limit.value)}, limit.classes);
  }
  const std::vector<double>& mixed = figures.gas->well_mixed;
  const std::string estimate =
      mixed.empty() ? "" : curve("mixed", [&](std::size_t k) { return mixed[k]; });
  const auto chart = [&](std::string_view title, const std::string& curves) {
    return drawing(
        {{}, {440, 242}}, title,
        frame + curves + estimate + label({time.from, 14}, shortened(title, 36), "name"));
  };
  const std::string exhaust = curve("exhaust", [&](std::size_t k) { return readings[k].exhaust; });
  std::string html = chart(fmt::format("Mean of the {}", words_for(*result.site).place),
                           exhaust + computed(result.gas->timeline[fields::Series::mean]));
  for (std::size_t p = 0; p < std::min(readings.back().probes.size(), most_charted_probes); ++p)
    html += chart(result.solved.probes[p].name, computed(result.gas->timeline.probe(p)));
  std::vector<KeyEntry> key{line_key("curve", "Computed")};
  if (!exhaust.empty()) key.push_back(line_key("exhaust", "At the outflow"));
  add_references(key, figures, gas);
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
  for (const LimitLine& limit : limit_lines(figures)) {
    if (limit.value <= gas.high) svg += upright(limit.value, limit.classes);
  }
  std::vector<KeyEntry> key;
  add_references(key, figures, gas);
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

}  // namespace airlens::report
