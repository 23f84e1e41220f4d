#include "app/holograms/shown_field.hpp"

#include "analysis/figures/figures.hpp"
#include "base/units.hpp"

namespace airlens::holograms {
namespace {

template <class Values>
ShownField field_of(std::string_view name, std::string_view unit, const mesh::Domain& domain,
                    const Values& values, double factor, Scale scale) {
  if (!scale.logarithmic && std::abs(scale.low) < 1e-6 * scale.high)
    scale.low = 0;  // Not "4.56e-13" in a legend.
  scale.high *= factor;
  scale.low = scale.high - factor * scale.low > 1e-6 * std::abs(scale.high) ? factor * scale.low
                                                                            : scale.high;
  return {.name = name,
          .unit = unit,
          .scale = scale,
          .identity = &values,
          .domain = &domain,
          .at = [&values, factor](const mesh::Location& where) {
            return factor * where.sample(values);
          }};
}

ShownField temperature_of(const fields::Result& result, bool blue_to_red) {
  const mesh::Field& kelvin = result.air->temperatures;
  const auto [low, high] = std::ranges::minmax(kelvin);
  return {.name = "Temperature",
          .unit = "\u00B0C",
          .scale = {low - base::freezing, high - base::freezing, false, blue_to_red},
          .as_spheres = false,
          .identity = &kelvin,
          .domain = &result.domain(),
          .at = [&kelvin](const mesh::Location& where) {
            return where.sample(kelvin) - base::freezing;
          }};
}

ShownField speed_of(const fields::Result& result, bool blue_to_red) {
  const std::vector<Vec3>& velocities = result.air->velocities;
  return {
      .name = "Air speed",
      .unit = "m/s",
      .scale = {0, result.air->max_speed, false, blue_to_red},
      .least_span = 0.01,
      .as_spheres = false,
      .identity = &velocities,
      .domain = &result.domain(),
      .at = [&velocities](const mesh::Location& where) { return norm(where.sample(velocities)); }};
}

template <class Values>
ShownField gas_of(const fields::Result& result, const Values& values, double time, Scale scale) {
  const std::optional<model::HazardLevels> hazards =
      result.figures ? result.figures->hazards
                     : model::hazard_levels(result.solved);  // A frame must not allocate.
  // Air that is all over a level still gets a bar that shows where that lies.
  if (hazards && scale.low > hazards->caution)
    scale.low = std::min(scale.low, result.solved.gas.background);
  // The wind thins a plume a hundredfold within a few metres.
  scale.logarithmic = !result.site->is_enclosed() && scale.high > 6 * scale.low;
  if (scale.logarithmic)
    scale.low = std::max(scale.low, std::min(scale.high / 300, hazards ? hazards->caution / 3 : 1));
  ShownField field =
      field_of(result.solved.gas.name, "ppm", result.domain(), values, 1 / base::ppm, scale);
  const bool is_clean = !(field.scale.high > field.scale.low) &&
                        scale.high <= (1 + 1e-6) * result.solved.gas.background &&
                        !(hazards && scale.high > hazards->caution);
  field.as_spheres = !is_clean;
  field.time = time;
  field.hazards = hazards;
  if (hazards && !scale.blue_to_red) {
    field.scale.levels = {hazards->caution / base::ppm, hazards->limit / base::ppm,
                          hazards->danger / base::ppm};
  }
  return field;
}

}  // namespace

std::optional<ShownField> shown_field(const fields::Result& result, double time, bool blue_to_red) {
  if (result.gas) {
    const auto frame = std::ranges::min_element(
        result.gas->frames, {}, [&](const fields::GasFrame& f) { return std::abs(f.time - time); });
    // A live gas may yet be flushed down to the supply's level.
    const double lowest =
        std::min(result.gas->lowest, result.unfinished ? result.solved.gas.background : 1);
    return gas_of(result, frame->concentration, frame->time,
                  {lowest, result.gas->highest, false, blue_to_red});
  }
  if (const auto& poisson = result.poisson) {
    return field_of("Solution u", "", *result.mesh, poisson->values, 1,
                    {poisson->lowest, poisson->highest, false, blue_to_red});
  }
  if (!result.air) return std::nullopt;
  if (!result.air->temperatures.empty()) return temperature_of(result, blue_to_red);
  if (!result.site->is_enclosed()) return speed_of(result, blue_to_red);
  if (!result.age) {
    if (!result.on_cells() || !result.air->moves()) return std::nullopt;
    return speed_of(result, blue_to_red);
  }
  ShownField age = field_of("Age of air", "min", result.domain(), result.age->seconds, 1.0 / 60,
                            {result.age->youngest, result.age->oldest, false, blue_to_red});
  age.as_spheres = false;
  return age;
}

std::optional<ShownField> named_field(const fields::Result& result, unsigned changes,
                                      bool blue_to_red) {
  const std::size_t turn = result.air ? changes % (result.air->named.size() + 1) : 0;
  if (turn == 0) return std::nullopt;
  const fields::NamedField& named = result.air->named[turn - 1];
  const auto [low, high] = std::ranges::minmax(named.values);
  ShownField field = field_of(named.label.title, named.label.unit, result.domain(), named.values, 1,
                              {low, high, false, blue_to_red});
  field.as_spheres = false;
  return field;
}

std::optional<ShownField> final_field(const fields::Result& result) {
  if (!result.gas) return shown_field(result, 0, false);
  const auto [low, high] = std::ranges::minmax(result.gas->concentration);
  return gas_of(result, result.gas->concentration, result.gas->frames.back().time,
                {low < 1e-6 * high ? 0 : low, high});
}

void SteadyScale::apply(ShownField& field) {
  constexpr double headroom = 0.3;
  Scale& scale = field.scale;
  if (name_ != field.name) {
    name_ = field.name;
    low_ = scale.low;
    high_ = std::max(scale.high, scale.low + field.least_span);
  }
  const double span = std::max(high_, scale.high) - std::min(low_, scale.low);
  if (scale.high > high_) high_ = scale.high + headroom * span;
  if (scale.low < low_ - 0.01 * span) low_ = scale.low - headroom * span;
  scale.low = low_;
  scale.high = high_;
}

}  // namespace airlens::holograms
