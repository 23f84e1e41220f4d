// Carries out actions one after another, with undo. It has no thread and solves nothing.
#pragma once

#include <deque>
#include <variant>

#include "app/session/edits.hpp"
#include "app/session/snapshot.hpp"
#include "app/session/storage.hpp"
#include "app/session/suggestion.hpp"

namespace airlens::session {

struct Drag {
  Item item;
  geometry::Ray aim;
  double distance = 0;
  bool first = false;  ///< a whole drag is one step to undo
};

struct ShowTime {
  double share = 0;  ///< of the duration
};

struct SaveAs {
  std::filesystem::path file;
};

struct Open {
  std::filesystem::path file;  ///< a case, or a result folder
};

/// What the app was started with, which is no work of the user's: it is neither saved nor undone.
struct Start {
  std::filesystem::path file;  ///< as for Open, or empty for the scanner's room
};

/// The headset has seen more of the room.
struct ScanGrew {
  std::shared_ptr<const scan::Scan> scan;
  std::optional<Vec3> head;
};

/// The solver could not go on with this run of the live simulation.
struct LiveFailed {
  unsigned run = 0;
};

using Action =
    std::variant<Command, Drag, ShowTime, SaveAs, Open, Start, ScanGrew, LiveFailed, Answer>;

/// Gives the room round the user. It may take long, and throws an InputError that says what to do.
using Scanner = std::function<Sighting(std::optional<Vec3> head, const base::Progress&)>;

class Editor {
 public:
  /// `scanner` is empty if there is no way to scan.
  Editor(Scanner scanner, std::filesystem::path folder);

  /// Returns what to tell the user, if anything. If it throws, the document is unchanged.
  std::string apply(const Action& action, const base::Progress& progress);

  /// Writes the document if it has changed since the last time.
  void autosave();

  std::string greeting() const;
  const std::shared_ptr<const Document>& document() const { return document_; }
  const Display& display() const { return display_; }

  // The commands that are an EditorTask.
  std::string scan_room(const Command& command, const base::Progress& progress);
  std::string start_live(const Command& command, const base::Progress& progress);
  std::string suggest_outflow(const Command& command, const base::Progress& progress);
  std::string close_suggestion(const Command& command, const base::Progress& progress);
  std::string step_history(const Command& command, const base::Progress& progress);
  std::string save(const Command& command, const base::Progress& progress);
  std::string load(const Command& command, const base::Progress& progress);

 private:
  std::string perform(const Command& command, const base::Progress& progress);
  std::string perform(const Drag& drag, const base::Progress& progress);
  std::string perform(const ShowTime& slider, const base::Progress& progress);
  std::string perform(const SaveAs& save, const base::Progress& progress);
  std::string perform(const Open& open, const base::Progress& progress);
  std::string perform(const Start& start, const base::Progress& progress);

  std::string perform(const ScanGrew& growth, const base::Progress& progress);
  std::string perform(const LiveFailed& failed, const base::Progress& progress);
  std::string perform(const Answer& answer, const base::Progress& progress);

  bool shows_stored() const { return document_->stored && !display_.live.is_on(); }
  std::string note_on_stored(bool was_shown) const;
  std::string take(Sighting sighting);
  void end_scanning();
  std::string edit(const Command& command);
  void commit(Document document, bool new_step = true);

  using History = std::deque<std::shared_ptr<const Document>>;
  Scanner scanner_;
  Shelf shelf_;
  std::shared_ptr<const Document> document_ = std::make_shared<const Document>();
  std::shared_ptr<const Document> started_with_;
  std::shared_ptr<const Document> autosaved_;
  std::shared_ptr<const Document> before_scan_;  ///< so that a part-seen room drops no items
  History undone_;
  History earlier_;
  bool drag_recorded_ = false;
  Display display_;
};

}  // namespace airlens::session
