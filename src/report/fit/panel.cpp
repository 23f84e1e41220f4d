#include "report/fit/panel.hpp"

#include "base/units.hpp"
#include "report/svg.hpp"

namespace airlens::fit {
namespace {

using report::label;
using report::stroke;

constexpr std::size_t most_dots = 300;

/// A step that a clock's face has, and no shorter than `least`.
double clock_step(double least) {
  for (const double minutes : {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720}) {
    if (60 * minutes >= least) return 60 * minutes;
  }
  return logs::day * report::round_step(std::max(1.0, least / logs::day));
}

/// Of the points in each pixel's width, only the lowest and the highest.
report::Polyline envelope(const report::Polyline& line) {
  report::Polyline kept;
  for (auto first = line.begin(); first != line.end();) {
    const auto end =
        std::find_if(first + 1, line.end(), [&](Vec2 p) { return p.x > first->x + 0.7; });
    const auto [low, high] =
        std::minmax_element(first, end, [](Vec2 a, Vec2 b) { return a.y < b.y; });
    kept.push_back(*std::min(low, high));
    if (low != high) kept.push_back(*std::max(low, high));
    first = end;
  }
  return kept;
}

}  // namespace

decay::Interval range_within(decay::Interval span, std::span<const double> times,
                             std::span<const double> values, decay::Interval also) {
  for (std::size_t k = 0; k < times.size(); ++k) {
    if (times[k] >= span.low && times[k] <= span.high)
      also = {std::fmin(also.low, values[k]), std::fmax(also.high, values[k])};
  }
  return also;
}

Panel::Panel(const logs::Log& log, decay::Interval times, decay::Interval values, double width)
    : log_(&log),
      width_(width),
      time_{report::time_unit(times.high - times.low), times.low,
            std::max(times.high, times.low + 1e-6), 58, width - 16} {
  if (values.low > values.high) values = {0, 0};
  const double range = std::max({values.high - values.low, 0.02 * std::abs(values.high), 1e-9});
  gas_ = {report::concentration_unit(values.high), values.low - 0.05 * range,
          values.low + 1.2 * range, 196, 26};
}

std::vector<report::Polyline> Panel::lines_of(std::span<const double> times,
                                              std::span<const double> values) const {
  std::vector<double> shown;
  report::Polyline points;
  for (std::size_t k = 0; k < times.size(); ++k) {
    if (times[k] < time_.low || times[k] > time_.high || std::isnan(values[k])) continue;
    shown.push_back(times[k]);
    points.push_back({time_(times[k]), std::clamp(gas_(values[k]), gas_.to, gas_.from)});
  }
  const double step = logs::usual_step(shown);
  std::vector<report::Polyline> lines;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (k == 0 || (shown[k] - shown[k - 1] > 5 * step && points[k].x - points[k - 1].x > 2))
      lines.emplace_back();
    lines.back().push_back(points[k]);
  }
  return lines;
}

void Panel::add_readings(std::span<const double> times, std::span<const double> values) {
  const std::vector<report::Polyline> lines = lines_of(times, values);
  std::size_t count = 0;
  for (const report::Polyline& line : lines) count += line.size();
  std::string data;
  for (const report::Polyline& line : lines) {
    if (count > most_dots) {
      data += report::path_data(envelope(line), 0.15) + "h0";
      continue;
    }
    for (const Vec2 point : line) data += fmt::format("M{:.1f} {:.1f}h0", point.x, point.y);
  }
  over_ += report::path(data, count > most_dots ? "measured" : "measured dots");
}

void Panel::add_line(std::span<const double> times, std::span<const double> values,
                     std::string_view classes) {
  std::string data;
  for (const report::Polyline& line : lines_of(times, values))
    data += report::path_data(envelope(line), 0.15);
  over_ += report::path(data, classes);
}

void Panel::add_decay(const decay::Decay& one, std::string_view text) {
  constexpr int pieces = 40;
  const double start = std::max(one.curve.start, time_.low);
  const double end = std::min(one.end, time_.high);
  if (start >= end) return;
  if (start > one.curve.start) text = "";  // It has its label in the row above.
  under_ += report::box({{time_(start), gas_.to}, {time_(end), gas_.from}}, "stretch");
  std::vector<double> times;
  std::vector<double> values;
  for (int k = 0; k <= pieces; ++k) {
    times.push_back(std::lerp(start, end, static_cast<double>(k) / pieces));
    values.push_back(one.curve.at(times.back()));
  }
  add_line(times, values, "curve");
  const double size = 8.5 * static_cast<double>(text.size());
  const double left = std::min(time_(start), width_ - size);
  for (std::size_t row = 0; row < label_ends_.size() && !text.empty(); ++row) {
    if (left < label_ends_[row]) continue;
    over_ += label({left, gas_.to + 8 + 14 * static_cast<double>(row)}, text, "name");
    label_ends_[row] = left + size + 4;
    break;
  }
}

std::string Panel::time_axis() const {
  const bool is_elapsed = log_->kind == logs::TimeKind::elapsed;
  const double least = (time_.high - time_.low) * 80 / width_;
  const double step = is_elapsed ? report::round_step(least * time_.unit.factor) / time_.unit.factor
                                 : clock_step(least);
  const double shown = log_->clock_at(time_.low);
  const double first = time_.low + step * std::ceil(shown / step) - shown;
  std::string svg = stroke({time_.from, gas_.from}, {time_.to, gas_.from}, "axis");
  std::string date;
  for (int k = 0; k < report::most_ticks && first + k * step <= time_.high; ++k) {
    const double x = time_(first + k * step);
    const double clock = log_->clock_at(first + k * step);
    const std::string iso = logs::iso_text(clock);
    svg += stroke({x, gas_.from}, {x, gas_.from + 4}, "axis") +
           label({std::min(x, width_ - 20), gas_.from + 14},
                 is_elapsed ? report::tick_text(std::round(clock * time_.unit.factor * 1e6) / 1e6)
                            : iso.substr(11, 5),
                 "middle faint");
    if (log_->kind == logs::TimeKind::date &&
        std::exchange(date, iso.substr(0, 10)) != iso.substr(0, 10))
      svg += label({std::min(x, width_ - 44), gas_.from + 29}, date, "middle faint");
  }
  if (!is_elapsed) return svg;
  return svg + label({(time_.from + time_.to) / 2, 228}, fmt::format("Time ({})", time_.unit.name),
                     "middle faint");
}

std::string Panel::svg(std::string_view title) const {
  std::string frame =
      label({time_.from - 8, 12}, gas_.unit.name, "end faint") +
      label({time_.from, 12}, report::shortened(title, std::size_t(width_ / 9)), "name");
  for (const double value : gas_.ticks()) {
    frame += stroke({time_.from, gas_(value)}, {time_.to, gas_(value)}, "grid") +
             label({time_.from - 8, gas_(value)}, report::tick_text(value * gas_.unit.factor),
                   "end faint");
  }
  return under_ + frame + time_axis() + over_;
}

std::string Panel::drawing(std::string_view title) const {
  return report::drawing({{}, {width_, height}}, title, svg(title));
}

}  // namespace airlens::fit
