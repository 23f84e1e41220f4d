#include "analysis/inverse/posterior.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>

namespace airlens::inverse {
namespace {

using Eigen::ArrayXf;
using Eigen::MatrixXd;
using Eigen::MatrixXf;
using Eigen::VectorXd;

constexpr Eigen::Index block_size = 512;  // places, whose means then stay in the cache

/// A sensor's means with their errors made independent and of unit variance. All is in units of the
/// peak, which keeps the sums within the range of a float.
struct Whitened {
  Eigen::LLT<MatrixXd> factor;
  VectorXd excess;
  VectorXd slopes;
  VectorXd gauge;  ///< with a whitened vector, its sum under weights that favour high, sure means
};

Whitened whiten(const Observation& observation, const Levels& levels) {
  const auto count = std::ssize(observation.means);
  const std::vector<double> covariance = observation.covariance(levels);
  const std::vector<double> slopes = observation.slopes();
  std::vector<double> excess;
  std::ranges::transform(observation.means, std::back_inserter(excess), &Mean::excess);
  Whitened own;
  own.factor.compute(Eigen::Map<const MatrixXd>(covariance.data(), count, count) /
                     std::pow(levels.peak, 2));
  own.excess =
      own.factor.matrixL().solve(Eigen::Map<const VectorXd>(excess.data(), count) / levels.peak);
  own.slopes =
      own.factor.matrixL().solve(Eigen::Map<const VectorXd>(slopes.data(), count) / levels.peak);
  const double highest = std::max(std::ranges::max(excess), levels.resolution);
  VectorXd weights(count);
  for (std::size_t k = 0; k < excess.size(); ++k)
    weights[static_cast<Eigen::Index>(k)] = std::pow(std::max(excess[k], 0.0), 2) / highest *
                                            levels.peak / covariance[k * excess.size() + k];
  own.gauge = own.factor.matrixU() * weights;
  return own;
}

/// From an adjoint's lags to the whitened means of a unit leak that began at `start`.
MatrixXf weights_of(const Observation& observation, const Whitened& whitened,
                    const Response& adjoint, double start) {
  MatrixXd weights = MatrixXd::Zero(std::ssize(adjoint.lags), std::ssize(observation.means));
  Eigen::Index column = 0;
  for (const Mean& mean : observation.means) {
    const std::span own(weights.col(column++).data(), adjoint.lags.size());
    if (mean.times.empty()) own.back() = 1;
    for (const double time : mean.times)
      adjoint.weigh(time - start, 1 / static_cast<double>(mean.times.size()), own);
  }
  return whitened.factor.matrixL().solve(weights.transpose()).transpose().cast<float>();
}

/// For one start. With y the whitened excess and m that of a unit leak, the best rate is a / b, and
/// it lowers chi-squared by a^2 / b.
struct Sums {
  ArrayXf a;  ///< m . y at each place
  ArrayXf b;  ///< m . m
  /// The rate that gives the gauged sum of the means. The best one is too low where the shapes
  /// differ, since errors are shares of the readings (Peelle's puzzle).
  ArrayXf gauged_rates;
  double gauge_error = 0;      ///< of those, as a share
  double none = 0;             ///< y . y
  double log_determinant = 0;  ///< of the covariance, less what all starts share
};

// A start that is off by its spread moves all means along their slopes g. That is one more error,
// which all sensors share, and it is taken in by the formula of Sherman and Morrison.
Sums sums_for(const Evidence& evidence, std::span<const Whitened> whitened, const Start& start) {
  const auto places = std::ssize(evidence.adjoints.front()->last());
  Sums sums;
  sums.a.setZero(places);
  sums.b.setZero(places);
  ArrayXf mg = ArrayXf::Zero(places);
  ArrayXf mw = ArrayXf::Zero(places);
  double wy = 0;
  double ww = 0;
  double gg = 0;
  double gy = 0;
  MatrixXf m;
  for (std::size_t s = 0; s < whitened.size(); ++s) {
    const auto& [factor, y, g, w] = whitened[s];
    wy += w.dot(y);
    ww += w.squaredNorm();
    sums.none += y.squaredNorm();
    gg += g.squaredNorm();
    gy += g.dot(y);
    const MatrixXf weights =
        weights_of(evidence.observations[s], whitened[s], *evidence.adjoints[s], start.time);
    const Eigen::Map<const MatrixXf> values(evidence.adjoints[s]->values.data(), places,
                                            weights.rows());
    for (Eigen::Index first = 0; first < places; first += block_size) {
      const Eigen::Index rows = std::min(block_size, places - first);
      m.noalias() = values.middleRows(first, rows) * weights;
      for (Eigen::Index k = 0; k < m.cols(); ++k) {
        sums.a.segment(first, rows) += static_cast<float>(y[k]) * m.col(k).array();
        sums.b.segment(first, rows) += m.col(k).array().square();
        mw.segment(first, rows) += static_cast<float>(w[k]) * m.col(k).array();
        mg.segment(first, rows) += static_cast<float>(g[k]) * m.col(k).array();
      }
    }
  }
  wy = std::max(wy, 1e-9);
  sums.gauged_rates = static_cast<float>(wy) / mw.max(1e-20F);
  sums.gauge_error = std::min(std::sqrt(ww) / wy, 1.0);
  const double widening = 1 + start.spread * start.spread * gg;
  const double share = start.spread * start.spread / widening;
  sums.log_determinant = std::log(widening);
  sums.none -= share * gy * gy;
  sums.a = (sums.a - static_cast<float>(share * gy) * mg).max(0);  // A leak takes no gas away.
  sums.b = (sums.b - static_cast<float>(share) * mg.square()).max(1e-5F * sums.b + 1e-20F);
  return sums;
}

/// A leak at each place, all with one start. Rates are in units of the peak.
struct Hypotheses {
  Start start;
  double penalty = 0;  ///< minus twice the logarithm of what the start weighs
  ArrayXf rates;
  double rate_error = 0;  ///< as a share
  ArrayXf least_rates;
  ArrayXf widths;  ///< of the likelihood in the logarithm of the rate, and at most 1
  ArrayXf misfits;
  Eigen::Index place = 0;  ///< of the best

