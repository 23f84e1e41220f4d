#include "fields/catalogue.hpp"

#include "base/units.hpp"

namespace airlens::fields {

bool Label::is_plain() const {
  constexpr std::size_t max_bytes = 64;
  const auto is_text = [](std::string_view text) {
    return text.size() <= max_bytes &&
           std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
  };
  return is_text(name) && is_text(title) && is_text(unit) && !name.empty() &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos;
}

bool NamedTable::is_whole() const {
  return label.is_plain() && std::ranges::all_of(columns, &Label::is_plain) &&
         std::ranges::all_of(rows, [&](const Row& row) {
           return row.values.size() == columns.size() &&
                  std::ranges::all_of(row.values, [](double v) { return std::isfinite(v); });
         });
}

std::vector<FieldView> fields_of(const Result& result) {
  using Probed = FieldView::Probed;
  const Air& air = *result.air;
  const mesh::Domain* on = &result.domain();
  std::vector<FieldView> all{
      {.name = "velocity_m_s", .on = on, .vectors = air.velocities, .magnitude = "speed_m_s"}};
  if (!air.flow.potential.empty()) {
    all.push_back({.name = "potential_m2_s",
                   .on = on,
                   .scalars = air.flow.potential,
                   .probed = Probed::never});
  }
  if (result.age) {
    all.push_back({.name = "age_s",
                   .on = on,
                   .scalars = result.age->seconds,
                   .probed = Probed::where_supplied});
  }
  if (!air.temperatures.empty()) {
    all.push_back(
        {.name = "temperature_c", .on = on, .scalars = air.temperatures, .zero = base::freezing});
  }
  if (result.poisson)
    all.push_back({.name = "poisson", .on = &*result.mesh, .scalars = result.poisson->values});
  for (const auto& [label, values] : air.named)
    all.push_back({.name = label.name, .on = on, .scalars = values, .label = &label});
  return all;
}

std::vector<Sample> sample_fields(const Result& result, Vec3 at) {
  using Probed = FieldView::Probed;
  const mesh::Location in_air = result.domain().locate(at);
  std::vector<Sample> samples;
  for (const FieldView& field : fields_of(result)) {
    if (field.probed == Probed::never ||
        (field.probed == Probed::where_supplied && !result.air->reaches(in_air)))
      continue;
    const mesh::Location where = field.on == &result.domain() ? in_air : field.on->locate(at);
    const Vec3 vector = field.is_vector() ? where.sample(field.vectors) : Vec3{};
    samples.push_back({field,
                       field.is_vector() ? norm(vector) : where.sample(field.scalars) - field.zero,
                       vector});
  }
  return samples;
}

}  // namespace airlens::fields
