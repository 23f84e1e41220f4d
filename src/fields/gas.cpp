#include "fields/gas.hpp"

namespace airlens::fields {
namespace {

constexpr std::size_t before_probes = 4;  // Time, mean, exhaust and highest.

}  // namespace

double baseline_of(const model::Case& study, const Air& air) {
  const double initial = study.gas.initial.value_or(study.gas.background);
  const bool aired =
      air.supply > 0 || !air.vents.empty() || study.transport->boundary == model::Boundary::open;
  return aired ? std::min(initial, study.gas.background) : initial;
}

ReadingLog::ReadingLog(GasHistory& history, std::size_t steps, std::size_t probes)
    : history_(&history),
      steps_(steps),
      stride_((steps + most_kept_readings - 1) / most_kept_readings) {
  if (stride_ <= 1) return;
  history.every_reading = spool_ = std::make_shared<base::Spool>(before_probes + probes);
  peaks_.resize(probes + 1);
}

void ReadingLog::add(GasReading reading) {
  const std::size_t step = count_++;
  if (spool_) {
    std::vector row{reading.time, reading.mean, reading.exhaust.value_or(std::nan("")),
                    reading.highest};
    row.insert(row.end(), reading.probes.begin(), reading.probes.end());
    spool_->add(row);
    note_peaks(reading);
    if (step % stride_ != 0 && step != steps_) return;
  }
  history_->readings.push_back(std::move(reading));
  if (step == steps_) insert_peaks();
}

void ReadingLog::note_peaks(const GasReading& reading) {
  std::shared_ptr<const GasReading> copy;
  for (std::size_t k = 0; k < peaks_.size(); ++k) {
    const auto value = [k](const GasReading& r) {
      return k < r.probes.size() ? r.probes[k] : r.highest;
    };
    if (peaks_[k] && !(value(reading) > value(*peaks_[k]))) continue;
    if (!copy) copy = std::make_shared<const GasReading>(reading);
    peaks_[k] = copy;
  }
}

void ReadingLog::insert_peaks() {
  std::vector<GasReading>& kept = history_->readings;
  for (const auto& peak : peaks_) {
    const auto place = std::ranges::lower_bound(kept, peak->time, {}, &GasReading::time);
    if (place->time != peak->time) kept.insert(place, *peak);
  }
}

void for_each_reading(const GasHistory& history,
                      const std::function<void(const GasReading&)>& take) {
  if (!history.every_reading) {
    for (const GasReading& reading : history.readings) take(reading);
    return;
  }
  history.every_reading->visit([&](std::span<const double> row) {
    take({.time = row[0],
          .mean = row[1],
          .exhaust = std::isnan(row[2]) ? std::nullopt : std::optional(row[2]),
          .probes = {row.begin() + before_probes, row.end()},
          .highest = row[3]});
  });
}

}  // namespace airlens::fields
