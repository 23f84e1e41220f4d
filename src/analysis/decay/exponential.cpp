#include "analysis/decay/exponential.hpp"

#include <numeric>

#include <boost/math/tools/minima.hpp>

namespace airlens::decay {
namespace {

double inner(std::span<const double> a, std::span<const double> b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

void subtract(std::span<double> from, double factor, std::span<const double> column) {
  for (std::size_t k = 0; k < from.size(); ++k) from[k] -= factor * column[k];
}

/// Takes its part along `column` out of `from`, and returns that part's factor.
double project_out(std::span<double> from, std::span<const double> column) {
  const double size = inner(column, column);
  const double factor = size > 0 ? inner(from, column) / size : 0;
  subtract(from, factor, column);
  return factor;
}

}  // namespace

LeastSquares::LeastSquares(const Series& series, std::span<const double> deviations, Wander wander,
                           Background background)
    : series_(&series), background_(background) {
  double variance = wander.share;  // Of the wander, given the readings before.
  for (std::size_t k = 0; k < series.size(); ++k) {
    FilterStep step{1 / deviations[k], 0, 0, 1};
    if (wander.share > 0) {
      step.memory = k > 0 ? std::exp((series.times[k - 1] - series.times[k]) / wander.time) : 0;
      variance = wander.share + step.memory * step.memory * (variance - wander.share);
      const double spread = variance + 1 - wander.share;
      step.gain = variance / spread;
      step.inverse_spread = 1 / std::sqrt(spread);
      variance *= 1 - step.gain;
    }
    log_determinant_ -= 2 * std::log(step.inverse_deviation * step.inverse_spread);
    filter_.push_back(step);
  }
  ones_ = whitened(Column(series.size(), 1));
  values_ = whitened(series.values);
}

LeastSquares::Column LeastSquares::whitened(Column column) const {
  double wander = 0;
  for (std::size_t k = 0; k < column.size(); ++k) {
    const FilterStep& step = filter_[k];
    wander *= step.memory;
    const double innovation = column[k] * step.inverse_deviation - wander;
    wander += step.gain * innovation;
    column[k] = innovation * step.inverse_spread;
  }
  return column;
}

LeastSquares::Fit LeastSquares::at(double rate) const {
  Exponential curve{.start = series_->times[0], .rate = rate};
  Column shape = series_->times;
  for (double& time : shape) time = std::exp(-rate * (time - curve.start));
  shape = whitened(std::move(shape));
  Column rest = values_;
  if (background_.given) {
    curve.background = *background_.given;
  } else {
    Column level = ones_;
    project_out(level, shape);
    curve.background = std::max(background_.floor, inner(level, rest) / inner(level, level));
  }
  subtract(rest, curve.background, ones_);
  curve.excess = project_out(rest, shape);
  return {curve, std::max(inner(rest, rest), 1e-18 * inner(values_, values_))};
}

double LeastSquares::least_rate() const {
  return 0.005 / (series_->times.back() - series_->times[0]);
}

double LeastSquares::greatest_rate() const { return 8 / (series_->times[2] - series_->times[0]); }

LeastSquares::Fit LeastSquares::best_between(double low, double high) const {
  constexpr int bits = 20;
  const double least = least_rate();
  const auto squares = [&](double x) { return at(least * std::exp(x)).squares; };
  const auto found = boost::math::tools::brent_find_minima(
      squares, std::log(std::max(low / least, 1.0)),
      std::log(std::min(high, greatest_rate()) / least), bits);
  return at(least * std::exp(found.first));
}

LeastSquares::Fit LeastSquares::best() const {
  constexpr double factor = 3;
  Fit found = at(least_rate());
  for (double rate = factor * least_rate(); rate < greatest_rate(); rate *= factor) {
    if (const Fit fit = at(rate); fit.squares < found.squares) found = fit;
  }
  return best_between(found.curve.rate / factor, found.curve.rate * factor);
}

LeastSquares::Fit LeastSquares::best_near(double rate) const {
  const Fit found = best_between(rate / 2, rate * 2);
  return std::abs(std::log2(found.curve.rate / rate)) < 0.99 ? found : best();
}

double LeastSquares::degrees_of_freedom() const {
  return static_cast<double>(series_->size()) - (background_.given ? 2 : 3);
}

double LeastSquares::evidence(double rate) const {
  Column shape;
  Column slope;
  for (const double time : series_->times) {
    const double folds = rate * (time - series_->times[0]);
    shape.push_back(std::exp(-folds));
    slope.push_back(folds * shape.back());
  }
  std::vector<Column> columns;
  columns.push_back(whitened(std::move(shape)));
  columns.push_back(whitened(std::move(slope)));
  if (!background_.given) columns.push_back(ones_);
  Column rest = values_;
  subtract(rest, background_.given.value_or(0), ones_);
  double sum = log_determinant_;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    for (std::size_t before = 0; before < k; ++before) project_out(columns[k], columns[before]);
    sum += std::log(std::max(inner(columns[k], columns[k]), 1e-300));
    project_out(rest, columns[k]);
  }
  const double squares = std::max(inner(rest, rest), 1e-18 * inner(values_, values_));
  return -(sum + degrees_of_freedom() * std::log(squares)) / 2;
}

}  // namespace airlens::decay
