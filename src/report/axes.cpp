#include "report/axes.hpp"

namespace airlens::report {

Axis concentration_axis(double low, double high, std::span<const LimitLine> limits,
                        bool may_float) {
  high = std::max(high, 1e-12);
  const double reach = 4 * high;
  for (const LimitLine& limit : limits) {
    if (limit.value > reach) continue;
    low = std::min(low, limit.value);
    high = std::max(high, limit.value);
  }
  if (const double range = high - low; may_float && range < low && range > 1e-4 * high)
    return {concentration_unit(high), low - 0.08 * range, high + 0.08 * range};
  if (high == 1e-12) high = 1e-6;  // There is no gas at all.
  return {concentration_unit(high), low < -0.01 * high ? low : 0, 1.08 * high};
}

TimeChart::TimeChart(double begin, double end, Axis gas, std::span<const LimitLine> limits,
                     double width)
    : width_(width),
      time_{time_unit(end), begin, end, 58, width - 16},
      gas_{gas.unit, gas.low, gas.high, 196, 32} {
  frame_ = label({time_.from - 8, 14}, gas_.unit.name, "end faint") +
           label({(time_.from + time_.to) / 2, 228}, fmt::format("Time ({})", time_.unit.name),
                 "middle faint");
  for (const double value : gas_.ticks()) {
    frame_ +=
        stroke({time_.from, gas_(value)}, {time_.to, gas_(value)}, "grid") +
        label({time_.from - 8, gas_(value)}, tick_text(value * gas_.unit.factor), "end faint");
  }
  frame_ += stroke({time_.from, gas_.from}, {time_.to, gas_.from}, "axis");
  for (const double value : time_.ticks()) {
    frame_ +=
        stroke({time_(value), gas_.from}, {time_(value), gas_.from + 4}, "axis") +
        label({time_(value), gas_.from + 14}, tick_text(value * time_.unit.factor), "middle faint");
  }
  for (const LimitLine& limit : limits) {
    if (limit.value <= gas_.high)
      frame_ +=
          stroke({time_.from, gas_(limit.value)}, {time_.to, gas_(limit.value)}, limit.classes);
  }
}

std::string TimeChart::line(const fields::Curve& curve, std::string_view classes) const {
  Polyline points;
  for (std::size_t k = 0; k < curve.times.size(); ++k)
    points.push_back({time_(curve.times[k]), gas_(curve.values[k])});
  return path(path_data(points, 0.15), classes);
}

std::string TimeChart::draw(std::string_view title, std::string_view lines) const {
  return drawing(
      {{}, {width_, 242}}, title,
      fmt::format("{}{}{}", frame_, lines, label({time_.from, 14}, shortened(title, 36), "name")));
}

KeyEntry line_key(std::string_view classes, std::string text) {
  return {stroke({-13, 0}, {13, 0}, classes), std::move(text)};
}

std::vector<KeyEntry> limit_keys(std::span<const LimitLine> limits, const Axis& gas) {
  std::vector<KeyEntry> key;
  for (const LimitLine& limit : limits)
    key.push_back(line_key(limit.classes,
                           limit.text() + (limit.value > gas.high ? " (beyond the scale)" : "")));
  return key;
}

}  // namespace airlens::report
