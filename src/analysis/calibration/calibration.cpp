#include "analysis/calibration/calibration.hpp"

#include "analysis/calibration/doubts.hpp"
#include "analysis/calibration/logged_gas.hpp"
#include "analysis/calibration/regression.hpp"
#include "base/units.hpp"
#include "kernels/team.hpp"
#include "run/run.hpp"

namespace airlens::calibration {
namespace {

using base::InputError;

constexpr std::size_t least_compared = 8;
constexpr std::size_t most_blocks = 100;  // Of each sensor; their means are what is fitted.
constexpr double model_accuracy = 1e-3;   // Of the range, which no number of readings betters.

std::vector<double> sampled(const fields::Curve& curve, std::span<const double> times,
                            double start) {
  std::vector<double> values;
  for (const double time : times) values.push_back(curve.at(time - start));
  return values;
}

/// Round, so that the calibrated case reads well.
double factor_of(double logarithm) {
  return *base::parse_number(base::rounded(std::exp(logarithm), 5));
}

class Calibrator {
 public:
  Calibrator(const model::Case& study, const logs::Log& log, const Request& request,
             const base::Progress& progress)
      : log_(&log), progress_(&progress), found_{.given = study} {
    for (Unknown& unknown : parse_unknowns(study, request.unknowns))
      found_.factors.push_back({std::move(unknown)});
    check_same_gas(study, log);
    if (request.background) {
      found_.given.gas.background = *request.background;
      found_.given.gas.background_assumed = false;
    } else {
      found_.given.gas.background = background_for(study.gas, log, found_.warnings);
    }
    choose_span(request);
    solve(found_.given);
    for (const Sensor& sensor : place_sensors(log, last_, request.probe, found_.warnings))
      add_comparison(sensor);
    if (found_.comparisons.empty()) {
      throw InputError(
          "the log has fewer than {} readings while the case runs, from {} for {}; check --start "
          "and the case's `duration`",
          least_compared, log.describe(found_.start), base::describe_duration(duration_));
    }
  }

  Calibration finish() && {
    const Solution solution = regress(regression());
    found_.calibrated = case_with(solution.values);
    solve(found_.calibrated);
    if (fits_initial_) found_.initial = found_.calibrated.gas.initial;
    if (!found_.given.is_transient()) found_.calibrated.gas.initial = found_.given.gas.initial;
    for (std::size_t k = 0; k < found_.factors.size(); ++k) {
      const auto [low, high] = solution.intervals[k];
      found_.factors[k].value = factor_of(solution.values[k]);
      found_.factors[k].interval = {std::exp(low), std::exp(high)};
    }
    for (std::size_t k = 0; k < found_.comparisons.size(); ++k) compare(k, solution.offsets[k]);
    note_doubts(*log_, solution, found_);
    std::ranges::copy(last_.warnings(), std::back_inserter(found_.warnings));
    return std::move(found_);
  }

 private:
  void choose_span(const Request& request) {
    const model::Case& study = found_.given;
    if (log_->days_in_doubt)
      throw InputError("the days between the log's readings depend on its dates; give --dates");
    const bool counts_from_zero = log_->kind == logs::TimeKind::elapsed && log_->clock[0] >= 0 &&
                                  log_->clock[0] < log_->times.back();
    found_.start = request.start.value_or(counts_from_zero ? -log_->clock[0] : 0);
    if (!request.start && !counts_from_zero) {
      found_.warnings.push_back(fmt::format(
          "The case's time 0 is taken as {}, the first reading. If it is not, give --start.",
          log_->describe(0)));
    }
    double end = log_->times.back();
    for (const std::size_t reset : log_->resets) {
      if (log_->times[reset] > found_.start) end = std::min(end, log_->times[reset - 1]);
    }
    if (study.is_transient()) end = std::min(end, found_.start + *study.transport->duration);
    duration_ = end - found_.start;
    if (!(duration_ > 0)) throw InputError("--start is after the log's last reading");
    if (end < log_->times.back() - 0.05 * duration_) {
      found_.warnings.push_back(fmt::format(
          "The log is compared up to {}, where the case ends or the logger's clock was reset.",
          log_->describe(end)));
    }
  }

  void solve(model::Case study) {
    if (!study.transport) study.transport.emplace();
    if (!study.is_transient() || !study.transport->step) study.transport->duration = duration_;

    const base::Progress quiet{.should_stop = progress_->should_stop};
    progress_->report("calibration", 1 - std::pow(0.9, found_.runs++));  // The end is not known.
    if (progress_->on_remark) progress_->on_remark(fmt::format("run {}", found_.runs));
    fields::Result known{.solved = study};
    if (found_.runs > 1) known = run::carry_over(last_, study);
    known.first_guess.reset();  // Or the answer would depend on the run before.
    last_ = run::complete(std::move(known), quiet);
  }

