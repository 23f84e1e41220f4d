#include "app/session/editor.hpp"

#include <fmt/ranges.h>

#include "app/session/aiming.hpp"
#include "app/session/detectors.hpp"
#include "app/session/display_commands.hpp"
#include "app/session/handling.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/result_folder.hpp"
#include "app/session/room_edits.hpp"
#include "app/session/things.hpp"
#include "app/session/tools.hpp"
#include "app/session/wind_edits.hpp"
#include "model/building_checks.hpp"

namespace airlens::session {
namespace {

using base::InputError;

constexpr std::size_t max_undo = 200;

}  // namespace

Editor::Editor(Services services, std::filesystem::path folder)
    : services_(std::move(services)), shelf_(std::move(folder)) {
  list_saves();
}

Holdings Editor::holdings() const {
  return {.can_undo = !earlier_.empty() && document_ != started_with_,
          .can_redo = !undone_.empty(),
          .shots = shots_.size(),
          .is_reported = reported_ == document_,
          .saves = saves_};
}

std::string Editor::greeting() const {
  return fmt::format("Welcome to Airlens.{}",
                     shelf_.newest() ? " \"Load\" brings back your last room." : "");
}

std::string Editor::apply(const Action& action, const base::Progress& progress) {
  const std::shared_ptr<const Document> before = document_;
  const bool showed_stored = shows_stored();
  std::string message =
      std::visit([&](const auto& kind) { return perform(kind, progress); }, action);
  message += note_on_stored(showed_stored);
  lay_table(display_, *document_);
  if (const std::string news = weigh_evidence(); !news.empty())
    message += (message.empty() ? "" : " ") + news;
  if (document_ == before) return message;
  follow_readings(*before);
  display_.suggestion.reset();
  const auto question = std::exchange(display_.question, nullptr);
  if (!question) return message;
  return fmt::format("{} The search for {} has stopped.", message,
                     question->detectors > 0 ? "the detectors' places" : "a better outflow");
}

std::string Editor::note_on_stored(bool was_shown) const {
  if (was_shown == shows_stored() || !document_->site) return "";
  if (!was_shown) return " The stored result is shown.";
  return fmt::format(" The built-in solver takes over; \"{}\" brings back the stored result.",
                     document_->stored ? "refine flow" : "undo");
}

void Editor::autosave() {
  if (!document_->site || document_->is_part_of_run()) return;
  const auto where = document_->place->get();
  if (autosaved_ == document_ && autosaved_landmarks_ == where->landmarks) return;
  if (!autosaved_ && document_ == started_with_) return;
  const bool same_scan = autosaved_ && autosaved_->scan == document_->scan;
  shelf_.save_automatically(*document_, same_scan ? CopyCheck::size : CopyCheck::bytes);
  autosaved_ = document_;
  autosaved_landmarks_ = where->landmarks;
}

Document Editor::draft() const {
  Document document = *document_;
  document.touched.reset();
  return document;
}

void Editor::commit(Document document, std::string deed, bool new_step) {
  if (is_watching_) throw InputError("{}", watcher_refusal);
  if (display_.shows_before)
    throw InputError("This is Before, which stays as it was. Say \"show after\" first.");
  if (display_.live.is_on() && document.site == document_->site && document.is_refined())
    model::require_plain_room(document.study, "a live simulation");
  document.deed = std::move(deed);
  const bool is_part = document.is_part_of_run();
  document.review_stored();
  if (is_part && !document.stored) throw InputError("{}", part_refusal);
  if (new_step) earlier_.push_back(document_);
  if (earlier_.size() > max_undo) earlier_.pop_front();
  undone_.clear();
  follow_change(display_, *document_, document);
  take_stock(document);
  // With fewer of its kind, the selected number may be another's.
  const auto count = [&](const Document& own) {
    return std::ranges::count(*own.things, display_.selected->kind,
                              [](const Thing& thing) { return thing.item.kind; });
  };
  const bool stays = display_.selected && document.site && count(document) >= count(*document_);
  document_ = std::make_shared<const Document>(std::move(document));
  select(document_->touched ? document_->touched : stays ? display_.selected : std::nullopt);
  end_scanning();
}

std::string Editor::step_history(const Command& command, const base::Progress& /*progress*/) {
  const bool forwards = command.info->argument > 0;
  History& from = forwards ? undone_ : earlier_;
  if (!forwards && document_ == started_with_) return "This is what was opened.";
  if (from.empty()) throw InputError("There is nothing to {}.", forwards ? "redo" : "undo");
  display_.shows_before = false;
  const std::string deed = (forwards ? from.back() : document_)->deed;
  (forwards ? earlier_ : undone_).push_back(document_);
  follow_change(display_, *document_, *from.back());
  document_ = from.back();
  from.pop_back();
  select(std::nullopt);
  end_scanning();
  return fmt::format("{}: {}.", forwards ? "Redone" : "Undone", deed);
}

std::string Editor::scan_room(const Command& command, const base::Progress& progress) {
  if (!services_.scanner) {
    if (document_->site) return "The room is that of the case.";
    throw InputError(
        "There is no scan of the room here. Say \"mark corner\" at each corner of the floor, or "
        "start with --scan FILE.");
  }
  Sighting sighting =
      services_.scanner(command.aim ? std::optional(command.aim->origin) : std::nullopt, progress);
  if (!display_.scanning) before_scan_ = document_;
  return take(std::move(sighting));
}

std::string Editor::take(Sighting sighting) {
  std::string message = "There is no whole room to be seen yet.";
  if (auto& scanned = sighting.room) {
    Document document = *before_scan_;
    document.touched.reset();
    message = change_room(document, std::move(*scanned));
    message += place_here(document, sighting.pose);
    commit(std::move(document), "scan room",
           document_ == before_scan_);  // One scan is one step to undo.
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
  // What was seen in another frame, as after a break in the tracking, is not of this room.
  if (growth.pose && document_ != before_scan_ && !fits_room_in_hand(*growth.pose)) return "";
  Sighting sighting = sight_growing_scan(*growth.scan, growth.head, progress);
  sighting.pose = growth.pose;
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
  if (!answer.detectors.empty()) {
    Document document = draft();
    mount_detectors(document, answer);
    commit(std::move(document), "place detectors");
  }
  return answer.message;
}

std::string Editor::place_detectors(const Command& command, const base::Progress& /*progress*/) {
  display_.question = std::make_shared<const Question>(
      ask_about_detectors(*document_, static_cast<std::size_t>(command.info->argument)));
  display_.suggestion.reset();
  return "Solving each leak alone, to find the best places on the walls and the ceiling. Any "
         "change stops the search.";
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
    const auto question = std::exchange(display_.question, nullptr);
    display_.suggestion.reset();
    return question && question->detectors > 0 ? "No detector is placed."
                                               : "The outflow stays where it is.";
  }
  if (!display_.suggestion)
    throw InputError("The search is not finished yet. Wait for its answer.");
  Document document = draft();
  std::string message = accept(document, *display_.suggestion);
  commit(std::move(document), "accept suggestion");
  return message;
}

std::string Editor::start_live(const Command& /*command*/, const base::Progress& /*progress*/) {
  if (document_->study.open_air() != nullptr) {
    throw InputError(
        "The wind is solved as a steady flow, so it has no live simulation. Each change is solved "
        "at once: try \"turn wind left\".");
  }
  model::require_plain_room(document_->study, "a live simulation");
  display_.shows_before = false;
  if (!document_->is_refined() || !document_->flowing) {
    Document document = draft();
    apply_edit(document, {find_command("refine flow")});
    commit(std::move(document), "refine flow");
  }
  display_.animating = false;
  display_.field_changes = 0;
  return display_.live.start();
}

std::string Editor::edit(const Command& command) {
  const CommandInfo& info = *command.info;
  if (display_.scanning && !document_->site && !info.is_done_by(mark_corner))
    throw InputError("There is no room yet. Look at the floor, the walls and the ceiling first.");
  require(!info.aimed || !is_on_table(display_, *document_),
          "Things are placed in the site at its full size.", "hide miniature");
  Document document = draft();
  Command given = command;
  // A frame may be behind the commands before this one; only an animation's time is the frame's.
  if (!display_.animating && !command.live) given.shown_time = display_.time;
  given.selected = display_.selected;
  std::string message = apply_edit(document, given);
  // Corners that are marked in a scan are in its frame, wherever that is drawn.
  if (const auto& tracking = display_.tracking;
      tracking && !document.scan &&
      (info.is_done_by(mark_ceiling) || (info.is_done_by(mark_corner) && !document.site)))
    message += place_here(
        document, ScanPose{tracking->epoch, document.place->get()->frame_in_use(*tracking)});
  const bool solves = info.is_done_by(solve_gas) || info.is_done_by(solve_poisson) ||
                      info.is_done_by(refine_flow) || info.is_done_by(simulate);
  commit(std::move(document), std::string(info.phrase));
  if (solves) display_.live.state = Live::State::off;
  if (info.is_done_by(simulate)) select(std::nullopt);
  if (info.is_done_by(add_item) || info.is_done_by(open_or_shut))
    ask(info.argument == static_cast<int>(Tool::reading) && info.is_done_by(add_item)
            ? "reading"
            : first_question(*document_, *display_.selected));
  return message;
}

std::string Editor::perform(const Command& command, const base::Progress& progress) {
  const Handler& handler = command.info->handler;
  // Whoever goes on to something else did not mean the doubtful command.
  if (display_.proposal && display_.proposal->command &&
      !command.info->is_done_by(&Editor::confirm) && !command.info->is_done_by(&Editor::step_back))
    display_.proposal.reset();
  if (command.info->aimed && !command.info->is_done_by(&Editor::align_by_corners))
    require_in_sight();
  if (const auto* task = std::get_if<EditorTask>(&handler))
    return (this->**task)(command, progress);
  if (command.info->need == Need::variant)
    require(before_.has_value(), "No variant is kept.", "keep variant");
  if (const auto* change = std::get_if<DisplayChange>(&handler))
    return (*change)(display_, *document_, command);
  return edit(command);
}

std::string Editor::perform(const Drag& drag, const base::Progress& /*progress*/) {
  require_in_sight();
  if (drag.first) drag_recorded_ = false;
  Document document = draft();
  if (drag.item.kind == Item::Kind::corner) {
    std::string message = move_corner(document, drag.item.index, plan(drag.point()));
    commit(std::move(document), "moving a corner");
    return message;
  }
  require_room(document);
  (drag.resizes ? drag_grip : move_item)(document, drag.item, drag.aim, drag.point());
  take_stock(document);
  const Thing thing = thing_of(document, drag.item);
  commit(std::move(document), (drag.resizes ? "resizing " : "moving ") + thing.name,
         !drag_recorded_);
  drag_recorded_ = true;
  if (!drag.resizes) return "Moved to " + base::describe(*thing.at) + ".";
  const std::vector<double> sides = sides_of(*document_, drag.item);
  return sides.empty() ? "Resized." : fmt::format("Resized to {:.2f} m.", fmt::join(sides, " by "));
}

std::string Editor::perform(const LeaveSlice& left, const base::Progress& /*progress*/) {
  display_.carries_slice = false;
  display_.left_slice = left.plane;
  return "The slice stays there.";
}

std::string Editor::perform(const ShowTime& slider, const base::Progress& /*progress*/) {
  require_time_solution(*document_);
  return show_time(display_, *document_, slider.share * *document_->study.transport->duration);
}

std::string Editor::perform(const Start& start, const base::Progress& progress) {
  std::string message = start.file.empty() ? perform(Command{find_command("scan room")}, progress)
                                           : perform(Open{start.file}, progress);
  started_with_ = document_;
  return message;
}

}  // namespace airlens::session
