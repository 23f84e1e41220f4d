// The editor's part in keeping the room where the real one is.
#include "app/session/editor.hpp"
#include "base/error.hpp"
#include "base/units.hpp"

namespace airlens::session {
namespace {

bool have_one_scan(const Document& a, const Document& b) {
  return a.scan && b.scan && a.scan->file_name == b.scan->file_name;
}

}  // namespace

std::string Editor::revise(
    const std::function<std::string(Whereabouts&, const Evidence&)>& change) {
  const Tracking& tracking = *display_.tracking;
  Whereabouts where = *document_->place->get();
  if (where.search.epoch != tracking.epoch) where.search = {tracking.epoch, where.search.number};
  std::string message =
      change(where, {document_->site->room, tracking, seen_, document_->scan != nullptr});
  document_->place->set(std::move(where));
  return message;
}

std::string Editor::weigh_evidence() {
  return display_.tracking && document_->site ? revise(weigh) : "";
}

void Editor::require_headset() const {
  if (!display_.tracking)
    throw base::InputError("Only in a headset is there a real room to line up with.");
  require_room(*document_);
  if (display_.shows_before) throw base::InputError(R"(This is Before. Say "show after" first.)");
}

void Editor::require_in_sight() const {
  if (standing() != Standing::lost) return;
  throw base::InputError(
      "The headset has lost its place, so nothing can be aimed at. {}",
      document_->site ? R"(Look around until it has found the room, or say "align by corners".)"
                      : "Look around until it has found it, or undo the corners.");
}

std::string Editor::place_here(Document& document, const std::optional<ScanPose>& pose) const {
  document.place = document_->place;
  if (!pose) {
    if (have_one_scan(document, *document_)) return "";
    document.place = std::make_shared<Place>(Whereabouts{.is_at_origin = true});
    return "";
  }
  if (document.place->get()->standing(Tracking{pose->epoch}) == Standing::found) return "";
  document.place = std::make_shared<Place>(
      Whereabouts{.known = Fit{pose->to_room, Clue::made_here}, .epoch = pose->epoch});
  if (!document_->site) return "";
  return " The room before it had not been found here, so check where everything now stands, or "
         "undo.";
}

// Another save of the room in hand need not be found again. Its outline alone may be the next
// room's.
void Editor::share_place(Document& opened, const std::filesystem::path& file) const {
  if (!document_->site || standing() != Standing::found) return;
  const room::Room& room = document_->site->room;
  if (room.outline != opened.site->room.outline || room.floor_z != opened.site->room.floor_z)
    return;
  const auto where = document_->place->get();
  const std::vector<model::Landmark>& landmarks = opened.study.landmarks;
  const auto is_known = [&](const model::Landmark& one) {
    return std::ranges::count(where->landmarks, one) > 0;
  };
  const auto saved = saved_from_.find(file);
  if ((saved != saved_from_.end() && saved->second == document_->place) ||
      (std::ranges::all_of(landmarks, is_known) &&
       (!landmarks.empty() || have_one_scan(opened, *document_))))
    opened.place = document_->place;
}

bool Editor::fits_room_in_hand(const ScanPose& pose) const {
  const auto where = document_->place->get();
  return where->standing(Tracking{pose.epoch}) == Standing::found &&
         are_alike(where->known->to_room, pose.to_room, 0.02, 0.2 * base::degree);
}

std::string Editor::perform(const Tracking& tracking, const base::Progress& /*progress*/) {
  const bool was_found = standing() == Standing::found;
  const bool is_break = display_.tracking && display_.tracking->epoch != tracking.epoch;
  display_.tracking = tracking;
  if (!is_break) return "";
  seen_.clear();
  if (!document_->site && document_->marks.empty()) return "";
  if (standing() == Standing::found) return "The headset has found its place again.";
  return was_found ? "The headset has lost its place. Look around until it finds the room again."
                   : "";
}

std::string Editor::perform(const LandmarkSeen& seen, const base::Progress& /*progress*/) {
  std::erase_if(seen_, [&](const LandmarkSeen& other) { return other.name == seen.name; });
  seen_.push_back(seen);
  return "";
}

std::string Editor::perform(const Matched& matched, const base::Progress& /*progress*/) {
  if (matched.place != document_->place || !display_.tracking ||
      matched.epoch != display_.tracking->epoch)
    return "";
  const bool is_awaited = standing() != Standing::found && standing() != Standing::asked;
  return revise([&](Whereabouts& where, const Evidence& /*evidence*/) -> std::string {
    const bool is_news = is_awaited || where.search.is_wanted;
    if (!matched.fits) return is_news ? matched.problem : "";
    where.search.matches = matched.fits;
    where.search.are_rough = matched.are_rough;
    return matched.fits->empty() && is_awaited
               ? "What the headset sees is not the room that is open."
               : "";
  });
}

std::string Editor::locate_room(const Command& /*command*/, const base::Progress& /*progress*/) {
  require_headset();
  if (!display_.tracking->can_scan)
    throw base::InputError(
        R"(This headset cannot scan. Look at the room's marker, or say "align by corners".)");
  return revise([](Whereabouts& where, const Evidence& /*evidence*/) {
    where.search = {.epoch = where.search.epoch,
                    .number = where.search.number + 1,
                    .is_wanted = true,
                    .noted = where.search.noted};
    return "Looking for the room. Look slowly all round.";
  });
}

std::string Editor::judge_fit(const Command& command, const base::Progress& /*progress*/) {
  require_headset();
  if (command.info->argument == 1) return revise(accept_fit);
  return revise([](Whereabouts& where, const Evidence& evidence) {
    return show_next_fit(where, evidence.tracking);
  });
}

std::string Editor::align_by_corners(const Command& command, const base::Progress& /*progress*/) {
  require_headset();
  return revise([&](Whereabouts& where, const Evidence& evidence) {
    return tap_corner(where, evidence, require_aim(command));
  });
}

}  // namespace airlens::session