  double least_misfit() const { return misfits[place]; }
  double score() const { return least_misfit() + penalty; }
};

Hypotheses hypotheses_of(const Start& start, const Sums& sums, double most_rate) {
  Hypotheses own{.start = start, .penalty = sums.log_determinant - 2 * std::log(start.prior)};
  own.rates = sums.gauged_rates.min(static_cast<float>(most_rate));
  own.rate_error = sums.gauge_error;
  own.least_rates = sums.b.rsqrt();
  const ArrayXf best = (sums.a / sums.b).min(static_cast<float>(most_rate));
  own.widths = own.least_rates / best.max(own.least_rates);
  own.misfits = static_cast<float>(sums.none) - best * (2 * sums.a - best * sums.b);
  own.misfits.minCoeff(&own.place);
  return own;
}

Hypotheses hypotheses_for(const Evidence& evidence, std::span<const Whitened> whitened,
                          const Start& start) {
  return hypotheses_of(start, sums_for(evidence, whitened, start),
                       evidence.most_rate / evidence.levels.peak);
}

/// Tries all starts at a sample of the places, and gives a few that cover those which may matter.
std::vector<Start> likely_starts(Evidence evidence, std::span<const Whitened> whitened) {
  constexpr std::size_t stride = 7;
  constexpr std::size_t most_starts = 9;
  constexpr double unlikely = 16;  // of chi-squared, over the best
  if (evidence.starts.size() <= most_starts) return evidence.starts;
  for (auto& adjoint : evidence.adjoints)
    adjoint = std::make_shared<const Response>(adjoint->thinned(stride));
  std::vector<double> scores;
  scores.reserve(evidence.starts.size());
  for (const Start& start : evidence.starts)
    scores.push_back(hypotheses_for(evidence, whitened, start).score());
  const double bound = std::ranges::min(scores) + unlikely;
  std::vector<Start> exact;
  std::vector<Start> run;  // From the first that is likely to the last.
  std::size_t end = 0;
  for (std::size_t k = 0; k < scores.size(); ++k) {
    const Start& start = evidence.starts[k];
    if (start.spread == 0) {
      exact.push_back(start);
    } else if (end > 0 || scores[k] <= bound) {
      run.push_back(start);
      if (scores[k] <= bound) end = run.size();
    }
  }
  const std::size_t groups = std::min(end, most_starts);
  for (std::size_t group = 0; group < groups; ++group) {
    Start& joined = exact.emplace_back(Start{.prior = 0});
    for (std::size_t k = end * group / groups; k < end * (group + 1) / groups; ++k)
      joined = {joined.time + run[k].time * run[k].spread, joined.prior + run[k].prior,
                joined.spread + run[k].spread};
    joined.time /= joined.spread;
  }
  return exact;
}

/// The weighted mean and standard deviation of values that have errors of their own.
class Moments {
 public:
  void add(double weight, double value, double error) {
    if (weight <= 0) return;
    const double step = value - mean_;
    const double share = weight / (weight_ + weight);
    squares_ += weight_ * share * step * step + weight * error * error;
    mean_ += share * step;
    weight_ += weight;
  }
  bool is_empty() const { return weight_ == 0; }
  double mean() const { return mean_; }
  double spread() const { return std::sqrt(squares_ / weight_); }

