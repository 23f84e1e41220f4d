#include "analysis/verdict/doubts.hpp"

#include "base/text.hpp"
#include "base/units.hpp"
#include "fields/space_balance.hpp"
#include "model/gases.hpp"
#include "solvers/recorder.hpp"
#include "solvers/terminals.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::verdict {
namespace {

using base::describe_duration;

/// As `weight_that_layers`, for the far stiller air in the pockets of furniture.
constexpr double weight_that_pools = 3e-5;

/// For schemes that do not choose their own steps.
std::optional<Doubt> doubt_of_steps(const fields::Result& result) {
  const model::Case& study = result.solved;
  const double taken = *study.transport->duration / static_cast<double>(result.gas->steps);
  const double air_change = result.domain().volume() / result.air->supply;
  const double longest =
      std::min(solvers::shortest_interval(study) / 5,
               result.site->is_enclosed() ? air_change / 20 : geometry::Bounds::unbounded);
  if (taken <= longest * (1 + 1e-9)) return std::nullopt;
  return Doubt{
      fmt::format("time steps of {} are too long to follow the gas", describe_duration(taken)),
      fmt::format("use a `step` of {} or less{}", describe_duration(longest),
                  result.foam ? "" : ", or scheme = \"bounded\"")};
}

std::optional<Doubt> doubt_over_time(const fields::Result& result) {
  const model::Case& study = result.solved;
  if (result.gas->timeline.coverage == fields::Coverage::readings)
    return Doubt{"this stored result has nothing between its readings", "run the case again"};
  for (std::size_t s = 0; s < study.sources.size(); ++s) {
    if (study.sources[s].start >= *study.transport->duration)
      return Doubt{fmt::format("source {} starts after the run has ended", s + 1),
                   "give [transport] a longer `duration`"};
  }
  if (result.unfinished || (!result.foam && study.transport->scheme == model::Scheme::bounded))
    return std::nullopt;
  return doubt_of_steps(result);
}

std::optional<std::size_t> buried_source(const fields::Result& result) {
  constexpr double on_a_surface = 0.1;  // m
  const std::vector<model::Source>& sources = result.solved.sources;
  for (std::size_t s = 0; s < sources.size() && result.domain().has_solids(); ++s) {
    if (sources[s].rate == 0) continue;
    const Vec3 at = sources[s].at;
    const double moved = norm(result.domain().nearest_air(at) - at);
    if (moved > (result.site->room.solid->contains(at) ? on_a_surface : 0.005)) return s;
  }
  return std::nullopt;
}

/// A real sensor that shows over twice the gas that the run ever adds there, beyond its own error.
std::optional<Doubt> doubt_of_readings(const fields::Result& result) {
  const double background = result.solved.gas.background;
  for (std::size_t p = 0; p < result.solved.probes.size(); ++p) {
    const model::Probe& probe = result.solved.probes[p];
    if (!probe.reading) continue;
    const double least =
        *probe.reading *
        (1 - 2 * std::min(probe.accuracy.value_or(model::Probe::usual_accuracy), 0.25));
    const double peak = result.gas->timeline.probe(p).peak();
    if (least - background <= 2 * std::max(peak - background, 0.0)) continue;
    return Doubt{
        fmt::format("the sensor {} has read {}, where the run gives at most {}",
                    base::in_quotes(probe.name), base::describe_concentration(*probe.reading),
                    base::describe_concentration(peak)),
        "find the gas that the case lacks with `airlens locate`, or check its flows with `airlens "
        "fit`"};
  }
  return std::nullopt;
}

bool follows_weight(const fields::Result& result) {
  if (result.air->model != model::FlowModel::navier_stokes || result.solved.has_central_scheme())
    return false;
  if (!result.foam) return result.site->is_enclosed();
  return result.gas->stationary && result.air->temperatures.empty();
}

}  // namespace

std::optional<Doubt> doubt_of_flow(const fields::Result& result) {
  if (result.unfinished)
    return Doubt{"the air is still being simulated", "solve the case to its end"};
  if (const auto& steady = result.air->convergence; steady && !steady->converged) {
    return Doubt{"the flow did not converge",
                 result.foam ? "allow more --iterations, or use the built-in engine"
                 : !result.site->is_enclosed()
                     ? "try another `size` under [mesh], or --engine openfoam"
                     : "follow it in time, with start = \"rest\" under [flow] and a "
                       "`duration` under [transport]"};
  }
  if (result.balance && !result.balance->doubts.empty()) return result.balance->doubts.front();
  const std::vector<Doubt> faults = fields::range_faults(result);
  return faults.empty() ? std::nullopt : std::optional(faults.front());
}

std::optional<Doubt> doubt_of_gas(const fields::Result& result) {
  const model::Case& study = result.solved;
  if (!result.gas) {
    if (study.transport) return Doubt{"the gas is still being solved", "solve the case to its end"};
    return Doubt{"the gas was not solved",
                 "add [transport], with a `duration` or stationary = true"};
  }
  if (auto doubt = result.gas->stationary ? std::nullopt : doubt_over_time(result)) return doubt;
  if (auto doubt = doubt_of_readings(result)) return doubt;
  if (const auto number = buried_source(result)) {
    return Doubt{fmt::format("source {} lies in furniture, where its gas would gather, but the run "
                             "releases it outside",
                             *number + 1),
                 "move it into the air, or leave the cabinet a gap that the mesh resolves"};
  }
  if (solvers::oscillates(study, *result.gas))
    return Doubt{"the scheme oscillates", "use scheme = \"bounded\", or a finer mesh"};
  if (study.transport->boundary == model::Boundary::open)
    return Doubt{"open walls let the gas diffuse out of the room", "use boundary = \"flow\""};
  return std::nullopt;
}

std::optional<Doubt> doubt_of_weight(const fields::Result& result, double highest) {
  const model::Case& study = result.solved;
  if (study.gas.diameter) return std::nullopt;
  const double excess = highest - study.gas.background;
  const double least = result.domain().has_solids() ? weight_that_pools : weight_that_layers;
  if (!model::molar_mass(study.gas)) {
    if (excess < least) return std::nullopt;
    return Doubt{"the weight of the gas is not known, and may make it rise or sink",
                 "give its `name` or `molar_mass` under [gas]"};
  }
  const double lift = model::lift_of(study) / model::gravity;
  if (follows_weight(result) || std::abs(lift) * excess < least) return std::nullopt;
  return Doubt{fmt::format("the {} would {}, which this run leaves out", study.gas.name,
                           !result.site->is_enclosed()
                               ? (lift > 0 ? "rise" : "sink and spread along the ground")
                           : lift > 0 ? "rise and gather under the ceiling"
                                      : "sink and gather on the floor"),
               !result.site->is_enclosed() ? "solve it with stationary = true and --engine openfoam"
               : result.foam               ? "use the built-in engine"
               : study.has_central_scheme()
                   ? "use scheme = \"bounded\" with model = \"navier-stokes\""
                   : "use model = \"navier-stokes\" under [flow]"};
}

bool ignores_driving_forces(const fields::Result& result) {
  const model::Case& study = result.solved;
  return result.air->model != model::FlowModel::navier_stokes &&
         (!study.heaters.empty() || !study.walls.empty() || !study.suns.empty() ||
          std::ranges::any_of(study.vents, [](const model::Vent& vent) {
            return vent.temperature || vent.direction || solvers::is_terminal(vent);
          }));
}

}  // namespace airlens::verdict
