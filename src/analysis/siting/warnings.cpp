// What an outcome must not be read without.
#include <fmt/ranges.h>

#include "analysis/siting/leak_case.hpp"
#include "analysis/siting/remarks.hpp"
#include "analysis/verdict/doubts.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"

namespace airlens::siting {
namespace {

/// The labels of the leaks for whose numbers `holds` is true, or an empty text.
std::string leaks_where(const Outcome& outcome, const std::function<bool(std::size_t)>& holds) {
  std::vector<std::string> labels;
  for (std::size_t k = 0; k < outcome.findings.size(); ++k) {
    if (holds(k)) labels.push_back(outcome.leaks()[k].label());
  }
  return fmt::format("{}", fmt::join(labels, ", "));
}

void warn_of_misses(const Outcome& outcome, model::Warnings& warnings) {
  const std::vector<Finding>& findings = outcome.findings;
  const std::string within =
      outcome.has_settled ? "" : " within " + base::describe_duration(outcome.survey->followed());
  const std::string_view longer = outcome.has_settled ? "" : ", or a longer --horizon";
  const std::string unseen =
      leaks_where(outcome, [&](std::size_t k) { return findings[k].alone_time == never; });
  if (!unseen.empty()) {
    double least = never;
    for (const Finding& finding : findings) {
      if (finding.alone_time == never) least = std::min(least, finding.peak);
    }
    warnings.push_back(
        fmt::format("No allowed place reaches the alarm level{} for {}, so no number of detectors "
                    "will do. That "
                    "takes an --alarm under {}{}.",
                    within, unseen, base::describe_concentration(least), longer));
  }
  const std::string left = leaks_where(outcome, [&](std::size_t k) {
    return findings[k].time == never && findings[k].alone_time != never;
  });
  if (!left.empty()) {
    warnings.push_back(
        fmt::format("There are too few detectors, and none sounds{} for {}. Give a higher --count, "
                    "or a lower --alarm{}.",
                    within, left, longer));
  }
}

void warn_of_weight(const Outcome& outcome, model::Warnings& warnings) {
  const fields::Result& room = outcome.room();
  const model::Case& study = room.solved;
  const bool is_light = model::relative_density(study.gas) < 1;
  if (outcome.has_switched_model) {
    warnings.push_back(fmt::format(
        "The {} {}, which the case's potential flow leaves out, so the leaks were solved with "
        "navier-stokes. --model potential keeps the quick model.",
        study.gas.name, is_light ? "rises" : "sinks"));
  }
  double highest = 0;
  for (const Finding& finding : outcome.findings) highest = std::max(highest, finding.harm.highest);
  if (!room.grid && (is_always_buoyant(study) || is_buoyant_at(study, highest))) {
    warnings.push_back(fmt::format(
        "DO NOT MOUNT DETECTORS BY THIS ANSWER. The {} would {}, which {} flow leaves "
        "out, so these "
        "places may never see it. Use --model navier-stokes{}.",
        study.gas.name, is_light ? "rise to the ceiling" : "sink to the floor",
        model::flow_models[study.flow.model],
        study.flow.model == model::FlowModel::uniform ? ", with vents for the air" : ""));
  } else if (const auto doubt = verdict::doubt_of_weight(room, highest)) {
    warnings.push_back(
        fmt::format("{}. {}.", base::capitalised(doubt->cause), base::capitalised(doubt->remedy)));
  }
}

void warn_of_harm(const Outcome& outcome, model::Warnings& warnings) {
  const auto warn = [&](std::string_view what, bool (*arises)(const Harm&)) {
    const std::string leaks =
        leaks_where(outcome, [&](std::size_t k) { return arises(outcome.findings[k].harm); });
    if (!leaks.empty())
      warnings.push_back(fmt::format("Before any alarm, {} for {}.", what, leaks));
  };
  warn("there is a flammable cloud of more than negligible extent",
       [](const Harm& harm) { return !harm.is_cloud_negligible; });
  warn("the breathing zone passes the exposure limit",
       [](const Harm& harm) { return harm.exposure_time != never; });
  warn("the breathing zone passes the limit on oxygen",
       [](const Harm& harm) { return harm.oxygen_time != never; });
}

void warn_of_fragility(const Outcome& outcome, model::Warnings& warnings) {
  const double cell = std::ranges::max(outcome.room().spacing());
  const std::string touched = leaks_where(outcome, [&](std::size_t k) {
    const model::Source& source = outcome.leaks()[k].source;
    const std::optional<std::size_t> detector = outcome.findings[k].detector;
    return detector && norm(outcome.places[*detector] - source.at) < std::max(source.spread, cell);
  });
  if (!touched.empty()) {
    warnings.push_back(
        fmt::format("A detector sits in the leak itself for {}. Its time rests on the source's "
                    "`spread` and the "
                    "mesh, and holds only for a leak at that very spot. For places that watch more "
                    "of the room, "
                    "give --stand-off 1 or --leaks-anywhere.",
                    touched));
  }
  const Margins& margins = outcome.margins;
  if (outcome.worst == never) return;
  if (margins.remote_place && margins.remote_leak > 1.05 * outcome.worst) {
    warnings.push_back(fmt::format(
        "The worst time holds only for the {} leaks that were tried. For one at {}, between them, "
        "it is {}. A higher --leak-count places the detectors for more of them.",
        outcome.leaks().size(), base::describe(*margins.remote_place),
        describe_time(margins.remote_leak, outcome)));
  }
  if (!margins.is_fragile()) return;
  const bool needs_place = std::max(margins.detectors_moved, margins.leak_moved) == never;

  warnings.push_back(fmt::format(
      "The answer is fragile: {}, a leak {}. Use more detectors, or a lower --alarm.",
      needs_place ? fmt::format("with a detector or a leak {} m out of place",
                                base::rounded(outcome.request.offset))
                  : "with half as much gas at the detectors, which is within the model's error",
      outcome.has_settled ? "is never found"
                          : "takes " + describe_time(never, outcome) + ", and may never be found"));
}

void warn_of_setting(const Outcome& outcome, const model::Case& given, model::Warnings& warnings) {
  if (outcome.noisy_share > 0) {
    warnings.push_back(
        fmt::format("The people's breath alone would in time sound the alarm at {}% of the places, "
                    "which are left out.",
                    base::rounded(100 * outcome.noisy_share, 2)));
  }
  if (given.gas.initial > given.gas.background) {
    warnings.push_back(fmt::format(
        "The times count on the {} that the room begins with. From clean air an alarm comes later, "
        "or never; remove `initial` under [gas] to see.",
        base::describe_concentration(*given.gas.initial)));
  }
  const std::string late = leaks_where(outcome, [&](std::size_t k) {
    const double time = outcome.findings[k].time;
    return given.is_transient() && time != never &&
           outcome.leaks()[k].start() + time > *given.transport->duration;
  });
  if (!late.empty())
    warnings.push_back(fmt::format("The alarm comes after the case's `duration` for {}.", late));
}

/// Each once, and with the case's own numbers for its sources.
void warn_of_solves(const Outcome& outcome, const model::Case& given, model::Warnings& warnings) {
  for (std::size_t k = 0; k < outcome.findings.size(); ++k) {
    fields::Result result = outcome.survey->release(k).result();
    result.solved.sources = given.sources;
    result.solved.probes = given.probes;
    model::Warnings own = result.warnings();
    if (result.air->averaging) {
      own.emplace_back(
          "The flow swings, so a leak that starts at another moment may be found much sooner or "
          "later. Go by the time with half as much gas.");
    }
    for (std::string& warning : own) {
      if (std::ranges::count(warnings, warning) == 0) warnings.push_back(std::move(warning));
    }
  }
}

}  // namespace

model::Warnings warnings_of(const Outcome& outcome, const model::Case& given) {
  model::Warnings warnings;
  warn_of_misses(outcome, warnings);
  warn_of_weight(outcome, warnings);
  warn_of_harm(outcome, warnings);
  warn_of_fragility(outcome, warnings);
  warnings.insert(warnings.end(), outcome.warnings.begin(), outcome.warnings.end());
  warn_of_setting(outcome, given, warnings);
  warn_of_solves(outcome, given, warnings);
  return warnings;
}

}  // namespace airlens::siting
