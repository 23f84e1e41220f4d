#include "model/weather/rose.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "model/weather/epw.hpp"

namespace airlens::weather {
namespace {

/// Nearly all bearings lie on its multiples, and most of those occur.
bool is_bearing_step(std::span<const Hour> hours, double step) {
  std::set<long> seen;
  double all = 0;
  double on_step = 0;
  for (const Hour& hour : hours) {
    if (!hour.bearing) continue;
    ++all;
    if (std::abs(std::remainder(*hour.bearing, step)) > 0.51) continue;  // 22.5 may be 22 or 23.
    ++on_step;
    seen.insert(std::lround(*hour.bearing / step) % std::lround(360 / step));
  }
  return on_step >= 0.8 * all && static_cast<double>(seen.size()) > 0.75 * 360 / step;
}

}  // namespace

Sector::Sector(std::vector<Share> shares) {
  std::ranges::sort(shares, {}, &Share::speed);
  double squares = 0;
  for (const auto& [speed, hours] : shares) {
    if (speeds_.empty() || speeds_.back() != speed) {
      speeds_.push_back(speed);
      hours_from_.push_back(0);
    }
    hours_from_.back() += hours;
    mean_ += hours * speed;
    squares += hours * speed * speed;
  }
  hours_from_.push_back(0);
  for (std::size_t k = speeds_.size(); k-- > 0;) hours_from_[k] += hours_from_[k + 1];
  if (speeds_.empty()) return;
  mean_ /= hours();
  // The empirical method of Justus: the shape from the coefficient of variation.
  const double variation = std::sqrt(std::max(squares / hours() / (mean_ * mean_) - 1, 1e-12));
  shape_ = std::clamp(std::pow(variation, -1.086), 1.0, 50.0);
  scale_ = mean_ / std::tgamma(1 + 1 / shape_);
}

double Sector::hours_over(double speed) const {
  return hours_from_.begin()[std::ranges::upper_bound(speeds_, speed) - speeds_.begin()];
}

double Sector::fitted_hours_over(double speed) const {
  return hours() * std::exp(-std::pow(speed / scale_, shape_));
}

std::size_t Rose::prevailing() const {
  return static_cast<std::size_t>(std::ranges::max_element(sectors, {}, &Sector::hours) -
                                  sectors.begin());
}

double bearing_step(std::span<const Hour> hours) {
  for (const double step : {45.0, 30.0, 22.5, 10.0, 5.0}) {
    if (is_bearing_step(hours, step)) return step;
  }
  return 1;
}

Rose make_rose(std::span<const Hour> hours, std::size_t sectors) {
  const double step = bearing_step(hours);
  const double width = 360 / static_cast<double>(sectors);
  const auto share_of = [&](const Hour& hour, std::size_t sector) {
    if (!hour.bearing) return width / 360;
    const double off = std::remainder(*hour.bearing - width * static_cast<double>(sector), 360);
    return (std::min(off + step / 2, width / 2) - std::max(off - step / 2, -width / 2)) / step;
  };
  Rose rose;
  std::vector<std::vector<Sector::Share>> shares(sectors);
  for (const Hour& hour : hours) {
    if (!hour.speed) continue;
    ++rose.hours;
    if (hour.is_calm()) ++rose.calm;
    for (std::size_t sector = 0; sector < sectors && !hour.is_calm(); ++sector) {
      if (const double share = share_of(hour, sector); share > 1e-9)
        shares[sector].push_back({*hour.speed, share});
    }
  }
  rose.sectors.reserve(sectors);
  for (std::vector<Sector::Share>& own : shares) rose.sectors.emplace_back(std::move(own));
  return rose;
}

std::vector<Rose> season_roses(std::span<const Hour> hours, std::size_t sectors) {
  std::array<std::vector<Hour>, 4> seasons;
  for (const Hour& hour : hours) seasons[(hour.month + 1) % 12 / 3].push_back(hour);
  std::vector<Rose> roses;
  for (const std::vector<Hour>& season : seasons) {
    if (Rose rose = make_rose(season, sectors); rose.hours > 0) roses.push_back(std::move(rose));
  }
  return roses;
}

std::optional<std::string> lack_of_year(std::span<const Hour> hours, bool (*is_known)(const Hour&),
                                        std::string_view what) {
  constexpr double least_of_year = 0.95;
  constexpr double least_of_month = 0.7;  // beside the fullest
  std::array<double, 12> fullness{};
  double known = 0;
  for (const Hour& hour : hours) {
    if (!is_known(hour)) continue;
    ++known;
    fullness[hour.month] += 1.0 / (24 * month_days[hour.month]);
  }
  const double span = std::max(hours_in_year, static_cast<double>(hours.size()));
  if (known < least_of_year * span)
    return fmt::format("the weather file has {} for only {} of {} hours", what, known, span);
  const auto [least, most] = std::ranges::minmax_element(fullness);
  if (*least >= least_of_month * *most) return std::nullopt;
  return fmt::format("the weather file has {} for much less of {} than of {}", what,
                     month_names.begin()[least - fullness.begin()],
                     month_names.begin()[most - fullness.begin()]);
}

}  // namespace airlens::weather
