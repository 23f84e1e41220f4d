#include "analysis/inverse/judgement.hpp"

#include "analysis/verdict/doubts.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"
#include "model/limits.hpp"

namespace airlens::inverse {
namespace {

using base::describe_concentration;
using base::describe_duration;
using verdict::Doubt;

constexpr double found_radius = 1;  // m
constexpr std::size_t least_sensors = 4;
constexpr double most_swing_error = 0.15;
constexpr double least_visibility = 0.4;
constexpr double most_gas = 0.1;  // Beyond it the gas displaces enough air to bend the readings.

/// Which chi-squared passes once in 200 times, by Wilson and Hilferty.
double rare_misfit(double degrees_of_freedom) {
  const double k = std::max(degrees_of_freedom, 2.0);
  return k * std::pow(1 - 2 / (9 * k) + 2.576 * std::sqrt(2 / (9 * k)), 3);
}

double highest_excess(const Finding& finding) {
  return std::max(finding.evidence.levels.peak, finding.leak ? finding.leak->near_it : 0);
}

/// Of the gas itself: people's breath has none, but a leak of CO2 among them has.
double weight_of(const model::Case& study) { return model::relative_density(study.gas) - 1; }

std::optional<Doubt> doubt_of_buoyancy(const Finding& finding, const model::Case& study) {
  const double weight = weight_of(study);
  if (!finding.leak || std::abs(weight) * highest_excess(finding) < verdict::weight_that_layers)
    return std::nullopt;
  return Doubt{
      fmt::format("{} is buoyant: at about {} it {} by its own weight and changes the flow, which "
                  "this search takes as fixed",
                  study.gas.name, describe_concentration(highest_excess(finding)),
                  weight < 0 ? "rises" : "sinks"),
      fmt::format(
          "look {} the highest readings, or search again with a tracer or a far smaller leak",
          weight < 0 ? "below" : "above")};
}

std::optional<Doubt> doubt_of_air(const Finding& finding, const model::Case& study) {
  const fields::Result& flow = finding.flow;
  if (auto doubt = verdict::doubt_of_flow(flow)) return doubt;
  if (verdict::ignores_driving_forces(flow))
    return Doubt{"heat or aimed jets move the air, which this flow model leaves out",
                 "use model = \"navier-stokes\" under [flow]"};
  if (flow.air->model != model::FlowModel::navier_stokes) return std::nullopt;
  if (flow.air->averaging && (!flow.age || finding.swing_error > most_swing_error))
    return Doubt{"the flow " + fields::describe_swings(flow) +
                     ", and that mean does not carry gas as the swings do",
                 "take the best guess as a hint only"};
  if (!flow.air->convergence || study.flow.start == model::FlowStart::rest)
    return Doubt{"the flow changes with time, and this search takes it as fixed",
                 "measure once the air has settled"};
  return std::nullopt;
}

std::optional<Doubt> doubt_of_fit(const Finding& finding) {
  const double misfit = finding.leak ? finding.fit.misfit : finding.fit.misfit_of_none;
  if (misfit <= rare_misfit(finding.degrees_of_freedom + (finding.leak ? 0 : 4)))
    return std::nullopt;
  if (!finding.leak)
    return Doubt{"they are neither those of the room without a leak, nor those of any leak",
                 "check the `background` under [gas], the units and the sensors' zero"};
  return Doubt{"no single, constant leak explains them",
               "check the vents, the sensors and their places; there may be several leaks, or one "
               "that varies"};
}

/// The likeliest cause first.
std::vector<Doubt> doubts_of(const Finding& finding, const model::Case& study,
                             const std::optional<Doubt>& of_readings) {
  std::vector<Doubt> doubts;
  for (const auto& doubt :
       {of_readings, doubt_of_buoyancy(finding, study), doubt_of_air(finding, study)}) {
    if (doubt) doubts.push_back(*doubt);
  }
  if (finding.leak && finding.evidence.levels.peak > most_gas)
    doubts.push_back({"there is so much gas that it displaces the air",
                      "leave the room, and shut off the supply of gas"});
  if (finding.leak && finding.is_arriving) {
    doubts.push_back(
        {"the gas has only begun to reach the sensors, so the leak may be far away and far larger",
         "go on measuring, and add sensors elsewhere"});
  }
  if (const auto doubt = doubts.empty() ? doubt_of_fit(finding) : std::nullopt)
    doubts.push_back(*doubt);
  return doubts;
}

bool is_preview(const fields::Air& air) {
  return air.model == model::FlowModel::potential && air.moves();
}

void state_outcome(Finding& finding) {
  if (!finding.leak) {
    finding.state = State::none;
    finding.why = fmt::format(
        "The readings show no leak, which does not prove that there is none. {}",
        finding.unseen_rate < 1
            ? fmt::format(
                  "In nine tenths of the room they would have shown one of over {}, if the sensors "
                  "show as little as {}{}.",
                  describe_rate(finding.unseen_rate),
                  describe_concentration(finding.evidence.levels.resolution),
                  is_preview(*finding.flow.air) ? " and the air moves as potential flow" : "")
            : "Much of the room is out of these sensors' sight.");
    return;
  }
  const Leak& leak = *finding.leak;
  // With no more means than unknowns, any readings would fit.
  const bool is_checked =
      finding.readings.sensors.size() >= least_sensors && finding.degrees_of_freedom >= 1;
  finding.state = is_checked && leak.radius <= found_radius ? State::found : State::vague;
  const std::string rate =
      fmt::format("{} ({} to {})", describe_rate(leak.rate), describe_rate(leak.rates.low),
                  describe_rate(leak.rates.high)) +
      (is_preview(*finding.flow.air) ? ", if the air moves as potential flow" : "");
  finding.why = finding.state == State::found
                    ? fmt::format("The leak is likely within {} m of {}, and gives off about {}.",
                                  base::rounded(leak.radius, 2), describe_place(leak.at), rate)
                    : fmt::format(
                          "The readings cannot tell yet where the leak is: it is likely in {} "
                          "m\u00B3 of the room's {}, and gives off about {}.",
                          base::rounded(leak.region.volume, 2),
                          base::rounded(finding.flow.domain().volume(), 2), rate);
}

void state_assumptions(Finding& finding, const model::Case& study) {
  model::Warnings& warnings = finding.warnings;
  const fields::Air& air = *finding.flow.air;
  if (finding.is_steady()) {
    warnings.push_back(
        fmt::format("The gas is taken to be steady, which it is about {} after a leak begins. "
                    "Before that the rate comes out too low.",
                    describe_duration(3 * finding.flow.domain().volume() / air.supply)));
  }
  if (const auto& known = finding.flow.gas;
      known && !model::emitters(finding.flow.solved).empty()) {
    warnings.push_back(fmt::format(
        "What the case's people or sources give off is taken as known within 20%, and {}.",
        known->stationary ? "as steady" : "as followed from time 0"));
  }
  if (finding.leak && finding.leak->visibility < least_visibility)
    warnings.emplace_back(
        "Most of the gas does not pass the sensors, so the rate may be far higher. Measure at the "
        "outflow too.");
  if (is_preview(air))
    warnings.emplace_back(
        "Potential flow has no jets or eddies, so where a supply blows a jet, the leak is more "
        "often outside the region than in it. Use model = \"navier-stokes\" under [flow].");
  if (!model::molar_mass(study.gas)) {
    if (finding.leak && highest_excess(finding) >= verdict::weight_that_layers)
      warnings.emplace_back(
          "The weight of the gas is not known. If it is buoyant, the region does not hold; give "
          "its `name` or `molar_mass` under [gas].");
  } else if (!finding.leak && std::abs(weight_of(study)) > 0.1) {
    warnings.push_back(fmt::format("A leak of {} may {} past the sensors unseen; measure {} too.",
                                   study.gas.name, weight_of(study) < 0 ? "rise" : "sink",
                                   weight_of(study) < 0 ? "under the ceiling" : "at the floor"));
  }
}

}  // namespace

// Three standard errors, and a little more since so many places were tried.
bool shows_leak(const Evidence& evidence, const BestFit& fit) {
  return fit.misfit_of_none - fit.misfit > 12 ||
         std::ranges::any_of(evidence.observations, [&](const Observation& own) {
           return own.stands_out(evidence.levels);
         });
}

Danger danger_of(const model::Case& study, double read, double beside) {
  const auto levels = model::hazard_levels(study);
  if (!levels || std::max(read, beside) < levels->limit) return {};
  const bool is_grave = std::max(read, beside) >= levels->danger;
  const double level = is_grave ? levels->danger : levels->limit;
  return {fmt::format("{} {}: {}, from {}. {}",
                      read >= level ? "A sensor has read" : "Near the leak the gas may reach",
                      describe_concentration(read >= level ? read : std::min(beside, 1.0)),
                      is_grave ? levels->danger_name : levels->limit_name,
                      describe_concentration(level),
                      is_grave ? "Keep out." : "Do not stay there unprotected."),
          is_grave};
}

void judge(Finding& finding, const model::Case& study, const std::optional<Doubt>& of_readings) {
  state_assumptions(finding, study);
  const std::vector<Doubt> doubts = doubts_of(finding, study, of_readings);
  for (const Doubt& doubt : doubts) {
    std::string text = fmt::format("The readings cannot tell where {}: {}. {}.",
                                   finding.leak ? "the leak is" : "or whether gas leaks",
                                   doubt.cause, base::capitalised(doubt.remedy));
    (finding.why.empty() ? finding.why : finding.warnings.emplace_back()) = std::move(text);
  }
  finding.state = State::unknown;
  if (doubts.empty()) state_outcome(finding);
  const double beside = study.gas.background +
                        std::max(highest_excess(finding), finding.next ? finding.next->most : 0);
  finding.danger = danger_of(study, finding.readings.highest(), finding.leak ? beside : 0);
  if (!finding.danger.sentence.empty())
    finding.warnings.insert(finding.warnings.begin(), finding.danger.sentence);
}

std::string describe_place(Vec3 point) {
  return base::describe(
      Vec3{std::round(20 * point.x), std::round(20 * point.y), std::round(20 * point.z)} / 20);
}

std::string describe_rate(double rate) {
  const double hourly = rate * base::hour;
  return hourly < 0.1 ? base::rounded(hourly / base::litre, 2) + " L/h"
                      : base::rounded(hourly, 2) + " m\u00B3/h";
}

}  // namespace airlens::inverse
