#include "solvers/network/streams.hpp"

#include <map>
#include <ranges>

#include "base/units.hpp"
#include "model/gases.hpp"
#include "model/timetable.hpp"

namespace airlens::network {
namespace {

/// By the `from` of the vents that they feed, in lower case.
std::map<std::string, std::size_t> plenums_of(const model::Building& building) {
  std::map<std::string, std::size_t> nodes;
  for (const model::Vent& vent : building.study.vents) {
    if (vent.recirculated > 0)
      nodes.emplace(base::lower_case(vent.from), building.size() + nodes.size());
  }
  return nodes;
}

/// Takes the `wanted` m3/s for a plenum from what the `returns` let out, each by its share.
void draw_return_air(std::vector<Stream>& streams, std::span<const std::size_t> returns,
                     std::size_t plenum, double wanted) {
  double available = 0;
  for (const std::size_t k : returns) available += streams[k].flow;
  if (wanted > available * (1 + 1e-3)) {
    throw base::InputError(
        "vent.recirculated: {} m3/h are to be returned, but the outflows give only {} m3/h; lower "
        "the share, or draw more air out",
        base::rounded(wanted * base::hour, 4), base::rounded(available * base::hour, 4));
  }
  for (const std::size_t k : returns) {
    Stream returned = streams[k];
    returned.to = plenum;
    returned.flow *= std::min(wanted / available, 1.0);
    streams[k].flow -= returned.flow;
    streams.push_back(returned);
  }
  if (wanted > available)  // The rounding is made up from outside.
    streams.push_back({.to = plenum, .flow = wanted - available});
}

}  // namespace

std::size_t node_count(const model::Building& building) {
  return building.size() + plenums_of(building).size();
}

std::vector<Stream> streams_of(const model::Building& building, const model::Case& now,
                               const fields::Spell& spell) {
  const auto plenums = plenums_of(building);
  std::vector<double> drawn(building.size() + plenums.size());
  std::vector<std::size_t> exhausts;  // Among the streams.
  std::vector<Stream> streams;
  for (std::size_t k = 0; k < building.links.size(); ++k) {
    const model::Link& link = building.links[k];
    const model::Vent* vent = link.kind == model::LinkKind::vent ? &now.vents[link.item] : nullptr;
    if (spell.links[k].forward > 0) {
      if (vent != nullptr && vent->kind == model::VentKind::outflow)
        exhausts.push_back(streams.size());
      streams.push_back({link.from, link.to, k, spell.links[k].forward});
    }
    Stream back{link.to, link.from, k, spell.links[k].backward};
    if (back.flow == 0) continue;
    if (vent != nullptr) {
      back.passed = now.gas.diameter ? 1 - vent->filter : 1;
      back.excess = vent->concentration.value_or(now.gas.background) - now.gas.background;
    }
    if (vent != nullptr && vent->recirculated > 0) {
      const Stream& returned =
          streams.emplace_back(Stream{plenums.at(base::lower_case(vent->from)), link.from, k,
                                      vent->recirculated * back.flow, back.passed});
      drawn[*returned.from] += returned.flow;
      back.flow -= returned.flow;
    }
    streams.push_back(back);
  }
  // The one for all outflows is first in the map, and takes what the others have left.
  for (const auto& plenum : std::views::reverse(plenums)) {
    std::vector<std::size_t> returns = exhausts;
    std::erase_if(returns, [&](std::size_t k) {
      return !plenum.first.empty() &&
             base::lower_case(building.links[streams[k].link].name) != plenum.first;
    });
    if (drawn[plenum.second] > 0)
      draw_return_air(streams, returns, plenum.second, drawn[plenum.second]);
  }
  std::erase_if(streams, [](const Stream& stream) { return !(stream.flow > 0); });
  return streams;
}

double cleaned_air(const model::Building& building, const model::Case& now, std::size_t space) {
  double sum = 0;
  for (const std::size_t k : building.contents[space].cleaners) sum += now.cleaners[k].clean_air;
  return sum;
}

std::vector<double> sinks_of(const model::Building& building, const model::Case& now) {
  std::vector<double> sinks(building.size());
  for (std::size_t space = 0; space < sinks.size() && now.gas.diameter; ++space) {
    sinks[space] = cleaned_air(building, now, space) +
                   model::settling_speed(now.gas) * building.room(space).floor_area();
  }
  return sinks;
}

}  // namespace airlens::network
