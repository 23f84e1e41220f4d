#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"
#include "model/links.hpp"

namespace airlens::verdict {
namespace {

using base::rounded;
using fields::BuildingResult;

constexpr double most_door_force = 133;  // N
/// As a factor: that of a quarter more or less leakage than the case gives.
constexpr double pressure_error = 1.5;

/// A link at the moment when it is worst.
struct Strain {
  double value = 0;
  const model::Link* link = nullptr;
  const fields::Spell* spell = nullptr;

  std::string where() const {
    return base::in_quotes(link->name) +
           (spell->begin > 0 ? " from " + base::describe_duration(spell->begin) : "");
  }
};

Doubt doubt_of_seal() {
  return {"nothing leaks from the space, so the least imbalance of its fans sets its pressure",
          "give its door a `gap`, or add a [[crack]]"};
}

/// A space beside it, with which it may have no link.
std::optional<std::size_t> unheld_neighbour(const BuildingResult& result, std::size_t space,
                                            double wanted) {
  const auto [low, high] = result.plan.boxes[space];
  for (std::size_t other = 0; other < result.plan.size(); ++other) {
    const room::Box& box = result.plan.boxes[other];
    std::array gaps{std::max(box.low.x - high.x, low.x - box.high.x),
                    std::max(box.low.y - high.y, low.y - box.high.y),
                    std::max(box.low.z - high.z, low.z - box.high.z)};
    std::ranges::sort(gaps);
    if (other == space || gaps[2] > model::thickest_wall || gaps[1] > -0.1) continue;
    if (std::ranges::any_of(result.spells, [&](const fields::Spell& spell) {
          return !spell.is_sealed[other] &&
                 (spell.pressures[space] - spell.pressures[other]) / wanted < 1;
        }))
      return other;
  }
  return std::nullopt;
}

std::optional<Verdict> judge_containment(const BuildingResult& result, std::size_t space,
                                         Verdict verdict) {
  const std::optional<double> wanted = result.plan.study.spaces[space].containment;
  if (!wanted) return std::nullopt;
  const double sign = *wanted > 0 ? 1 : -1;
  const std::string_view side = sign > 0 ? "over" : "under";
  verdict.comparison = {std::nullopt, std::abs(*wanted), "Pa", std::string(model::own_source)};
  Strain least{geometry::Bounds::unbounded};
  bool is_known = true;
  for (const fields::Spell& spell : result.spells) {
    for (const std::size_t k : result.plan.contents[space].links) {
      const model::Link& link = result.plan.links[k];
      if (link.kind == model::LinkKind::vent && !spell.links[k].is_open) continue;
      const fields::LinkFlow& flow = spell.links[k];
      const double outwards = link.from == space ? sign : -sign;
      const bool turns = flow.forward > 0 && flow.backward > 0;  // At some height it holds nothing.
      const double held = turns ? std::min(outwards * flow.drop, 0.0) : outwards * flow.drop;
      const bool knows = result.knows_drop(spell, k);
      is_known = is_known && knows;
      if (knows && held < least.value) least = {held, &link, &spell};
    }
  }
  if (least.link == nullptr) return unknown(verdict, doubt_of_seal());
  verdict.comparison->value = least.value;
  const std::string found = fmt::format(
      "across {} the space is {} Pa {} its neighbour, and must be {} Pa {}", least.where(),
      rounded(std::abs(least.value), 2), (least.value >= 0) == (sign > 0) ? "over" : "under",
      rounded(std::abs(*wanted)), side);
  if (least.value < std::abs(*wanted)) return decided(verdict, State::fail, found);
  if (!is_known) return unknown(verdict, doubt_of_seal());
  if (const auto other = unheld_neighbour(result, space, *wanted)) {
    return unknown(verdict,
                   {fmt::format("it does not hold its pressure against {}, and no wall is tight",
                                base::in_quotes(result.plan.name(*other))),
                    "add a [[crack]] between them"});
  }
  if (least.value < pressure_error * std::abs(*wanted)) {
    return unknown(verdict, {found + ", which a quarter more leakage would undo",
                             "widen the difference between its fans, or measure it"});
  }
  return decided(verdict, State::pass,
                 found + "; leaks that the case does not give would lower that");
}

std::optional<Verdict> judge_doors(const BuildingResult& result, std::size_t space,
                                   Verdict verdict) {
  Strain most{-1};
  double possible = 0;
  bool is_known = true;
  for (const fields::Spell& spell : result.spells) {
    const std::vector<std::size_t>& links = result.plan.contents[space].links;
    const bool has_fan = std::ranges::any_of(links, [&](std::size_t k) {
      return result.plan.links[k].kind == model::LinkKind::vent && spell.links[k].net() != 0;
    });
    for (const std::size_t k : links) {
      const model::Link& link = result.plan.links[k];
      if (!link.is_walked || spell.links[k].is_open) continue;
      if (!result.knows_drop(spell, k)) {
        is_known = is_known && !(has_fan && spell.is_sealed[space]);
        continue;
      }
      const model::Door& door = result.plan.study.doors[link.item];
      const double force = fields::door_force(link, door, spell.links[k].drop);
      if (force > most.value) most = {force, &link, &spell};
      possible =
          std::max(possible, fields::door_force(link, door, pressure_error * spell.links[k].drop));
    }
  }
  if (most.link == nullptr)
    return is_known ? std::nullopt : std::optional(unknown(verdict, doubt_of_seal()));
  verdict.comparison = {most.value, most_door_force, "N",
                        "NFPA 101, 7.2.1.4.5: 133 N to set a door in motion"};
  const std::string found = fmt::format("it takes {} N to open {}, and {} N is the most allowed",
                                        rounded(most.value), most.where(), most_door_force);
  if (most.value > most_door_force) return decided(verdict, State::fail, found);
  if (!is_known) return unknown(verdict, doubt_of_seal());
  if (possible > most_door_force) {
    return unknown(verdict, {found + ", which a little less leakage would pass",
                             "narrow the difference between the fans, or measure it"});
  }
  return decided(verdict, State::pass, found);
}

}  // namespace

std::optional<Verdict> judge_pressure(const BuildingResult& result, std::size_t space) {
  const Verdict open{.topic = Topic::pressure, .span = span_of(result)};
  const std::optional<Verdict> held = judge_containment(result, space, open);
  const std::optional<Verdict> doors = judge_doors(result, space, open);
  if (!held || !doors) return held ? held : doors;
  return doors->state < held->state ? doors : held;
}

}  // namespace airlens::verdict
