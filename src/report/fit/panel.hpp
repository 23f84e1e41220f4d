// One chart of concentrations against a logger's clock.
#pragma once

#include "analysis/decay/decays.hpp"
#include "report/axes.hpp"

namespace airlens::fit {

class Panel {
 public:
  static constexpr double height = 242;

  /// `times` are s in the log, and `values` the least and the most that is drawn.
  Panel(const logs::Log& log, decay::Interval times, decay::Interval values, double width);

  /// As dots if they are few, and else as a line that breaks at gaps. NaN is left out.
  void add_readings(std::span<const double> times, std::span<const double> values);
  void add_line(std::span<const double> times, std::span<const double> values,
                std::string_view classes);

  /// Its stretch, its curve, and `text` over them where there is room.
  void add_decay(const decay::Decay& one, std::string_view text);

  /// The contents of a drawing.
  std::string svg(std::string_view title) const;
  std::string drawing(std::string_view title) const;

 private:
  std::string time_axis() const;
  std::vector<report::Polyline> lines_of(std::span<const double> times,
                                         std::span<const double> values) const;

  const logs::Log* log_;
  double width_;
  report::Axis time_;
  report::Axis gas_;
  std::string under_;
  std::string over_;
  std::array<double, 2> label_ends_{};  ///< of the two rows, in pixels
};

/// The least and the most of the values at those times, widened to hold `also`.
decay::Interval range_within(decay::Interval span, std::span<const double> times,
                             std::span<const double> values, decay::Interval also = {1, -1});

}  // namespace airlens::fit
