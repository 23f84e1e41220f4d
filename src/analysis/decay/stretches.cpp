#include "analysis/decay/stretches.hpp"

#include <utility>

#include "analysis/decay/exponential.hpp"
#include "analysis/decay/falls.hpp"

namespace airlens::decay {
namespace {

constexpr std::size_t most_searched = 240;  // Readings; more are taken in blocks.
constexpr int most_partings = 5;            // Within each other.
constexpr double sensor_lag = 120;          // s, the time constant of a slow one.
constexpr double followed_folds = 5;        // After so many only the background's drift is left.

struct Piece {
  Exponential curve;
  double squares = 0;  ///< of the residuals, each over its noise
  double lagged = 0;   ///< the sum of the products of neighbours
};

class StretchFinder {
 public:
  StretchFinder(const Series& run, const Noise& noise, double least_fall)
      : run_(&run), noise_(noise), least_fall_(least_fall), smooth_(smoothed(run, noise)) {}

  Stretches find(const base::Progress& progress) && {
    for (const Span fall : find_falls(smooth_, 0.4 * least_fall_)) {
      progress.check();
      const std::size_t before = stretches_.found.size();
      search(fall, 0);
      for (std::size_t k = before + 1; k < stretches_.found.size(); ++k)
        stretches_.found[k].follows_another = true;
    }
    return std::move(stretches_);
  }

 private:
  double time(std::size_t k) const { return run_->times[k]; }
  double fall_in(Span span) const { return smooth_.mean[span.first] - smooth_.mean[span.last]; }
  Series part(Span span) const { return run_->part(span.first, span.last).thinned(most_searched); }

  Piece fit(const Series& series) const {
    std::vector<double> deviations = series.values;
    for (double& value : deviations) value = noise_.at(value);
    const auto [curve, squares] = LeastSquares(series, deviations, {}, {}).best();
    Piece piece{curve, squares};
    double before = 0;
    for (std::size_t k = 0; k < series.size(); ++k) {
      const double residual = (series.values[k] - curve.at(series.times[k])) / deviations[k];
      piece.lagged += residual * std::exchange(before, residual);
    }
    return piece;
  }

  /// Per reading, as it counts in a long sum: more than its own where neighbours are alike.
  static double long_run_variance(double squares, double lagged, double degrees_of_freedom) {
    const double seen = lagged / squares;  // A fit takes some of it out of the residuals.
    const double correlation =
        std::clamp(seen + (2 + 8 * seen) / (degrees_of_freedom + 10), 0.0, 0.92);
    return squares / degrees_of_freedom * (1 + correlation) / (1 - correlation);
  }

  void search(Span within, int depth) {
    if (within.size() < 2) return;
    const auto place = [&](const std::vector<double>& all, std::size_t first, auto better) {
      const auto own = std::span(all).first(within.last + 1);
      return static_cast<std::size_t>(std::ranges::min_element(own.subspan(first), better) -
                                      own.begin());
    };
    const std::size_t peak = place(smooth_.lower, within.first, std::greater{});
    const std::size_t trough = place(smooth_.upper, peak, std::less{});
    const double fall = fall_in({peak, trough});
    if (fall < least_fall_ || smooth_.lower[peak] <= smooth_.upper[trough]) return;
    Span span{trough, trough};  // Of what is beyond doubt part of the decay.
    while (span.first > peak + 1 && smooth_.mean[span.first - 1] < smooth_.mean[peak] - 0.15 * fall)
      --span.first;
    span.last = std::min(within.last, std::max(trough, span.first + least_readings - 1));
    if (span.size() < least_readings) span.first = peak + (peak > 0 ? 1 : 0);
    if (span.size() >= least_readings) span.last = end_of(span, within.last);
    if (span.size() >= least_readings) span.first = start_of(span, peak, depth == 0);
    if (span.size() < least_readings) {
      stretches_.too_short += depth == 0 ? 1 : 0;
      return;
    }
    if (const auto parting = depth < most_partings ? parting_in(span) : std::nullopt) {
      search({within.first, parting->first}, depth + 1);
      search({parting->last, span.last}, depth + 1);
      return;
    }
    keep(span);
  }

  /// Before the readings leave the curve upwards, as a ramp that is fitted to the residuals has it.
  std::size_t end_of(Span span, std::size_t limit) const {
    const Exponential curve = fit(part(span)).curve;
    std::size_t knot = limit;
    double best = 16;  // Four standard errors, squared.
    double slope = 0;  // In deviations a reading.
    double sum = 0;
    double moment = 0;
    double ramp = 0;
    const std::size_t earliest = span.last - std::min(span.size() / 2, 3 + span.size() / 20);
    for (std::size_t k = limit; k > earliest; --k) {
      sum += (run_->values[k] - curve.at(time(k))) / noise_.at(smooth_.mean[k]);
      moment += sum;
      ramp += std::pow(static_cast<double>(limit - k + 1), 2);
      if (moment <= 0 || moment * moment / ramp <= best) continue;
      best = moment * moment / ramp;
      slope = moment / ramp;
      knot = k - 1;
    }
    if (slope == 0) return limit;
    const double margin = std::min(std::ceil(1 / slope), static_cast<double>(span.size()) / 10 + 1);
    return std::max(knot - static_cast<std::size_t>(margin), std::min(knot, span.first + 4));
  }