 private:
  double weight_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// Sums over the starts, and sets the chances, the rates and their moments.
void marginalise(std::span<const Hypotheses> all, const Hypotheses& best, double inflation,
                 const Places& places, Posterior& posterior) {
  constexpr double negligible = 40;  // of chi-squared, over the best
  std::vector<Moments> log_rates(places.count());
  Moments start;
  const auto add_rate = [&](const Hypotheses& own, std::size_t place, double likelihood) {
    const auto i = static_cast<Eigen::Index>(place);
    const double weight = likelihood * own.widths[i];
    log_rates[place].add(weight, std::log(std::max(own.rates[i], 1e-30F)),
                         std::sqrt(inflation) * own.rate_error);
    return weight;
  };
  posterior.chances.resize(places.count());
  for (const Hypotheses& own : all) {
    for (std::size_t place = 0; place < places.count(); ++place) {
      const double excess =
          (own.misfits[static_cast<Eigen::Index>(place)] - best.least_misfit()) / inflation +
          own.penalty - best.penalty;
      if (excess > negligible) continue;
      const double weight = add_rate(own, place, std::exp(-excess / 2));
      posterior.chances[place] += weight;
      start.add(weight, own.start.time, own.start.spread);
    }
  }
  const double total = std::reduce(posterior.chances.begin(), posterior.chances.end());
  for (double& chance : posterior.chances) chance /= total;
  // Neither the leak nor the sensors are placed more closely than a cell. That counts for the rate
  // too, beside an outflow most of all.
  places.blur(posterior.chances);
  Moments log_rate;
  posterior.rates.resize(places.count());
  for (std::size_t place = 0; place < places.count(); ++place) {
    if (posterior.chances[place] <= 0) continue;
    if (log_rates[place].is_empty()) add_rate(best, place, 1);
    posterior.rates[place] = std::exp(log_rates[place].mean());
    log_rate.add(posterior.chances[place], log_rates[place].mean(), log_rates[place].spread());
  }
  posterior.log_rate = log_rate.mean();
  posterior.log_rate_spread = log_rate.spread();
  posterior.start = start.mean();
  posterior.start_spread = start.spread();
}

}  // namespace

Posterior weigh_places(const Evidence& evidence, const Places& places,
                       const base::Progress& progress) {
  const double peak = evidence.levels.peak;
  Posterior posterior;
  posterior.degrees_of_freedom = evidence.starts.size() > 1 ? -5 : -4;
  std::vector<Whitened> whitened;
  for (const Observation& observation : evidence.observations) {
    whitened.push_back(whiten(observation, evidence.levels));
    posterior.degrees_of_freedom += static_cast<double>(observation.means.size());
  }
  const std::vector<Start> starts = likely_starts(evidence, whitened);
  std::vector<Hypotheses> all;
  for (const Start& start : starts) {
    progress.report("search", static_cast<double>(all.size()) / static_cast<double>(starts.size()));
    all.push_back(hypotheses_for(evidence, whitened, start));
  }
  const Hypotheses& best = *std::ranges::min_element(all, {}, &Hypotheses::score);
  posterior.best = {static_cast<std::size_t>(best.place), peak * best.rates[best.place],
                    best.start.time, best.least_misfit(), 0};
  for (const Whitened& own : whitened) posterior.best.misfit_of_none += own.excess.squaredNorm();
  // Errors that prove larger than was thought widen the region; smaller ones do not narrow it.
  const double inflation =
      std::max(posterior.best.misfit / std::max(posterior.degrees_of_freedom, 2.0), 1.0);
  marginalise(all, best, inflation, places, posterior);
  posterior.log_rate += std::log(peak);
  for (double& rate : posterior.rates) rate *= peak;
  for (const float rate : all.back().least_rates) posterior.least_rates.push_back(peak * rate);
  progress.report("search", 1);
  return posterior;
}

double predicted_excess(const Response& adjoint, const BestFit& leak, std::optional<double> time) {
  if (!time) return leak.rate * adjoint.last()[leak.place];
  std::vector<double> weights(adjoint.lags.size());
  adjoint.weigh(*time - leak.start, leak.rate, weights);
  double excess = 0;
  for (std::size_t k = 0; k < weights.size(); ++k)
    excess += weights[k] * adjoint.values[k * adjoint.last().size() + leak.place];
  return excess;
}

}  // namespace airlens::inverse
