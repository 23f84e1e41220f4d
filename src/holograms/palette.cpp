#include "holograms/palette.hpp"

#include <algorithm>
#include <cmath>

#include <glm/gtc/color_space.hpp>
#include <glm/trigonometric.hpp>

namespace airlens::holograms {

Colour value_colour(double share) {
  // A path through Ottosson's Oklab space, in which equal steps look equally large.
  const double t = std::clamp(share, 0.0, 1.0);
  const double lightness = 0.44 + 0.49 * t;
  const double hue = glm::radians(292 - 190 * t);
  const double chroma = 0.105 + 0.27 * (t - 0.42) * (t - 0.42);
  const double a = chroma * std::cos(hue);
  const double b = chroma * std::sin(hue);
  const double l = std::pow(lightness + 0.39634 * a + 0.21580 * b, 3);
  const double m = std::pow(lightness - 0.10556 * a - 0.06385 * b, 3);
  const double s = std::pow(lightness - 0.08948 * a - 1.29149 * b, 3);
  const glm::dvec3 linear(4.07674 * l - 3.30771 * m + 0.23097 * s,
                          -1.26844 * l + 2.60976 * m - 0.34132 * s,
                          -0.00420 * l - 0.70342 * m + 1.70761 * s);
  const glm::dvec3 srgb = glm::convertLinearToSRGB(linear);
  const auto byte = [](double value) {
    return static_cast<std::uint8_t>(std::lround(255 * value));
  };
  return {byte(srgb.x), byte(srgb.y), byte(srgb.z)};
}

Colour Scale::colour(double share) const {
  if (!blue_to_red) return value_colour(share);
  const auto byte = [](double light) {
    return static_cast<std::uint8_t>(255 * std::sqrt(std::clamp(light, 0.03, 1.0)));
  };
  return {byte(2 * share - 1), byte(1 - std::abs(2 * share - 1)), byte(1 - 2 * share)};
}

double Scale::share(double value) const {
  if (!(high > low)) return 0.5;
  value = std::clamp(value, low, high);
  const double part =
      logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
  return std::isnan(part) ? 0 : part;  // It is cast to bands and bytes.
}

std::vector<double> Scale::ticks() const {
  if (!(high > low)) return {low};
  if (!std::isnormal(high - low)) return {};
  std::vector<double> ticks;
  const auto decade_of = [](double value) {
    return static_cast<int>(std::floor(std::log10(value)));
  };
  if (logarithmic) {
    for (int decade = decade_of(low); decade <= decade_of(high); ++decade) {
      for (const double lead : {1, 2, 5}) {
        const double tick = lead * std::pow(10, decade);
        if (tick >= low && tick <= high) ticks.push_back(tick);
      }
    }
    return ticks;
  }
  const double rough = (high - low) / 7;
  const double decade = std::pow(10, decade_of(rough));
  const double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
  const double first = std::ceil(low / step - 1e-6);
  for (int k = 0; k < 12 && (first + k) * step <= high; ++k) ticks.push_back((first + k) * step);
  return ticks;
}

}  // namespace airlens::holograms
