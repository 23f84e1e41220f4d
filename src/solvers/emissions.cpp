#include "solvers/emissions.hpp"

#include <numeric>
#include <utility>

#include "solvers/displacement.hpp"
#include "solvers/vents.hpp"

namespace airlens::solvers {

Emissions::Emissions(std::vector<model::Source> sources, const room::Room& room,
                     const mesh::Domain& domain)
    : sources_(std::move(sources)), load_(domain.node_count()), volumes_(domain.node_volumes()) {
  shares_.reserve(sources_.size());
  for (std::size_t s = 0; s < sources_.size(); ++s) {
    const model::Source& source = sources_[s];
    const bool as_before =
        s > 0 && source.at == sources_[s - 1].at && source.spread == sources_[s - 1].spread;
    shares_.push_back(as_before ? shares_.back()
                                : domain.source_shares(room, source.at, source.spread));
  }
}

// A steady solver carries the ratio of gas to air.
void Emissions::add_inflows(const model::Case& study, const room::Room& room,
                            const mesh::Domain& domain) {
  const auto excess_of = [&](const model::Vent& vent) {
    return vent.flow > 0 ? vent.concentration.value_or(0) - study.gas.background : 0;
  };
  if (std::ranges::none_of(study.vents, [&](const auto& vent) { return excess_of(vent) > 0; }))
    return;
  auto shares = vent_shares(study.vents, room, domain);
  for (std::size_t v = 0; v < shares.size(); ++v) {
    const model::Vent& vent = study.vents[v];
    const double excess = excess_of(vent);
    if (excess <= 0) continue;
    const double air = 1 - displacement_weight(excess / trace_level) * *vent.concentration;
    sources_.push_back({.at = vent.at, .rate = *vent.flow * excess / std::max(air, 1e-6)});
    shares_.push_back(std::move(shares[v]));
  }
}

template <class Duty>
double Emissions::set(const Duty& duty) {
  std::vector<double> rates;
  rates.reserve(sources_.size());
  for (const model::Source& source : sources_) rates.push_back(duty(source) * source.rate);
  if (std::exchange(rates_, rates) != rates) {
    std::ranges::fill(load_, 0);
    for (std::size_t s = 0; s < rates.size(); ++s) {
      for (const auto [node, share] : shares_[s]) load_[node] += rates[s] * share;
    }
    steepest_rise_ = 0;
    for (std::size_t i = 0; i < load_.size(); ++i) {
      if (volumes_[i] > 0) steepest_rise_ = std::max(steepest_rise_, load_[i] / volumes_[i]);
    }
  }
  return std::reduce(rates.begin(), rates.end());
}

double Emissions::average(double from, double to) {
  return set([&](const model::Source& source) { return model::share_on(source, from, to); });
}

double Emissions::all_on() {
  return set([](const model::Source&) { return 1.0; });
}

}  // namespace airlens::solvers
