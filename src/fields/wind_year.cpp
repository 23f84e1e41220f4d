#include "fields/wind_year.hpp"

namespace airlens::fields {
namespace {

constexpr std::array<std::string_view, 3> safety_classes{"safe", "in doubt", "unsafe"};

std::size_t safety_class(const WindExposure& place) {
  return place.counted.is_unsafe() ? 2 : place.at_worst.is_unsafe() ? 1 : 0;
}

}  // namespace

std::size_t WindRating::lawson_class() const {
  const auto is_passed = [&](double limit) { return model::passes_limit(comfort_speed, limit); };
  return static_cast<std::size_t>(std::ranges::count_if(model::lawson::speeds, is_passed));
}

std::size_t WindRating::nen_class() const {
  const auto is_reached = [&](double limit) { return model::reaches_limit(nuisance, limit); };
  return static_cast<std::size_t>(std::ranges::count_if(model::nen::shares, is_reached));
}

std::size_t WindRating::nen_danger() const {
  const auto [limited, dangerous] = model::nen::danger_shares;
  return model::reaches_limit(danger, dangerous) ? 2 : model::passes_limit(danger, limited) ? 1 : 0;
}

const std::array<WindScale, 4>& wind_scales() {
  static constexpr std::array<WindScale, 4> scales{{
      {"lawson", "Comfort by Lawson", model::lawson::classes,
       [](const WindExposure& place) { return place.counted.lawson_class(); }},
      {"lawson_safety", "Safety by Lawson", safety_classes, safety_class},
      {"nen8100", "Comfort by NEN 8100", model::nen::classes,
       [](const WindExposure& place) { return place.counted.nen_class(); }},
      {"nen8100_danger", "Danger by NEN 8100", model::nen::dangers,
       [](const WindExposure& place) { return place.counted.nen_danger(); }},
  }};
  return scales;
}

WindYear::AiredHours WindYear::AiredSpace::year() const {
  AiredHours sum;
  for (const AiredHours& month : months)
    sum = {sum.all + month.all, sum.enough + month.enough, sum.sure + month.sure};
  return sum;
}

std::vector<double> WindYear::areas(const WindScale& scale) const {
  std::vector<double> sums(scale.classes.size());
  for (const Place& place : ground) {
    if (place.cover == Cover::open) sums[scale.class_of(place.exposure)] += raster.square_area();
  }
  return sums;
}

double WindYear::area(Cover cover) const {
  return raster.square_area() *
         static_cast<double>(std::ranges::count(ground, cover, &Place::cover));
}

std::string WindYear::doubt() const {
  if (weather_doubt) return weather_doubt->cause;
  if (flow_doubt) return flow_doubt->cause;
  return is_coarse ? "the mesh is too coarse for the wind at head height" : "";
}

double WindYear::mean_speed() const {
  double sum = 0;
  for (const Sector& sector : sectors) sum += sector.hours() * sector.mean_speed;
  return sum / hours;
}

const WindYear::Sector& WindYear::prevailing() const {
  return *std::ranges::max_element(sectors, {}, &Sector::hours);
}

}  // namespace airlens::fields
