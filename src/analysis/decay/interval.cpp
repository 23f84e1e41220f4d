#include "analysis/decay/interval.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/tools/toms748_solve.hpp>

namespace airlens::decay {
namespace {

using StudentsT = boost::math::students_t_distribution<
    double, boost::math::policies::policy<boost::math::policies::promote_double<false>>>;

/// Kinds of noise with their prior weights. The wander's time is in steps of the log.
constexpr auto noise_exponents =
    std::to_array<std::array<double, 2>>({{0, 0.5}, {0.5, 0.2}, {1, 0.3}});
constexpr double wander_prior = 0.6;  // Of them all; white noise has the rest.

constexpr auto wanders = std::to_array<Wander>({{0.3, 2},
                                                {0.3, 6},
                                                {0.3, 20},
                                                {0.65, 2},
                                                {0.65, 6},
                                                {0.65, 20},
                                                {0.95, 1},
                                                {0.95, 3},
                                                {0.9, 8},
                                                {0.9, 25},
                                                {0.99, 10},
                                                {0.98, 40},
                                                {0.999, 60}});

constexpr double clock_accuracy = 1e-4;  // Of a logger, and so the best that a rate can have.

struct Kind {
  std::vector<double> deviations;
  Wander wander;
  double weight = 0;
};

struct Kinds {
  std::vector<Kind> likely;  ///< the likeliest first
  double rate = 0;           ///< by ordinary least squares
};

/// Few readings cannot rule a wander out, and its full weight would only pad their interval.
double chance_of_wander(const Series& series, double evidence) {
  const double prior =
      wander_prior * std::min(1.0, std::pow(static_cast<double>(series.size()) / 80, 1.3));
  const double odds = prior / (1 - prior) * std::exp(std::clamp(evidence, -0.5, 6.0));
  return odds / (1 + odds);
}

Kinds weigh_kinds(const Series& series, const Background& background, double wandering) {
  const std::vector<double> even(series.size(), 1);
  const Exponential pilot = LeastSquares(series, even, {}, background).best().curve;
  const double step = logs::usual_step(series.times);
  const double floor = 0.02 * std::max(std::abs(pilot.at(pilot.start)), 1e-12);
  std::vector<Kind> kinds;
  for (const auto& [exponent, prior] : noise_exponents) {
    std::vector<double> deviations(series.size());
    for (std::size_t k = 0; k < series.size(); ++k)
      deviations[k] = std::pow(std::max(pilot.at(series.times[k]) / floor, 1.0), exponent);
    const auto add = [&](Wander wander, double weight) {
      const double evidence =
          LeastSquares(series, deviations, wander, background).evidence(pilot.rate);
      kinds.push_back({deviations, wander, std::log(weight) + evidence});
    };
    add({}, prior * (1 - wandering));
    for (const Wander& wander : wanders)
      add({wander.share, wander.time * step}, prior * wandering / wanders.size());
  }
  std::ranges::stable_sort(kinds, std::greater{}, &Kind::weight);
  const double most = kinds[0].weight;
  for (Kind& kind : kinds) kind.weight = std::exp(kind.weight - most);
  std::erase_if(kinds, [](const Kind& kind) { return kind.weight < 0.005; });
  double sum = 0;
  for (const Kind& kind : kinds) sum += kind.weight;
  for (Kind& kind : kinds) kind.weight /= sum;
  return {std::move(kinds), pilot.rate};
}

/// The area under the signed root of the rise in the sum of squares.
double tail_area(double squares, double least, double degrees_of_freedom, bool is_above) {
  const double root = std::sqrt(std::max(0.0, squares / least - 1) * degrees_of_freedom);
  return cdf(StudentsT(degrees_of_freedom), is_above ? root : -root);
}

}  // namespace

double wander_evidence(const Series& series, double floor) {
  double white = 0.005;  // The weight under which a kind is dropped.
  double wandering = white;
  for (const Kind& kind : weigh_kinds(series, {.floor = floor}, 0.5).likely)
    (kind.wander.share > 0 ? wandering : white) += kind.weight;
  return std::log(wandering / white);
}

Estimate estimate_rate(const Series& series, const Background& background, double evidence) {
  const Kinds kinds = weigh_kinds(series, background, chance_of_wander(series, evidence));
  std::vector<LeastSquares> problems;
  std::vector<LeastSquares::Fit> fits;
  for (const Kind& kind : kinds.likely) {
    problems.emplace_back(series, kind.deviations, kind.wander, background);
    fits.push_back(problems.back().best_near(kinds.rate));
  }
  const auto area_under = [&](double log_rate) {
    const double rate = std::exp(log_rate);
    double area = 0;
    for (std::size_t k = 0; k < fits.size(); ++k) {
      area += kinds.likely[k].weight * tail_area(problems[k].at(rate).squares, fits[k].squares,
                                                 problems[k].degrees_of_freedom(),
                                                 rate > fits[k].curve.rate);
    }
    return area;
  };
  const double least = std::log(problems[0].least_rate());
  const double greatest = std::log(problems[0].greatest_rate());
  const auto quantile = [&](double area) {
    const auto miss = [&](double log_rate) { return area_under(log_rate) - area; };
    double near = std::log(fits[0].curve.rate);
    double near_miss = miss(near);
    for (double stride = near_miss < 0 ? 0.02 : -0.02;; stride *= 3) {
      double far = std::clamp(near + stride, least, greatest);
      double far_miss = miss(far);
      if ((far_miss < 0) != (near_miss < 0)) {
        if (far < near) {
          std::swap(far, near);
          std::swap(far_miss, near_miss);
        }
        std::uintmax_t tries = 40;
        const auto [low, high] = boost::math::tools::toms748_solve(
            miss, near, far, near_miss, far_miss, [](double a, double b) { return b - a < 1e-6; },
            tries);
        return area > 0.5 ? high : low;
      }
      if (far == least || far == greatest) return far;
      near = far;
      near_miss = far_miss;
    }
  };
  const double middle = quantile(0.5);
  const double low = std::min(quantile(0.025), middle - clock_accuracy);
  const double high = std::max(quantile(0.975), middle + clock_accuracy);
  return {problems[0].at(std::exp(middle)).curve,
          {low <= least ? 0 : std::exp(low), std::exp(high)},
          high < greatest};
}

double chance_of_background(const Series& series, double level, double floor, double evidence) {
  const Background free{.floor = std::min(floor, level)};
  const Kinds kinds = weigh_kinds(series, free, chance_of_wander(series, evidence));
  double area = 0;
  for (const Kind& kind : kinds.likely) {
    const LeastSquares problem(series, kind.deviations, kind.wander, free);
    const LeastSquares::Fit fit = problem.best_near(kinds.rate);
    const LeastSquares::Fit held =
        LeastSquares(series, kind.deviations, kind.wander, {.given = level}).best_near(kinds.rate);
    area += kind.weight * tail_area(held.squares, fit.squares, problem.degrees_of_freedom(),
                                    level > fit.curve.background);
  }
  return 2 * std::min(area, 1 - area);
}

double student_factor(double degrees_of_freedom) {
  return quantile(StudentsT(degrees_of_freedom), 0.975);
}

}  // namespace airlens::decay
