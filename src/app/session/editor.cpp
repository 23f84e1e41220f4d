#include "app/session/editor.hpp"

#include "app/session/aiming.hpp"
#include "app/session/display_commands.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/result_folder.hpp"

namespace airlens::session {
namespace {

using base::InputError;

constexpr std::size_t max_undo = 200;

constexpr std::string_view part_refusal =
    "This result has only the last moment of its doors and schedules, so it cannot be changed or "
    "saved. Open its case.toml, or change that and run it again.";

}  // namespace

Editor::Editor(Scanner scanner, std::filesystem::path folder)
    : scanner_(std::move(scanner)), shelf_(std::move(folder)) {}

std::string Editor::greeting() const {
  return fmt::format("Welcome to Airlens. The next step is marked below.{}",
                     shelf_.newest() ? " \"Load\" brings back your last room." : "");
}

std::string Editor::apply(const Action& action, const base::Progress& progress) {
  const std::shared_ptr<const Document> before = document_;
  const bool showed_stored = shows_stored();
  std::string message =
      std::visit([&](const auto& kind) { return perform(kind, progress); }, action);
  message += note_on_stored(showed_stored);
  if (document_ == before) return message;
  display_.suggestion.reset();
  if (!std::exchange(display_.question, nullptr)) return message;
  return message + " The search for a better outflow has stopped.";
}

std::string Editor::note_on_stored(bool was_shown) const {
  if (was_shown == shows_stored() || !document_->site) return "";
  if (!was_shown) return " The stored result is shown.";
  return fmt::format(" The built-in solver takes over; \"{}\" brings back the stored result.",
                     document_->stored ? "refine flow" : "undo");
}

void Editor::autosave() {
  if (!document_->site || autosaved_ == document_ || document_->is_part_of_run()) return;
  if (!autosaved_ && document_ == started_with_) return;
  const bool same_scan = autosaved_ && autosaved_->scan == document_->scan;
  shelf_.save_automatically(*document_, same_scan ? CopyCheck::size : CopyCheck::bytes);
  autosaved_ = document_;
}

void Editor::commit(Document document, bool new_step) {
  const bool is_part = document.is_part_of_run();
  document.review_stored();
  if (is_part && !document.stored) throw InputError("{}", part_refusal);
  if (new_step) earlier_.push_back(document_);
  if (earlier_.size() > max_undo) earlier_.pop_front();
  undone_.clear();
  follow_change(display_, *document_, document);
  document_ = std::make_shared<const Document>(std::move(document));
  end_scanning();
}

std::string Editor::step_history(const Command& command, const base::Progress& /*progress*/) {
  const bool forwards = command.info->argument > 0;
  History& from = forwards ? undone_ : earlier_;
  if (!forwards && document_ == started_with_) return "This is what was opened.";
  if (from.empty()) throw InputError("There is nothing to {}.", forwards ? "redo" : "undo");
  (forwards ? earlier_ : undone_).push_back(document_);
  follow_change(display_, *document_, *from.back());
  document_ = from.back();
  from.pop_back();
  end_scanning();
  return forwards ? "Redone." : "Undone.";
}

std::string Editor::scan_room(const Command& command, const base::Progress& progress) {
  if (!scanner_) {
    if (document_->site) return "The room is that of the case.";
    throw InputError(
        "There is no scan of the room here. Say \"mark corner\" at each corner of the floor, or "
        "start with --scan FILE.");
  }
  Sighting sighting =
      scanner_(command.aim ? std::optional(command.aim->origin) : std::nullopt, progress);
  if (!display_.scanning) before_scan_ = document_;
  return take(std::move(sighting));
}

std::string Editor::take(Sighting sighting) {
  std::string message = "There is no whole room to be seen yet.";
  if (auto& scanned = sighting.room) {
    Document document = *before_scan_;
    document.scan = std::move(scanned->scan);
    message = change_room(document, std::move(scanned->source), std::move(scanned->site));
    commit(std::move(document), document_ == before_scan_);  // One scan is one step to undo.
  }
  display_.scanning = sighting.growing;
  if (!sighting.growing) return message;
  display_.show(Part::scan, true);
  return "Scanning: look slowly all round. " + message;
}

void Editor::end_scanning() {
  if (std::exchange(display_.scanning, false)) display_.show(Part::scan, !document_->meshed);
}

std::string Editor::perform(const ScanGrew& growth, const base::Progress& progress) {
  if (!display_.scanning) return "";
  Sighting sighting = sight_growing_scan(*growth.scan, growth.head, progress);
  return sighting.room ? take(std::move(sighting)) : "";
}

std::string Editor::perform(const LiveFailed& failed, const base::Progress& /*progress*/) {
  Live& live = display_.live;
  if (live.is_running() && live.run == failed.run) live.state = Live::State::held;
  return "";
}

std::string Editor::perform(const Answer& answer, const base::Progress& /*progress*/) {
  if (answer.question != display_.question) return "";  // An edit has overtaken it.
  display_.question.reset();
  if (answer.failed) throw InputError("{}", answer.message);
  display_.suggestion = answer.suggestion;
  return answer.message;
}

std::string Editor::suggest_outflow(const Command& command, const base::Progress& /*progress*/) {
  display_.question = std::make_shared<const Question>(ask_about_outflow(*document_, command.aim));
  display_.suggestion.reset();
  return "Searching for a better place for the outflow, which the real flow must then confirm. Any "
         "change stops the search.";
}

std::string Editor::close_suggestion(const Command& command, const base::Progress& /*progress*/) {
  const bool accepted = command.info->argument == 1;
  if (!display_.suggestion && !display_.question)
    throw InputError("There is no suggestion. Say \"suggest outflow\" first.");
  if (!accepted) {
    display_.question.reset();
    display_.suggestion.reset();
    return "The outflow stays where it is.";
  }
  if (!display_.suggestion)
    throw InputError("The search is not finished yet. Wait for its answer.");
  Document document = *document_;
  std::string message = accept(document, *display_.suggestion);
  commit(std::move(document));
  return message;
}

std::string Editor::start_live(const Command& /*command*/, const base::Progress& /*progress*/) {
  if (!document_->is_refined()) {
    Document document = *document_;
    apply_edit(document, {find_command("refine flow")});
    commit(std::move(document));
  }
  display_.animating = false;
  display_.field_changes = 0;
  return display_.live.start();
}

std::string Editor::save(const Command& /*command*/, const base::Progress& progress) {
  return perform(SaveAs{shelf_.next_save()}, progress);
}

std::string Editor::load(const Command& /*command*/, const base::Progress& progress) {
  const auto file = shelf_.newest();
  if (!file) throw InputError("Nothing has been saved yet. Say \"save\" first.");
  return perform(Open{*file}, progress);
}

std::string Editor::edit(const Command& command) {
  const CommandInfo& info = *command.info;
  if (display_.scanning && !document_->site && !info.is_done_by(mark_corner))
    throw InputError("There is no room yet. Look at the floor, the walls and the ceiling first.");
  Document document = *document_;
  // A frame may be behind the commands before this one; only an animation's time is the frame's.
  const double time = display_.animating || command.live ? command.shown_time : display_.time;
  std::string message = apply_edit(document, {&info, command.aim, time, command.live});
  commit(std::move(document));
  if (info.group == Group::solve || info.is_done_by(refine_flow))
    display_.live.state = Live::State::off;
  return message;
}

std::string Editor::perform(const Command& command, const base::Progress& progress) {
  const Handler& handler = command.info->handler;
  if (const auto* task = std::get_if<EditorTask>(&handler))
    return (this->**task)(command, progress);
  if (const auto* change = std::get_if<DisplayChange>(&handler))
    return (*change)(display_, *document_, command);
  return edit(command);
}

std::string Editor::perform(const Drag& drag, const base::Progress& /*progress*/) {
  if (drag.first) drag_recorded_ = false;
  Document document = *document_;
  move_item(document, drag.item, drag.aim, drag.distance);
  commit(std::move(document), !std::exchange(drag_recorded_, true));
  return "Moved to " + base::describe(position_of(*document_, drag.item)) + ".";
}

std::string Editor::perform(const ShowTime& slider, const base::Progress& /*progress*/) {
  require_time_solution(*document_);
  return show_time(display_, *document_, slider.share * *document_->study.transport->duration);
}

std::string Editor::perform(const SaveAs& save, const base::Progress& /*progress*/) {
  require_room(*document_);
  if (document_->is_part_of_run()) throw InputError("{}", part_refusal);
  std::string answer = fmt::format("Saved as {}.", save.file.string());
  for (const std::string& note : save_case(*document_, save.file)) answer += " " + note;
  return answer;
}

std::string Editor::perform(const Open& open, const base::Progress& progress) {
  const auto folder = result_folder(open.file);
  commit(folder ? open_result(open.file, progress) : open_case(open.file, progress));
  return fmt::format(
      "Opened {}.", (folder ? std::filesystem::canonical(*folder) : open.file).filename().string());
}

std::string Editor::perform(const Start& start, const base::Progress& progress) {
  std::string message = start.file.empty() ? perform(Command{find_command("scan room")}, progress)
                                           : perform(Open{start.file}, progress);
  started_with_ = document_;
  return message;
}

}  // namespace airlens::session
