// Keeps the search for a leak up with the document.
#include <fmt/ranges.h>

#include "analysis/inverse/finding_text.hpp"
#include "analysis/inverse/judgement.hpp"
#include "app/session/editor.hpp"

namespace airlens::session {

void Editor::follow_readings(const Document& before) {
  std::optional<model::Case> study = case_to_search(*document_);
  LeakSearch& search = display_.leak;
  if (!study || before.site != document_->site) search = {};
  if (!study || (before.site == document_->site && study == case_to_search(before))) return;
  LeakQuestion question{std::move(*study)};
  double highest = 0;
  for (const model::Probe& probe : question.study.probes)
    highest = std::max(highest, probe.reading.value_or(0));
  question.danger = inverse::danger_of(question.study, highest).sentence;
  question.groundwork.site = document_->site;
  question.groundwork.earlier = search.finding();
  if (services_.solved && !display_.live.is_on())
    question.groundwork.solved = services_.solved().solution.result;
  search.question = std::make_shared<const LeakQuestion>(std::move(question));
}

std::string Editor::perform(const LeakAnswer& answer, const base::Progress& /*progress*/) {
  if (answer.question != display_.leak.question) return "";  // An edit has overtaken it.
  LeakAnswer kept = answer;
  kept.question.reset();  // It holds on to the finding before.
  display_.leak = {.answer = std::make_shared<const LeakAnswer>(std::move(kept))};
  if (display_.proposal || display_.asked) return "";  // What waits for the user stays in view.
  std::vector<std::string> sentences{answer.danger,
                                     answer.finding ? answer.finding->why : answer.problem};
  if (answer.finding)
    std::ranges::move(inverse::further_sentences(*answer.finding), std::back_inserter(sentences));
  std::erase(sentences, "");
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace airlens::session
