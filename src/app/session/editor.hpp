// Carries out actions one after another, with undo. It has no thread and solves nothing.
#pragma once

#include <deque>
#include <map>
#include <variant>

#include "app/session/action.hpp"
#include "app/session/card.hpp"
#include "app/session/dossier.hpp"
#include "app/session/edits.hpp"
#include "app/session/finding.hpp"
#include "app/session/snapshot.hpp"
#include "app/session/storage.hpp"
#include "app/session/suggestion.hpp"

namespace airlens::session {

/// Gives the room round the user. It may take long, and throws an InputError that says what to do.
using Scanner = std::function<Sighting(std::optional<Vec3> head, const base::Progress&)>;

/// What was heard, and waits for "confirm".
struct Proposal {
  std::string question;  ///< "Set flow of Supply 1 to 600 m3/h?"
  Field field{};
  std::string typed{};
  std::optional<Command> command{};  ///< in place of the value
};

/// What the solver has for the document in hand.
struct Solved {
  Solution solution;
  bool is_finished = false;
};

struct Services {
  Scanner scanner;  ///< empty if there is no way to scan
  Reporter reporter;
  std::function<Solved()> solved;
};

inline constexpr std::string_view watcher_refusal =
    "Only the owner of this room can change it. Say \"save\" to keep a copy.";

class Editor {
 public:
  Editor(Services services, std::filesystem::path folder);

  /// Returns what to tell the user, if anything. If it throws, the document is unchanged.
  std::string apply(const Action& action, const base::Progress& progress);

  /// Writes the document if it has changed since the last time.
  void autosave();

  std::string greeting() const;
  const std::shared_ptr<const Document>& document() const { return document_; }
  const Display& display() const { return display_; }
  const std::optional<Solution>& before() const { return before_; }
  Holdings holdings() const;

  // The commands that are an EditorTask.
  std::string scan_room(const Command& command, const base::Progress& progress);
  std::string start_live(const Command& command, const base::Progress& progress);
  std::string suggest_outflow(const Command& command, const base::Progress& progress);
  std::string place_detectors(const Command& command, const base::Progress& progress);
  std::string close_suggestion(const Command& command, const base::Progress& progress);
  std::string step_history(const Command& command, const base::Progress& progress);
  std::string save(const Command& command, const base::Progress& progress);
  std::string load(const Command& command, const base::Progress& progress);
  std::string select_seen(const Command& command, const base::Progress& progress);
  std::string confirm(const Command& command, const base::Progress& progress);
  std::string step_back(const Command& command, const base::Progress& progress);
  std::string keep_variant(const Command& command, const base::Progress& progress);
  std::string take_shot(const Command& command, const base::Progress& progress);
  std::string save_report(const Command& command, const base::Progress& progress);
  std::string locate_room(const Command& command, const base::Progress& progress);
  std::string judge_fit(const Command& command, const base::Progress& progress);
  std::string align_by_corners(const Command& command, const base::Progress& progress);

 private:
  std::string perform(const Command& command, const base::Progress& progress);
  std::string perform(const Drag& drag, const base::Progress& progress);
  std::string perform(const Select& select, const base::Progress& progress);
  std::string perform(const Doubt& doubt, const base::Progress& progress);
  std::string perform(const Ask& ask, const base::Progress& progress);
  std::string perform(const SetValue& setting, const base::Progress& progress);
  std::string perform(const LeaveSlice& left, const base::Progress& progress);
  std::string perform(const SaveNamed& save, const base::Progress& progress);
  std::string perform(const OpenNamed& open, const base::Progress& progress);
  std::string perform(const ShowTime& slider, const base::Progress& progress);
  std::string perform(const SaveAs& save, const base::Progress& progress);
  std::string perform(const Open& open, const base::Progress& progress);
  std::string perform(const Start& start, const base::Progress& progress);

  std::string perform(const ScanGrew& growth, const base::Progress& progress);
  std::string perform(const LiveFailed& failed, const base::Progress& progress);
  std::string perform(const Answer& answer, const base::Progress& progress);
  std::string perform(const LeakAnswer& answer, const base::Progress& progress);
  std::string perform(const Follow& shared, const base::Progress& progress);
  std::string perform(const Tracking& tracking, const base::Progress& progress);
  std::string perform(const LandmarkSeen& seen, const base::Progress& progress);
  std::string perform(const Matched& matched, const base::Progress& progress);

  Standing standing() const { return document_->place->get()->standing(display_.tracking); }
  /// Lets `change` work on the whereabouts of the room in hand, and returns its message.
  std::string revise(const std::function<std::string(Whereabouts&, const Evidence&)>& change);
  std::string weigh_evidence();
  void require_headset() const;
  void require_in_sight() const;
  /// For a room that was just scanned or marked. Returns a warning, if it takes the place of one
  /// that was not found.
  std::string place_here(Document& document, const std::optional<ScanPose>& pose) const;
  void share_place(Document& opened, const std::filesystem::path& file) const;
  bool fits_room_in_hand(const ScanPose& pose) const;

  bool shows_stored() const { return document_->stored && !display_.live.is_on(); }
  std::string note_on_stored(bool was_shown) const;
  std::string take(Sighting sighting);
  void end_scanning();
  std::string edit(const Command& command);
  /// The document to change.
  Document draft() const;
  void commit(Document document, std::string deed, bool new_step = true);
  void select(std::optional<Item> item);
  std::string ask(std::string_view label);
  std::string propose(Proposal proposal);
  std::string set(const Field& field, std::string_view typed);
  Solution finished_solution() const;
  void list_saves();
  void follow_readings(const Document& before);

  using History = std::deque<std::shared_ptr<const Document>>;
  Services services_;
  Shelf shelf_;
  std::shared_ptr<const Document> document_ = std::make_shared<const Document>();
  std::shared_ptr<const Document> started_with_;
  std::shared_ptr<const Document> autosaved_;
  std::vector<model::Landmark> autosaved_landmarks_;
  std::shared_ptr<const Document> before_scan_;  ///< so that a part-seen room drops no items
  History undone_;
  History earlier_;
  bool drag_recorded_ = false;
  bool is_watching_ = false;
  Display display_;
  std::optional<Solution> before_;
  std::vector<LandmarkSeen> seen_;  ///< in this epoch
  std::map<std::filesystem::path, std::shared_ptr<Place>> saved_from_;
  std::vector<Shot> shots_;
  std::shared_ptr<const Document> reported_;
  std::shared_ptr<const std::vector<std::filesystem::path>> saves_;
};

}  // namespace airlens::session
