// The parts that need no solve, against brute force.
#include "analysis/siting/minimax.hpp"

#include "analysis/siting/node_curves.hpp"
#include "base/random.hpp"
#include "fields/curve.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using siting::never;

/// The misses, and the worst time of the rest.
using Merit = std::pair<std::size_t, double>;

Merit merit_of(const siting::TimeTable& table, std::span<const std::size_t> places) {
  Merit merit;
  for (const std::vector<double>& times : table.times) {
    double first = never;
    for (const std::size_t place : places) first = std::min(first, times[place]);
    merit = first == never ? Merit{merit.first + 1, merit.second}
                           : Merit{merit.first, std::max(merit.second, first)};
  }
  return merit;
}

Merit best_by_trying_all(const siting::TimeTable& table, std::vector<std::size_t> taken,
                         std::size_t more) {
  Merit best = merit_of(table, taken);
  const std::size_t from = taken.empty() ? 0 : taken.back() + 1;
  taken.push_back(0);
  for (std::size_t place = from; more > 0 && place < table.places.size(); ++place) {
    taken.back() = place;
    best = std::min(best, best_by_trying_all(table, taken, more - 1));
  }
  return best;
}

TEST_CASE("The minimax choice is the best of all choices, also where leaks must be missed") {
  base::Random random(3);
  std::size_t with_misses = 0;
  for (int trial = 0; trial < 300; ++trial) {
    siting::TimeTable table;
    table.places.resize(3 + random.below(14));
    table.times.resize(trial % 10 == 0 ? siting::max_leaks : 1 + random.below(12));
    const double silent = random.uniform(0, 0.8);
    for (std::vector<double>& times : table.times) {
      while (times.size() < table.places.size()) {
        const double time = random.uniform(0, 30);
        times.push_back(random.uniform() < silent ? never
                        : trial % 2 == 0          ? time
                                                  : std::floor(time));
      }
    }
    const std::size_t count = 1 + random.below(4);
    const siting::Minimax found = siting::minimax(table, count);
    CAPTURE(trial);
    REQUIRE(found.is_exact);
    REQUIRE(found.places.size() <= count);
    REQUIRE(merit_of(table, found.places) == Merit{found.misses, found.worst});
    REQUIRE(merit_of(table, found.places) == best_by_trying_all(table, {}, count));
    with_misses += found.misses > 0 ? 1 : 0;
  }
  CHECK(with_misses > 30);
  CHECK(with_misses < 270);
}

TEST_CASE(
    "Curves at the nodes give the crossings of all steps, between nodes and in a brief puff") {
  const auto field_at = [](double time) {
    return std::vector{3 * (1 - std::exp(-time / 40)), 5 * std::exp(-std::pow(time - 20, 2)),
                       time / 100 * (1.2 + std::sin(time)), 0.0};
  };
  siting::NodeCurves curves(4, 1);
  std::vector<double> times;
  for (int step = 0; step <= 2000; ++step) {
    times.push_back(0.05 * step);
    curves.add(times.back(), field_at(times.back()));
  }
  base::Random random(5);
  int crossed = 0;
  for (int trial = 0; trial < 200; ++trial) {
    mesh::Location where{{0, 1, 2, 3}};
    for (double& weight : where.weights) weight = std::pow(random.uniform(), 4);
    where.weights[random.below(4)] = 0;
    const double sum = std::reduce(where.weights.begin(), where.weights.end());
    for (double& weight : where.weights) weight /= sum;
    std::vector<double> values;
    values.reserve(times.size());
    for (const double time : times) values.push_back(where.sample(field_at(time)));
    const fields::Curve exact{times, values};
    constexpr double slack = 2 * siting::NodeCurves::tolerance;
    const double found = curves.first_over(where, 1);
    CHECK(found >= exact.crossing(1 - slack).reached_at.value_or(never));
    CHECK(found <= exact.crossing(1 + slack).reached_at.value_or(never));
    CHECK(curves.peak(where) == within(exact.peak(), 5 * slack));
    crossed += found == never ? 0 : 1;
  }
  CHECK(crossed > 50);
  CHECK(crossed < 200);
}

}  // namespace
}  // namespace airlens::testing