  void add_comparison(const Sensor& sensor) {
    const decay::Readings readings = decay::readings_of(*log_, log_->channels[sensor.channel]);
    Comparison own{.sensor = sensor};
    for (const decay::Series& run : readings.runs) {
      for (std::size_t k = 0; k < run.size(); ++k) {
        if (run.times[k] < found_.start || run.times[k] > found_.start + duration_) continue;
        own.measured.times.push_back(run.times[k]);
        own.measured.values.push_back(run.values[k]);
      }
    }
    if (own.measured.size() < least_compared) return;
    own.before = sampled(curve_at(last_, sensor), own.measured.times, found_.start);
    const auto [low, high] = std::ranges::minmax(own.measured.values);
    range_ = std::max({range_, high - low, std::abs(high - found_.given.gas.background)});
    noises_.push_back(readings.noise.at(logs::median_of(own.measured.values)));
    first_readings_.push_back(own.measured.values[0]);
    const double surplus = own.measured.values[0] - own.before[0];
    fits_initial_ =
        fits_initial_ || (!found_.given.gas.initial &&
                          surplus > 3 * readings.noise.at(own.measured.values[0]) + 0.01 * range_);
    found_.comparisons.push_back(std::move(own));
  }

  /// The values are the factors' logarithms, and then the initial concentration over the range.
  model::Case case_with(std::span<const double> values) const {
    model::Case study = found_.given;
    for (std::size_t k = 0; k < found_.factors.size(); ++k)
      scale(study, found_.factors[k].unknown, factor_of(values[k]));
    if (fits_initial_) study.gas.initial = values.back() * range_;
    return study;
  }

  std::vector<double> block_residuals(const Comparison& own) const {
    decay::Series rest{own.measured.times};
    rest.values = sampled(curve_at(last_, own.sensor), rest.times, found_.start);
    for (std::size_t k = 0; k < rest.size(); ++k) rest.values[k] -= own.measured.values[k];
    return rest.thinned(most_blocks).values;
  }

  Regression regression() {
    Regression problem{.least_deviation = model_accuracy * range_};
    for (const Factor& factor : found_.factors)
      problem.parameters.push_back({0, -std::log(most_factor), std::log(factor.unknown.greatest)});
    if (fits_initial_) {
      problem.parameters.push_back(
          {std::max(0.0, logs::median_of(first_readings_)) / range_, 0, 1 / range_});
    }
    for (const Comparison& own : found_.comparisons) {
      problem.counts.push_back(block_residuals(own).size());
      problem.offset_deviations.push_back(
          log_->channels[own.sensor.channel].is_co2 ? decay::usual_offset : 0.002 * range_);
    }
    problem.residuals = [this](std::span<const double> values) {
      try {
        if (const model::Case study = case_with(values); study != found_.given || found_.runs > 1)
          solve(study);
      } catch (const InputError& error) {
        throw InputError(
            "with an unknown changed, {}. Flows that must balance are one unknown, as in --unknown "
            "supply+extract",
            error.what());
      }
      std::vector<double> all;
      for (const Comparison& own : found_.comparisons)
        std::ranges::copy(block_residuals(own), std::back_inserter(all));
      return all;
    };
    return problem;
  }

  void compare(std::size_t number, double offset) {
    Comparison& own = found_.comparisons[number];
    const double background = found_.given.gas.background;
    own.offset = offset;
    own.after = sampled(curve_at(last_, own.sensor), own.measured.times, found_.start);
    for (double& value : own.after) value += offset;
    own.agreement = agreement_of(own.measured.values, own.after, background);
    own.rms_before = agreement_of(own.measured.values, own.before, background).rms;
    // Readings that hardly move cannot correlate, and the guide's ranges are wide.
    const double beyond_noise = own.agreement.rms - 1.5 * noises_[number];
    own.matches = beyond_noise < 0.01 * range_ ||
                  (own.agreement.misses().empty() && beyond_noise < 0.08 * range_);
  }

  const logs::Log* log_;
  const base::Progress* progress_;
  Calibration found_;
  double duration_ = 0;
  double range_ = 1e-12;  ///< of the readings, with the background
  bool fits_initial_ = false;
  std::vector<double> noises_;  ///< of each comparison
  std::vector<double> first_readings_;
  fields::Result last_;
};

}  // namespace

Calibration calibrate(const model::Case& study, const logs::Log& log, const Request& request,
                      const base::Progress& progress, unsigned threads) {
  const kernels::Team team(threads);
  return Calibrator(study, log, request, progress).finish();
}

}  // namespace airlens::calibration
