#include "solvers/network/flow_laws.hpp"

#include <numbers>

#include "model/air_properties.hpp"

namespace airlens::network {
namespace {

/// Under this drop (Pa) a flow is taken as linear, or its slope would be infinite.
constexpr double least_drop = 1e-7;

/// The flow through a unit of area at 1 Pa.
double root_of(double density, const Densities& densities) {
  return std::sqrt(2 * density) / densities.reference;
}

Passing one_way(double net, double drop, double slope) {
  return {{.forward = std::max(net, 0.0), .backward = std::max(-net, 0.0), .drop = drop}, slope};
}

}  // namespace

Passing through_crack(double drop, double area, double exponent, const Densities& densities) {
  constexpr double rated_drop = 4;  // Pa
  const double size = std::hypot(drop, least_drop);
  const double per_pascal = area * root_of(drop > 0 ? densities.from : densities.to, densities) *
                            std::pow(size / rated_drop, exponent - 0.5) / std::sqrt(size);
  return one_way(per_pascal * drop, drop,
                 per_pascal * (1 + (exponent - 1) * std::pow(drop / size, 2)));
}

Passing through_opening(double drop, double area, double height, const Densities& densities) {
  const double half = model::gravity * (densities.from - densities.to) * height / 2;
  Passing passing = through_crack(drop, area, 0.5, densities);
  if (std::abs(half) > least_drop) {
    const double high = drop + std::abs(half);  // The drop runs straight between these two.
    const double low = drop - std::abs(half);
    const double a = std::sqrt(std::abs(high));
    const double b = std::sqrt(std::abs(low));
    const double forwards = area * root_of(densities.from, densities);
    const double backwards = area * root_of(densities.to, densities);
    if (high * low >= 0) {
      const double scale = drop > 0 ? forwards : backwards;
      passing = one_way(std::copysign(scale * 2 / 3 * (a * a + a * b + b * b) / (a + b), drop),
                        drop, scale / (a + b));
    } else {
      const double share = high / (high - low);  // Of the area that flows forwards.
      passing = {{.forward = forwards * 2 / 3 * a * share,
                  .backward = backwards * 2 / 3 * b * (1 - share),
                  .drop = drop,
                  .neutral = half > 0 ? share : 1 - share,
                  .forward_is_low = half > 0},
                 (forwards * a + backwards * b) / (high - low)};
    }
  }
  passing.flow.is_open = true;
  return passing;
}

Passing through_hatch(double drop, double area, double discharge, bool rises,
                      const Densities& densities) {
  constexpr double exchange_number = 0.055;
  constexpr double flooding_number = 0.19;
  Passing passing = through_crack(drop, area, 0.5, densities);
  passing.flow.is_open = true;
  const double heavier_above = (densities.to - densities.from) * (rises ? 1 : -1);
  if (heavier_above <= 0) return passing;
  const double diameter = std::sqrt(4 * area / (discharge * std::numbers::pi));
  const double scale =
      std::sqrt(model::gravity * heavier_above / densities.reference * std::pow(diameter, 5));
  const double exchange =
      exchange_number * std::max(scale - std::abs(passing.flow.net()) / flooding_number, 0.0);
  passing.flow.forward += exchange;
  passing.flow.backward += exchange;
  return passing;
}

Passing through_fan(double drop, std::span<const model::FanPoint> curve, bool blows_forwards) {
  const double sign = blows_forwards ? 1 : -1;
  const double against = -sign * drop;
  std::size_t k = 1;
  while (k + 1 < curve.size() && curve[k].pressure > against) ++k;
  const double slope =
      (curve[k].flow - curve[k - 1].flow) / (curve[k - 1].pressure - curve[k].pressure);
  return one_way(sign * (curve[k].flow + slope * (curve[k].pressure - against)), drop, slope);
}

double pressure_coefficient(Vec3 outward, Vec2 wind_direction) {
  constexpr double windward = 0.6;
  constexpr double on_a_roof = -0.5;
  if (std::abs(outward.z) > 0.5) return outward.z > 0 ? on_a_roof : 0;
  const double angle =
      std::acos(std::clamp(-dot(normalized(plan(outward)), normalized(wind_direction)), -1.0, 1.0));
  const double cosine = std::cos(angle / 2);
  return windward *
         std::log(1.248 - 0.703 * std::sin(angle / 2) - 1.175 * std::pow(std::sin(angle), 2) +
                  0.769 * cosine + 0.717 * cosine * cosine);
}

}  // namespace airlens::network
