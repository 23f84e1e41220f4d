// Keeps the search for a leak up with the document.
#include <fmt/ranges.h>

#include "analysis/inverse/finding_text.hpp"
#include "app/session/editor.hpp"

namespace airlens::session {

void Editor::follow_readings(const Document& before) {
  std::optional<model::Case> study = case_to_search(*document_);
  LeakSearch& search = display_.leak;
  if (!study || before.site != document_->site) search = {};
  if (!study || (before.site == document_->site && study == case_to_search(before))) return;
  LeakQuestion question{std::move(*study)};
  question.groundwork.site = document_->site;
  question.groundwork.earlier = search.finding();
  if (services_.solved && !display_.live.is_on())
    question.groundwork.solved = services_.solved().solution.result;
  search.question = std::make_shared<const LeakQuestion>(std::move(question));
}

std::string Editor::perform(const LeakAnswer& answer, const base::Progress& /*progress*/) {
  if (answer.question != display_.leak.question) return "";  // An edit has overtaken it.
  display_.leak = {.answer = std::make_shared<const LeakAnswer>(
                       LeakAnswer{nullptr, answer.finding, answer.problem})};
  if (display_.proposal || display_.asked) return "";  // What waits for the user stays in view.
  if (!answer.finding) return answer.problem;
  return fmt::format("{} {}", answer.finding->why,
                     fmt::join(inverse::further_sentences(*answer.finding), " "));
}

}  // namespace airlens::session
