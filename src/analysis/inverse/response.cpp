#include "analysis/inverse/response.hpp"

#include "run/run.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::inverse {
namespace {

constexpr double lag_ratio = 1.2;         // Straight lines between such lags are within 0.5%.
constexpr double least_lag_share = 2e-4;  // Of the duration.
constexpr double steady_share = 0.998;    // Of the load, that leaves with the air.

}  // namespace

Response Response::thinned(std::size_t stride) const {
  Response thin{.lags = lags};
  const std::size_t places = last().size();
  for (std::size_t first = 0; first < values.size(); first += places) {
    for (std::size_t place = 0; place < places; place += stride)
      thin.values.push_back(values[first + place]);
  }
  return thin;
}

void Response::weigh(double lag, double weight, std::span<double> weights) const {
  if (lag <= 0) return;
  const auto after = static_cast<std::size_t>(std::ranges::lower_bound(lags, lag) - lags.begin());
  if (after == lags.size()) {
    weights.back() += weight;
    return;
  }
  const double before = after == 0 ? 0 : lags[after - 1];
  const double share = (lag - before) / (lags[after] - before);
  weights[after] += share * weight;
  if (after > 0) weights[after - 1] += (1 - share) * weight;
}

Responder::Responder(const fields::Result& flow, const Places& places, solvers::Direction direction,
                     std::optional<double> duration, base::Progress progress)
    : flow_(&flow),
      places_(&places),
      duration_(duration),
      progress_(std::move(progress)),
      transport_(run::built_in_engine().frozen_transport(flow, direction, progress_)) {}

void Responder::record(double lag, std::span<const double> field, Response& response) const {
  response.lags.push_back(lag);
  const std::size_t first = response.values.size();
  response.values.resize(first + places_->count());
  for (std::size_t place = 0; place < places_->count(); ++place) {
    const double value = places_->location(place).sample(field);
    response.values[first + place] =
        value > 1e-15 ? static_cast<float>(value) : 0;  // No denormals.
  }
}

Response Responder::to_load(mesh::Field load) {
  Response response;
  if (!duration_) {
    for (std::size_t node = 0; node < load.size(); ++node) {
      if (!flow_->air->ventilated[node]) load[node] = 0;
    }
    record(0, transport_->stationary(load), response);
    return response;
  }
  const double rate = std::reduce(load.begin(), load.end());
  model::Case timing;
  timing.transport = {.duration = duration_};
  solvers::TimeSteps steps(timing, *transport_);
  mesh::Field gas(load.size());
  double next_lag = least_lag_share * *duration_;
  while (const auto step = steps.next()) {
    progress_.check();
    const double left = transport_->advance(gas, load, 0, step->length);
    const bool is_last = step->end >= *duration_ || left >= steady_share * rate * step->length;
    if (!is_last && step->end < next_lag) continue;
    record(step->end, gas, response);
    if (is_last) break;
    next_lag = lag_ratio * step->end;
  }
  return response;
}

Response Responder::to_point(Vec3 at) {
  const mesh::Domain& domain = flow_->domain();
  mesh::Field load(domain.node_count());
  for (const auto [node, share] :
       domain.source_shares(flow_->site->room, at, model::Source{}.spread))
    load[node] += share;
  return to_load(std::move(load));
}

}  // namespace airlens::inverse
