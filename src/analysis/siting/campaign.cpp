#include "analysis/siting/campaign.hpp"

#include "analysis/siting/assessment.hpp"
#include "analysis/siting/layout.hpp"
#include "base/units.hpp"

namespace airlens::siting {
namespace {

constexpr double first_round = 1;      // s
constexpr double round_growth = 1.35;  // of the time that is followed

/// How long a leak is followed unless the user says, s. A step on a grid costs far more.
struct Patience {
  double for_answer = 0;
  double for_rivals = 0;  ///< and the margins; at least three times the answer
};
constexpr Patience on_tetrahedra{8 * base::hour, base::hour};
constexpr Patience on_grid{base::hour, 120};

class Campaign {
 public:
  Campaign(Survey& survey, const Region& region, const base::Progress& progress)
      : survey_(&survey), region_(&region), progress_(&progress) {
    table_.times.resize(survey.leaks().size());
    add(region.lattice());
  }

  const TimeTable& table() const { return table_; }
  void report_to(const base::Progress& progress) { progress_ = &progress; }

  /// Those of the `places` that are allowed join the table, with their times at the next update.
  void add(std::span<const Vec3> places) {
    for (const Vec3 point : places) {
      const std::optional<Vec3> place = region_->admit(point);
      if (place) table_.places.push_back(*place);
    }
    for (std::vector<double>& times : table_.times) times.resize(table_.places.size(), never);
  }

  /// A weak leak may reach the alarm at one node only, which no lattice would hit.
  void update_table() {
    for (std::size_t leak = 0; leak < table_.times.size(); ++leak) {
      const Vec3 place = strongest_place(leak);
      if (std::ranges::count(table_.places, place) == 0) add(std::array{place});
    }
    survey_->for_each_leak([&](std::size_t leak) {
      std::vector<double>& times = table_.times[leak];
      for (std::size_t k = 0; k < times.size(); ++k) {
        if (times[k] == never) times[k] = survey_->release(leak).time_at(table_.places[k]);
      }
    });
  }

  Vec3 strongest_place(std::size_t leak) const {
    return region_->nearest(survey_->release(leak).strongest_place());
  }

  /// In rounds, until `is_known`, or the `limit` (s), or until no alarm can come any more.
  void follow(double limit, const std::function<bool()>& is_known) {
    while (survey_->followed() < limit && !survey_->has_settled() && !is_known()) {
      survey_->follow(std::min(std::max(round_growth * survey_->followed(), first_round), limit));
      update_table();
      progress_->report("leaks", 0.99 * std::log1p(survey_->followed()) / std::log1p(limit));
      if (progress_->on_remark)
        progress_->on_remark("followed for " + base::describe_duration(survey_->followed()));
    }
  }

  /// Whether `count` detectors find every leak that any place ever will.
  bool is_covered_by(std::size_t count) const {
    std::size_t hopeless = 0;
    for (std::size_t leak = 0; leak < table_.times.size(); ++leak) {
      if (std::ranges::min(table_.times[leak]) != never) continue;
      if (!survey_->release(leak).has_settled()) return false;
      ++hopeless;
    }
    return widest_cover(table_, count).misses == hopeless;
  }

  double worst_of(const Placement& places) const {
    return std::ranges::max(survey_->first_times(places));
  }

  Rival best_of(const std::vector<Placement>& placements) const {
    const Placement best =
        std::ranges::min(placements, {}, [&](const Placement& one) { return worst_of(one); });
    return {best, worst_of(best)};
  }

  Placement places_of(const Minimax& found) const {
    Placement places;
    for (const std::size_t place : found.places) places.push_back(table_.places[place]);
    return places;
  }

