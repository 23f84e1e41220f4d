#include "analysis/inverse/adjoints.hpp"

#include "analysis/inverse/model_error.hpp"
#include "base/text.hpp"

namespace airlens::inverse {
namespace {

/// A steady adjoint depends on nothing but the flow and the sensor's place.
std::shared_ptr<const Response> known_adjoint(const Finding* earlier, const Finding& finding,
                                              Vec3 at) {
  if (earlier == nullptr || earlier->places != finding.places) return nullptr;
  for (std::size_t s = 0; s < earlier->readings.sensors.size(); ++s) {
    if (earlier->readings.sensors[s].probe.at == at) return earlier->evidence.adjoints[s];
  }
  return nullptr;
}

}  // namespace

void solve_adjoints(Finding& finding, std::optional<double> duration, const Finding* earlier,
                    const base::Progress& progress) {
  const fields::Result& flow = finding.flow;
  const bool is_as_before = earlier != nullptr && !duration && earlier->is_steady() &&
                            earlier->flow.air == flow.air &&
                            earlier->flow.diffusivity == flow.diffusivity;
  finding.places = is_as_before ? earlier->places : std::make_shared<const Places>(flow, !duration);
  Responder backwards(flow, *finding.places, solvers::Direction::backwards, duration, progress);
  const std::vector<Sensor>& sensors = finding.readings.sensors;
  finding.evidence.adjoints.clear();
  for (std::size_t s = 0; s < sensors.size(); ++s) {
    progress.report("adjoint", static_cast<double>(s) / static_cast<double>(sensors.size()));
    auto adjoint = known_adjoint(earlier, finding, sensors[s].probe.at);
    finding.evidence.adjoints.push_back(
        adjoint ? std::move(adjoint)
                : std::make_shared<const Response>(backwards.to_point(sensors[s].probe.at)));
  }
  progress.report("adjoint", 1);
}

Posterior fit_mixing(Finding& finding, Posterior best, double duration,
                     const base::Progress& progress) {
  const double estimate = finding.flow.diffusivity;
  double chosen = estimate;
  auto adjoints = finding.evidence.adjoints;
  const auto improves = [&](double diffusivity) {
    if (diffusivity > 16.5 * estimate || diffusivity < estimate / 16.5) return false;
    finding.flow.diffusivity = diffusivity;
    solve_adjoints(finding, duration, nullptr, progress);
    Posterior trial = weigh_places(finding.evidence, *finding.places, progress);
    // Leaving the estimate takes more than noise would give.
    if (trial.best.misfit >= best.best.misfit - (chosen == estimate ? 9 : 0)) return false;
    best = std::move(trial);
    chosen = diffusivity;
    adjoints = finding.evidence.adjoints;
    return true;
  };
  for (const double step : {0.5, 2.0}) {
    const bool has_moved = chosen != estimate;
    for (bool goes_on = !has_moved; goes_on;) goes_on = improves(chosen * step);
  }
  if (!improves(chosen * std::numbers::sqrt2)) improves(chosen / std::numbers::sqrt2);
  finding.flow.diffusivity = chosen;
  finding.evidence.adjoints = std::move(adjoints);
  finding.mixing_factor = chosen / estimate;
  if (chosen == estimate) return best;
  finding.warnings.push_back(
      fmt::format("The readings fit an eddy diffusivity of {} m\u00B2/s better than the estimate "
                  "of {}, so that is used.",
                  base::rounded(chosen, 2), base::rounded(estimate, 2)));
  allow_for_mesh(finding.flow, 0, finding.evidence.levels);
  finding.evidence.levels.coarseness *= 1.5;  // For the steps between those that were tried.
  return weigh_places(finding.evidence, *finding.places, progress);
}

}  // namespace airlens::inverse
