#include "solvers/recorder.hpp"

#include "base/units.hpp"
#include "kernels/sums.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::solvers {
namespace {

fields::GasReading between(const fields::GasReading& a, const fields::GasReading& b, double time,
                           double share) {
  fields::GasReading reading = b;
  reading.time = time;
  if (share == 1) return reading;
  reading.mean = std::lerp(a.mean, b.mean, share);
  reading.highest = std::lerp(a.highest, b.highest, share);
  if (a.exhaust && b.exhaust) reading.exhaust = std::lerp(*a.exhaust, *b.exhaust, share);
  for (std::size_t k = 0; k < b.probes.size(); ++k)
    reading.probes[k] = std::lerp(a.probes[k], b.probes[k], share);
  return reading;
}

}  // namespace

bool oscillates(const model::Case& study, const fields::GasHistory& history) {
  double floor = std::min(study.gas.background, study.gas.initial.value_or(1));
  for (const model::Source& source : study.sources)
    floor = std::min(floor, source.concentration.value_or(1));
  return history.lowest <
         floor - 0.01 * std::max(std::ranges::max(history.concentration) - floor, base::ppm);
}

void note_cap(fields::GasHistory& history) {
  history.warnings.emplace_back(
      "The release is too large for a flow that stays as it is, so the gas was cut off at 100%. "
      "The bounded scheme of the built-in engine lets it push the air out.");
}

void note_doubts(const model::Case& study, fields::GasHistory& history) {
  if (oscillates(study, history)) {
    history.warnings.push_back(fmt::format(
        "The {} scheme oscillates here: it fell to {} ppm, below the background. Use the "
        "bounded scheme, or a finer mesh and a shorter step.",
        model::schemes[study.transport->scheme], base::rounded(history.lowest / base::ppm)));
  }
  if (history.balance_error > 0.01 && study.transport->scheme == model::Scheme::galerkin) {
    history.warnings.push_back(
        fmt::format("{}% of the gas is unaccounted for: the galerkin scheme lets it leave "
                    "backwards through the inlet. The bounded scheme does not.",
                    base::rounded(100 * history.balance_error, 2)));
  }
  for (std::size_t s = 0; s < study.sources.size() && !history.stationary; ++s) {
    if (study.sources[s].start < *study.transport->duration) continue;
    history.warnings.push_back(
        fmt::format("Source {} starts only after the run has ended.", s + 1));
  }
  const bool has_rate =
      std::ranges::any_of(study.sources, [](const model::Source& s) { return s.rate > 0; });
  if (const double mean = history.timeline[fields::Series::mean].peak(); mean > 0.25 && has_rate) {
    history.warnings.push_back(
        fmt::format("The gas fills {}% of the air. Check each source's rate: a bare number is in "
                    "m3/s.",
                    base::rounded(100 * mean)));
  }
}

std::size_t frame_stride(std::size_t steps, std::size_t nodes) {
  constexpr std::size_t max_frame_values = 12'000'000;
  const std::size_t frames = std::clamp<std::size_t>(max_frame_values / nodes, 4, 30);
  return (steps + frames - 1) / frames;
}

fields::GasReading reading_of(const fields::Moment& moment, std::optional<double> exhaust) {
  return {moment.time,
          moment[fields::Series::mean],
          exhaust,
          {moment.probes().begin(), moment.probes().end()},
          moment[fields::Series::highest]};
}

Recorder::Recorder(const fields::Result& on, const fields::Air& air, double baseline,
                   fields::GasHistory& history)
    : on_(&on),
      air_(&air),
      baseline_(baseline),
      history_(&history),
      gauges_(on),
      last_reading_(on.solved.is_transient() ? reading_count(*on.solved.transport) : 0),
      log_(history, last_reading_, on.solved.probes.size()) {
  history.lowest = geometry::Bounds::unbounded;
  if (last_reading_ == 0) return;
  interval_ = reading_interval(*on.solved.transport);
  stride_ = frame_stride(last_reading_, on.domain().node_count());
  events_ = source_events(on.solved);
}

double Recorder::time_of(std::size_t reading) const {
  return reading >= last_reading_ ? on_->solved.transport->duration.value_or(0)
                                  : interval_ * static_cast<double>(reading);
}

fields::GasFrame Recorder::frame_of(double time, const mesh::Field& excess, double share) const {
  mesh::Field c(excess.size());
  const mesh::Field& from = share < 1 ? before_ : excess;
  kernels::for_range(0, c.size(), [&](std::size_t i) {
    c[i] = baseline_ + (1 - share) * from[i] + share * excess[i];
  });
  on_->domain().fill_dead(c);
  return {time, {c.begin(), c.end()}};
}

void Recorder::expect(double end, const mesh::Field& excess) {
  if (time_of((next_reading_ + stride_ - 1) / stride_ * stride_) < end) before_ = excess;
}

void Recorder::record(double time, const mesh::Field& excess) {
  const fields::Moment moment = gauges_.measure(time, excess, baseline_);
  const double lowest = kernels::weighted_range(excess, on_->domain().node_volumes()).low;
  history_->lowest = std::min(history_->lowest, baseline_ + lowest);
  history_->timeline.add(moment);
  const double leaving = air_->supply > 0 ? air_->flow.exhaust_mean(excess) : std::nan("");
  fields::GasReading now =
      reading_of(moment, std::isnan(leaving) ? std::nullopt : std::optional(baseline_ + leaving));
  for (; next_reading_ <= last_reading_ && time_of(next_reading_) <= time; ++next_reading_) {
    const double due = time_of(next_reading_);
    const double share = due < time ? (due - latest_.time) / (time - latest_.time) : 1;
    fields::GasReading reading = between(latest_, now, due, share);
    if (next_reading_ % stride_ == 0 || next_reading_ == last_reading_) {
      history_->frames.push_back(frame_of(due, excess, share));
      history_->highest = std::max(history_->highest, reading.highest);
    }
    log_.add(std::move(reading));
  }
  // The highest value rises only while a source is on, so a burst is at its worst as it stops.
  if (now.highest > worst_highest_ && std::ranges::binary_search(events_, time)) {
    worst_highest_ = now.highest;
    worst_ = frame_of(time, excess, 1);
  }
  latest_ = std::move(now);
}

void Recorder::finish(const mesh::Field& excess) {
  mesh::Field& c = history_->concentration;
  c.resize(excess.size());
  kernels::for_range(0, c.size(), [&](std::size_t i) { c[i] = baseline_ + excess[i]; });
  on_->domain().fill_dead(c);
  if (worst_highest_ - baseline_ <= 1.5 * std::max(history_->highest - baseline_, 0.0)) return;
  std::vector<fields::GasFrame>& frames = history_->frames;
  const auto place = std::ranges::lower_bound(frames, worst_.time, {}, &fields::GasFrame::time);
  if (place == frames.end() || place->time == worst_.time) return;
  frames.insert(place, std::move(worst_));
  history_->highest = worst_highest_;
}

}  // namespace airlens::solvers
