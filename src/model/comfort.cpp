#include "model/comfort.hpp"

namespace airlens::model {

double predicted_mean_vote(double air, double radiant, double speed, const Comfort& person) {
  const double metabolism = 58.15 * person.activity;  // W/m2
  const double insulation = 0.155 * person.clothing;  // m2 K/W
  const double area = insulation <= 0.078 ? 1 + 1.29 * insulation : 1.05 + 0.645 * insulation;
  const double vapour = person.humidity * 1000 * std::exp(16.6536 - 4030.183 / (air + 235));  // Pa
  const auto dry_loss = [&](double clothes) {
    const double convection =
        std::max(2.38 * std::pow(std::abs(clothes - air), 0.25), 12.1 * std::sqrt(speed));
    return area * (3.96e-8 * (std::pow(clothes + 273, 4) - std::pow(radiant + 273, 4)) +
                   convection * (clothes - air));
  };
  // The clothes' temperature lies between the skin's and those of the surroundings.
  const double skin = 35.7 - 0.028 * metabolism;
  auto [low, high] = std::ranges::minmax({skin, air, radiant});
  while (high - low > 1e-4) {
    const double clothes = (low + high) / 2;
    (clothes + insulation * dry_loss(clothes) > skin ? high : low) = clothes;
  }
  const double by_skin =
      3.05e-3 * (5733 - 6.99 * metabolism - vapour) + 0.42 * std::max(metabolism - 58.15, 0.0);
  const double by_breath = metabolism * (1.7e-5 * (5867 - vapour) + 0.0014 * (34 - air));
  return (0.303 * std::exp(-0.036 * metabolism) + 0.028) *
         (metabolism - by_skin - by_breath - dry_loss(low));
}

double predicted_dissatisfied(double mean_vote) {
  const double square = mean_vote * mean_vote;
  return 100 - 95 * std::exp(-0.03353 * square * square - 0.2179 * square);
}

double draught_rate(double air, double speed, double intensity) {
  const double percent = std::clamp(100 * intensity, 10.0, 60.0);  // The range of the model.
  return std::clamp(
      (34 - air) * std::pow(std::max(speed - 0.05, 0.0), 0.62) * (0.37 * speed * percent + 3.14),
      0.0, 100.0);
}

ComfortLimits limits_of(ComfortCategory category) {
  constexpr std::array<ComfortLimits, 3> all{{{0.2, 10}, {0.5, 20}, {0.7, 30}}};
  return all[static_cast<std::size_t>(category)];
}

}  // namespace airlens::model
