#include "app/session/guide.hpp"

namespace airlens::session {
namespace {

Advice give(Step step, std::string_view phrase, std::string_view text) {
  return {step, find_command(phrase), text};
}

bool has_air(const Snapshot& snapshot) {
  const Document& document = *snapshot.document;
  return snapshot.result->air && (document.flowing || document.study.transport || document.stored);
}

Advice advise_on_result(const Snapshot& snapshot) {
  if (snapshot.display.shows_before) return give(Step::read, "show after", "go back to After");
  if (snapshot.display.suggestion)
    return give(Step::read, "accept suggestion", "tap the suggested place to accept it");
  if (snapshot.display.live.is_on()) return {Step::read, nullptr, "move things, and watch the air"};
  if (!snapshot.failure.empty()) return give(Step::place, "undo", "change what it says, or undo");
  if (!snapshot.stage.empty() || !has_air(snapshot))
    return {Step::read, nullptr, "wait for the verdict, or go on changing"};
  const auto& verdicts = snapshot.assessment->verdicts;
  if (!snapshot.other && !verdicts.empty() && verdicts[0].state == verdict::State::fail)
    return give(Step::read, "keep variant", "keep this as Before, and try a cure");
  if (snapshot.other && snapshot.other->document == snapshot.document)
    return {Step::place, nullptr, "change something, for After"};
  if (snapshot.holdings.is_reported) return give(Step::share, "save", "save the case for later");
  return give(Step::share, "save report", "read the verdict, then save the report");
}

}  // namespace

Advice advise(const Snapshot& snapshot) {
  const Document& document = *snapshot.document;
  const model::Case& study = document.study;
  if (snapshot.standing() == Standing::asked)
    return give(Step::scan, "room fits", "hold the drawn room against the real one");
  if (snapshot.standing() == Standing::lost)
    return {Step::scan, nullptr, "look around, or at the room's marker"};
  if (snapshot.display.scanning)
    return give(Step::place, "add supply", "look all round, then place the vents");
  if (document.marks.size() > 3)
    return give(Step::scan, "mark ceiling", "mark more corners, or the ceiling");
  if (!document.marks.empty()) return give(Step::scan, "mark corner", "mark the next corner");
  if (!document.site) {
    return snapshot.can_scan ? give(Step::scan, "scan room", "scan the room")
                             : give(Step::scan, "mark corner", "mark the corners of the floor");
  }
  const bool has_gas = !study.sources.empty() || !study.occupants.empty();
  if (!study.vents.empty() && !document.is_aired()) {
    return document.has_vent(model::VentKind::inflow)
               ? give(Step::place, "add extract", "give the air a way out")
               : give(Step::place, "add supply", "give the air a way in");
  }
  if (document.flowing && (study.transport || !has_gas) &&
      study.flow.model != model::FlowModel::potential)
    return advise_on_result(snapshot);
  if (document.stored || snapshot.display.suggestion || snapshot.display.shows_before)
    return advise_on_result(snapshot);
  if (document.flowing || has_gas)
    return give(Step::simulate, "simulate", "simulate the real flow");
  if (study.vents.empty() && study.doors.empty())
    return give(Step::place, "add supply", "place the vents, windows and people");
  return give(Step::place, "add people", "place people or a leak, or simulate");
}

bool is_met(Need need, const Snapshot& snapshot) {
  const Document& document = *snapshot.document;
  const Display& display = snapshot.display;
  switch (need) {
    case Need::nothing: break;
    case Need::room: return document.site != nullptr;
    case Need::marks: return document.marks.size() >= 3;
    case Need::mesh: return document.meshed;
    case Need::vents: return document.meshed && document.is_aired();
    case Need::air: return has_air(snapshot);
    case Need::gas_over_time: return document.solves_over_time();
    case Need::live: return display.live.is_on();
    case Need::selection: return display.selected && display.selected->is_removable();
    case Need::proposal: return display.proposal != nullptr;
    case Need::suggestion: return display.suggestion || display.question;
    case Need::variant: return snapshot.other.has_value();
    case Need::save: return !snapshot.holdings.saves->empty();
    case Need::headset: return display.tracking && document.site;
    case Need::past: return snapshot.holdings.can_undo;
    case Need::future: return snapshot.holdings.can_redo;
  }
  return true;
}

}  // namespace airlens::session