  /// Where the curve, followed back, is surely under the peak, and the sensor has caught up.
  std::size_t start_of(Span span, std::size_t peak, bool may_open_log) const {
    const Exponential curve = fit(part(span)).curve;
    std::size_t first = span.first;
    while (first > peak && curve.at(time(first - 1)) < smooth_.lower[peak]) --first;
    if (may_open_log && opens_log({first, span.last})) return 0;
    while (first + least_readings <= span.last && curve.at(time(first)) > smooth_.lower[peak])
      ++first;
    const double turn = time(first - std::min<std::size_t>(first, 1));
    double settled = turn + std::min(1.5 * sensor_lag, 0.4 / curve.rate);
    const double rounding =
        (curve.at(time(first)) - run_->values[first]) / noise_.at(run_->values[first]);
    if (rounding > 2.5)  // The corner is round, so the sensor does lag.
      settled = std::max(
          settled, time(first) + std::min(sensor_lag * std::log(6 * rounding), 1.2 / curve.rate));
    while (first + least_readings <= span.last && time(first) < settled) ++first;
    return first;
  }

  /// Whether the log begins within this decay, so that there is no peak to keep away from.
  bool opens_log(Span span) const {
    if (span.first > span.size() / 4 + 1 || smooth_.upper[0] < smooth_.mean[span.first])
      return false;
    const Exponential curve = fit(part({0, span.last})).curve;
    double sum = 0;
    for (std::size_t k = 0; k <= span.first; ++k) {
      sum += (curve.at(time(k)) - run_->values[k]) / noise_.at(smooth_.mean[k]);
      if (sum > 2.5 * std::sqrt(static_cast<double>(k + 1))) return false;
    }
    return true;
  }

  /// The last reading of one rate and the first of another, if two fit far better than one.
  std::optional<Span> parting_in(Span span) const {
    constexpr std::size_t least = 4;
    const Series series = part(span);
    const std::size_t count = series.size();
    if (count < 2 * least + 2) return std::nullopt;
    const double whole = fit(series).squares;
    const double level = noise_.at(smooth_.mean[(span.first + span.last) / 2]);
    // A misfit under a hundredth of the fall, or a few ppm of CO2, is left to the interval.
    const double matters = static_cast<double>(count) *
                           std::pow(std::max(0.012 * fall_in(span), least_fall_ / 7) / level, 2);
    if (whole < matters) return std::nullopt;
    Piece best{.squares = whole};
    std::size_t second = 0;
    Span tried{least, count - least};
    for (std::size_t stride = count; stride > 1;) {
      stride = tried.size() / 10 + 1;
      for (std::size_t k = tried.first; k <= tried.last; k += stride) {
        const Piece early = fit(series.part(0, k - 1));
        const Piece late = fit(series.part(k, count - 1));
        if (early.squares + late.squares >= best.squares) continue;
        best = {{}, early.squares + late.squares, early.lagged + late.lagged};
        second = k;
      }
      tried = {std::max(least + stride, second) - stride, std::min(count - least, second + stride)};
    }
    const auto freedom = static_cast<double>(count - 6);
    const double needed =
        22 * (1 + 12 / freedom) * long_run_variance(best.squares, best.lagged, freedom);
    if (whole - best.squares < std::max(needed, matters)) return std::nullopt;
    const auto number = [&](std::size_t k) {
      return static_cast<std::size_t>(std::ranges::lower_bound(run_->times, series.times[k]) -
                                      run_->times.begin());
    };
    return Span{number(second - 2 - second / 20), number(second)};
  }

  /// Drops a few readings at either end that the others contradict.
  Span trimmed(Span span) const {
    if (span.size() > 20 * most_searched) return span;
    for (int round = 0; round < 4; ++round) {
      const double whole = fit(run_->part(span.first, span.last)).squares;
      Span best = span;
      double most = 1;
      for (const std::size_t count : {1U, 2U, 4U}) {
        if (span.size() < least_readings + 2 * count) break;
        for (const Span rest :
             {Span{span.first + count, span.last}, Span{span.first, span.last - count}}) {
          const Piece piece = fit(run_->part(rest.first, rest.last));
          const auto freedom = static_cast<double>(rest.size() - 3);
          const double needed = (9 + 3 * static_cast<double>(count)) * (1 + 12 / freedom) *
                                long_run_variance(piece.squares, piece.lagged, freedom);
          if (whole - piece.squares <= most * needed) continue;
          most = (whole - piece.squares) / needed;
          best = rest;
        }
      }
      if (most == 1) break;
      span = best;
    }
    return span;
  }

  void keep(Span span) {
    constexpr std::size_t least_followed = 20;
    const Exponential curve = fit(part(span)).curve;
    if (curve.excess <= 0) return;
    while (span.size() > least_followed &&
           curve.rate * (time(span.last) - time(span.first)) > followed_folds)
      --span.last;
    span = trimmed(span);
    if (fall_in(span) >= least_fall_)
      stretches_.found.push_back({run_->part(span.first, span.last)});
  }

  const Series* run_;
  Noise noise_;
  double least_fall_;
  Smoothed smooth_;
  Stretches stretches_;
};

}  // namespace

Stretches find_stretches(const Readings& readings, double least_fall,
                         const base::Progress& progress) {
  Stretches all;
  for (const Series& run : readings.runs) {
    Stretches own = StretchFinder(run, readings.noise, least_fall).find(progress);
    std::ranges::move(own.found, std::back_inserter(all.found));
    all.too_short += own.too_short;
  }
  return all;
}

}  // namespace airlens::decay
