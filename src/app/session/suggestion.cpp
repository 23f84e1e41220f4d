#include "app/session/suggestion.hpp"

#include "analysis/search/figure.hpp"
#include "analysis/search/outcome_text.hpp"
#include "analysis/search/trials.hpp"
#include "app/session/aiming.hpp"
#include "app/session/detectors.hpp"
#include "app/session/edits.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/things.hpp"
#include "base/units.hpp"
#include "model/checks.hpp"
#include "solvers/vents.hpp"

namespace airlens::session {
namespace {

using model::VentKind;

std::size_t outflow_for(const Document& document, const std::optional<geometry::Ray>& aim) {
  const auto& vents = document.study.vents;
  const Thing* seen = aim ? thing_under(document, *aim) : nullptr;
  if (seen != nullptr && seen->item.kind == Item::Kind::vent &&
      vents[seen->item.index].kind == VentKind::outflow)
    return seen->item.index;
  const auto first = std::ranges::find(vents, VentKind::outflow, &model::Vent::kind);
  if (first == vents.end())
    throw base::InputError("There is no outflow to move. Say \"set outflow\" first.");
  return static_cast<std::size_t>(first - vents.begin());
}

/// The words for the figure of one search.
class Wording {
 public:
  explicit Wording(const search::Outcome& outcome)
      : outcome_(&outcome), is_gas_(outcome.goal.figure == search::zone_mean_figure) {}

  std::string figure() const {
    return is_gas_ ? outcome_->improved.gas.name + " in the breathing zone" : "the mean age of air";
  }

  std::string value(const search::Trial& trial) const {
    const double number = *trial.last_word().value;
    return is_gas_ ? base::rounded(number) + " ppm" : base::describe_duration(std::round(number));
  }

  std::string gain() const {
    const std::string share = search::percent(*outcome_->gain(outcome_->best()));
    if (!is_gas_) return share + " younger air";
    return fmt::format("{} less {}{}", share, outcome_->baseline > 0 ? "added " : "",
                       outcome_->improved.gas.name);
  }

 private:
  const search::Outcome* outcome_;
  bool is_gas_;
};

std::string tell_of(const search::Outcome& outcome) {
  const Wording words(outcome);
  if (outcome.verdict == search::Verdict::no_gain) {
    return fmt::format(
        "Leave the outflow where it is. In the real flow {} is {}, and none of the search's best "
        "places does better.",
        words.figure(), words.value(outcome.present));
  }
  if (outcome.verdict == search::Verdict::too_small) {
    return fmt::format(
        "Leave the outflow where it is. In the real flow the best place found gives {}, which is "
        "too little to trust.",
        words.gain());
  }
  const search::Place& place = outcome.best().place;
  return fmt::format(
      "With the outflow at {}, {} falls from {} to {} in the real, steady flow. Tap its outline on "
      "{} to accept.",
      base::describe(place.at), words.figure(), words.value(outcome.present),
      words.value(outcome.best()),
      place.surface == room::ceiling_surface ? "the ceiling" : "the wall");
}

}  // namespace

Question ask_about_outflow(const Document& document, const std::optional<geometry::Ray>& aim) {
  require_vents(document);
  const std::size_t vent = outflow_for(document, aim);
  Document refined = document;
  refine_flow(refined, {});
  // The steady state, whatever is in view: it needs no choice of a time, and is far quicker.
  refined.study.transport = model::TransportSettings{};
  refined.drop_stale_results();
  model::Case study = refined.wanted();
  study.gas.diffusivities.reset();
  model::check_case(study);
  return {std::move(study), document.site, vent};
}

Answer find_answer(const std::shared_ptr<const Question>& question,
                   const base::Progress& progress) {
  try {
    if (question->detectors > 0) return find_detectors(question, progress);
    const search::Outcome outcome =
        search::optimize(question->study, question->site, {.vent = question->vent}, progress);
    Answer answer{.question = question, .message = tell_of(outcome)};
    if (!outcome.moves()) return answer;
    const model::Vent& moved = outcome.improved.vents[question->vent];
    answer.suggestion = std::make_shared<const Suggestion>(
        Suggestion{question->vent, moved.at, solvers::place_vent(moved, question->site->room),
                   Wording(outcome).gain()});
    return answer;
  } catch (const base::Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    return {question, nullptr, fmt::format("There is no suggestion: {}", error.what()), true};
  }
}

std::string accept(Document& document, const Suggestion& suggestion) {
  search::move_vent(document.study.vents[suggestion.vent], suggestion.at, document.site->room);
  return fmt::format("The outflow is moved, for {}{}. \"Undo\" moves it back.", suggestion.gain,
                     document.is_refined() ? "" : " in the flow that \"refine flow\" shows");
}

bool points_at(const geometry::Ray& ray, const Suggestion& suggestion) {
  const double reach =
      std::clamp(norm(geometry::bounds_of(suggestion.patch.shape).size()) / 2, 0.35, 0.6);
  return miss_of(ray, suggestion.at) < reach;
}

}  // namespace airlens::session
