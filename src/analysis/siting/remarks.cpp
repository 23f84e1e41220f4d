#include "analysis/siting/remarks.hpp"

#include <fmt/ranges.h>

#include "base/text.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"
#include "solvers/grid_plan.hpp"

namespace airlens::siting {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string metres(double length) { return fmt::format("{:.2f} m", length); }

std::string describe_gas_volume(double volume) {
  return volume < 1 ? base::rounded(volume / base::litre, 2) + " L"
                    : base::rounded(volume, 2) + " m\u00B3";
}

std::string on_leaks(const Outcome& outcome) {
  const std::vector<Leak>& leaks = outcome.leaks();
  const auto scattered = static_cast<std::size_t>(
      std::ranges::count_if(leaks, [](const Leak& leak) { return !leak.number; }));
  std::vector<std::string> kinds;
  if (scattered < leaks.size()) kinds.emplace_back("the case's sources");
  if (const auto& asked = outcome.request.scattered) {
    kinds.push_back(fmt::format(
        "{} of {} L/min, spread {}. A leak between those, up to {} from the nearest, may take "
        "longer",
        counted(scattered, "leak"), base::rounded(60 * asked->rate / base::litre),
        asked->box ? "through the given box" : "through the room", metres(outcome.scatter_gap)));
  }
  const model::Case& study = outcome.room().solved;
  return fmt::format(
      "The leaks are {}. Each happens alone, in the flow that the room has {}, and is timed from "
      "its "
      "start. A weaker leak, or one elsewhere, may be missed.{}",
      fmt::join(kinds, " and "),
      study.flow.start == model::FlowStart::rest ? "from rest" : "already",
      model::follows_breath(study) && !study.occupants.empty()
          ? " The people's breath is left out of every time and level, since a leak may come when "
            "nobody is there. It only rules out the places where it would sound the alarm."
          : "");
}

std::string on_places(const Outcome& outcome) {
  const Allowed& allowed = outcome.request.allowed;
  std::vector<std::string_view> surfaces;
  if (allowed.walls) surfaces.emplace_back("a wall");
  if (allowed.ceiling) surfaces.emplace_back("the ceiling");
  if (allowed.floor) surfaces.emplace_back("the floor");
  std::string text = allowed.is_mounted() ? fmt::format("{} off {}", metres(mounting_gap),
                                                        base::alternatives(surfaces))
                                          : "anywhere in the air";
  if (allowed.lowest) text += fmt::format(", at least {} high", metres(*allowed.lowest));
  if (allowed.highest) text += fmt::format(", at most {} high", metres(*allowed.highest));
  if (allowed.stand_off > 0) text += fmt::format(", {} from any leak", metres(allowed.stand_off));
  return fmt::format("A detector may be {}. The choice is {} of {} places about {} apart, refined.",
                     text, outcome.is_exact ? "the best" : "a good one, not proven the best,",
                     outcome.candidates, metres(outcome.spacing));
}

std::string on_model(const Outcome& outcome) {
  const fields::Result& room = outcome.room();
  if (room.grid) {
    return fmt::format(
        "The flow is Navier-Stokes, on {}. It can be off by a factor of 1.4 in the gas at a point, "
        "and more within a cell of a leak; try a smaller mesh size.",
        solvers::describe_cells(*room.grid));
  }
  return fmt::format(
      "The flow is {}, on a mesh of {} m, with no jets, recirculation or buoyancy. It can be off "
      "by "
      "a factor of 2 or more in the gas at a point; confirm with --model navier-stokes.",
      model::flow_models[room.solved.flow.model], base::rounded(room.spacing()[0], 2));
}

}  // namespace

std::string describe_time(double seconds, const Outcome& outcome) {
  if (seconds != never) return base::describe_duration(seconds);
  return outcome.has_settled ? "never"
                             : "over " + base::describe_duration(outcome.survey->followed());
}

