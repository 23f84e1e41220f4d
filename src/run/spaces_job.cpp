#include "run/spaces_job.hpp"

#include "model/gases.hpp"
#include "run/run.hpp"

namespace airlens::run {

fields::Result SpacesJob::known(std::size_t space, const model::Case& study) const {
  fields::Result result{.solved = study, .site = building.sites[space]};
  if (!earlier.empty()) result.mesh = earlier[space].mesh;
  return result;
}

std::vector<std::vector<model::Source>> emitters_by_space(const model::Building& building) {
  std::vector<std::vector<model::Source>> all(building.size());
  for (std::size_t space = 0; space < all.size() && building.study.transport; ++space)
    all[space] = model::emitters(network::contents_of(building, building.study, 0, space));
  return all;
}

std::vector<double> release_rates(std::span<const std::vector<model::Source>> emitters,
                                  std::optional<double> time) {
  std::vector<double> rates(emitters.size());
  for (std::size_t space = 0; space < rates.size(); ++space) {
    for (const model::Source& source : emitters[space]) {
      if (!time || source.is_running(*time)) rates[space] += source.rate;
    }
  }
  return rates;
}

std::vector<double> added_volumes(const model::Gas& gas, std::vector<double> rates) {
  if (gas.diameter) std::ranges::fill(rates, 0);
  return rates;
}

network::Exchange exchange_in(const model::Building& building, const model::Case& now,
                              const fields::Spell& spell) {
  return {network::streams_of(building, now, spell), spell.unseen, network::sinks_of(building, now),
          now.gas.background};
}

std::vector<double> worst_next_door(std::span<const double> values, const model::Building& building,
                                    std::span<const fields::Spell> spells) {
  std::vector<double> worst(values.size());
  for (bool spreads = true; std::exchange(spreads, false);) {
    for (std::size_t k = 0; k < building.links.size(); ++k) {
      const model::Link& link = building.links[k];
      const auto is_open = [k](const fields::Spell& spell) { return spell.links[k].is_open; };
      if (!link.to || std::ranges::none_of(spells, is_open)) continue;
      for (const auto& [own, other] : {std::pair(link.from, *link.to), {*link.to, link.from}}) {
        const double there = std::max(values[other], worst[other]);
        spreads = spreads || there > worst[own];
        worst[own] = std::max(worst[own], there);
      }
    }
  }
  return worst;
}

std::vector<double> node_volumes(const model::Building& building) {
  std::vector<double> volumes(network::node_count(building));
  for (std::size_t space = 0; space < building.size(); ++space)
    volumes[space] = building.room(space).air_volume();
  return volumes;
}

std::vector<double> supplies_of(const network::Exchange& exchange) {
  std::vector<double> supplies(exchange.sinks.size());
  for (const network::Stream& stream : exchange.streams) {
    if (stream.to && *stream.to < supplies.size()) supplies[*stream.to] += stream.flow;
  }
  return supplies;
}

}  // namespace airlens::run
