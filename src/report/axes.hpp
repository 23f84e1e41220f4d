// The axes of a chart, and what is drawn against them.
#pragma once

#include "report/html.hpp"
#include "report/shown_fields.hpp"

namespace airlens::report {

inline constexpr int most_ticks = 12;  // A sound axis has seven at most.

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

/// For volume fractions between `low` and `high`. A limit far over those would flatten the curves,
/// so it is left beyond the scale. Curves that stay near their background fill the chart, if they
/// `may_float`.
Axis concentration_axis(double low, double high, std::span<const LimitLine> limits, bool may_float);

/// Charts of gas over time, all to one scale.
class TimeChart {
 public:
  /// Times are in s, and the `width` in pixels.
  TimeChart(double begin, double end, Axis gas, std::span<const LimitLine> limits,
            double width = 440);

  std::string line(const fields::Curve& curve, std::string_view classes) const;
  std::string draw(std::string_view title, std::string_view lines) const;

 private:
  double width_;
  Axis time_;
  Axis gas_;
  std::string frame_;
};

KeyEntry line_key(std::string_view classes, std::string text);
std::vector<KeyEntry> limit_keys(std::span<const LimitLine> limits, const Axis& gas);

}  // namespace airlens::report