std::string headline(const Outcome& outcome) {
  const std::vector<Finding>& findings = outcome.findings;
  const std::string detectors = counted(outcome.places.size(), "detector");
  if (outcome.worst != never) {
    return fmt::format("With {}, {} within {}.", detectors,
                       findings.size() == 1
                           ? "the leak sounds the alarm"
                           : fmt::format("each of the {} leaks sounds the alarm", findings.size()),
                       base::describe_duration(outcome.worst));
  }
  return fmt::format(
      "NOT EVERY LEAK IS FOUND. With {}, no alarm sounds{} for {}.", detectors,
      outcome.has_settled ? "" : " within " + base::describe_duration(outcome.survey->followed()),
      findings.size() == 1
          ? "the leak"
          : fmt::format("{} of the {} leaks", std::ranges::count(findings, never, &Finding::time),
                        findings.size()));
}

std::string describe_place(Vec3 place, const Outcome& outcome) {
  const room::Room& room = outcome.room().site->room;
  const auto distance = [&](const Leak& leak) { return norm(leak.source.at - place); };
  const Leak& nearest = *std::ranges::min_element(outcome.leaks(), {}, distance);
  const double height = place.z - room.floor_z;
  return fmt::format("{}, {} from {}",
                     room.height - height < std::min(height, 0.5)
                         ? metres(room.height - height) + " under the ceiling"
                         : metres(height) + " above the floor",
                     metres(distance(nearest)), nearest.tag);
}

std::string describe_released(const Harm& harm, const Outcome& outcome) {
  std::string volume = describe_gas_volume(harm.released);
  const std::optional<double> density = model::gas_density(outcome.room().solved);
  if (!density) return volume;
  const double mass = *density * harm.released;
  return fmt::format(
      "{} ({})", volume,
      mass < 1 ? base::rounded(1000 * mass, 2) + " g" : base::rounded(mass, 2) + " kg");
}

std::string describe_harm(const Harm& harm) {
  std::vector<std::string> parts;
  if (!harm.is_cloud_negligible)
    parts.push_back("a flammable cloud of " + describe_gas_volume(harm.cloud->volume));
  if (harm.exposure_time != never)
    parts.push_back("the exposure limit after " + base::describe_duration(harm.exposure_time));
  if (harm.oxygen_time != never)
    parts.push_back("the oxygen limit after " + base::describe_duration(harm.oxygen_time));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::vector<NamedTime> comparisons_of(const Outcome& outcome) {
  std::vector<NamedTime> rows;
  const std::size_t count = outcome.places.size();
  for (std::size_t few = 1; few <= count; ++few)
    rows.emplace_back(counted(few, "detector") + ", placed best", outcome.worst_by_count[few - 1]);
  rows.emplace_back("an even spacing, at the best of three heights", outcome.even.worst);
  rows.emplace_back(fmt::format("the best of {} random placements", random_trials),
                    outcome.random.worst);
  if (const std::size_t own = outcome.probes.places.size(); own > 0)
    rows.emplace_back("the case's " + counted(own, "probe"), outcome.probes.worst);
  return rows;
}

std::vector<NamedTime> mishaps_of(const Outcome& outcome) {
  if (outcome.worst == never) return {};
  const Margins& margins = outcome.margins;
  const std::string offset = base::rounded(outcome.request.offset) + " m";
  std::vector<NamedTime> rows;
  rows.emplace_back(fmt::format("each detector is {} out of place", offset),
                    margins.detectors_moved);
  rows.emplace_back(
      fmt::format("{} is {} out of place", outcome.leaks()[margins.moved_leak].tag, offset),
      margins.leak_moved);
  if (margins.remote_place)
    rows.emplace_back(
        fmt::format("a leak is at {}, far from all", base::describe(*margins.remote_place)),
        margins.remote_leak);
  rows.emplace_back("half as much gas reaches the detectors", margins.half_the_gas);
  if (outcome.places.size() > 1)
    rows.emplace_back("any one detector has failed", margins.one_failed);
  return rows;
}

std::vector<std::string> assumptions_of(const Outcome& outcome) {
  const double response = outcome.request.response;
  return {fmt::format("The alarm sounds at {} of {} ({}).",
                      base::describe_concentration(outcome.alarm.value),
                      outcome.room().solved.gas.name, outcome.alarm.source),
          on_leaks(outcome),
          response > 0
              ? fmt::format("A sensor takes {} to show 90% of a step, which is in the times.",
                            base::describe_duration(response))
              : "A sensor's own response time comes on top; --response takes it in.",
          on_places(outcome), on_model(outcome)};
}

}  // namespace airlens::siting
