// A year of wind on a site: what people on foot feel, and the air that it gives to rooms.
#pragma once

#include "fields/soundness.hpp"
#include "model/wind_criteria.hpp"

namespace airlens::fields {

/// What the criteria ask of one place. Shares are of the hours that have a speed.
struct WindRating {
  double comfort_speed = 0;  ///< m/s: Lawson's speed that is exceeded for 5% of them
  double unsafe = 0;         ///< the share with Lawson's speed over 15 m/s
  double nuisance = 0;       ///< with the mean speed over 5 m/s, for NEN 8100
  double danger = 0;         ///< and over 15 m/s

  std::size_t lawson_class() const;
  bool is_unsafe() const { return model::passes_limit(unsafe, model::lawson::safety_share); }
  std::size_t nen_class() const;
  std::size_t nen_danger() const;
};

struct WindExposure {
  WindRating counted;
  double unsafe_fitted = 0;  ///< that share by Weibull distributions
  /// Within the model's error, by the count or those distributions, and Lawson's comfort in the
  /// windiest season.
  WindRating at_worst;
};

/// A scale of classes, the calmest first.
struct WindScale {
  std::string_view name;   ///< in files
  std::string_view title;  ///< for people
  std::span<const std::string_view> classes;
  std::size_t (*class_of)(const WindExposure&);

  std::string_view word_for(const WindExposure& place) const { return classes[class_of(place)]; }
};

/// Lawson's comfort and safety, and then those of NEN 8100.
const std::array<WindScale, 4>& wind_scales();

/// Squares on the ground in the site's frame, row by row from the least x and y.
struct GroundRaster {
  Vec2 corner;
  double spacing = 1;
  std::size_t columns = 0;
  std::size_t rows = 0;

  std::size_t count() const { return columns * rows; }
  double square_area() const { return spacing * spacing; }
  Vec2 centre(std::size_t square) const {
    const std::size_t row = square / columns;
    return corner + spacing * Vec2{static_cast<double>(square % columns) + 0.5,
                                   static_cast<double>(row) + 0.5};
  }
};

/// Whether a place has figures. Where directions differ, the last that applies holds.
enum class Cover : std::uint8_t {
  open,
  unresolved,  ///< air that the mesh leaves out
  beyond,      ///< the box of air
  built
};

struct WindYear {
  /// Of the rose, in m/s at the mast: each band ends at one, and the last has none.
  static constexpr std::array<double, 5> band_speeds{2, 4, 6, 8, 10};

  struct Sector {
    double bearing = 0;         ///< whence it blows, degrees clockwise from north
    double mean_speed = 0;      ///< at the mast
    std::vector<double> bands;  ///< hours
    bool converged = true;

    double hours() const { return std::accumulate(bands.begin(), bands.end(), 0.0); }
  };

  struct Place {
    Cover cover = Cover::open;
    WindExposure exposure;  ///< only if it is open
  };

  /// A probe where people are.
  struct Spot {
    std::string name;
    Vec3 at;
    std::optional<model::Activity> activity;  ///< its own
    Place place;
  };

  /// A probe, or an opening of a room.
  struct Tap {
    std::string name;
    bool is_probe = true;
    std::vector<double> coefficients;  ///< cp, for each sector
  };

  struct AiredHours {
    double all = 0;     ///< that have both wind and temperature
    double enough = 0;  ///< with at least the required outdoor air
    double sure = 0;    ///< that would pass the verdict on ventilation, with its margins
  };

  struct AiredSpace {
    std::string name;     ///< empty for the whole building
    double required = 0;  ///< m3/s; 0 if it has no rule, and then no hour is enough
    std::string source;   ///< of that, or why there is none
    double median = 0;    ///< m3/s of outdoor air
    double low = 0;       ///< which it has in 95% of the hours
    std::vector<AiredHours> months;

    AiredHours year() const;
  };

  std::string station;
  double hours = 0;  ///< that have a speed
  double calm_hours = 0;
  double site_factor = 1;  ///< from the mast's speed to the site's, at the wind's height
  double north = 0;        ///< degrees clockwise from the y axis
  model::Activity activity = model::Activity::strolling;
  double margin = 0;       ///< the share by which speeds may be higher
  bool is_coarse = false;  ///< the mesh is, so they may anywhere be that at the roofs
  std::vector<Sector> sectors;
  GroundRaster raster;
  std::vector<Place> ground;  ///< for each of its squares
  std::vector<Spot> spots;
  std::vector<Tap> taps;
  std::vector<AiredSpace> spaces;
  double indoor_temperature = 0;  ///< K, of spaces that give none

  std::optional<Caveat> weather_doubt;  ///< the hours cannot stand for a year's wind
  std::optional<Caveat> airing_doubt;   ///< nor for its airing
  std::optional<Caveat> flow_doubt;     ///< some direction cannot be relied on
  model::Warnings warnings;

  /// Of the open ground in each class, m2.
  std::vector<double> areas(const WindScale& scale) const;
  double area(Cover cover) const;

  /// Why its maps and classes cannot be relied on, as a clause; empty if they can.
  std::string doubt() const;

  /// At the mast, calm hours included.
  double mean_speed() const;
  const Sector& prevailing() const;
};

}  // namespace airlens::fields