 private:
  Survey* survey_;
  const Region* region_;
  const base::Progress* progress_;
  TimeTable table_;
};

/// The best for each count is polished, and so may beat the table's best for one more.
void choose(const Campaign& campaign, const Survey& survey, const Region& region,
            std::span<const Rival> rivals, Outcome& outcome, const base::Progress& progress) {
  const std::size_t count = outcome.request.count;
  const TimeTable& table = campaign.table();
  Placement best;
  const auto consider = [&](const Placement& places) {
    Layout layout(survey, region, places);
    layout.polish_worst();
    if (campaign.worst_of(layout.places()) < campaign.worst_of(best) ||
        campaign.worst_of(best) == never)
      best = layout.places();
  };
  for (std::size_t few = 1; few <= count; ++few) {
    progress.report("placing", static_cast<double>(few - 1) / static_cast<double>(count + 1));
    if (few <= table.times.size()) {
      const Minimax found = minimax(table, few, progress);
      outcome.is_exact = found.is_exact;
      consider(campaign.places_of(found));
    }
    outcome.worst_by_count.push_back(campaign.worst_of(best));
  }
  for (const Rival& rival : rivals) {  // Only a search that gave up can be beaten.
    if (rival.worst < campaign.worst_of(best)) best = rival.places;
  }
  std::vector<Vec3> by_missed_leaks;
  const std::vector<double> times = survey.first_times(best);
  for (std::size_t leak = 0; leak < times.size(); ++leak) {
    if (times[leak] == never) by_missed_leaks.push_back(campaign.strongest_place(leak));
  }
  Layout layout(survey, region, best);
  layout.fill(count, table, by_missed_leaks);
  for (int pass = 0; pass < 2; ++pass) {
    layout.exchange(table, progress);
    layout.polish(progress);
  }
  outcome.places = layout.places();
  std::ranges::sort(outcome.places, {}, [](Vec3 at) { return std::tuple(at.x, at.y, at.z); });
  outcome.worst = outcome.worst_by_count.back() = campaign.worst_of(outcome.places);
}

/// The survey is closed. A further leak is followed for up to `patience` (s).
void assess_choice(const Survey& survey, const TimeTable& table, std::span<const Vec3> leak_places,
                   double patience, Outcome& outcome) {
  const Placement& places = outcome.places;
  outcome.findings = findings_of(survey, table, places);
  for (std::size_t leak = 0; leak < outcome.findings.size(); ++leak) {
    Finding& finding = outcome.findings[leak];
    finding.harm = harm_of(survey.leaks()[leak], survey.release(leak),
                           std::min(finding.time, survey.followed()));
  }
  if (outcome.worst == never) return;
  Margins& margins = outcome.margins;
  margins = margins_of(survey, places, outcome.request.offset);
  margins.leak_moved =
      worst_with_leak_moved(survey, places, margins.moved_leak, outcome.request.offset, patience);
  if (leak_places.empty()) return;
  Leak remote = survey.leaks().back();
  remote.source.at =
      std::ranges::max(leak_places, {}, [&](Vec3 at) { return distance_to_nearest(at, places); });
  margins.remote_place = remote.source.at;
  margins.remote_leak =
      std::max(outcome.worst, time_of_further_leak(survey, places, remote, patience));
}

}  // namespace

void run_campaign(Survey& survey, const Region& region, double duration,
                  std::span<const Vec3> leak_places, Outcome& outcome,
                  const base::Progress& progress) {
  const Request& request = outcome.request;
  const std::vector<Placement> even = even_placements(region, request.count);
  const std::vector<Placement> random = random_placements(region, request.count);
  const Placement& probes = outcome.probes.places;
  Campaign campaign(survey, region, progress);
  for (const Placement& places : even) campaign.add(places);
  for (const Placement& places : random) campaign.add(places);
  campaign.add(probes);
  for (const Leak& leak : survey.leaks()) campaign.add(std::array{leak.source.at});

  const bool is_costly = survey.release(0).result().on_cells();
  const Patience usual = is_costly ? on_grid : on_tetrahedra;
  const double horizon = request.horizon.value_or(std::max(usual.for_answer, duration));
  campaign.follow(horizon, [&] { return campaign.is_covered_by(request.count); });
  const double answer = minimax(campaign.table(), request.count, progress).worst;
  const double for_rivals = is_costly ? std::min(usual.for_rivals, duration) : usual.for_rivals;
  const double patience =
      request.horizon.value_or(std::min(horizon, std::max(for_rivals, 3 * answer)));
  const bool has_answer = widest_cover(campaign.table(), request.count).misses == 0;
  campaign.follow(patience, [&] {
    return !has_answer || (campaign.is_covered_by(1) && campaign.best_of(even).worst != never &&
                           campaign.best_of(random).worst != never &&
                           (probes.empty() || campaign.worst_of(probes) != never));
  });

  progress.report("leaks", 1);

  choose(campaign, survey, region, std::array{campaign.best_of(even), campaign.best_of(random)},
         outcome, progress);
  const base::Progress quiet{.should_stop = progress.should_stop};
  campaign.report_to(quiet);
  campaign.follow(patience, [&] {
    const Margins margins = margins_of(survey, outcome.places, request.offset);
    return !has_answer || (std::max(margins.detectors_moved, margins.half_the_gas) != never &&
                           (request.count == 1 || margins.one_failed != never));
  });
  outcome.has_settled = survey.has_settled();
  survey.close();
  outcome.even = campaign.best_of(even);
  outcome.random = campaign.best_of(random);
  outcome.probes.worst = campaign.worst_of(probes);
  assess_choice(survey, campaign.table(), leak_places, outcome.has_settled ? horizon : patience,
                outcome);
  outcome.candidates = campaign.table().places.size();
  outcome.spacing = region.spacing();
  progress.report("placing", 1);
}

}  // namespace airlens::siting
