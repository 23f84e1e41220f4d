#include "report/shown_fields.hpp"

#include "base/units.hpp"
#include "report/html.hpp"

namespace airlens::report {
namespace {

ShownField gas_field(const fields::Result& result, const figures::Figures& figures) {
  const fields::GasHistory& gas = *result.gas;
  const std::string& name = result.solved.gas.name;
  return {.id = "gas",
          .heading = fmt::format("Where the {} goes", name),
          .name = name == "gas" ? "Gas" : name,
          .unit = concentration_unit(gas.highest),
          .domain = &result.domain(),
          .frames = gas.frames,
          .floor = fields::baseline_of(result.solved, *result.air),
          .limits = limit_lines(figures),
          .hazards = figures.hazards};
}

/// The frame with the highest concentration.
const fields::GasFrame& worst_frame(const fields::GasHistory& gas) {
  return *std::ranges::max_element(gas.frames, {}, [](const fields::GasFrame& frame) {
    return std::ranges::max(frame.concentration);
  });
}

/// A release that has mostly cleared by the end would otherwise be missing from a print.
std::optional<ShownField> peak_field(const fields::GasHistory& gas, ShownField field) {
  const fields::GasFrame& worst = worst_frame(gas);
  const auto rise = [&](const fields::GasFrame& frame) {
    return std::ranges::max(frame.concentration) - field.floor;
  };
  if (worst.time == gas.frames.front().time ||
      rise(worst) <= 1.5 * std::abs(rise(gas.frames.back())))
    return std::nullopt;
  field.id = "peak";
  field.heading = "The worst moment";
  field.frames = {&worst, 1};
  return field;
}

/// The node in the air with the highest value.
template <class Field>
Index peak_of(const mesh::Domain& domain, const Field& field) {
  std::optional<Index> best;
  for (Index node = 0; node < field.size(); ++node) {
    if ((!best || field[node] > field[*best]) && domain.is_live(node)) best = node;
  }
  return best.value_or(0);
}

}  // namespace

std::string LimitLine::text() const { return fmt::format("{}, {}", name, concentration(value)); }

std::vector<LimitLine> limit_lines(const figures::Figures& figures) {
  std::vector<LimitLine> lines;
  if (!figures.gas) return lines;
  if (const auto& excess = figures.gas->over_limit)
    lines.push_back({excess->limit.value, "Exposure limit", "limit"});
  if (const auto& excess = figures.gas->flammable)
    lines.push_back({excess->limit.value, "Lower flammable limit", "limit flammable"});
  return lines;
}

std::vector<ShownField> shown_fields(const fields::Result& result,
                                     const figures::Figures& figures) {
  const fields::Air& air = *result.air;
  const mesh::Domain* const domain = &result.domain();
  std::vector<ShownField> fields;
  if (air.model == model::FlowModel::network) return fields;
  if (result.gas) {
    fields.push_back(gas_field(result, figures));
    if (auto peak = peak_field(*result.gas, fields[0])) fields.push_back(std::move(*peak));
  } else if (result.age && result.site->is_enclosed()) {
    fields.push_back({"age", "Where the air is fresh, and where stale", "Age of air",
                      time_unit(result.age->oldest), domain, result.age->seconds});
  } else if (air.moves()) {
    mesh::Field speeds(air.velocities.size());
    std::ranges::transform(air.velocities, speeds.begin(), [](Vec3 v) { return norm(v); });
    fields.push_back({"speed", "How the air moves", "Speed", {"m/s"}, domain, std::move(speeds)});
  }
  if (!air.temperatures.empty()) {
    fields.push_back({.id = "temperature",
                      .heading = "How warm the air is",
                      .name = "Temperature",
                      .unit = {"\u00B0C", 1, -base::freezing},
                      .domain = domain,
                      .steady = air.temperatures});
  }
  for (const fields::NamedField& named : air.named) {
    if (named.label.name == "draught_rate")
      fields.push_back(
          {"draught", "Where it is draughty", "Draught rate", {"%"}, domain, named.values});
  }
  if (result.poisson) {
    fields.push_back({"poisson",
                      "The solution of Poisson's equation",
                      "Solution",
                      {},
                      &*result.mesh,
                      result.poisson->values});
  }
  return fields;
}

Focus focus_of(const fields::Result& result) {
  const model::Case& study = result.solved;
  const std::optional<model::Wind>& given = result.site->wind;
  const auto wind = given ? std::optional(normalized(given->velocity)) : std::nullopt;
  if (result.gas && !(study.sources.empty() && study.occupants.empty())) {
    const auto& values = worst_frame(*result.gas).concentration;
    return {plan(result.position_of(peak_of(result.domain(), values))), wind,
            "the highest concentration"};
  }
  if (result.air->supply > 0 && !result.air->vents.empty()) {
    const room::Patch& patch =
        std::ranges::max_element(result.air->vents, {}, &fields::PlacedVent::flow)->patch;
    const bool on_wall = std::abs(patch.surface.inward.z) < 1e-3;
    return {plan(patch.centre()),
            on_wall ? std::optional(plan(patch.surface.inward)) : std::nullopt,
            "the strongest inflow"};
  }
  if (result.poisson && !study.poisson->sources.empty()) {
    const auto strength = [](const model::PointValue& source) { return std::abs(source.value); };
    return {plan(std::ranges::max(study.poisson->sources, {}, strength).at), std::nullopt,
            "the strongest source"};
  }
  return {geometry::centroid(result.site->room.outline), wind,
          wind ? "the middle of the site" : "the middle of the room"};
}

}  // namespace airlens::report
