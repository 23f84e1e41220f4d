#include "analysis/year/exposure.hpp"

namespace airlens::year {
namespace {

using HoursOver = double (weather::Sector::*)(double) const;

double share_over(const weather::Rose& rose, std::span<const double> ratios, double speed,
                  HoursOver hours_over = &weather::Sector::hours_over) {
  double hours = 0;
  for (std::size_t k = 0; k < ratios.size(); ++k) {
    if (ratios[k] > 0) hours += (rose.sectors[k].*hours_over)(speed / ratios[k] * (1 + 1e-9));
  }
  return hours / rose.hours;
}

double fitted_share_over(const weather::Rose& rose, std::span<const double> ratios, double speed) {
  const double share = share_over(rose, ratios, speed, &weather::Sector::fitted_hours_over);
  return share < 1e-12 ? 0 : share;
}

/// The least speed that is exceeded for no more than that share of the time, to 1 mm/s.
double speed_exceeded(const weather::Rose& rose, std::span<const double> ratios, double share) {
  double low = 0;
  double high = 0;
  for (std::size_t k = 0; k < ratios.size(); ++k)
    high = std::max(high, ratios[k] * rose.sectors[k].top_speed());
  while (high - low > 2e-4) {
    const double middle = (low + high) / 2;
    (share_over(rose, ratios, middle) > share * (1 + 1e-9) ? low : high) = middle;
  }
  return std::round(1000 * high) / 1000;
}

fields::WindRating rating_of(const weather::Rose& rose, const Ratios& ratios) {
  return {.comfort_speed = speed_exceeded(rose, ratios.felt, model::lawson::comfort_share),
          .unsafe = share_over(rose, ratios.felt, model::dangerous_speed),
          .nuisance = share_over(rose, ratios.mean, model::nen::nuisance_speed),
          .danger = share_over(rose, ratios.mean, model::dangerous_speed)};
}

}  // namespace

fields::WindExposure exposure_of(const weather::Rose& rose, std::span<const weather::Rose> seasons,
                                 const Ratios& found, const Ratios& highest) {
  using model::dangerous_speed;
  fields::WindRating worst = rating_of(rose, highest);
  for (const weather::Rose& season : seasons) {
    constexpr double share = model::lawson::comfort_share;
    if (share_over(season, highest.felt, worst.comfort_speed) > share)
      worst.comfort_speed =
          std::max(worst.comfort_speed, speed_exceeded(season, highest.felt, share));
  }
  worst.unsafe = std::max(worst.unsafe, fitted_share_over(rose, highest.felt, dangerous_speed));
  worst.danger = std::max(worst.danger, fitted_share_over(rose, highest.mean, dangerous_speed));
  return {rating_of(rose, found), fitted_share_over(rose, found.felt, dangerous_speed), worst};
}

}  // namespace airlens::year
