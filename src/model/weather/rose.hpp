// How often the wind at a mast blows from each sector, and how hard.
#pragma once

#include <span>

#include "model/weather/weather.hpp"

namespace airlens::weather {

/// The hours of one sector by their speed, which is over 0.
class Sector {
 public:
  struct Share {
    double speed = 0;  ///< m/s
    double hours = 0;
  };
  explicit Sector(std::vector<Share> shares);

  double hours() const { return hours_from_.front(); }
  double mean_speed() const { return mean_; }
  double top_speed() const { return speeds_.empty() ? 0 : speeds_.back(); }

  /// By count.
  double hours_over(double speed) const;

  /// By the Weibull distribution with the same mean and spread, whose tail goes on past the count.
  double fitted_hours_over(double speed) const;

 private:
  std::vector<double> speeds_;      ///< rising
  std::vector<double> hours_from_;  ///< at each of those or over it, and then 0
  double mean_ = 0;
  double shape_ = 1;
  double scale_ = 1;
};

struct Rose {
  std::vector<Sector> sectors;  ///< clockwise, the first centred on north
  double hours = 0;             ///< that have a speed, calm ones too
  double calm = 0;

  /// Of a sector's middle, degrees.
  double bearing(std::size_t sector) const {
    return 360 * static_cast<double>(sector) / static_cast<double>(sectors.size());
  }

  /// The sector with the most hours.
  std::size_t prevailing() const;
};

/// The degrees to which the station rounds its bearings; 1 if it seems not to.
double bearing_step(std::span<const Hour> hours);

/// An hour stands for all bearings that round to its own, and sectors share it by their overlap
/// with those. All sectors share one that has a speed and no bearing.
Rose make_rose(std::span<const Hour> hours, std::size_t sectors);

/// Those of December to February, and so on. One with no hours is left out.
std::vector<Rose> season_roses(std::span<const Hour> hours, std::size_t sectors);

/// Why the hours that `is_known` cannot stand for a year, as a clause; nothing if they can. `what`
/// names what they have.
std::optional<std::string> lack_of_year(std::span<const Hour> hours, bool (*is_known)(const Hour&),
                                        std::string_view what);

}  // namespace airlens::weather
