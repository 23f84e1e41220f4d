#include "app/session/leak_search.hpp"

namespace airlens::session {

std::optional<model::Case> case_to_search(const Document& document) {
  const auto has_reading = [](const model::Probe& probe) { return probe.reading.has_value(); };
  if (!document.site || std::ranges::none_of(document.study.probes, has_reading))
    return std::nullopt;
  model::Case study = document.study;
  if (study.controls.empty()) std::erase_if(study.probes, std::not_fn(has_reading));
  study.transport.reset();
  study.display = {};
  study.landmarks.clear();
  return study;
}

LeakAnswer find_answer(const std::shared_ptr<const LeakQuestion>& question,
                       const base::Progress& progress) {
  LeakAnswer answer{.question = question, .danger = question->danger};
  try {
    const model::Case& study = question->study;
    if (study.vents.empty() && study.doors.empty())
      throw base::InputError("it needs the room's vents. Say \"add supply\" and \"add extract\"");
    answer.finding = std::make_shared<const inverse::Finding>(
        inverse::locate(study, inverse::readings_of(study), {}, progress, question->groundwork));
    answer.danger = answer.finding->danger.sentence;
  } catch (const base::Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    answer.problem = fmt::format("No leak can be sought: {}.", error.what());
  }
  return answer;
}

}  // namespace airlens::session
