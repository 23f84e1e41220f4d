#include "holograms/shown_field.hpp"

#include "core/units.hpp"

namespace airlens::holograms {
namespace {

template <class Values>
ShownField field_of(std::string_view name, std::string_view unit, const mesh::Domain& domain,
                    const Values& values, double factor, Scale scale) {
  if (std::abs(scale.low) < 1e-6 * scale.high) scale.low = 0;  // Not "4.56e-13" in a legend.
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

ShownField temperature_of(const study::Result& result, bool blue_to_red) {
  const fem::Field& kelvin = result.air->temperatures;
  const auto [low, high] = std::ranges::minmax(kelvin);
  return {.name = "Temperature",
          .unit = "\u00B0C",
          .scale = {low - core::freezing, high - core::freezing, false, blue_to_red},
          .as_spheres = false,
          .identity = &kelvin,
          .domain = &result.domain(),
          .at = [&kelvin](const mesh::Location& where) {
            return where.sample(kelvin) - core::freezing;
          }};
}

ShownField speed_of(const study::Result& result, bool blue_to_red) {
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

Scale gas_scale(const study::Result& result, double low, double high, bool blue_to_red) {
  // The wind thins a plume a hundredfold within a few metres.
  const bool plume = result.solved.outdoors() != nullptr && high > 6 * low;
  return {plume ? std::max(low, high / 300) : low, high, plume, blue_to_red};
}

}  // namespace

std::optional<ShownField> shown_field(const study::Result& result, double time, bool blue_to_red) {
  if (result.gas) {
    const auto frame = std::ranges::min_element(
        result.gas->frames, {}, [&](const study::GasFrame& f) { return std::abs(f.time - time); });
    // A live gas may yet be flushed down to the supply's level.
    const double lowest =
        std::min(result.gas->lowest, result.unfinished ? result.solved.gas.background : 1);
    return field_of(result.solved.gas.name, "ppm", result.domain(), frame->concentration,
                    1 / core::ppm, gas_scale(result, lowest, result.gas->highest, blue_to_red));
  }
  if (const auto& poisson = result.poisson) {
    return field_of("Solution u", "", *result.mesh, poisson->values, 1,
                    {poisson->lowest, poisson->highest, false, blue_to_red});
  }
  if (!result.air) return std::nullopt;
  if (!result.air->temperatures.empty()) return temperature_of(result, blue_to_red);
  if (result.solved.outdoors() != nullptr) return speed_of(result, blue_to_red);
  if (!result.age) {
    if (!result.on_cells() || !result.air->moves()) return std::nullopt;
    return speed_of(result, blue_to_red);
  }
  ShownField age = field_of("Age of air", "min", result.domain(), result.age->seconds, 1.0 / 60,
                            {result.age->youngest, result.age->oldest, false, blue_to_red});
  age.as_spheres = false;
  return age;
}

std::optional<ShownField> final_field(const study::Result& result) {
  if (!result.gas) return shown_field(result, 0, false);
  const auto [low, high] = std::ranges::minmax(result.gas->concentration);
  return field_of(result.solved.gas.name, "ppm", result.domain(), result.gas->concentration,
                  1 / core::ppm, gas_scale(result, low < 1e-6 * high ? 0 : low, high, false));
}

}  // namespace airlens::holograms
