#include "analysis/siting/node_curves.hpp"

#include "analysis/siting/request.hpp"

namespace airlens::siting {

void NodeCurves::add(double time, std::span<const double> field) {
  for (std::size_t node = 0; node < tracks_.size(); ++node) {
    Track& track = tracks_[node];
    std::vector<Corner>& corners = track.corners;
    const Corner now{static_cast<float>(time), static_cast<float>(field[node])};
    track.peak = std::max<double>(track.peak, now.value);
    if (!corners.empty() && corners.back().time == now.time) {
      corners.back() = now;
      continue;
    }
    const auto slope_to = [&](double value) {
      const Corner& from = corners[corners.size() - 2];
      return (value - from.value) / (now.time - from.time);
    };
    if (corners.size() > 1 && slope_to(now.value) >= track.least_slope &&
        slope_to(now.value) <= track.most_slope) {
      corners.back() = now;
    } else {
      corners.push_back(now);
      track.least_slope = -never;
      track.most_slope = never;
      if (corners.size() == 1) continue;
    }
    const double slack = tolerance * std::max<double>(std::abs(now.value), scale_);
    track.least_slope = std::max(track.least_slope, slope_to(now.value - slack));
    track.most_slope = std::min(track.most_slope, slope_to(now.value + slack));
  }
}

template <class Visit>
void NodeCurves::walk(const mesh::Location& where, const Visit& visit) const {
  std::array<std::size_t, 4> ahead{};  // At each node, the first corner that is not yet passed.
  for (double time = tracks_[where.nodes[0]].corners.front().time; time != never;) {
    double value = 0;
    double next = never;
    for (std::size_t k = 0; k < ahead.size(); ++k) {
      if (where.weights[k] == 0) continue;
      const std::vector<Corner>& corners = tracks_[where.nodes[k]].corners;
      const Corner to = corners[ahead[k]];
      if (to.time == time) {
        value += where.weights[k] * to.value;
        ++ahead[k];
      } else {
        const Corner from = corners[ahead[k] - 1];
        const double share = (time - from.time) / (to.time - from.time);
        value += where.weights[k] * (from.value + share * (to.value - from.value));
      }
      if (ahead[k] < corners.size()) next = std::min<double>(next, corners[ahead[k]].time);
    }
    if (!visit(time, value)) return;
    time = next;
  }
}

double NodeCurves::first_over(const mesh::Location& where, double level) const {
  double at_most = 0;
  for (std::size_t k = 0; k < where.nodes.size(); ++k)
    at_most += where.weights[k] * peak(where.nodes[k]);
  double found = never;
  if (at_most <= level) return found;
  std::optional<std::pair<double, double>> last;
  walk(where, [&](double time, double value) {
    if (value > level) {
      found = last ? std::lerp(last->first, time, (level - last->second) / (value - last->second))
                   : time;
    }
    last = {time, value};
    return value <= level;
  });
  return found;
}

double NodeCurves::peak(const mesh::Location& where) const {
  double highest = -never;
  walk(where, [&](double /*time*/, double value) {
    highest = std::max(highest, value);
    return true;
  });
  return highest;
}

}  // namespace airlens::siting
