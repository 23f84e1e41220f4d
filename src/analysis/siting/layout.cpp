#include "analysis/siting/layout.hpp"

namespace airlens::siting {
namespace {

constexpr int most_sweeps = 4;

}  // namespace

/// The best place so far for one detector, while the others stay.
class Layout::Move {
 public:
  Move(Layout& layout, std::size_t detector)
      : place_(&layout.places_[detector]),
        times_(&layout.times_[detector]),
        first_(times_->size(), never),
        second_(first_) {
    for (std::size_t other = 0; other < layout.places_.size(); ++other) {
      if (other == detector) continue;
      others_.push_back(layout.places_[other]);
      for (std::size_t leak = 0; leak < first_.size(); ++leak) {
        const double time = layout.times_[other][leak];
        second_[leak] = std::min(second_[leak], std::max(first_[leak], time));
        first_[leak] = std::min(first_[leak], time);
      }
    }
    score(*place_, *times_, best_);
  }

  /// Whether it is better, and so taken.
  bool offer(Vec3 place, const std::vector<double>& times) {
    for (std::size_t leak = 0; leak < times.size(); ++leak) {
      if (std::min(first_[leak], times[leak]) > best_.front()) return false;
    }
    score(place, times, trial_);
    if (!std::ranges::lexicographical_compare(trial_, best_)) return false;
    std::swap(trial_, best_);
    *place_ = place;
    *times_ = times;
    return true;
  }

 private:
  /// In the order in which its parts count; lower is better.
  void score(Vec3 place, std::span<const double> times, std::vector<double>& parts) const {
    const std::size_t leaks = times.size();
    parts.resize(2 * leaks + 1);
    for (std::size_t leak = 0; leak < leaks; ++leak) {
      parts[leak] = std::min(first_[leak], times[leak]);
      parts[leaks + 1 + leak] = std::min(second_[leak], std::max(first_[leak], times[leak]));
    }
    parts[leaks] = distance_to_nearest(place, others_) < spare_distance ? 1 : 0;
    std::ranges::sort(std::span(parts).first(leaks), std::greater());
    std::ranges::sort(std::span(parts).last(leaks), std::greater());
  }

  Vec3* place_;
  std::vector<double>* times_;
  std::vector<Vec3> others_;
  std::vector<double> first_;  ///< each leak's times at the others
  std::vector<double> second_;
  std::vector<double> best_;
  std::vector<double> trial_;
};

Layout::Layout(const Survey& survey, const Region& region, std::span<const Vec3> places)
    : survey_(&survey), region_(&region), places_(places.begin(), places.end()) {
  for (const Vec3 place : places) times_.push_back(survey.times_at(place));
}

bool Layout::move_to_best(std::size_t detector, const TimeTable& table) {
  Move move(*this, detector);
  bool has_moved = false;
  for (std::size_t place = 0; place < table.places.size(); ++place)
    has_moved = move.offer(table.places[place], table.times_at(place)) || has_moved;
  return has_moved;
}

void Layout::fill(std::size_t count, const TimeTable& table, std::span<const Vec3> fallbacks) {
  const auto room_at = [&](Vec3 place) { return distance_to_nearest(place, places_); };
  while (places_.size() < count) {
    const auto free = std::ranges::find_if(
        fallbacks, [&](Vec3 place) { return room_at(place) >= spare_distance; });
    places_.push_back(free != fallbacks.end() ? *free
                                              : std::ranges::max(table.places, {}, room_at));
    times_.push_back(survey_->times_at(places_.back()));
    move_to_best(places_.size() - 1, table);
  }
}

void Layout::exchange(const TimeTable& table, const base::Progress& progress) {
  bool has_moved = true;
  for (int sweep = 0; sweep < most_sweeps && std::exchange(has_moved, false); ++sweep) {
    for (std::size_t detector = 0; detector < places_.size(); ++detector) {
      progress.check();
      has_moved = move_to_best(detector, table) || has_moved;
    }
  }
}

// A whole lattice round the place finds the ridge between two leaks, on which steps along the axes
// would stall.
void Layout::polish_one(std::size_t detector) {
  constexpr double finest = 1e-3;  // m
  constexpr int most_moves = 6;    // of each length
  Move move(*this, detector);
  for (double step = region_->spacing() / 2; step >= finest; step /= 2) {
    bool has_moved = true;
    for (int moves = 0; moves < most_moves && std::exchange(has_moved, false); ++moves) {
      const Vec3 reach{2 * step, 2 * step, 2 * step};
      const Vec3 from = places_[detector];
      for (const Vec3 point : lattice_in({from - reach, from + reach}, 1.001 * step)) {
        if (const auto place = region_->admit(point))
          has_moved = move.offer(*place, survey_->times_at(*place)) || has_moved;
      }
    }
  }
}

void Layout::polish(const base::Progress& progress) {
  for (std::size_t detector = 0; detector < places_.size(); ++detector) {
    progress.check();
    polish_one(detector);
  }
}

void Layout::polish_worst() {
  std::vector<bool> is_polished(places_.size());
  while (!places_.empty()) {
    const std::vector<double> first = survey_->first_times(places_);
    const auto leak = static_cast<std::size_t>(std::ranges::max_element(first) - first.begin());
    const auto detector = static_cast<std::size_t>(
        std::ranges::min_element(times_, {}, [&](const auto& times) { return times[leak]; }) -
        times_.begin());
    if (first[leak] == never || is_polished[detector]) return;
    is_polished[detector] = true;
    polish_one(detector);
  }
}

}  // namespace airlens::siting
