#include "app/session/detectors.hpp"

#include "analysis/siting/remarks.hpp"
#include "analysis/siting/siting.hpp"
#include "base/units.hpp"
#include "model/limits.hpp"

namespace airlens::session {
namespace {

constexpr std::string_view last_caution = " A sensor's own delay comes on top.";

}  // namespace

Question ask_about_detectors(const Document& document, std::size_t count) {
  if (!document.site) throw base::InputError("There is no room yet. Say \"scan room\" first.");
  model::Case study = document.described();
  if (study.sources.empty())
    throw base::InputError("There is no leak to find. Say \"add leak\" wherever there may be one.");
  if (study.limits.alarms.empty() && study.controls.empty() && !model::hazard_levels(study))
    throw base::InputError("There is no alarm level. Choose a gas, or set an alarm under Limits.");
  if (!document.is_aired()) study.vents.clear();
  study.poisson.reset();
  return {.study = std::move(study), .site = document.site, .detectors = count};
}

Answer find_detectors(const std::shared_ptr<const Question>& question,
                      const base::Progress& progress) {
  const siting::Outcome outcome = siting::place_detectors(
      question->study, question->site,
      {.count = question->detectors, .allowed = {.walls = true, .ceiling = true}}, progress);
  Answer answer{.question = question, .failed = outcome.worst == siting::never};
  answer.message = fmt::format("{} The alarm is at {}.", siting::headline(outcome),
                               base::describe_concentration(outcome.alarm.value));
  if (answer.failed) {
    answer.message += " None is placed. Try more of them, or a lower alarm.";
    return answer;
  }
  const auto is_harmed = [](const siting::Finding& one) {
    return !siting::describe_harm(one.harm).empty();
  };
  if (const auto harmed = std::ranges::find_if(outcome.findings, is_harmed);
      harmed != outcome.findings.end())
    answer.message += fmt::format(" Before that comes {}.", siting::describe_harm(harmed->harm));
  if (outcome.margins.is_fragile())
    answer.message += " A little out of place, or with less gas, they may miss a leak.";
  if (outcome.has_switched_model)
    answer.message += " That is in the flow that \"refine flow\" shows.";
  if (!outcome.room().grid)
    answer.message += " That is in potential flow; \"refine flow\" first to be surer.";
  answer.message += last_caution;
  answer.detectors = outcome.places;
  answer.alarm = outcome.alarm.value;
  return answer;
}

bool tells_of_detectors(std::string_view message) { return message.ends_with(last_caution); }

void mount_detectors(Document& document, const Answer& answer) {
  siting::add_probes(document.study, answer.detectors);
  if (document.study.limits.alarms.empty()) document.study.limits.alarms = {answer.alarm};
}

}  // namespace airlens::session
