#include "analysis/inverse/locate.hpp"

#include "analysis/inverse/adjoints.hpp"
#include "analysis/inverse/baseline.hpp"
#include "analysis/inverse/judgement.hpp"
#include "analysis/inverse/model_error.hpp"
#include "analysis/inverse/screening.hpp"
#include "model/building_checks.hpp"
#include "model/limits.hpp"
#include "run/run.hpp"

namespace airlens::inverse {
namespace {

using base::InputError;
using solvers::Direction;

constexpr double interval_width = 1.645;  // standard deviations, for the region's chance
/// Of the rate, from the vents' flows and the sensors' calibration.
constexpr double common_error = 0.1;

/// Nothing if the gas is to be taken as steady.
std::optional<Timing> timing_of(const model::Case& study, const fields::Result& quiet,
                                std::span<const Excess> sensors, model::Warnings& warnings) {
  if (sensors.front().times.empty()) return std::nullopt;
  const double supply = quiet.air->supply;
  const bool have_one_moment = std::ranges::all_of(
      sensors, [](const Excess& sensor) { return sensor.times.front() == sensor.times.back(); });
  if (have_one_moment) {
    const bool is_at_start =
        std::ranges::all_of(sensors, [](const Excess& sensor) { return sensor.times.back() == 0; });
    if (is_at_start || (supply > 0 && !study.is_transient())) return std::nullopt;
    warnings.emplace_back(
        "Each sensor has only one moment, so the leak is taken to have begun at time 0.");
    return Timing{std::vector<Start>(1), std::vector<double>(1)};
  }
  if (supply > 0 && is_level(sensors)) return std::nullopt;
  return time_leak(sensors,
                   supply > 0 ? quiet.domain().volume() / supply : geometry::Bounds::unbounded);
}

/// A meter that shows zero hides its last digit, and usually a 25th of the limit, such as 1 %LFL.
double hidden_by_zero(const model::Case& study, const Readings& readings) {
  const auto levels = model::hazard_levels(study);
  return std::max({base::ppm, readings.last_digit, levels ? levels->limit / 25 : 0});
}

void add_observations(Evidence& evidence, std::span<const Excess> sensors,
                      const std::optional<Timing>& timing) {
  Levels& levels = evidence.levels;
  levels.peak = levels.resolution;
  if (timing) levels.origin = timing->edges.front();
  evidence.starts = timing ? timing->starts : std::vector<Start>(1);
  for (const Excess& sensor : sensors) {
    evidence.observations.push_back(
        observe(sensor, timing ? timing->edges : std::vector<double>{}));
    for (const Mean& mean : evidence.observations.back().means)
      levels.peak = std::max(levels.peak, mean.excess());
  }
}

/// The highest excess, over what the leak would give if the room were perfectly mixed.
double visibility_of(const Finding& finding, double rate) {
  const double supply = finding.flow.air->supply;
  double mixed = rate / supply;
  if (!finding.is_steady()) {
    const double filling =
        (finding.readings.last_time() - finding.fit.start) / finding.flow.domain().volume();
    mixed = supply > 0 ? -mixed * std::expm1(-filling * supply) : rate * filling;
  }
  return mixed > 0 ? finding.evidence.levels.peak / mixed : 1;
}

/// At the middle of a Gaussian source: by diffusion alone, unless the air carries it off sooner.
double excess_at_source(const fields::Result& flow, Vec3 at, double rate) {
  const double spread = model::Source{}.spread;
  const double speed = norm(flow.domain().locate(at).sample(flow.air->velocities));
  return rate / (std::pow(2 * std::numbers::pi, 1.5) * spread * flow.diffusivity +
                 4 * std::numbers::pi * spread * spread * speed + 1e-9);
}

Leak leak_of(const Finding& finding, const Posterior& posterior) {
  const Places& places = *finding.places;
  Leak leak{.rate = std::exp(posterior.log_rate)};
  leak.chances = posterior.chances;
  leak.region = region_of(places, leak.chances);
  leak.at = finding.flow.domain().nearest_air(best_guess(leak.region, places, leak.chances));
  if (!finding.flow.site->room.contains(leak.at))
    leak.at = places.point(places.near(leak.at).value_or(posterior.best.place));
  leak.radius = radius_round(leak.at, places, leak.chances);
  leak.visibility = visibility_of(finding, leak.rate);
  // Where the sensors see only the fringe of the gas, the model's error is in the exponent.
  const double of_fringe = -std::log(std::clamp(leak.visibility, 0.05, 1.0));
  const double factor =
      std::exp(interval_width * std::hypot(posterior.log_rate_spread, common_error, of_fringe));
  leak.rates = {leak.rate / factor, leak.rate * factor};
  if (const double margin = interval_width * posterior.start_spread;
      finding.evidence.starts.size() > 1)
    leak.began = {posterior.start - margin, posterior.start + margin};
  leak.near_it = std::min(
      finding.evidence.levels.peak / 2 + excess_at_source(finding.flow, leak.at, leak.rate), 1.0);
  return leak;
}

void add_fitted(Finding& finding, std::span<const Excess> sensors) {
  for (std::size_t s = 0; s < sensors.size(); ++s) {
    std::vector<double>& fitted = finding.fitted.emplace_back(sensors[s].known);
    for (std::size_t k = 0; finding.leak && k < fitted.size(); ++k) {
      fitted[k] +=
          predicted_excess(*finding.evidence.adjoints[s], finding.fit,
                           finding.is_steady() ? std::nullopt : std::optional(sensors[s].times[k]));
    }
  }
}

void conclude(Finding& finding, Posterior posterior, std::optional<double> duration,
              const base::Progress& progress) {
  const fields::Result& flow = finding.flow;
  const Places& places = *finding.places;
  finding.fit = posterior.best;
  finding.degrees_of_freedom = posterior.degrees_of_freedom;
  if (shows_leak(finding.evidence, posterior.best)) {
    finding.leak = leak_of(finding, posterior);
    Responder forwards(flow, places, Direction::forwards,
                       flow.air->supply > 0 ? std::nullopt : duration, progress);
    finding.next = most_telling_place(flow, places, posterior, finding.readings,
                                      finding.evidence.levels, forwards);
    return;
  }
  finding.next = blindest_place(flow, places, posterior, finding.readings);
  std::vector<double>& rates = posterior.least_rates;
  const auto ninth = rates.begin() + std::ssize(rates) * 9 / 10;
  std::ranges::nth_element(rates, ninth);
  // What just shows, beyond what the readings may already hold, and with room for bad luck.
  finding.unseen_rate = 8 * *ninth;
}

}  // namespace

void check_searchable(const model::Case& study) {
  solvers::admit(study, run::built_in_engine());
  model::require_plain_room(study, "a search for a leak");
  if (study.gas.diffusivities ||
      (study.transport && study.transport->boundary != model::Boundary::flow))
    throw InputError(
        "a search for a leak takes one gas.diffusivity, and transport.boundary = \"flow\"");
}

Finding locate(const model::Case& study, Readings readings, const Settings& settings,
               const base::Progress& progress, const Groundwork& groundwork) {
  check_searchable(study);
  if (readings.sensors.empty())
    throw InputError(
        "there are no readings; name a file of them, or give each [[probe]] its `reading`");
  Finding finding;
  finding.warnings = readings.warnings;
  if (!study.sources.empty() && !settings.keeps_sources)
    finding.warnings.emplace_back(
        "The case's own sources are left out, and one leak is sought in their place.");
  finding.flow = solve_baseline(study, readings, settings, groundwork, progress);
  std::ranges::copy(finding.flow.warnings(), std::back_inserter(finding.warnings));

  const std::vector<Excess> sensors = excess_over(finding.flow, readings, settings);
  const std::optional<Timing> timing = timing_of(study, finding.flow, sensors, finding.warnings);
  if (!timing && finding.flow.air->supply == 0)
    throw InputError(
        "no air passes through the room, so its gas is never steady; add vents, or give readings "
        "over time");
  const auto duration =
      timing ? std::optional(readings.last_time() - timing->starts.back().time) : std::nullopt;
  finding.readings = std::move(readings);
  finding.is_arriving = timing && timing->is_arriving;
  finding.swing_error = swing_error(finding.flow, progress);
  Levels& levels = finding.evidence.levels;
  levels = {study.gas.background, settings.resolution.value_or(resolution_of(sensors).value_or(
                                      hidden_by_zero(study, finding.readings)))};
  allow_for_mesh(finding.flow, finding.swing_error, levels);
  add_observations(finding.evidence, sensors, timing);
  finding.evidence.most_rate =
      finding.flow.air->supply + finding.flow.domain().volume() / base::hour;
  solve_adjoints(finding, duration, groundwork.earlier.get(), progress);
  Posterior posterior = weigh_places(finding.evidence, *finding.places, progress);
  // Noise alone passes this about once in ten logs, and far less where the model's errors count.
  const double poor_fit = 1.15 * posterior.degrees_of_freedom + 5;
  if (duration && !study.gas.diffusivity && !study.uses_grid() &&
      shows_leak(finding.evidence, posterior.best) && posterior.best.misfit > poor_fit)
    posterior = fit_mixing(finding, std::move(posterior), *duration, progress);
  conclude(finding, std::move(posterior), duration, progress);
  add_fitted(finding, sensors);
  judge(finding, study, screen(finding, sensors));
  return finding;
}

}  // namespace airlens::inverse
