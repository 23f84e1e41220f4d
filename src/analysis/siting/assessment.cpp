#include "analysis/siting/assessment.hpp"

#include "analysis/verdict/rules.hpp"

namespace airlens::siting {
namespace {

/// `offset` long, towards the faces, edges and corners of a cube.
std::vector<Vec3> shifts_by(double offset) {
  std::vector<Vec3> shifts = lattice_in({{-1, -1, -1}, {1, 1, 1}}, 1);
  std::erase(shifts, Vec3{});
  for (Vec3& shift : shifts) shift = offset * normalized(shift);
  return shifts;
}

/// Whether one can get there from `from` through the air.
bool can_shift(Vec3 from, Vec3 shift, const fields::Result& on) {
  const Vec3 to = from + shift;
  return is_in_air(to, on) && !on.domain().blocks(on.domain().nearest_air(from), to);
}

struct Delay {
  double time = never;
  Vec3 shift;
};

/// Each detector is shifted in the way that is worst for this leak. This is the first to sound.
Delay delay_of(const Release& release, const Placement& places, double offset) {
  std::optional<Delay> first;
  for (const Vec3 place : places) {
    if (release.time_at(place) == never) continue;
    Delay worst{release.time_at(place), {}};
    for (const Vec3 shift : shifts_by(offset)) {
      if (!can_shift(place, shift, release.result())) continue;
      if (const double time = release.time_at(place + shift); time > worst.time)
        worst = {time, shift};
    }
    if (!first || worst.time < first->time) first = worst;
  }
  return first.value_or(Delay{});
}

fields::Timeline timeline_until(const fields::Timeline& whole, double end) {
  fields::Timeline part;
  const auto count = std::ranges::lower_bound(whole.times, end) - whole.times.begin();
  part.times.assign(whole.times.begin(), whole.times.begin() + count);
  part.times.push_back(end);
  for (const std::vector<double>& values : whole.series) {
    part.series.emplace_back(values.begin(), values.begin() + count)
        .push_back(fields::Curve{whole.times, values}.at(end));
  }
  return part;
}

}  // namespace

std::vector<Finding> findings_of(const Survey& survey, const TimeTable& table,
                                 const Placement& places) {
  std::vector<Finding> findings(survey.leaks().size());
  for (std::size_t leak = 0; leak < findings.size(); ++leak) {
    Finding& finding = findings[leak];
    const Release& release = survey.release(leak);
    for (std::size_t detector = 0; detector < places.size(); ++detector) {
      const double time = release.time_at(places[detector]);
      finding.backup_time = std::min(finding.backup_time, std::max(finding.time, time));
      if (time >= finding.time) continue;
      finding.time = time;
      finding.detector = detector;
    }
    finding.alone_time = std::min(finding.time, std::ranges::min(table.times[leak]));
    if (finding.alone_time != never) continue;
    for (const Vec3 place : table.places)
      finding.peak = std::max(finding.peak, release.peak_at(place));
  }
  return findings;
}

Margins margins_of(const Survey& survey, const Placement& places, double offset) {
  Margins margins{.one_failed = 0,
                  .detectors_moved = 0,
                  .half_the_gas = std::ranges::max(survey.first_times(places, least_strength))};
  for (std::size_t failed = 0; failed < places.size(); ++failed) {
    Placement rest = places;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(failed));
    margins.one_failed = std::max(margins.one_failed, std::ranges::max(survey.first_times(rest)));
  }
  for (std::size_t leak = 0; leak < survey.leaks().size(); ++leak) {
    const double time = delay_of(survey.release(leak), places, offset).time;
    if (time <= margins.detectors_moved) continue;
    margins.detectors_moved = time;
    margins.moved_leak = leak;
  }
  return margins;
}

double time_of_further_leak(const Survey& survey, const Placement& places, const Leak& leak,
                            double patience) {
  const std::unique_ptr<Release> release = survey.release_of(leak);
  for (double seconds = 1;; seconds *= 1.2) {
    release->follow(std::min(seconds, patience));
    const double time = release->first_time(places);
    if (time != never || seconds >= patience || release->has_settled()) return time;
  }
}

double worst_with_leak_moved(const Survey& survey, const Placement& places, std::size_t leak,
                             double offset, double patience) {
  std::vector<double> times = survey.first_times(places);

  const Release& solved = survey.release(leak);
  Leak moved = survey.leaks()[leak];
  // A leak that moves one way is as a detector that moves the other.
  const Vec3 away = -delay_of(solved, places, offset).shift;
  std::vector<Vec3> shifts = shifts_by(offset);
  std::erase_if(shifts,
                [&](Vec3 shift) { return !can_shift(moved.source.at, shift, solved.result()); });
  if (shifts.empty()) return std::ranges::max(times);
  moved.source.at += std::ranges::max(shifts, {}, [&](Vec3 shift) { return dot(shift, away); });
  times[leak] = time_of_further_leak(survey, places, moved, patience);
  return std::ranges::max(times);
}

Harm harm_of(const Leak& leak, const Release& release, double seconds) {
  using fields::Series;
  fields::Result until = release.result();
  const double end = leak.start() + seconds;
  fields::GasHistory gas;
  gas.timeline = timeline_until(until.gas->timeline, end);
  until.gas = std::make_shared<const fields::GasHistory>(std::move(gas));
  const fields::Timeline& line = until.gas->timeline;
  const auto time_to = [&](double level) {
    const fields::Crossing crossing = line[Series::zone_highest].crossing(level);
    return crossing.exceeded ? std::max(crossing.reached_at.value_or(0) - leak.start(), 0.0)
                             : never;
  };
  Harm harm{.released = leak.released(seconds),
            .highest = line[Series::highest].peak(),
            .oxygen_time = time_to(model::oxygen_balance(until.solved).gas_at_limit())};
  if (const auto limit = model::exposure_limit(until.solved))
    harm.exposure_time = time_to(limit->value);
  if (const auto limit = model::flammable_limit(until.solved); limit && harm.released > 0) {
    // A cloud holds no more gas than its leak gives before it stops.
    model::Source& source = until.solved.sources.front();
    source.stop = source.start + harm.released / source.rate;
    const figures::FlammableCloud cloud =
        figures::flammable_cloud(until, limit->value, line[Series::worst_part].peak());
    harm.cloud = cloud.over_limit;
    harm.is_cloud_negligible = cloud.diluted_volume <= verdict::negligible_volume(until);
  }
  return harm;
}

}  // namespace airlens::siting
